//! `inspect` and `to_s`. Numbers have their own, which are rows.

use alloc::format;
use alloc::string::String;

use super::builtin::{Builtin, missing};
use crate::frame::{self, Call, RECEIVER};
use crate::text::{Encoding, quote};
use crate::value::class::Class;
use crate::value::names::{self, List};
use crate::value::types::{Heap, Repr, Runtime, Value};
use crate::{End, Result};

const OPERATORS: &str = "+ - * / % ** +@ -@ == === != =~ !~ ! < <= > >= <=> << >> & | ^ ~ [] []= `";

pub(super) fn find(class: Class, method: &str) -> Option<Builtin> {
    let builtin = match (class, method) {
        (_, "inspect") => Builtin::new(0..=0, |ruby, call| {
            let text = inspect(ruby, call.receiver)?;
            ruby.limits.check_text(text.len() as u64)?;
            Ok(Value::string(text, Encoding::Utf8))
        }),
        (_, "to_s") | (Class::Module | Class::Encoding, "name") => Builtin::new(0..=0, to_s),
        _ => return None,
    };
    names::has(class, List::Methods, method).then_some(builtin)
}

fn to_s(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let mut text =
        |value| frame::enter(ruby, &Call::new(value, &[]), |frame| frame.bytes_from(RECEIVER));
    Ok(match (&call.receiver.0, call.receiver.heap()) {
        (Repr::Nil, _) => "".into(),
        (Repr::Encoding(encoding), _) => encoding.name().into(),
        (_, Some(Heap::String(..))) => call.receiver.clone(),
        (_, Some(Heap::Symbol(name))) => name.as_str().into(),
        (_, Some(Heap::Range(first, last, end))) => {
            let bytes = [text(first)?, dots(*end).into(), text(last)?].concat();
            ruby.limits.check_text(bytes.len() as u64)?;
            Value::string(bytes, Encoding::Utf8)
        }
        (_, Some(Heap::Enumerator(_))) => {
            return Err(missing(format_args!("the address in an Enumerator's to_s")));
        }
        _ => inspect(ruby, call.receiver)?.as_str().into(),
    })
}

fn dots(end: End) -> &'static str {
    if end == End::Exclusive { "..." } else { ".." }
}

fn nested(ruby: &mut Runtime, value: &Value) -> Result<String> {
    frame::enter(ruby, &Call::new(value, &[]), |frame| frame.inspect(RECEIVER))
}

fn inspect(ruby: &mut Runtime, this: &Value) -> Result<String> {
    Ok(match (&this.0, this.heap()) {
        (Repr::Bool(value), _) => format!("{value}"),
        (Repr::Class(class), _) => class.name().into(),
        (Repr::Encoding(Encoding::Binary), _) => "#<Encoding:BINARY (ASCII-8BIT)>".into(),
        (Repr::Encoding(encoding), _) => format!("#<Encoding:{}>", encoding.name()),
        (Repr::Object(object), _) => object.inspect(),
        (_, Some(Heap::String(bytes, encoding))) if encoding.is_ascii_compatible() => {
            quote(bytes, *encoding)
        }
        (_, Some(Heap::String(_, encoding))) => {
            return Err(missing(format_args!("showing text in {}", encoding.name())));
        }
        (_, Some(Heap::Symbol(name))) if needs_no_quotes(name) => format!(":{name}"),
        (_, Some(Heap::Symbol(name))) => format!(":{}", quote(name.as_bytes(), Encoding::Utf8)),
        (_, Some(Heap::Enumerator(enumeration))) => enumeration.inspect(ruby)?,
        #[cfg(feature = "random")]
        (_, Some(Heap::Random(_))) => "#<Random>".into(),
        (_, Some(Heap::Array(items))) => format!("[{}]", list(ruby, items, nested)?),
        (_, Some(Heap::Hash(entries))) => format!("{{{}}}", list(ruby, entries, entry)?),
        (_, Some(Heap::Range(first, last, end))) => {
            let is_half_open = first.is_nil() != last.is_nil();
            let mut show = |value: &Value| {
                if value.is_nil() && is_half_open { Ok(String::new()) } else { nested(ruby, value) }
            };
            format!("{}{}{}", show(first)?, dots(*end), show(last)?)
        }
        _ => "nil".into(),
    })
}

fn list<T>(
    ruby: &mut Runtime,
    items: &[T],
    show: fn(&mut Runtime, &T) -> Result<String>,
) -> Result<String> {
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        text += if index > 0 { ", " } else { "" };
        text += &show(ruby, item)?;
        ruby.limits.check_text(text.len() as u64)?;
    }
    Ok(text)
}

fn entry(ruby: &mut Runtime, (key, value): &(String, Value)) -> Result<String> {
    let is_label = is_identifier(key.strip_suffix(['?', '!']).unwrap_or(key));
    let label = if is_label { key.clone() } else { quote(key.as_bytes(), Encoding::Utf8) };
    Ok(format!("{label}: {}", nested(ruby, value)?))
}

/// Whether it could name a method, a constant or a variable.
fn needs_no_quotes(symbol: &str) -> bool {
    if let Some(global) = symbol.strip_prefix('$') {
        let is_special = |byte: &u8| b"~*$?!@/\\;,.=:<>\"&`'+0".contains(byte);
        let is_number =
            !global.starts_with('0') && global.bytes().all(|byte| byte.is_ascii_digit());
        return match global.as_bytes() {
            [] => false,
            [only] if is_special(only) => true,
            [b'-', option] => option.is_ascii_alphanumeric() || *option == b'_',
            _ => is_number || is_identifier(global),
        };
    }
    let variable = symbol.strip_prefix("@@").or(symbol.strip_prefix('@'));
    let name = variable.or(symbol.strip_suffix(['?', '!', '='])).unwrap_or(symbol);
    is_identifier(name) || OPERATORS.split(' ').any(|operator| operator == symbol)
}

fn is_identifier(name: &str) -> bool {
    let is_letter = |character: char| {
        character == '_' || character.is_ascii_alphabetic() || character > '\u{9f}'
    };
    name.starts_with(is_letter)
        && name.chars().all(|character| is_letter(character) || character.is_ascii_digit())
}
