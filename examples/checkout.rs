//! The totals of a Rails order, ported line by line with the same cents.
//!
//! ```ruby
//! subtotal = items.sum { |_, quantity, price| price.to_d * quantity }
//! discount = (subtotal * 0.15).round(2).clamp(0, 25)
//! shipping = [(weight_kg * 1.2).to_d.ceil(1), 4.95.to_d].max
//! tax = ((subtotal - discount + shipping) * "8.875".to_d / 100).round(2, :banker)
//! total = subtotal - discount + shipping + tax
//! instalment, left_over = total.divmod("0.03".to_d)
//! rate = "19.9".to_d / 100 / 12
//! monthly = (total * rate / (1 - (1 + rate)**-12)).ceil(2)
//! ```

use ruby_numeric::Result;
use ruby_numeric::decimal::{BigDecimal, RoundingMode};

const ITEMS: [(&str, u32, &str); 3] =
    [("Kettle", 1, "49.90"), ("Mug", 6, "7.35"), ("Tea, 100 g", 3, "4.125")];
const WEIGHT_KG: f64 = 4.3;

fn main() -> Result<()> {
    let amount =
        |(_, quantity, price): (&str, u32, &str)| Ok(price.parse::<BigDecimal>()? * quantity);
    let subtotal: BigDecimal = ITEMS.into_iter().map(amount).sum::<Result<_>>()?;
    let discount = (&subtotal * 0.15).rounded_to(2).clamp(0, 25)?;
    let shipping = BigDecimal::from(WEIGHT_KG * 1.2).ceil_to(1).max(4.95);
    let taxable = &subtotal - &discount + &shipping;
    let tax = (&taxable * "8.875".parse::<BigDecimal>()? / 100).round_to(2, RoundingMode::HalfEven);
    let total = taxable + &tax;
    let (instalment, left_over) = total.divmod(BigDecimal::new(3, -2))?;
    let rate = "19.9".parse::<BigDecimal>()? / 100 / 12;
    let monthly = (&total * &rate / (1 - (&rate + 1).pow(-12)?)).ceil_to(2);

    let lines = [
        ("Subtotal", subtotal),
        ("Discount", -discount),
        ("Shipping", shipping),
        ("Tax", tax),
        ("Total", total),
    ];
    for (label, amount) in lines {
        println!("{label:<10}{amount:>9.3}");
    }
    println!("3 instalments of {instalment} cents, and {} over", left_over.to_s("F")?);
    println!("or 12 months at {monthly:.2}");
    Ok(())
}
