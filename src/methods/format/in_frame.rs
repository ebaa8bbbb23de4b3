//! A format's arguments in a frame, where they may be of any class and encoding.

use alloc::format;
use alloc::vec::Vec;

use crate::bytes::Bytes;
use crate::frame::{Abort, Fallible, Frame, Handle, Handles, RECEIVER};
use crate::host::{Charset, Selector, Tag, Warning};
use crate::interrupt::{Meter, Work};
use crate::methods::strict;
use crate::text::{Arguments, Conversion, Encoding, Field, Style, format_bytes, quote};
use crate::{Error, ExceptionClass, Real};

pub(super) fn sprintf(frame: &mut Frame<'_>, format: Handle, values: Handles) -> Fallible {
    let format = frame.convert(format, Selector::ToStr)?;
    let (charset, limits) = (frame.charset(format), frame.limits());
    frame.check_ascii_compatible(format)?;
    // A copy, since a conversion may change the String.
    let (mut copy, mut text) = (Bytes::new(), Bytes::new());
    frame.with_bytes(format, |format| copy.push_slice(format))?;
    let mut values = FormatArguments {
        frame,
        values,
        hash: None,
        charset,
        is_ascii_compatible: true,
        converted_bytes: 0,
    };
    format_bytes(&copy, &mut values, &mut text, limits)?;
    values.frame.host.create_string(text.take(), values.charset)
}

/// A name becomes a Symbol, which must be valid. The host judges that for an encoding of its own.
fn check_symbol(name: &[u8], charset: &Charset<'_>) -> Result<(), Error> {
    let encoding = match charset {
        Charset::Known(Encoding::Utf8) if core::str::from_utf8(name).is_err() => Encoding::Utf8,
        Charset::Known(Encoding::UsAscii) if !name.is_ascii() => Encoding::UsAscii,
        _ => return Ok(()),
    };
    let message =
        format!("invalid symbol in encoding {} :{}", encoding.name(), quote(name, encoding));
    Err(Error::new(ExceptionClass::EncodingError, message))
}

/// The arguments of a format, which the formatter asks for as it goes.
struct FormatArguments<'a, 'h> {
    frame: &'a mut Frame<'h>,
    values: Handles,
    /// What names are looked up in, once one has been.
    hash: Option<Handle>,
    /// Of the text so far. It starts as the format's.
    charset: Charset<'static>,
    is_ascii_compatible: bool,
    /// Of all the text that values were turned into, or parsed from.
    converted_bytes: u64,
}

impl FormatArguments<'_, '_> {
    /// Lets go of whatever `work` makes, since a format may use a value many times.
    fn releasing<T>(&mut self, work: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        let mark = self.frame.host.mark();
        let result = work(self)?;
        self.frame.host.release(mark, RECEIVER);
        Ok(result)
    }

    /// Counts a conversion against the limits and towards the next interrupt. The length of the output would
    /// not bound this work, since a format can convert one long value many times and write little of it.
    fn charge_for(&mut self, value: Handle) -> Fallible<()> {
        let bits = match self.frame.tag(value) {
            Tag::String(_) => {
                let bytes = self.frame.with_bytes(value, <[u8]>::len)? as u64;
                self.frame.limits().check_text(self.converted_bytes)?;
                self.converted_bytes += bytes;
                8 * bytes
            }
            _ => self.frame.with_real(value, |real| real.bits()).unwrap_or(0),
        };
        self.frame.count_work(Work::of_product(bits, bits))
    }

    /// The Hash that `%<name>d` and `%{name}` read, which must be the only argument.
    fn only_hash(&mut self) -> Fallible {
        let only = self.values.get(0).filter(|_| self.values.len() == 1);
        let is_unseen = |&only: &Handle| {
            matches!(self.frame.tag(only), Tag::Other) && self.frame.host.class_name(only) == "Hash"
        };
        if only.as_ref().is_some_and(is_unseen) {
            return Err(Error::not_implemented("the host cannot look into a Hash").into());
        }
        let hash = only.map(|only| self.frame.try_convert(only, Selector::ToHash)).transpose()?;
        Ok(hash.flatten().ok_or_else(|| Error::argument("one hash required"))?)
    }

    fn fill_with_string(&mut self, field: Field<'_>, string: Handle) -> Fallible<()> {
        let charset = self.frame.charset(string);
        if charset != self.charset {
            // This reads all of both texts, however little of the String is written.
            let bytes = field.before().len() + self.frame.with_bytes(string, <[u8]>::len)?;
            self.frame.count_work(Work::of_pass(8 * bytes as u64))?;
            self.reconcile(field.before(), string, &charset)?;
        }
        Ok(self.frame.with_bytes(string, |text| match charset {
            Charset::Known(encoding) => field.fill_encoded(text, encoding),
            Charset::Other(_) => {
                field.fill(text, |most| self.frame.host.measure_prefix(string, most))
            }
        })??)
    }

    /// Ruby's rule for joining two encodings: a side that is empty, or plain ASCII, gives way.
    fn reconcile(
        &mut self,
        before: &[u8],
        string: Handle,
        charset: &Charset<'static>,
    ) -> Fallible<()> {
        let (is_empty, is_ascii) =
            self.frame.with_bytes(string, |text| (text.is_empty(), text.is_ascii()))?;
        let is_ascii_compatible = self.frame.is_ascii_compatible(string)?;
        let share_ascii = is_ascii_compatible && self.is_ascii_compatible;
        if is_empty || share_ascii && is_ascii {
            return Ok(());
        }
        if !(before.is_empty() || share_ascii && before.is_ascii()) {
            return Err(self.charset.incompatible_with(charset).into());
        }
        (self.charset, self.is_ascii_compatible) = (charset.clone(), is_ascii_compatible);
        Ok(())
    }

