//! What `require "ruby_numeric"` installs: shortcuts in front of a few of the VM's methods.
//!
//! A shortcut only ever gives a value. Any other call goes to the VM's own method, and so its errors, warnings,
//! limits and calls back into Ruby are the VM's.

mod choices;
mod draws;
mod operands;
mod original;
mod replace;

use std::marker::PhantomData;

use rb_sys::VALUE;
use ruby_numeric::methods::Target;
use ruby_numeric::methods::group::{self, Group, Row, Visitor};

use crate::call;
use crate::entry::{self, Body};
use crate::jump::Exit;
use crate::register::Declaration;
use crate::state::Role;
use choices::{CHOICES, Otherwise};
use original::Original;
use replace::Replacer;

/// For each choice, the instance method and the singleton method that were there.
static ORIGINALS: [[Original; 2]; CHOICES.len()] =
    [const { [const { Original::new() }; 2] }; CHOICES.len()];

/// Gives an Array of the owner and the name of each method that it has replaced.
pub fn install() -> VALUE {
    std::sync::LazyLock::force(&operands::RELIED_ON);
    let mut replacer = Replacer::new();
    group::Standard::visit(&mut replacer);
    group::Sprintf::visit(&mut replacer);
    draws::install(&replacer);
    replacer.into_list()
}

impl Visitor for Replacer {
    fn visit<R: Row>(&mut self) {
        let install: fn(&Self) = const {
            if choices::position(R::PLACE).is_some() { Shortcut::<R>::install } else { |_| () }
        };
        install(self);
    }
}

struct Shortcut<R>(PhantomData<R>);

impl<R: Row> Shortcut<R> {
    const CHOICE: usize = choices::position(R::PLACE).expect("only a chosen row is installed");

    fn install(replacer: &Replacer) {
        let row = Declaration::of(R::method());
        // SAFETY: no frame of the loader owns anything.
        let class = unsafe { row.class() };
        let (names, entry) = (Vec::from_iter(row.names()), entry::of::<Self>());
        replacer.replace(class, &names, row.visibility, &entry, Self::original());
    }

    fn original() -> &'static Original {
        let target = Declaration::of(R::method()).target;
        &ORIGINALS[Self::CHOICE][usize::from(target == Target::Singleton)]
    }
}

impl<R: Row> Body for Shortcut<R> {
    const FIXED_ARITY: Option<usize> = R::FIXED_ARITY;

    #[inline(always)]
    fn run(receiver: VALUE, arguments: &[VALUE]) -> VALUE {
        let choice = const { &CHOICES[Self::CHOICE] };
        if (choice.suits)(receiver, arguments) {
            match call::run::<R>(Role::Shortcut, receiver, arguments) {
                Ok(value) => return value,
                Err(Exit::Raise(_)) => {}
                // An interrupt has ended a long call.
                Err(jump) => jump.resume(),
            }
        }
        match choice.otherwise {
            // SAFETY: these are the method's own operands, and nothing here needs dropping.
            Otherwise::Exported(function) => unsafe { function(receiver, arguments) },
            // SAFETY: as above.
            Otherwise::Original => unsafe { Self::original().call(receiver, arguments) },
        }
    }
}
