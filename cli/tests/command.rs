//! The `rbnum` command, as its users run it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::thread;

fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rbnum"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> (Option<i32>, String, String) {
    let (mut child, input) = (spawn(arguments), input.into());
    let mut stdin = child.stdin.take().unwrap();
    thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn batch(input: impl Into<Vec<u8>>) -> String {
    let (status, answers, errors) = run(&["--batch"], input);
    assert_eq!((status, errors.as_str()), (Some(0), ""));
    answers
}

#[test]
fn expressions_print_and_exceptions_go_to_standard_error() {
    let result = run(&["2.5.round(half: :even)", "1 + nil", "(-13).divmod(4)", "2**100 / 3r"], "");
    let answers = "2\n[-4, 3]\n(1267650600228229401496703205376/3)\n";
    assert_eq!(
        result,
        (Some(1), answers.into(), "TypeError: nil can't be coerced into Integer\n".into())
    );
}

#[test]
fn an_expression_may_begin_with_a_minus() {
    assert_eq!(run(&["-5.abs", "-(2)", "--3"], ""), (Some(0), "5\n-2\n3\n".into(), String::new()));
}

#[test]
fn max_bits_lowers_the_limit_wherever_it_stands() {
    for arguments in
        [["--max-bits", "100", "2**99", "2**100"], ["2**99", "2**100", "--max-bits", "100"]]
    {
        let (status, answers, errors) = run(&arguments, "");
        assert_eq!(
            (status, answers.lines().count(), errors.as_str()),
            (Some(1), 1, "ArgumentError: exponent is too large\n")
        );
    }
}

#[test]
fn a_batch_gives_one_line_for_each_line() {
    let answers =
        batch("1 / 0\n\n  # a comment\n1 + 1 # another\nMarshal.load(\"\\x05\\b\")\n1 +\n3");
    let starts = [
        "ZeroDivisionError: divided by 0",
        "",
        "",
        "2",
        "TypeError: incompatible marshal",
        "SyntaxError: ",
        "3",
    ];
    assert_eq!(answers.lines().count(), starts.len());
    assert!(
        answers
            .lines()
            .zip(starts)
            .all(|(answer, start)| answer.starts_with(start)
                && answer.is_empty() == start.is_empty()),
        "{answers}"
    );
    assert_eq!(run(&[], "1 + 1\n"), (Some(0), "2\n".into(), String::new()));
}

#[test]
fn other_syntax_is_not_supported() {
    for answer in
        batch("$x = 1\n3.times { 1 }\n\"#{1}\"\n`ls`\nif 1 then 2 end\n1.abs(*[])\n[1].sum(&1)\n")
            .lines()
    {
        assert!(
            answer.starts_with("NotImplementedError: ") && answer.contains("not supported"),
            "{answer}"
        );
    }
}

#[test]
fn files_read_the_same_however_they_were_saved() {
    let source = "1 + 1\n\"é\".to_i\n-7 / 2\n";
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", source.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(to_bytes)
            .collect()
    };
    let variants: [Vec<u8>; 6] = [
        format!("\u{feff}{source}").into(),
        source.replace('\n', "\r\n").into(),
        source.replace('\n', "\r").into(),
        source.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for variant in variants {
        assert_eq!(batch(variant), "2\n0\n-4\n");
    }
}

#[test]
fn other_bytes_fail_their_line_alone() {
    let answers = batch(*b"1\n\"caf\xe9\".to_i\n1\0+\x001\0\n2\n");
    let answers: Vec<_> = answers.lines().collect();
    assert_eq!(
        answers[1],
        "SyntaxError: byte 0xE9 at column 5 is not valid UTF-8; save the file as UTF-8"
    );
    assert!(answers[2].contains("UTF-16 needs a byte-order mark"));
    assert_eq!((answers[0], answers[3], answers.len()), ("1", "2", 4));
    assert_eq!(batch(*b"\xff1\n\"\xe9\"\n2\n").matches("is not valid UTF-8").count(), 2);
}

