//! A template that moves back and forth does no more work than the limits allow.

use ruby_numeric::Limits;
use ruby_numeric::pack::{pack_within, unpack_within};

const SMALL: Limits = Limits::DEFAULT.with_max_text_bytes(100);
const TOO_BIG: &str = "string size too big";

#[test]
fn zeros_count_even_if_they_are_cut_off_again() {
    let pack = |template| pack_within(&[1.into()], template, SMALL).map_err(|it| it.to_string());
    assert_eq!(pack("x100"), Ok(vec![0; 100]));
    assert_eq!(pack("x50 @0 @50 X50"), Ok(vec![]));
    for template in ["x101", "@101", "C x100", "x100 C", "x50 @0 @51"] {
        assert_eq!(pack(template), Err(TOO_BIG.into()), "{template}");
    }
}

#[test]
fn bytes_count_if_they_are_read_again() {
    // Each `w` reads all of these, and finds no number.
    let unpack =
        |template: &str| unpack_within([0x81; 50], template, SMALL).map_err(|it| it.to_string());
    assert_eq!(unpack(&"w @0".repeat(3)), Ok(vec![]));
    assert_eq!(unpack(&"w @0".repeat(4)), Err(TOO_BIG.into()));
    assert_eq!(unpack(&"@50 @0".repeat(100)), Ok(vec![]));
}
