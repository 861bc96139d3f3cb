//! A text box for code: a plain text area at once, and CodeMirror when that has loaded.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use js_sys::{Array, Function};
use wasm_bindgen::prelude::*;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::editor_types::{TypeMarks, editor_range};
use crate::session::is_mostly_new;
use crate::syntax::Label;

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
    fn set_problem(this: &CodeMirror, ranges: &[u32], messages: Vec<String>);
    #[wasm_bindgen(method, js_name = setRun)]
    fn set_run(this: &CodeMirror, origin: &[u32], breakpoints: &[u32], has_gutter: bool);
    #[wasm_bindgen(method, js_name = setTypes)]
    fn set_types(this: &CodeMirror, marks: &[u32], texts: Vec<String>, keeps_definitions: bool);
    #[wasm_bindgen(method)]
    fn select(this: &CodeMirror, from: usize, to: usize);
    #[wasm_bindgen(method)]
    fn reveal(this: &CodeMirror, yields: bool);
    #[wasm_bindgen(method)]
    fn destroy(this: &CodeMirror);
}

/// Something to underline.
#[derive(Clone, PartialEq)]
pub struct Problem {
    /// Bytes of the editor's value.
    pub span: Range<usize>,
    pub message: String,
    /// Other places that have a part in it.
    pub labels: Vec<Label>,
}

/// What the editor shows of a run of its text.
#[derive(Clone, Default, PartialEq)]
pub struct RunMarks {
    /// Bytes of the code that runs next.
    pub origin: Option<Range<usize>>,
    /// Lines, counting from 1. `None` if the gutter takes no breakpoints.
    pub breakpoints: Option<Vec<usize>>,
    /// The editor scrolls to the origin when this changes, unless typing changed it.
    pub moment: (u64, Option<usize>, u32),
    /// Whether the run moves by itself, so that a reader's own scrolling comes first.
    pub is_playing: bool,
}

/// What the reader did with a line, counting from 1.
#[derive(Clone, Copy)]
pub enum LineEvent {
    Cursor(usize),
    Breakpoint(usize),
    RunTo(usize),
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub value: AttrValue,
    pub label: AttrValue,
    #[prop_or_default]
    pub problem: Option<Problem>,
    #[prop_or_default]
    pub run: RunMarks,
    #[prop_or_default]
    pub types: TypeMarks,
    #[prop_or_default]
    pub readonly: bool,
    pub on_edit: Callback<String>,
    #[prop_or_default]
    pub on_line: Callback<LineEvent>,
}

pub enum Message {
    /// With `createEditor` of `js/editor.ts`.
    Loaded(Function),
    Edited(String),
    Line(LineEvent),
}

pub struct Editor {
    parent: NodeRef,
    text_area: NodeRef,
    mirror: Option<CodeMirror>,
    on_edit: Closure<dyn Fn(String)>,
    on_line: Closure<dyn Fn(String, usize)>,
    type_at: Closure<dyn Fn(usize, usize) -> JsValue>,
    /// The types that are on show. `None` after a change of the text, until that is checked.
    typed: Rc<RefCell<Option<TypeMarks>>>,
    /// The last of the requests to select some code.
    visits: u32,
    /// What the box holds, as far as it has reported.
    text: AttrValue,
    underlined: Option<Problem>,
    /// `None` after a change of the text, which clears the marks.
    marked: Option<RunMarks>,
    /// Whether the next draw scrolls to the origin.
    reveals: bool,
}

