//! Random, Kernel's `rand` and `srand`, and Array's `shuffle` and `sample`.

use alloc::vec::Vec;

use super::row::answer::{Member, Reply, Stop};
use super::row::operand::Length;
use super::row::rows;
use crate::bytes::Bytes;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::Keyword;
use crate::limits::Bounded;
use crate::random::draw::Draw;
use crate::random::hosted::{Drawn, Generator};
use crate::random::{Positions, Random, order};
use crate::real::RealRef;
use crate::short_vec::ShortVec;
use crate::text::Encoding;
use crate::{Error, ExceptionClass, Integer, Limits, Real, RealRange};

const THIS: Generator = Some(RECEIVER);
const DEFAULT: Generator = None;

/// Declares the rows that an instance and the class share, given how each gets its generator.
macro_rules! draws {
    ($(fn $group:ident: $scope:ident, $generator:ident;)+) => {
        rows! { |frame, budget| $(
            fn $group for Random {
                ["rand"](0..=1).$scope() {
                    () with (random: &mut Random) => random.float(),
                    (limit: RealRef) with (random: &mut Random) => some(random.below(limit)),
                    (range: &RealRange) with (random: &mut Random) => some(random.within(range)),
                    otherwise => rand(frame, $generator)?,
                }
                ["random_number"](0..=1).$scope() {
                    () with (random: &mut Random) => random.float(),
                    (limit: RealRef) with (random: &mut Random) => some(random.below(limit)),
                    (range: &RealRange) with (random: &mut Random) => some(random.within(range)),
                    otherwise => random_number(frame, $generator)?,
                }
                ["bytes"](1).$scope() {
                    (count: u32) with (random: &mut Random, out: &mut Bytes) => write_bytes(out, random, count.into(), budget.limits()),
                    otherwise => bytes(frame, $generator)?,
                }
                ["seed"](0).$scope() {
                    () with (random: &mut Random) => random.seed().clone(),
                    otherwise => seed(frame, $generator)?,
                }
            }
        )+}
    };
}

draws! {
    fn draws_of_an_instance: of_generator, THIS;
    fn draws_of_the_class: singleton, DEFAULT;
}

rows! { |frame, budget|
    fn of_an_instance for Random {
        ["=="](1) {
            otherwise => frame.host.is_same_class(RECEIVER, OPERAND) && with_both(frame, [RECEIVER, OPERAND], |a, b| a == b)?,
        }
        ["initialize"](0..=1).private() {
            otherwise => {
                let seed = given_or_new_seed(frame)?;
                frame.with_random(THIS, |random| *random = Random::new(seed)).map(|()| RECEIVER)?
            },
        }
        ["initialize_copy"](1).private() {
            otherwise => {
                if !frame.host.is_same_class(RECEIVER, OPERAND) {
                    return Err(Error::type_error("initialize_copy should take same class object").into());
                }
                with_both(frame, [OPERAND, RECEIVER], |copy, this| this.set_to(copy)).map(|()| RECEIVER)?
            },
        }
        ["state"](0).private() {
            otherwise => frame.with_random(THIS, |random| { let [state, ..] = random.to_parts(); state })?,
        }
        ["left"](0).private().of_generator() {
            () with (random: &mut Random) => random.left(),
            otherwise => frame.with_random(THIS, |random| random.left())?,
        }
        ["marshal_dump"](0).private() {
            otherwise => marshal_dump(frame)?,
        }
        ["marshal_load"](1).private() {
            otherwise => marshal_load(frame)?,
        }
    }

    fn of_the_class for Random {
        ["srand"](0..=1).singleton() {
            otherwise => srand(frame)?,
        }
        ["new_seed"](0).singleton() {
            otherwise => given_or_new_seed(frame)?,
        }
    }

    fn functions for Kernel {
        ["rand"](0..=1).module_function() {
            () with (random: &mut Random) => random.float(),
            (limit: &Integer) with (random: &mut Random) => some(random.below(RealRef::Integer(limit))),
            (range: &RealRange) with (random: &mut Random) => random.within(range),
            otherwise => kernel_rand(frame)?,
        }
        ["srand"](0..=1).module_function() {
            otherwise => srand(frame)?,
        }
    }

    fn of_array for Array {
        ["shuffle"](0).taking(&[Keyword::Random]) {
            (items: Length) with (random: &mut Random, positions: &mut Positions) => {
                positions.extend(0..items.0);
                random.shuffle(positions);
                Reply::Picked
            },
            otherwise => shuffle(frame)?,
        }
        ["sample"](0..=1).taking(&[Keyword::Random]) {
            (items: Length) with (random: &mut Random) => {
                let Ok(position) = order::sample_one(items.0, |length| random.position(length));
                position.map(Member::Item)
            },
            (items: Length, count: u32) with (random: &mut Random, positions: &mut Positions) => {
                let Ok(()) = order::sample(positions, items.0, count as usize, |length| random.position(length));
                Reply::Picked
            },
            otherwise => sample(frame)?,
        }
    }
}

