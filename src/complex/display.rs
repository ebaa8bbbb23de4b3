//! Text.

use alloc::format;
use alloc::string::String;
use core::fmt;

use super::Complex;
use crate::integer::pad_number;
use crate::{Real, Sign};

/// Joins the texts of the real part and of the imaginary part's absolute value.
pub(crate) fn join_parts(real: &str, sign: Sign, size: &str) -> String {
    let sign = if sign == Sign::Minus { '-' } else { '+' };
    let star = if size.ends_with(|last: char| last.is_ascii_digit()) { "" } else { "*" };
    format!("{real}{sign}{size}{star}i")
}

impl Complex {
    fn text(&self, show: impl Fn(&Real) -> String) -> String {
        let sign = if self.0.im.as_ref().has_minus_sign() { Sign::Minus } else { Sign::Plus };
        join_parts(&show(&self.0.re), sign, &show(&self.0.im.abs()))
    }
}

/// Ruby's `to_s`. A precision applies to each part.
impl fmt::Display for Complex {
    #[doc(alias("to_s"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match f.precision() {
            Some(places) => self.text(|part| format!("{part:.places$}")),
            None => self.text(|part| format!("{part}")),
        };
        pad_number(f, "", &text)
    }
}

/// Ruby's `inspect`.
impl fmt::Debug for Complex {
    #[doc(alias("inspect"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "", &format!("({})", self.text(|part| format!("{part:?}"))))
    }
}
