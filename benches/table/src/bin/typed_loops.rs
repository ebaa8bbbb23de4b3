//! Times loops over typed Integers beside the same loops over checked `i64`s.

use std::hint::black_box;
use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Rem, Shl, Shr, Sub};

use ruby_numeric::Integer;
use table_speed::timing::{Report, race};

/// An `i64` whose operators panic on overflow. Its `/` and `%` truncate, which is less work than
/// Ruby's flooring and the same for the positive numbers here.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Checked(i64);

macro_rules! checked_operators {
    ($($Op:ident::$op:ident, $Assign:ident::$assign:ident = $checked:expr;)+) => {$(
        impl<R: Into<Checked>> $Op<R> for Checked {
            type Output = Checked;
            #[inline]
            fn $op(self, right: R) -> Checked {
                Checked($checked(self.0, right.into().0).expect("no overflow"))
            }
        }
        impl<R: Into<Checked>> $Op<R> for &Checked {
            type Output = Checked;
            #[inline]
            fn $op(self, right: R) -> Checked {
                (*self).$op(right)
            }
        }
        impl<R: Into<Checked>> std::ops::$Assign<R> for Checked {
            #[inline]
            fn $assign(&mut self, right: R) {
                *self = (*self).$op(right);
            }
        }
    )+};
}

checked_operators! {
    Add::add, AddAssign::add_assign = i64::checked_add;
    Sub::sub, SubAssign::sub_assign = i64::checked_sub;
    Mul::mul, MulAssign::mul_assign = i64::checked_mul;
    Div::div, DivAssign::div_assign = i64::checked_div;
    Rem::rem, RemAssign::rem_assign = i64::checked_rem;
    BitAnd::bitand, BitAndAssign::bitand_assign = |a, b| Some::<i64>(a & b);
    BitOr::bitor, BitOrAssign::bitor_assign = |a, b| Some::<i64>(a | b);
    BitXor::bitxor, BitXorAssign::bitxor_assign = |a, b| Some::<i64>(a ^ b);
    Shl::shl, ShlAssign::shl_assign = |a: i64, b: i64| a.checked_mul(1 << b);
    Shr::shr, ShrAssign::shr_assign = |a, b| Some::<i64>(a >> b);
}

impl Neg for Checked {
    type Output = Self;

    fn neg(self) -> Self {
        Self(0) - self
    }
}

impl Not for Checked {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl From<i64> for Checked {
    fn from(value: i64) -> Self {
        Self(value)
    }
}

impl From<&Checked> for Checked {
    fn from(value: &Checked) -> Self {
        *value
    }
}

/// Compiles each loop for both types, checks that they agree, and races them. In a loop `v` is a
/// slice of numbers, `zero` is 0, and `k` and `m` are numbers that the compiler cannot see.
macro_rules! loops {
    ($report:ident, |$v:ident, $zero:ident, $k:ident, $m:ident| $($name:literal => $body:expr;)+) => {$({
        #[inline(never)]
        #[allow(unused_variables)]
        fn typed($v: &[Integer], $zero: Integer, $k: Integer, $m: Integer) -> Integer {
            $body
        }
        #[inline(never)]
        #[allow(unused_variables, clippy::op_ref, clippy::clone_on_copy)]
        fn checked($v: &[Checked], $zero: Checked, $k: Checked, $m: Checked) -> Checked {
            $body
        }
        if $report.wants($name) {
            $report.add($name, time(typed, checked));
        }
    })+};
}

fn main() {
    let mut report = Report::new("typed loops");
    loops! { report, |v, zero, k, m|
        "s + &w[0] * &w[1]" => v.windows(2).fold(zero, |s, w| s + &w[0] * &w[1]);
        "(s * &k + x) % &m" => v.iter().fold(zero, |s, x| (s * &k + x) % &m);
        "(&s * &k + x) % &m" => v.iter().fold(zero, |s, x| &(&(&s * &k) + x) % &m);
        "(s * 31 + x) % 1_000_003" => v.iter().fold(zero, |s, x| (s * 31 + x) % 1_000_003);
        "s + x" => v.iter().fold(zero, |s, x| s + x);
        "&s + x" => v.iter().fold(zero, |s, x| &s + x);
        "x + s" => v.iter().fold(zero, |s, x| x + s);
        "s + x.clone()" => v.iter().fold(zero, |s, x| s + x.clone());
        "s - x" => v.iter().fold(zero, |s, x| s - x);
        "x - s" => v.iter().fold(zero, |s, x| x - s);
        "s + x * 3 - 1" => v.iter().fold(zero, |s, x| s + x * 3 - 1);
        "s + x / &k" => v.iter().fold(zero, |s, x| s + x / &k);
        "(s + x) / &k" => v.iter().fold(zero, |s, x| (s + x) / &k);
        "s + x % &k" => v.iter().fold(zero, |s, x| s + x % &k);
        "s + &m / (x + 1)" => v.iter().fold(zero, |s, x| s + &m / (x + 1));
        "(s + x) & &m" => v.iter().fold(zero, |s, x| (s + x) & &m);
        "s + (x | &k)" => v.iter().fold(zero, |s, x| s + (x | &k));
        "(s + 1) ^ x" => v.iter().fold(zero, |s, x| (s + 1) ^ x);
        "s + (x << 3)" => v.iter().fold(zero, |s, x| s + (x << 3));
        "((s + x) << 2) >> 3" => v.iter().fold(zero, |s, x| ((s + x) << 2) >> 3);
        "-s + x" => v.iter().fold(zero, |s, x| -s + x);
        "!s + x" => v.iter().fold(zero, |s, x| !s + x);
        "if x > s { s + 1 }" => v.iter().fold(zero, |s, x| if *x > s { s + 1 } else { s - 1 });
        "s += x * x" => {
            let mut s = zero;
            for x in v {
                s += x * x;
            }
            s
        };
        "s *= &k; s += x; s %= &m" => {
            let mut s = zero;
            for x in v {
                s *= &k;
                s += x;
                s %= &m;
            }
            s
        };
        "s = s * &k % &m - x / 2" => {
            let mut s = zero + 1;
            for x in v {
                s = s * &k % &m + &m - x / 2;
            }
            s
        };
    }
    report.finish();
}

type Loop<T> = fn(&[T], T, T, T) -> T;

fn time(typed: Loop<Integer>, checked: Loop<Checked>) -> [f64; 2] {
    fn runner<T: From<i64>>(words: &[i64], function: Loop<T>) -> impl Fn() -> T {
        let items: Vec<T> = words.iter().map(|&word| word.into()).collect();
        move || {
            let [zero, k, m] = black_box([0, 31, 1_000_003]).map(T::from);
            black_box(function(black_box(&items), zero, k, m))
        }
    }
    let mut rng = fastrand::Rng::with_seed(11);
    let words: Vec<i64> = (0..1_000).map(|_| rng.i64(1..1 << 20)).collect();
    let (typed, checked) = (runner(&words, typed), runner(&words, checked));
    assert_eq!(typed(), checked().0);
    race(words.len(), [&mut || drop(typed()), &mut || _ = checked()])
}
