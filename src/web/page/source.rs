//! The program's card: an editor, or a listing where it cannot be edited.

use yew::prelude::*;

use crate::session::Action;
use crate::session::examples::Example;
use crate::web::code::prose;
use crate::web::editor::{Editor, Problem};
use crate::web::stage::Stage;
use crate::web::widgets::block;

pub fn source(stage: &Stage) -> Html {
    let link = &stage.session.link;
    let value = AttrValue::from(link.source.clone());
    let text = if link.options.readonly {
        html! {
            <div class="editor">
                <pre class="listing" role="textbox" aria-label="Program" aria-readonly="true"
                    aria-multiline="true" tabindex="0">{value}</pre>
            </div>
        }
    } else {
        let problem = stage.session.problem().filter(|_| !value.trim().is_empty());
        let problem = problem.map(|problem| Problem {
            span: problem.span.clone(),
            message: problem.to_string().replace('`', ""),
        });
        html! { <Editor {value} label="Program" {problem} on_edit={stage.send.reform(Action::Edit)} /> }
    };
    // What to notice would give an exercise away.
    let example = Example::of(link).filter(|_| !stage.is_compact() && !stage.session.is_practice());
    let notice = example.map(|example| {
        html! {
            <p class="notice-this"><strong>{example.title}{". "}</strong>{prose(example.notice)}</p>
        }
    });
    block("card source", [text, notice.unwrap_or_default()])
}
