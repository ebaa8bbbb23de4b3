//! Exponentials and logarithms of numbers of ordinary size, in binary fixed point.

use core::ops::Range;

use crate::Integer;

/// Numbers are Integers in units of `2^-bits`. Results are off by a few hundred units at most.
#[derive(Clone, Copy)]
pub(super) struct FixedPoint {
    pub(super) bits: u64,
}

impl FixedPoint {
    pub(super) fn one(self) -> Integer {
        Integer::ONE.shifted_left(self.bits)
    }

    fn multiply(self, a: &Integer, b: &Integer) -> Integer {
        (a * b).shifted_right(self.bits)
    }

    /// For `x` within ±4, by Brent's "bit-burst" method. The bits of `x` are taken in pieces, each
    /// twice as long as the last and so twice as far behind the point. A piece's series then has half
    /// as many terms of twice the length, and each is summed in about the time of one long product.
    pub(super) fn exp(self, x: &Integer) -> Integer {
        let (mut rest, mut product, mut places) = (x.clone(), self.one(), 8);
        while !rest.is_zero() {
            places = places.min(self.bits);
            let piece = rest.shifted_right(self.bits - places);
            if !piece.is_zero() {
                rest -= piece.shifted_left(self.bits - places);
                product = self.multiply(&product, &self.exp_of_fraction(&piece, places));
            }
            places *= 2;
        }
        product
    }

    /// `e^(numerator / 2^places)`, by its series.
    fn exp_of_fraction(self, numerator: &Integer, places: u64) -> Integer {
        let (mut terms, mut bits_lost) = (0_u64, 0.0);
        let log2_of_x = numerator.magnitude_bits() as f64 - places as f64;
        while bits_lost < self.bits as f64 + 2.0 {
            terms += 1;
            bits_lost += libm::log2(terms as f64) - log2_of_x;
        }
        let Terms { sum, factorial, .. } = Terms::of(numerator, places, 1..terms + 1);
        let scaled = match self.bits.checked_sub(places * terms) {
            Some(more) => sum.shifted_left(more),
            None => sum.shifted_right(places * terms - self.bits),
        };
        self.one() + scaled / factorial
    }

    /// For `x` from a tenth to ten. Newton's step `y + x / e^y - 1` doubles the bits that are right.
    pub(super) fn log(self, x: &Integer) -> Integer {
        if self.bits <= 48 {
            let scale = (1_u64 << self.bits) as f64;
            return Integer::from((libm::log(x.to_f64() / scale) * scale) as i64);
        }
        let coarse = Self { bits: self.bits / 2 + 12 };
        let dropped = self.bits - coarse.bits;
        let rough = coarse.log(&x.shifted_right(dropped)).shifted_left(dropped);
        self.multiply(x, &self.exp(&-&rough)) + rough - self.one()
    }

    pub(super) fn log_of_ten(self) -> Integer {
        self.log(&(self.one() * 10))
    }
}

/// A run of `n` terms of the series, from the one before it taken as 1. They add up to
/// `sum / (factorial * 2^(n places))`, and the last is `power` over the same.
struct Terms {
    power: Integer,
    factorial: Integer,
    sum: Integer,
}

impl Terms {
    fn of(numerator: &Integer, places: u64, indexes: Range<u64>) -> Self {
        if indexes.end - indexes.start == 1 {
            return Self {
                power: numerator.clone(),
                factorial: indexes.start.into(),
                sum: numerator.clone(),
            };
        }
        let middle = (indexes.start + indexes.end) / 2;
        let first = Self::of(numerator, places, indexes.start..middle);
        let second = Self::of(numerator, places, middle..indexes.end);
        Self {
            sum: (first.sum * &second.factorial).shifted_left(places * (indexes.end - middle))
                + second.sum * &first.power,
            power: first.power * second.power,
            factorial: first.factorial * second.factorial,
        }
    }
}
