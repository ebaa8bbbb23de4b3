//! Reading the Floats that `stand_ins/float.rb` writes, such as `@@float(11 -1)` for 0.75.

/// Puts what CRuby's `inspect` gives in place of each.
pub(super) fn with_floats_inspected(text: &str) -> String {
    let mut pieces = text.split("@@float(");
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |done, piece| {
        let float = piece.split_once(')').and_then(|(bits, rest)| Some((value_of(bits)?, rest)));
        match float {
            Some((value, rest)) => done + &inspect(value) + rest,
            None => done + "@@float(" + piece,
        }
    })
}

/// The first bit has the weight of two to the exponent.
fn value_of(text: &str) -> Option<f64> {
    let (bits, exponent) = text.split_once(' ')?;
    let exponent: i16 = exponent.parse().ok()?;
    let add_bit = |rest: f64, bit: char| Some(f64::from(bit.to_digit(2)?) + rest / 2.0);
    let significand = bits.chars().rev().try_fold(0.0, add_bit)?;
    // `powi` promises no exact answer.
    let step = if exponent < 0 { 0.5 } else { 2.0 };
    let value = (0..exponent.unsigned_abs()).fold(significand, |value, _| value * step);
    (value > 0.0 && value.is_finite()).then_some(value)
}

/// `Float#to_s` of a positive number. The suite builds without ruby-numeric, so it cannot ask that.
fn inspect(value: f64) -> String {
    // Between two shortest spellings `std` takes the greater, where Ruby and zmij take the even one.
    let mut buffer = zmij::Buffer::new();
    let shortest = buffer.format_finite(value);
    let (decimal, scale) = shortest.split_once('e').unwrap_or((shortest, "0"));
    let (whole, fraction) = decimal.split_once('.').unwrap_or((decimal, ""));
    let padded = format!("{whole}{fraction}");
    let digits = padded.trim_matches('0');
    let leading_zeros = padded.len() - padded.trim_start_matches('0').len();
    let scale: i32 = scale.parse().expect("zmij writes an integer there");
    let exponent = scale + whole.len() as i32 - leading_zeros as i32 - 1;
    if (-4..15).contains(&exponent) || exponent == 15 && digits.len() > 16 {
        return shortest.into();
    }
    let (first, rest) = digits.split_at(1);
    format!("{first}.{rest:0<1}e{exponent:+03}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_become_digits_wherever_they_stand() {
        assert_eq!(
            with_floats_inspected("[@@float(11 -1), (-@@float(1 -1074)+@@float(1 1023)i)]"),
            "[0.75, (-5.0e-324+8.98846567431158e+307i)]"
        );
    }

    #[test]
    fn anything_else_is_left_alone() {
        for text in ["@@float(", "@@float(12 0)", "@@float( 0)", "@@float(1 1024)", "@@float(1)"] {
            assert_eq!(with_floats_inspected(text), text);
        }
    }

    #[test]
    #[cfg(feature = "library")]
    fn the_digits_are_those_of_the_library() {
        let mut random = fastrand::Rng::with_seed(1);
        let any = (0..20_000).map(|_| f64::from_bits(random.u64(1..f64::INFINITY.to_bits())));
        let powers = (-8..24).map(|exponent| format!("1e{exponent}").parse::<f64>().unwrap());
        let near_powers =
            powers.flat_map(|it| (it.to_bits() - 50..it.to_bits() + 50).map(f64::from_bits));
        for value in any.chain(near_powers) {
            assert_eq!(inspect(value), ruby_numeric::Real::from(value).to_string());
        }
    }
}
