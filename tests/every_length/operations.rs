//! Every operation of Integer beside num-bigint. The fuzz target `integers` takes this file in too.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use num_bigint::{BigInt, BigUint, Sign as TheirSign};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};
use ruby_numeric::{Integer, LentInteger, Order, Sign, text};

/// One number in both libraries. Each is made from the limbs, and neither from the other.
pub(crate) struct Operand {
    ours: Integer,
    theirs: BigInt,
    sign: Sign,
    limbs: Vec<u64>,
}

impl Operand {
    /// Lowest limb first.
    pub(crate) fn new(sign: Sign, limbs: Vec<u64>) -> Self {
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        let magnitude = BigInt::from(BigUint::from_bytes_le(&bytes));
        let theirs = if sign == Sign::Minus { -magnitude } else { magnitude };
        Self { ours: Integer::from_limbs(sign, &limbs, Order::LeastFirst), theirs, sign, limbs }
    }
}

/// Equal values must also have one form, or `==` and `Hash` would tell them apart.
fn is_same(ours: &Integer, theirs: &BigInt) -> bool {
    let (sign, limbs) = theirs.to_u64_digits();
    let sign = if sign == TheirSign::Minus { Sign::Minus } else { Sign::Plus };
    let canonical = Integer::from_limbs(sign, &limbs, Order::LeastFirst);
    let hash = |value: &Integer| BuildHasherDefault::<DefaultHasher>::default().hash_one(value);
    (ours.sign(), ours.to_limbs(Order::LeastFirst), ours.to_i64()) == (sign, limbs, theirs.to_i64())
        && *ours == canonical
        && hash(ours) == hash(&canonical)
}

/// Names the expression and its operands if it is not `expected`.
macro_rules! agree {
    ($operands:expr; $($found:expr),+ => $expected:expr) => {{
        let expected: BigInt = $expected;
        $(assert!(is_same(&$found, &expected), "{} with {:x?}", stringify!($found), $operands);)+
    }};
}

/// An operator with each operand borrowed or owned, and on lent limbs.
macro_rules! agree_in_every_form {
    ($a:ident $operator:tt $b:ident => $expected:expr) => {{
        let (a, b) = (&$a.ours, &$b.ours);
        let [lent_a, lent_b] = [$a, $b].map(|operand| LentInteger::of_limbs(operand.sign, &operand.limbs));
        agree!([&$a.theirs, &$b.theirs];
            a $operator b,
            a.clone() $operator b,
            a $operator b.clone(),
            &*lent_a $operator &*lent_b => $expected
        );
    }};
}

pub(crate) fn check_pair(a: &Operand, b: &Operand) {
    let (x, y) = (&a.theirs, &b.theirs);
    agree_in_every_form!(a + b => x + y);
    agree_in_every_form!(a - b => x - y);
    agree_in_every_form!(a * b => x * y);
    agree_in_every_form!(a & b => x & y);
    agree_in_every_form!(a | b => x | y);
    agree_in_every_form!(a ^ b => x ^ y);
    assert_eq!(a.ours.cmp(&b.ours), x.cmp(y), "{x:x} <=> {y:x}");
    if !y.is_zero() {
        let (quotient, modulus) = x.div_mod_floor(y);
        agree_in_every_form!(a / b => quotient.clone());
        agree_in_every_form!(a % b => modulus.clone());
        let both = a.ours.divmod(&b.ours).unwrap();
        agree!([x, y]; both.0 => quotient);
        agree!([x, y]; both.1 => modulus);
        agree!([x, y]; a.ours.remainder(&b.ours).unwrap() => x % y);
        agree!([x, y]; &a.ours * &b.ours / &b.ours => x.clone());
    }
}

/// The operations that num-bigint is too slow at to try on every pair.
pub(crate) fn check_pair_slowly(a: &Operand, b: &Operand, exponent: u16) {
    let (x, y) = (&a.theirs, &b.theirs);
    agree!([x, y]; a.ours.gcd(&b.ours) => x.gcd(y));
    agree!([x, y]; a.ours.lcm(&b.ours) => x.lcm(y));
    if !y.is_zero() {
        let power = a.ours.pow_mod(&exponent.into(), &b.ours).unwrap();
        agree!([x, y]; power => x.modpow(&exponent.into(), y));
    }
}

pub(crate) fn check_shift(operand: &Operand, count: u32) {
    let (a, x) = (&operand.ours, &operand.theirs);
    agree!((x, count); a << count, a.clone() << count => x << count);
    agree!((x, count); a >> count, a.clone() >> count => x >> count);
    assert_eq!(a.bit(count.into()), x.bit(count.into()), "{x:x}[{count}]");
}

pub(crate) fn check_text(operand: &Operand, radix: u8) {
    let (a, x) = (&operand.ours, &operand.theirs);
    let digits = x.to_str_radix(radix.into());
    assert_eq!(a.to_s(radix.into()).unwrap(), digits);
    let read = |digits: &str| text::integer(digits, radix.into()).unwrap();
    agree!((x, radix); read(&digits), read(&digits.to_uppercase()) => x.clone());
    assert_eq!(a.abs().digits(&radix.into()).unwrap(), x.to_radix_le(radix.into()).1);
}

pub(crate) fn check_one(operand: &Operand) {
    let (a, x) = (&operand.ours, &operand.theirs);
    agree!(x; a, a.clone() => x.clone());
    agree!(x; -a, -a.clone() => -x);
    agree!(x; !a, !a.clone() => !x);
    agree!(x; a.abs() => x.abs());
    agree!(x; a * a => x * x);
    agree!(x; a.abs().sqrt().unwrap() => x.abs().sqrt());
    agree!(x; (a * a).sqrt().unwrap() => x.abs());
    for exponent in 0..=7 {
        agree!((x, exponent); a.pow(exponent.into()).unwrap() => x.pow(exponent));
    }
    let bit_length = if x.is_negative() { (!x).bits() } else { x.bits() };
    assert_eq!((a.bit_length(), a.is_odd()), (bit_length, x.is_odd()), "{x:x}");
    assert_eq!((i128::try_from(a).ok(), u128::try_from(a).ok()), (x.to_i128(), x.to_u128()));

    let (bytes, halves) = (x.to_signed_bytes_be(), x.to_u32_digits().1);
    assert_eq!(a.to_twos_complement_bytes(Order::MostFirst), bytes);
    assert_eq!(a.to_u32_limbs(Order::LeastFirst), halves);
    // `halves` and `moved[1..]` hold the same limbs, the second shifted by four bytes to misalign it.
    let moved = [&[0], &halves[..]].concat();
    agree!(x;
        Integer::from_twos_complement_bytes(&bytes, Order::MostFirst),
        Integer::from_u32_limbs(operand.sign, &halves, Order::LeastFirst),
        LentInteger::of_u32_limbs(operand.sign, &halves),
        LentInteger::of_u32_limbs(operand.sign, &moved[1..]) => x.clone()
    );
}
