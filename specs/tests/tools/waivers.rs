//! Each listed difference excuses the library's answer, and no wrong one. Ruby's outcomes here are
//! those of 64-bit Ruby 3.4 with the bigdecimal gem 4.1.2, but for `log1p`, which is 4.0's with musl,
//! and for the huge count, `floor`, the order of calls, the sum and the start beyond the limit, which are
//! 4.0.6's with GCC.

use ruby_numeric::Limits;
use ruby_numeric_suite::drawn::Drawn;
use ruby_numeric_suite::known::{Disagreement, Verdict, WAIVERS};
use ruby_numeric_suite::library::Library;
use ruby_numeric_suite::outcome::Outcome;

struct Sample {
    drawn: Drawn,
    ruby: Outcome,
    /// Ruby's reply to the waiver's question, if it has one.
    reply: Option<Outcome>,
    wrong: Vec<Outcome>,
}

fn call(method: &str, receiver: &str, arguments: &[&str]) -> Drawn {
    Drawn {
        method: method.into(),
        receiver: receiver.into(),
        name: method.rsplit(['#', '.']).next().unwrap_or(method).into(),
        arguments: arguments.iter().map(ToString::to_string).collect(),
        ..Drawn::default()
    }
}

fn then(drawn: Drawn, ending: &str) -> Drawn {
    Drawn { ending: ending.into(), ..drawn }
}

