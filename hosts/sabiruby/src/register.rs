//! Registering rows, each as a bare function.

use ruby_numeric::host::{Exit, Keyword};
use ruby_numeric::methods::group::{Group, Row, Visitor};
use ruby_numeric::methods::{Call, Method, Target, Visibility};
use sabiruby::error::VmResult;
use sabiruby::value::Value;
use sabiruby::vm::Vm;

use crate::classes;
use crate::host::{Cx, Outcome, saved_name};

pub fn install_group<G: Group>(vm: &mut Vm) -> VmResult<()> {
    let mut installer = Installer { vm, outcome: Ok(()) };
    G::visit(&mut installer);
    installer.outcome
}

struct Installer<'a> {
    vm: &'a mut Vm,
    outcome: VmResult<()>,
}

impl Visitor for Installer<'_> {
    fn visit<R: Row>(&mut self) {
        if self.outcome.is_ok() {
            self.outcome = Cx::run(self.vm, |cx| define(cx, R::method(), native::<R>));
        }
    }
}

fn define(
    cx: &mut Cx<'_>,
    row: Method<Cx<'_>>,
    function: sabiruby::object::NativeFn,
) -> Outcome<()> {
    let mut owner = classes::find_or_define(cx, row.owner());
    if row.target() == Target::Singleton {
        owner = cx.vm.singleton_class(Value::Obj(owner)).map_err(Exit::Vm)?;
    }
    // From a native method a `break` would be lost, so a method in Ruby takes the name and keeps the calls with a
    // block, as in `sum.rb`. The conformance tables are for the row itself, with a block too.
    if row.may_yield() && !cfg!(feature = "more-groups") {
        assert_eq!(row.name(), "sum", "{row:?} needs such a method in Ruby");
        cx.vm.define_private_method(owner, &format!("__{}_without_block", row.name()), function);
        return Ok(());
    }
    let name = cx.vm.intern(row.name());
    // `Range#first` may replace Enumerable's, but `Marshal.load` has nothing to do with Kernel's.
    let is_replaced = |(_, holder)| row.target() == Target::Instance || holder == owner;
    if row.may_hand_back() && cx.vm.find_method(owner, name).is_some_and(is_replaced) {
        let saved = cx.vm.intern(&saved_name(row.name()));
        cx.send(Value::Obj(owner), "alias_method", &[Value::Sym(saved), Value::Sym(name)])?;
    }
    for name in [row.name()].iter().chain(row.aliases()) {
        match row.visibility() {
            Visibility::Public => cx.vm.define_method(owner, name, function),
            Visibility::Private => cx.vm.define_private_method(owner, name, function),
        }
    }
    remove_leftovers(cx, row)
}

/// Removes the VM's own methods that would hide the row from a subclass.
pub fn remove_leftovers(cx: &mut Cx<'_>, row: Method<Cx<'_>>) -> Outcome<()> {
    for (heir, name) in row.inheritors() {
        let (Some(heir), name) = (cx.class(heir.name()), cx.vm.intern(name)) else { continue };
        if cx.vm.find_method(heir, name).is_some_and(|(_, owner)| owner == heir) {
            cx.send(Value::Obj(heir), "remove_method", &[Value::Sym(name)])?;
        }
    }
    Ok(())
}

fn native<R: Row>(
    vm: &mut Vm,
    receiver: Value,
    arguments: &[Value],
    block: Value,
) -> VmResult<Value> {
    Cx::run(vm, |cx| {
        let (arguments, keywords) = split_keywords(cx, R::method(), arguments)?;
        let call = Call::new(&receiver, arguments).with_keywords(&keywords);
        R::call(cx, &call.with_block((!block.is_nil()).then_some(&block)))
    })
}

type Keywords = Vec<(Keyword, Value)>;

/// The VM passes keywords as a last Hash, and remembers which Hash that is.
#[inline(always)]
fn split_keywords<'a, 'vm>(
    cx: &mut Cx<'vm>,
    row: Method<Cx<'vm>>,
    arguments: &'a [Value],
) -> Outcome<(&'a [Value], Keywords)> {
    match arguments {
        [rest @ .., last]
            if !row.keywords().is_empty() && !last.is_nil() && cx.vm.pending_kw == Some(*last) =>
        {
            let entries = cx.vm.hash_entries(*last).unwrap_or_default();
            Ok((rest, row.read_keywords(cx, entries)?))
        }
        _ => Ok((arguments, Vec::new())),
    }
}
