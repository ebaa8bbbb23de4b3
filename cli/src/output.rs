//! The text of `p`, `puts` and `print`.

use ruby_numeric::host::View;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Error, ExceptionClass, Host, Result};

/// Writes the arguments if `function` is one of those, and gives its result.
pub(crate) fn write(
    ruby: &mut Runtime,
    function: &str,
    arguments: &[Value],
    out: &mut dyn FnMut(&[u8]),
) -> Option<Result<Value>> {
    Some(match function {
        "p" => p(ruby, arguments, out),
        "puts" if arguments.is_empty() => puts(ruby, &["".into()], 0, out),
        "puts" => puts(ruby, arguments, 0, out),
        "print" => {
            let written =
                arguments.iter().try_for_each(|value| to_s(ruby, value).map(|text| out(&text)));
            written.map(|()| Value::NIL)
        }
        _ => return None,
    })
}

fn p(ruby: &mut Runtime, values: &[Value], out: &mut dyn FnMut(&[u8])) -> Result<Value> {
    for value in values {
        out((ruby.inspect(value)? + "\n").as_bytes());
    }
    Ok(match values {
        [] => Value::NIL,
        [only] => only.clone(),
        _ => Value::array(values.iter().cloned()),
    })
}

fn puts(
    ruby: &mut Runtime,
    values: &[Value],
    depth: u32,
    out: &mut dyn FnMut(&[u8]),
) -> Result<Value> {
    if depth >= ruby.limits().max_depth() {
        return Err(Error::new(ExceptionClass::SystemStackError, "stack level too deep"));
    }
    for value in values {
        if let View::Array(items) = value.view() {
            puts(ruby, &items, depth + 1, out)?;
            continue;
        }
        let text = to_s(ruby, value)?;
        out(&text);
        out(if text.ends_with(b"\n") { b"" } else { b"\n" });
    }
    Ok(Value::NIL)
}

fn to_s(ruby: &mut Runtime, value: &Value) -> Result<Vec<u8>> {
    match ruby.send(value, "to_s", &[])?.view() {
        View::String(bytes) => Ok(bytes.into_owned()),
        _ => ruby.inspect(value).map(Vec::from),
    }
}
