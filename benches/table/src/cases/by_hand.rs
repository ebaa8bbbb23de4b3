//! Short rows, against methods that use machine arithmetic and nothing of the library.

use super::Operand::{Few, Flo, Int, Just, Module, Natural, Unit};
use super::operands::{any, exact, flo, int, num};
use super::{Case, cases, checked};
use crate::machine::{Machine, Object, slow_path};

pub fn by_hand<M: Machine>() -> Vec<Case<M>> {
    [integer(), float(), inherited(), functions()].into_iter().flatten().collect()
}

fn integer<M: Machine>() -> Vec<Case<M>> {
    cases! { vm:
        "Integer#+" [Int, Int] |a: int, b: int| vm.word(checked!(a.checked_add(b)));
        "Integer#-" [Int, Int] |a: int, b: int| vm.word(checked!(a.checked_sub(b)));
        "Integer#*" [Int, Int] |a: int, b: int| vm.word(checked!(a.checked_mul(b)));
        "Integer#/" [Int, Natural] |a: int, b: int| vm.word(checked!(divmod(a, b)).0);
        "Integer#%" [Int, Natural] |a: int, b: int| vm.word(checked!(divmod(a, b)).1);
        "Integer#div" [Int, Natural] |a: int, b: int| vm.word(checked!(divmod(a, b)).0);
        "Integer#remainder" [Int, Natural] |a: int, b: int| vm.word(checked!(a.checked_rem(b)));
        "Integer#ceildiv" [Int, Natural] |a: int, b: int| {
            vm.word(checked!(b.checked_neg().and_then(|b| divmod(a, b)?.0.checked_neg())))
        };
        "Integer#divmod" [Int, Natural] |a: int, b: int| {
            let (quotient, modulus) = checked!(divmod(a, b));
            let pair = vec![vm.word(quotient), vm.word(modulus)];
            vm.object(Object::Array(pair))
        };
        "Integer#fdiv" [Int, Natural] |a: exact, b: exact| vm.float(a / b);
        "Integer#**" [Few, Few] |a: int, b: int| {
            vm.word(checked!(b.try_into().ok().and_then(|b| a.checked_pow(b))))
        };
        "Integer#+" [Int, Flo] |a: int, b: flo| vm.float(a as f64 + b);
        "Integer#*" [Int, Flo] |a: int, b: flo| vm.float(a as f64 * b);
        "Integer#/" [Int, Flo] |a: int, b: flo| vm.float(a as f64 / b);
        "Integer#<" [Int, Flo] |a: exact, b: flo| M::boolean(a < b);
        "Integer#==" [Int, Flo] |a: exact, b: flo| M::boolean(a == b);
        "Integer#<" [Int, Int] |a: int, b: int| M::boolean(a < b);
        "Integer#<=" [Int, Int] |a: int, b: int| M::boolean(a <= b);
        "Integer#>" [Int, Int] |a: int, b: int| M::boolean(a > b);
        "Integer#>=" [Int, Int] |a: int, b: int| M::boolean(a >= b);
        "Integer#==" [Int, Int] |a: int, b: int| M::boolean(a == b);
        "Integer#<=>" [Int, Int] |a: int, b: int| vm.word(a.cmp(&b) as i64);
        "Integer#&" [Int, Int] |a: int, b: int| vm.word(a & b);
        "Integer#|" [Int, Int] |a: int, b: int| vm.word(a | b);
        "Integer#^" [Int, Int] |a: int, b: int| vm.word(a ^ b);
        "Integer#~" [Int] |a: int| vm.word(!a);
        "Integer#<<" [Int, Few] |a: int, b: int| {
            vm.word(checked!(((0..63).contains(&b) && a << b >> b == a).then(|| a << b)))
        };
        "Integer#>>" [Int, Few] |a: int, b: int| {
            vm.word(checked!((b >= 0).then(|| a >> b.min(63))))
        };
        "Integer#[]" [Int, Few] |a: int, b: int| {
            vm.word(if b < 0 { 0 } else { a >> b.min(63) & 1 })
        };
        "Integer#allbits?" [Int, Few] |a: int, b: int| M::boolean(a & b == b);
        "Integer#anybits?" [Int, Few] |a: int, b: int| M::boolean(a & b != 0);
        "Integer#nobits?" [Int, Few] |a: int, b: int| M::boolean(a & b == 0);
        "Integer#bit_length" [Int] |a: int| vm.word((64 - (a ^ a >> 63).leading_zeros()).into());
        "Integer#size" [Int] |_a: int| vm.word(8);
        "Integer#-@" [Int] |a: int| vm.word(checked!(a.checked_neg()));
        "Integer#abs" [Int] |a: int| vm.word(checked!(a.checked_abs()));
        "Integer#succ" [Int] |a: int| vm.word(checked!(a.checked_add(1)));
        "Integer#pred" [Int] |a: int| vm.word(checked!(a.checked_sub(1)));
        "Integer#even?" [Int] |a: int| M::boolean(a & 1 == 0);
        "Integer#odd?" [Int] |a: int| M::boolean(a & 1 == 1);
        "Integer#zero?" [Int] |a: int| M::boolean(a == 0);
        "Integer#integer?" [Int] |_a: any| M::boolean(true);
        "Integer#to_f" [Int] |a: int| vm.float(a as f64);
        "Integer#to_i" [Int] |a: any| a.clone();
        "Integer#ord" [Int] |a: any| a.clone();
        "Integer#numerator" [Int] |a: any| a.clone();
        "Integer#denominator" [Int] |_a: any| vm.word(1);
        "Integer#floor" [Int] |a: any| a.clone();
        "Integer#round" [Int] |a: any| a.clone();
        "Integer#floor" [Int, Just(-2)] |a: int, digits: int| {
            let unit = checked!(10_i64.checked_pow(checked!((-digits).try_into().ok())));
            vm.word(checked!(a.checked_sub(a.rem_euclid(unit))))
        };
        "Integer#coerce" [Int, Int] |a: int, b: int| {
            let pair = vec![vm.word(b), vm.word(a)];
            vm.object(Object::Array(pair))
        };
        "Integer#chr" [Few] |a: int| vm.object(Object::String(vec![checked!(a.try_into().ok())]));
    }
}

