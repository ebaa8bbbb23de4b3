//! Where the library's own types are kept: BigDecimals, each fiber's modes, and generators.

use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::random::Random;
use sabiruby::value::{ObjId, Value};
use sabiruby::vm::Vm;

const CONTEXT: &str = "__decimal_context";
const GENERATOR: &str = "__generator";

/// The classes that the VM lacks and `install` defines, kept so that no call has to look them up.
#[derive(Clone, Copy)]
pub struct Classes {
    pub decimal: ObjId,
    pub random: ObjId,
}

/// `dup` copies the instance variable that holds this. By `owner` the copy sees that it needs its own.
struct Generator {
    owner: ObjId,
    random: Random,
}

fn classes(vm: &Vm) -> Option<Classes> {
    vm.host_state().copied()
}

pub fn create_decimal(vm: &mut Vm, decimal: BigDecimal) -> Value {
    let class = classes(vm).expect("`install` has set them").decimal;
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

/// The object itself if it is a Random. With no object it is the class, which keeps the default generator.
pub fn generator_owner(vm: &Vm, object: Option<Value>) -> Option<ObjId> {
    let class = classes(vm)?.random;
    object.map_or(Some(class), |it| it.obj().filter(|_| vm.obj_is_kind_of(it, class)))
}

/// `None` until it is set.
pub fn generator(vm: &mut Vm, owner: ObjId) -> Option<&mut Random> {
    let holder = vm.ivar_get(owner, GENERATOR);
    unwrap::<Generator>(vm, holder).filter(|it| it.owner == owner)?;
    let (_, handle) = vm.data_of(holder)?;
    vm.host_store_mut::<Generator>()?.get_mut(handle).map(|it| &mut it.random)
}

pub fn set_generator(vm: &mut Vm, owner: ObjId, random: Random) {
    let holder = wrap(vm, vm.core.object, Generator { owner, random });
    vm.ivar_set(owner, GENERATOR, holder);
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
