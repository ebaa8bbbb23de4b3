//! Random, Kernel's `rand` and `srand`, and Array's `shuffle` and `sample`.

use alloc::vec::Vec;

use super::row::answer::Reply;
use super::row::rows;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Keyword, New};
use crate::random::Random;
use crate::random::hosted::{Drawn, Generator};
use crate::real::RealRef;
use crate::text::Encoding;
use crate::{Error, ExceptionClass, Integer};

const THIS: Generator = Some(RECEIVER);
const DEFAULT: Generator = None;

/// The most items of a sample that are asked of the host one at a time.
const MOST_READ_SINGLY: usize = 16;

rows! { |frame, budget|
    fn of_an_instance for Random {
        ["rand"](0..=1) {
            otherwise => rand(frame, THIS)?,
        }
        ["random_number"](0..=1) {
            otherwise => random_number(frame, THIS)?,
        }
        ["bytes"](1) {
            otherwise => bytes(frame, THIS)?,
        }
        ["seed"](0) {
            otherwise => seed(frame, THIS)?,
        }
        ["=="](1) {
            otherwise => frame.host.is_same_class(RECEIVER, OPERAND) && copy_of(frame, RECEIVER)? == copy_of(frame, OPERAND)?,
        }
        ["initialize"](0..=1).private() {
            otherwise => {
                let seeded = Random::new(given_or_new_seed(frame)?);
                replace(frame, seeded)?
            },
        }
        ["initialize_copy"](1).private() {
            otherwise => {
                if !frame.host.is_same_class(RECEIVER, OPERAND) {
                    return Err(Error::type_error("initialize_copy should take same class object").into());
                }
                let copy = copy_of(frame, OPERAND)?;
                replace(frame, copy)?
            },
        }
        ["state"](0).private() {
            otherwise => frame.with_random(THIS, |random| { let [state, ..] = random.to_parts(); state })?,
        }
        ["left"](0).private() {
            otherwise => frame.with_random(THIS, |random| { let [_, left, _] = random.to_parts(); left })?,
        }
        ["marshal_dump"](0).private() {
            otherwise => marshal_dump(frame)?,
        }
        ["marshal_load"](1).private() {
            otherwise => marshal_load(frame)?,
        }
    }

    fn of_the_class for Random {
        ["rand"](0..=1).singleton() {
            otherwise => rand(frame, DEFAULT)?,
        }
        ["random_number"](0..=1).singleton() {
            otherwise => random_number(frame, DEFAULT)?,
        }
        ["bytes"](1).singleton() {
            otherwise => bytes(frame, DEFAULT)?,
        }
        ["seed"](0).singleton() {
            otherwise => seed(frame, DEFAULT)?,
        }
        ["srand"](0..=1).singleton() {
            otherwise => srand(frame)?,
        }
        ["new_seed"](0).singleton() {
            otherwise => given_or_new_seed(frame)?,
        }
    }

    fn functions for Kernel {
        ["rand"](0..=1).module_function() {
            otherwise => kernel_rand(frame)?,
        }
        ["srand"](0..=1).module_function() {
            otherwise => srand(frame)?,
        }
    }

    fn of_array for Array {
        ["shuffle"](0).taking(&[Keyword::Random]) {
            otherwise => shuffle(frame)?,
        }
        ["sample"](0..=1).taking(&[Keyword::Random]) {
            otherwise => sample(frame)?,
        }
    }
}

fn rand(frame: &mut Frame<'_>, generator: Generator) -> Fallible {
    let Some(argument) = frame.optional(0) else { return frame.draw_fraction(generator) };
    match frame.draw(generator, argument)? {
        Drawn::Number(number) => Ok(number),
        Drawn::Nothing => invalid_argument(frame, argument),
        // `Random.rand("1")` raises "no implicit conversion of String into Integer". CRuby converts the
        // argument a second time only to get that error.
        Drawn::Unsuitable => {
            frame.c_long_from(argument).and_then(|_| invalid_argument(frame, argument))
        }
    }
}

fn random_number(frame: &mut Frame<'_>, generator: Generator) -> Fallible {
    let Some(argument) = frame.optional(0) else { return frame.draw_fraction(generator) };
    match frame.draw(generator, argument)? {
        Drawn::Number(number) => Ok(number),
        Drawn::Nothing => frame.draw_fraction(generator),
        Drawn::Unsuitable => invalid_argument(frame, argument),
    }
}

