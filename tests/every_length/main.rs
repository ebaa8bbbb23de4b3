//! Integers of each length from 0 to 40 limbs, with either sign and the limbs at which carries,
//! borrows and estimates go wrong, against an independent library.

mod operations;

use fastrand::Rng;
use operations::{Operand, check_one, check_pair, check_pair_slowly, check_shift, check_text};
use ruby_numeric::Sign;

const MOST_LIMBS: usize = 40;
const EDGES: [u64; 7] = [0, 1, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, u64::MAX - 1, u64::MAX];

/// Numbers of this length in each pattern, and with each sign.
fn operands(rng: &mut Rng, length: usize) -> Vec<Operand> {
    let mut patterns: Vec<Vec<u64>> = vec![
        vec![u64::MAX; length],
        (0..length).map(|index| u64::from(index + 1 == length)).collect(),
        (0..length).map(|_| rng.u64(..)).collect(),
        (0..length).map(|_| EDGES[rng.usize(..EDGES.len())]).collect(),
    ];
    for top in patterns[2..].iter_mut().filter_map(|limbs| limbs.last_mut()) {
        *top = (*top >> (rng.u32(..64) * rng.u32(..2))).max(1);
    }
    with_both_signs(patterns)
}

fn with_both_signs(patterns: Vec<Vec<u64>>) -> Vec<Operand> {
    let signed =
        |limbs: Vec<u64>| [Sign::Plus, Sign::Minus].map(|sign| Operand::new(sign, limbs.clone()));
    patterns.into_iter().flat_map(signed).collect()
}

/// Every number of up to three limbs that are all edges. These cross between the forms of an Integer.
fn short_operands() -> Vec<Operand> {
    let pairs = EDGES.into_iter().flat_map(|low| EDGES.map(|middle| [low, middle]));
    with_both_signs(
        pairs
            .flat_map(|[low, middle]| [0, 1, u64::MAX].map(|top| vec![low, middle, top]))
            .collect(),
    )
}

fn each_operand(mut check: impl FnMut(&Operand)) {
    let mut rng = Rng::with_seed(1);
    let long = (0..=MOST_LIMBS).flat_map(|length| operands(&mut rng, length));
    long.chain(short_operands()).for_each(|operand| check(&operand));
}

fn each_pair_of_lengths(mut check: impl FnMut(&[Operand], &[Operand], &mut Rng)) {
    let mut rng = Rng::with_seed(1);
    for (first, second) in (0..=MOST_LIMBS).flat_map(|a| (0..=MOST_LIMBS).map(move |b| (a, b))) {
        check(&operands(&mut rng, first), &operands(&mut rng, second), &mut rng);
    }
}

#[test]
fn operators_on_every_pair_of_lengths() {
    // Each number meets two others of opposite signs, and over the lengths every pattern.
    each_pair_of_lengths(|firsts, seconds, rng| {
        for a in firsts {
            let pattern = 2 * rng.usize(..seconds.len() / 2);
            seconds[pattern..][..2].iter().for_each(|b| check_pair(a, b));
        }
    });
}

#[test]
fn operators_on_every_pair_of_short_edges() {
    let operands = short_operands();
    for a in &operands {
        operands.iter().for_each(|b| check_pair(a, b));
    }
}

#[test]
fn gcds_and_modular_powers() {
    each_pair_of_lengths(|firsts, seconds, rng| {
        let (a, b) = (rng.choice(firsts).unwrap(), rng.choice(seconds).unwrap());
        check_pair_slowly(a, b, rng.u16(..) >> rng.u32(..16));
    });
    let (operands, mut rng) = (short_operands(), Rng::with_seed(1));
    for a in &operands {
        (0..30).for_each(|exponent| check_pair_slowly(a, rng.choice(&operands).unwrap(), exponent));
    }
}

#[test]
fn operations_on_one_number() {
    each_operand(check_one);
}

#[test]
fn shifts_and_bits() {
    let counts =
        [0, 1, 2, 31, 62, 63, 64, 65, 127, 128, 129, 191, 192, 640, 1_087, 2_559, 2_560, 2_561];
    each_operand(|operand| counts.into_iter().for_each(|count| check_shift(operand, count)));
}

#[test]
fn text_in_every_radix() {
    let mut others = (2..=36).cycle();
    each_operand(|operand| {
        [2, 8, 10, 16, 32, others.next().unwrap()]
            .into_iter()
            .for_each(|radix| check_text(operand, radix));
    });
}
