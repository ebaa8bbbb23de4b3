//! Shortcuts for `rand`, which draw from the VM's own generators.
//!
//! Random is not taken over: C extensions, `shuffle` and Marshal read its state. What the VM is slow at is working
//! out what its argument means.

use std::convert::Infallible;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use rb_sys::{VALUE, rb_data_type_t};
use ruby_numeric::host::Tag;
use ruby_numeric::methods::Visibility::{Private, Public};
use ruby_numeric::random::draw_in;
use ruby_numeric::{End, Real, RealRange};

use super::operands::{RELIED_ON, float_keeps, integer_keeps, plainly_lacks};
use super::original::Original;
use super::replace::Replacer;
use crate::entry::{self, Body};
use crate::integers;
use crate::read::{self, tag};

/// The type of the VM's Mersenne Twister. A C extension's subclass of Random may make its Floats another way.
static TWISTER: AtomicPtr<rb_data_type_t> = AtomicPtr::new(std::ptr::null_mut());

/// The four methods called `rand`, as indexes.
const OF_ANY_OBJECT: usize = 0;
const OF_KERNEL: usize = 1;
const OF_THE_CLASS: usize = 2;
const OF_A_RANDOM: usize = 3;

static ORIGINALS: [Original; 4] = [const { Original::new() }; 4];

pub fn install(replacer: &Replacer) {
    // SAFETY: these exist before any extension is loaded, and a Random is typed data.
    let methods = unsafe {
        let (kernel, random) = (rb_sys::rb_mKernel, rb_sys::rb_cRandom);
        TWISTER.store(rb_sys::RTYPEDDATA_TYPE(rb_sys::rb_obj_alloc(random)).cast_mut(), Relaxed);
        [
            (kernel, Private, entry::of::<Rand<OF_ANY_OBJECT>>()),
            (rb_sys::rb_singleton_class(kernel), Public, entry::of::<Rand<OF_KERNEL>>()),
            (rb_sys::rb_singleton_class(random), Public, entry::of::<Rand<OF_THE_CLASS>>()),
            (rb_sys::rb_class_superclass(random), Public, entry::of::<Rand<OF_A_RANDOM>>()),
        ]
    };
    for ((class, visibility, entry), original) in methods.into_iter().zip(&ORIGINALS) {
        replacer.replace(class, &["rand"], visibility, &entry, original);
    }
}

struct Rand<const METHOD: usize>;

impl<const METHOD: usize> Body for Rand<METHOD> {
    const FIXED_ARITY: Option<usize> = None;

    #[inline(always)]
    fn run(receiver: VALUE, arguments: &[VALUE]) -> VALUE {
        // SAFETY: these are the method's own operands, and nothing here needs dropping.
        Self::draw(receiver, arguments)
            .unwrap_or_else(|| unsafe { ORIGINALS[METHOD].call(receiver, arguments) })
    }
}

impl<const METHOD: usize> Rand<METHOD> {
    /// With `None` nothing has been drawn.
    #[inline(always)]
    fn draw(receiver: VALUE, arguments: &[VALUE]) -> Option<VALUE> {
        let generator =
            if METHOD == OF_A_RANDOM { Generator::of(receiver)? } else { Generator::Default };
        let is_kernels = matches!(METHOD, OF_ANY_OBJECT | OF_KERNEL);
        let &[limit] = arguments else {
            return arguments.is_empty().then(|| rb_sys::DBL2NUM(generator.fraction()));
        };
        // `Kernel#rand` first asks an Integer for its `begin`.
        // SAFETY: the class exists before any extension is loaded.
        let is_no_range = || plainly_lacks(unsafe { rb_sys::rb_cInteger }, RELIED_ON.begin);
        match tag(limit) {
            Tag::Fixnum(count @ 1..) if !is_kernels || is_no_range() => {
                Some(rb_sys::LONG2NUM(generator.below(count)))
            }
            Tag::Float(limit @ f64::MIN_POSITIVE..=f64::MAX) if !is_kernels => {
                Some(rb_sys::DBL2NUM(generator.fraction() * limit))
            }
            // SAFETY: it is a Range.
            Tag::Range => generator.within(unsafe { read::range(limit) }),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
enum Generator {
    Default,
    Object(VALUE),
}

impl Generator {
    #[inline(always)]
    fn of(random: VALUE) -> Option<Self> {
        // SAFETY: the receiver of Random's method is on the heap, and each accessor follows its check.
        let is_twister = unsafe {
            rb_sys::RB_BUILTIN_TYPE(random) == rb_sys::ruby_value_type::RUBY_T_DATA
                && rb_sys::RTYPEDDATA_P(random)
                && rb_sys::RTYPEDDATA_TYPE(random) == TWISTER.load(Relaxed)
        };
        is_twister.then_some(Self::Object(random))
    }

    #[inline(always)]
    fn fraction(self) -> f64 {
        // SAFETY: an object is one of the VM's own generators, so no Ruby code runs.
        unsafe {
            match self {
                Self::Default => rb_sys::rb_genrand_real(),
                Self::Object(random) => rb_sys::rb_random_real(random),
            }
        }
    }

    #[inline(always)]
    fn below(self, count: i64) -> i64 {
        let most = (count - 1) as _;
        // SAFETY: as in `fraction`.
        (unsafe {
            match self {
                Self::Default => rb_sys::rb_genrand_ulong_limited(most),
                Self::Object(random) => rb_sys::rb_random_ulong_limited(random, most),
            }
        }) as i64
    }

    #[inline(always)]
    fn within(self, (first, last, end): (VALUE, VALUE, End)) -> Option<VALUE> {
        // The VM finds the width by sending `-` to the last end, if that responds to it.
        let sent = [RELIED_ON.minus, RELIED_ON.respond_to];
        match (tag(first), tag(last)) {
            (Tag::Fixnum(a), Tag::Fixnum(b)) if integer_keeps(&sent) => self.between(a, b, end),
            (Tag::Float(a), Tag::Float(b)) if float_keeps(&sent) => self.between(a, b, end),
            (Tag::Fixnum(a), Tag::Float(b))
                if float_keeps(&sent) && integer_keeps(&[RELIED_ON.to_f]) =>
            {
                self.between(a, b, end)
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn between(mut self, first: impl Into<Real>, last: impl Into<Real>, end: End) -> Option<VALUE> {
        let range = RealRange::new(Some(first.into()), Some(last.into()), end);
        match draw_in(&mut self, &range).ok()? {
            Real::Integer(integer) => integers::create(&integer).ok(),
            other => Some(rb_sys::DBL2NUM(other.to_f().into())),
        }
    }
}

impl rand_core::TryRng for Generator {
    type Error = Infallible;

    #[inline(always)]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        // SAFETY: as in `fraction`.
        Ok(unsafe {
            match *self {
                Self::Default => rb_sys::rb_genrand_int32(),
                Self::Object(random) => rb_sys::rb_random_int32(random),
            }
        })
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        rand_core::utils::next_u64_via_u32(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        rand_core::utils::fill_bytes_via_next_word(bytes, || self.try_next_u32())
    }
}
