//! What numbers change in the object model. A VM that has its own versions skips these rows.

use alloc::format;
use alloc::string::String;
use core::hash::{Hash, Hasher};

use super::row::{Table, row};
use super::{Call, Owner};
use crate::coerce::{Outcome, Vm};
use crate::host::{Keyword, Selector, View};
use crate::{Error, HashKey, Host, Integer};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Integer, Owner::Float, Owner::Rational, Owner::Complex],
        &[row!(["hash"], 0..=0, hash)],
    );
    table.add(
        &[Owner::Numeric],
        &[
            row!(["dup"], 0..=0, |_, call| Ok(call.receiver.clone())),
            row!(["clone"], 0..=0, clone).taking(&[Keyword::Freeze]),
            // Removing the method again is up to the VM.
            row!(["singleton_method_added"], 1..=1, |vm, call| {
                let name = vm.text_from(call.operand())?;
                let (name, class) =
                    (String::from_utf8_lossy(&name), vm.host.class_name(call.receiver));
                Err(Error::type_error(format!(
                    "can't define singleton method \"{name}\" for {class}"
                ))
                .into())
            }),
        ],
    );
}

fn clone<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let Some(freeze) = call.keyword(Keyword::Freeze) else { return Ok(call.receiver.clone()) };
    let message = match vm.view(freeze) {
        View::Nil | View::Bool(true) => return Ok(call.receiver.clone()),
        View::Bool(false) => format!("can't unfreeze {}", vm.host.class_name(call.receiver)),
        _ => format!("unexpected value for freeze: {}", vm.host.class_name(freeze)),
    };
    Err(Error::argument(message).into())
}

fn hash<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let mut hasher = Fnv::default();
    let parts =
        if let View::Complex(re, im) = vm.view(call.receiver) { Some([re, im]) } else { None };
    for part in parts.into_iter().flatten() {
        let hash = vm.send(&part, Selector::Hash, &[])?;
        vm.integer_from(&hash)?.hash(&mut hasher);
    }
    vm.real(call.receiver).map(HashKey::new).hash(&mut hasher);
    vm.make(Integer::new(hasher.finish() as i64 >> (64 - H::FIXNUM_BITS.clamp(1, 64))))
}

/// FNV-1a, since `core` has no hasher. It is not keyed, so a VM that fears flooding uses its own.
struct Fnv(u64);

impl Default for Fnv {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Hasher for Fnv {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes
            .iter()
            .fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    }
}
