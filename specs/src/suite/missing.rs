//! Telling a method that a VM lacks from one that raises the wrong exception.

use crate::table::mentions;

/// The method or constant that an expression names, and that the exception says is not there.
///
/// `1 + nil` may fail for want of `to_f` on nil, but that is a fault of `+`.
pub(crate) fn missing_name<'a>(expression: &str, exception: &'a str) -> Option<&'a str> {
    let (class, message) = exception.split_once(": ")?;
    let after = |words: &str| Some(message.split_once(words)?.1);
    let name = match class {
        "NoMethodError" | "NameError" => after("undefined method ")
            .or_else(|| after("undefined local variable or method "))
            .or_else(|| after("uninitialized constant "))?,
        _ => return None,
    };
    let name = name.split(' ').next()?.trim_matches(['`', '\'', '"']);
    // A constant may come with the scope in which it was looked for.
    let name = name.trim_start_matches("Object::");
    mentions(expression, name).then_some(name)
}

#[cfg(test)]
mod tests {
    use super::missing_name;

    #[test]
    fn each_vms_wording_gives_the_name() {
        for (expression, exception, name) in [
            ("1.digits", "NoMethodError: undefined method 'digits'", "digits"),
            ("1.digits", "NoMethodError: undefined method `digits' for 1:Integer", "digits"),
            ("5[0]", "NoMethodError: undefined method '[]' for an instance of Integer", "[]"),
            ("Marshal.dump(1)", "NameError: uninitialized constant Object::Marshal", "Marshal"),
            ("Float::DIG", "NameError: uninitialized constant Float::DIG", "Float::DIG"),
        ] {
            assert_eq!(missing_name(expression, exception), Some(name));
        }
    }

    #[test]
    fn a_method_that_the_vm_called_by_itself_is_not_missing() {
        assert_eq!(missing_name("1 + nil", "NoMethodError: undefined method 'to_f'"), None);
        assert_eq!(missing_name("1.to_int", "NoMethodError: undefined method 'to_i'"), None);
        assert_eq!(missing_name("1.round", "TypeError: undefined method 'round'"), None);
    }
}
