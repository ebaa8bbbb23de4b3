//! A Ruby invoice calculation, ported line by line with the same cents.
//!
//! ```ruby
//! amounts = lines.map { |_, quantity, price| (quantity.to_r * price.to_r).round(2, half: :even) }
//! net = amounts.sum
//! tax = (net * 8.25r / 100).round(2, half: :even)
//! instalment, extra_cents = ((net + tax) * 100).to_i.divmod(3)
//! ```

use ruby_numeric::{Half, Rational, Result};

const LINES: [(&str, &str, &str); 3] = [
    ("Cable, metres", "12.5", "1.01"),
    ("Labour, hours", "7/4", "64.90"),
    ("Clips", "35", "0.115"),
];
const TAX_RATE: Rational = Rational::from_words(825, 10_000).unwrap();

fn main() -> Result<()> {
    let mut net = Rational::ZERO;
    for (item, quantity, price) in LINES {
        let amount =
            (quantity.parse::<Rational>()? * price.parse::<Rational>()?).round_to(2, Half::Even)?;
        println!("{item:<16}{amount:>8.2}");
        net += amount;
    }
    let tax = (&net * TAX_RATE).round_to(2, Half::Even)?;
    let total = &net + &tax;
    println!("{:<16}{tax:>8.2}\n{:<16}{total:>8.2}", "Tax", "Total");

    let (instalment, extra_cents) = (total * 100).truncate().divmod(&3.into())?;
    println!(
        "3 instalments of {:.2}, and {extra_cents} cents more on the first",
        instalment.to_r() / 100
    );
    Ok(())
}
