//! Which groups and constants the VM gets.

use ruby_numeric::host;
use ruby_numeric::methods::{self, Owner, group};
use sabiruby::error::VmResult;
use sabiruby::value::{ObjId, Value};
use sabiruby::vm::Vm;

use crate::classes;
use crate::host::Cx;
use crate::objects::Classes;
use crate::register::install_group;
use crate::script::run;
use crate::step;

/// Gives the VM our numbers. Its own `times`, `upto`, `downto` and `reverse_each` stay, since they are bytecode.
pub fn install(vm: &mut Vm) -> VmResult<()> {
    let (decimal, random) = Cx::run(vm, |cx| {
        classes::define_missing(cx, []);
        let mut class = |owner| classes::find_or_define(cx, owner);
        Ok((class(Owner::BigDecimal), class(Owner::Random)))
    })?;
    vm.set_host_state(Classes { decimal, random });
    install_group::<group::Standard>(vm)?;
    install_group::<group::Random>(vm)?;
    install_group::<group::Shuffle>(vm)?;
    run(vm, include_bytes!("random.rb"), "random.rb")?;
    install_group::<group::Sprintf>(vm)?;
    install_group::<group::Sum>(vm)?;
    #[cfg(not(feature = "more-groups"))]
    run(vm, include_bytes!("sum.rb"), "sum.rb")?;
    #[cfg(feature = "more-groups")]
    {
        install_group::<group::Comparable>(vm)?;
        install_group::<group::Identity>(vm)?;
        install_group::<group::Marshal>(vm)?;
        install_group::<group::RangeQueries>(vm)?;
        install_group::<group::Pack>(vm)?;
        install_group::<group::EnumerableSum>(vm)?;
    }
    Cx::run(vm, |cx| {
        for constant in methods::constants() {
            let owner = classes::find_or_define(cx, constant.owner);
            let arguments =
                [Value::Sym(cx.vm.intern(constant.name)), host::create_number(cx, constant.value)?];
            cx.send(Value::Obj(owner), "const_set", &arguments)?;
        }
        for name in Owner::Complex.undefined_methods() {
            let name = cx.vm.intern(name);
            // The VM has undefined some of them already.
            let _ = cx.vm.undef_method(cx.vm.core.complex, name);
        }
        Ok(())
    })?;
    install_decimal(vm, decimal)?;
    step::install(vm)
}

fn install_decimal(vm: &mut Vm, class: ObjId) -> VmResult<()> {
    install_group::<group::Decimal>(vm)?;
    install_group::<group::DecimalUtil>(vm)?;
    Cx::run(vm, |cx| {
        methods::decimal_constants().iter().try_for_each(|constant| {
            let arguments = [Value::Sym(cx.vm.intern(constant.name())), constant.create(cx)?];
            cx.send(Value::Obj(class), "const_set", &arguments).map(drop)
        })
    })?;
    run(vm, include_bytes!("decimal.rb"), "decimal.rb")
}
