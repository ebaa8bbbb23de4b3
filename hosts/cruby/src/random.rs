//! Random objects, and each Ractor's default generator.

use std::cell::{Cell, RefCell};
use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rb_sys::VALUE;
use ruby_numeric::Host;
use ruby_numeric::random::Random;

use crate::jump::Exit;
use crate::names::NAMES;
use crate::state::CRuby;
use crate::wrapped::{HeapSize, Wrapped};

static GENERATORS: Wrapped<Generator> = Wrapped::mutable(c"ruby_numeric::Random");

struct Generator {
    random: RefCell<Random>,
    /// As in CRuby, one whose `initialize` never runs is seeded by the system at its first use.
    is_seeded: Cell<bool>,
}

// A long seed is not counted. It changes after the object is made, and the count is taken only then.
impl HeapSize for Generator {}

static DEFAULTS: Wrapped<DefaultGenerator> = Wrapped::mutable(c"ruby_numeric::DefaultGenerator");

/// How many forks lie between this process and the one that loaded the extension.
static FORKS: AtomicU32 = AtomicU32::new(0);

struct DefaultGenerator {
    /// [`FORKS`] when it was seeded. As in CRuby, a child does not repeat its parent's numbers.
    forks: u32,
    random: RefCell<Random>,
}

impl HeapSize for DefaultGenerator {}

unsafe extern "C" {
    safe fn pthread_atfork(
        before: Option<Hook>,
        parent: Option<Hook>,
        child: Option<Hook>,
    ) -> c_int;
    // From `ruby/ractor.h`, which rb-sys leaves out.
    fn rb_ractor_local_storage_value(key: *mut c_void) -> VALUE;
    fn rb_ractor_local_storage_value_set(key: *mut c_void, value: VALUE);
}

type Hook = extern "C" fn();

pub fn count_forks() {
    extern "C" fn in_child() {
        FORKS.fetch_add(1, Relaxed);
    }
    pthread_atfork(None, None, Some(in_child));
}

/// From here on, each new Random holds a generator of ours, which its `initialize` then seeds. One that
/// was made earlier has the VM's type of data, so [`lend`] does not take it for a Random.
pub fn take_over_allocation() {
    extern "C" fn allocate(class: VALUE) -> VALUE {
        let generator = Generator { random: Random::new(0).into(), is_seeded: false.into() };
        GENERATORS.wrap(class, generator).unwrap_or_else(|exit| exit.resume())
    }
    // SAFETY: the class exists before any extension is loaded. The VM's own methods check the type of an
    // object's data before they read it (`get_rnd`, `try_get_rnd`), so none mistakes ours for its own.
    unsafe { rb_sys::rb_define_alloc_func(rb_sys::rb_cRandom, Some(allocate)) };
}

/// Lends the generator of a Random object, or with no object the default one.
///
/// `draw` has no host, so it cannot run Ruby code or start a collection. The object therefore outlives
/// the borrow, and nothing can borrow it twice: Ractors cannot share it, and no other thread of this Ractor runs.
#[inline(always)]
pub fn lend<T>(
    host: &mut CRuby,
    object: Option<VALUE>,
    draw: impl FnOnce(&mut Random) -> T,
) -> Option<T> {
    let default;
    let random = match &object {
        Some(object) => {
            let generator = GENERATORS.get(object)?;
            if !generator.is_seeded.get() {
                seed(host, generator)?;
            }
            &generator.random
        }
        None => {
            // The hook cannot fail, so a failure to seed shows as having no default generator.
            default = default_generator(host).ok()?;
            &DEFAULTS.get(&default)?.random
        }
    };
    Some(draw(&mut random.borrow_mut()))
}

#[cold]
fn seed(host: &mut CRuby, generator: &Generator) -> Option<()> {
    generator.random.replace(Random::new(host.entropy().ok()?));
    generator.is_seeded.set(true);
    Some(())
}

/// For an object whose state a row is about to replace, which then needs no seed from the system.
pub fn skip_seeding(object: VALUE) {
    if let Some(generator) = GENERATORS.get(&object) {
        generator.is_seeded.set(true);
    }
}

/// The generator of `Kernel#rand`, which is seeded at its first use in each Ractor, and again after a fork.
#[inline(always)]
fn default_generator(host: &mut CRuby) -> Result<VALUE, Exit> {
    // SAFETY: the VM made the key, and gives nil until a value is stored under it.
    let stored = unsafe { rb_ractor_local_storage_value(NAMES.default_generator as *mut c_void) };
    let is_current = DEFAULTS.get(&stored).is_some_and(|it| it.forks == FORKS.load(Relaxed));
    if is_current { Ok(stored) } else { seed_default_generator(host) }
}

#[cold]
fn seed_default_generator(host: &mut CRuby) -> Result<VALUE, Exit> {
    let random = Random::new(host.entropy()?).into();
    let seeded = DEFAULTS.hide(DefaultGenerator { forks: FORKS.load(Relaxed), random })?;
    // SAFETY: the VM made the key, and marks the value under it. This does not jump.
    unsafe { rb_ractor_local_storage_value_set(NAMES.default_generator as *mut c_void, seeded) };
    Ok(seeded)
}
