//! An ordinary call of any row allocates nothing beside what its host does, and borrows each String once.
#![cfg(all(feature = "decimal", feature = "random"))]

mod calls;
mod host;

use std::collections::BTreeSet;

use ruby_numeric::decimal::Context;
use ruby_numeric::methods::group::{self, Group};
use ruby_numeric::methods::{self, Call, Method};
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Error, ExceptionClass, Host, Result};

use host::Watched;

/// The rows that do allocate.
const ALLOCATING: &[&str] =
    &["BigDecimal#split", "Marshal.dump", "Marshal.load", "Random#marshal_dump", "Range#%"];

/// The rows that borrow some String more than once.
const BORROWING_AGAIN: &[&str] = &["Marshal.load"];

/// The rows that raise for every operand.
const RAISING: &[&str] = &["Numeric#singleton_method_added"];

fn rows() -> Vec<Method<Watched>> {
    let rows = [
        methods::table(),
        group::Ranges::methods(),
        group::RangeQueries::methods(),
        group::ReverseEach::methods(),
        group::Pack::methods(),
        group::EnumerableSum::methods(),
        group::Random::methods(),
        group::Shuffle::methods(),
        group::Decimal::methods(),
        group::DecimalBlocks::methods(),
        group::DecimalUtil::methods(),
    ]
    .concat();
    assert_eq!(rows.len(), Runtime::rows().len());
    rows
}

#[test]
fn an_ordinary_call_allocates_nothing_and_borrows_each_string_once() -> Result<()> {
    let (host, block) = (&mut Watched::default(), Value::NIL);
    let [mut allocating, mut borrowing_again, mut raising] = [const { BTreeSet::new() }; 3];
    for row in rows() {
        let receiver = calls::receiver(&row, &mut host.ruby)?;
        for arguments in calls::arguments(&row, &receiver) {
            // Without a limit, `step` would not end.
            let has_block =
                calls::takes_a_block(&row) && (row.name() != "step" || !arguments.is_empty());
            let call = Call::new(&receiver, &arguments).with_block(has_block.then_some(&block));
            // The first call fills the thread's cache of buffers.
            if row.function()(host, &call).is_err() {
                raising.insert(format!("{row:?}"));
                continue;
            }
            host.loans.take();
            if allocation_counter::measure(|| drop(row.function()(host, &call))).count_total > 0 {
                allocating.insert(format!("{row:?}"));
            }
            let loans = host.loans.take();
            if loans.iter().collect::<BTreeSet<_>>().len() < loans.len() {
                borrowing_again.insert(format!("{row:?}"));
            }
            host.set_decimal_context(Context::DEFAULT)?;
        }
    }
    let found = [allocating, borrowing_again, raising].map(Vec::from_iter);
    assert_eq!(found, [ALLOCATING, BORROWING_AGAIN, RAISING]);
    Ok(())
}

#[test]
fn a_host_that_refuses_fallbacks_gets_only_the_answers_of_rules() {
    let refusal = Error::new(ExceptionClass::NotImplementedError, "refused");
    let host = &mut Watched { refusal: Some(refusal), ..Watched::default() };
    let gcd = rows().into_iter().find(|row| row.name() == "gcd").unwrap().function();
    let mut ask = |operand: Value| match gcd(host, &Call::new(&12.into(), &[operand])) {
        Ok(value) => value.to_string(),
        Err(error) => error.to_string(),
    };
    assert_eq!([ask(18.into()), ask(Value::NIL)], ["6", "refused"]);
}
