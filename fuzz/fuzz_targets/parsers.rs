//! Every parser, on any bytes. What a strict one accepts, its lenient twin reads the same.
#![no_main]

use ruby_numeric::{HashKey, text};
use ruby_numeric_fuzz::LIMITS;

libfuzzer_sys::fuzz_target!(|input: (i8, &[u8])| {
    let (radix, bytes) = (i32::from(input.0), input.1);

    let lenient = text::to_i_within(bytes, radix, LIMITS);
    if let (Ok(strict), 0..) = (text::integer_within(bytes, radix, LIMITS), radix) {
        assert_eq!(lenient, Ok(strict));
    }
    let _ = (text::hex(bytes), text::oct(bytes));

    let lenient = text::to_f(bytes);
    if let Ok(strict) = text::float(bytes) {
        let is_hexadecimal = bytes.iter().any(|byte| b"xX".contains(byte));
        assert!(is_hexadecimal || strict == lenient);
    }
    let lenient = text::to_r_within(bytes, LIMITS);
    if let Ok(strict) = text::rational_within(bytes, LIMITS) {
        assert_eq!(lenient, Ok(strict));
    }
    let lenient = text::to_c_within(bytes, LIMITS);
    if let Ok(strict) = text::complex_within(bytes, LIMITS) {
        assert_eq!(lenient.map(HashKey::new), Ok(HashKey::new(strict)));
    }
    if let Ok(ruby_numeric::Number::Integer(value)) = text::literal(bytes) {
        assert_eq!(text::integer(bytes, 0), Ok(value));
    }
});
