//! Times each row beside its hand-written peer, both through a function pointer, on each host.
//!
//! The arguments choose among them: `rows [PART_OF_A_NAME [HOST]]`.

use std::hint::black_box;

use fastrand::Rng;
use ruby_numeric::host::{Tag, View};
use ruby_numeric::methods::{self, Call, Function};
use table_speed::cases::{self, Case};
use table_speed::enum_host::EnumVm;
use table_speed::machine::Machine;
use table_speed::tagged_host::TaggedVm;
use table_speed::timing::{Report, race};

fn main() {
    measure::<EnumVm>("enum");
    measure::<TaggedVm>("tagged");
}

fn measure<M: Machine>(host: &str) {
    if std::env::args().nth(2).is_some_and(|wanted| wanted != host) {
        return;
    }
    let table = methods::table::<M>();
    let groups = [
        ("short", cases::by_hand(), Batch { calls: 512, turns: 1 }),
        ("long", cases::around_typed_calls(), Batch { calls: 4_096, turns: 1 }),
        ("objects", cases::on_objects(), Batch { calls: 4_096, turns: 1 }),
        ("turns", cases::loops(), Batch { calls: 2, turns: cases::TURNS as usize }),
    ];
    for (group, cases, batch) in groups {
        let mut report = Report::new(format!("{host}, {group}"));
        for case in cases {
            let name = format!("{} {:?}", case.row, case.operands);
            let row = table.iter().find(|row| format!("{row:?}") == case.row);
            if report.wants(&name) {
                report.add(&name, time(&case, row.expect(case.row).function(), batch));
            }
        }
        report.finish();
    }
}

/// The calls in one run. Long rows get more than a processor can learn the branches of.
#[derive(Clone, Copy)]
struct Batch {
    calls: usize,
    turns: usize,
}

/// Nanoseconds for each turn of a call, through the row and through its peer.
fn time<M: Machine>(case: &Case<M>, row: Function<M>, Batch { calls, turns }: Batch) -> [f64; 2] {
    let (row, peer) = black_box((row, case.peer));
    let nil = M::NIL;
    let block = (turns > 1).then_some(&nil);
    let (mut ours, calls) = prepare(case, calls);
    let (mut theirs, same_calls) = prepare(case, calls.len());
    for (call, same) in calls.iter().zip(&same_calls) {
        let answer = row(&mut ours, &Call::new(&call[0], &call[1..]).with_block(block));
        let expected = peer(&mut theirs, &same[0], &same[1..]);
        let [answer, expected] = [answer, expected].map(|result| result.expect(case.row));
        assert_eq!(shown(&ours, &answer), shown(&theirs, &expected), "{}", case.row);
        assert_eq!(ours.block().turns, theirs.block().turns, "{}", case.row);
    }
    let mut run_row = || {
        for call in &calls {
            let call = Call::new(&call[0], &call[1..]).with_block(block);
            black_box(&row(&mut ours, &call));
        }
        ours.sweep();
    };
    let mut run_peer = || {
        for call in &same_calls {
            black_box(&peer(&mut theirs, &call[0], &call[1..]));
        }
        theirs.sweep();
    };
    race(calls.len() * turns, [&mut run_row, &mut run_peer])
}

/// A VM, and the operands of so many calls in it. They are the same each time.
fn prepare<M: Machine>(case: &Case<M>, count: usize) -> (M, Vec<Vec<M::Value>>) {
    let (mut vm, mut rng) = (M::default(), Rng::with_seed(11));
    let mut call = || case.operands.iter().map(|kind| kind.sample(&mut vm, &mut rng)).collect();
    let calls = (0..count).map(|_| call()).collect();
    vm.keep_all();
    (vm, calls)
}

fn shown<M: Machine>(vm: &M, value: &M::Value) -> String {
    match (vm.tag(value), vm.view(value)) {
        (Tag::Fixnum(word), _) => word.to_string(),
        (Tag::Float(float), _) => format!("{float:e}"),
        (Tag::Bool(truth), _) => truth.to_string(),
        (_, View::Bignum(integer)) => integer.to_string(),
        (_, View::Rational(rational)) => rational.to_string(),
        (_, View::Complex(re, im)) => format!("{}+{}i", shown(vm, &re), shown(vm, &im)),
        (_, View::String(bytes)) => format!("{bytes:?}"),
        (_, View::Array(items)) => items.iter().map(|item| shown(vm, item) + ",").collect(),
        _ => "nil".into(),
    }
}
