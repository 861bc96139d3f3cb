//! Routes the curve from a binder to an occurrence around the nodes between them.

use super::{Spacing, Tree, TreeNode};

type Point = (i32, i32);

/// The control points of a cubic Bézier curve.
type Curve = [Point; 4];

/// How far a control point lies beyond both nodes. The widest curve stays inside the margin.
const SWINGS: [i32; 3] = [30, 14, 46];

const SAMPLES: i32 = 16;

/// In a larger tree, which is too small to read whole, every link takes the first route.
const MOST_NODES: usize = 120;

/// Of a few curves on either side, the first that runs through the fewest nodes.
pub fn route(nodes: &[TreeNode], binder: usize, occurrence: usize) -> Curve {
    let (from, to) = (&nodes[binder], &nodes[occurrence]);
    let nearer = if to.x <= from.x { -1 } else { 1 };
    let curve = |side: i32, swing: i32, outside: bool| {
        let start = (from.x + side * from.width / 2, from.y);
        let end = (to.x + side * to.width / 4, to.y - Tree::NODE_HEIGHT / 2);
        let widest = side * (side * start.0).max(side * end.0);
        let (first, second) = if outside { (widest, widest) } else { (start.0, end.0) };
        let bend = (end.1 - Spacing::ROOMY.level / 2).max(from.y);
        [start, (first + side * swing, from.y), (second + side * swing, bend), end]
    };
    let mut best = (usize::MAX, curve(nearer, SWINGS[0], true));
    for (side, outside) in [(nearer, true), (-nearer, true), (nearer, false), (-nearer, false)] {
        for swing in SWINGS.into_iter().filter(|_| nodes.len() <= MOST_NODES) {
            let curve = curve(side, swing, outside);
            let is_hidden = |&step: &i32| nodes.iter().any(|node| covers(node, at(&curve, step)));
            let hidden = (1..SAMPLES).filter(is_hidden).count();
            if hidden < best.0 {
                best = (hidden, curve);
            }
        }
    }
    best.1
}

fn at(curve: &Curve, step: i32) -> Point {
    let (t, u) = (step, SAMPLES - step);
    let weighted = curve.iter().zip([u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t]);
    let (x, y) = weighted.fold((0, 0), |sum, (p, w)| (sum.0 + w * p.0, sum.1 + w * p.1));
    (x / SAMPLES.pow(3), y / SAMPLES.pow(3))
}

fn covers(node: &TreeNode, (x, y): Point) -> bool {
    (x - node.x).abs() < node.width / 2 + 2 && (y - node.y).abs() < Tree::NODE_HEIGHT / 2 + 2
}
