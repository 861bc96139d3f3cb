//! A text box for code: a plain text area at once, and CodeMirror when that has loaded.

use std::ops::Range;

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "@js/editor-loader")]
extern "C" {
    #[wasm_bindgen(js_name = loadEditor)]
    fn load_editor(on_load: JsValue);
}

#[wasm_bindgen]
extern "C" {
    /// The `Editor` of `js/editor.ts`.
    type CodeMirror;
    #[wasm_bindgen(method, js_name = setText)]
    fn set_text(this: &CodeMirror, text: &str);
    #[wasm_bindgen(method, js_name = setProblem)]
    fn set_problem(this: &CodeMirror, from: usize, to: usize, message: &str);
    #[wasm_bindgen(method)]
    fn destroy(this: &CodeMirror);
}

/// Something to underline.
#[derive(Clone, PartialEq)]
pub struct Problem {
    /// Bytes of the editor's value.
    pub span: Range<usize>,
    pub message: String,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub value: AttrValue,
    pub label: AttrValue,
    #[prop_or_default]
    pub problem: Option<Problem>,
    pub on_edit: Callback<String>,
}

pub enum Message {
    /// With `createEditor` of `js/editor.ts`.
    Loaded(Function),
    Edited(String),
}

pub struct Editor {
    parent: NodeRef,
    text_area: NodeRef,
    mirror: Option<CodeMirror>,
    on_edit: Closure<dyn Fn(String)>,
    /// What the box holds, as far as it has reported.
    text: AttrValue,
    underlined: Option<Problem>,
}

impl Component for Editor {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Editor {
        let loaded = context.link().callback(Message::Loaded);
        load_editor(Closure::once_into_js(move |create| loaded.emit(create)));
        let edited = context.link().callback(Message::Edited);
        Editor {
            parent: NodeRef::default(),
            text_area: NodeRef::default(),
            mirror: None,
            on_edit: Closure::new(move |text| edited.emit(text)),
            text: context.props().value.clone(),
            underlined: None,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Loaded(create) => {
                let (Some(parent), Some(text_area)) = (self.parent.get(), self.text_area.get())
                else {
                    return false;
                };
                let (text, on_edit) = (self.text.as_str().into(), self.on_edit.as_ref());
                let arguments = js_sys::Array::of4(&parent, &text_area, &text, on_edit);
                self.mirror =
                    create.apply(&JsValue::NULL, &arguments).ok().map(JsCast::unchecked_into);
                true
            }
            Message::Edited(text) => {
                self.text = text.clone().into();
                // An edit moves the underline, so it is drawn again even if the problem is the same.
                self.underlined.iter_mut().for_each(|problem| problem.message.clear());
                context.props().on_edit.emit(text);
                false
            }
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let value = &context.props().value;
        if *value != old.value && *value != self.text {
            self.text = value.clone();
            self.mirror.iter().for_each(|mirror| mirror.set_text(value));
            self.underlined.iter_mut().for_each(|problem| problem.message.clear());
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let text_area = self.mirror.is_none().then(|| {
            let oninput = context.link().callback(|event: InputEvent| {
                Message::Edited(event.target_unchecked_into::<HtmlTextAreaElement>().value())
            });
            let rows = self.text.split('\n').take(12).count().to_string();
            html! {
                <textarea ref={&self.text_area} aria-label={&context.props().label} value={&self.text}
                    {rows} {oninput} spellcheck="false" autocapitalize="off" />
            }
        });
        // Yew pairs children from the end, so the part that comes and goes must be first.
        html! { <div class="editor">{text_area}<div ref={&self.parent} /></div> }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let problem = &context.props().problem;
        let Some(mirror) = self.mirror.as_ref().filter(|_| *problem != self.underlined) else {
            return;
        };
        match problem {
            Some(Problem { span, message }) => {
                let [from, to] = [span.start, span.end].map(|at| editor_offset(&self.text, at));
                mirror.set_problem(from, to, message);
            }
            None => mirror.set_problem(0, 0, ""),
        }
        self.underlined = problem.clone();
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.mirror.iter().for_each(CodeMirror::destroy);
    }
}

/// CodeMirror counts UTF-16 units, and one unit for a CRLF.
fn editor_offset(text: &str, bytes: usize) -> usize {
    let before = text.get(..bytes).unwrap_or(text);
    before.encode_utf16().count()
        - before.as_bytes().windows(2).filter(|pair| pair == b"\r\n").count()
}
