//! The bar that chooses a generated exercise.

use yew::prelude::*;

use crate::practice::{DIFFICULTIES, exercise, topics};
use crate::session::Action;
use crate::share::{Link, Mode, Options};
use crate::web::handle::SessionHandle;
use crate::web::widgets::{block, button, select, span};

/// Seeds that the page draws are short enough to read out to a class.
const SEEDS: f64 = 9_999.0;

pub fn exercises(handle: &SessionHandle) -> Html {
    let Options { topic, difficulty, seed, readonly, .. } = handle.options();
    let chosen = topics().find(|(word, _)| word == topic);
    let number = chosen.map(|_| span("soft seed", format!("No. {}", seed.unwrap_or(1)).into()));
    if *readonly {
        let title = chosen.map(|chosen| span("topic", chosen.1.into()));
        return title
            .map(|title| block("exercises", [title].into_iter().chain(number)))
            .unwrap_or_default();
    }
    let own = chosen.is_none().then_some(("", "Choose a topic"));
    let topics: Vec<_> = own.into_iter().chain(topics()).collect();
    let levels: Vec<_> = ["1", "2", "3"].into_iter().zip(DIFFICULTIES).collect();
    let level = difficulty.unwrap_or(1);
    let on_topic = load(handle, move |topic, _| (topic, level));
    let on_level =
        load(handle, |level, link| (link.options.topic.clone(), level.parse().unwrap_or(1)));
    let mut parts = vec![select("Topic", &topics, chosen.map_or("", |chosen| chosen.0), on_topic)];
    match chosen {
        Some(_) => parts.extend([
            select("Difficulty", &levels, &level.to_string(), on_level),
            button("New exercise", another(handle)),
        ]),
        None => parts
            .push(span("soft", "for a ready-made exercise, or practise on this program.".into())),
    }
    block("exercises", parts.into_iter().chain(number))
}

/// Loads another exercise like the current one.
pub fn another(handle: &SessionHandle) -> Callback<MouseEvent> {
    let same = |_, link: &Link| (link.options.topic.clone(), link.options.difficulty.unwrap_or(1));
    load(handle, same).reform(|_| String::new())
}

/// `choose` gives the topic and the difficulty, from a control's value and the current link.
fn load(
    handle: &SessionHandle,
    choose: impl Fn(String, &Link) -> (String, u64) + 'static,
) -> Callback<String> {
    let handle = handle.clone();
    Callback::from(move |value| {
        let (topic, difficulty) = choose(value, &handle.session.link);
        load_new(&handle, topic, difficulty);
    })
}

fn load_new(handle: &SessionHandle, topic: String, difficulty: u64) {
    let (old, difficulty) = (&handle.session.link, Some(difficulty));
    let seeds = std::iter::repeat_with(|| Some(1 + (js_sys::Math::random() * SEEDS) as u64));
    let mut programs = seeds.map_while(|seed| Some((seed, exercise(&topic, difficulty, seed)?)));
    let Some((seed, source)) = programs.find(|(_, source)| *source != old.source) else { return };
    let options = Options { mode: Mode::Practice, topic, difficulty, seed, ..Options::default() };
    handle.send.emit(Action::Load(Link { source, options, settings: Default::default() }));
}
