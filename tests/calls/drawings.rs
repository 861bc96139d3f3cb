//! Values as lists and trees.

use substep::explain::calls::{Change, Drawing, Layout, Scale, Variants};
use substep::limits::{DRAWN_ELEMENTS, DRAWN_NODES};

use crate::run;

const TREE: &str = "type t = Leaf | Node of t * int * t";

fn draw(types: &str, value: &str) -> Option<Drawing> {
    let timeline = run(&format!("{types} ;; {value}"), "", 100_000);
    Drawing::new(&timeline.last().term(), &Variants::new(timeline.last().definitions()))
}

fn words(types: &str, value: &str) -> String {
    draw(types, value).unwrap().description()
}

#[test]
fn each_kind_of_tree_has_its_data_as_labels() {
    let tree = words(TREE, "Node (Node (Leaf, 2, Leaf), 5, Leaf)");
    assert_eq!(tree, "A tree. Under 5: 2, Leaf. Under 2: Leaf, Leaf.");
    let types = "type c = Red | Black type 'a t = | E | T of c * 'a t * 'a * 'a t";
    assert_eq!(words(types, "T (Red, E, 1, E)"), "A tree. Under Red, 1: E, E.");
    let types = "type e = Num of int | Add of e * e | Neg of e";
    let sum = words(types, "Add (Num 1, Neg (Num 2))");
    assert_eq!(sum, "A tree. Under Add: Num 1, Neg. Under Neg: Num 2.");
    let rose = words("type r = R of int * r list", "R (1, [R (2, []); R (3, [])])");
    assert_eq!(rose, "A tree. Under 1: 2, 3.");
    let types = "type t = L | N of { left : t; key : string; right : t }";
    let record = words(types, r#"N { left = L; key = "k"; right = L }"#);
    assert_eq!(record, r#"A tree. Under "k": L, L."#);
    assert_eq!(words(TREE, "[(1, 'a'); (2, 'b')]"), "A list: (1, 'a'), (2, 'b').");
}

#[test]
fn other_values_are_not_drawn() {
    for value in ["1", "[]", "Leaf", "Some (Some 1)", "(1, 2)"] {
        assert_eq!(draw(TREE, value), None, "{value}");
    }
}

#[test]
fn a_large_value_is_cut() {
    let list = |length| draw(TREE, &format!("List.init {length} succ")).unwrap();
    assert!(!list(DRAWN_ELEMENTS).is_cut && list(DRAWN_ELEMENTS + 1).is_cut);
    let full = "let rec full n = if n = 0 then Leaf else let t = full (n - 1) in Node (t, n, t) in";
    let tree = |height| draw(TREE, &format!("{full} full {height}")).unwrap();
    assert_eq!((tree(6).nodes.len(), tree(6).is_cut), (DRAWN_NODES, false));
    assert_eq!((tree(60).nodes.len(), tree(60).is_cut), (DRAWN_NODES, true));
}

#[test]
fn what_a_result_loses_and_gains_is_marked() {
    let changes = |argument, result| {
        let (mut argument, mut result) = (draw(TREE, argument)?, draw(TREE, result)?);
        result.compare([&mut argument].into_iter());
        Some((argument.changed(Change::Lost), result.changed(Change::New)))
    };
    let lossy =
        changes("Node (Leaf, 5, Node (Leaf, 8, Leaf))", "Node (Leaf, 5, Node (Leaf, 9, Leaf))");
    assert_eq!(lossy, Some((Some("8".into()), Some("9".into()))));
    assert_eq!(changes("[1; 1; 2]", "[2; 1]"), Some((Some("1".into()), None)));
    assert_eq!(changes("[1; 2]", "[10; 20]"), Some((None, None)));
    assert_eq!(changes("List.init 50 succ", "List.tl (List.init 50 succ)"), Some((None, None)));
}

#[test]
fn a_search_tree_is_laid_out_in_order_without_overlaps() {
    let value = "Node (Node (Leaf, 1, Node (Leaf, 200000, Leaf)), 300000, Node (Leaf, 4, Leaf))";
    let drawing = draw(TREE, value).unwrap();
    let scale =
        Scale { character: 8.0, padding: 12.0, node_height: 24.0, level: 40.0, gap: 6.0, dot: 8.0 };
    let Layout { nodes, width, .. } = Layout::new(&drawing, scale);
    for (place, node) in nodes.iter().enumerate() {
        assert!(node.x >= node.width / 2.0 && node.x + node.width / 2.0 <= width);
        for later in nodes[place + 1..].iter().filter(|later| later.y == node.y) {
            assert!(later.x - node.x >= (later.width + node.width) / 2.0);
        }
        let children = (0..nodes.len()).filter(|&it| drawing.nodes[it].parent == Some(place));
        if let [left, right] = children.collect::<Vec<_>>()[..] {
            assert!(nodes[left].x < node.x && node.x < nodes[right].x);
        }
    }
}
