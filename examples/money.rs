//! A numeric type of your own, for which `3 * price` works through `coerce`.

use ruby_numeric::value::{Object, Runtime, Value};
use ruby_numeric::{Error, ExceptionClass, Rational, Result};

/// An exact amount of dollars.
struct Money(Rational);

/// What `Money#coerce` puts in a number's place, so that `3 * price` works and `3 + price` does not.
struct Factor(Value);

impl Object for Money {
    fn class_name(&self) -> &str {
        "Money"
    }

    fn responds_to(&self, method: &str) -> bool {
        matches!(method, "+" | "*" | "coerce")
    }

    fn call(
        &self,
        _: &mut Runtime,
        this: &Value,
        method: &str,
        arguments: &[Value],
    ) -> Result<Value> {
        match (method, arguments) {
            ("+", [other]) if let Some(Money(amount)) = other.downcast_ref() => {
                Ok(Value::object(Money(&self.0 + amount)))
            }
            ("*", [other]) if let Some(factor) = other.to_real() => {
                Ok(Value::object(Money(&self.0 * factor.rationalize(None)?)))
            }
            ("coerce", [number]) => {
                Ok(Value::array([Value::object(Factor(number.clone())), this.clone()]))
            }
            _ => Err(Error::new(
                ExceptionClass::TypeError,
                format!("Money can't do {method} with {arguments:?}"),
            )),
        }
    }

    fn inspect(&self) -> String {
        format!("${:.2}", self.0)
    }
}

impl Object for Factor {
    fn class_name(&self) -> &str {
        "Money::Factor"
    }

    fn responds_to(&self, method: &str) -> bool {
        method == "*"
    }

    fn call(&self, ruby: &mut Runtime, _: &Value, _: &str, arguments: &[Value]) -> Result<Value> {
        ruby.send(&arguments[0], "*", std::slice::from_ref(&self.0))
    }
}

fn main() -> Result<()> {
    let mut ruby = Runtime::new();
    let price = [Value::object(Money("19.99".parse()?))];

    let three = ruby.send(&3.into(), "*", &price)?;
    let tip = ruby.send(&0.15.into(), "*", &price)?;
    println!("3 * price = {three}");
    println!("0.15 * price = {tip}");
    println!("together = {}", ruby.send(&three, "+", &[tip])?);
    if let Err(error) = ruby.send(&3.into(), "+", &price) {
        println!("3 + price raises {error:?}");
    }
    Ok(())
}
