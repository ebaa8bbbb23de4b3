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
            "%1$p%1$s".repeat(bytes / 8),
            format!("%1$b%1$.{}f", bytes / 2),
        ]
        .map(text),
    );
    let (long, other, ones) = (Value::from(long), Value::from(other), Value::from(ones));
    values.extend([
        Value::array(vec![ones.clone(); items]),
        Value::array([long.clone(), other.clone(), tiny.clone().into()]),
    ]);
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
    Ok(values)
}
