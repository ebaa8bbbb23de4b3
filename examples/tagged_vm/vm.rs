// A toy VM with tagged 63-bit words and a precise, non-moving collector.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::BuildHasher as _;

use ruby_numeric::host::{New, Selector, View};
use ruby_numeric::methods::{self, Call, Function, Owner, Target};
use ruby_numeric::{Error, ExceptionClass, Host, Result};

/// An odd word is a Fixnum. An even one is a constant, or the index of a heap slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Word(i64);

impl Word {
    pub(crate) const NIL: Self = Self(-2);
    const FALSE: Self = Self(-4);
    const TRUE: Self = Self(-6);

    pub(crate) fn fixnum(value: i64) -> Self {
        Self(value << 1 | 1)
    }

    fn slot(self) -> Option<usize> {
        (self.0 >= 0 && self.0 & 1 == 0).then_some(self.0 as usize >> 1)
    }
}

pub(crate) struct Vm {
    /// This VM is content to store objects in the form in which the library hands them over.
    heap: Vec<Option<New<Word>>>,
    roots: Vec<Word>,
    methods: HashMap<(Owner, &'static str), Function<Self>>,
    depth: u32,
}

impl Vm {
    pub(crate) fn new() -> Self {
        let mut methods = HashMap::new();
        for row in methods::table().into_iter().filter(|row| row.target() == Target::Instance) {
            for &name in [row.name()].iter().chain(row.aliases()) {
                methods.insert((row.owner(), name), row.function());
            }
        }
        Self { heap: Vec::new(), roots: Vec::new(), methods, depth: 0 }
    }

    /// The receiver, the arguments and the result are the VM's to keep alive. Here they stay rooted.
    pub(crate) fn send(&mut self, receiver: Word, name: &str, arguments: &[Word]) -> Result<Word> {
        let Some(function) = self.lookup(receiver, name) else {
            let message = format!(
                "undefined method '{name}' for an instance of {}",
                self.class_name(&receiver)
            );
            return Err(Error::new(ExceptionClass::NoMethodError, message));
        };
        let result = function(self, &Call::new(&receiver, arguments))?;
        self.root(&result);
        Ok(result)
    }

    pub(crate) fn lookup(&self, receiver: Word, name: &str) -> Option<Function<Self>> {
        let class = self.class_of(receiver)?;
        let ancestors =
            if class.undefined_methods().contains(&name) { &[class] } else { class.ancestors() };
        ancestors.iter().find_map(|&owner| self.methods.get(&(owner, name)).copied())
    }

    fn class_of(&self, word: Word) -> Option<Owner> {
        Some(match self.view(&word) {
            View::Fixnum(_) | View::Bignum(_) => Owner::Integer,
            View::Float(_) => Owner::Float,
            View::Rational(_) => Owner::Rational,
            View::Complex(..) => Owner::Complex,
            View::String(_) => Owner::String,
            View::Array(_) => Owner::Array,
            _ => return None,
        })
    }

    /// Collects before every allocation and never reuses a slot, so a missing root shows at once.
    #[inline(never)]
    fn allocate(&mut self, object: New<Word>) -> Word {
        let (mut is_live, mut pending) = (vec![false; self.heap.len()], self.roots.clone());
        while let Some(word) = pending.pop() {
            let Some(slot) = word.slot() else { continue };
            is_live[slot] = true;
            match &self.heap[slot] {
                Some(New::Complex(re, im)) => pending.extend([re, im]),
                Some(New::Array(items)) => pending.extend(items),
                _ => {}
            }
        }
        self.heap
            .iter_mut()
            .zip(is_live)
            .filter(|(_, is_live)| !is_live)
            .for_each(|(slot, _)| *slot = None);
        self.heap.push(Some(object));
        Word((self.heap.len() as i64 - 1) << 1)
    }
}

impl Host for Vm {
    type Value = Word;
    type Error = Error;

    const FIXNUM_BITS: u32 = 63;

    #[inline]
    fn as_fixnum(&self, word: &Word) -> Option<i64> {
        (word.0 & 1 == 1).then_some(word.0 >> 1)
    }

    #[inline(always)]
    fn view<'a>(&'a self, word: &'a Word) -> View<'a, Word> {
        if let Some(value) = self.as_fixnum(word) {
            return View::Fixnum(value);
        }
        match word.slot().map(|slot| self.heap[slot].as_ref().expect("a live object")) {
            Some(New::Bignum(value)) => View::Bignum(Cow::Borrowed(value)),
            Some(New::Rational(value)) => View::Rational(Cow::Borrowed(value)),
            Some(New::Float(value)) => View::Float(*value),
            Some(New::Complex(re, im)) => View::Complex(*re, *im),
            Some(New::String(bytes, _)) => View::String(bytes.into()),
            Some(New::Array(items)) => View::Array(items.into()),
            _ if *word == Word::NIL => View::Nil,
            _ => View::Bool(*word == Word::TRUE),
        }
    }

    #[inline(always)]
    fn create(&mut self, new: New<Word>) -> Result<Word> {
        Ok(match new {
            New::Fixnum(value) => Word::fixnum(value),
            New::Nil => Word::NIL,
            New::Bool(true) => Word::TRUE,
            New::Bool(false) => Word::FALSE,
            object => self.allocate(object),
        })
    }

    fn call(&mut self, receiver: &Word, selector: Selector, arguments: &[Word]) -> Result<Word> {
        self.send(*receiver, selector.name(), arguments)
    }

    fn responds_to(&mut self, receiver: &Word, selector: Selector) -> Result<bool> {
        Ok(self.lookup(*receiver, selector.name()).is_some())
    }

    fn is_identical(&self, a: &Word, b: &Word) -> bool {
        a == b
    }

    fn class_name<'a>(&'a self, word: &'a Word) -> Cow<'a, str> {
        Cow::Borrowed(match *word {
            Word::TRUE => "TrueClass",
            Word::FALSE => "FalseClass",
            _ => self.class_of(*word).map_or("NilClass", Owner::name),
        })
    }

    fn depth(&mut self) -> &mut u32 {
        &mut self.depth
    }

    /// The map's own key is random, and lasts as long as the VM.
    fn hash_seed(&self) -> u64 {
        self.methods.hasher().hash_one("Kernel#hash")
    }

    #[inline]
    fn root(&mut self, word: &Word) {
        if word.slot().is_some() {
            self.roots.push(*word);
        }
    }

    fn root_count(&self) -> usize {
        self.roots.len()
    }

    fn truncate_roots(&mut self, count: usize) {
        self.roots.truncate(count);
    }

    /// The table has no `inspect` for what is not a number.
    fn inspect(&mut self, word: &Word) -> Result<String> {
        let items = match self.view(word) {
            View::Nil => return Ok("nil".into()),
            View::Bool(value) => return Ok(value.to_string()),
            View::String(bytes) => return Ok(format!("\"{}\"", bytes.escape_ascii())),
            View::Array(items) => items.into_owned(),
            _ => {
                return self
                    .send(*word, "inspect", &[])
                    .and_then(|text| self.inspect(&text))
                    .map(|text| text.replace('"', ""));
            }
        };
        Ok(format!(
            "[{}]",
            items.iter().map(|item| self.inspect(item)).collect::<Result<Vec<_>>>()?.join(", ")
        ))
    }
}
