//! Every row gives the same answer on each of its paths.

mod flags;
mod operands;
mod seen;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::definition::Definition;
use super::general;
use super::kinds::{AnyCall, Kinds};
use crate::methods::{Method, Owner, Target};
use crate::value::{Runtime, Value};
use crate::{Error, ExceptionClass, Limits};
use seen::{Case, see};

/// Whether the fallback serves built-in operands too. The others only coerce or refuse.
fn has_complete_fallback(row: &Method<Runtime>) -> bool {
    let partial = match row.owner().name() {
        "Integer" if row.name() == "coerce" => return false,
        "Integer" | "Float" | "Rational" => {
            "+ - * / % ** divmod div fdiv ceildiv remainder pow gcd lcm gcdlcm & | ^ \
             == eql? < <= > >= <=> hash"
        }
        "BigDecimal" => "+ - * / % ** divmod remainder coerce == < <= > >= <=>",
        _ => "",
    };
    row.definition.fallback.is_some() && !partial.split(' ').any(|name| name == row.name())
}

fn serves(row: &Method<Runtime>, receiver: &Value) -> bool {
    match row.owner() {
        owner if row.target() == Target::Singleton || owner == Owner::Kernel => receiver.is_nil(),
        Owner::Numeric | Owner::Comparable => receiver.tag().is_real(),
        _ if !row.definition.has_receiver() && !row.definition.is_of_generator => receiver.is_nil(),
        owner => owner.name() == receiver.class_name(),
    }
}

/// Lists of up to three arguments. Each is a number, or of a class that some rule takes in its place.
fn argument_lists(row: &Method<Runtime>, pools: &[Vec<Value>]) -> Vec<Vec<Value>> {
    let kinds = &row.definition.mix.operands[usize::from(row.definition.has_receiver())..];
    let takes_any = kinds.iter().any(|kinds| kinds.meets(Kinds::REST));
    let mut lists = vec![vec![]];
    for (position, pool) in
        pools.iter().enumerate().take(row.arity().max().map_or(3, |max| max + 1))
    {
        let taken = kinds.get(position).map_or(Kinds::NUMBER, |kinds| kinds.or(Kinds::NUMBER));
        let taken = if takes_any { taken.or(Kinds::TEXT).or(Kinds::ITEMS) } else { taken };
        let values = pool.iter().filter(|value| Kinds::of(value.tag()).meets(taken));
        let longer: Vec<_> = values
            .flat_map(|value| {
                let shorter = lists.iter().filter(|list| list.len() == position);
                shorter.map(move |list| list.iter().chain([value]).cloned().collect())
            })
            .collect();
        lists.extend(longer);
    }
    lists
}

/// How the paths differ, if they do.
fn disagreement(
    ruby: &mut Runtime,
    row: &Method<Runtime>,
    case: &Case<'_>,
    is_roomy: bool,
) -> Option<String> {
    let direct = see(ruby, case, row.function());
    let lent =
        see(ruby, case, |ruby, call| general::enter::<_, AnyCall>(ruby, call, row.definition));
    if direct != lent {
        return Some(format!("{case:?}: {direct:?}, but lent {lent:?}"));
    }
    // Limits are for results, and a fallback may have to make more on its way.
    if !(is_roomy && has_complete_fallback(row) && row.arity().allows(case.arguments.len())) {
        return None;
    }
    let framed =
        see(ruby, case, |ruby, call| general::fall_back::<_, AnyCall>(ruby, call, row.definition));
    (direct != framed).then(|| format!("{case:?}: {direct:?}, but in a frame {framed:?}"))
}

fn is_answered_by_a_rule(ruby: &mut Runtime, row: &Method<Runtime>, case: &Case<'_>) -> bool {
    let rules_alone = Definition {
        fallback: Some(|_| Err(Error::new(ExceptionClass::RuntimeError, "no rule").into())),
        ..*row.definition
    };
    see(ruby, case, |ruby, call| general::enter::<_, AnyCall>(ruby, call, &rules_alone))
        .answer
        .is_ok()
}

#[test]
fn the_paths_of_each_row_agree() {
    let mut rows = Runtime::rows();
    rows.retain(|row| row.definition.rules.is_some());
    let mut unreached: BTreeSet<_> = (0..rows.len()).collect();
    let mut faults = BTreeMap::new();

    let pools = [(); 4].map(|()| operands::of_each_class());
    let cases = (pools, operands::keywords(), any::<u8>(), any::<bool>(), select(vec![64, 4_000]));
    let mut runner = TestRunner::deterministic();
    for _ in 0..ProptestConfig::default().cases.max(1_000) {
        let ([mut receivers, pools @ ..], keywords, chosen, has_block, bits) =
            cases.new_tree(&mut runner).unwrap().current();
        let limits =
            Limits::DEFAULT.with_max_bits(bits).with_max_items(2_000).with_max_text_bytes(10_000);
        let ruby = &mut Runtime::with_limits(limits);
        receivers.push(Value::NIL);
        #[cfg(feature = "random")]
        {
            let seeded = crate::random::Random::new(chosen);
            crate::Host::with_random(ruby, None, |random| *random = seeded.clone());
            receivers.push(seeded.into());
        }
        for (index, row) in rows.iter().enumerate() {
            let keywords: Vec<_> = (keywords.iter().enumerate())
                .filter(|(bit, (keyword, _))| {
                    chosen >> bit & 1 == 1 && row.keywords().contains(keyword)
                })
                .map(|(_, entry)| entry.clone())
                .collect();
            for receiver in receivers.iter().filter(|receiver| serves(row, receiver)) {
                for arguments in &argument_lists(row, &pools) {
                    let case = Case { receiver, arguments, keywords: &keywords, has_block };
                    if let Some(fault) = disagreement(ruby, row, &case, bits > 64) {
                        faults.entry(format!("{row:?}")).or_insert(fault);
                    }
                    if unreached.contains(&index) && is_answered_by_a_rule(ruby, row, &case) {
                        unreached.remove(&index);
                    }
                }
            }
        }
    }
    let unreached: Vec<_> = unreached.into_iter().map(|index| rows[index]).collect();
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(unreached.is_empty(), "no rule answered {unreached:?}");
}
