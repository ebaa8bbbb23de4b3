// A toy VM with tagged 63-bit words and a precise, non-moving collector.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::BuildHasher as _;

use ruby_numeric::host::{Immediate, New, Selector, Tag, View};
use ruby_numeric::methods::{self, Call, Function, Owner, Target};
use ruby_numeric::text::Encoding;
use ruby_numeric::{Error, ExceptionClass, Host, Integer, Rational, Result};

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

enum Object {
    Bignum(Integer),
    Float(f64),
    Rational(Rational),
    Complex(Word, Word),
    String(Vec<u8>),
    Array(Vec<Word>),
}

pub(crate) struct Vm {
    heap: Vec<Option<Object>>,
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
        Some(match self.tag(&word) {
            Tag::Fixnum(_) | Tag::Bignum => Owner::Integer,
            Tag::Float(_) => Owner::Float,
            Tag::Rational => Owner::Rational,
            Tag::Complex => Owner::Complex,
            Tag::String(_) => Owner::String,
            Tag::Array => Owner::Array,
            _ => return None,
        })
    }

    fn object(&self, word: Word) -> Option<&Object> {
        word.slot().map(|slot| self.heap[slot].as_ref().expect("a live object"))
    }

    /// Collects before every allocation and never reuses a slot, so a missing root shows at once.
    fn allocate(&mut self, object: Object) -> Word {
        let (mut is_live, mut pending) = (vec![false; self.heap.len()], self.roots.clone());
        while let Some(word) = pending.pop() {
            let Some(slot) = word.slot() else { continue };
            is_live[slot] = true;
            match &self.heap[slot] {
                Some(Object::Complex(re, im)) => pending.extend([re, im]),
                Some(Object::Array(items)) => pending.extend(items),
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
    fn tag(&self, word: &Word) -> Tag {
        if word.0 & 1 == 1 {
            return Tag::Fixnum(word.0 >> 1);
        }
        match self.object(*word) {
            Some(Object::Bignum(_)) => Tag::Bignum,
            Some(Object::Float(value)) => Tag::Float(*value),
            Some(Object::Rational(_)) => Tag::Rational,
            Some(Object::Complex(..)) => Tag::Complex,
            Some(Object::String(_)) => Tag::String(Some(Encoding::Utf8)),
            Some(Object::Array(_)) => Tag::Array,
            None if *word == Word::NIL => Tag::Nil,
            None => Tag::Bool(*word == Word::TRUE),
        }
    }

    #[inline]
    fn view<'a>(&'a self, word: &'a Word) -> View<'a, Word> {
        match self.object(*word) {
            Some(Object::Bignum(value)) => View::Bignum(value.into()),
            Some(Object::Rational(value)) => View::Rational(value.into()),
            Some(Object::Complex(re, im)) => View::Complex(*re, *im),
            Some(Object::String(bytes)) => View::String(bytes.into()),
            Some(Object::Array(items)) => View::Array(items.into()),
            Some(Object::Float(_)) | None => View::Other,
        }
    }

    #[inline]
    fn create_immediate(&mut self, immediate: Immediate) -> Result<Word> {
        Ok(match immediate {
            Immediate::Fixnum(value) => Word::fixnum(value),
            Immediate::Float(value) => self.allocate(Object::Float(value)),
            Immediate::Bool(true) => Word::TRUE,
            Immediate::Bool(false) => Word::FALSE,
            Immediate::Nil => Word::NIL,
        })
    }

    fn create(&mut self, new: New<'_, Word>) -> Result<Word> {
        Ok(self.allocate(match new {
            New::Bignum(value) => Object::Bignum(value),
            New::Rational(value) => Object::Rational(value),
            New::Complex(re, im) => Object::Complex(re, im),
            New::String(bytes, _) => Object::String(bytes.into_owned()),
            New::Array(items) => Object::Array(items.into_owned()),
        }))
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
        let items = match (self.tag(word), self.object(*word)) {
            (Tag::Nil, _) => return Ok("nil".into()),
            (Tag::Bool(value), _) => return Ok(value.to_string()),
            (_, Some(Object::String(bytes))) => return Ok(format!("\"{}\"", bytes.escape_ascii())),
            (_, Some(Object::Array(items))) => items.clone(),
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
