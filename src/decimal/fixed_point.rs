//! Exponentials and logarithms of numbers near 1, in binary fixed point.
//!
//! The three methods here (bit-burst, binary splitting, and Newton's iteration for the logarithm) are all
//! in Brent and Zimmermann's *Modern Computer Arithmetic*.

use core::ops::Range;

use crate::Integer;
use crate::interrupt::{Interrupted, Meter, Work};

type Fixed = Result<Integer, Interrupted>;

/// Numbers are Integers in units of `2^-bits`. Results are off by a few hundred units at most.
#[derive(Clone, Copy)]
pub(super) struct FixedPoint<'a> {
    pub(super) bits: u64,
    pub(super) meter: &'a Meter<'a>,
}

impl FixedPoint<'_> {
    pub(super) fn one(self) -> Integer {
        Integer::ONE.shifted_left(self.bits)
    }

    fn multiply(self, a: &Integer, b: &Integer) -> Fixed {
        Ok(a.metered_product(b, self.meter)?.shifted_right(self.bits))
    }

    /// For `x` within ±4, by Brent's "bit-burst" method. The bits of `x` are taken in pieces, each
    /// twice as long as the last and so twice as far behind the point. A piece's series then has half
    /// as many terms of twice the length, and each is summed in about the time of one long product.
    pub(super) fn exp(self, x: &Integer) -> Fixed {
        // Each step may be brief, and a lent meter adds nothing up.
        let pieces = self.bits.max(1).ilog2();
        self.meter.count(Work::of_product(self.bits, self.bits).times(pieces.into()))?;
        let (mut rest, mut power, mut places) = (x.clone(), self.one(), 8);
        while !rest.is_zero() {
            places = places.min(self.bits);
            let piece = rest.shifted_right(self.bits - places);
            if !piece.is_zero() {
                rest -= piece.shifted_left(self.bits - places);
                power = self.multiply(&power, &self.exp_of_fraction(&piece, places)?)?;
            }
            places *= 2;
        }
        Ok(power)
    }

    /// `e^(numerator / 2^places)`, by its series.
    fn exp_of_fraction(self, numerator: &Integer, places: u64) -> Fixed {
        // Count terms until `x^n / n!` is under a quarter of a unit.
        let (mut terms, mut bits_lost) = (0_u64, 0.0);
        let log2_of_x = numerator.magnitude_bits() as f64 - places as f64;
        while bits_lost < self.bits as f64 + 2.0 {
            self.meter.count(Work::STEP)?;
            terms += 1;
            bits_lost += libm::log2(terms as f64) - log2_of_x;
        }
        let SeriesRun { sum, factorial, .. } =
            SeriesRun::of(numerator, places, 1..terms + 1, self.meter)?;
        let scaled = match self.bits.checked_sub(places * terms) {
            Some(more) => sum.shifted_left(more),
            None => sum.shifted_right(places * terms - self.bits),
        };
        self.meter.count(Work::of_product(self.bits, factorial.magnitude_bits()))?;
        Ok(self.one() + scaled / factorial)
    }

    /// For `x` from a tenth to ten. Newton's step `y + x / e^y - 1` doubles the bits that are right.
    pub(super) fn log(self, x: &Integer) -> Fixed {
        // A Float's 53 bits give these, with a few to spare.
        if self.bits <= 48 {
            let scale = (1_u64 << self.bits) as f64;
            return Ok(Integer::from((libm::log(x.to_f64() / scale) * scale) as i64));
        }
        // Half the bits, and twelve to guard against the rounding of the coarse logarithm.
        let coarse = Self { bits: self.bits / 2 + 12, ..self };
        let dropped = self.bits - coarse.bits;
        let rough = coarse.log(&x.shifted_right(dropped))?.shifted_left(dropped);
        Ok(self.multiply(x, &self.exp(&-&rough)?)? + rough - self.one())
    }

    pub(super) fn log_of_ten(self) -> Fixed {
        self.log(&(self.one() * 10))
    }
}

/// A run of `n` terms of the exponential series, divided by the term before the run. They add up to
/// `sum / (factorial * 2^(n places))`, and the last is `power` over the same denominator.
///
/// This is binary splitting: each half of a run is summed as an exact fraction, and the two are joined. So
/// the products are of balanced lengths, and there is only one division, at the end.
struct SeriesRun {
    power: Integer,
    factorial: Integer,
    sum: Integer,
}

impl SeriesRun {
    fn of(
        numerator: &Integer,
        places: u64,
        indexes: Range<u64>,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        if indexes.end - indexes.start == 1 {
            return Ok(Self {
                power: numerator.clone(),
                factorial: indexes.start.into(),
                sum: numerator.clone(),
            });
        }
        meter.count(Work::STEP)?;
        let middle = (indexes.start + indexes.end) / 2;
        let first = Self::of(numerator, places, indexes.start..middle, meter)?;
        let second = Self::of(numerator, places, middle..indexes.end, meter)?;
        let early = first.sum.metered_product(&second.factorial, meter)?;
        let late = second.sum.metered_product(&first.power, meter)?;
        Ok(Self {
            sum: early.shifted_left(places * (indexes.end - middle)) + late,
            power: first.power.metered_product(&second.power, meter)?,
            factorial: first.factorial.metered_product(&second.factorial, meter)?,
        })
    }
}
