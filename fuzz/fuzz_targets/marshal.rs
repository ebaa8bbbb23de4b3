//! Any bytes as Marshal data. What loads, dumps and loads again the same.
#![no_main]

use ruby_numeric::{HashKey, marshal};
use ruby_numeric_fuzz::LIMITS;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for start in [
        &b""[..],
        b"\x04\x08",
        b"\x04\x08U:\x0dRational",
        b"\x04\x08U:\x0cComplex[\x07U:\x0dRational",
    ] {
        if let Ok(number) = marshal::load_within([start, bytes].concat(), LIMITS) {
            assert_eq!(
                marshal::load(marshal::dump(&number)).map(HashKey::new),
                Ok(HashKey::new(number))
            );
        }
    }
});
