//! Iterations, against `for` loops that yield to the same block.

use super::Operand::{Just, Unit};
use super::operands::{any, flo, int, num};
use super::{Case, cases};
use crate::machine::{Machine, slow_path};

/// The items in each of these iterations.
pub const TURNS: i64 = 1_000;

pub fn loops<M: Machine>() -> Vec<Case<M>> {
    cases! { vm:
        "Integer#times" [Just(TURNS)] |count: int| {
            yield_words(vm, 0..count)?;
            vm.word(count)
        };
        "Integer#upto" [Just(1), Just(TURNS)] |first: int, last: int| {
            yield_words(vm, first..last + 1)?;
            vm.word(first)
        };
        "Integer#downto" [Just(TURNS), Just(1)] |first: int, last: int| {
            yield_words(vm, (last..first + 1).rev())?;
            vm.word(first)
        };
        "Numeric#step" [Just(3), Just(3 * TURNS), Just(3)] |first: int, last: int, by: int| {
            yield_words(vm, (first..last + 1).step_by(by as usize))?;
            vm.word(first)
        };
        "Numeric#step" [Unit, Just(TURNS), Just(1)] |this: any, limit: num, by: num| {
            let Some(first) = flo(vm, this) else { return slow_path() };
            for index in 0..((limit - first) / by).floor() as i64 + 1 {
                let item = index as f64 * by + first;
                let item = vm.float(if limit < item { limit } else { item });
                vm.yield_value(&M::NIL, item)?;
            }
            this.clone()
        };
    }
}

#[inline]
fn yield_words<M: Machine>(
    vm: &mut M,
    words: impl Iterator<Item = i64>,
) -> ruby_numeric::Result<()> {
    for word in words {
        let item = vm.word(word);
        vm.yield_value(&M::NIL, item)?;
    }
    Ok(())
}
