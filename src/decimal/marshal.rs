//! The text that stands for a BigDecimal in Marshal data.

use alloc::format;
use alloc::string::String;

use super::class::BigDecimal;
use super::context::Context;
use crate::{Error, Result};

impl BigDecimal {
    /// Ruby's `_dump`: the bytes that Marshal stores under the class's name.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(74.5).dump(), "18:0.745e2");
    /// ```
    #[doc(alias("_dump"))]
    pub fn dump(&self) -> String {
        format!("{}:{self}", self.stored_digits())
    }
}

impl Context {
    /// Ruby's `BigDecimal._load`, which reads what [`BigDecimal::dump`] writes.
    ///
    /// # Errors
    ///
    /// `TypeError` if anything but digits stands before the colon, and as for [`parse`](Self::parse).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::Context;
    /// assert_eq!(Context::DEFAULT.load("18:0.745e2")?, 74.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("_load"))]
    pub fn load(&self, bytes: impl AsRef<[u8]>) -> Result<BigDecimal> {
        let bytes = bytes.as_ref();
        match &bytes[bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()..] {
            _ if bytes.contains(&0) => self.parse(bytes),
            [b':', text @ ..] | text @ [] => self.parse(text),
            _ => Err(Error::type_error("load failed: invalid character in the marshaled string")),
        }
    }
}
