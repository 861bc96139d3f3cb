//! Markup that is built once and then skipped by Yew's comparison for as long as it is kept.

use std::rc::Rc;

use yew::prelude::*;
use yew::virtual_dom::Key;

#[derive(Clone, Properties)]
pub struct Memo {
    html: Rc<Html>,
}

impl Memo {
    pub fn new(html: Html) -> Memo {
        Memo { html: Rc::new(html) }
    }

    pub fn show(&self, key: impl Into<Key>) -> Html {
        let key = key.into();
        html! { <Show {key} ..self.clone() /> }
    }
}

impl PartialEq for Memo {
    fn eq(&self, other: &Memo) -> bool {
        Rc::ptr_eq(&self.html, &other.html)
    }
}

struct Show;

impl Component for Show {
    type Message = ();
    type Properties = Memo;

    fn create(_: &Context<Self>) -> Show {
        Show
    }

    fn view(&self, context: &Context<Self>) -> Html {
        Html::clone(&context.props().html)
    }
}
