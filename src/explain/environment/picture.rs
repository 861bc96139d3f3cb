//! A diagram as SVG. The page and the exported file have the same drawing, in different colours.

use super::diagram::{Column, Diagram};
use super::layout::{Arrow, LINE, Layout, PADDING};
use crate::explain::export::{Picture, escape, picture};

/// The colours of a file that stands alone. On the page, `environment.css` overrides them.
const SOFT: &str = "#5d6474";
const LIT: &str = "#b87900";
const DASHED: &str = " stroke-dasharray=\"4 3\"";

impl Diagram {
    /// The elements inside an `<svg>` of the layout's size.
    pub fn drawing(&self, layout: &Layout) -> String {
        let mut svg = String::new();
        let text = |class: &str, x: i32, y: i32, text: &str| {
            let paint = if class.is_empty() {
                String::new()
            } else {
                format!(" class=\"{class}\" font-size=\"11.5\" fill=\"{SOFT}\"")
            };
            format!("<text{paint} x=\"{x}\" y=\"{}\">{}</text>", y + 4, escape(text))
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
            let rect = |paint: &str, inset: i32, y: i32, height: i32| {
                let (x, width) = (place.x + inset, place.width - 2 * inset);
                format!(
                    "<rect {paint} x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"6\"/>"
                )
            };
            let (edge, weight) = match (item.is_current, item.is_lit) {
                (true, _) => ("#1d3aa8", 2),
                (false, true) => (LIT, 1),
                (false, false) => ("#9096a3", 1),
            };
            let dashes = if item.is_fold() { DASHED } else { "" };
            let paint = format!(
                "class=\"box\" fill=\"#fff\" stroke=\"{edge}\" stroke-width=\"{weight}\"{dashes}"
            );
            svg += &format!(
                "\n<g class=\"{class}\" {hook}>{}",
                rect(&paint, 0, place.y, place.height)
            );
            svg += &text("small", place.x + PADDING, place.title_y(), &place.title);
            for (number, (row, lines)) in item.rows.iter().zip(&place.rows).enumerate() {
                let y = place.row_y(number);
                if row.is_lit {
                    svg += &rect(
                        "class=\"found\" fill=\"#fff0c2\"",
                        3,
                        y - LINE / 2,
                        LINE * lines.len() as i32,
                    );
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
        picture("Environments", &self.text().join("\n"), size, 13, &(body + "\n"))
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
    let (class, colour, weight) = if *is_lit { ("arrow lit", LIT, 2) } else { ("arrow", SOFT, 1) };
    format!(
        "\n<g class=\"{class}\" stroke=\"{colour}\" stroke-width=\"{weight}\"><path fill=\"none\"{} d=\"{path}\"/>\
         <path class=\"tip\" fill=\"{colour}\" stroke=\"none\" d=\"M{x} {y}l{} {}l{} {}z\"/></g>",
        if *is_captured { DASHED } else { "" },
        4 * dy - 8 * dx,
        4 * dx - 8 * dy,
        -8 * dy,
        -8 * dx,
    )
}
