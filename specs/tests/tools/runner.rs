//! The runner itself: a wrong row must fail, and say where.

use ruby_numeric::Limits;
use ruby_numeric_suite::generate::{Generator, Loaded};
use ruby_numeric_suite::library::Library;
use ruby_numeric_suite::table::Table;

fn judge(row: &str) -> Result<(), String> {
    let table = Table::parse("topic/name".into(), &format!("example: one\n  {row}\n"))?;
    let row = &table.examples[0].rows[0];
    row.check(&Library::new(Limits::DEFAULT).ask(&row.expression))
}

#[test]
fn a_failure_shows_file_line_expression_expected_and_actual() {
    assert_eq!(
        judge("1 + 1  # => 3").unwrap_err(),
        "specs/topic/name:2: 1 + 1\n  expected # => 3\n  actual   # => 2"
    );
}

#[test]
fn each_kind_of_expectation_can_fail() {
    for (right, wrong) in [
        (
            "1 / 0  # raises ZeroDivisionError: divided by 0",
            "1 / 0  # => ZeroDivisionError: divided by 0",
        ),
        ("0.1 + 0.2  # ~> 0.3", "0.1 + 0.2  # ~> 0.3000001"),
        (
            "(10**400).to_f  # => Infinity  # warns Integer out of Float range",
            "1.to_f  # => 1.0  # warns Integer out of Float range",
        ),
        (
            "1 + stub(coerce: [1, 2])  # => 3  # calls coerce(1)",
            "1 + stub(coerce: [1, 2])  # => 3  # calls coerce(2)",
        ),
    ] {
        assert_eq!(judge(right), Ok(()));
        assert!(judge(wrong).is_err(), "{wrong}");
    }
}

#[test]
fn a_malformed_table_is_refused() {
    assert_eq!(judge("1 + 1 # => 2").unwrap_err(), "specs/topic/name:2: malformed row");
    assert_eq!(judge("requires: luck").unwrap_err(), "specs/topic/name:2: unknown guard");
    assert_eq!(judge("# only a comment").unwrap_err(), "specs/topic/name: \"one\" has no rows");
}

#[test]
fn generated_expressions_repeat_and_are_all_supported() {
    let drawn = |loaded| Generator::new(7, "", loaded).take(4_000).map(|drawn| drawn.to_string());
    let expressions = || drawn(Loaded::Core).chain(drawn(Loaded::Bigdecimal));
    assert!(expressions().eq(expressions()));
    let mut library = Library::new(
        Limits::DEFAULT.with_max_bits(10_000).with_max_items(100).with_max_text_bytes(10_000),
    );
    for expression in expressions() {
        let error = library.ask(&expression).answer.err().unwrap_or_default();
        let is_another_object = expression.contains("Marshal.load");
        assert!(
            !error.starts_with("SyntaxError")
                && (is_another_object || !error.starts_with("NotImplementedError")),
            "{expression}: {error}"
        );
    }
}