#[test]
fn a_file_is_read_or_named_in_the_error() {
    let path = format!("{}/expressions.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "6 * 7\n").unwrap();
    assert_eq!(run(&["--batch", &path], "").1, "42\n");
    let (status, _, errors) = run(&["--batch", "missing.txt"], "");
    assert_eq!(status, Some(2));
    assert!(errors.starts_with("rbnum: cannot read missing.txt: "), "{errors}");
}

#[test]
fn it_answers_at_once_and_ends_quietly_on_a_closed_pipe() {
    let mut child = spawn(&["--batch"]);
    let (mut stdin, mut stdout) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    stdin.write_all(b"1\n").unwrap();
    let mut answer = String::new();
    stdout.read_line(&mut answer).unwrap();
    assert_eq!(answer, "1\n");
    drop(stdout);
    while stdin.write_all(b"2\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn long_chains_and_deep_nesting_overflow_no_stack() {
    let nested =
        |open: &str, close: &str, depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
    assert_eq!(batch(nested("", "+1", 200_000)), "200001\n");
    assert_eq!(batch(nested("", ".abs", 200_000)), "1\n");
    assert_eq!(batch(nested("(", ")", 3_000)), "1\n");
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("-", ""),
        ("1**", ""),
        ("Integer(", ")"),
        ("1..(", ")"),
        ("", "&&1"),
        ("", "::A"),
        ("", " if 1"),
    ] {
        for depth in [4_900, 9_900, 300_000] {
            assert_eq!(batch(nested(open, close, depth)).lines().count(), 1);
        }
    }
}

#[test]
fn deep_parameters_overflow_no_stack() {
    for start in ["def f", "->", "a { |"] {
        for depth in [50_000, 1_000_000] {
            assert!(batch(format!("{start}{}", "(".repeat(depth))).starts_with("SyntaxError: "));
        }
    }
}

#[test]
fn text_that_doubles_is_refused() {
    let error = "ArgumentError: string size too big\n";
    for line in [
        format!("'\"'{}", ".inspect".repeat(32)),
        format!("a = [1]; {}a", "a = [a, a]; ".repeat(40)),
        format!("a = 'a'; {}1", "a += a; ".repeat(40)),
    ] {
        assert_eq!(run(&["--max-text-bytes", "100000", &line], "").2, error);
    }
}

#[test]
fn help_shows_examples() {
    assert!(run(&["--help"], "").1.contains("rbnum '2.5.round(half: :even)'"));
}

#[test]
fn arguments_share_variables_and_the_lines_of_a_batch_do_not() {
    assert_eq!(run(&["x = 6", "x *= 7", "_ + x"], "").1, "6\n42\n84\n");
    assert_eq!(
        batch("x = 2; x**x\nx\n"),
        "4\nNameError: undefined local variable or method 'x' for main\n"
    );
}

#[test]
fn what_is_printed_never_adds_a_line_to_a_batch() {
    assert_eq!(
        run(&["puts 1/2r, [2, 3]", "p 0.5, 'a'"], "").1,
        "1/2\n2\n3\nnil\n0.5\n\"a\"\n[0.5, \"a\"]\n"
    );
    assert_eq!(run(&["--batch"], "puts 1\np 2\n"), (Some(0), "nil\n2\n".into(), "1\n2\n".into()));
}

#[test]
fn each_limit_has_a_flag() {
    for (flag, fits, passes, error) in [
        ("--max-items", "1234.digits", "12345.digits", "ArgumentError: array size too big\n"),
        ("--max-text-bytes", "12.to_s", "12345.to_s", "ArgumentError: string size too big\n"),
        ("--max-depth", "[[1]]", "[[[[[[1]]]]]]", "SystemStackError: stack level too deep\n"),
    ] {
        assert_eq!(run(&[flag, "4", &format!("{fits}; 0")], "").0, Some(0), "{flag}");
        assert_eq!(run(&[flag, "4", passes], "").2, error);
    }
}

#[test]
fn a_sum_is_refused_as_soon_as_a_part_of_it_passes_the_limit() {
    let sum = "1e-300.step(2e-300, 1.23e-305).to_a.sum(&:rationalize)";
    let error = "RangeError: number too big (over 10000 bits)\n";
    assert_eq!(run(&["--max-bits", "10000", sum], "").2, error);
}
