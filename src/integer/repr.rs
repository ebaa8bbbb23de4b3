//! How an Integer is laid out. No other file names the variants.

use core::{mem, slice};

use super::Integer;
use crate::hint::{self, select_unpredictable};
use crate::kernels::limbs::trimmed;
use crate::kernels::word::{join, split};
use crate::store::Buffer;

/// Three words. The sign is part of the tag, so that the tag is written and read as one whole word.
/// The tag of a word is 0, which one `|` tests for two operands, and those of negative bignums are odd.
///
/// The form is canonical, so equal values have equal forms: each variant holds only what the ones
/// above it cannot, and a buffer has no zero on top.
#[derive(Clone, PartialEq, Eq, Hash)]
#[repr(u64)]
pub(super) enum Repr {
    Word(i64) = 0,
    /// An absolute value of up to two limbs, lowest first.
    InlinePlus([u64; 2]) = 2,
    InlineMinus([u64; 2]),
    /// An absolute value of three limbs or more.
    HeapPlus(Buffer),
    HeapMinus(Buffer),
}

/// An Integer of up to two limbs, which is worked on in registers.
#[derive(Clone, Copy)]
pub(super) struct SignedU128 {
    pub(super) is_negative: bool,
    pub(super) magnitude: u128,
}

/// Any Integer, as the kernels take it. Its limbs have no zero on top, so zero has none.
#[derive(Clone, Copy)]
pub(super) struct SignedLimbs<'a> {
    pub(super) is_negative: bool,
    pub(super) limbs: &'a [u64],
}

impl Repr {
    #[cfg_attr(not(compact), inline(always))]
    pub(super) const fn of_word(word: i64) -> Self {
        Self::Word(word)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) const fn word(&self) -> Option<i64> {
        if let Self::Word(word) = *self { Some(word) } else { None }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn word_mut(&mut self) -> Option<&mut i64> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn is_negative(&self) -> bool {
        match self {
            Self::Word(word) => *word < 0,
            _ => self.has_minus_tag(),
        }
    }

    /// It is false for any word.
    #[cfg_attr(not(compact), inline(always))]
    fn has_minus_tag(&self) -> bool {
        self.tag() % 2 == 1
    }

    /// The discriminant. Arithmetic on it takes fewer branches than a `match`.
    #[cfg_attr(not(compact), inline(always))]
    fn tag(&self) -> u64 {
        match self {
            Self::Word(_) => 0,
            Self::InlinePlus(_) => 2,
            Self::InlineMinus(_) => 3,
            Self::HeapPlus(_) => 4,
            Self::HeapMinus(_) => 5,
        }
    }
}

impl SignedU128 {
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn of(value: &Integer) -> Option<Self> {
        Some(match value.0 {
            Repr::Word(word) => {
                Self { is_negative: word < 0, magnitude: word.unsigned_abs().into() }
            }
            Repr::InlinePlus([low, high]) | Repr::InlineMinus([low, high]) => {
                Self { is_negative: value.0.has_minus_tag(), magnitude: join(low, high) }
            }
            Repr::HeapPlus(_) | Repr::HeapMinus(_) => return None,
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn of_both(a: &Integer, b: &Integer) -> Option<(Self, Self)> {
        if a.0.tag() | b.0.tag() >= 4 { None } else { Self::of(a).zip(Self::of(b)) }
    }
}

/// # Memory
impl Integer {
    /// The bytes that this number holds on the heap, beyond its own size. A VM tells them to its
    /// collector, which otherwise takes a long number for a small object.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(u128::MAX).heap_bytes(), 0);
    /// assert!((Integer::ONE << 8_000).heap_bytes() > 1_000);
    /// ```
    #[inline]
    pub fn heap_bytes(&self) -> usize {
        match &self.0 {
            Repr::HeapPlus(buffer) | Repr::HeapMinus(buffer) => {
                buffer.capacity() * size_of::<u64>()
            }
            _ => 0,
        }
    }

    /// The value, if it is not negative and has at most two limbs. Most bignums are of that kind, and
    /// are spared the work on signs.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn to_u128(&self) -> Option<u128> {
        if let Repr::InlinePlus([low, high]) = self.0 {
            return Some(join(low, high));
        }
        u128::try_from(self.0.word()?).ok()
    }

    /// [`to_u128`](Self::to_u128) for a shortcut, which a build for size leaves out.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn in_registers(&self) -> Option<u128> {
        if cfg!(for_size) { None } else { self.to_u128() }
    }

    /// The low 128 bits in two's complement and the sign bit above them, if that is all there is.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn to_129_bits(&self) -> Option<(u128, bool)> {
        match self.0 {
            Repr::InlineMinus([low, high]) => Some((join(low, high).wrapping_neg(), true)),
            Repr::InlinePlus([low, high]) => Some((join(low, high), false)),
            _ => self.0.word().map(|word| (i128::from(word) as u128, word < 0)),
        }
    }

