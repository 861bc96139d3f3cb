//! The environment model as functions of the JavaScript API.

use wasm_bindgen::JsValue;

use super::views::markup;
use crate::explain::Look;
use crate::explain::environment::{Derivation, DerivationReport, Diagram, evaluate, report};
use crate::explain::export::{self, Shape, Subject};
use crate::limits::{EVAL_STEPS, TRACE_NODES, TRACE_STEPS};
use crate::share::Link;
use crate::syntax::Program;
use crate::toplevel::earlier_phrases;
use crate::web::browser::host::to_js;
use crate::web::widgets::code::look;

/// `evaluate`, `derive` or `diagram`: as data, or as text if there is a `format`.
pub fn view(
    name: &str,
    program: &Program,
    link: &Link,
    format: Option<&str>,
) -> Result<JsValue, String> {
    let (Link { source, settings, options }, derives) = (link, name == "derive");
    let max_steps = options.max_steps.unwrap_or(if derives { TRACE_STEPS } else { EVAL_STEPS });
    let (subject, earlier) =
        (Subject { program, settings, max_steps }, earlier_phrases(source, settings));
    let evaluation = evaluate(subject, &earlier, derives, u64::MAX)?;
    let (look, is_svg) =
        (Look { budget: TRACE_NODES, ..look(options, None) }, format == Some("svg"));
    let derivation = Derivation::new(&evaluation, options.abbreviate || options.proof || is_svg);
    let (derivation, moment) =
        derivation.zip(evaluation.moment(options.env_step, None)).ok_or("It did not start.")?;
    Ok(match (name, format) {
        ("diagram", Some("svg")) => Diagram::new(&moment, look).picture().svg.into(),
        ("diagram", Some("text")) => Diagram::new(&moment, look).text().join("\n").into(),
        ("diagram", _) => return Err("A diagram's format is text or svg.".into()),
        ("derive", None) => to_js(&DerivationReport::new(&derivation, look)),
        ("derive", Some("svg")) => derivation.picture(look).svg.into(),
        ("derive", Some(format)) => export::derivation(
            &derivation,
            look,
            options.proof.then_some(Shape::Tree),
            markup(format)?,
        )
        .into(),
        _ => to_js(&report(&evaluation)),
    })
}
