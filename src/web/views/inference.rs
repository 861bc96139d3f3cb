//! Rules of inference as they are written on paper: premises, a bar, and a conclusion.

use yew::prelude::*;

use crate::explain::sheet::SheetRule;
use crate::web::browser::dom;
use crate::web::widgets::{block, span};

/// The bar under a rule's premises, with the rule's name at its end.
pub fn bar(name: &'static str) -> Html {
    block("inference-bar", [span("soft", name.into())])
}

/// A relation's sign between two terms.
pub fn sign(sign: &'static str) -> Html {
    span("sign", sign.into())
}

/// Every rule, with the ones `in_use` lit.
pub fn sheet(rules: &[SheetRule], in_use: &[&str]) -> Html {
    let formula = |text: &str| html! { <code>{text}</code> };
    let rule = |rule: &SheetRule| {
        let is_used = in_use.contains(&rule.name);
        let title = [rule.name, if is_used { " (in use)" } else { "" }].concat();
        let premises = block("premises", rule.premises.iter().map(|premise| formula(premise)));
        let conclusions = block("conclusions", rule.conclusions.iter().map(|line| formula(line)));
        html! {
            <li data-rule={rule.name} aria-current={is_used.then_some("true")}>
                {span("name", title.into())}
                {block("formula", [premises, conclusions])}
                {span("soft", rule.sentence.into())}
            </li>
        }
    };
    html! { <ul class="sheet" aria-label="Rules" tabindex="0">{for rules.iter().map(rule)}</ul> }
}

/// Scrolls the sheet inside `root`, and nothing around it, to the first rule in use.
pub fn show_rule_in_use(root: &NodeRef) -> Option<()> {
    let sheet = dom::find(&root.cast()?, ".sheet")?;
    let rule = dom::find(&sheet, "[aria-current]")?;
    sheet.set_scroll_top(rule.offset_top() - 8);
    Some(())
}
