//! The instructions for operators, which call a row only where the inline code has no answer.

use ruby_numeric::host::{Immediate, Tag};
use ruby_numeric::inline::{Operand, Operators};
use ruby_numeric::{Host, Result};

use crate::vm::{Vm, Word};

type Inline = Operators<{ Vm::FIXNUM_BITS }>;

#[derive(Clone, Copy)]
pub(crate) enum Opcode {
    Add,
    Divide,
    Greater,
    Equal,
    NotEqual,
}

impl Opcode {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Divide => "/",
            Self::Greater => ">",
            Self::Equal => "==",
            Self::NotEqual => "!=",
        }
    }

    pub(crate) fn execute(self, vm: &mut Vm, a: Word, b: Word) -> Result<Word> {
        let answer = match (vm.tag(&a), vm.tag(&b)) {
            (Tag::Fixnum(a), Tag::Fixnum(b)) => self.inline(a, b),
            (Tag::Fixnum(a), Tag::Float(b)) => self.inline(a, b),
            (Tag::Float(a), Tag::Fixnum(b)) => self.inline(a, b),
            (Tag::Float(a), Tag::Float(b)) => self.inline(a, b),
            _ => None,
        };
        match (answer, self) {
            (Some(answer), _) => vm.create_immediate(answer).inspect(|word| vm.root(word)),
            // `!=` has no row.
            (None, Self::NotEqual) => {
                let equality = Self::Equal.execute(vm, a, b)?;
                let differs = matches!(vm.tag(&equality), Tag::Nil | Tag::Bool(false));
                vm.create_immediate(Immediate::Bool(differs))
            }
            (None, _) => vm.send(a, self.name(), &[b]),
        }
    }

    fn inline(self, a: impl Operand, b: impl Operand) -> Option<Immediate> {
        Some(match self {
            Self::Add => Inline::add(a, b)?.to_immediate(),
            Self::Divide => Inline::divide(a, b)?.to_immediate(),
            Self::Greater => Immediate::Bool(Inline::greater(a, b)),
            Self::Equal => Immediate::Bool(Inline::equal(a, b)),
            Self::NotEqual => Immediate::Bool(Inline::not_equal(a, b)),
        })
    }
}
