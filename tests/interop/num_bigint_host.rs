//! What a VM that stores num-bigint's integers pays for a row.

use num_bigint::BigInt;
use ruby_numeric::methods::{self, Call, Owner, Target};

use crate::num_bigint_vm::{Cx, Value, Vm};

/// The result, and how many operands were converted for it.
fn send(receiver: &BigInt, name: &str, arguments: &[Value]) -> (Value, usize) {
    let mut vm = Vm::default();
    let find = |owner| methods::find(owner, Target::Instance, name);
    let row = find(Owner::Integer).or(find(Owner::Numeric)).unwrap();
    let receiver = Value::Bignum(receiver.clone());
    let result = row.function()(&mut Cx(&mut vm), &Call::new(&receiver, arguments)).unwrap();
    (result, vm.conversions.get())
}

#[test]
fn sign_parity_and_size_convert_nothing() {
    let negative_odd = -BigInt::from(3).pow(100_u32);
    let positive_even = BigInt::from(1) << 128;
    for (name, expected) in [
        ("odd?", [true, false].map(Value::Bool)),
        ("even?", [false, true].map(Value::Bool)),
        ("zero?", [false, false].map(Value::Bool)),
        ("negative?", [true, false].map(Value::Bool)),
        ("positive?", [false, true].map(Value::Bool)),
        ("size", [20, 17].map(Value::Fixnum)),
        ("nonzero?", [&negative_odd, &positive_even].map(|big| Value::Bignum(big.clone()))),
    ] {
        let results = [&negative_odd, &positive_even].map(|big| send(big, name, &[]));
        assert_eq!(results, expected.map(|value| (value, 0)), "{name}");
    }
}

#[test]
fn arithmetic_converts_each_operand_once() {
    // Both sides of each length at which the conversion changes its buffer.
    for limbs in [2, 3, 16, 17, 128, 129] {
        let a: BigInt = (BigInt::from(1) << (64 * limbs)) / 3;
        let b: BigInt = (BigInt::from(1) << (64 * limbs)) / 7;
        let argument = [Value::Bignum(b.clone())];
        assert_eq!(send(&a, "+", &argument), (Value::Bignum(&a + &b), 2));
        assert_eq!(send(&-&a, "*", &argument), (Value::Bignum(-&a * &b), 2));
        assert_eq!(send(&a, "/", &argument), (Value::Fixnum(2), 2));
        assert_eq!(send(&a, "<", &argument), (Value::Bool(false), 2));
        assert_eq!(send(&a, "-", &[Value::Fixnum(1)]), (Value::Bignum(&a - 1), 1));
    }
}
