//! One fault of a VM is reported once, and is charged to no other method.

use crate::scene::{COMPARE, CONFIRM, Scene};

const FIFTEEN_DIGITS: &str =
    r#"class Float; def inspect = finite? ? ("%.15g" % self).to_f.to_s : to_s; end"#;
const TWO_DOTS_FOR_FLOATS: &str = "class Range
    alias shown inspect
    def inspect = [self.begin, self.end].any?(Float) ? shown.sub('...', '..') : shown
end";

#[test]
#[ignore = "needs Ruby"]
fn a_faulty_printer_is_named_once_and_fails_no_row_of_another_method() {
    for (printer, fault, tables) in [
        ("Float#inspect", FIFTEEN_DIGITS, "Integer#**,Complex#polar,Complex#/,Float#next_float"),
        ("Float#inspect", "Float.undef_method(:inspect)", "Float#*,Float#floor"),
        ("Class#to_s", "class Class; def to_s = '#<Class>'; end", "Float#to_i,Numeric#conjugate"),
        ("Class#to_s", "class Class; def to_s = raise; def name = nil; end", "Float#to_i"),
        ("Exception#message", "class Exception; def message = 'error'; end", "Math.sqrt"),
        ("Exception#message", "Exception.undef_method(:message)", "Math.sqrt"),
        ("NilClass#inspect", "def nil.inspect = ''", "Float#infinite?"),
        ("Integer#inspect", "class Integer; def inspect = to_s(16); end", "Integer#gcdlcm"),
        ("Symbol#inspect", "class Symbol; def inspect = to_s; end", "Float#coerce"),
        ("String#inspect", "class String; def inspect = dump.downcase; end", "Marshal.dump"),
        ("Rational#inspect", "class Rational; def inspect = to_s; end", "Complex#/"),
        ("Complex#inspect", "class Complex; def inspect = to_s; end", "Complex#*"),
        ("Range#inspect", TWO_DOTS_FOR_FLOATS, "Range#step"),
        ("Array#inspect", "class Array; def inspect = join(','); end", "Integer#digits"),
    ] {
        let ran = Scene::new(fault).confirm(&format!("--as 4.0 --only {tables}"));
        let ran = ran.has(0, &[&format!("{printer}: rows are judged without it"), " 0 failed"]);
        assert_eq!(
            ran.lacks("cannot do without").1.matches("judged without").count(),
            1,
            "{fault}"
        );
    }
}

#[test]
#[ignore = "needs Ruby"]
fn big_decimals_are_judged_without_their_inspect() {
    let scene = Scene::new("require 'bigdecimal'; class BigDecimal; def inspect = '#<>'; end");
    let confirm = |flags| scene.run(CONFIRM, flags, "ruby -r./vm.rb");
    confirm("--only BigDecimal#+,BigDecimal#*").has(0, &["BigDecimal#inspect: rows are judged"]);
    confirm("--only BigDecimal#inspect").has(1, &["== wrong value"]);
}

#[test]
#[ignore = "needs Ruby"]
fn a_stand_in_hides_no_wrong_value_and_no_fault_of_the_printers_own_rows() {
    Scene::new(FIFTEEN_DIGITS).confirm("--only Float#to_s").has(1, &["(0.1 + 0.2).inspect"]);
    let off_by_a_bit =
        "class Float; alias sum +; def +(it) = self == 0.1 ? sum(it).prev_float : sum(it); end";
    Scene::new(&format!("{FIFTEEN_DIGITS}; {off_by_a_bit}"))
        .confirm("--only Float#+")
        .has(1, &["expected # => 0.30000000000000004\n    actual   # => 0.3\n"]);
}

#[test]
#[ignore = "needs Ruby"]
fn a_class_that_is_absent_or_computes_wrongly_is_no_fault_of_its_printer() {
    for fault in ["Kernel.undef_method(:Rational)", "def Complex(x, y) = super(x.to_f, y.to_f)"] {
        Scene::new(fault).confirm("--only Integer#ord").has(0, &[]).lacks("== faults");
    }
}

#[test]
#[ignore = "needs Ruby"]
fn a_fault_with_no_way_around_is_still_named() {
    Scene::new("class Rational; def inspect = to_s; undef numerator; end")
        .confirm("--only Rational#abs")
        .has(1, &["Rational#inspect: the suite cannot do without it"]);
}

#[test]
#[ignore = "needs Ruby"]
fn a_method_is_missing_however_the_vm_names_classes_and_words_it() {
    for fault in [
        "class Class; def to_s = '#<Class>'; end",
        "class NameError; def message = \"there is no #{name}\"; end",
    ] {
        Scene::new(&format!("Integer.undef_method(:digits); {fault}"))
            .confirm("--only Integer#digits")
            .has(1, &["== missing", "Integer#digits"])
            .lacks("== wrong");
    }
}

#[test]
#[ignore = "needs Ruby"]
fn floats_that_lack_their_last_bits_are_judged_by_the_others() {
    let short = "class Float
        alias sum +
        def +(it) = (it = sum(it)).is_a?(Float) ? [[it].pack('G').unpack1('Q>') & ~3].pack('Q>').unpack1('G') : it
    end";
    Scene::new(short).confirm("--only Float#+").has(0, &["A Float has 51 bits", " 0 failed"]);

    let stuck = Scene::new(&format!("{short}; class Float; def next_float = self; end"));
    let skipped = "Floats of 53 bits";
    stuck.confirm("--only Float#next_float").has(1, &[skipped, "every row was skipped"]);
    stuck.run(COMPARE, "--count 20 --only Float#next_float", "ruby -r./vm.rb").has(1, &[skipped]);
}

#[test]
#[ignore = "needs Ruby"]
fn compare_does_without_a_faulty_printer_too() {
    Scene::new(FIFTEEN_DIGITS)
        .run(COMPARE, "--count 300 --only Float#next_float", "ruby -r./vm.rb")
        .has(0, &["Float#inspect: rows are judged without it", "300 passed"]);
}

#[test]
#[ignore = "needs Ruby"]
fn an_operator_that_only_the_operand_lacks_is_not_missing() {
    let asks_the_operand = "class Rational
        alias sum +
        def +(other) = other.is_a?(Numeric) ? sum(other) : other + self
    end";
    let flags = "--only Rational#+,coerce/bin,Array#sum";
    Scene::new(asks_the_operand).confirm(flags).has(1, &["== wrong exc"]).lacks("== missing");
    Scene::new("Rational.undef_method(:+)").confirm(flags).has(1, &["== missing", "Rational#+"]);
}
