//! One call of a row. The row is a constant here, so this asks the VM only what that row needs.

use rb_sys::ruby_value_type::RUBY_T_HASH;
use rb_sys::{Qnil, Qtrue, VALUE};
use ruby_numeric::Host;
use ruby_numeric::host::{Iteration, Tag};
use ruby_numeric::methods::group::Row;
use ruby_numeric::methods::{Call, Method, Owner};

use crate::hashes::Keywords;
use crate::jump::{Exit, protect};
use crate::state::{CRuby, Role};
use crate::{decimal, loops, own, random};

#[inline(always)]
pub fn run<R: Row>(role: Role, receiver: VALUE, arguments: &[VALUE]) -> Result<VALUE, Exit> {
    let operands = match role {
        // Its result takes no operand's subclass. `Rational()` may be called inside one, which is then its receiver.
        Role::Shortcut => [Qnil as VALUE; 2],
        _ => [receiver, *arguments.first().unwrap_or(&receiver)],
    };
    let host = &mut CRuby { role, operands, ..CRuby::default() };
    let result = run_on::<R>(host, receiver, arguments);
    host.stop_watching();
    result
}

#[inline(always)]
fn run_on<R: Row>(host: &mut CRuby, receiver: VALUE, arguments: &[VALUE]) -> Result<VALUE, Exit> {
    // A function that needs the row gets a copy of its own. Were this one lent, the compiler would no longer take
    // it for a constant.
    let row = R::method();
    if R::FIXED_ARITY.is_none() {
        // Fixed arguments are on the stack. A list may lie in an Array, as an Enumerator's does. Its caller pins that, as
        // for any C method, but the collector is free to move the items.
        arguments.iter().for_each(|argument| host.root(argument));
    }
    let keywords;
    let mut call = Call::new(&receiver, arguments);
    if let [positional @ .., hash] = arguments
        && !row.keywords().is_empty()
        // SAFETY: any value has a type, and the second call only reads the current frame.
        && unsafe { rb_sys::RB_TYPE_P(*hash, RUBY_T_HASH) && rb_sys::rb_keyword_given_p() != 0 }
    {
        let lone = Keywords::lone(host, &R::method(), *hash);
        keywords = match R::PLACE {
            // The gem's `round` takes its keywords as one of its two arguments, and ignores unknown ones. The row does
            // so too, when it gets them as a Hash.
            (Owner::BigDecimal, "round") => lone.filter(|_| positional.len() < 2),
            _ if lone.is_some() => lone,
            _ => Some(Keywords::read_in_order(host, &R::method(), *hash)?),
        };
        if let Some(keywords) = &keywords {
            call = Call::new(&receiver, positional).with_keywords(keywords.as_slice());
        }
    }
    // SAFETY: this only reads the current frame.
    let has_block = row.takes_block() && unsafe { rb_sys::rb_block_given_p() != 0 };
    // Any value will do for the block, since `yield_value` yields to that of the current frame.
    let call = call.with_block(has_block.then_some(&(Qtrue as VALUE)));
    match (extra(&row), call.arguments()) {
        (Extra::Loop(iteration), _) if has_block => {
            return loops::run(host, (&R::method(), iteration), &call);
        }
        (Extra::Loop(Iteration::Step | Iteration::RangeStep), _) if loops::is_for_the_vm(&call) => {
            // SAFETY: nothing here needs dropping, and the host has no counter to leave behind a second time.
            return Ok(unsafe { own::forward(row.name(), &call) });
        }
        (Extra::RemoveMethod, &[name]) => {
            // SAFETY: this raises unless the name is that of a singleton method.
            host.run_ruby(|| unsafe {
                rb_sys::rb_remove_method_id(
                    rb_sys::rb_singleton_class(receiver),
                    rb_sys::rb_to_id(name),
                );
                name
            })?;
        }
        // A copy of itself changes nothing.
        (Extra::ReplaceGenerator, &[original])
            if original == receiver && row.name() == "initialize_copy" => {}
        (Extra::ReplaceGenerator, _) => {
            protect(|| {
                // SAFETY: any value may be checked.
                unsafe { rb_sys::rb_check_frozen(receiver) };
                receiver
            })?;
            random::skip_seeding(receiver);
        }
        _ => {}
    }
    let result = R::call(host, &call)?;
    // Which object the bigdecimal gem would give.
    match (R::PLACE, call.arguments()) {
        ((Owner::Kernel, "BigDecimal"), [number, ..])
            if matches!(host.tag(number), Tag::Float(_)) =>
        {
            Ok(decimal::shared(result))
        }
        ((Owner::BigDecimal, "%" | "remainder"), _) if decimal::is_nan(result) => {
            Ok(decimal::shared(result))
        }
        ((Owner::BigDecimal, "interpret_loosely" | "_load"), _) => {
            decimal::in_class(result, receiver)
        }
        _ => Ok(result),
    }
}

/// What the host adds to a call of a row.
#[derive(Clone, Copy)]
enum Extra {
    None,
    /// With a block, the host may run the loop itself. See `loops.rs`.
    Loop(Iteration),
    /// The host removes the new singleton method before the row raises. For `n = Numeric.new`,
    /// `def n.f = 1` raises TypeError and leaves `n.singleton_methods` empty (`num_sadded`).
    RemoveMethod,
    /// The row replaces the state of a Random, so the host first raises FrozenError for a frozen one.
    ReplaceGenerator,
}

#[inline(always)]
fn extra(method: &Method<CRuby>) -> Extra {
    match (method.owner(), method.name()) {
        (Owner::Integer, "times") => Extra::Loop(Iteration::Times),
        (Owner::Integer, "upto") => Extra::Loop(Iteration::Upto),
        (Owner::Integer, "downto") => Extra::Loop(Iteration::Downto),
        (Owner::Numeric, "step") => Extra::Loop(Iteration::Step),
        (Owner::Range, "step" | "%") => Extra::Loop(Iteration::RangeStep),
        (Owner::Range, "reverse_each") => Extra::Loop(Iteration::RangeReverseEach),
        (Owner::ArithmeticSequence, "each") => Extra::Loop(Iteration::SequenceEach),
        (_, "singleton_method_added") => Extra::RemoveMethod,
        (Owner::Random, "initialize" | "initialize_copy" | "marshal_load") => {
            Extra::ReplaceGenerator
        }
        _ => Extra::None,
    }
}
