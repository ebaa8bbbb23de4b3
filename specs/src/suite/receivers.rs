//! Telling a method that a row's own receiver lacks from one that the VM looked for elsewhere.
//!
//! `1r + :a` may raise a `NoMethodError` for `+` because the VM tried `:a + 1r`. Not every VM's message
//! names the receiver, so the row is asked once more, with a check before each call that it writes.

use std::mem;

use crate::vm::Ability;

/// The expression, changed to raise something else where a receiver of `name` lacks it. `None` if it
/// writes no such receiver, as for a function or a constant, or one that a check cannot follow.
pub(super) fn checking_receivers(expression: &str, name: &str) -> Option<String> {
    let is_in_name = |character: char| character.is_alphanumeric() || "_?!".contains(character);
    let written =
        if name.starts_with(is_in_name) { format!(".{name}") } else { format!(" {name} ") };
    let is_call = |&(start, _): &(usize, &str)| {
        let (before, after) = (&expression[..start], &expression[start + written.len()..]);
        written.ends_with(' ') || !before.ends_with('.') && !after.starts_with(is_in_name)
    };
    let mut checked = expression.to_owned();
    for (start, _) in expression.rmatch_indices(&written).filter(is_call) {
        // A check binds to the last operand alone, and the `2` of `1r / 2 % 3` is not the receiver.
        // Checking only the other calls would blame this one's failure on an operand.
        if written.ends_with(' ') && ends_in_an_operation(&expression[..start]) {
            return None;
        }
        checked.insert_str(start, &Ability::receiver_check(name));
    }
    (checked != expression).then_some(checked)
}

/// Whether the code has an operator since its last open bracket, comma or semicolon, leaving aside
/// Strings, closed brackets and the signs of numbers.
fn ends_in_an_operation(code: &str) -> bool {
    let (mut has_operator, mut outer) = (false, Vec::new());
    let mut characters = code.char_indices();
    while let Some((index, character)) = characters.next() {
        match character {
            '"' | '\'' => {
                while let Some((_, it)) = characters.next().filter(|&(_, it)| it != character) {
                    if it == '\\' {
                        characters.next();
                    }
                }
            }
            '(' | '[' | '{' => outer.push(mem::take(&mut has_operator)),
            ')' | ']' | '}' => has_operator = outer.pop().unwrap_or(true),
            ',' | ';' => has_operator = false,
            '+' | '-' if is_sign(&code[..index], &code[index + 1..]) => {}
            _ => has_operator |= "+-*/%&|^~<>=".contains(character),
        }
    }
    has_operator
}

/// Whether a `+` or `-` between these is part of a literal, as both are in `-1e-5`.
fn is_sign(before: &str, after: &str) -> bool {
    let is_digit = |character: char| character.is_ascii_digit();
    let starts_an_operand = before.is_empty() || before.ends_with([' ', '(', '[', '{']);
    let is_of_exponent = before.strip_suffix('e').is_some_and(|it| it.ends_with(is_digit));
    after.starts_with(is_digit) && (starts_an_operand || is_of_exponent)
}

#[cfg(test)]
mod tests {
    use super::checking_receivers;

    #[test]
    fn a_check_follows_each_whole_receiver_or_there_is_none() {
        for (expression, name, checked) in [
            ("1r + (2 + :a)", "+", Some("1r? + (2? + :a)")),
            ("(2 ** 3) * -1", "*", Some("(2 ** 3)? * -1")),
            ("1r / (2 % 3)", "%", Some("1r / (2? % 3)")),
            ("[1 / 2, -1e-5 % 3]", "%", Some("[1 / 2, -1e-5? % 3]")),
            (r#""\"%d)" % 3"#, "%", Some(r#""\"%d)"? % 3"#)),
            ("1r / 2.div(3)", "div", Some("1r / 2?.div(3)")),
            ("1r / 2 % 3", "%", None),
            ("1r-2 % 3", "%", None),
            ("2**(64) % 3", "%", None),
            ("1 + 2r + 3", "+", None),
            ("1.div(2).divmod(3)", "div", Some("1?.div(2).divmod(3)")),
            ("(1..rand).size + Random.rand", "rand", Some("(1..rand).size + Random?.rand")),
            ("Rational(1)", "Rational", None),
            ("[1].inject(:+)", "+", None),
        ] {
            let checked = checked.map(|it| it.replace('?', &format!(".specs_having(:{name})")));
            assert_eq!(checking_receivers(expression, name), checked);
        }
    }
}
