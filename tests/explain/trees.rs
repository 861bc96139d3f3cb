//! The syntax tree is tidy, and says what the code says.

use substep::explain::{Code, Look, Marks, Pane, Tree};
use substep::syntax::Language;

use crate::terms::Generator;
use crate::{beside, line};

#[test]
fn text_equivalents() {
    let cases = "1 + (fun x -> x * (let x = x in x)) 5\n\
        match [1; 2] with [] -> None | h :: t when h > 0 -> Some { a = (h, t) }\n\
        let rec f x y = f (x :: y) and g () = 1 + true ;; g ()";
    let shown = beside(cases, |case| Tree::new(&line(case, 0)).text());
    insta::assert_snapshot!(shown);
}

#[test]
fn links_go_from_the_binder_to_what_it_replaces() {
    let code = line("(fun x -> x * (let x = x in x)) 5", 0);
    let tree = Tree::new(&code);
    let path = |place: usize| code.path(tree.nodes[place].id);
    let links: Vec<_> = tree.links.iter().map(|&(from, to)| (path(from), path(to))).collect();
    assert_eq!(links, [(vec![0], vec![0, 1, 0]), (vec![0], vec![0, 1, 1, 1])]);
    let shadowed = &tree.nodes[tree.node_of(code.find(&[0, 1, 1, 2]).unwrap()).unwrap()];
    assert_eq!(tree.nodes[shadowed.binder.unwrap()].label, "let x");
    assert!(shadowed.marks == Marks::SHADOWED && shadowed.in_redex);
}

#[test]
fn a_link_goes_around_the_nodes_in_its_way() {
    let tree = Tree::new(&line("1 + (fun x -> x * (let x = x in x)) 5", 0));
    for &(binder, occurrence) in &tree.links {
        let path = tree.link_path(binder, occurrence);
        let numbers: Vec<f64> = path[1..].split([' ', 'C']).map(|n| n.parse().unwrap()).collect();
        for t in (3..97).map(|step| f64::from(step) / 100.0) {
            let weights = [
                (1.0 - t).powi(3),
                3.0 * t * (1.0 - t).powi(2),
                3.0 * t * t * (1.0 - t),
                t.powi(3),
            ];
            let [x, y] = [0, 1]
                .map(|axis| (0..4).map(|n| weights[n] * numbers[2 * n + axis]).sum::<f64>() as i32);
            assert!((0..tree.width).contains(&x), "{path}");
            for node in &tree.nodes {
                let apart = (x - node.x).abs() >= node.width / 2
                    || (y - node.y).abs() >= Tree::NODE_HEIGHT / 2;
                assert!(apart, "{path} crosses {}", node.label);
            }
        }
    }
}

#[test]
fn nodes_never_overlap_and_parents_are_centred() {
    for seed in 0..150 {
        let term = Generator::new(seed, Language::Ocaml).wild(true).term(60);
        let code = Code::new(&term, Look { budget: 20 + seed as usize % 200, ..Look::default() });
        let tree = Tree::new(&code);
        let mut right_edges = vec![0; tree.nodes.len()];
        for (place, node) in tree.nodes.iter().enumerate() {
            assert!(node.x - node.width / 2 > right_edges[node.depth], "{term}");
            right_edges[node.depth] = node.x + node.width / 2;
            assert!(node.x + node.width / 2 < tree.width && node.y < tree.height);
            assert!(!node.label.is_empty() && tree.node_of(node.id) == Some(place), "{term}");
            let children: Vec<_> =
                tree.nodes.iter().filter(|it| it.parent == Some(place)).collect();
            if let (Some(first), Some(last)) = (children.first(), children.last()) {
                assert!((first.x + last.x - 2 * node.x).abs() <= 1, "{term}");
            }
        }
        assert_eq!(tree.edge_path().matches('M').count(), tree.nodes.len() - 1);
    }
}

/// About the pane beside the explanation on a laptop.
const PANE: Pane = Pane { width: 406, height: 180 };

const INSERT: &str = "type tree = Leaf | Node of tree * int * tree\n\
    let rec insert x t = match t with Leaf -> Node (Leaf, x, Leaf) | Node (l, v, r) ->\n\
    if x < v then Node (insert x l, v, r) else Node (l, v, insert x r) ;;\n";