/// An argument that has no number to give has drawn nothing, and each method has its own answer to it.
#[inline]
fn some(drawn: Result<Option<Real>, Error>) -> Result<Real, Stop> {
    drawn?.ok_or(Stop::Declined)
}

fn write_bytes(
    out: &mut Bytes,
    random: &mut Random,
    count: u64,
    limits: Limits,
) -> Result<Reply, Error> {
    limits.check_text(count)?;
    out.resize(count as usize, 0);
    random.fill(out);
    Ok(Reply::Written(Encoding::Binary))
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

fn bytes(frame: &mut Frame<'_>, generator: Generator) -> Fallible {
    let count = RealRef::Integer(&frame.integer_from(OPERAND)?).to_c_long()?;
    let count = u64::try_from(count)
        .map_err(|_| Error::argument("negative string size (or size too big)"))?;
    let (mut out, limits) = (Bytes::new(), frame.limits());
    frame.with_random(generator, |random| write_bytes(&mut out, random, count, limits))??;
    frame.make_string(out.take(), Encoding::Binary)
}

fn seed(frame: &mut Frame<'_>, generator: Generator) -> Fallible<Integer> {
    frame.with_random(generator, |random| random.seed().clone())
}

fn srand(frame: &mut Frame<'_>) -> Fallible<Integer> {
    let seed = given_or_new_seed(frame)?;
    frame.with_random(DEFAULT, |random| core::mem::replace(random, Random::new(seed)).seed)
}

fn given_or_new_seed(frame: &mut Frame<'_>) -> Fallible<Integer> {
    match frame.optional(0) {
        Some(seed) => frame.integer_from(seed),
        None => Ok(Random::seed_within(frame.host.entropy()?, frame.limits())),
    }
}

/// Shows `work` a copy of the first generator, since a host lends one at a time, and the second itself.
fn with_both<T>(
    frame: &mut Frame<'_>,
    [first, second]: [Handle; 2],
    work: impl FnOnce(&mut Random, &mut Random) -> T,
) -> Fallible<T> {
    // It is filled in its place, since returning a generator would copy its 2.5 kB at each call on the way.
    let mut copy = Random::BLANK;
    frame.with_random(Some(first), |random| copy.set_to(random))?;
    frame.with_random(Some(second), |random| work(&mut copy, random))
}

fn marshal_dump(frame: &mut Frame<'_>) -> Fallible {
    let parts = frame.with_random(THIS, |random| random.to_parts())?;
    let parts: Vec<_> = parts.into_iter().map(|part| frame.make(part)).collect::<Fallible<_>>()?;
    frame.host.create_array(&parts)
}

fn marshal_load(frame: &mut Frame<'_>) -> Fallible {
    let items = frame.items(OPERAND).ok_or_else(|| frame.wrong_type(OPERAND, "Array"))?;
    if items.len() > 3 {
        return Err(Random::wrong_dump().into());
    }
    let parts = items.map(|item| frame.integer_from(item)).collect::<Fallible<ShortVec<_, 3>>>()?;
    frame.with_random(THIS, |random| random.load(&parts))??;
    Ok(RECEIVER)
}

/// `rb_ary_shuffle` works on a copy, so a generator's own `rand` cannot change the items.
fn shuffle(frame: &mut Frame<'_>) -> Fallible {
    let items = frame.items(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Array"))?;
    let generator = frame.keyword(Keyword::Random);
    let positions = frame.shuffled_positions(generator, items.len())?;
    frame
        .host
        .create_array(&positions.into_iter().filter_map(|it| items.get(it)).collect::<Vec<_>>())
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
    let items: Vec<_> =
        positions.iter().filter_map(|&it| frame.host.array_item(RECEIVER, it)).collect();
    frame.host.create_array(&items)
}
