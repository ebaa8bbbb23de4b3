//! Implicit conversions, by `to_int`, `to_f`, `to_r`, `to_c` and `to_str`.

use alloc::format;

use super::{Outcome, Vm};
use crate::host::{Selector, View, Warning, kind_name};
use crate::real::RealRef;
use crate::{Error, Host, Integer};

impl<H: Host> Vm<'_, H> {
    fn is_converted(&self, value: &H::Value, conversion: Selector) -> bool {
        match conversion {
            Selector::ToF => self.float(value).is_some(),
            Selector::ToR => self.is_rational(value),
            Selector::ToC => self.is_complex(value),
            Selector::ToStr => self.is_string(value),
            _ => self.is_integer(value),
        }
    }

    /// The value in the class that `conversion` promises.
    pub(crate) fn convert(&mut self, value: &H::Value, conversion: Selector) -> Outcome<H> {
        match self.attempt(value, conversion)? {
            Some(result) => self.verify(value, conversion, result),
            None => {
                let is_implicit = matches!(conversion, Selector::ToInt | Selector::ToStr);
                let lead = if is_implicit { "no implicit conversion of" } else { "can't convert" };
                let kind = kind_name(self.host, value);
                Err(Error::type_error(format!("{lead} {kind} into {}", target_class(conversion)))
                    .into())
            }
        }
    }

    /// Like [`convert`](Self::convert), but `None` if the method is missing or gives nil.
    pub(crate) fn try_convert(
        &mut self,
        value: &H::Value,
        conversion: Selector,
    ) -> Result<Option<H::Value>, H::Error> {
        let result = self.attempt(value, conversion)?.filter(|result| !self.is_nil(result));
        result.map(|result| self.verify(value, conversion, result)).transpose()
    }

    fn attempt(
        &mut self,
        value: &H::Value,
        conversion: Selector,
    ) -> Result<Option<H::Value>, H::Error> {
        if self.is_converted(value, conversion) {
            return Ok(Some(value.clone()));
        }
        self.try_send(value, conversion, &[])
    }

    fn verify(&self, value: &H::Value, conversion: Selector, result: H::Value) -> Outcome<H> {
        if self.is_converted(&result, conversion) {
            return Ok(result);
        }
        let (class, given) = (self.host.class_name(value), self.host.class_name(&result));
        let (target, method) = (target_class(conversion), conversion.name());
        Err(Error::type_error(format!(
            "can't convert {class} to {target} ({class}#{method} gives {given})"
        ))
        .into())
    }

    pub(crate) fn integer_from(&mut self, value: &H::Value) -> Result<Integer, H::Error> {
        let converted = self.convert(value, Selector::ToInt)?;
        Ok(self.integer(&converted).unwrap_or_default().into_owned())
    }

    /// CRuby's `NUM2LONG`.
    pub(crate) fn c_long_from(&mut self, value: &H::Value) -> Result<i64, H::Error> {
        if self.is_nil(value) {
            return Err(Error::type_error("no implicit conversion from nil to integer").into());
        }
        Ok(match self.float(value) {
            Some(float) => RealRef::Float(float).to_c_long()?,
            None => RealRef::Integer(&self.integer_from(value)?).to_c_long()?,
        })
    }

    /// CRuby's `NUM2INT`.
    pub(crate) fn c_int_from(&mut self, value: &H::Value) -> Result<i32, H::Error> {
        Ok(RealRef::Integer(&self.c_long_from(value)?.into()).to_c_int()?)
    }

    /// CRuby's `NUM2DBL`, which takes anything with `to_f` but a String, nil, true or false.
    pub(crate) fn c_double_from(&mut self, value: &H::Value) -> Result<f64, H::Error> {
        let kind = match self.view(value) {
            View::Nil | View::Bool(_) => Some(kind_name(self.host, value).into_owned()),
            View::String(_) => Some("string".into()),
            _ => None,
        };
        match kind {
            Some(kind) => {
                Err(Error::type_error(format!("no implicit conversion to float from {kind}"))
                    .into())
            }
            None => self.any_to_f64(value),
        }
    }

    /// The conversion of Math's arguments, which takes only a Numeric.
    pub(crate) fn numeric_to_f64(&mut self, value: &H::Value) -> Result<f64, H::Error> {
        if self.is_numeric(value) { self.any_to_f64(value) } else { Err(self.not_a_float(value)) }
    }

    pub(crate) fn not_a_float(&self, value: &H::Value) -> H::Error {
        Error::type_error(format!("can't convert {} into Float", kind_name(self.host, value)))
            .into()
    }

    pub(crate) fn any_to_f64(&mut self, value: &H::Value) -> Result<f64, H::Error> {
        if let Some((float, overflows)) =
            self.with_real(value, |real| (real.to_c_double(), real.overflows_f64()))
        {
            self.warn_of_overflow(overflows)?;
            return Ok(float);
        }
        let converted = self.convert(value, Selector::ToF)?;
        Ok(self.float(&converted).unwrap_or(f64::NAN))
    }

    pub(crate) fn warn_of_overflow(&mut self, overflows: bool) -> Result<(), H::Error> {
        if overflows { self.host.warn(Warning::IntegerOutOfFloatRange) } else { Ok(()) }
    }
}

fn target_class(conversion: Selector) -> &'static str {
    match conversion {
        Selector::ToF => "Float",
        Selector::ToR => "Rational",
        Selector::ToC => "Complex",
        Selector::ToStr => "String",
        _ => "Integer",
    }
}
