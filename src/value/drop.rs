//! Dropping nested values with a stack of bounded depth.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::mem;

use super::types::{Heap, Repr, Value};

/// Values nested no deeper than this are dropped by recursion alone, which allocates nothing.
const MOST_DEPTH: u32 = 8;

impl Drop for Heap {
    fn drop(&mut self) {
        let mut deferred = Vec::new();
        self.release_parts(0, &mut deferred);
        while let Some(value) = deferred.pop() {
            release(value, 0, &mut deferred);
        }
    }
}

impl Heap {
    /// Lets go of every value inside. Those that lie too deep are left in `deferred`.
    fn release_parts(&mut self, depth: u32, deferred: &mut Vec<Value>) {
        let mut release = |part| release(part, depth, deferred);
        match self {
            Self::Array(items) => mem::take(items).into_iter().for_each(release),
            Self::Hash(entries) => {
                mem::take(entries).into_iter().for_each(|(_, value)| release(value))
            }
            Self::Complex(a, b) | Self::Range(a, b, _) => {
                [a, b].into_iter().map(mem::take).for_each(release)
            }
            Self::Enumerator(enumeration) => {
                enumeration.values_mut().map(mem::take).for_each(release)
            }
            // A Rational's terms are Integers.
            Self::Bignum(_)
            | Self::Float(_)
            | Self::Rational(..)
            | Self::String(..)
            | Self::Symbol(_) => {}
            #[cfg(feature = "decimal")]
            Self::Decimal(_) => {}
            #[cfg(feature = "random")]
            Self::Random(_) => {}
        }
    }
}

/// The last owner empties the value first, so that its own `drop` finds nothing to recurse into.
#[inline]
fn release(mut value: Value, depth: u32, deferred: &mut Vec<Value>) {
    let Repr::Heap(shared) = &mut value.0 else { return };
    match Rc::get_mut(shared) {
        Some(heap) if depth < MOST_DEPTH => heap.release_parts(depth + 1, deferred),
        Some(_) => deferred.push(value),
        None => {}
    }
}
