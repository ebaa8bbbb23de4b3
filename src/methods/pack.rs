//! `pack`, `unpack` and `unpack1`, for a template that is all numeric. Any other goes back to the VM.

use alloc::format;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::row::answer::{Reply, Stop, listed};
use super::row::extra::{NoBlock, Offset};
use super::row::operand::{Items, Text};
use super::row::output::List;
use super::row::rows;
use crate::bytes::Bytes;
use crate::frame::{Abort, Fallible, Frame, Handle, Mark, OPERAND, RECEIVER};
use crate::host::{Charset, Keyword, OwnMethod, Selector, Tag};
use crate::interrupt::Work;
use crate::limits::Bounded;
use crate::pack::template::Template;
use crate::pack::{Directive, PackMethod, Source, Unpacked, pack_into, unpack_each, unpack_into};
use crate::text::Encoding;
use crate::{Error, Limits, Real};

rows! { |frame, budget|
    fn of_array for Array {
        ["pack"](1).handing_back().taking(&[Keyword::Buffer]).only_for_speed() {
            (items: &dyn Items, text: Text) with (out: &mut Bytes) => numeric(text, PackMethod::Pack).and_then(|template| {
                pack_into(out, template, &mut LentItems { items, index: 0 }, budget.limits()).map(Reply::Written)
            }),
            otherwise => pack(frame)?,
        }
    }

    fn of_string for String {
        ["unpack"](1).yielding().handing_back().taking(&[Keyword::Offset]).only_for_speed() {
            (data: Text, text: Text) with (_: NoBlock, offset: Offset, out: &mut List) => {
                numeric(text, PackMethod::Unpack)
                    .map(|template| listed(unpack_into(out, data.bytes, offset.0, template, budget.limits())))
            },
            otherwise => unpack(frame, OwnMethod::StringUnpack)?,
        }
        ["unpack1"](1).handing_back().taking(&[Keyword::Offset]).only_for_speed() {
            (data: Text, text: Text) with (offset: Offset) => {
                numeric(text, PackMethod::Unpack).map(|template| first_value(data.bytes, offset.0, template, budget.limits()))
            },
            otherwise => unpack(frame, OwnMethod::StringUnpack1)?,
        }
    }
}

#[inline]
fn numeric(text: Text<'_>, method: PackMethod) -> Result<Template<'_>, Stop> {
    Some(Template::new(text.bytes, text.encoding, method))
        .filter(Template::is_numeric)
        .ok_or(Stop::Declined)
}

/// Items that need no conversion.
struct LentItems<'a> {
    items: &'a dyn Items,
    index: usize,
}

impl Source for LentItems<'_> {
    type Error = Stop;

    fn remaining(&mut self) -> Result<usize, Stop> {
        Ok(self.items.len() - self.index)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn next_for(&mut self, directive: Directive) -> Result<Option<Real>, Stop> {
        let value = match (self.items.tag(self.index), directive.takes_floats()) {
            (None, _) => return Ok(None),
            (Some(Tag::Fixnum(word)), false) => word.into(),
            (Some(Tag::Float(float)), true) => float.into(),
            (Some(Tag::Bignum), false) => self.items.real(self.index, 128).ok_or(Stop::Declined)?,
            _ => return Err(Stop::Declined),
        };
        self.index += 1;
        Ok(Some(value))
    }
}

/// Items of any class. One's `to_int` or `to_f` may change the Array, and `pack_pack` sees that.
struct FramedItems<'a, 'h> {
    frame: &'a mut Frame<'h>,
    index: usize,
    mark: Mark,
}

impl Source for FramedItems<'_, '_> {
    type Error = Abort;

    fn remaining(&mut self) -> Fallible<usize> {
        Ok(self.frame.array_length(RECEIVER)?.saturating_sub(self.index))
    }

    fn next_for(&mut self, directive: Directive) -> Fallible<Option<Real>> {
        let Some(item) = self.frame.host.array_item(RECEIVER, self.index) else { return Ok(None) };
        let value: Real = match directive.takes_floats() {
            true => self.frame.numeric_to_f64(item)?.into(),
            false => self.frame.integer_from(item)?.into(),
        };
        self.frame.count_work(Work::of_pass(value.as_ref().bits()))?;
        self.frame.host.release(self.mark, RECEIVER);
        self.index += 1;
        Ok(Some(value))
    }
}

/// It passes over the nils that `unpack` would give: `"a".unpack1("N C")` is 97.
fn first_value(
    bytes: &[u8],
    offset: i64,
    template: Template<'_>,
    limits: Limits,
) -> Result<Option<Real>, Error> {
    let mut first = None;
    let mut keep = |unpacked| {
        let Unpacked::Value(value) = unpacked else { return Ok(ControlFlow::Continue(())) };
        first = Some(value);
        Ok::<_, Error>(ControlFlow::Break(()))
    };
    unpack_each(bytes, offset, template, limits, &mut keep).map(|()| first)
}

/// A copy, since a conversion or a block may change the String.
fn template_text(frame: &mut Frame<'_>, string: Handle) -> Fallible<(Bytes, Encoding)> {
    frame.check_ascii_compatible(string)?;
    let encoding = match frame.charset(string) {
        Charset::Known(encoding) => encoding,
        Charset::Other(_) => Encoding::Binary,
    };
    let mut text = Bytes::new();
    frame.with_bytes(string, |bytes| text.push_slice(bytes))?;
    Ok((text, encoding))
}

/// The VM gets the template as a String, so that an object's `to_str` runs only once.
fn hand_back(frame: &mut Frame<'_>, method: OwnMethod, template: Handle) -> Fallible {
    let refusal = || format!("{} takes only numeric directives and no buffer here", method.name());
    frame.hand_back_with(method, Some(template), || Error::not_implemented(refusal()))
}

fn pack(frame: &mut Frame<'_>) -> Fallible {
    let has_buffer = frame.keyword(Keyword::Buffer).is_some_and(|buffer| !frame.is_nil(buffer));
    let string = frame.convert(OPERAND, Selector::ToStr)?;
    let (text, encoding) = template_text(frame, string)?;
    let template = Template::new(&text, encoding, PackMethod::Pack);
    if has_buffer || !template.is_numeric() {
        return hand_back(frame, OwnMethod::ArrayPack, string);
    }
    frame.array_length(RECEIVER)?;
    let (mut out, limits, mark) = (Bytes::new(), frame.limits(), frame.host.mark());
    let encoding =
        pack_into(&mut out, template, &mut FramedItems { frame, index: 0, mark }, limits)?;
    frame.make_string(out.take(), encoding)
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
        let first =
            frame.with_bytes(RECEIVER, |it| first_value(it, offset, template, limits))??;
        return make_or_nil(frame, first);
    }
    if !frame.host.has_block() {
        let mut values = Vec::new();
        frame
            .with_bytes(RECEIVER, |it| unpack_into(&mut values, it, offset, template, limits))??;
        let values: Vec<_> =
            values.into_iter().map(|value| make_or_nil(frame, value)).collect::<Fallible<_>>()?;
        return frame.host.create_array(&values);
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
