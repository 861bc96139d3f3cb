//! The bar between the source and the run, which shares the width between them.

use web_sys::HtmlElement;
use yew::prelude::*;

use crate::web::browser::dom;

// The source's share of the width, in percent.
const USUAL: f64 = 39.0;
const LEAST: f64 = 20.0;
const MOST: f64 = 60.0;
const PER_KEY: f64 = 2.0;

pub struct Splitter {
    share: f64,
    root: NodeRef,
}

impl Component for Splitter {
    type Message = f64;
    type Properties = ();

    fn create(_: &Context<Self>) -> Splitter {
        Splitter { share: USUAL, root: NodeRef::default() }
    }

    fn update(&mut self, _: &Context<Self>, share: f64) -> bool {
        self.share = share.clamp(LEAST, MOST);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (link, share) = (context.link(), self.share);
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let share = match event.key().as_str() {
                "ArrowLeft" => share - PER_KEY,
                "ArrowRight" => share + PER_KEY,
                "Home" => LEAST,
                "End" => MOST,
                "Enter" => USUAL,
                _ => return None,
            };
            dom::claim(&event);
            Some(share)
        });
        let onpointerdown = |event: PointerEvent| {
            // Otherwise the drag would select text.
            event.prevent_default();
            dom::closest(&event, ".splitter")
                .map(|bar| bar.set_pointer_capture(event.pointer_id()));
        };
        let onpointermove = link.batch_callback(|event: PointerEvent| {
            let bar = dom::closest(&event, ".splitter")?;
            let whole = bar.parent_element()?.get_bounding_client_rect();
            let share = 100.0 * (f64::from(event.client_x()) - whole.left()) / whole.width();
            bar.has_pointer_capture(event.pointer_id()).then_some(share)
        });
        html! {
            <div class="splitter" ref={&self.root} role="separator" tabindex="0"
                aria-label="Width of the program" aria-orientation="vertical"
                aria-valuemin={percent(LEAST)} aria-valuemax={percent(MOST)} aria-valuenow={percent(share)}
                {onkeydown} {onpointerdown} {onpointermove} ondblclick={link.callback(|_| USUAL)} />
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let columns = self.root.cast::<HtmlElement>().and_then(|bar| bar.parent_element());
        if let Some(columns) = columns.map(wasm_bindgen::JsCast::unchecked_into) {
            dom::set_property(&columns, "--_tenths", &percent(10.0 * self.share));
        }
    }
}

fn percent(share: f64) -> String {
    (share.round() as u32).to_string()
}