fn float<M: Machine>() -> Vec<Case<M>> {
    cases! { vm:
        "Float#+" [Flo, Flo] |a: flo, b: num| vm.float(a + b);
        "Float#-" [Flo, Flo] |a: flo, b: num| vm.float(a - b);
        "Float#*" [Flo, Flo] |a: flo, b: num| vm.float(a * b);
        "Float#/" [Flo, Flo] |a: flo, b: num| vm.float(a / b);
        "Float#quo" [Flo, Flo] |a: flo, b: num| vm.float(a / b);
        "Float#+" [Flo, Int] |a: flo, b: num| vm.float(a + b);
        "Float#*" [Flo, Int] |a: flo, b: num| vm.float(a * b);
        "Float#/" [Flo, Natural] |a: flo, b: num| vm.float(a / b);
        "Float#%" [Flo, Flo] |a: flo, b: num| vm.float(checked!(modulo(a, b)));
        "Float#**" [Flo, Just(2)] |a: flo, b: num| {
            vm.float(if b == 2.0 { a * a } else { a.powf(b) })
        };
        "Float#**" [Unit, Unit] |a: flo, b: num| vm.float(checked!((a >= 0.0).then(|| a.powf(b))));
        "Float#<" [Flo, Flo] |a: flo, b: exact| M::boolean(a < b);
        "Float#<=" [Flo, Flo] |a: flo, b: exact| M::boolean(a <= b);
        "Float#>" [Flo, Flo] |a: flo, b: exact| M::boolean(a > b);
        "Float#>=" [Flo, Flo] |a: flo, b: exact| M::boolean(a >= b);
        "Float#==" [Flo, Flo] |a: flo, b: exact| M::boolean(a == b);
        "Float#<" [Flo, Int] |a: flo, b: exact| M::boolean(a < b);
        "Float#eql?" [Flo, Flo] |a: flo, b: flo| M::boolean(a == b);
        "Float#<=>" [Flo, Flo] |a: flo, b: exact| {
            a.partial_cmp(&b).map_or(M::NIL, |order| vm.word(order as i64))
        };
        "Float#-@" [Flo] |a: flo| vm.float(-a);
        "Float#abs" [Flo] |a: flo| vm.float(a.abs());
        "Float#zero?" [Flo] |a: flo| M::boolean(a == 0.0);
        "Float#positive?" [Flo] |a: flo| M::boolean(a > 0.0);
        "Float#negative?" [Flo] |a: flo| M::boolean(a < 0.0);
        "Float#nan?" [Flo] |a: flo| M::boolean(a.is_nan());
        "Float#finite?" [Flo] |a: flo| M::boolean(a.is_finite());
        "Float#infinite?" [Flo] |a: flo| {
            if a.is_infinite() { vm.word(a.signum() as i64) } else { M::NIL }
        };
        "Float#next_float" [Flo] |a: flo| vm.float(a.next_up());
        "Float#to_f" [Flo] |a: any| a.clone();
        "Float#to_i" [Flo] |a: flo| vm.word(checked!(to_word(a)));
        "Float#truncate" [Flo] |a: flo| vm.word(checked!(to_word(a)));
        "Float#floor" [Flo] |a: flo| vm.word(checked!(to_word(a.floor())));
        "Float#ceil" [Flo] |a: flo| vm.word(checked!(to_word(a.ceil())));
        "Float#round" [Flo] |a: flo| vm.word(checked!(to_word(a.round())));
    }
}

