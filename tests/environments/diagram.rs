//! What the diagram shows, and that its boxes and arrows keep out of one another's way.

use substep::explain::Look;
use substep::explain::environment::{Arrow, Column, Diagram, Layout};
use substep::limits::{DIAGRAM_CALLS, DIAGRAM_ITEMS};
use substep::semantics::environment::Machine;

use crate::{COUNTER, SHADOW, moments, ocaml_programs, run, sum, try_run};

const CURRIED: &str = "let add x y = x + y\nlet inc = add 1\nlet ten = add 10\nlet n = inc (ten 5)";
const SHARED: &str = "let a = [|1; 2|]\nlet b = a\nlet m = [|a; a|]\nlet () = b.(0) <- 9\n;; a.(0)";

fn diagram(machine: &Machine) -> Diagram {
    Diagram::new(machine, Look::default())
}

fn deepest(source: &str, changes: &str) -> Diagram {
    let evaluation = run(source, changes);
    diagram(&moments(&evaluation).max_by_key(|machine| machine.open.calls.len()).unwrap())
}

fn points(arrow: &Arrow) -> impl Iterator<Item = (f64, f64)> {
    let [start, a, b, c, d, end] = arrow.points.map(|(x, y)| (f64::from(x), f64::from(y)));
    (0..=40).map(|step| f64::from(step) / 40.0).flat_map(move |t| {
        let mix = |p: (f64, f64), q: (f64, f64)| (p.0 + (q.0 - p.0) * t, p.1 + (q.1 - p.1) * t);
        let middle = mix(b, c);
        [mix(start, a), mix(mix(mix(a, b), middle), mix(middle, mix(c, d))), mix(d, end)]
    })
}

/// No box overlaps another, and no arrow enters a box but its own, where it passes no text.
fn assert_tidy(layout: &Layout, context: &str) {
    for (index, a) in layout.places.iter().enumerate() {
        for b in &layout.places[..index] {
            let apart = a.x + a.width <= b.x
                || b.x + b.width <= a.x
                || a.y + a.height <= b.y
                || b.y + b.height <= a.y;
            assert!(apart, "`{}` overlaps `{}` in {context}", a.title, b.title);
        }
        assert!(
            a.rows.iter().flatten().all(|line| 7 * line.chars().count() as i32 <= a.width - 16)
        );
    }
    for arrow in &layout.arrows {
        let (start_x, start_y) = arrow.points[0];
        for (x, y) in points(arrow) {
            assert!(x >= 0.0 && y > 20.0, "an arrow leaves the picture in {context}");
            for place in &layout.places {
                let within = |at: f64, from: i32, length: i32| {
                    f64::from(from) + 0.01 < at && at < f64::from(from + length) - 0.01
                };
                if within(x, place.x, place.width) && within(y, place.y, place.height) {
                    let row =
                        (0..place.rows.len()).find(|&row| place.row_y(row + 1) - 20 == start_y);
                    let text =
                        row.map(|row| place.rows[row].last().unwrap().chars().count() as i32);
                    let is_clear = text.is_some_and(|text| start_x > place.x + 8 + 8 * text)
                        && y == f64::from(start_y);
                    assert!(is_clear, "an arrow crosses `{}` in {context}", place.title);
                }
            }
        }
    }
}

#[test]
fn the_counter_shows_the_path_of_a_lookup() {
    let evaluation = run(COUNTER, "");
    let diagram =
        diagram(&moments(&evaluation).filter(|it| it.last.holder.is_some()).last().unwrap());
    insta::assert_snapshot!(diagram.text().join("\n"));
    let titles = |wanted: fn(&substep::explain::environment::Item) -> bool| {
        diagram.items.iter().filter(|it| wanted(it)).map(|it| &*it.title).collect::<Vec<_>>()
    };
    assert_eq!(titles(|it| it.is_passed), ["this call of next"]);
    assert_eq!(titles(|it| it.is_lit), ["made by make ()"]);
}

#[test]
fn a_shared_array_is_one_cell_with_several_arrows() {
    let diagram = diagram(run(SHARED, "").last().unwrap());
    let cell = diagram.items.iter().find(|item| item.title == "loc1").unwrap();
    assert_eq!([&cell.rows[0].text, &cell.rows[1].text], ["0: 9", "1: 2"]);
    let targets = diagram.items.iter().flat_map(|item| &item.rows).flat_map(|row| &row.targets);
    assert_eq!(targets.filter(|&&key| key == cell.key).count(), 4);
}

