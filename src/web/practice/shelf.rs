//! Where a student's work waits: in storage, and in memory for a browser that refuses storage.

use std::cell::RefCell;

use crate::practice::fingerprint;
use crate::share::Link;
use crate::web::browser::host;

thread_local! {
    static UNSTORED: RefCell<Vec<(String, String)>> = RefCell::default();
}

/// The name in storage of one kind of work on a program.
pub fn key(kind: &str, link: &Link) -> String {
    format!("substep.{kind}.{}", fingerprint(&link.source, &link.settings))
}

pub fn take(key: &str) -> Option<String> {
    let unstored = UNSTORED.with_borrow(|all| all.iter().find(|entry| entry.0 == key).cloned());
    unstored.map(|entry| entry.1).or_else(|| host::stored(key))
}

pub fn put(key: &str, value: String) {
    UNSTORED.with_borrow_mut(|all| {
        all.retain(|entry| entry.0 != key);
        if !host::store(key, &value) {
            all.push((key.into(), value));
        }
    });
}
