//! Getting a call's operands out of a host: first their tags, and only if a rule takes them all, their contents.

use core::mem::ManuallyDrop;

use super::kinds::{Kinds, Mix, Mixed};
use super::operand::{Given, Items, Text};
use crate::frame::Call;
use crate::host::{Tag, View, read_real};
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::{ArithmeticSequence, Complex, Host, Integer, Real, RealRange};

/// Which of a call's values are the operands of its rules.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operands {
    /// The rules need none of them.
    Ignored,
    Arguments,
    ReceiverAndArguments,
}

/// Shows the operands to `then`, if each is of the kinds at its position. Only the kinds of `M` are compiled.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn lend_all<H: Host, M: Mixed, T>(
    host: &H,
    call: &Call<'_, H::Value>,
    (operands, kinds): (Operands, [Kinds; 3]),
    then: impl FnOnce(&[Given<'_>]) -> T,
) -> Option<T> {
    let (a, rest) = match (operands, call.arguments) {
        (Operands::ReceiverAndArguments, arguments) => (call.receiver, arguments),
        (Operands::Arguments, [first, rest @ ..]) => (first, rest),
        _ if const { M::MIX.has_count(0) } => return Some(then(&[])),
        _ => return None,
    };
    let tagged = |value, position: usize| {
        let tag = host.tag(value);
        let kind = Kinds::of(tag).and(kinds[position]);
        (kind != Kinds::NONE).then_some((value, tag, kind))
    };
    let a = tagged(a, 0)?;
    match rest {
        _ if const { M::MIX.operands[1].meets(Kinds::REST) } && kinds[1].meets(Kinds::REST) => {
            lend::<H, M, 0, _>(host, a, |a| {
                Some(then(&[a, Given::Items(&Values { host, values: rest })]))
            })
        }
        [] if const { M::MIX.has_count(1) } => lend::<H, M, 0, _>(host, a, |a| Some(then(&[a]))),
        [b] if const { M::MIX.has_count(2) } => {
            let b = tagged(b, 1)?;
            lend::<H, M, 0, _>(host, a, |a| lend::<H, M, 1, _>(host, b, |b| Some(then(&[a, b]))))
        }
        [b, c] if const { M::MIX.has_count(3) } => {
            let (b, c) = (tagged(b, 1)?, tagged(c, 2)?);
            lend::<H, M, 0, _>(host, a, |a| {
                lend::<H, M, 1, _>(host, b, |b| {
                    lend::<H, M, 2, _>(host, c, |c| Some(then(&[a, b, c])))
                })
            })
        }
        _ => None,
    }
}

/// Shows one value to `then`. It is `None` for a Complex, a Range or a sequence that holds what no rule takes.
#[cfg_attr(not(compact), inline(always))]
fn lend<H: Host, M: Mixed, const POSITION: usize, T>(
    host: &H,
    (value, tag, kind): (&H::Value, Tag, Kinds),
    then: impl FnOnce(Given<'_>) -> Option<T>,
) -> Option<T> {
    macro_rules! takes {
        ($($kinds:ident)|+) => {
            const { M::MIX.operands[POSITION].meets(Kinds::NONE$(.or(Kinds::$kinds))+) }
        };
    }
    let (word, complex, range, sequence, view, items);
    then(match tag {
        Tag::Fixnum(fixnum) if takes!(FIXNUM) => {
            // It owns nothing, and this spares the compiler from proving that.
            word = ManuallyDrop::new(Integer::new(fixnum));
            RealRef::Integer(&word).into()
        }
        Tag::Float(float) if takes!(FLOAT) => RealRef::Float(float).into(),
        Tag::Complex if takes!(COMPLEX) => {
            complex = read_complex(host, value)?;
            Given::Number(NumberRef::Complex(&complex))
        }
        Tag::Range if takes!(RANGE) => {
            range = read_range(host, value)?;
            Given::Range(&range)
        }
        Tag::Sequence if takes!(SEQUENCE) => {
            sequence = read_sequence(host, value)?;
            Given::Sequence(&sequence)
        }
        Tag::Array if takes!(LENGTH) && kind == Kinds::LENGTH => {
            Given::Length(host.array_length(value))
        }
        _ if takes!(BIGNUM | RATIONAL | DECIMAL | TEXT | SYMBOL | ITEMS) => {
            view = host.view(value);
            match (&view, tag) {
                (View::Bignum(integer), _) if takes!(BIGNUM) => RealRef::Integer(integer).into(),
                (View::LentBignum(integer), _) if takes!(BIGNUM) => {
                    RealRef::Integer(integer).into()
                }
                (View::Rational(rational), _) if takes!(RATIONAL) => {
                    RealRef::Rational(rational).into()
                }
                #[cfg(feature = "decimal")]
                (View::Decimal(decimal), _) if takes!(DECIMAL) => Given::Decimal(decimal),
                #[cfg(feature = "decimal")]
                (View::Symbol(name), _) if takes!(SYMBOL) => Given::Symbol(name),
                (View::String(bytes), Tag::String(Some(encoding))) if takes!(TEXT) => {
                    Given::Text(Text { bytes, encoding })
                }
                (View::Array(values), _) if takes!(ITEMS) => {
                    items = Values { host, values };
                    Given::Items(&items)
                }
                _ => return None,
            }
        }
        _ => return None,
    })
}

#[inline(never)]
fn read_complex<H: Host>(host: &H, value: &H::Value) -> Option<Complex> {
    let View::Complex(re, im) = host.view(value) else { return None };
    Some(Complex::rect(read_real(host, &re)?, read_real(host, &im)?))
}

/// The parts, if both are Floats.
#[inline(never)]
pub(super) fn read_floats<H: Host>(host: &H, complex: &H::Value) -> Option<(f64, f64)> {
    let View::Complex(re, im) = host.view(complex) else { return None };
    let (Tag::Float(re), Tag::Float(im)) = (host.tag(&re), host.tag(&im)) else { return None };
    Some((re, im))
}

#[inline(never)]
pub(super) fn read_range<H: Host>(host: &H, value: &H::Value) -> Option<RealRange> {
    let View::Range(first, last, end) = host.view(value) else { return None };
    Some(RealRange::new(read_end(host, &first)?, read_end(host, &last)?, end))
}

#[inline(never)]
fn read_sequence<H: Host>(host: &H, value: &H::Value) -> Option<ArithmeticSequence> {
    let View::Sequence(terms) = host.view(value) else { return None };
    let range =
        RealRange::new(read_end(host, &terms.first)?, read_end(host, &terms.limit)?, terms.end);
    range.step(read_end(host, &terms.by)??).ok()
}

/// A Fixnum or a Float, or `Some(None)` for nil.
#[inline]
fn read_end<H: Host>(host: &H, value: &H::Value) -> Option<Option<Real>> {
    match host.tag(value) {
        Tag::Fixnum(word) => Some(Some(word.into())),
        Tag::Float(float) => Some(Some(float.into())),
        Tag::Nil => Some(None),
        _ => None,
    }
}

struct Values<'a, H: Host> {
    host: &'a H,
    values: &'a [H::Value],
}

/// What an item can be lent as.
struct OfItem;

impl Mixed for OfItem {
    const MIX: Mix = Mix::of(Kinds::REAL.or(Kinds::TEXT).or(Kinds::ITEMS), Kinds::NONE);
}

impl<H: Host> Items for Values<'_, H> {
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
            lend::<H, OfItem, 0, _>(self.host, (value, tag, kind), |given| Some(read(given)));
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
}
