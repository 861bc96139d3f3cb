//! Any bytes, as a written trace: a refusal points into the text, and a wrong trace is told why.

#![no_main]

mod input;

use substep::practice::Check;

const STEPS: Option<u64> = Some(200);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((text, settings)) = input::read(bytes) else { return };
    match Check::new(&text, &settings, None).and_then(|check| check.max_steps(STEPS).finish()) {
        Ok(verdict) => {
            let lines = text.split(['\n', '\r']).count();
            assert!(verdict.line.is_none_or(|line| (1..=lines).contains(&line)));
            assert!(verdict.correct || !verdict.message.is_empty());
        }
        Err(error) => input::check_place(&error, &text),
    }
});
