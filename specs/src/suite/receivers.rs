//! Telling a method that a row's own receiver lacks from one that the VM looked for elsewhere.
//!
//! `1r + :a` may raise a `NoMethodError` for `+` because the VM tried `:a + 1r`. Not every VM's message
//! names the receiver, so the row is asked once more, with a check before each call that it writes.

use crate::vm::Ability;

/// The expression, changed to raise something else where a receiver of `name` lacks it. `None` if it
/// writes no such receiver, as for a function or a constant.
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
        checked.insert_str(start, &Ability::receiver_check(name));
    }
    (checked != expression).then_some(checked)
}

#[cfg(test)]
mod tests {
    use super::checking_receivers;

    #[test]
    fn each_written_call_gets_a_check_and_nothing_else_does() {
        for (expression, name, checked) in [
            ("1r + (2 + :a)", "+", Some("1r? + (2? + :a)")),
            ("2 ** 3 * -1", "*", Some("2 ** 3? * -1")),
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