    /// This must compile to conditional moves. Half of a 64-bit hash's values fit an `i64`, so a branch
    /// would often be mispredicted.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn from_u128(value: u128) -> Self {
        let (low, high) = split(value);
        Self(if high | low >> 63 == 0 {
            Repr::Word(low as i64)
        } else {
            Repr::InlinePlus([low, high])
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn from_signed_u128(is_negative: bool, magnitude: u128) -> Self {
        let (low, high) = split(magnitude);
        let word = select_unpredictable(is_negative, low.wrapping_neg(), low) as i64;
        // A word reaches one further below zero than above it.
        let nearer_zero = low.saturating_sub(is_negative.into());
        Self(if high | nearer_zero >> 63 == 0 {
            Repr::Word(word)
        } else if is_negative {
            Repr::InlineMinus([low, high])
        } else {
            Repr::InlinePlus([low, high])
        })
    }

    /// The buffer may have zeros on top.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn from_buffer(is_negative: bool, mut buffer: Buffer) -> Self {
        // Most results fill their buffer but for the top limb. Whether that is zero is unpredictable,
        // so it is dropped without a branch.
        match *buffer {
            _ if cfg!(for_size) => Self::from_shrunk_buffer(is_negative, buffer),
            [_, _, .., next, top] if next | top != 0 => {
                buffer.drop_top_if(top == 0);
                Self::on_heap(is_negative, buffer)
            }
            [_, _, .., top] if top != 0 => Self::on_heap(is_negative, buffer),
            _ => Self::from_shrunk_buffer(is_negative, buffer),
        }
    }

    /// [`from_buffer`](Self::from_buffer) for a number that has shrunk in place, perhaps many times.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn from_reused_buffer(is_negative: bool, buffer: Buffer) -> Self {
        if is_mostly_unused(&buffer) {
            return Self::from_shrunk_buffer(is_negative, buffer);
        }
        Self::from_buffer(is_negative, buffer)
    }

    /// [`from_buffer`](Self::from_buffer) for a result that may be much shorter than its buffer.
    #[inline(never)]
    fn from_shrunk_buffer(is_negative: bool, mut buffer: Buffer) -> Self {
        buffer.trim();
        if buffer.len() <= 2 || is_mostly_unused(&buffer) {
            return Self::copy_of(is_negative, &buffer);
        }
        Self::on_heap(is_negative, buffer)
    }

    /// The buffer is canonical.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn on_heap(is_negative: bool, buffer: Buffer) -> Self {
        debug_assert!(buffer.len() > 2 && buffer.last() != Some(&0));
        Self(if is_negative { Repr::HeapMinus(buffer) } else { Repr::HeapPlus(buffer) })
    }

