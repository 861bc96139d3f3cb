//! Where the nodes of a drawn tree go. Each subtree has a column of its own, so that a left child
//! is always to the left of its parent.

use super::Drawing;

/// Sizes in pixels.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub character: f32,
    /// What a node's width adds to its label's.
    pub padding: f32,
    pub node_height: f32,
    /// From one level to the next.
    pub level: f32,
    /// Between neighbours.
    pub gap: f32,
    /// The width of the empty tree.
    pub dot: f32,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// One for each of the drawing's nodes.
    pub nodes: Vec<Placed>,
    pub width: f32,
}

#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Placed {
    /// The centre.
    pub x: f32,
    pub y: f32,
    pub width: f32,
}

impl Layout {
    pub fn new(drawing: &Drawing, scale: Scale) -> Layout {
        let count = drawing.nodes.len();
        let children =
            |parent| (0..count).filter(move |&it| drawing.nodes[it].parent == Some(parent));
        // From the leaves up: each column's width, and each node's place and column's place in
        // the column around it.
        let (mut nodes, mut columns, mut lefts) =
            (vec![Placed::default(); count], vec![0.0; count], vec![0.0; count]);
        for (place, node) in drawing.nodes.iter().enumerate().rev() {
            let text = scale.character * node.label.chars().count() as f32 + scale.padding;
            let width = if node.is_empty { scale.dot } else { text.max(scale.node_height) };
            let (mut row, mut ends) = (0.0, None);
            for child in children(place) {
                let x = row + nodes[child].x;
                ends = Some((ends.map_or(x, |(first, _)| first), x));
                (lefts[child], row) = (row, row + columns[child]);
            }
            let (middle, half) =
                (ends.map_or(0.0, |(first, last)| (first + last) / 2.0), (width + scale.gap) / 2.0);
            let overhang = (half - middle).max(0.0);
            children(place).for_each(|child| lefts[child] += overhang);
            columns[place] = overhang + f32::max(row, middle + half);
            nodes[place] = Placed { x: overhang + middle, y: scale.node_height / 2.0, width };
        }
        for (place, node) in drawing.nodes.iter().enumerate() {
            if let Some(parent) = node.parent {
                lefts[place] += lefts[parent];
                nodes[place].x += lefts[place];
                nodes[place].y = nodes[parent].y + scale.level;
            }
        }
        Layout { nodes, width: columns.first().copied().unwrap_or_default() }
    }
}