/// The first line of a run that reads `text`.
fn line_reading(source: &str, text: &str) -> Code {
    (0..20).map(|index| line(source, index)).find(|code| code.text() == text).unwrap()
}

/// The labels, with each node's children in brackets after it.
fn labels(tree: &Tree, place: usize) -> String {
    let children = (0..tree.nodes.len()).filter(|&it| tree.nodes[it].parent == Some(place));
    let children: Vec<_> = children.map(|child| labels(tree, child)).collect();
    match children.is_empty() {
        true => tree.nodes[place].label.clone(),
        false => format!("{}[{}]", tree.nodes[place].label, children.join(", ")),
    }
}

#[test]
fn a_large_term_has_one_node_for_a_call_and_one_for_a_constructor() {
    let term = "Node (Node (Leaf, 2, Leaf), 5, insert 8 (Node (Leaf, 2, Leaf)))";
    let code = line_reading(&format!("{INSERT}{term}"), term);
    let drawn = |pane, opened: &[usize]| labels(&Tree::readable_in(&code, pane, opened), 0);
    let whole = "Node[Node[Leaf, 2, Leaf], 5, insert[8, Node[Leaf, 2, Leaf]]]";
    assert_eq!(drawn(PANE, &[]), whole);

    let narrow = Pane { width: 300, ..PANE };
    assert_eq!(drawn(narrow, &[]), "Node[Node …, 5, insert[8, Node[Leaf, 2, Leaf]]]");
    assert_eq!(drawn(narrow, &[code.find(&[0, 0]).unwrap()]), whole);
    assert_eq!(Tree::readable_in(&code, Pane { width: 900, height: 900 }, &[]), Tree::new(&code));
}

#[test]
fn a_term_of_16_nodes_keeps_the_exact_tree_in_any_pane() {
    for (source, nodes) in [("f 1 2 3 4 5 6 (-x)", 16), ("f 1 2 3 4 5 6 7 8", 17)] {
        let code = Code::new(&crate::term(source), Look::default());
        let (exact, tree) = (Tree::new(&code), Tree::readable_in(&code, PANE, &[]));
        assert_eq!(exact.nodes.len(), nodes);
        assert_eq!(tree.text() == exact.text(), nodes == 16);
    }
}

#[test]
fn a_redex_inside_a_call_keeps_its_own_node() {
    let code = line("(fun a -> fun b -> b) 1 2 3 4 5 6 7", 0);
    let tree = Tree::readable_in(&code, Pane { width: 600, height: 230 }, &[]);
    assert_eq!(labels(&tree, 0), "apply[apply[fun a[fun b[b]], 1], 2, 3, 4, 5, 6, 7]");
    assert_eq!(tree.focus(), 1);
}

#[test]
fn a_call_of_a_variable_keeps_the_link_from_its_binder() {
    let code = line("(fun f -> f 1 2 3 4 5 6 7) max", 0);
    let tree = Tree::readable_in(&code, PANE, &[]);
    let [(binder, call)] = tree.links[..] else { panic!("{:?}", tree.links) };
    assert_eq!(tree.nodes[binder].label, "fun f");
    assert_eq!(labels(&tree, call), "f[1, 2, 3, 4, 5, 6, 7]");
}

#[test]
fn a_condensed_tree_places_every_subterm_and_shows_the_step() {
    let mut closed = 0;
    for seed in 0..300 {
        let term = Generator::new(seed, Language::Ocaml).term(60);
        let code = line(&term.to_string(), seed % 4);
        let (exact, tree) = (Tree::new(&code), Tree::readable_in(&code, PANE, &[]));
        for node in &exact.nodes {
            let drawn = &tree.nodes[tree.node_of(node.id).unwrap()];
            assert!(code.path(node.id).starts_with(&code.path(drawn.id)), "{term}");
            if node.marks.has(Marks::REDEX | Marks::STUCK | Marks::RESULT) {
                assert_eq!(drawn.id, node.id, "{term}");
            }
        }
        let mut right_edges = vec![0; tree.nodes.len()];
        for (place, node) in tree.nodes.iter().enumerate() {
            assert!(node.x - node.width / 2 > right_edges[node.depth], "{term}");
            right_edges[node.depth] = node.x + node.width / 2;
            closed += usize::from(tree.is_closed(place));
        }
    }
    assert!(closed > 100, "{closed}");
}
