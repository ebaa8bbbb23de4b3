//! Getting a call's operands out of a host: first their tags, and only if a rule takes them all, their contents.

use core::mem::{self, ManuallyDrop};
use core::num::NonZero;

use super::kinds::{Kinds, Mix, Mixed};
use super::operand::{Given, Items, Text};
use crate::float::CompensatedSum;
use crate::frame::Call;
use crate::host::{Tag, View, read_real};
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::{ArithmeticSequence, Complex, End, Host, Integer, Real, RealRange};

/// Which of a call's values are the operands of its rules.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operands {
    /// The rules need none of them.
    Ignored,
    Arguments,
    ReceiverAndArguments,
}

impl Operands {
    /// The first of them, and the others.
    #[cfg_attr(not(compact), inline(always))]
    fn of<'a, V>(self, call: &Call<'a, V>) -> Option<(&'a V, &'a [V])> {
        match self {
            Self::Ignored => None,
            Self::Arguments => call.arguments.split_first(),
            Self::ReceiverAndArguments => Some((call.receiver, call.arguments)),
        }
    }
}

/// Shows the operands to `then`, if each is of the kinds at its position. Only the kinds of `M` are compiled.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn lend_all<H: Host, M: Mixed, T>(
    host: &H,
    call: &Call<'_, H::Value>,
    (operands, kinds): (Operands, [Kinds; 3]),
    then: impl FnOnce(&[Given<'_>]) -> T,
) -> Option<T> {
    let (a, rest) = match operands.of(call) {
        Some(values) => values,
        None if const { M::MIX.has_count(0) } => return Some(then(&[])),
        None => return None,
    };
    let a = tagged(host, a, kinds[0])?;
    // Each operand is lent in the scope of the one before it. Each closure is inlined, or its answer would be copied.
    macro_rules! nested {
        ([] => $body:expr) => { Some($body) };
        ([$name:ident at $position:literal $($rest:tt)*] => $body:expr) => {
            lend::<H, M, $position, _>(host, $name, #[cfg_attr(not(compact), inline(always))] |$name| nested!([$($rest)*] => $body))
        };
    }
    match rest {
        _ if const { M::MIX.operands[1].meets(Kinds::REST) } && kinds[1].meets(Kinds::REST) => {
            nested!([a at 0] => then(&[a, Given::Items(&HostItems { host, values: rest })]))
        }
        [] if const { M::MIX.has_count(1) } => nested!([a at 0] => then(&[a])),
        [b] if const { M::MIX.has_count(2) } => {
            let b = tagged(host, b, kinds[1])?;
            nested!([a at 0 b at 1] => then(&[a, b]))
        }
        [b, c] if const { M::MIX.has_count(3) } => {
            let (b, c) = (tagged(host, b, kinds[1])?, tagged(host, c, kinds[2])?);
            nested!([a at 0 b at 1 c at 2] => then(&[a, b, c]))
        }
        _ => None,
    }
}

/// [`lend_all`] for a build for size. `M` must have the same kinds at each position.
pub(super) fn lend_all_in_turn<H: Host, M: Mixed>(
    host: &H,
    call: &Call<'_, H::Value>,
    (operands, kinds): (Operands, [Kinds; 3]),
    then: &mut dyn FnMut(&[Given<'_>]),
) -> Option<()> {
    let Some((first, rest)) = operands.of(call) else {
        return lend_in_turn::<H, M>(host, &[], &[], then);
    };
    let mut all = [Some(tagged(host, first, kinds[0])?), None, None];
    if const { M::MIX.operands[1].meets(Kinds::REST) } && kinds[1].meets(Kinds::REST) {
        let rest = HostItems { host, values: rest };
        return lend_in_turn::<H, M>(host, &[], &all, &mut |lent| {
            then(&[lent[0], Given::Items(&rest)])
        });
    }
    for (index, value) in rest.iter().enumerate() {
        *all.get_mut(index + 1)? = Some(tagged(host, value, *kinds.get(index + 1)?)?);
    }
    lend_in_turn::<H, M>(host, &[], &all, then)
}

/// Lends each operand in the scope of the one before it, by a call of itself. That is slower than a copy of
/// [`lend`] for each place, and far shorter.
fn lend_in_turn<H: Host, M: Mixed>(
    host: &H,
    lent: &[Given<'_>],
    waiting: &[Option<Tagged<'_, H>>],
    then: &mut dyn FnMut(&[Given<'_>]),
) -> Option<()> {
    let [Some(next), others @ ..] = waiting else {
        then(lent);
        return Some(());
    };
    lend::<H, M, 0, _>(host, *next, |given| {
        let mut all = [given; 3];
        all.iter_mut().zip(lent).for_each(|(place, earlier)| *place = *earlier);
        lend_in_turn::<H, M>(host, all.get(..=lent.len())?, others, then)
    })
}

type Tagged<'a, H> = (&'a <H as Host>::Value, Tag, Kinds);

/// A value with its tag and its kind, if that is among `kinds`.
#[cfg_attr(not(compact), inline(always))]
fn tagged<'a, H: Host>(host: &H, value: &'a H::Value, kinds: Kinds) -> Option<Tagged<'a, H>> {
    let tag = host.tag(value);
    let kind = Kinds::of(tag).and(kinds);
    if kind == Kinds::NONE { None } else { Some((value, tag, kind)) }
}

/// Shows one value to `then`. It is `None` for a Complex, a Range or a sequence that holds what no rule takes.
#[cfg_attr(not(compact), inline(always))]
fn lend<H: Host, M: Mixed, const POSITION: usize, T>(
    host: &H,
    (value, tag, kind): Tagged<'_, H>,
    then: impl FnOnce(Given<'_>) -> Option<T>,
) -> Option<T> {
    macro_rules! takes {
        ($($kinds:ident)|+) => {
            const { M::MIX.operands[POSITION].meets(Kinds::NONE$(.or(Kinds::$kinds))+) }
        };
    }
    // The view is made in its place and never moved, since a copy of what was just written would stall.
    let has_view =
        takes!(BIGNUM | RATIONAL | DECIMAL | TEXT | SYMBOL | ITEMS) && kind.meets(Kinds::VIEWED);
    let mut view = if has_view { host.view(value) } else { View::Other };
    let result = 'lent: {
        let (word, complex, range, sequence, items);
        then(match (tag, &view) {
            (Tag::Fixnum(fixnum), _) if takes!(FIXNUM) => {
                // It owns nothing, and this spares the compiler from proving that.
                word = ManuallyDrop::new(Integer::new(fixnum));
                RealRef::Integer(&word).into()
            }
            (Tag::Float(float), _) if takes!(FLOAT) => RealRef::Float(float).into(),
            (Tag::Complex, _) if takes!(COMPLEX) => {
                complex = read_complex(host, value)?;
                Given::Number(NumberRef::Complex(&complex))
            }
            (Tag::Range, _) if takes!(RANGE) => {
                range = read_range(host, value)?;
                Given::Range(&range)
            }
            (Tag::Sequence, _) if takes!(SEQUENCE) => {
                sequence = read_sequence(host, value)?;
                Given::Sequence(&sequence)
            }
            (Tag::Array, _) if takes!(LENGTH) && !has_view => {
                Given::Length(host.array_length(value))
            }
            (_, View::Bignum(integer)) if takes!(BIGNUM) => RealRef::Integer(integer).into(),
            (_, View::LentBignum(integer)) if takes!(BIGNUM) => RealRef::Integer(integer).into(),
            (_, View::Rational(rational)) if takes!(RATIONAL) => RealRef::Rational(rational).into(),
            #[cfg(feature = "decimal")]
            (_, View::Decimal(decimal)) if takes!(DECIMAL) => Given::Decimal(decimal),
            #[cfg(feature = "decimal")]
            (_, View::Symbol(name)) if takes!(SYMBOL) => Given::Symbol(name),
            (Tag::String(Some(encoding)), View::String(bytes)) if takes!(TEXT) => {
                Given::Text(Text { bytes, encoding })
            }
            (_, View::Array(values)) if takes!(ITEMS) => {
                items = HostItems { host, values };
                Given::Items(&items)
            }
            _ => break 'lent None,
        })
    };
    view.release();
    mem::forget(view);
    result
}

#[inline(never)]
fn read_complex<H: Host>(host: &H, value: &H::Value) -> Option<Complex> {
    let View::Complex(re, im) = host.view(value) else { return None };
    Some(Complex::rect(read_real(host, &re)?, read_real(host, &im)?))
}

#[cfg_attr(not(compact), inline(always))]
pub(super) fn read_parts<H: Host>(host: &H, complex: &H::Value) -> Option<(Tag, Tag)> {
    let View::Complex(re, im) = host.view(complex) else { return None };
    Some((host.tag(&re), host.tag(&im)))
}

/// The terms, if both are words. With `NonZero` the answer fits two registers.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn read_words<H: Host>(host: &H, rational: &H::Value) -> Option<(i64, NonZero<i64>)> {
    let mut view = host.view(rational);
    let words = match &view {
        View::Rational(it) => {
            it.numerator.to_i64().zip(it.denominator.to_i64().and_then(NonZero::new))
        }
        _ => None,
    };
    view.release();
    mem::forget(view);
    words
}

#[cfg_attr(not(compact), inline(always))]
pub(super) fn read_ends<H: Host>(host: &H, range: &H::Value) -> Option<(Tag, Tag, End)> {
    let View::Range(first, last, end) = host.view(range) else { return None };
    Some((host.tag(&first), host.tag(&last), end))
}

#[inline(never)]
fn read_range<H: Host>(host: &H, value: &H::Value) -> Option<RealRange> {
    let (first, last, end) = read_ends(host, value)?;
    Some(RealRange::new(as_end(first)?, as_end(last)?, end))
}

#[inline]
pub(super) fn read_terms<H: Host>(host: &H, sequence: &H::Value) -> Option<([Tag; 3], End)> {
    let View::Sequence(terms) = host.view(sequence) else { return None };
    Some(([host.tag(&terms.first), host.tag(&terms.limit), host.tag(&terms.by)], terms.end))
}

#[inline(never)]
fn read_sequence<H: Host>(host: &H, value: &H::Value) -> Option<ArithmeticSequence> {
    let ([first, limit, by], end) = read_terms(host, value)?;
    RealRange::new(as_end(first)?, as_end(limit)?, end).step(as_end(by)??).ok()
}

/// A Fixnum or a Float, or `Some(None)` for nil.
#[inline]
fn as_end(tag: Tag) -> Option<Option<Real>> {
    match tag {
        Tag::Fixnum(word) => Some(Some(word.into())),
        Tag::Float(float) => Some(Some(float.into())),
        Tag::Nil => Some(None),
        _ => None,
    }
}

struct HostItems<'a, H: Host> {
    host: &'a H,
    values: &'a [H::Value],
}

/// What an item can be lent as.
struct OfItem;

impl Mixed for OfItem {
    const MIX: Mix = Mix::of(Kinds::REAL.or(Kinds::TEXT).or(Kinds::ITEMS), Kinds::NONE);
}

impl<H: Host> Items for HostItems<'_, H> {
    fn len(&self) -> usize {
        self.values.len()
    }

    fn tag(&self, index: usize) -> Option<Tag> {
        self.values.get(index).map(|value| self.host.tag(value))
    }

    fn lend(&self, index: usize, read: &mut dyn FnMut(Given<'_>)) {
        let Some(value) = self.values.get(index) else { return };
        let tag = self.host.tag(value);
        let kind = Kinds::of(tag).and(OfItem::MIX.operands[0]);
        if kind != Kinds::NONE {
            lend::<H, OfItem, 0, _>(self.host, (value, tag, kind), |given| {
                read(given);
                Some(())
            });
        }
    }

    fn sum_of_fixnums(&self) -> (i128, usize) {
        let mut sum = 0;
        for (index, value) in self.values.iter().enumerate() {
            let Tag::Fixnum(word) = self.host.tag(value) else { return (sum, index) };
            sum += i128::from(word);
        }
        (sum, self.values.len())
    }

    fn add_floats(&self, start: usize, total: &mut CompensatedSum) -> usize {
        let (mut sum, mut index) = (*total, start);
        while let Some(Tag::Float(float)) = self.values.get(index).map(|value| self.host.tag(value))
        {
            sum.add(float);
            index += 1;
        }
        *total = sum;
        index
    }
}
