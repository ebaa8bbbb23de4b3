//! C's `pow`, with the whole powers of ten that Ruby has on 64-bit Linux.
//!
//! Programs scale by `10.0 ** -5` and expect `1.0e-05`. Other libraries than glibc may miss that by a digit.

use super::quotient::nearest_quotient;
use super::round::EXACT_POWERS_OF_TEN;
use crate::{Integer, c_math};

/// There `pow` is the reference itself. On 32-bit x86 glibc has another.
const IS_REFERENCE: bool = c_math::IS_GLIBC && cfg!(target_pointer_width = "64");

/// glibc's `pow` gives the nearest float for all but these two powers, which are at a tie or just under one.
/// It takes the float above: `10.0 ** 23` is 1.0000000000000001e+23, and not `1e23`.
const ROUNDED_UP: [i32; 2] = [23, 210];

#[cfg_attr(not(compact), inline(always))]
pub(crate) fn float_pow(base: f64, exponent: f64) -> f64 {
    let own = (!IS_REFERENCE && base.abs() == 10.0).then(|| whole_power_of_ten(base, exponent));
    own.flatten().unwrap_or_else(|| c_math::pow(base, exponent))
}

/// Of 10 or -10. `None` for a fraction, and where the power is so far out of range that all libraries agree.
fn whole_power_of_ten(base: f64, exponent: f64) -> Option<f64> {
    let whole = Some(exponent as i32)
        .filter(|&it| f64::from(it) == exponent && (-325..=309).contains(&it))?;
    let magnitude = match EXACT_POWERS_OF_TEN.get(whole.unsigned_abs() as usize) {
        Some(power) if whole < 0 => 1.0 / power,
        Some(&power) => power,
        None => {
            let [above, below] =
                [whole, -whole].map(|tens| Integer::power_of_ten(tens.max(0) as u64));
            let nearest = nearest_quotient(&above, &below);
            f64::from_bits(nearest.to_bits() + u64::from(ROUNDED_UP.contains(&whole)))
        }
    };
    Some(if whole % 2 == 0 { magnitude } else { magnitude.copysign(base) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_whole_power_of_ten_is_rubys() {
        for line in include_str!("../../tests/fixtures/powers_of_ten.tsv").lines() {
            let columns = line.split('\t').map(|number| number.parse().unwrap());
            let [exponent, of_ten, of_minus_ten]: [f64; 3] =
                columns.collect::<alloc::vec::Vec<_>>().try_into().unwrap();
            for (base, rubys) in [(10.0, of_ten), (-10.0, of_minus_ten)] {
                let own = whole_power_of_ten(base, exponent);
                assert_eq!(own.map(f64::to_bits), Some(rubys.to_bits()), "{base} ** {exponent}");
                // Without FMA, glibc rounds one more power up, and so does a Ruby on that processor.
                if !IS_REFERENCE || exponent != 126.0 {
                    assert_eq!(
                        float_pow(base, exponent).to_bits(),
                        rubys.to_bits(),
                        "{base} ** {exponent}"
                    );
                }
            }
        }
    }

    #[test]
    fn any_other_exponent_is_left_to_the_library() {
        for exponent in [0.5, -22.5, 310.0, -326.0, 4e9, -4e9, f64::INFINITY, f64::NAN] {
            assert_eq!(whole_power_of_ten(10.0, exponent), None, "{exponent}");
        }
    }
}
