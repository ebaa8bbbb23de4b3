//! BigDecimal objects, and each fiber's context.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rb_sys::{Qnil, VALUE};
use ruby_numeric::Limits;
use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::host::View;

use crate::jump::{Exit, protect};
use crate::names::NAMES;
use crate::wrapped::{HeapSize, Wrapped};

static DECIMALS: Wrapped<BigDecimal> = Wrapped::new(c"ruby_numeric::BigDecimal");
/// A short one, in [a word](BigDecimal::to_word). Its object is half the size, and the collector has less to do.
static WORDS: Wrapped<i64> = Wrapped::new(c"ruby_numeric::ShortBigDecimal");
static CONTEXTS: Wrapped<Context> = Wrapped::new(c"ruby_numeric::Context");

impl HeapSize for BigDecimal {
    #[inline]
    fn heap_bytes(&self) -> usize {
        BigDecimal::heap_bytes(self)
    }
}

impl HeapSize for i64 {}

impl HeapSize for Context {}

/// Until some fiber sets a context, none need be looked up.
static IS_ANY_SET: AtomicBool = AtomicBool::new(false);

static CLASS: OnceLock<VALUE> = OnceLock::new();

/// # Safety
///
/// This may jump, so it must run under [`protect`].
pub unsafe fn define_class() -> VALUE {
    // SAFETY: the names are C strings. A class that C defines is never moved or collected.
    let class = unsafe {
        let class = rb_sys::rb_define_class(c"BigDecimal".as_ptr(), rb_sys::rb_cNumeric);
        rb_sys::rb_undef_alloc_func(class);
        rb_sys::rb_undef_method(rb_sys::rb_singleton_class(class), c"new".as_ptr());
        class
    };
    *CLASS.get_or_init(|| class)
}

#[inline(always)]
pub fn is_one(value: VALUE) -> bool {
    WORDS.get(&value).is_some() || DECIMALS.get(&value).is_some()
}

#[inline(always)]
pub fn view(value: &VALUE) -> View<'_, VALUE> {
    match (WORDS.get(value), DECIMALS.get(value)) {
        (Some(&word), _) => View::Decimal(BigDecimal::from_word(word).into()),
        (_, Some(decimal)) => View::Decimal(decimal.into()),
        _ => View::Other,
    }
}

#[inline(always)]
pub fn create(decimal: BigDecimal) -> Result<VALUE, Exit> {
    let class = *CLASS.get().expect("the class is defined before its rows are");
    match decimal.to_word() {
        Some(word) => WORDS.wrap(class, word),
        None => DECIMALS.wrap(class, decimal),
    }
}

/// NaN, the infinities and the zeros, as the gem has one object for each.
static SHARED: OnceLock<Vec<VALUE>> = OnceLock::new();

pub fn make_shared() -> Result<(), Exit> {
    use BigDecimal as D;
    let mut objects = Vec::new();
    for decimal in [D::NAN, D::INFINITY, -D::INFINITY, D::ZERO, -D::ZERO] {
        let object = create(decimal)?;
        // SAFETY: any object may be kept alive, and in its place, for good.
        unsafe { rb_sys::rb_gc_register_mark_object(object) };
        objects.push(object);
    }
    SHARED.get_or_init(|| objects);
    Ok(())
}

/// The shared object that is like this one, or else this one. `[x].include?(BigDecimal::NAN)` shows the difference.
pub fn shared(object: VALUE) -> VALUE {
    let likeness = |object: &VALUE| {
        let special = DECIMALS.get(object).filter(|it| it.is_zero() || !it.is_finite())?;
        Some((special.sign(), special.is_zero()))
    };
    let (Some(wanted), Some(all)) = (likeness(&object), SHARED.get()) else { return object };
    all.iter().copied().find(|it| likeness(it) == Some(wanted)).unwrap_or(object)
}

/// The same number as an instance of this class, which may be a subclass.
pub fn in_class(object: VALUE, class: VALUE) -> Result<VALUE, Exit> {
    match view(&object) {
        View::Decimal(decimal) if CLASS.get() != Some(&class) => {
            DECIMALS.wrap(class, decimal.into_owned())
        }
        _ => Ok(object),
    }
}

pub fn is_nan(object: VALUE) -> bool {
    DECIMALS.get(&object).is_some_and(BigDecimal::is_nan)
}

/// `None` until our class is defined.
#[inline(always)]
pub fn context() -> Option<Context> {
    CLASS.get()?;
    let stored = if IS_ANY_SET.load(Relaxed) { stored_context() } else { Qnil as VALUE };
    Some(*CONTEXTS.get(&stored).unwrap_or(&Context::DEFAULT))
}

/// A thread's "local" variables belong to its current fiber.
fn stored_context() -> VALUE {
    // SAFETY: this only reads a table.
    unsafe { rb_sys::rb_thread_local_aref(rb_sys::rb_thread_current(), NAMES.decimal_context) }
}

pub fn set_context(context: Context) -> Result<(), Exit> {
    // A row adds the host's limits, with which the default would no longer be recognised.
    let context = context.with_limits(Limits::DEFAULT);
    // SAFETY: there is a current thread, and any object may be asked.
    let is_frozen =
        || rb_sys::TEST(unsafe { rb_sys::rb_obj_frozen_p(rb_sys::rb_thread_current()) });
    if self::context() == Some(context) && !is_frozen() {
        return Ok(());
    }
    IS_ANY_SET.store(true, Relaxed);
    // SAFETY: Object exists before any extension is loaded.
    let (stored, key) =
        (CONTEXTS.wrap(unsafe { rb_sys::rb_cObject }, context)?, NAMES.decimal_context);
    // SAFETY: this raises only for a frozen thread.
    protect(|| unsafe { rb_sys::rb_thread_local_aset(rb_sys::rb_thread_current(), key, stored) })
        .map(drop)
}
