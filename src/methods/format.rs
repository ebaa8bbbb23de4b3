//! `sprintf` and `String#%`, for hosts without their own.

use alloc::vec::Vec;

use super::row::answer::Reply;
use super::row::rows;
use super::strict;
use crate::frame::{Exit, Fallible, Frame, Handle, Handles, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::text::{Arguments, Encoding, Style, format_bytes};
use crate::{Error, Integer, Real};

rows! { |frame, limits|
    fn of_kernel for Kernel {
        ["sprintf", "format"](0..).module_function() {
            otherwise => {
                let mut values = frame.host.arguments();
                let format = values.next().ok_or_else(|| Error::argument("too few arguments"))?;
                sprintf(frame, format, values)?
            },
        }
    }

    fn of_string for String {
        ["%"](1) {
            otherwise => {
                let values = frame.items(OPERAND).unwrap_or_else(|| OPERAND.into());
                sprintf(frame, RECEIVER, values)?
            },
        }
    }
}

fn sprintf(frame: &mut Frame<'_>, format: Handle, values: Handles) -> Fallible<Reply> {
    let format = frame.convert(format, Selector::ToStr)?;
    let format = strict::parse(frame, format, |text, _| text.to_vec())?;
    let limits = frame.limits();
    let text = format_bytes(&format, &mut Values { frame, values }, limits)?;
    Ok(Reply::String(text, Encoding::Utf8))
}

struct Values<'a, 'h> {
    frame: &'a mut Frame<'h>,
    values: Handles,
}

impl Values<'_, '_> {
    /// Converts a value, and lets go of whatever that made, since a format may use it many times.
    fn convert<T>(
        &mut self,
        index: usize,
        conversion: impl FnOnce(&mut Frame<'_>, Handle) -> Fallible<T>,
    ) -> Fallible<T> {
        let value =
            self.values.get(index).expect("the formatter asks only for indexes below `count`");
        let mark = self.frame.host.mark();
        let converted = conversion(self.frame, value)?;
        self.frame.host.release(mark, value);
        Ok(converted)
    }
}

impl Arguments for Values<'_, '_> {
    type Error = Exit;

    fn count(&self) -> usize {
        self.values.len()
    }

    fn integer(&mut self, index: usize) -> Fallible<Integer> {
        self.convert(index, |frame, value| {
            let integer = strict::integer(frame, value)?;
            frame.integer_from(integer)
        })
    }

    fn real(&mut self, index: usize) -> Fallible<Real> {
        self.convert(index, |frame, value| match frame.real(value) {
            Some(real) => Ok(real),
            None => {
                let float = strict::float(frame, value)?;
                frame.any_to_f64(float).map(Real::from)
            }
        })
    }

    fn c_int(&mut self, index: usize) -> Fallible<i32> {
        self.convert(index, |frame, value| frame.c_int_from(value))
    }

    fn text(&mut self, index: usize, style: Style) -> Fallible<Vec<u8>> {
        self.convert(index, |frame, value| match style {
            Style::Inspect => frame.inspect(value).map(Vec::from),
            Style::Character if !frame.is_string(value) => {
                Ok(Style::character(frame.c_int_from(value)?)?)
            }
            Style::ToS | Style::Character => frame.bytes_from(value),
        })
    }
}
