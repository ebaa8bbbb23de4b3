//! The C function of a method, with the signature that its arity calls for.

use std::ffi::c_int;

use rb_sys::VALUE;

use crate::read::lent;

/// The code of a method, as a type.
pub trait Body {
    /// Programs read `Method#arity`, so a fixed number of arguments must be declared as one.
    const FIXED_ARITY: Option<usize>;

    /// It may jump, once its own frames hold nothing that needs dropping.
    fn run(receiver: VALUE, arguments: &[VALUE]) -> VALUE;
}

pub struct Entry {
    pub function: *const (),
    /// The number of arguments in its signature, or -1 for a list.
    pub count: c_int,
}

pub fn of<B: Body>() -> Entry {
    const {
        match B::FIXED_ARITY {
            Some(0) => Entry { function: nullary::<B> as *const (), count: 0 },
            Some(1) => Entry { function: unary::<B> as *const (), count: 1 },
            Some(2) => Entry { function: binary::<B> as *const (), count: 2 },
            _ => Entry { function: variadic::<B> as *const (), count: -1 },
        }
    }
}

extern "C" fn nullary<B: Body>(receiver: VALUE) -> VALUE {
    B::run(receiver, &[])
}

extern "C" fn unary<B: Body>(receiver: VALUE, argument: VALUE) -> VALUE {
    B::run(receiver, &[argument])
}

extern "C" fn binary<B: Body>(receiver: VALUE, first: VALUE, second: VALUE) -> VALUE {
    B::run(receiver, &[first, second])
}

extern "C" fn variadic<B: Body>(count: c_int, arguments: *const VALUE, receiver: VALUE) -> VALUE {
    // SAFETY: the VM passes `count` arguments, and leaves them in place during the call.
    B::run(receiver, unsafe { lent(arguments, count as usize) })
}