impl Component for Editor {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Editor {
        let loaded = context.link().callback(Message::Loaded);
        load_editor(Closure::once_into_js(move |create| loaded.emit(create)));
        let edited = context.link().callback(Message::Edited);
        let line = context.link().callback(Message::Line);
        let on_line = move |event: String, number| {
            line.emit(match event.as_str() {
                "breakpoint" => LineEvent::Breakpoint(number),
                "run" => LineEvent::RunTo(number),
                _ => LineEvent::Cursor(number),
            })
        };
        let typed = Rc::<RefCell<Option<TypeMarks>>>::default();
        let asked = typed.clone();
        let type_at =
            move |from, to| match asked.borrow().as_ref().and_then(|it| it.type_at(from, to)) {
                Some((Range { start, end }, ty)) => {
                    Array::of3(&start.into(), &end.into(), &ty.into()).into()
                }
                None => JsValue::UNDEFINED,
            };
        Editor {
            type_at: Closure::new(type_at),
            typed,
            visits: context.props().types.visited.1,
            on_line: Closure::new(on_line),
            marked: None,
            reveals: true,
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
                let arguments =
                    Array::of5(&parent, &text_area, &text, on_edit, self.on_line.as_ref());
                arguments.push(self.type_at.as_ref());
                self.mirror =
                    create.apply(&JsValue::NULL, &arguments).ok().map(JsCast::unchecked_into);
                true
            }
            Message::Edited(text) => {
                self.text = text.clone().into();
                // An edit moves the underline, so it is drawn again even if the problem is the same.
                self.underlined.iter_mut().for_each(|problem| problem.message.clear());
                self.marked = None;
                self.typed.take();
                let is_undone = *context.props().value == text;
                context.props().on_edit.emit(text);
                is_undone
            }
            Message::Line(event) => {
                context.props().on_line.emit(event);
                false
            }
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let value = &context.props().value;
        if *value != old.value {
            self.reveals = *value != self.text || is_mostly_new(&old.value, value);
        } else {
            self.reveals |= context.props().run.moment != old.run.moment;
        }
        if *value != old.value && *value != self.text {
            self.marked = None;
            self.typed.take();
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
                    {rows} {oninput} readonly={context.props().readonly} spellcheck="false" autocapitalize="off" />
            }
        });
        // Yew pairs children from the end, so the part that comes and goes must be first.
        html! { <div class="editor">{text_area}<div ref={&self.parent} /></div> }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Props { value, problem, run, types, .. } = context.props();
        // Places in another text would mark the wrong code.
        let Some(mirror) = self.mirror.as_ref().filter(|_| *value == self.text) else { return };
        let ends =
            |span: &Range<usize>| [span.start, span.end].map(|at| editor_offset(value, at) as u32);
        if *problem != self.underlined {
            let places = problem.iter().flat_map(|Problem { span, message, labels }| {
                let labels = labels.iter().map(|label| (&label.span, &label.note));
                [(span, message)].into_iter().chain(labels)
            });
            let (ranges, messages): (Vec<_>, _) =
                places.map(|(span, message)| (ends(span), message.replace('`', ""))).unzip();
            mirror.set_problem(ranges.as_flattened(), messages);
            self.underlined = problem.clone();
        }
        if self.marked.as_ref() != Some(run) {
            let origin: Vec<_> = run.origin.iter().flat_map(ends).collect();
            let lines: Vec<_> = run.breakpoints.iter().flatten().map(|&line| line as u32).collect();
            mirror.set_run(&origin, &lines, run.breakpoints.is_some());
            self.marked = Some(run.clone());
        }
        let is_checked = types.findings.as_ref().is_none_or(|it| it.text() == value.as_str());
        if is_checked && self.typed.borrow().as_ref() != Some(types) {
            let (marks, texts) = types.marks();
            // Lines would jump if the types under them went at each half-typed word.
            mirror.set_types(&marks, texts, problem.is_some());
            self.typed.replace(Some(types.clone()));
        }
        if std::mem::replace(&mut self.visits, types.visited.1) != types.visited.1 {
            let Range { start, end } = editor_range(value, &types.visited.0);
            mirror.select(start, end);
        }
        if run.origin.is_some() && std::mem::take(&mut self.reveals) {
            mirror.reveal(run.is_playing);
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.mirror.iter().for_each(CodeMirror::destroy);
    }
}

/// CodeMirror counts UTF-16 units, and one unit for a CRLF.
pub(super) fn editor_offset(text: &str, bytes: usize) -> usize {
    let before = text.get(..bytes).unwrap_or(text);
    before.encode_utf16().count()
        - before.as_bytes().windows(2).filter(|pair| pair == b"\r\n").count()
}