/// What Integer and Float have from Numeric and Comparable.
fn inherited<M: Machine>() -> Vec<Case<M>> {
    cases! { vm:
        "Numeric#+@" [Int] |a: any| a.clone();
        "Numeric#positive?" [Int] |a: int| M::boolean(a > 0);
        "Numeric#negative?" [Int] |a: int| M::boolean(a < 0);
        "Numeric#nonzero?" [Int] |a: int| if a == 0 { M::NIL } else { vm.word(a) };
        "Numeric#finite?" [Int] |_a: any| M::boolean(true);
        "Numeric#eql?" [Int, Int] |a: int, b: int| M::boolean(a == b);
        "Numeric#abs2" [Flo] |a: flo| vm.float(a * a);
        "Numeric#div" [Flo, Flo] |a: flo, b: num| vm.word(checked!(to_word((a / b).floor())));
        "Numeric#remainder" [Flo, Flo] |a: flo, b: num| {
            let modulus = checked!(modulo(a, b));
            let signs_differ = (a < 0.0 && b > 0.0) || (a > 0.0 && b < 0.0);
            let wraps = modulus != 0.0 && signs_differ;
            vm.float(if wraps { checked!(b.is_finite().then_some(modulus - b)) } else { modulus })
        };
        "Comparable#between?" [Int, Just(0), Natural] |a: int, min: int, max: int| {
            M::boolean(min <= a && a <= max)
        };
        "Comparable#clamp" [Int, Just(0), Natural] |a: int, min: int, max: int| {
            vm.word(checked!((min <= max).then(|| a.clamp(min, max))))
        };
        "Comparable#clamp" [Flo, Unit, Natural] |a: any, min: any, max: any| {
            let x = checked!(flo(vm, a));
            let [low, high] = [checked!(exact(vm, min)), checked!(exact(vm, max))];
            checked!((low <= high && !x.is_nan()).then_some(()));
            if x < low { min } else if x > high { max } else { a }.clone()
        };
    }
}

fn functions<M: Machine>() -> Vec<Case<M>> {
    cases! { vm:
        "Math.sqrt" [Module, Unit] |_m: any, x: num| {
            vm.float(checked!((x >= 0.0).then(|| x.sqrt())))
        };
        "Math.sqrt" [Module, Natural] |_m: any, x: num| {
            vm.float(checked!((x >= 0.0).then(|| x.sqrt())))
        };
        "Math.sin" [Module, Unit] |_m: any, x: num| vm.float(x.sin());
        "Math.cos" [Module, Unit] |_m: any, x: num| vm.float(x.cos());
        "Math.exp" [Module, Unit] |_m: any, x: num| vm.float(x.exp());
        "Math.log" [Module, Unit] |_m: any, x: num| vm.float(checked!((x >= 0.0).then(|| x.ln())));
        "Math.log2" [Module, Natural] |_m: any, x: num| {
            vm.float(checked!((x >= 0.0).then(|| x.log2())))
        };
        "Math.atan2" [Module, Flo, Flo] |_m: any, y: num, x: num| vm.float(y.atan2(x));
        "Math.hypot" [Module, Flo, Flo] |_m: any, x: num, y: num| vm.float(x.hypot(y));
        "Integer.sqrt" [Module, Natural] |_m: any, n: int| vm.word(checked!(n.checked_isqrt()));
        "Kernel.Integer" [Module, Flo] |_m: any, x: flo| vm.word(checked!(to_word(x)));
        "Kernel.Float" [Module, Int] |_m: any, x: num| vm.float(x);
    }
}

#[inline]
fn divmod(a: i64, b: i64) -> Option<(i64, i64)> {
    let (quotient, remainder) = (a.checked_div(b)?, a % b);
    let went_up = remainder != 0 && (remainder < 0) != (b < 0);
    Some(if went_up { (quotient - 1, remainder + b) } else { (quotient, remainder) })
}

#[inline]
fn modulo(a: f64, b: f64) -> Option<f64> {
    let remainder = (b != 0.0).then(|| a % b)?;
    Some(if remainder * b < 0.0 { remainder + b } else { remainder })
}

#[inline]
fn to_word(float: f64) -> Option<i64> {
    (float.abs() < i64::MAX as f64).then_some(float as i64)
}
