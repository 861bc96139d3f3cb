//! A diagram as SVG. The page and the exported file have the same drawing, in different colours.

use super::diagram::{Column, Diagram};
use super::layout::{Arrow, LINE, Layout, PADDING};
use crate::explain::export::{Picture, escape, picture};

/// The colours of a file that stands alone. The page has its own in `environment.css`.
const STYLE: &str = "<style>rect.box{fill:#fff;stroke:#9096a3}.current>.box{stroke:#1d3aa8;stroke-width:2}\
.fold>.box{stroke-dasharray:4 3}.lit>.box{stroke:#b87900}.found{fill:#fff0c2}\
.small{font-size:11.5px;fill:#5d6474}.arrow{fill:none;stroke:#5d6474}.tip{fill:#5d6474;stroke:none}\
.captured{stroke-dasharray:4 3}.arrow.lit{stroke:#b87900;stroke-width:2}.lit>.tip{fill:#b87900}</style>\n";

impl Diagram {
    /// The elements inside an `<svg>` of the layout's size.
    pub fn drawing(&self, layout: &Layout) -> String {
        let mut svg = String::new();
        let text = |class: &str, x: i32, y: i32, text: &str| {
            format!("<text class=\"{class}\" x=\"{x}\" y=\"{}\">{}</text>", y + 4, escape(text))
        };
        let headings: &[_] = match layout.is_narrow {
            true => {
                &[(Column::Environments, "Environments"), (Column::Closures, "Closures, store")]
            }
            false => &[
                (Column::Environments, "Environments"),
                (Column::Closures, "Closures"),
                (Column::Store, "Store"),
            ],
        };
        for &(column, heading) in headings {
            svg += &text("small heading", layout.column(column).0, 9, heading);
        }
        if self.items.is_empty() {
            svg += &text("", layout.column(Column::Environments).0, 34, "{}");
        }
        for (item, place) in self.items.iter().zip(&layout.places) {
            let hook = match item.column {
                Column::Environments if item.is_fold() => "data-fold=\"\"".into(),
                Column::Environments => format!("data-environment=\"{}\"", item.key / 3),
                Column::Closures => format!("data-closure=\"{}\"", item.key / 3),
                Column::Store => format!("data-location=\"{}\"", item.title),
            };
            let class =
                [(item.is_current, "current "), (item.is_lit, "lit "), (item.is_fold(), "fold")];
            let class: String = class.iter().filter(|it| it.0).map(|it| it.1).collect();
            let rect = |class: &str, inset: i32, y: i32, height: i32| {
                let (x, width) = (place.x + inset, place.width - 2 * inset);
                format!(
                    "<rect class=\"{class}\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"6\"/>"
                )
            };
            svg +=
                &format!("\n<g class=\"{class}\" {hook}>{}", rect("box", 0, place.y, place.height));
            svg += &text("small", place.x + PADDING, place.title_y(), &place.title);
            for (number, (row, lines)) in item.rows.iter().zip(&place.rows).enumerate() {
                let y = place.row_y(number);
                if row.is_lit {
                    svg += &rect("found", 3, y - LINE / 2, LINE * lines.len() as i32);
                }
                for (y, line) in (y..).step_by(LINE as usize).zip(lines) {
                    svg +=
                        &text(if row.is_note { "small" } else { "" }, place.x + PADDING, y, line);
                }
            }
            svg += "</g>";
        }
        layout.arrows.iter().fold(svg, |svg, it| svg + &arrow(it))
    }

    /// A file that stands alone, with the text equivalent as its description.
    pub fn picture(&self) -> Picture {
        let layout = Layout::new(self, false, &Layout::default());
        let (size, body) = ([layout.width as usize, layout.height as usize], self.drawing(&layout));
        picture("Environments", &self.text().join("\n"), size, 13, &[STYLE, &body, "\n"].concat())
    }
}

fn arrow(Arrow { points, is_lit, is_captured }: &Arrow) -> String {
    let mut path = String::new();
    for (command, (x, y)) in ["M", "L", "C", " ", " ", "L"].iter().zip(points) {
        path += &format!("{command}{x} {y}");
    }
    // The last stretch is level or upright, and the tip points along it.
    let ((x, y), before) = (points[5], points[4]);
    let (dx, dy) = ((x - before.0).signum(), (y - before.1).signum());
    format!(
        "\n<g class=\"arrow{}{}\"><path d=\"{path}\"/><path class=\"tip\" d=\"M{x} {y}l{} {}l{} {}z\"/></g>",
        if *is_lit { " lit" } else { "" },
        if *is_captured { " captured" } else { "" },
        4 * dy - 8 * dx,
        4 * dx - 8 * dy,
        -8 * dy,
        -8 * dx,
    )
}
