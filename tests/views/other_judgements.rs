//! A relation that Substep does not have gets folding, lists, proof trees and exports from the
//! two traits alone.

use substep::derivation::{Folds, JudgementId, Proof, ROOT, Tree};
use substep::explain::Look;
use substep::explain::derivation::{Notation, Part};
use substep::explain::export::{self, Markup, Shape, proof_picture};

/// `0 even`, and `n + 2 even` if `n even`, derived as far as it has been asked for.
struct Even {
    number: usize,
    /// The premise of each judgement that has been expanded.
    premises: Vec<JudgementId>,
}

impl Even {
    fn new(number: usize, expanded: usize) -> Even {
        Even { number, premises: (1..=expanded).collect() }
    }

    fn number(&self, id: JudgementId) -> usize {
        self.number - 2 * id
    }
}

impl Tree for Even {
    type Premise = JudgementId;

    fn premises(&self, id: JudgementId) -> &[JudgementId] {
        self.premises.get(id..=id).unwrap_or_default()
    }

    fn rule_name(&self, id: JudgementId) -> &'static str {
        ["zero", "no rule"].get(self.number(id)).unwrap_or(&"two_<more>")
    }

    fn is_unexpanded(&self, id: JudgementId) -> bool {
        self.number(id) > 1 && id == self.premises.len()
    }

    fn fails(&self, _: JudgementId) -> bool {
        self.number % 2 == 1
    }
}

impl Notation for Even {
    fn parts(&self, id: &JudgementId, _: Look, _: bool) -> Vec<Part> {
        let digit = self.number(*id);
        vec![Part::Words(&"0123456789"[digit..=digit]), Part::Sign("even")]
    }

    fn size(&self, _: JudgementId) -> usize {
        1
    }

    fn closing(&self) -> Vec<String> {
        Vec::new()
    }
}

fn written(even: &Even, shape: Shape, markup: Markup) -> String {
    export::derivation(even, Look::default(), Some(shape), markup)
}

#[test]
fn it_is_listed_as_far_as_it_has_been_derived() {
    assert_eq!(
        written(&Even::new(4, 1), Shape::List, Markup::Text),
        "4 even              two_<more>\n  because 2 even    two_<more>  (* premises left out *)\n"
    );
    assert_eq!(
        written(&Even::new(2, 1), Shape::Tree, Markup::Text).split_whitespace().collect::<Vec<_>>(),
        ["------", "zero", "0", "even", "--------", "two_<more>", "2", "even"]
    );
}

#[test]
fn folds_keep_to_their_lines_except_on_the_way_to_a_failure() {
    let shown = |even: Even| Folds::fitting(&even, ROOT, usize::MAX, 2).lines(&even, 100).len();
    assert_eq!([shown(Even::new(8, 4)), shown(Even::new(9, 4))], [2, 5]);
}

#[test]
fn the_name_of_a_rule_stays_text_in_every_format() {
    let even = Even::new(2, 1);
    assert!(proof_picture(&Proof::new(&even, Look::default())).svg.contains("two_&lt;more&gt;"));
    assert!(written(&even, Shape::List, Markup::Markdown).contains(r"two\_\<more\>"));
    for shape in [Shape::List, Shape::Tree] {
        assert!(written(&even, shape, Markup::Latex).contains(r"two\code{\symbol{95}}"));
    }
}
