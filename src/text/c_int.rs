//! CRuby's narrowing of a number to a C `long` or `int`. Its messages quote the number.

use alloc::format;

use super::{Conversion, Directive};
use crate::real::RealRef;
use crate::{Error, Integer, Result, Rounding};

impl RealRef<'_> {
    pub(crate) fn to_c_long(self) -> Result<i64> {
        let whole = self.to_whole(Rounding::Truncate);
        match (whole.as_ref().ok().and_then(Integer::to_i64), self) {
            (Some(value), _) => Ok(value),
            (None, Self::Float(value)) => {
                let text =
                    Directive::new(Conversion::LowerGeneral).precision(10).format(&value.into())?;
                Err(Error::range(format!("float {text} out of range of integer")))
            }
            (None, _) => Err(whole?.does_not_fit("long")),
        }
    }

    pub(crate) fn to_c_int(self) -> Result<i32> {
        let long = self.to_c_long()?;
        i32::try_from(long).map_err(|_| Integer::new(long).does_not_fit("int"))
    }
}
