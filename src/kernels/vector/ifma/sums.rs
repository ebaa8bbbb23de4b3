//! Sums and differences, eight limbs at a time.
//!
//! The lanes are added with no carries. A lane that overflowed then owes one to the next, and a lane of
//! all ones passes on what it gets. Adding those two masks as integers does just that, and changes the
//! bit of each lane that receives one. A difference is the same with borrows, and zeros for ones.

use super::Job;
use super::lanes::Lanes;
use crate::kernels::limbs::{Direction, blocks};
use crate::kernels::vector::extensions::Vectors;
use crate::kernels::vector::unit::Unit;
use crate::store::Writer;

impl Vectors {
    /// Writes the low limbs of `a + b` or `a - b`, which are equally long, and gives their count and
    /// the carry. That count is 0 on a unit that is no faster than scalar code.
    #[inline]
    pub(in crate::kernels) fn carry_in_lanes(
        self,
        direction: Direction,
        [a, b]: [&[u64]; 2],
        writer: &mut Writer<'_>,
    ) -> (usize, u8) {
        if self.unit() == Unit::Avx2 {
            return (0, 0);
        }
        let mut carry = 0;
        self.run_on_ifma(Chain { direction, a, b, writer, carry: &mut carry });
        (a.len() / 8 * 8, carry)
    }
}

struct Chain<'a, 'limbs> {
    direction: Direction,
    a: &'a [u64],
    b: &'a [u64],
    writer: &'a mut Writer<'limbs>,
    carry: &'a mut u8,
}

impl Job for Chain<'_, '_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        match self.direction {
            Direction::Add => self.run_in::<L>(Direction::Add),
            Direction::Subtract => self.run_in::<L>(Direction::Subtract),
        }
    }
}

impl Chain<'_, '_> {
    #[cfg_attr(not(compact), inline(always))]
    fn run_in<L: Lanes>(self, direction: Direction) {
        let mut carry = 0;
        self.writer.extend(
            blocks(self.a).0.zip(blocks(self.b).0),
            #[inline(always)]
            |(&a, &b)| {
                let (a, b) = (L::from_array(a), L::from_array(b));
                let (lanes, owing, passing, one) = match direction {
                    Direction::Add => {
                        (a.add(b), a.greater(a.add(b)), L::splat(u64::MAX), L::splat(1))
                    }
                    Direction::Subtract => {
                        (a.subtract(b), b.greater(a), L::splat(0), L::splat(u64::MAX))
                    }
                };
                let passing = u32::from(lanes.equal(passing));
                let rippled = 2 * u32::from(owing) + passing + carry;
                carry = rippled >> 8;
                lanes.replace((rippled ^ passing) as u8, lanes.add(one)).to_array()
            },
        );
        *self.carry = carry as u8;
    }
}
