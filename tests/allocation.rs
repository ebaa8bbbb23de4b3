//! What must not allocate, under a counting allocator.

use std::hint::black_box;

use allocation_counter::measure;
use ruby_numeric::methods::{self, Call};
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{
    Complex, Error, Float, Half, Integer, LentInteger, Rational, Real, Result, Sign, text,
};

fn allocations<T>(work: impl FnOnce() -> Result<T>) -> u64 {
    measure(|| drop(black_box(work().unwrap()))).count_total
}

#[test]
fn the_counter_sees_an_allocation() {
    assert_eq!(allocations(|| black_box(Integer::from(7)).to_s(10)), 1);
}

#[test]
fn digits_that_a_float_lacks_make_no_bignum() {
    // A new thread has no cached buffers, so each bignum shows.
    let count = |format: &'static str| {
        let work = move || allocations(|| text::sprintf(format, &[0.375.into()]));
        std::thread::spawn(work).join().unwrap()
    };
    assert_eq!(count("%.999g"), count("%.009g"));
}

#[test]
fn fixnums_allocate_nothing() {
    let (a, b) = black_box((Integer::from(-3_000_000_019_i64), Integer::from(977)));
    let count = allocations(|| {
        let operators = [
            &a + &b,
            &a - &b,
            &a * &b,
            &a / &b,
            &a % &b,
            &a & &b,
            &a | &b,
            &a ^ &b,
            -&a,
            !&a,
            &a << 9,
            &a >> 9,
            &a + 1,
        ];
        let methods = [
            a.gcd(&b),
            a.lcm(&b),
            b.sqrt()?,
            b.pow(5)?,
            a.pow_mod(&b, &b.succ())?,
            a.round_to(-2, Half::Even),
            a.floor_to(-2)?,
        ];
        Ok((
            operators,
            methods,
            a.divmod(&b)?,
            a < b,
            a.fdiv(&b)?,
            text::integer("-12_345", 0)?,
            b.times().sum::<Integer>(),
        ))
    });
    assert_eq!(count, 0);
}

#[test]
fn rationals_of_words_allocate_nothing() {
    let count = allocations(|| {
        let (a, b) = black_box((Rational::new(-1_000_003, 720)?, Rational::new(355, 1_130)?));
        // The products on the way pass a word here, and only the results fit.
        let (c, d) =
            black_box((Rational::new(i64::MAX, 1 << 30)?, Rational::new(1 << 30, i64::MAX)?));
        let results = [
            &a + &b,
            &a - &b,
            &a * &b,
            &a / &b,
            &a % &b,
            -&a,
            &a * 3,
            a.pow(-2)?,
            a.round_to(2, Half::Even)?,
            &c * &d,
            &c - &c,
        ];
        Ok((results, a.floor(), a.to_f(), a < b, c < d, text::to_r("12.50")?))
    });
    assert_eq!(count, 0);
}

#[test]
fn floats_and_mixed_small_numbers_allocate_nothing() {
    let x = black_box(Float::from(2.675));
    let count = allocations(|| {
        Ok((
            x.round_to(2, Half::Up),
            x.floor()?,
            text::float("2.675")?,
            Real::from(x) + 1,
            Complex::new(x, 1) * Complex::I,
        ))
    });
    assert_eq!(count, 0);
}

