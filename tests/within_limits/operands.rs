//! Values of every class, as long as the limits allow, with the short ones that make them grow.

use ruby_numeric::decimal::BigDecimal;
use ruby_numeric::text::Encoding;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Complex, End, Integer, Limits, Rational, Result};

pub(crate) fn at_the_edge(limits: Limits) -> Result<Vec<Value>> {
    let (bits, bytes, items) = (limits.max_bits(), limits.max_text_bytes(), limits.max_items());
    let top = Integer::from(2).pow(bits - 1)?;
    let ones = &top * 2 - 1;
    let threes = Integer::from(3).pow(bits * 630 / 1_000)?;
    let (tiny, long) = (Rational::new(1, &top)?, Rational::new(&ones, &threes)?);
    let other = Rational::new(&threes, &ones - 2)?;
    let text = |text: String| Value::string(text.into_bytes(), Encoding::Utf8);

    let mut values = vec![Value::NIL];
    values.extend(
        [0, 1, -1, 2, 36, -3, 1 << 40, bits as i64, -(bits as i64) * 3 / 10].map(Value::from),
    );
    values.extend([ones.clone(), -&ones, threes.clone()].map(Value::from));
    values.extend([0.5, f64::MAX, 5e-324, f64::INFINITY].map(Value::from));
    values.extend([tiny.clone(), long.clone(), -&other, ones.to_r()].map(Value::from));
    values.extend(
        [Complex::new(&top, &top), Complex::new(&long, &other), Complex::new(&tiny, 1)]
            .map(Value::from),
    );
    values.extend(
        [
            BigDecimal::new(&ones, -5),
            BigDecimal::new(7, 1 << 40),
            BigDecimal::new(&threes, -(1 << 40)),
        ]
        .map(Value::from),
    );
    values.extend(
        [
            "z".repeat(bytes),
            "\"".repeat(bytes),
            "9".repeat(bytes),
            format!("0.{}1e-{}", "0".repeat(bits as usize / 4), bits / 4),
            format!("1e{}", "9".repeat(bytes - 2)),
            format!("{0}e{1}/{0}1", "7".repeat(bits as usize / 4), bits / 4),
            "w*".into(),
            "Q*".into(),
            format!("N{bits}"),
            // Each byte but the last has its top bit set, so `unpack("w")` reads it all as one number.
            format!("{}a", "é".repeat(bytes / 2 - 1)),
            "%1$p%1$s".repeat(bytes / 8),
            format!("%1$b%1$.{}f", bytes / 2),
        ]
        .map(text),
    );
    // Their denominators have next to nothing in common, so each makes a sum that much longer.
    let unlike = (0..items).map(|index| Rational::new(1, &ones - index).map(Value::from));
    values.push(Value::array(unlike.collect::<Result<Vec<_>>>()?));
    let (long, other, ones) = (Value::from(long), Value::from(other), Value::from(ones));
    values.extend([
        Value::array(vec![ones.clone(); items]),
        Value::array([long.clone(), other.clone(), tiny.clone().into()]),
    ]);
    #[cfg(feature = "random")]
    values.push(ruby_numeric::random::Random::new(&threes).into());
    let ranges = [
        (1.into(), ones.clone()),
        (ones, Value::NIL),
        (Value::NIL, (-&threes).into()),
        (other, long.clone()),
    ];
    let ruby = &mut Runtime::new();
    for (first, last) in ranges {
        let range = Value::range(first, last, End::Inclusive);
        for by in [&long, &tiny.clone().into(), &threes.clone().into()] {
            values.push(ruby.send(&range, "step", std::slice::from_ref(by))?);
        }
        values.push(range);
    }
    values.push(ruby.send(&1.into(), "step", &[Value::NIL, Complex::new(&top, &top).into()])?);
    values.push(ruby.send(
        &BigDecimal::new(1, -(bits as i64) / 4).into(),
        "step",
        &[1_000.into()],
    )?);
    Ok(values)
}

/// A sequence of each class, with the bits that each of its items holds at the least.
pub(crate) fn sequences_of_long_items() -> Result<Vec<(Value, u64)>> {
    const DIGITS: u64 = 20_000;
    let (ruby, long) = (&mut Runtime::new(), Integer::from(10).pow(DIGITS)?);
    let starts_and_limits: [[Value; 2]; 4] = [
        [long.clone().into(), (&long * 2).into()],
        [Rational::new(&long, 7)?.into(), long.clone().into()],
        [BigDecimal::new(1, -(DIGITS as i64)).into(), 1_000_000_000.into()],
        [BigDecimal::new(&long + 1, -10).into(), BigDecimal::from(&long).into()],
    ];
    let sequence = |[first, limit]: [Value; 2]| ruby.send(&first, "step", &[limit, 1.into()]);
    starts_and_limits.map(sequence).into_iter().map(|it| Ok((it?, 3 * DIGITS))).collect()
}
