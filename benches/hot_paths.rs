//! The hot paths, beside dashu and num-bigint or num-rational. `benches/peers` has every peer.

use std::hint::black_box;
use std::ops::{Add, AddAssign, Div, Mul};
use std::str::FromStr;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, criterion_group, criterion_main};
use dashu_int::IBig;
use dashu_ratio::RBig;
use num_bigint::BigInt;
use num_rational::BigRational;
use ruby_numeric::{Float, Half, Integer, Rational, text};

type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// Enough that the branch predictor cannot learn them. Every time is for this many operations.
const COUNT: usize = 1_000;

fn samples(make: impl Fn(&mut fastrand::Rng) -> String) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..=COUNT).map(|_| make(&mut rng)).collect()
}

fn parsed<T: FromStr>(samples: &[String]) -> Vec<T> {
    samples.iter().flat_map(|sample| sample.parse()).collect()
}

/// Times `operation` on each operand and the next.
fn pairs<T: FromStr, R>(
    group: &mut Group<'_>,
    name: &str,
    samples: &[String],
    operation: impl Fn(&T, &T) -> R,
) {
    let operands = parsed::<T>(samples);
    assert_eq!(operands.len(), samples.len());
    group.bench_function(name, |bencher| {
        bencher.iter(|| {
            black_box(&operands)
                .windows(2)
                .for_each(|pair| drop(black_box(operation(&pair[0], &pair[1]))))
        });
    });
}

/// One group in which each of the three libraries applies an operator.
macro_rules! compare {
    ($criterion:expr, $name:expr, $samples:expr, $operator:path, $Ours:ty, $Dashu:ty, $Num:ty) => {
        let mut group = $criterion.benchmark_group($name);
        pairs(&mut group, "ruby-numeric", $samples, |a: &$Ours, b| $operator(a, b));
        pairs(&mut group, "dashu", $samples, |a: &$Dashu, b| $operator(a, b));
        pairs(&mut group, "num", $samples, |a: &$Num, b| $operator(a, b));
        group.finish();
    };
}

fn fixnum(criterion: &mut Criterion) {
    fn dot_product<T: FromStr + Default + AddAssign>(
        group: &mut Group<'_>,
        name: &str,
        samples: &[String],
    ) where
        for<'a> &'a T: Mul<Output = T>,
    {
        let operands = parsed::<T>(samples);
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                let mut sum = T::default();
                black_box(&operands).windows(2).for_each(|pair| sum += &pair[0] * &pair[1]);
                sum
            });
        });
    }
    let samples = samples(|rng| rng.i32(-999_999..999_999).to_string());
    let mut group = criterion.benchmark_group("fixnum dot product");
    dot_product::<Integer>(&mut group, "ruby-numeric", &samples);
    dot_product::<IBig>(&mut group, "dashu", &samples);
    dot_product::<BigInt>(&mut group, "num", &samples);
    group.finish();
    compare!(criterion, "fixnum add", &samples, Add::add, Integer, IBig, BigInt);
    compare!(criterion, "fixnum mul", &samples, Mul::mul, Integer, IBig, BigInt);
}

fn bignum(criterion: &mut Criterion) {
    for digits in [30, 600] {
        let samples = samples(|rng| {
            (0..rng.usize(digits * 3 / 4..=digits)).map(|_| rng.char('1'..='9')).collect()
        });
        compare!(
            criterion,
            format!("{digits}-digit add"),
            &samples,
            Add::add,
            Integer,
            IBig,
            BigInt
        );
        compare!(
            criterion,
            format!("{digits}-digit mul"),
            &samples,
            Mul::mul,
            Integer,
            IBig,
            BigInt
        );
        compare!(
            criterion,
            format!("{digits}-digit div"),
            &samples,
            Div::div,
            Integer,
            IBig,
            BigInt
        );
    }
}

fn rational(criterion: &mut Criterion) {
    let samples = samples(|rng| format!("{}/{}", rng.i32(-999_999..999_999), rng.u32(1..999_999)));
    compare!(criterion, "rational add", &samples, Add::add, Rational, RBig, BigRational);
    compare!(criterion, "rational mul", &samples, Mul::mul, Rational, RBig, BigRational);

    let mut group = criterion.benchmark_group("rational round");
    pairs(&mut group, "ruby-numeric", &samples, |a: &Rational, _| a.round(Half::Up));
    pairs(&mut group, "dashu", &samples, |a: &RBig, _| a.round());
    pairs(&mut group, "num", &samples, |a: &BigRational, _| a.round());
    pairs(&mut group, "ruby-numeric, 2 digits", &samples, |a: &Rational, _| {
        a.round_to(2, Half::Even)
    });
}

fn float(criterion: &mut Criterion) {
    let samples = samples(|rng| (rng.f64() * 1_000.0).to_string());
    let mut group = criterion.benchmark_group("float");
    pairs(&mut group, "round to 2 digits", &samples, |x: &Float, _| x.round_to(2, Half::Up));
    pairs(&mut group, "floor", &samples, |x: &Float, _| x.floor());
    pairs(&mut group, "to_s", &samples, |x: &Float, _| x.to_s());
    pairs(&mut group, "to_s in std", &samples, |x: &f64, _| x.to_string());
    pairs(&mut group, "parse", &samples, |source: &String, _| text::float(source));
    pairs(&mut group, "sprintf", &samples, |x: &Float, _| text::sprintf("%.2f", &[x.into()]));
    pairs(&mut group, "sprintf in std", &samples, |x: &f64, _| format!("{x:.2}"));
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1)).sample_size(30);
    targets = fixnum, bignum, rational, float
}
criterion_main!(benches);
