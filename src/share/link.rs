//! A program with everything needed to show it again, and its two forms in an address.

use super::field::Field;
use super::{LinkError, Options, compact, percent};
use crate::limits;
use crate::semantics::Settings;

/// A readable fragment this short is kept, however well it would compress.
const SHORT_FRAGMENT: usize = 300;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pub source: String,
    pub settings: Settings,
    pub options: Options,
}

/// A link that was read, and the parameters in it that had to be ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Opened {
    pub link: Link,
    /// Whether it had a program at all. `#theme=dark` has none, and `#src=` has an empty one.
    pub has_source: bool,
    pub ignored: Vec<LinkError>,
}

impl Link {
    pub fn new(source: impl Into<String>) -> Link {
        Link { source: source.into(), ..Link::default() }
    }

    /// The name of every setting and option that suits any program: all but `Settings::CHOOSERS`.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Link::all_names().filter(|name| !Settings::CHOOSERS.contains(name))
    }

    /// The name of every setting and option.
    pub fn all_names() -> impl Iterator<Item = &'static str> {
        Settings::names().chain(Options::NAMES.iter().copied())
    }

    /// Sets a setting or an option by name.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), LinkError> {
        if Settings::has(name) {
            Ok(self.settings.set(name, value)?)
        } else {
            self.options.set(name, value)
        }
    }

    /// The value of a setting or an option, as `set` takes it.
    pub fn get(&self, name: &str) -> Option<String> {
        self.settings.get(name).or_else(|| self.options.get(name))
    }

    /// The same run on the full page: editable, and with every panel.
    pub fn in_full(&self) -> Link {
        let Options { embed, readonly, panels, .. } = Options::default();
        Link {
            options: Options { embed, readonly, panels, ..self.options.clone() },
            ..self.clone()
        }
    }

    /// The settings and options that are not at their default. One that is simply on has no value.
    pub fn parameters(&self) -> Vec<(&'static str, Option<String>)> {
        let changed = self.settings.changed().into_iter().chain(self.options.changed());
        let is_switch = |name| [Settings::words(name), Options::words(name)].contains(&bool::WORDS);
        changed.map(|(name, value)| (name, (!is_switch(name)).then_some(value))).collect()
    }

    /// What follows the `#`: the compact form if that is clearly shorter, else the readable one.
    pub fn fragment(&self) -> String {
        let readable = self.readable();
        if readable.len() <= SHORT_FRAGMENT {
            return readable;
        }
        let compact = self.compact();
        if compact.len() * 4 <= readable.len() * 3 { compact } else { readable }
    }

    pub fn readable(&self) -> String {
        let mut fragment = String::from("src=");
        percent::encode(&self.source, &mut fragment);
        fragment += &self.query();
        if fragment.ends_with('=') {
            fragment += "&step=0";
        }
        fragment
    }

    pub fn compact(&self) -> String {
        format!("z={}", compact::pack(&self.text()))
    }

    /// Whether `Link::read` would take it back.
    pub fn fits(&self) -> bool {
        self.text().len() <= limits::LINK_BYTES
    }

    /// Reads a fragment in either form, with or without its `#`. A later parameter wins, so
    /// `&embed` can be added to any link.
    pub fn read(fragment: &str) -> Result<Opened, LinkError> {
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        if fragment.len() > 3 * limits::LINK_BYTES {
            return Err(LinkError::Oversized);
        }
        let mut opened = Opened::default();
        let mut parameters = parameters(fragment).peekable();
        while let Some((name, value)) = parameters.next() {
            let value = percent::decode(value, parameters.peek().is_none())?;
            match name {
                "z" => opened.take_text(&compact::unpack(&value)?)?,
                "src" => opened.take_source(value),
                _ => opened.take(name, &value),
            }
        }
        if opened.link.source.len() > limits::LINK_BYTES {
            return Err(LinkError::Oversized);
        }
        Ok(opened)
    }

    /// A line of parameters, then the program as it is: what compact links and drafts hold.
    pub(super) fn text(&self) -> String {
        format!("{}\n{}", self.query().trim_start_matches('&'), self.source)
    }

    fn query(&self) -> String {
        let mut query = String::new();
        for (name, value) in self.parameters() {
            query.push('&');
            query += name;
            if let Some(value) = value {
                query.push('=');
                percent::encode(&value, &mut query);
            }
        }
        query
    }
}

fn parameters(query: &str) -> impl Iterator<Item = (&str, &str)> {
    // A link copied out of HTML source has `&amp;` between its parameters.
    let parts = query.split('&').map(|part| part.strip_prefix("amp;").unwrap_or(part));
    parts.filter(|part| !part.is_empty()).map(|part| part.split_once('=').unwrap_or((part, "")))
}

impl Opened {
    /// Undoes `Link::text`.
    pub(super) fn take_text(&mut self, text: &str) -> Result<(), LinkError> {
        let (query, source) = text.split_once('\n').ok_or(LinkError::Damaged)?;
        for (name, value) in parameters(query) {
            self.take(name, &percent::decode(value, false)?);
        }
        self.take_source(source.into());
        Ok(())
    }

    fn take_source(&mut self, source: String) {
        self.link.source = source;
        self.has_source = true;
    }

    /// Sets a parameter, or notes why it cannot be set.
    pub fn take(&mut self, name: &str, value: &str) {
        if let Err(error) = self.link.set(name, value)
            && self.ignored.len() < limits::LINK_COMPLAINTS
        {
            self.ignored.push(error);
        }
    }
}
