//! The views as functions of the JavaScript API. `js/views.ts` is the other side.

use wasm_bindgen::JsValue;

use crate::explain::derivation::Proof;
use crate::explain::export::{
    self, ComparisonReport, DerivationReport, Document, Markup, Shape, SheetReport, Subject,
    UnfoldingReport, WhyReport, big_report, proof_picture, tree_picture,
};
use crate::explain::sheet::{Relation, sheet};
use crate::explain::{self, Layout, Look};
use crate::limits::{EVAL_STEPS, TRACE_NODES, TRACE_STEPS};
use crate::share::Link;
use crate::syntax::{Language, Program};
use crate::toplevel::trace_look;
use crate::web::browser::host::to_js;
use crate::web::widgets::code::look;

/// The view `name` of a program: as data, or as text if there is a `format`.
pub fn view(
    name: &str,
    program: &Program,
    link: &Link,
    format: Option<&str>,
) -> Result<JsValue, String> {
    let Link { settings, options, .. } = link;
    let usual = if matches!(name, "trace" | "derive") { TRACE_STEPS } else { EVAL_STEPS };
    let subject = Subject { program, settings, max_steps: options.max_steps.unwrap_or(usual) };
    let (look, step) = (look(options, None), Some(options.step).filter(|&step| step > 0));
    Ok(match (name, format) {
        ("evaluateBig", _) => to_js(&big_report(&subject.derivation(false)?)),
        ("trace", Some("svg")) => tree_picture(&subject.tree(options.step, look)?).svg.into(),
        ("trace", Some(format)) => {
            let (markup, timeline) =
                (markup(format)?, explain::run(program, settings, subject.max_steps));
            let look = trace_look(look, &link.source, settings);
            let layout =
                Layout { look, pairs: options.pairs, fold: options.fold, standalone: false };
            export::trace(program, &timeline, layout, markup).into()
        }
        ("derive", _) => {
            let (derivation, look) =
                (subject.derivation(true)?, Look { budget: TRACE_NODES, ..look });
            let shape = options.proof.then_some(Shape::Tree);
            match format {
                None => to_js(&DerivationReport::new(&derivation, look)),
                Some("svg") => proof_picture(&Proof::new(&derivation, look)).svg.into(),
                Some(format) => {
                    export::derivation(&derivation, look, shape, markup(format)?).into()
                }
            }
        }
        ("subst", None) => {
            to_js(&UnfoldingReport::new(subject.unfolding(step)?, program.language, look))
        }
        ("subst", Some(format)) => {
            export::unfolding(subject.unfolding(step)?, look, markup(format)?).into()
        }
        ("why", None) => to_js(&WhyReport::new(&subject.why(step.unwrap_or(1), look)?)),
        ("why", Some(format)) => {
            Document::why(&subject.why(step.unwrap_or(1), look)?).write(markup(format)?).into()
        }
        ("compare", _) => {
            let comparison = subject.comparison(&options.vs.apply(settings));
            match format {
                None => to_js(&ComparisonReport::new(&comparison, program)),
                Some(format) => {
                    Document::comparison(&comparison, look).write(markup(format)?).into()
                }
            }
        }
        _ => return Err(format!("There is no view called `{name}`.")),
    })
}

/// The link's text is the relation: `-->` or `==>`.
pub fn rules(link: &Link) -> Result<JsValue, String> {
    let relation = match link.source.as_str() {
        "-->" => Relation::Small,
        "==>" => Relation::Big,
        _ => return Err("The relation is `-->` or `==>`.".into()),
    };
    let language = link.settings.lang.unwrap_or(Language::Core);
    Ok(to_js(&SheetReport::new(sheet(relation, language, &link.settings), language)))
}

pub fn markup(format: &str) -> Result<Markup, String> {
    match format {
        "text" => Ok(Markup::Text),
        "markdown" => Ok(Markup::Markdown),
        "latex" => Ok(Markup::Latex),
        _ => Err(format!("This view has no format called `{format}`.")),
    }
}
