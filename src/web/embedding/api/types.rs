//! `type`, `infer` and `unify` as functions of the JavaScript API. `js/types.ts` is the other side.

use wasm_bindgen::JsValue;

use super::Request;
use super::views::markup;
use crate::explain::derivation::Proof;
use crate::explain::export::{Shape, proof_picture};
use crate::explain::typing::{InferenceReport, Unified, written};
use crate::explain::{Look, plain};
use crate::limits::TRACE_NODES;
use crate::share::Link;
use crate::toplevel::{check_types, derive_type};
use crate::types::Report;
use crate::types::book::Relation;
use crate::web::browser::host::to_js;
use crate::web::widgets::code::look;

/// As data, or as text if there is a `format`.
pub(super) fn call(name: &str, request: &Request) -> Result<JsValue, JsValue> {
    let (Link { source, settings, options }, format) = (&request.link, request.extra("format"));
    let markup = |format| markup(format).map_err(|reason| plain(&reason));
    let look = Look { budget: TRACE_NODES, ..look(options, None) };
    let refuse = |refusal| request.refuse_choice(refusal);
    let relation = if name == "infer" { Relation::Inference } else { Relation::Checking };
    let derive = || derive_type(source, settings, relation).map_err(refuse);
    Ok(match (name, format) {
        ("unify", _) => {
            let unified = Unified::read(source).map_err(|problem| request.refuse(&problem))?;
            match format {
                Some(format) => unified.write(markup(format)?).into(),
                None => to_js(&unified.report(source)),
            }
        }
        (_, Some("svg")) => proof_picture(&Proof::new(&derive()?, look)).svg.into(),
        (_, Some(format)) => {
            let (shape, opened) = (options.proof.then_some(Shape::Tree), request.extra("opened"));
            written(&derive()?, look, shape, opened == Some("true"), markup(format)?).into()
        }
        ("infer", None) => {
            to_js(&InferenceReport::new(&derive()?, source, &settings.evaluate, look))
        }
        (_, None) => {
            let (checked, _) = check_types(source, settings).map_err(refuse)?;
            let report = to_js(&Report::new(&checked));
            if options.derive {
                js_sys::Reflect::set(
                    &report,
                    &"derivation".into(),
                    &to_js(&derive()?.lines(look)),
                )?;
            }
            report
        }
    })
}
