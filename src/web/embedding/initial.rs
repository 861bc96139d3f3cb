//! What a stepper shows when it is given a link: the link's program, the draft, or an example.

use super::{breakpoints, drafts};
use crate::session::{Action, Notice, examples};
use crate::share::{Link, Opened};
use crate::web::handle::Host;

pub struct InitialState {
    pub link: Link,
    /// What follows the opening of the link: its notices, and the breakpoints that were saved.
    pub actions: Vec<Action>,
}

/// Only a full page has a draft. An embed must look the same to every student.
pub fn has_draft(host: Host, link: &Link) -> bool {
    host == Host::Page && !link.options.embed
}

/// `source`, if given, takes the place of any program in the fragment.
pub fn initial_state(host: Host, fragment: &str, source: Option<String>) -> InitialState {
    let Opened { mut link, has_source, ignored } = Link::read(fragment).unwrap_or_else(|error| {
        // A broken embed shows no program, since readers would take an example for the author's.
        let mut link = Link::default();
        link.options.embed = host != Host::Page;
        Opened { has_source: link.options.embed, link, ignored: vec![error] }
    });
    let has_draft = has_draft(host, &link);
    match source {
        Some(source) => link.source = source,
        // The session generates the program of an exercise.
        None if has_source || !link.options.topic.is_empty() => {}
        None => {
            let given = link.parameters();
            link = has_draft.then(drafts::latest).flatten().unwrap_or_else(examples::opening);
            for (name, value) in given {
                // This cannot fail, since each value came from a valid link.
                let _ = link.set(name, value.as_deref().unwrap_or("on"));
            }
        }
    }
    let offer = (has_draft && !link.options.readonly).then(|| drafts::offer(&link)).flatten();
    let notices = ignored.iter().map(Notice::new).chain(offer).map(Action::Notify);
    let breakpoints = breakpoints::saved(&link.source);
    InitialState { actions: notices.chain(breakpoints).collect(), link }
}
