//! Sums and differences, eight limbs at a time.
//!
//! The lanes are added with no carries. A lane that overflowed then owes one to the next, and a lane of
//! all ones passes on what it gets. Adding those two masks as integers does just that, and changes the
//! bit of each lane that receives one. A difference is the same with borrows, and zeros for ones.

use super::Job;
use super::lanes::Lanes;
use crate::kernels::limbs::{Direction, chain_into};
use crate::kernels::vector::unit::{Unit, Vectors};

impl Vectors {
    /// As `chain_into`, or `None` if this unit is no faster than that.
    #[inline]
    pub(in crate::kernels) fn carry_in_lanes(
        self,
        direction: Direction,
        [a, b]: [&[u64]; 2],
        result: &mut [u64],
        mut carry: u8,
    ) -> Option<u8> {
        if self.unit() == Unit::Avx2 {
            return None;
        }
        self.run_on_ifma(Chain { direction, a, b, result, carry: &mut carry });
        Some(carry)
    }
}

struct Chain<'a> {
    direction: Direction,
    a: &'a [u64],
    b: &'a [u64],
    result: &'a mut [u64],
    carry: &'a mut u8,
}

impl Job for Chain<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        match self.direction {
            Direction::Add => self.run_in::<L>(Direction::Add),
            Direction::Subtract => self.run_in::<L>(Direction::Subtract),
        }
    }
}

impl Chain<'_> {
    #[inline(always)]
    fn run_in<L: Lanes>(self, direction: Direction) {
        let ((a_blocks, a_rest), (b_blocks, b_rest)) = (self.a.as_chunks(), self.b.as_chunks());
        let (blocks, rest) = self.result.as_chunks_mut::<8>();
        let mut carry = u32::from(*self.carry);
        for ((block, &a), &b) in blocks.iter_mut().zip(a_blocks).zip(b_blocks) {
            let (a, b) = (L::from_array(a), L::from_array(b));
            let (lanes, owing, passing, one) = match direction {
                Direction::Add => (a.add(b), a.greater(a.add(b)), L::splat(u64::MAX), L::splat(1)),
                Direction::Subtract => {
                    (a.subtract(b), b.greater(a), L::splat(0), L::splat(u64::MAX))
                }
            };
            let passing = u32::from(lanes.equal(passing));
            let rippled = 2 * u32::from(owing) + passing + carry;
            *block = lanes.replace((rippled ^ passing) as u8, lanes.add(one)).to_array();
            carry = rippled >> 8;
        }
        *self.carry = chain_into(rest, a_rest, b_rest, carry as u8, direction);
    }
}
