//! What a VM that stores num-bigint's integers pays for a row.

use num_bigint::BigInt;
use ruby_numeric::Sign;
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

#[test]
fn every_row_takes_lent_limbs_as_it_takes_a_converted_bignum() {
    let both_forms = |big: BigInt| {
        let sign = if big < BigInt::ZERO { Sign::Minus } else { Sign::Plus };
        [Value::Limbs(sign, big.to_u64_digits().1), Value::Bignum(big)]
    };
    let numbers = [BigInt::from(3).pow(200_u32), -BigInt::from(7).pow(60_u32), u64::MAX.into()]
        .map(both_forms);
    // A row may give an operand back as it is.
    let converted = |value| {
        numbers.iter().find(|forms| forms[0] == value).map_or(value, |forms| forms[1].clone())
    };
    let mut answers = 0;
    for index in 0..methods::table::<Cx<'_>>().len() {
        for (a, b, count) in numbers
            .iter()
            .flat_map(|a| numbers.iter().flat_map(move |b| (0..3).map(move |count| (a, b, count))))
        {
            let [lent, owned] = [0, 1].map(|form| {
                let (mut vm, arguments) = (Vm::default(), vec![b[form].clone(); count]);
                let row = methods::table()[index];
                row.function()(&mut Cx(&mut vm), &Call::new(&a[form], &arguments))
                    .map_err(|error| error.to_string())
            });
            assert_eq!(lent.map(converted), owned, "{:?}", methods::table::<Cx<'_>>()[index]);
            answers += usize::from(owned.is_ok());
        }
    }
    assert!(answers > 500, "{answers}");
}
