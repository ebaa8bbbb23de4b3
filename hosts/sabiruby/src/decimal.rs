//! BigDecimal, which the VM lacks: its class, and where its numbers and modes are kept.

use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::methods::{self, group};
use sabiruby::error::VmResult;
use sabiruby::value::{ObjId, Value};
use sabiruby::vm::Vm;

use crate::host::Cx;
use crate::install::install_group;

const CONTEXT: &str = "__decimal_context";

/// The class, kept so that no result has to look it up.
struct Class(ObjId);

pub fn install(vm: &mut Vm) -> VmResult<()> {
    let class = vm.define_class("BigDecimal", vm.core.numeric);
    vm.set_host_state(Class(class));
    vm.define_module("BigMath");
    install_group::<group::Decimal>(vm)?;
    install_group::<group::DecimalUtil>(vm)?;
    Cx::run(vm, |cx| {
        methods::decimal_constants().iter().try_for_each(|constant| {
            let arguments = [Value::Sym(cx.vm.intern(constant.name())), constant.create(cx)?];
            cx.send(Value::Obj(class), "const_set", &arguments).map(drop)
        })
    })?;
    crate::run(vm, include_bytes!("decimal.rb"), "decimal.rb")
}

pub fn create(vm: &mut Vm, decimal: BigDecimal) -> Value {
    let &Class(class) = vm.host_state().expect("`install` has set it");
    // The next allocation, which is this object's, sees whether that makes a collection due.
    vm.heap.malloc_increase += decimal.heap_bytes();
    wrap(vm, class, decimal)
}

pub fn context(vm: &mut Vm) -> Option<Context> {
    let fiber = vm.fiber_current().obj()?;
    Some(unwrap(vm, vm.ivar_get(fiber, CONTEXT)).copied().unwrap_or_default())
}

pub fn set_context(vm: &mut Vm, context: Context) {
    if let Some(fiber) = vm.fiber_current().obj() {
        let holder = wrap(vm, vm.core.object, context);
        vm.ivar_set(fiber, CONTEXT, holder);
    }
}

/// A frozen object. The VM drops the value when it collects that.
fn wrap<T: Send + Sync + 'static>(vm: &mut Vm, class: ObjId, value: T) -> Value {
    let tag = vm.install_host_store::<T>();
    let handle = vm.host_store_mut().expect("it has just been installed").insert(value);
    let object = vm.data_new(class, tag, handle);
    if let Some(id) = object.obj() {
        vm.heap.get_mut(id).frozen = true;
    }
    object
}

pub fn unwrap<T: Send + Sync + 'static>(vm: &Vm, object: Value) -> Option<&T> {
    let (tag, handle) = vm.data_of(object)?;
    vm.host_store().filter(|_| vm.host_store_tag::<T>() == Some(tag))?.get(handle)
}
