//! How environments and closures are written: `{x:1, y:2}` and `(| fun x -> e, env |)`.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::explain::{Code, Look, Piece};
use crate::semantics::environment::value_in;
use crate::syntax::print::whole_up_to;
use crate::syntax::{Closure, Env, Name, Term};

/// An environment of more frames than this gets a letter without being looked through.
const FRAMES: u32 = 200;

/// Writes values, and gives a letter to each environment that is too long to write out.
pub(super) struct Writer {
    is_dynamic: bool,
    /// Characters of an environment that are written out.
    room: usize,
    lettered: RefCell<Vec<Env>>,
    /// The place of each in `lettered`, by its serial number.
    letters: RefCell<HashMap<usize, usize>>,
}

/// One try at writing an environment out. Running out of room also bounds the recursion.
struct Attempt {
    room: usize,
    /// The environments of the closures that are being written.
    inside: Vec<u64>,
}

impl Writer {
    pub fn new(is_dynamic: bool, room: usize) -> Writer {
        Writer { is_dynamic, room, lettered: RefCell::default(), letters: RefCell::default() }
    }

    pub fn value(&self, value: &Term, look: Look) -> String {
        let mut closure = |it: &Closure| {
            let env = self.env_inside(&it.env, look, vec![it.env.serial()]);
            Some(bracketed(&self.value(&it.code, look), &env))
        };
        with_closures(value, look, &mut closure).unwrap_or_default()
    }

    pub fn env(&self, env: &Env, look: Look) -> String {
        self.env_inside(env, look, Vec::new())
    }

    fn env_inside(&self, env: &Env, look: Look, inside: Vec<u64>) -> String {
        let mut attempt = Attempt { room: self.room, inside };
        self.spell(env, look, &mut attempt).filter(|text| text.len() <= self.room).unwrap_or_else(
            || {
                let mut lettered = self.lettered.borrow_mut();
                self.letters.borrow_mut().insert(env.serial() as usize, lettered.len());
                lettered.push(env.clone());
                letter(lettered.len() - 1)
            },
        )
    }

    /// What each letter stands for, as `E2 = E1[x -> 3]`. Writing one may bring in more.
    pub fn key(&self, look: Look, most: usize) -> Vec<String> {
        let mut key = Vec::new();
        while let Some(env) = { self.lettered.borrow().get(key.len()).cloned() } {
            let Some(frame) = env.frame().filter(|_| key.len() < most) else {
                key.push("…".into());
                break;
            };
            let value = |value: &Term| parenthesised(value, self.value(value, look));
            let parent = self.env(&frame.parent, look);
            let written = if parent.starts_with('{') {
                braced(
                    self.bindings(&env)
                        .iter()
                        .map(|it| format!("{}:{}", it.0, value(&it.1)))
                        .collect(),
                )
            } else {
                let binding = |(name, _): &(Name, Term)| {
                    Some(format!("[{name} -> {}]", value(&value_in(&env, *name, self.is_dynamic)?)))
                };
                parent + &frame.bindings.iter().filter_map(binding).collect::<String>()
            };
            key.push(format!("{} = {written}", letter(key.len())));
        }
        key
    }

    fn spell(&self, env: &Env, look: Look, attempt: &mut Attempt) -> Option<String> {
        if let Some(&number) = self.letters.borrow().get(&(env.serial() as usize)) {
            return Some(letter(number));
        }
        let mut written = Vec::new();
        for (name, value) in (env.depth() <= FRAMES).then(|| self.bindings(env))? {
            // No node takes less than a character in two.
            attempt.room = attempt.room.checked_sub(2 + value.size() / 2)?;
            let text = with_closures(&value, look, &mut |closure| {
                if let Some(name) =
                    closure.name.filter(|_| attempt.inside.contains(&closure.env.serial()))
                {
                    return Some(name.to_string());
                }
                attempt.room = attempt.room.checked_sub(6 + closure.code.size() / 2)?;
                attempt.inside.push(closure.env.serial());
                let env = self.spell(&closure.env, look, attempt)?;
                attempt.inside.pop();
                Some(bracketed(&with_closures(&closure.code, look, &mut |_| None)?, &env))
            })?;
            written.push(format!("{name}:{}", parenthesised(&value, text)));
        }
        Some(braced(written))
    }

    /// A new name goes last, and a name that is bound again keeps its place.
    fn bindings(&self, env: &Env) -> Vec<(Name, Term)> {
        let frames: Vec<_> = env.frames().collect();
        let mut bindings: Vec<(Name, Term)> = Vec::new();
        for &(name, _) in frames.iter().rev().flat_map(|frame| &frame.bindings).take(2 * self.room)
        {
            if !bindings.iter().any(|(known, _)| *known == name) {
                bindings.extend(
                    value_in(&env.holder(name), name, self.is_dynamic).map(|it| (name, it)),
                );
            }
        }
        bindings
    }
}

/// A term's text, with each closure as `write` has it.
pub(super) fn with_closures(
    term: &Term,
    look: Look,
    write: &mut dyn FnMut(&Closure) -> Option<String>,
) -> Option<String> {
    let budget = whole_up_to(look.budget, term.size()).min(look.budget);
    let code = Code::new(term, Look { budget, width: None, abbreviate: false, ..look });
    let (mut text, mut closure) = (String::new(), None);
    for piece in code.pieces() {
        match piece {
            Piece::Open(id) => closure = code.term(id).as_closure().filter(|_| !code.is_fold(id)),
            Piece::Text(_, piece) => match closure.take() {
                Some(closure) => text += &write(closure)?,
                None => text += piece,
            },
            Piece::Close => closure = None,
        }
    }
    Some(text)
}

fn letter(number: usize) -> String {
    format!("E{}", number + 1)
}

fn bracketed(code: &str, env: &str) -> String {
    format!("(| {code}, {env} |)")
}

fn braced(bindings: Vec<String>) -> String {
    format!("{{{}}}", bindings.join(", "))
}

/// A bare `fun` would seem to take in the bindings after it.
fn parenthesised(value: &Term, text: String) -> String {
    let is_open = value.as_closure().is_none() && value.size() > 1 && !value.form().is_data();
    if is_open { format!("({text})") } else { text }
}
