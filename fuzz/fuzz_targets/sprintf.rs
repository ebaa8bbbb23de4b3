//! Any format string, with any numbers.
#![no_main]

use ruby_numeric::text;
use ruby_numeric_fuzz::{AnyReal, LIMITS};

libfuzzer_sys::fuzz_target!(|input: ([AnyReal; 3], &str)| {
    let (arguments, format) = (input.0.each_ref().map(AnyReal::value), input.1);
    if let Ok(text) = text::sprintf_within(format, &arguments, LIMITS) {
        assert!(text.len() <= LIMITS.max_text_bytes());
        assert!(text.starts_with(format.split('%').next().unwrap()));
    }
});
