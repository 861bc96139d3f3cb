//! The text of each snippet. The browser tests paste them into pages.

use substep::share::{Link, Panel, Snippet};

const BASE: &str = "https://example.edu/substep/";

fn link(fragment: &str) -> Link {
    Link::read(fragment).unwrap().link
}

#[test]
fn an_iframe_has_a_title_and_the_compact_layout() {
    assert_eq!(
        Snippet::Iframe.write(&link("src=\"<\"&step=1"), BASE),
        "<iframe src=\"https://example.edu/substep/#src=%22%3C%22&step=1&embed\" \
         title=\"Substep: &quot;&lt;&quot;\" width=\"100%\" height=\"420\" frameborder=\"0\" \
         allow=\"clipboard-write\"></iframe>"
    );
}

#[test]
fn an_element_has_attributes_and_no_blank_line() {
    assert_eq!(
        Snippet::Element.write(&link("src=1 <\n\n2&lang=core&readonly&embed"), BASE),
        "<script type=\"module\" src=\"https://example.edu/substep/substep.js\"></script>\n\
         <substep-stepper language=\"core\" readonly>\n1 &lt;&#10;\n2\n</substep-stepper>"
    );
}

#[test]
fn a_markdown_fence_is_longer_than_any_in_the_program() {
    assert_eq!(
        Snippet::Markdown.write(&link("src=\"```\""), BASE),
        "````ocaml\n\"```\"\n````\n\n\
         [Step through it in Substep](https://example.edu/substep/#src=%22%60%60%60%22)"
    );
}

#[test]
fn the_script_is_beside_the_page_however_its_address_is_written() {
    for end in ["", "/", "/index.html", "/?course=1#src=2"] {
        let snippet = Snippet::Element.write(&link("src=1"), &format!("https://a.edu/s{end}"));
        assert!(snippet.contains("src=\"https://a.edu/s/substep.js\""), "{snippet}");
    }
}

#[test]
fn an_address_cannot_end_a_markdown_link_or_an_attribute() {
    assert_eq!(
        Snippet::Link.write(&link("src=1"), "https://a.edu/my \"course\" (2)/"),
        "https://a.edu/my%20%22course%22%20%282%29/#src=1"
    );
}

#[test]
fn panels_are_named_only_when_they_differ_from_the_layouts_own() {
    let mut link = link("src=1&embed");
    link.options.show(Panel::Tree, true);
    assert_eq!(
        link.readable(),
        "src=1&panels=editor,controls,trace,explanation,tree,definitions&embed"
    );
    link.options.show(Panel::Tree, false);
    assert_eq!(link.readable(), "src=1&embed");
}