/// CRuby's `rb_f_rand`. Unlike `Random.rand`, it gives nil for an empty Range, and cuts any other limit to an
/// Integer without its sign: `rand(-1.9)` is 0, and `rand(0.5)` a Float.
fn kernel_rand(frame: &mut Frame<'_>) -> Fallible {
    let Some(argument) = frame.optional(0).filter(|&it| !frame.is_nil(it)) else {
        return frame.draw_fraction(DEFAULT);
    };
    match frame.draw_in_range(DEFAULT, argument)? {
        Drawn::Number(number) => return Ok(number),
        Drawn::Nothing => return frame.nil(),
        Drawn::Unsuitable => {}
    }
    let limit = frame.integer_from(argument)?.abs();
    match frame.draw_integer_below(DEFAULT, &limit)? {
        Drawn::Number(number) => Ok(number),
        Drawn::Nothing | Drawn::Unsuitable => frame.draw_fraction(DEFAULT),
    }
}

fn invalid_argument(frame: &mut Frame<'_>, argument: Handle) -> Fallible {
    Err(frame.quoting(ExceptionClass::ArgumentError, ["invalid argument - ", ""], argument)?.into())
}

fn bytes(frame: &mut Frame<'_>, generator: Generator) -> Fallible<Reply> {
    let count = RealRef::Integer(&frame.integer_from(OPERAND)?).to_c_long()?;
    let count = u64::try_from(count)
        .map_err(|_| Error::argument("negative string size (or size too big)"))?;
    let limits = frame.limits();
    let bytes = frame.with_random(generator, |random| random.bytes_within(count, limits))??;
    Ok(Reply::String(bytes, Encoding::Binary))
}

fn seed(frame: &mut Frame<'_>, generator: Generator) -> Fallible<Integer> {
    frame.with_random(generator, |random| random.seed().clone())
}

fn srand(frame: &mut Frame<'_>) -> Fallible<Integer> {
    let seeded = Random::new(given_or_new_seed(frame)?);
    frame.with_random(DEFAULT, |random| core::mem::replace(random, seeded).seed)
}

fn given_or_new_seed(frame: &mut Frame<'_>) -> Fallible<Integer> {
    match frame.optional(0) {
        Some(seed) => frame.integer_from(seed),
        None => Ok(Random::seed_within(frame.host.entropy()?, frame.limits())),
    }
}

fn copy_of(frame: &mut Frame<'_>, object: Handle) -> Fallible<Random> {
    frame.with_random(Some(object), |random| random.clone())
}

fn replace(frame: &mut Frame<'_>, new: Random) -> Fallible {
    frame.with_random(THIS, |random| *random = new).map(|()| RECEIVER)
}

fn marshal_dump(frame: &mut Frame<'_>) -> Fallible {
    let parts = frame.with_random(THIS, |random| random.to_parts())?;
    let parts = parts.into_iter().map(|part| frame.make(part)).collect::<Fallible<_>>()?;
    frame.host.create(New::Array(parts))
}

fn marshal_load(frame: &mut Frame<'_>) -> Fallible {
    let items = frame.items(OPERAND).ok_or_else(|| frame.wrong_type(OPERAND, "Array"))?;
    if items.len() > 3 {
        return Err(Random::wrong_dump().into());
    }
    let parts = items.map(|item| frame.integer_from(item)).collect::<Fallible<Vec<_>>>()?;
    replace(frame, Random::from_parts(&parts)?)
}

/// `rb_ary_shuffle` works on a copy, so a generator's own `rand` cannot change the items.
fn shuffle(frame: &mut Frame<'_>) -> Fallible {
    let items = frame.items(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Array"))?;
    let generator = frame.keyword(Keyword::Random);
    let positions = frame.shuffled_positions(generator, items.len())?;
    frame.host.create(New::Array(positions.into_iter().filter_map(|it| items.get(it)).collect()))
}

fn sample(frame: &mut Frame<'_>) -> Fallible {
    let (generator, count) = (frame.keyword(Keyword::Random), frame.optional(0));
    let length = frame.array_length(RECEIVER)?;
    match (&frame.sampled_positions(generator, length, count)?[..], count) {
        (positions, Some(_)) => items_at(frame, positions),
        (positions, None) => {
            let item = positions.first().and_then(|&it| frame.host.array_item(RECEIVER, it));
            item.map_or_else(|| frame.nil(), Ok)
        }
    }
}

/// A generator's own `rand` may have shortened the Array. We leave out the items that are gone, where CRuby's
/// `ary_sample` may give none at all.
fn items_at(frame: &mut Frame<'_>, positions: &[usize]) -> Fallible {
    let items = match positions.len() {
        // `contents` may copy the whole Array, which is a waste for a few items. But so may each
        // `array_item`, in a host that keeps the default, which would make a large sample quadratic.
        ..=MOST_READ_SINGLY => {
            positions.iter().filter_map(|&it| frame.host.array_item(RECEIVER, it)).collect()
        }
        _ => {
            let all = frame.host.contents(RECEIVER);
            positions.iter().filter_map(|&position| all.get(position)).collect()
        }
    };
    frame.host.create(New::Array(items))
}
