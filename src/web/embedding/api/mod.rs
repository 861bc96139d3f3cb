//! The JavaScript API's one way in. `js/api.ts` gives each name a typed function.

mod environment;
mod types;
mod views;

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;

use crate::explain::calls::{CallsReport, Selection};
use crate::explain::{self, ErrorReport, Look, Report};
use crate::limits::{EVAL_STEPS, TRACE_STEPS};
use crate::practice::{Check, exercise};
use crate::share::{Link, LinkError, Snippet};
use crate::syntax::{Diagnostic, Program};
use crate::toplevel::{Refusal, Row, RunReport, Skipped, choose};
use crate::web::browser::host::to_js;

/// The arguments of a call.
struct Request {
    /// The text, with the settings and options.
    link: Link,
    /// The options that no link holds, by name.
    extras: Vec<(String, String)>,
    /// The phrases that failed before the chosen one, once the program has been read.
    skipped: RefCell<Vec<Rc<Row>>>,
}

/// The options that some function takes, although they are no part of a link.
const EXTRAS: &[&str] = &["base", "start", "format", "function", "levels", "opened"];

impl Request {
    fn extra(&self, name: &str) -> Option<&str> {
        self.extras.iter().find(|(given, _)| given == name).map(|(_, value)| value.as_str())
    }

    fn program(&self) -> Result<Program, JsValue> {
        let chosen = choose(&self.link.source, &self.link.settings);
        let chosen = chosen.map_err(|refusal| self.refuse_choice(refusal))?;
        self.skipped.replace(chosen.passed_over);
        Ok(chosen.program)
    }

    fn refuse_choice(&self, refusal: Refusal) -> JsValue {
        match refusal {
            Refusal::Program(problem) => self.refuse(&problem),
            Refusal::Expression(problem) => {
                to_js(&ErrorReport::in_expression(&problem, &self.link.settings.evaluate))
            }
            Refusal::NoSuchPhrase(message) => explain::plain(&message).into(),
        }
    }

    fn refuse(&self, problem: &Diagnostic) -> JsValue {
        to_js(&ErrorReport::new(problem, &self.link.source))
    }

    fn max_steps(&self, usual: u64) -> u64 {
        self.link.options.max_steps.unwrap_or(usual)
    }
}

/// `names` and `values` are the options. A bad option throws a string, and a bad text an
/// `ErrorReport`.
#[wasm_bindgen]
pub fn call(
    name: &str,
    source: String,
    names: Vec<String>,
    values: Vec<String>,
) -> Result<JsValue, JsValue> {
    let mut request =
        Request { link: Link::new(source), extras: Vec::new(), skipped: RefCell::default() };
    for (name, value) in names.into_iter().zip(values) {
        if EXTRAS.contains(&name.as_str()) {
            request.extras.push((name, value));
        } else {
            request.link.set(&name, &value).map_err(|error| explain::plain(&error.to_string()))?;
        }
    }
    let settings = &request.link.settings;
    let result = match name {
        "evaluate" | "evaluateBig" | "derive" | "diagram"
            if name == "diagram" || settings.is_for_environments() =>
        {
            environment::view(name, &request.program()?, &request.link, request.extra("format"))
                .map_err(|reason| explain::plain(&reason))?
        }
        "trace" if request.extra("format").is_none() => {
            let program = request.program()?;
            let timeline = explain::run(&program, settings, request.max_steps(TRACE_STEPS));
            let mut report = Report::with_steps(&program, &timeline, false);
            if request.link.options.types {
                report.add_types(&timeline);
            }
            to_js(&report)
        }
        "evaluate" => {
            to_js(&Report::eval(&request.program()?, settings, request.max_steps(EVAL_STEPS)))
        }
        "trace" | "subst" | "why" | "derive" | "evaluateBig" | "compare" => {
            views::view(name, &request.program()?, &request.link, request.extra("format"))
                .map_err(|reason| explain::plain(&reason))?
        }
        "run" => {
            let report =
                RunReport::new(&request.link.source, settings, request.max_steps(EVAL_STEPS));
            to_js(&report.map_err(|refusal| request.refuse_choice(refusal))?)
        }
        "type" | "infer" | "unify" => types::call(name, &request)?,
        "calls" => calls(&request)?,
        "rules" => views::rules(&request.link).map_err(|reason| explain::plain(&reason))?,
        "check" => {
            if settings.chooses() && request.extra("start").is_none() {
                return Err("phrase and evaluate choose from a program, so they need start.".into());
            }
            let start =
                request.extra("start").map(|start| choose(start, settings).map(|it| it.program));
            let start = start.transpose().map_err(|it| explain::plain(&format!("start: {it}")))?;
            let verdict = Check::new(&request.link.source, settings, start.as_ref())
                .and_then(|check| check.max_steps(request.link.options.max_steps).finish());
            to_js(&verdict.map_err(|problem| request.refuse(&problem))?)
        }
        "exercise" => {
            let options = &request.link.options;
            let program = exercise(&request.link.source, options.difficulty, options.seed);
            program.ok_or("There is no such topic or difficulty.")?.into()
        }
        "link" => {
            if !request.link.fits() {
                return Err(LinkError::Oversized.to_string().into());
            }
            Snippet::Link.write(&request.link, request.extra("base").unwrap_or("")).into()
        }
        _ => return Err("There is no such function.".into()),
    };
    if result.is_object() && !request.skipped.borrow().is_empty() {
        js_sys::Reflect::set(&result, &"skipped".into(), &to_js(&Skipped(request.skipped.take())))?;
    }
    Ok(result)
}

fn calls(request: &Request) -> Result<JsValue, JsValue> {
    let levels = request.extra("levels").map(|text| text.parse().ok().filter(|&levels| levels > 0));
    let levels = levels.map(|it| it.ok_or("levels is a whole number from 1 up.")).transpose()?;
    let selection = Selection { function: request.extra("function").map(String::from), levels };
    let program = request.program()?;
    let timeline = explain::run(&program, &request.link.settings, request.max_steps(TRACE_STEPS));
    let report = CallsReport::new(&program, &timeline, &selection, Look::default());
    Ok(to_js(&report.map_err(|reason| explain::plain(&reason))?))
}
