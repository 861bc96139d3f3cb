//! The syntax tree is tidy, and says what the code says.

use substep::explain::{Code, Look, Marks, Tree};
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
