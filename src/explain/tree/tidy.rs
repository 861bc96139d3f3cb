//! Places a tree's nodes from left to right, after Reingold and Tilford: subtrees are pushed
//! together until their contours nearly touch, and a parent is centred over its children.

use super::TreeNode;

/// The left and right edges of a subtree at each level, the deepest first.
type Contour = Vec<(i32, i32)>;

/// Sets each `x`. The nodes come parents first, and left to right.
pub fn arrange(nodes: &mut [TreeNode], gap: i32) {
    // Finished subtrees whose parent is still to come. The leftmost sibling is on top.
    let mut finished: Vec<(usize, Contour)> = Vec::new();
    for place in (0..nodes.len()).rev() {
        let (mut row, mut children) = (Contour::new(), Vec::new());
        while let Some((child, contour)) = finished.pop_if(|top| nodes[top.0].parent == Some(place))
        {
            nodes[child].x = append(&mut row, contour, gap);
            children.push(child);
        }
        let middle = children.last().map_or(0, |&last| nodes[last].x / 2);
        children.iter().for_each(|&child| nodes[child].x -= middle);
        shift(&mut row, -middle);
        row.push((-nodes[place].width / 2, nodes[place].width / 2));
        finished.push((place, row));
    }
    for place in 0..nodes.len() {
        nodes[place].x += nodes[place].parent.map_or(0, |parent| nodes[parent].x);
    }
}

/// Adds a subtree to the right of a row of them, and says how far it was moved.
fn append(row: &mut Contour, mut next: Contour, gap: i32) -> i32 {
    let levels = row.iter().rev().zip(next.iter().rev());
    let distance = levels.map(|(left, right)| left.1 + gap - right.0).max().unwrap_or(0);
    shift(&mut next, distance);
    if next.len() > row.len() {
        std::mem::swap(row, &mut next);
    }
    for (kept, other) in row.iter_mut().rev().zip(next.iter().rev()) {
        *kept = (kept.0.min(other.0), kept.1.max(other.1));
    }
    distance
}

fn shift(contour: &mut Contour, by: i32) {
    contour.iter_mut().for_each(|edges| *edges = (edges.0 + by, edges.1 + by));
}
