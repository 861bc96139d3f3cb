//! The derivation of a step uses rules that are on the sheet, and ends in the step itself.

use std::collections::BTreeSet;

use substep::explain::Look;
use substep::explain::sheet::{Relation, sheet};
use substep::explain::why::Why;
use substep::semantics::State;
use substep::syntax::Language;

use crate::{ocaml_programs, program, random_programs, settings};

#[test]
fn every_step_is_derived_from_the_sheet_and_every_rule_of_the_sheet_is_used() {
    let all = ["arms:each", "strategy:name,recursion:rec", "strategy:applicative,order:rtl"]
        .map(settings);
    let extra = [
        "match 1 with 2 -> 3",
        "try raise Exit with Not_found -> 1",
        "for i = 1 + 1 to 1 do () done; while false do () done",
        "Lazy.force (lazy 1)",
        "module F (M : sig val max_int : int end) = struct let x = M.max_int end module A = F (Int)",
        "1 |> (if true then succ else pred)",
        "type t = { a : int } ;; assert ({ { a = 1 } with a = 2 }.a = 2)",
    ];
    let programs = random_programs(50).chain(ocaml_programs().into_iter().step_by(6));
    let mut used = BTreeSet::new();
    for program in programs.chain(extra.map(program)) {
        for settings in &all {
            let mut state = State::start(&program, settings);
            while let (Ok(step), true) = (state.record(), state.index() < 8 && state.size() < 150) {
                let why = Why::new(&state, Look::default(), 100, 10_000).unwrap();
                assert_eq!(why.inferences.len(), state.depth() + 1);
                assert_eq!(why.inferences[0].rule_name(), step.rule.name(), "{}", step.redex);
                let whole = why.inferences.last().unwrap();
                let sides =
                    [&whole.from, whole.to.as_ref().unwrap()].map(|code| code.term(0).to_string());
                assert_eq!(sides, [state.term(), step.after.term()].map(|term| term.to_string()));
                for inference in &why.inferences {
                    let rule = inference.rule.as_ref();
                    used.insert(rule.unwrap_or_else(|| panic!("{}", inference.text())).name);
                }
                state = step.after;
            }
        }
    }
    let rules = all.iter().flat_map(|settings| sheet(Relation::Small, Language::Ocaml, settings));
    assert_eq!(used, rules.map(|rule| rule.name).collect());
}

#[test]
fn the_sheet_follows_the_order_of_evaluation() {
    let operands = |changes| -> Vec<String> {
        let rules = sheet(Relation::Small, Language::Simpl, &settings(changes)).into_iter();
        rules
            .filter(|rule| rule.name.ends_with("operand"))
            .flat_map(|rule| rule.conclusions)
            .collect()
    };
    assert_eq!(operands(""), ["e1 bop e2 --> e1' bop e2", "v1 bop e2 --> v1 bop e2'"]);
    assert_eq!(operands("order:rtl"), ["e1 bop v2 --> e1' bop v2", "e1 bop e2 --> e1 bop e2'"]);
}

#[test]
fn a_crowded_line_writes_its_hole_as_a_letter() {
    let state = State::start(&program("1 + (fun x -> x * (let x = x in x)) 5"), &settings(""));
    let why = Why::new(&state, Look::default(), 4, 9).unwrap();
    assert_eq!(why.inferences[1].text(), "1 + e --> 1 + e'");
}
