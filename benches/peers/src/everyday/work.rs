//! One kind of work in one library, with its type erased.

use super::number::Number;
use crate::timing::Job;

pub struct Work {
    pub name: &'static str,
    /// The size of a single operation. A whole loop has none.
    pub bits: Option<usize>,
    pub prepare: Box<dyn Fn() -> Prepared>,
}

pub struct Prepared {
    pub job: Job,
    /// A digest of a result, on which the libraries must agree.
    pub answer: String,
}

impl Work {
    pub fn new(
        name: &'static str,
        bits: Option<usize>,
        prepare: impl Fn() -> Prepared + 'static,
    ) -> Self {
        Self { name, bits, prepare: Box::new(prepare) }
    }

    pub fn label(&self) -> String {
        self.bits.map_or(self.name.into(), |bits| format!("{}, {bits} bits", self.name))
    }
}

impl Prepared {
    pub fn each<A: 'static, T: Number>(operands: Vec<A>, work: impl Fn(&A) -> T + 'static) -> Self {
        let result = work(&operands[0]);
        let magnitude = if result < T::of_word(0) { result.negated() } else { result };
        let answer = magnitude.rem(&T::of_word((1 << 61) - 31)).to_string();
        Self { job: Job::each(operands, work), answer }
    }

    pub fn whole<T: Number>(work: impl Fn() -> T + 'static) -> Self {
        Self::each(vec![()], move |()| work())
    }
}
