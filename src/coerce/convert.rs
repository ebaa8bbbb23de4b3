//! Implicit conversions, by `to_int`, `to_f`, `to_str` and their kin.

use alloc::format;

use crate::frame::{Abort, Fallible, Frame, Handle};
use crate::host::{Selector, Tag, Warning};
use crate::real::RealRef;
use crate::{Error, Integer, Real};

impl Frame<'_> {
    fn is_converted(&self, value: Handle, conversion: Selector) -> bool {
        match conversion {
            Selector::ToF => self.float(value).is_some(),
            Selector::ToR => self.is_rational(value),
            Selector::ToC => self.is_complex(value),
            Selector::ToStr => self.is_string(value),
            Selector::ToAry => matches!(self.tag(value), Tag::Array),
            Selector::ToHash => matches!(self.tag(value), Tag::Hash),
            _ => self.is_integer(value),
        }
    }

    /// The value in the class that `conversion` promises.
    pub(crate) fn convert(&mut self, value: Handle, conversion: Selector) -> Fallible {
        match self.attempt(value, conversion)? {
            Some(result) => self.verify(value, conversion, result),
            None => {
                let is_implicit = matches!(conversion, Selector::ToInt | Selector::ToStr);
                let lead = if is_implicit { "no implicit conversion of" } else { "can't convert" };
                let kind = self.kind_text(value)?;
                Err(Error::type_error(format!("{lead} {kind} into {}", target_class(conversion)))
                    .into())
            }
        }
    }

    /// Like [`convert`](Self::convert), but `None` if the method is missing or gives nil.
    pub(crate) fn try_convert(
        &mut self,
        value: Handle,
        conversion: Selector,
    ) -> Fallible<Option<Handle>> {
        let result = self.attempt(value, conversion)?.filter(|&result| !self.is_nil(result));
        result.map(|result| self.verify(value, conversion, result)).transpose()
    }

    fn attempt(&mut self, value: Handle, conversion: Selector) -> Fallible<Option<Handle>> {
        if self.is_converted(value, conversion) {
            return Ok(Some(value));
        }
        self.try_send(value, conversion, None)
    }

    fn verify(&mut self, value: Handle, conversion: Selector, result: Handle) -> Fallible {
        if self.is_converted(result, conversion) {
            return Ok(result);
        }
        let (class, given) = (self.class_text(value)?, self.class_text(result)?);
        let (target, method) = (target_class(conversion), conversion.name());
        Err(Error::type_error(format!(
            "can't convert {class} to {target} ({class}#{method} gives {given})"
        ))
        .into())
    }

    pub(crate) fn integer_from(&mut self, value: Handle) -> Fallible<Integer> {
        let converted = self.convert(value, Selector::ToInt)?;
        Ok(self.strict_integer(converted)?)
    }

    /// CRuby's `rb_check_to_int`: `None` if there is no `to_int`, or if it gives no Integer.
    pub(crate) fn integer_if_any(&mut self, value: Handle) -> Fallible<Option<Integer>> {
        Ok(self.attempt(value, Selector::ToInt)?.and_then(|it| self.integer(it)))
    }

    /// An Integer or Rational, as Time takes for an offset: CRuby's `num_exact`.
    pub(crate) fn exact_from(&mut self, value: Handle) -> Fallible<Real> {
        let exact = match self.tag(value) {
            Tag::Nil | Tag::String(_) => None,
            _ if self.is_integer(value) => self.real(value),
            _ => match self.attempt(value, Selector::ToR)? {
                // `to_r` alone does not make a number, since a Time has it too. `Time.at(0) + x` raises
                // TypeError unless `x` also has `to_int`.
                Some(ratio)
                    if self.is_rational(value)
                        || self.host.responds_to(value, Selector::ToInt)? =>
                {
                    self.real(ratio).filter(|real| !real.as_ref().is_float())
                }
                Some(_) => None,
                None => self.integer_if_any(value)?.map(Real::from),
            },
        };
        match exact {
            Some(exact) => Ok(exact.to_exact()?),
            None => {
                let class = self.class_text(value)?;
                Err(Error::type_error(format!("can't convert {class} into an exact number")).into())
            }
        }
    }

    /// An Integer argument that is not converted.
    pub(crate) fn strict_integer(&self, value: Handle) -> Result<Integer, Error> {
        self.integer(value).ok_or_else(Error::not_an_integer)
    }

    /// CRuby's `NUM2LONG`.
    pub(crate) fn c_long_from(&mut self, value: Handle) -> Fallible<i64> {
        Ok(match self.tag(value) {
            Tag::Fixnum(word) => word,
            Tag::Nil => {
                return Err(Error::type_error("no implicit conversion from nil to integer").into());
            }
            Tag::Float(float) => RealRef::Float(float).to_c_long()?,
            _ => RealRef::Integer(&self.integer_from(value)?).to_c_long()?,
        })
    }

    /// CRuby's `NUM2INT`.
    pub(crate) fn c_int_from(&mut self, value: Handle) -> Fallible<i32> {
        Ok(RealRef::Integer(&self.c_long_from(value)?.into()).to_c_int()?)
    }

    /// CRuby's `NUM2DBL`, which takes anything with `to_f` but a String, nil, true or false.
    pub(crate) fn c_double_from(&mut self, value: Handle) -> Fallible<f64> {
        let kind = match self.tag(value) {
            Tag::Nil | Tag::Bool(_) => Some(self.kind_name(value).into_owned()),
            Tag::String(_) => Some("string".into()),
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
    pub(crate) fn numeric_to_f64(&mut self, value: Handle) -> Fallible<f64> {
        if !self.is_numeric(value) {
            return Err(self.not_a_float(value));
        }
        if self.host.redefines_to_f(value) { self.by_to_f(value) } else { self.any_to_f64(value) }
    }

    pub(crate) fn not_a_float(&mut self, value: Handle) -> Abort {
        let refusal = |kind| Error::type_error(format!("can't convert {kind} into Float")).into();
        self.kind_text(value).map_or_else(|abort| abort, refusal)
    }

    /// Converts a built-in real here, with a warning if it overflows, and anything else by its `to_f`.
    pub(crate) fn any_to_f64(&mut self, value: Handle) -> Fallible<f64> {
        if let Some((float, overflows)) =
            self.with_real(value, |real| (real.to_c_double(), real.overflows_c_double()))
        {
            return self.warn_of_overflow_if(overflows).map(|()| float);
        }
        self.by_to_f(value)
    }

    pub(crate) fn warn_of_overflow_if(&mut self, overflows: bool) -> Fallible<()> {
        if overflows { self.host.warn(Warning::IntegerOutOfFloatRange) } else { Ok(()) }
    }

    fn by_to_f(&mut self, value: Handle) -> Fallible<f64> {
        let converted = self.convert(value, Selector::ToF)?;
        self.float(converted).ok_or_else(|| self.not_a_float(converted))
    }
}

fn target_class(conversion: Selector) -> &'static str {
    match conversion {
        Selector::ToF => "Float",
        Selector::ToR => "Rational",
        Selector::ToC => "Complex",
        Selector::ToStr => "String",
        Selector::ToAry => "Array",
        Selector::ToHash => "Hash",
        _ => "Integer",
    }
}
