//! The usual text of a number, which is read in one pass. Any other goes to the grammar of its class.

/// A minus sign at most, and then up to 18 bytes: decimal digits, with at most one point between them.
pub(crate) struct PlainDecimal {
    pub(crate) is_negative: bool,
    pub(crate) digits: i64,
    /// How many of the digits follow the point.
    pub(crate) places: usize,
}

impl PlainDecimal {
    #[inline]
    pub(crate) fn read(text: &[u8]) -> Option<Self> {
        let (is_negative, text) = without_minus(text);
        if cfg!(for_size) || !(1..=18).contains(&text.len()) {
            return None;
        }
        let (mut digits, mut places) = (0, 0);
        for (index, &byte) in text.iter().enumerate() {
            let after = text.len() - index - 1;
            match byte {
                b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
                b'.' if places == 0 && index > 0 && after > 0 => places = after,
                _ => return None,
            }
        }
        Some(Self { is_negative, digits, places })
    }

    #[inline]
    pub(crate) fn signed_digits(&self) -> i64 {
        if self.is_negative { -self.digits } else { self.digits }
    }
}

/// A minus sign at most, and then digits that surely fit a word. They do not start with 0, as a prefix does.
#[inline]
pub(super) fn plain_integer(text: &[u8], radix: u32) -> Option<i64> {
    let (is_negative, text) = without_minus(text);
    // 36^12 is under 2^63.
    if cfg!(for_size) || *text.first()? == b'0' || text.len() > if radix <= 10 { 18 } else { 12 } {
        return None;
    }
    let append = |size: i64, &byte: &u8| {
        Some(size * i64::from(radix) + i64::from(char::from(byte).to_digit(radix)?))
    };
    text.iter().try_fold(0, append).map(|size| if is_negative { -size } else { size })
}

#[inline]
fn without_minus(text: &[u8]) -> (bool, &[u8]) {
    text.strip_prefix(b"-").map_or((false, text), |rest| (true, rest))
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::String;

    use super::super::{float, integer, rational, to_f, to_i, to_r};

    /// A leading space keeps text from the shortcuts, and means nothing to the grammars.
    #[test]
    fn the_shortcuts_read_what_the_grammars_do() {
        let random = &mut fastrand::Rng::with_seed(11);
        for _ in 0..20_000 {
            let alphabet =
                ["0123456789", "0123456789", "99999.", "001789-.", "019afxz"][random.usize(..5)];
            let (sign, length) = (["", "-"][random.usize(..2)], random.usize(1..21));
            let pick = |_| char::from(alphabet.as_bytes()[random.usize(..alphabet.len())]);
            let text = format!("{sign}{}", (0..length).map(pick).collect::<String>());
            let spaced = format!(" {text}");
            for radix in [0, 2, -8, 10, 16, 36] {
                assert_eq!(
                    integer(&text, radix).ok(),
                    integer(&spaced, radix).ok(),
                    "{text} in {radix}"
                );
            }
            let bits = |text| float(text).ok().map(|float| float.0.to_bits());
            assert_eq!(bits(&text), bits(&spaced), "{text}");
            let lenient =
                |text| (to_i(text, 10), to_i(text, 16), to_f(text).0.to_bits(), to_r(text).ok());
            assert_eq!(lenient(&text), lenient(&spaced), "{text}");
            assert_eq!(rational(&text).ok(), rational(&spaced).ok(), "{text}");
        }
    }
}
