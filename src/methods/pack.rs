//! `pack`, `unpack` and `unpack1`, for a template that is all numeric. Any other goes back to the VM.

use alloc::format;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::row::answer::Reply;
use super::row::rows;
use crate::frame::{Charset, Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Keyword, New, OwnMethod, Selector};
use crate::interrupt::Work;
use crate::pack::template::{Instruction, Template};
use crate::pack::{PackMethod, Unpacked, too_few_arguments, unpack_all, unpack_each};
use crate::text::Encoding;
use crate::{Error, Real};

rows! { |frame, limits|
    fn of_array for Array {
        ["pack"](1).taking(&[Keyword::Buffer]) {
            otherwise => pack(frame)?,
        }
    }

    fn of_string for String {
        ["unpack"](1).taking(&[Keyword::Offset]) {
            otherwise => unpack(frame, OwnMethod::StringUnpack)?,
        }
        ["unpack1"](1).taking(&[Keyword::Offset]) {
            otherwise => unpack(frame, OwnMethod::StringUnpack1)?,
        }
    }
}

/// A copy, since a conversion or a block may change the String.
fn template_text(frame: &mut Frame<'_>, string: Handle) -> Fallible<(Vec<u8>, Encoding)> {
    frame.host.check_ascii_compatible(string)?;
    let encoding = match frame.charset(string) {
        Charset::Known(encoding) => encoding,
        Charset::Other(_) => Encoding::Binary,
    };
    Ok((frame.with_bytes(string, <[u8]>::to_vec)?, encoding))
}

/// The VM gets the template as a String, so that an object's `to_str` runs only once.
fn hand_back(frame: &mut Frame<'_>, method: OwnMethod, template: Handle) -> Fallible {
    let refusal = format!("{} takes only numeric directives and no buffer here", method.name());
    frame.hand_back_with(method, Some(template), Error::not_implemented(refusal))
}

fn pack(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let has_buffer = frame.keyword(Keyword::Buffer).is_some_and(|buffer| !frame.is_nil(buffer));
    let string = frame.convert(OPERAND, Selector::ToStr)?;
    let (text, encoding) = template_text(frame, string)?;
    let mut template = Template::new(&text, encoding, PackMethod::Pack);
    if has_buffer || !template.is_numeric() {
        return hand_back(frame, OwnMethod::ArrayPack, string).map(Reply::Value);
    }
    let (mut out, mut encoding, mut index) = (Vec::new(), Encoding::UsAscii, 0);
    let items = frame.items(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Array"))?;
    // An item's `to_int` or `to_f` may change the Array, and `pack_pack` sees that. Until one has run, the
    // items are read as they were at the start, which is faster.
    let (mark, mut has_run_ruby) = (frame.host.mark(), false);
    let mut zeros = 0;
    while let Some(instruction) = template.next_instruction()? {
        // The result is UTF-8 only if every directive is `U`: `[1, 2].pack("UC")` is binary.
        let is_utf8 = matches!(instruction, Instruction::Values(directive) if directive.is_utf8());
        encoding = match encoding {
            Encoding::UsAscii | Encoding::Utf8 if is_utf8 => Encoding::Utf8,
            _ => Encoding::Binary,
        };
        let directive = match instruction {
            Instruction::Values(directive) => directive,
            Instruction::Move(movement) => {
                movement.resize(&mut out, &mut zeros, frame.limits())?;
                continue;
            }
        };
        let length = if has_run_ruby { frame.array_length(RECEIVER)? } else { items.len() };
        for _ in 0..directive.count().unwrap_or(length.saturating_sub(index) as u64) {
            let item = if has_run_ruby {
                frame.host.array_item(RECEIVER, index)
            } else {
                items.get(index)
            };
            let item = item.ok_or_else(too_few_arguments)?;
            has_run_ruby |= frame.real(item).is_none();
            let value: Real = match directive.takes_floats() {
                true => frame.numeric_to_f64(item)?.into(),
                false => frame.integer_from(item)?.into(),
            };
            frame.count_work(Work::of_pass(value.as_ref().bits()))?;
            directive.write(&mut out, &value, frame.limits())?;
            frame.host.release(mark, RECEIVER);
            index += 1;
        }
    }
    Ok(Reply::String(out, encoding))
}

fn unpack(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible {
    let offset =
        frame.keyword(Keyword::Offset).map_or(Ok(0), |offset| frame.c_long_from(offset))?;
    let string = frame.convert(OPERAND, Selector::ToStr)?;
    let (text, encoding) = template_text(frame, string)?;
    let template = Template::new(&text, encoding, PackMethod::Unpack);
    if !template.is_numeric() {
        return hand_back(frame, method, string);
    }
    let limits = frame.limits();
    if method == OwnMethod::StringUnpack1 {
        // It passes over the nils that `unpack` would give: `"a".unpack1("N C")` is 97.
        let mut first = None;
        let mut keep = |unpacked| {
            let Unpacked::Value(value) = unpacked else { return Ok(ControlFlow::Continue(())) };
            first = Some(value);
            Ok::<_, Error>(ControlFlow::Break(()))
        };
        frame.with_bytes(RECEIVER, |it| unpack_each(it, offset, template, limits, &mut keep))??;
        return make_or_nil(frame, first);
    }
    if !frame.host.has_block() {
        let values =
            frame.with_bytes(RECEIVER, |it| unpack_all(it, offset, template, limits))??;
        let values =
            values.into_iter().map(|value| make_or_nil(frame, value)).collect::<Fallible<_>>()?;
        return frame.host.create(New::Array(values));
    }
    // The block cannot run while the String is lent, so this reads a copy.
    let bytes = frame.with_bytes(RECEIVER, <[u8]>::to_vec)?;
    let mark = frame.host.mark();
    unpack_each(&bytes, offset, template, limits, &mut |unpacked| {
        if let Unpacked::Value(value) = unpacked {
            let value = frame.make(value)?;
            frame.host.yield_value(value)?;
            frame.host.release(mark, RECEIVER);
        }
        Fallible::Ok(ControlFlow::Continue(()))
    })?;
    frame.nil()
}

fn make_or_nil(frame: &mut Frame<'_>, value: Option<Real>) -> Fallible {
    if let Some(value) = value { frame.make(value) } else { frame.nil() }
}
