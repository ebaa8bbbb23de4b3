//! BigDecimal in Marshal data.

use alloc::string::String;
use alloc::vec::Vec;

use super::class::BigDecimal;
use super::context::Context;
use super::display::Format;
use crate::bytes::Bytes;
use crate::interrupt::{Interrupted, Meter};
use crate::marshal::{dump_user_defined, load_user_defined};
use crate::{Error, Result};

const CLASS: &str = "BigDecimal";

/// # Marshal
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
        Meter::to_the_end(|meter| self.metered_dump(meter)).into_string()
    }

    fn metered_dump(&self, meter: &Meter<'_>) -> Result<Bytes, Interrupted> {
        let mut text = Bytes::new();
        self.write_dump(&mut text, meter).map(|()| text)
    }

    pub(crate) fn write_dump(&self, out: &mut Bytes, meter: &Meter<'_>) -> Result<(), Interrupted> {
        out.push_str(itoa::Buffer::new().format(self.stored_digits(meter)?));
        out.push(b':');
        self.write(out, Format::default(), meter)
    }

    /// Ruby's `Marshal.dump`: a whole stream that holds this number.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::ONE.to_marshal(), b"\x04\x08u:\x0fBigDecimal\x0c9:0.1e1");
    /// ```
    #[doc(alias("Marshal"))]
    pub fn to_marshal(&self) -> Vec<u8> {
        Meter::to_the_end(|meter| self.metered_to_marshal(meter))
    }

    pub(crate) fn metered_to_marshal(&self, meter: &Meter<'_>) -> Result<Vec<u8>, Interrupted> {
        Ok(dump_user_defined(CLASS, &self.metered_dump(meter)?))
    }

    /// Ruby's `Marshal.load`, of a stream that holds one BigDecimal.
    ///
    /// # Errors
    ///
    /// `TypeError` if it holds anything else, `ArgumentError` if it ends early, and as for
    /// [`Context::load`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from_marshal(b"\x04\x08u:\x0fBigDecimal\x0c9:0.1e1")?, 1);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("Marshal"))]
    pub fn from_marshal(stream: impl AsRef<[u8]>) -> Result<Self> {
        let loaded = Context::DEFAULT.load_if_decimal(stream.as_ref(), &Meter::Idle)?;
        loaded.ok_or_else(|| Error::type_error("marshal data is not one BigDecimal"))
    }
}

/// # Marshal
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
        self.metered_load(bytes, &Meter::Idle)
    }

    pub(crate) fn metered_load(
        &self,
        bytes: impl AsRef<[u8]>,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let bytes = bytes.as_ref();
        match &bytes[bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()..] {
            // The error for a NUL comes before any other, and `parse` gives it.
            _ if bytes.contains(&0) => self.metered_parse(bytes, meter),
            [b':', text @ ..] | text @ [] => self.metered_parse(text, meter),
            _ => Err(Error::type_error("load failed: invalid character in the marshaled string")),
        }
    }

    pub(crate) fn load_if_decimal(
        &self,
        stream: &[u8],
        meter: &Meter<'_>,
    ) -> Result<Option<BigDecimal>> {
        load_user_defined(CLASS, stream)?.map(|body| self.metered_load(body, meter)).transpose()
    }
}
