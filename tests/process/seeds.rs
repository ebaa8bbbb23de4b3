//! Each process draws seeds of its own.

use ruby_numeric::value::{Runtime, Value};

fn hash_in(mut runtime: Runtime) -> ruby_numeric::Result<String> {
    Ok(runtime.send(&Value::from(1), "hash", &[])?.to_string())
}

#[cfg(feature = "std")]
mod from_the_system {
    use super::*;
    use crate::child::{Forked, in_new_process};

    /// The standard library draws the keys of its maps once, so a seed from those would be the same in both.
    fn in_two_children(work: fn() -> String) -> [String; 2] {
        let _ = std::hash::RandomState::new();
        [Forked::running(work).answer(), Forked::running(work).answer()]
    }

    #[test]
    fn each_process_has_a_hash_seed_and_keeps_it() {
        in_new_process(|| {
            let hash = || hash_in(Runtime::new()).unwrap();
            let [one, other] = in_two_children(hash);
            assert_ne!(one, other);
            assert_eq!(hash(), hash());
        });
    }

    #[cfg(feature = "random")]
    #[test]
    fn forked_children_draw_different_numbers() {
        in_new_process(|| {
            let [one, other] = in_two_children(|| {
                Runtime::new()
                    .call_function("rand", &[i64::MAX.into()], &[], None)
                    .unwrap()
                    .to_string()
            });
            assert_ne!(one, other);
        });
    }
}

#[cfg(not(feature = "std"))]
#[test]
fn with_no_system_to_ask_a_seed_must_be_given() {
    let refusal = hash_in(Runtime::new()).unwrap_err();
    assert_eq!(refusal.class(), ruby_numeric::ExceptionClass::NotImplementedError);
}

#[test]
fn a_given_source_decides_the_hash() {
    let with = |source| hash_in(Runtime::new().with_entropy(source)).unwrap();
    assert_eq!(with(|| 1), with(|| 1));
    assert_ne!(with(|| 1), with(|| 2));
}
