//! A drawn value, as SVG for a tree and as a row of boxes for a list.

use yew::prelude::*;

use crate::explain::calls::{Change, Drawing, DrawnNode, Layout, Placed, Scale, Shape};

const LARGE: Scale =
    Scale { character: 7.9, padding: 14.0, node_height: 22.0, level: 36.0, gap: 8.0, dot: 14.0 };
const SMALL: Scale =
    Scale { character: 6.7, padding: 6.0, node_height: 14.0, level: 15.0, gap: 2.0, dot: 12.0 };

/// The most pixels that a tree takes in a row.
const ROW_WIDTH: f32 = 220.0;
const ROW_HEIGHT: f32 = 80.0;

/// Room for the outline of a node at the edge.
const MARGIN: f32 = 1.0;

pub fn fits_in_row(drawing: &Drawing) -> bool {
    drawing.shape == Shape::Tree && !drawing.is_cut && {
        let layout = Layout::new(drawing, SMALL);
        layout.width <= ROW_WIDTH && layout.nodes.iter().all(|node| node.y <= ROW_HEIGHT)
    }
}

/// For a row, which has the value's code as its text. Empty trees are left out.
pub fn small_tree(drawing: &Drawing) -> Html {
    tree(drawing, true)
}

pub fn picture(drawing: &Drawing) -> Html {
    let element = |node: &DrawnNode| html! { <span class={class(node)}>{&node.label}</span> };
    let (class, content) = match drawing.shape {
        Shape::List => ("drawn-list", drawing.nodes.iter().map(element).collect()),
        Shape::Tree => ("drawn", tree(drawing, false)),
    };
    html! { <div {class} role="img" aria-label={drawing.description()}>{content}</div> }
}

fn class(node: &DrawnNode) -> Option<&'static str> {
    node.change.map(|change| match change {
        Change::Lost => "drawn-lost",
        Change::New => "drawn-new",
    })
}

fn tree(drawing: &Drawing, is_small: bool) -> Html {
    let scale = if is_small { SMALL } else { LARGE };
    let layout = Layout::new(drawing, scale);
    let (mut edges, mut nodes, half) = (String::new(), Vec::new(), scale.node_height / 2.0);
    let (mut left, mut right, mut bottom) = (layout.width, 0.0_f32, 0.0_f32);
    let placed = drawing.nodes.iter().zip(&layout.nodes);
    for (node, &Placed { x, y, width, .. }) in placed.filter(|it| !(is_small && it.0.is_empty)) {
        // An empty tree hangs close under its parent, which saves the drawing half a level.
        let y = if node.is_empty { y - half } else { y };
        if let Some(parent) = node.parent.map(|parent| layout.nodes[parent]) {
            edges += &format!("M{} {}L{} {}", px(parent.x), px(parent.y), px(x), px(y));
        }
        (left, right) = (left.min(x - width / 2.0), right.max(x + width / 2.0));
        bottom = bottom.max(y + if node.is_empty { 3.0 } else { half });
        nodes.push(match node.is_empty {
            true => html! { <circle cx={px(x)} cy={px(y)} r="3" /> },
            false => html! {
                <g class={class(node)}>
                    <rect x={px(x - width / 2.0)} y={px(y - half)} width={px(width)}
                        height={px(2.0 * half)} rx={px(half * 0.6)} />
                    <text x={px(x)} y={px(y)} dy="0.35em">{&node.label}</text>
                </g>
            },
        });
    }
    let (width, height) = (px(right - left + 2.0 * MARGIN), px(bottom + 2.0 * MARGIN));
    let view = format!("{} {} {width} {height}", px(left - MARGIN), px(-MARGIN));
    html! {
        <svg class={classes!("drawn-tree", is_small.then_some("drawn-small"))} viewBox={view}
            {width} {height} aria-hidden="true">
            <path d={edges} />{for nodes}
        </svg>
    }
}

fn px(length: f32) -> String {
    (length.round() as i32).to_string()
}
