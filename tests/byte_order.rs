//! What depends on the order of bytes in memory, and is beyond the tables' reach.
//!
//! `.ci/desktops` also compiles this for a big-endian target, where it has no crate but the library.

use ruby_numeric::pack::{pack, unpack};
use ruby_numeric::{Integer, LentInteger, Order, Real, Sign};

/// By arithmetic alone, from digits of `bits` bits with the lowest first.
fn number_of<Digit: Copy + Into<u64>>(digits: &[Digit], bits: u32) -> Integer {
    digits.iter().rev().fold(Integer::ZERO, |high, &low| (high << bits) + Integer::from(low.into()))
}

fn scrambled(count: u64) -> impl Iterator<Item = u64> {
    (1..=count).map(|index| index.wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

#[test]
fn a_directive_that_names_no_order_takes_the_processors() {
    let check = |letters: &str, value: Real, bytes: &[u8]| {
        for template in letters.split(' ') {
            assert_eq!(pack(std::slice::from_ref(&value), template).unwrap(), bytes, "{template}");
            assert_eq!(unpack(bytes, template).unwrap(), [Some(value.clone())], "{template}");
        }
    };
    check("s S s!", 0x0102.into(), &0x0102_i16.to_ne_bytes());
    check("i I l L", 0x0102_0304.into(), &0x0102_0304_i32.to_ne_bytes());
    let long = 0x0102_0304_0506_0708_i64;
    check("q Q j J l!", long.into(), &long.to_ne_bytes());
    check("f F", 1.5.into(), &1.5_f32.to_ne_bytes());
    check("d D", 0.1.into(), &0.1_f64.to_ne_bytes());
}

#[test]
fn bytes_come_lowest_first() {
    for length in 0..=41 {
        let bytes: Vec<u8> = (1..=length).collect();
        let number = number_of(&bytes, 8);
        assert_eq!(number.to_bytes(Order::LeastFirst), bytes);
        assert_eq!(Integer::from_bytes(Sign::Plus, &bytes, Order::LeastFirst), number);
    }
}

#[test]
fn halves_of_limbs_come_lowest_first() {
    for length in 0..=11 {
        let halves: Vec<u32> = scrambled(length).map(|limb| limb as u32).collect();
        let number = number_of(&halves, 32);
        assert_eq!(number.to_u32_limbs(Order::LeastFirst), halves);
        assert_eq!(Integer::from_u32_limbs(Sign::Plus, &halves, Order::LeastFirst), number);
        assert_eq!(*LentInteger::of_u32_limbs(Sign::Plus, &halves), number);
    }
}

#[test]
fn limbs_in_twos_complement_come_lowest_first() {
    for length in 0..=4 {
        let limbs: Vec<u64> = scrambled(length).chain([1 << 63 | 5]).collect();
        let number = number_of(&limbs, 64) - (Integer::ONE << (64 * limbs.len() as u32));
        assert_eq!(number.to_twos_complement_limbs(Order::LeastFirst), limbs);
        assert_eq!(Integer::from_twos_complement_limbs(&limbs, Order::LeastFirst), number);
    }
}

/// The transform cuts its digits from the limbs' bytes. These lengths are past its threshold on every unit.
#[test]
fn a_long_product_is_the_sum_of_its_rows() {
    let limbs: Vec<u64> = scrambled(1_500).collect();
    let (first, second) = limbs.split_at(800);
    let first = number_of(first, 64);
    let add_row = |high: Integer, &limb: &u64| (high << 64) + &first * Integer::from(limb);
    assert!(&first * number_of(second, 64) == second.iter().rev().fold(Integer::ZERO, add_row));
}
