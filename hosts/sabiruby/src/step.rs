//! `Numeric#step`, whose loop is the bytecode in step.rb and whose items are ours.

use ruby_numeric::host::Iteration;
use ruby_numeric::methods::{self, Call, Items, Method, Owner, Target};
use sabiruby::error::{VmError, VmResult};
use sabiruby::value::Value;
use sabiruby::vm::Vm;

use crate::host::Cx;
use crate::register::remove_leftovers;
use crate::script::run;

fn row<'a>() -> Method<Cx<'a>> {
    const { methods::find(Owner::Numeric, Target::Instance, "step").unwrap() }
}

pub fn install(vm: &mut Vm) -> VmResult<()> {
    // The VM drops an entry of this store when it collects the object that holds it.
    vm.install_host_store::<Items<Value>>();
    vm.define_private_method(vm.core.numeric, "__steps", steps);
    vm.define_private_method(vm.core.numeric, "__next_step", next_step);
    Cx::run(vm, |cx| remove_leftovers(cx, row()))?;
    run(vm, include_bytes!("step.rb"), "step.rb")
}

/// Gives an object that holds the iterator, for `__next_step`. For Fixnums that count up it gives nil, and
/// step.rb counts by itself, since the VM adds and compares those with no call at all.
fn steps(vm: &mut Vm, receiver: Value, given: &[Value], _: Value) -> VmResult<Value> {
    let misused = || VmError::Internal("__steps takes an Array and a Hash".into());
    let &[arguments, keywords] = given else { return Err(misused()) };
    let (arguments, keywords) =
        vm.ary_vals(arguments).zip(vm.hash_entries(keywords)).ok_or_else(misused)?;
    if let (Value::Int(_), [Value::Int(_)] | [Value::Int(_), Value::Int(1..)], []) =
        (receiver, &arguments[..], &keywords[..])
    {
        return Ok(Value::Nil);
    }
    let items = Cx::run(vm, |cx| {
        let keywords = row().read_keywords(cx, keywords)?;
        Items::new(cx, Iteration::Step, &Call::new(&receiver, &arguments).with_keywords(&keywords))
    })?;
    let tag = vm.install_host_store::<Items<Value>>();
    let terms = terms_of(&items);
    let handle = store(vm).insert(items);
    let holder = vm.data_new(vm.core.object, tag, handle);
    keep_alive(vm, holder, terms);
    Ok(holder)
}

fn next_step(vm: &mut Vm, _: Value, arguments: &[Value], _: Value) -> VmResult<Value> {
    let misused = || VmError::Internal("__next_step takes what __steps gave".into());
    let holder = arguments.first().copied().ok_or_else(misused)?;
    let (_, handle) = vm.data_of(holder).ok_or_else(misused)?;
    // The iterator leaves the store while it runs, since it needs the whole VM.
    let mut items = store(vm).take(handle).ok_or_else(misused)?;
    let item = Cx::run(vm, |cx| items.next(cx));
    keep_alive(vm, holder, terms_of(&items));
    store(vm).restore(handle, items);
    Ok(item?.unwrap_or(Value::Nil))
}

fn store(vm: &mut Vm) -> &mut sabiruby::host_store::HostStore<Items<Value>> {
    vm.host_store_mut().expect("`install` has made it")
}

fn terms_of(items: &Items<Value>) -> Vec<Value> {
    items.values().copied().collect()
}

/// The collector cannot see into the iterator, so its Ruby values are also kept in a variable of its holder.
fn keep_alive(vm: &mut Vm, holder: Value, terms: Vec<Value>) {
    if let (Some(holder), [_, ..]) = (holder.obj(), &terms[..]) {
        let terms = vm.ary_new(terms);
        vm.ivar_set(holder, "@terms", terms);
    }
}
