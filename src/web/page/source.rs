//! The program's card: an editor, or a listing where it cannot be edited.

use yew::prelude::*;

use crate::session::Action;
use crate::session::examples::Example;
use crate::web::handle::SessionHandle;
use crate::web::widgets::block;
use crate::web::widgets::code::prose;
use crate::web::widgets::editor::{Editor, Problem};

pub fn source(handle: &SessionHandle) -> Html {
    let link = &handle.session.link;
    let value = AttrValue::from(link.source.clone());
    let text = if link.options.readonly {
        html! {
            <div class="editor readonly">
                <pre class="listing" role="textbox" aria-label="Program" aria-readonly="true"
                    aria-multiline="true" tabindex="0">{value}</pre>
            </div>
        }
    } else {
        let problem = handle.session.source_problem().filter(|_| !value.trim().is_empty());
        let problem = problem.map(|problem| Problem {
            span: problem.span.clone(),
            message: problem.to_string().replace('`', ""),
        });
        html! { <Editor {value} label="Program" {problem} on_edit={handle.send.reform(Action::Edit)} /> }
    };
    // An example's note says what will happen, which in practice mode is the answer.
    let example =
        Example::of(link).filter(|_| !handle.is_compact() && !handle.session.is_practice());
    let notice = example.map(|example| {
        html! {
            <p class="notice-this"><strong>{example.title}{". "}</strong>{prose(example.notice)}</p>
        }
    });
    block("card source", [text, notice.unwrap_or_default()])
}