#[test]
fn only_what_can_be_reached_is_shown() {
    let text = diagram(run(CURRIED, "").last().unwrap()).text().join("\n");
    assert!(
        text.contains("(made by add 1): x: 1") && text.contains("(made by add 10): x: 10"),
        "{text}"
    );
    assert!(!text.contains("y: "), "{text}");
    let dropped = diagram(run("let n = let r = ref 1 in !r\nlet m = n", "").last().unwrap());
    assert!(dropped.items.iter().all(|item| item.column != Column::Store));
}

#[test]
fn a_call_extends_its_closure_and_only_under_dynamic_scope_its_caller() {
    let parents = |scope| {
        let diagram = deepest(&sum(3), scope);
        let calls = diagram.items.iter().filter(|item| item.title.contains("call of sum"));
        calls.map(|item| item.link.unwrap()).collect::<std::collections::BTreeSet<_>>().len()
    };
    assert_eq!([parents(""), parents("scope=dynamic")], [1, 4]);
}

#[test]
fn a_deep_recursion_folds() {
    let has_fold =
        |calls: usize| deepest(&sum(calls - 1), "").items.iter().any(|item| item.is_fold());
    assert!(!has_fold(DIAGRAM_CALLS + 1) && has_fold(DIAGRAM_CALLS + 2));
    for scope in ["", "scope=dynamic"] {
        let diagram = deepest(&sum(10_000), scope);
        assert!(diagram.items.len() <= DIAGRAM_CALLS + 4);
        assert_eq!(diagram.calls[..2], ["sum {n:10000}", "… 9,996 more …"]);
        assert_eq!(diagram.calls.last().unwrap(), "sum {n:0}");
    }
}

#[test]
fn a_diagram_has_a_limit() {
    let cells = |count: usize| {
        let source = format!(
            "let rec go n r = if n = 0 then r else go (n - 1) (Some (ref r)) in go {count} None"
        );
        let diagram = diagram(run(&source, "").last().unwrap());
        diagram.items.iter().filter(|item| item.column == Column::Store).count()
    };
    assert_eq!(cells(DIAGRAM_ITEMS - 10), DIAGRAM_ITEMS - 10);
    assert!(cells(DIAGRAM_ITEMS + 1) < DIAGRAM_ITEMS);
}

#[test]
fn boxes_keep_their_places_unless_one_grows() {
    for source in [COUNTER, CURRIED, SHARED, SHADOW, &sum(20)] {
        let mut earlier = Layout::default();
        for machine in moments(&run(source, "")) {
            let layout = Layout::new(&diagram(&machine), false, &earlier);
            let pairs = layout.places.iter().filter_map(|new| {
                Some((earlier.places.iter().find(|old| old.key == new.key)?, new))
            });
            let has_grown = pairs.clone().any(|(old, new)| new.height > old.height);
            assert!(
                has_grown || pairs.clone().all(|(old, new)| (old.x, old.y) == (new.x, new.y)),
                "{source}"
            );
            earlier = layout;
        }
    }
}

#[test]
fn no_box_overlaps_another_and_no_arrow_crosses_a_label() {
    let small = [COUNTER, CURRIED, SHARED, &sum(9)].map(|source| (source.to_string(), 1));
    let large = ocaml_programs().into_iter().step_by(5).map(|source| (source, 23));
    for (source, stride) in small.into_iter().chain(large) {
        for (scope, is_narrow) in [("", false), ("", true), ("scope=dynamic", true)] {
            let mut layout = Layout::default();
            for machine in moments(&try_run(&source, scope, 100).unwrap())
                .step_by(stride)
                .take(150 / stride + 3)
            {
                layout = Layout::new(&diagram(&machine), is_narrow, &layout);
                assert_tidy(&layout, &format!("step {} of {source}", machine.index));
            }
        }
    }
}

#[test]
fn a_program_s_text_stays_text_in_the_picture() {
    let svg = diagram(run("let s = \"<b>&\\001\"", "").last().unwrap()).picture().svg;
    assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>"));
}
