//! The constants of Float, Complex and Math.

use alloc::vec::Vec;

use super::row::Owner;
use crate::{Complex, Float, Number, math};

/// A constant for a VM to define.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constant {
    /// The class or module to define it in.
    pub owner: Owner,
    /// Its name.
    pub name: &'static str,
    /// Its value.
    pub value: Number,
}

/// All the numeric constants.
///
/// # Examples
///
/// ```
/// let constants = ruby_numeric::methods::constants();
/// assert_eq!(constants.iter().find(|constant| constant.name == "DIG").unwrap().value, 15);
/// ```
pub fn constants() -> Vec<Constant> {
    let constant = |owner, name, value: Number| Constant { owner, name, value };
    Vec::from([
        constant(Owner::Float, "INFINITY", Float::INFINITY.into()),
        constant(Owner::Float, "NAN", Float::NAN.into()),
        constant(Owner::Float, "EPSILON", Float::EPSILON.into()),
        constant(Owner::Float, "MAX", Float::MAX.into()),
        constant(Owner::Float, "MIN", Float::MIN.into()),
        constant(Owner::Float, "DIG", Float::DIG.into()),
        constant(Owner::Float, "MANT_DIG", Float::MANT_DIG.into()),
        constant(Owner::Float, "RADIX", Float::RADIX.into()),
        constant(Owner::Float, "MAX_EXP", Float::MAX_EXP.into()),
        constant(Owner::Float, "MIN_EXP", Float::MIN_EXP.into()),
        constant(Owner::Float, "MAX_10_EXP", Float::MAX_10_EXP.into()),
        constant(Owner::Float, "MIN_10_EXP", Float::MIN_10_EXP.into()),
        constant(Owner::Complex, "I", Complex::I.into()),
        constant(Owner::Math, "PI", math::PI.into()),
        constant(Owner::Math, "E", math::E.into()),
    ])
}