fn load(data: &str) -> Drawn {
    call("Marshal.load", "Marshal", &[&format!(r#""\x04\b{data}""#)])
}

fn gives(value: &str) -> Outcome {
    Outcome { answer: Ok(value.into()), warnings: vec![], calls: vec![] }
}

fn raises(error: &str) -> Outcome {
    Outcome { answer: Err(error.into()), ..gives("") }
}

fn calling(outcome: Outcome, calls: &[&str]) -> Outcome {
    Outcome { calls: calls.iter().map(ToString::to_string).collect(), ..outcome }
}

fn overflowing(outcome: Outcome) -> Outcome {
    Outcome { warnings: vec!["Integer out of Float range".into()], ..outcome }
}

fn too_many(given: usize, expected: &str) -> Outcome {
    raises(&format!(
        "ArgumentError: wrong number of arguments (given {given}, expected {expected})"
    ))
}

/// A block that fails after these items, counted from 2**62.
fn yielding(offsets: [i128; 3]) -> Outcome {
    let calls = offsets.map(|offset| format!("call({})", (1 << 62) + offset)).to_vec();
    Outcome { calls, ..raises("RuntimeError: scripted failure") }
}

fn sample(waiver: &str) -> Sample {
    let (drawn, ruby, reply, wrong) = match waiver {
        "the number of arguments is checked first" => (
            call("Numeric#round", "numeric(to_i: nil)", &["4", "91"]),
            raises("TypeError: can't convert NumericStub into Float"),
            None,
            vec![gives("4"), too_many(3, "0..1"), too_many(2, "0..2")],
        ),
        "zero with a huge exponent" => (
            call("String#to_r", r#""0e+987081604""#, &[]),
            raises("ArgumentError: exponent is too large"),
            None,
            vec![gives("(1/1)")],
        ),
        "an operator of Array or String, which Runtime lacks" => {
            let compared = |outcome| calling(outcome, &["<=>([])"]);
            (
                then(call("Numeric#step", r#"numeric("<=>": 0)"#, &["[]", "2"]), ".size"),
                compared(raises("TypeError: no implicit conversion of NumericStub into Array")),
                None,
                vec![compared(gives("0")), compared(raises("NotImplementedError: Numeric#step"))],
            )
        }
        "Marshal data that is not one number" => (
            load(r"[\x00"),
            gives("[]"),
            Some(gives("true")),
            vec![gives("42"), raises("TypeError: incompatible marshal file format")],
        ),
        "the whole name of an unknown class" => (
            load(r"U:\tA::B[\x00"),
            raises("ArgumentError: undefined class/module A::"),
            None,
            vec![gives("42"), raises("ArgumentError: undefined class/module B")],
        ),
        "Marshal reduces a Rational" => (
            load(r"U:\rRational[\ai\ai\t"),
            gives("(2/4)"),
            Some(gives("(1/2)")),
            vec![gives("42"), gives("(1/4)")],
        ),
        "a Rational inside a Rational" => (
            call("Rational#coerce", "1r", &["Complex(1/2r, 0)"]),
            gives("[((1/2)/1), (1/1)]"),
            Some(gives("[(1/2), (1/1)]")),
            vec![gives("[(1/1), (1/2)]")],
        ),
        "a logarithm to a base from 2**1023" => (
            call("Math.log", "Math", &["32", "16**399"]),
            gives("3.5474507834056826e+17"),
            Some(gives("0.003132832080200501")),
            vec![gives("-7.0"), gives("0.00313283208")],
        ),
        "how often a step is compared with zero" => {
            let error = || raises("TypeError: 0 can't be coerced into Stub");
            (
                then(
                    call("Numeric#step", "1.5", &["Complex(0, 0)", r#"stub("==": nil)"#]),
                    ".to_a",
                ),
                calling(error(), &["==(0)", "==(0)"]),
                None,
                vec![calling(gives("[]"), &["==(0)"]), calling(error(), &["==(0)", "==(1)"])],
            )
        }
        "an endless step past the last Fixnum" => (
            Drawn {
                options: vec!["&stub(call: in_turn(nil, nil, raises))".into()],
                ..call("Numeric#step", "(2**62 - 1)", &[])
            },
            yielding([-1, -(1 << 63), 1 - (1 << 63)]),
            None,
            vec![yielding([-1, 1, 3]), yielding([-1, 0, 1 + (1 << 63)])],
        ),
        "which error a sequence with a Complex or a user's number raises" => (
            then(call("Numeric#step", "(-1/7r)", &["Complex(0, 2)"]), ".size"),
            raises("NoMethodError: undefined method 'floor' for an instance of Complex"),
            None,
            vec![gives("0"), raises("ZeroDivisionError: divided by 0")],
        ),
        "a tolerance of a user's class" => (
            call("Float#rationalize", "1.5", &[r#"numeric("<=>": 1)"#]),
            calling(raises("TypeError: can't convert NumericStub into Float"), &["<=>(0)"]),
            Some(raises("TypeError: can't convert NumericStub into Rational")),
            vec![gives("(3/2)")],
        ),
        "a sequence of Rationals with parts beyond Float's range" => (
            call(
                "Enumerator::ArithmeticSequence#take",
                "1.step(3, Rational(2**1025 + 1, 2**1025))",
                &["1"],
            ),
            overflowing(gives("[]")),
            Some(gives("[1]")),
            vec![gives("[2]"), gives("[1, 2]")],
        ),
        "a step that is zero as a Float" => (
            then(call("Numeric#step", "0.5", &["nil", "Rational(1, 10**400)"]), ".first(4)"),
            overflowing(raises("NoMemoryError: failed to allocate memory")),
            Some(gives("[0.5, 0.5, 0.5, 0.5]")),
            vec![gives("[]")],
        ),
        "the name of an unknown encoding" => (
            call("Integer#chr", "65", &[r#"stub(to_str: "nope")"#]),
            calling(raises("ArgumentError: unknown encoding name - #<Stub>"), &["to_str()"]),
            None,
            vec![gives(r#""A""#), raises("ArgumentError: unknown encoding name - other")],
        ),
        "no warning from inside a Complex or a sequence" => (
            call("Complex#abs2", "Complex(4.5, 4**346)", &[]),
            overflowing(gives("Infinity")),
            None,
            vec![gives("NaN")],
        ),
        "the C library's last digit" => (
            call("Math.log1p", "Math", &["175"]),
            gives("5.170483995038152"),
            None,
            vec![gives("5.17048399503"), gives("-5.170483995038152")],
        ),
        "a keyword among too many arguments of BigDecimal#round" => (
            Drawn {
                options: vec!["half: :up".into()],
                ..call("BigDecimal#round", r#"BigDecimal("1.5")"#, &["4", "2", "3"])
            },
            too_many(4, "0..2"),
            None,
            vec![gives("0.15e1"), too_many(2, "0..2")],
        ),
        "a Complex of a BigDecimal to a whole power" => (
            call("Complex#**", r#"Complex(BigDecimal("3"), 0)"#, &["2"]),
            gives("(nil+0i)"),
            Some(gives("(0.9e1+0i)")),
            vec![gives("(0.6e1+0i)")],
        ),
        "the last digit of a function under a directed mode" => (
            Drawn {
                setup: "BigDecimal.mode(256, 1); ".into(),
                ..call("BigDecimal#**", r#"BigDecimal("4")"#, &["1.5"])
            },
            gives("0.80000000000000000000000000000001e1"),
            Some(gives("true")),
            vec![gives("0.79999999999999999999999999999999e1"), gives("0.9e1")],
        ),
        "a small answer to a huge count or index" => (
            call("Range#first", "(7...2)", &["2**53"]),
            raises("NoMemoryError: failed to allocate memory"),
            Some(gives("[]")),
            vec![gives("[7]"), gives("nil")],
        ),
        "zero to a power, modulo zero" => (
            call("Integer#pow", "0", &["5", "0"]),
            gives("0"),
            Some(gives("true")),
            vec![gives("1"), raises("RangeError: divided by 0")],
        ),
        "floor or ceil of a Float that is not finite" => (
            call("Float#floor", "Float::INFINITY", &["15"]),
            raises("FloatDomainError: Infinity"),
            Some(gives("Infinity")),
            vec![gives("NaN"), gives("0.0")],
        ),
        "the C compiler's order of two calls" => (
            call("Complex#*", "Complex(2, 0)", &["numeric(coerce: [3, 1])"]),
            calling(gives("(3+3i)"), &["coerce(0)", "coerce(2)"]),
            None,
            vec![
                calling(gives("(3+0i)"), &["coerce(2)", "coerce(0)"]),
                calling(gives("(3+3i)"), &["coerce(2)", "coerce(2)"]),
            ],
        ),
        "a code point from 2**31 in UTF-32" => (
            then(call("Integer#chr", "(2**31)", &[r#""UTF-32LE""#]), ".bytes"),
            gives("[0, 0, 0, 128]"),
            Some(gives("true")),
            vec![gives("[0, 0, 0, 0]"), raises("RangeError: 2147483648 out of char range")],
        ),
        "a sum that excludes the least Fixnum" => (
            call("Range#sum", "(0...-2**62)", &[]),
            gives("10633823966279326980924613473029062656"),
            Some(gives("0")),
            vec![gives("1"), gives("-4611686018427387904")],
        ),
        "a start beyond the limit by less than a Float shows" => (
            then(call("Numeric#step", "(2**53 + 1)", &["2**53", "1r"]), ".to_a"),
            gives("[9007199254740993]"),
            Some(gives("true")),
            vec![gives("[9007199254740992]"), gives("nil")],
        ),
        _ => panic!("the waiver has no sample: {waiver}"),
    };
    Sample { drawn, ruby, reply, wrong }
}

/// The waivers that excuse this outcome. Only the sample's own gets a reply to its question.
fn excusing(own: &str, sample: &Sample, ours: &Outcome) -> Vec<&'static str> {
    let case = Disagreement { drawn: &sample.drawn, ours, theirs: &sample.ruby };
    let reply = |name| sample.reply.as_ref().filter(|_| name == own);
    let excusing = WAIVERS.iter().filter(|(name, waiver)| waiver(case).excuses(ours, reply(*name)));
    excusing.map(|(name, _)| *name).collect()
}

#[test]
fn each_waiver_excuses_the_librarys_answer() {
    for (name, _) in WAIVERS {
        let sample = sample(name);
        let ours = Library::new(Limits::DEFAULT).ask(&sample.drawn.to_string());
        assert!(excusing(name, &sample, &ours).contains(&name), "{}  {ours}", sample.drawn);
    }
}

#[test]
fn no_waiver_excuses_a_wrong_answer() {
    for (name, _) in WAIVERS {
        let sample = sample(name);
        for wrong in &sample.wrong {
            assert_eq!(excusing(name, &sample, wrong), [""; 0], "{}  {wrong}", sample.drawn);
        }
    }
}

#[test]
fn an_expression_that_only_resembles_a_listed_one_has_no_excuse() {
    for (drawn, ruby, wrong) in [
        (call("Math.log", "Math", &["2**64 + 1"]), "44.3614195558365", "-7.0"),
        (call("Complex#+", "Complex(0.1, 1)", &["0.2"]), "(0.30000000000000004+1i)", "(0.3+1i)"),
        (
            call("Complex#**", "Complex(0.1, 1)", &["3"]),
            "(-0.29900000000000004-0.97i)",
            "(-0.299-0.97i)",
        ),
        (call("BigDecimal#to_r", r#"BigDecimal("0")"#, &[]), "(0/1)", "0"),
        // As the generator writes an argument.
        (
            call("Complex#**", "Complex(0.1, 1)", &["(3)"]),
            "(-0.29900000000000004-0.97i)",
            "(-0.299-0.97i)",
        ),
    ] {
        let case = Disagreement { drawn: &drawn, ours: &gives(wrong), theirs: &gives(ruby) };
        for (name, waiver) in WAIVERS {
            assert_eq!(waiver(case), Verdict::No, "{drawn}: {name}");
        }
    }
}