#[test]
fn a_row_allocates_only_its_result() -> Result<()> {
    let (mut ruby, table) = (Runtime::new(), methods::table());
    let (fixnum, float) = (Value::from(977), Value::from(2.675));
    let (rational, complex) =
        (Value::from(Rational::new(355, 113)?), Value::from(Complex::new(1.5, -2.5)));
    let mut check = |names: &str, receiver: &Value, arguments: &[&Value], expected: u64| {
        let arguments: Vec<Value> = arguments.iter().copied().cloned().collect();
        for name in names.split(' ') {
            let row = table.iter().find(|row| format!("{row:?}") == name).expect(name);
            let count = allocations(|| row.function()(&mut ruby, &Call::new(receiver, &arguments)));
            assert_eq!(count, expected, "{name} with {arguments:?}");
        }
    };
    for operand in [&fixnum, &float] {
        check("Integer#+ Integer#/ Integer#% Integer#<=> Integer#ceildiv", &fixnum, &[operand], 0);
        check("Float#* Float#< Float#quo Numeric#div Math.sqrt Math.log", &float, &[operand], 0);
        check("Comparable#clamp Comparable#between?", &float, &[operand, &fixnum], 0);
        check("Complex#+ Complex#* Complex#/", &complex, &[operand], 1);
    }
    for operand in [&fixnum, &rational] {
        check("Rational#+ Rational#- Rational#* Rational#/ Numeric#%", &rational, &[operand], 1);
        check("Rational#== Rational#<=> Comparable#< Numeric#div", &rational, &[operand], 0);
    }
    check("Integer#+ Integer#* Integer#/", &fixnum, &[&rational], 1);
    check(
        "Complex#+ Complex#- Complex#* Complex#/ Complex#**",
        &complex,
        &[&Complex::new(0.5, 4.0).into()],
        1,
    );
    check("Complex#abs Complex#abs2 Complex#arg Complex#real Complex#finite?", &complex, &[], 0);
    check("Float#* Float#+", &float, &[&complex], 1);
    Ok(())
}

#[test]
fn bignums_of_128_bits_allocate_nothing() {
    let (a, b) = black_box((Integer::from(u64::MAX), -Integer::from(u128::MAX >> 1)));
    let count = allocations(|| {
        Ok([
            &a * &a,
            &a + &b,
            &a - &b,
            &b / &a,
            &b % &a,
            &a & &b,
            &a ^ &b,
            &a << 64,
            &b >> 3,
            a.gcd(&b),
            a.sqrt()?,
        ])
    });
    assert_eq!(count, 0);
}

#[test]
fn lent_limbs_are_not_copied() {
    let limbs = vec![7; 100_000];
    let compare = || {
        let [whole, part] =
            [&limbs[..], &limbs[1..]].map(|limbs| LentInteger::of_limbs(Sign::Plus, limbs));
        Ok((*whole > *part, &*whole % 1_000))
    };
    assert_eq!(allocations(compare), 0);
}

#[cfg(feature = "std")]
#[test]
fn bignums_that_come_and_go_reuse_each_others_memory() {
    for length in [5, 17, 301, 8_191] {
        // An odd count of halves must be copied.
        let halves = vec![7; length];
        let add = || {
            let [a, b] = [(); 2].map(|()| LentInteger::of_u32_limbs(Sign::Plus, &halves));
            Ok(&*a + &*b)
        };
        allocations(add);
        assert_eq!(allocations(add), 0, "{length} halves");
    }
}

/// These numbers are too long for the thread's cache, which would hide an allocation.
#[test]
fn owned_and_assigning_operators_reuse_a_buffer() {
    let (a, b) = ((Integer::ONE << 640_010) / 3_i32, (Integer::ONE << 600_000) / 7_i32);
    assert_eq!(allocations(|| Ok(&a + &b)), 1);
    let mut owned = a.clone();
    let count = allocations(|| {
        owned += &b;
        owned *= 3;
        owned >>= 2;
        owned <<= 1;
        owned ^= &b;
        owned /= 7;
        Ok(&b + -(owned - &b + 1))
    });
    assert_eq!(count, 0);
    let mut fraction = Rational::new(a, 2).unwrap();
    let count = allocations(|| {
        fraction += 1;
        Ok(1 + (fraction * 5).into_parts().0)
    });
    assert_eq!(count, 0);
}

#[test]
fn the_types_are_small() {
    assert!(size_of::<Integer>() <= 24);
    assert!(size_of::<Rational>() <= 48);
    assert_eq!(size_of::<Error>(), size_of::<usize>());
    assert_eq!(size_of::<Result<()>>(), size_of::<usize>());
}