    fn fill_with_code(&mut self, field: Field<'_>, code: i32) -> Fallible<()> {
        let invalid = || Error::argument("invalid character");
        let code = u32::try_from(code).map_err(|_| invalid())?;
        let bytes = match &self.charset {
            Charset::Known(Encoding::UsAscii | Encoding::Binary) => {
                let byte = Encoding::Binary.encode(code)?;
                if !byte.is_ascii() {
                    self.charset = Charset::Known(Encoding::Binary);
                }
                byte
            }
            // `"%c" % 0xd800` is `"\xED\xA0\x80"` (CRuby's `rb_str_format`), though `chr` refuses a surrogate.
            Charset::Known(Encoding::Utf8) if (0xd800..0xe000).contains(&code) => {
                Vec::from([0xed, 0x80 | (code >> 6 & 0x3f) as u8, 0x80 | (code & 0x3f) as u8])
            }
            Charset::Known(encoding) => encoding.encode(code).map_err(|_| invalid())?,
            Charset::Other(name) => {
                let name = self.frame.make_string(name.as_bytes(), Encoding::UsAscii)?;
                let character = self.frame.host.encode_char(code, name);
                let character = self.frame.rescued(character)?.ok_or_else(invalid)?;
                self.frame.bytes_from(character)?
            }
        };
        Ok(field.fill(&bytes, |_| (bytes.len(), 1))?)
    }
}

impl Arguments for FormatArguments<'_, '_> {
    type Value = Handle;
    type Error = Abort;

    fn get(&self, index: usize) -> Option<Handle> {
        self.values.get(index)
    }

    fn named(&mut self, bracketed: &[u8]) -> Fallible {
        let hash = self.hash.map_or_else(|| self.only_hash(), Ok)?;
        self.hash = Some(hash);
        let name = &bracketed[1..bracketed.len() - 1];
        check_symbol(name, &self.charset)?;
        let encoding = self.charset.name();
        if let Some(entry) = self.frame.host.symbol_entry(hash, name, &self.charset)? {
            return Ok(entry);
        }
        let message = [b"key", bracketed, b" not found"].concat();
        let missing = Error::encoded(ExceptionClass::KeyError, message, encoding);
        self.frame.host.symbol_default(hash, name, missing)
    }

    fn encoding_name(&self) -> &str {
        self.charset.name()
    }

    fn ends_in_ascii(&mut self, text: &[u8]) -> Fallible<bool> {
        if matches!(self.charset, Charset::Known(_)) || text.is_ascii() {
            return Ok(true);
        }
        // Only the host knows this encoding, so it measures all the characters but the last.
        self.releasing(|Self { frame, charset, .. }| {
            let string = frame.host.create_string(text.into(), charset.clone())?;
            let (_, count) = frame.host.measure_prefix(string, usize::MAX);
            Ok(frame.host.measure_prefix(string, count.saturating_sub(1)).0 + 1 == text.len())
        })
    }

    fn metered(&mut self, write: impl FnOnce(&Meter<'_>) -> crate::Result<()>) -> Fallible<()> {
        self.frame.metered(write)
    }

    fn number(&mut self, value: Handle, conversion: Conversion) -> Fallible<Real> {
        self.charge_for(value)?;
        match self.frame.real(value) {
            Some(real @ Real::Integer(_)) if conversion.radix().is_some() => Ok(real),
            _ if conversion.radix().is_some() => self.releasing(|Self { frame, .. }| {
                let integer = strict::integer(frame, value)?;
                frame.integer_from(integer).map(Real::from)
            }),
            Some(real) if conversion == Conversion::Fixed || real.as_ref().is_float() => Ok(real),
            _ => self.releasing(|Self { frame, .. }| {
                let float = strict::float(frame, value)?;
                frame.any_to_f64(float).map(Real::from)
            }),
        }
    }

    fn c_int(&mut self, value: Handle) -> Fallible<i32> {
        self.releasing(|this| this.frame.c_int_from(value))
    }

    fn fill(&mut self, field: Field<'_>, value: Handle, style: Style) -> Fallible<()> {
        self.releasing(|this| {
            let string = match style {
                Style::ToS => this.frame.string_from(value)?,
                Style::Inspect => {
                    let text = this.frame.inspect(value)?;
                    this.frame.make_string(text.into_bytes(), Encoding::Utf8)?
                }
                Style::Character => match this.frame.try_convert(value, Selector::ToStr)? {
                    Some(string) => string,
                    None => {
                        let code = this.frame.c_int_from(value)?;
                        return this.fill_with_code(field, code);
                    }
                },
            };
            if string != value {
                this.charge_for(string)?;
            }
            this.fill_with_string(field, string)
        })
    }

    /// Warns of unused arguments, but not of a lone Hash, whose entries a format need not use.
    fn note_unused(&mut self) -> Fallible<()> {
        let is_hash = |value| matches!(self.frame.tag(value), Tag::Hash);
        if self.values.len() == 1 && self.values.get(0).is_some_and(is_hash) {
            return Ok(());
        }
        self.frame.host.warn(Warning::TooManyArguments)
    }
}
