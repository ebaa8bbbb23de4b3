//! A VM whose values are tagged words, as CRuby's are, with a stack of roots and a bump allocator.

use ruby_numeric::host::{Immediate, New, Tag, View};
use ruby_numeric::{Error, Host, Result};

use crate::machine::{self, Block, Machine, Object};

/// The two lowest bits are `x1` for a Fixnum, `10` for a Float, and `00` for the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Word(u64);

const NIL: Word = Word(0);
const FALSE: Word = Word(4);
const TRUE: Word = Word(8);
const FIRST_OBJECT: u64 = 12;

/// Added to the bits of a Float between about 2^-255 and 2^257 in size, this makes the two highest bits of
/// its exponent `10`. Rotated to the bottom, those are the tag. Any other Float is boxed.
const FLOAT_BIAS: u64 = 1 << 60;

#[derive(Default)]
pub struct TaggedVm {
    heap: Vec<Object<Word>>,
    kept: usize,
    roots: Vec<Word>,
    depth: u32,
    block: Block<Self>,
}

impl Word {
    #[inline]
    fn inline_float(self) -> Option<f64> {
        (self.0 & 3 == 2).then(|| f64::from_bits(self.0.rotate_right(3).wrapping_sub(FLOAT_BIAS)))
    }

    #[inline]
    fn slot(self) -> Option<usize> {
        (self.0 & 3 == 0 && self.0 >= FIRST_OBJECT).then(|| (self.0 - FIRST_OBJECT) as usize / 4)
    }
}

impl Host for TaggedVm {
    type Value = Word;
    type Error = Error;

    machine::shared_hooks!();

    #[inline]
    fn tag(&self, word: &Word) -> Tag {
        if let Some(fixnum) = self.read_fixnum(word) {
            return Tag::Fixnum(fixnum);
        }
        if let Some(float) = word.inline_float() {
            return Tag::Float(float);
        }
        match self.read_object(word) {
            Some(object) => object.tag(),
            None if *word == NIL => Tag::Nil,
            None => Tag::Bool(*word == TRUE),
        }
    }

    #[inline]
    fn view<'a>(&'a self, word: &'a Word) -> View<'a, Word> {
        machine::view(self, word)
    }

    #[inline]
    fn create_immediate(&mut self, immediate: Immediate) -> Result<Word> {
        Ok(machine::create_immediate(self, immediate))
    }

    #[inline]
    fn create(&mut self, new: New<'_, Word>) -> Result<Word> {
        Ok(machine::create(self, new))
    }

    fn is_identical(&self, a: &Word, b: &Word) -> bool {
        a == b
    }

    #[inline]
    fn root(&mut self, word: &Word) {
        if word.slot().is_some() {
            self.roots.push(*word);
        }
    }

    #[inline]
    fn root_count(&self) -> usize {
        self.roots.len()
    }

    #[inline]
    fn truncate_roots(&mut self, count: usize) {
        self.roots.truncate(count);
    }
}

impl Machine for TaggedVm {
    const NIL: Word = NIL;

    #[inline]
    fn read_fixnum(&self, word: &Word) -> Option<i64> {
        (word.0 & 1 == 1).then_some(word.0 as i64 >> 1)
    }

    #[inline]
    fn read_float(&self, word: &Word) -> Option<f64> {
        word.inline_float().or_else(|| match self.read_object(word)? {
            Object::Float(float) => Some(*float),
            _ => None,
        })
    }

    #[inline]
    fn read_object<'a>(&'a self, word: &'a Word) -> Option<&'a Object<Word>> {
        self.heap.get(word.slot()?)
    }

    #[inline]
    fn word(&mut self, word: i64) -> Word {
        match word.checked_add(word) {
            Some(double) => Word(double as u64 | 1),
            None => self.object(Object::Bignum(word.into())),
        }
    }

    #[inline]
    fn float(&mut self, float: f64) -> Word {
        let word = Word(float.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(3));
        if word.0 & 3 == 2 { word } else { self.object(Object::Float(float)) }
    }

    #[inline]
    fn boolean(truth: bool) -> Word {
        if truth { TRUE } else { FALSE }
    }

    #[inline(never)]
    fn object(&mut self, object: Object<Word>) -> Word {
        self.heap.push(object);
        Word(FIRST_OBJECT + 4 * (self.heap.len() as u64 - 1))
    }

    fn sweep(&mut self) {
        self.heap.truncate(self.kept);
    }

    fn keep_all(&mut self) {
        self.kept = self.heap.len();
    }

    #[inline]
    fn block(&mut self) -> &mut Block<Self> {
        &mut self.block
    }
}
