//! Operands that outlast their loan, for a rule that must let the host run, or borrow it mutably.

use alloc::vec::Vec;

use super::operand::{Given, Text};
#[cfg(feature = "decimal")]
use crate::decimal::BigDecimal;
use crate::number::NumberRef;
use crate::text::Encoding;
use crate::{Number, RealRange};

pub(super) struct Copies([Option<Copied>; 3]);

enum Copied {
    Number(Number),
    #[cfg(feature = "decimal")]
    Decimal(BigDecimal),
    Text(Vec<u8>, Encoding),
    #[cfg(feature = "decimal")]
    Symbol(Vec<u8>),
    Range(RealRange),
    Length(usize),
}

impl Copies {
    /// `None` if an operand holds a host's values. Its row's fallback then does the work.
    pub(super) fn of(operands: &[Given<'_>]) -> Option<Self> {
        let mut copies = [None, None, None];
        for (copy, given) in copies.iter_mut().zip(operands) {
            *copy = Some(match *given {
                Given::Number(NumberRef::Real(real)) => Copied::Number(real.to_real().into()),
                Given::Number(NumberRef::Complex(complex)) => {
                    Copied::Number(complex.clone().into())
                }
                #[cfg(feature = "decimal")]
                Given::Decimal(decimal) => Copied::Decimal(decimal.clone()),
                Given::Text(text) => Copied::Text(text.bytes.into(), text.encoding),
                #[cfg(feature = "decimal")]
                Given::Symbol(name) => Copied::Symbol(name.into()),
                Given::Range(range) => Copied::Range(range.clone()),
                Given::Length(length) => Copied::Length(length),
                Given::Sequence(_) | Given::Items(_) => return None,
            });
        }
        Some(Self(copies))
    }

    /// The operands, of which so many count.
    pub(super) fn given(&self) -> ([Given<'_>; 3], usize) {
        let given = self.0.each_ref().map(|copy| match copy {
            Some(Copied::Number(number)) => Given::Number(number.as_ref()),
            #[cfg(feature = "decimal")]
            Some(Copied::Decimal(decimal)) => Given::Decimal(decimal),
            Some(Copied::Text(bytes, encoding)) => Given::Text(Text { bytes, encoding: *encoding }),
            #[cfg(feature = "decimal")]
            Some(Copied::Symbol(name)) => Given::Symbol(name),
            Some(Copied::Range(range)) => Given::Range(range),
            Some(Copied::Length(length)) => Given::Length(*length),
            // Filler, which lies beyond the count.
            None => Given::Length(0),
        });
        (given, self.0.iter().flatten().count())
    }
}