    /// A result that is too long to be inline, since a shortcut took those that are not. A build for size
    /// has no such shortcuts.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn past_registers(is_negative: bool, buffer: Buffer) -> Self {
        if cfg!(for_size) {
            return Self::from_buffer(is_negative, buffer);
        }
        Self::on_heap(is_negative, buffer)
    }

    /// The limbs may have zeros on top.
    #[inline]
    pub(super) fn copy_of(is_negative: bool, limbs: &[u64]) -> Self {
        match *trimmed(limbs) {
            [] => Self::ZERO,
            [low] => Self::from_signed_u128(is_negative, low.into()),
            [low, high] => Self::from_signed_u128(is_negative, join(low, high)),
            ref limbs => Self::on_heap(is_negative, Buffer::copy_of(limbs)),
        }
    }

    /// The number whose `length` limbs `write` writes, straight into the place where they will stay.
    /// As for `Buffer::written`, the caller must not be inlined into a VM: this reads a thread-local, and a
    /// fiber may change threads between two calls.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn build(is_negative: bool, length: usize, write: impl FnOnce(&mut [u64])) -> Self {
        if !cfg!(for_size) && length <= 2 {
            let mut inline = [0; 2];
            write(&mut inline[..length]);
            return Self::from_signed_u128(is_negative, join(inline[0], inline[1]));
        }
        let buffer = Buffer::written(
            length,
            #[cfg_attr(not(compact), inline(always))]
            |limbs| {
                write(limbs);
                length
            },
        );
        Self::from_buffer(is_negative, buffer)
    }

    /// The sign and limbs. A word is stored signed, so its absolute value is lent from `slot`.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn signed<'a>(&'a self, slot: &'a mut u64) -> SignedLimbs<'a> {
        let limbs = match &self.0 {
            Repr::HeapPlus(buffer) | Repr::HeapMinus(buffer) => buffer,
            Repr::InlinePlus(limbs) | Repr::InlineMinus(limbs) => {
                &limbs[..1 + usize::from(limbs[1] != 0)]
            }
            Repr::Word(word) => {
                *slot = word.unsigned_abs();
                let limbs = &slice::from_ref(slot)[..usize::from(*word != 0)];
                return SignedLimbs { is_negative: *word < 0, limbs };
            }
        };
        SignedLimbs { is_negative: self.0.has_minus_tag(), limbs }
    }

    /// Lends the absolute value's limbs, with no zero on top.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn with_magnitude<T>(&self, consume: impl FnOnce(&[u64]) -> T) -> T {
        consume(self.signed(&mut 0).limbs)
    }

    /// [`signed`](Self::signed), for a number of three limbs or more.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn heap_limbs(&self) -> Option<SignedLimbs<'_>> {
        let (Repr::HeapPlus(limbs) | Repr::HeapMinus(limbs)) = &self.0 else { return None };
        Some(SignedLimbs { is_negative: self.0.has_minus_tag(), limbs })
    }

    /// [`signed`](Self::signed) for two operands.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn both_signed<'a>(
        &'a self,
        other: &'a Self,
        [first, second]: &'a mut [u64; 2],
    ) -> (SignedLimbs<'a>, SignedLimbs<'a>) {
        (self.signed(first), other.signed(second))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_on_heap(&self) -> bool {
        matches!(self.0, Repr::HeapPlus(_) | Repr::HeapMinus(_))
    }

    /// Whether it is negative, and its buffer, if it has one. Zero is left in its place.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn take_buffer(&mut self) -> Option<(bool, Buffer)> {
        let is_negative = self.0.has_minus_tag();
        let (Repr::HeapPlus(buffer) | Repr::HeapMinus(buffer)) = &mut self.0 else { return None };
        let buffer = mem::take(buffer);
        // What is replaced owns nothing now.
        mem::forget(mem::take(self));
        Some((is_negative, buffer))
    }

    /// For work in place that has another way, which a build for size always takes.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn take_buffer_if(&mut self, is_wanted: bool) -> Option<(bool, Buffer)> {
        if is_wanted && !cfg!(for_size) { self.take_buffer() } else { None }
    }

    /// Assigns to a number that is not on the heap, and so has nothing to drop.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn overwrite_inline(&mut self, value: Self) {
        debug_assert!(!self.is_on_heap());
        mem::forget(mem::replace(self, value.moved_by_words()));
    }

    /// Moves a result that a call has just written, without the stall that `hint::moved_by_words` explains.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn moved_by_words(self) -> Self {
        hint::moved_by_words(self)
    }
}

/// A short result must not keep the memory of the long number that it came from.
#[cfg_attr(not(compact), inline(always))]
fn is_mostly_unused(buffer: &Buffer) -> bool {
    buffer.capacity() > 16 + 2 * buffer.len()
}
