//! The laws of floor, ceil, truncate and round.
#![no_main]

#[path = "../../tests/properties/rounding_laws.rs"]
mod rounding_laws;

use std::mem::discriminant;

use ruby_numeric_fuzz::AnyReal;

libfuzzer_sys::fuzz_target!(|input: (AnyReal, AnyReal, i16)| {
    let (x, other, digits) = (input.0.value(), input.1.value(), i32::from(input.2 % 340));
    let other =
        if other.is_finite() && discriminant(&x) == discriminant(&other) { other } else { -&x };
    if x.is_finite() {
        rounding_laws::check(&x, &other, digits);
    }
});
