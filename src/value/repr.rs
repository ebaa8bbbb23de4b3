//! Reference-counted Ruby values.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::{fmt, mem};

use super::class::Class;
use super::types::{Heap, Identity, Object, Repr, Runtime, Value};
#[cfg(feature = "decimal")]
use crate::decimal::BigDecimal;
use crate::host::{Enumeration, Tag, View};
use crate::methods::Owner;
use crate::operators::{conversions, with_primitives};
use crate::text::Encoding;
use crate::{Complex, End, Float, Host, Integer, Number, Rational, Real};

/// # Making a value
impl Value {
    /// nil.
    pub const NIL: Self = Self(Repr::Nil);

    /// A String of any bytes.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::text;
    /// assert_eq!(ruby_numeric::value::Value::string([0xff], text::Encoding::Binary).to_string(), "\"\\xFF\"");
    /// ```
    pub fn string(bytes: impl Into<Vec<u8>>, encoding: Encoding) -> Self {
        Heap::String(bytes.into(), encoding).into()
    }

    /// A Symbol.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Value::symbol("even").to_string(), ":even");
    /// ```
    pub fn symbol(name: impl Into<String>) -> Self {
        Heap::Symbol(name.into()).into()
    }

    /// An Array.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Value::array([1.into(), 2.5.into()]).to_string(), "[1, 2.5]");
    /// ```
    pub fn array(items: impl IntoIterator<Item = Self>) -> Self {
        Heap::Array(items.into_iter().collect()).into()
    }

    /// A Hash whose keys are the Symbols of these names. Of two entries for one key, the later wins.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::value::Value;
    /// assert_eq!(Value::symbol_hash([("price", 5.into())]).to_string(), "{price: 5}");
    /// ```
    pub fn symbol_hash<K: Into<String>>(entries: impl IntoIterator<Item = (K, Self)>) -> Self {
        let (mut positions, mut distinct) = (BTreeMap::new(), Vec::<(String, Self)>::new());
        for (name, value) in entries {
            let name = name.into();
            let position = *positions.entry(name.clone()).or_insert(distinct.len());
            match distinct.get_mut(position) {
                Some((_, earlier)) => *earlier = value,
                None => distinct.push((name, value)),
            }
        }
        Heap::Hash(distinct).into()
    }

    /// A Range, of which either end may be nil.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::End;
    /// assert_eq!(ruby_numeric::value::Value::range(1.into(), 5.into(), End::Exclusive).to_string(), "1...5");
    /// ```
    pub fn range(first: Self, last: Self, end: End) -> Self {
        Heap::Range(first, last, end).into()
    }

    /// A class or module, as the receiver of `Integer.sqrt`, `Math.log` or Kernel's functions.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::{methods::Owner, value::{Runtime, Value}};
    /// assert_eq!(Runtime::new().send(&Value::class(Owner::Kernel), "Integer", &["0x1f".into()])?.to_string(), "31");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn class(owner: Owner) -> Self {
        Self(Repr::Class(Class::Owner(owner)))
    }

    /// An instance of a class of your own.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::value::{Object, Runtime, Value};
    /// # struct Dozen;
    /// # impl Object for Dozen {
    /// #     fn class_name(&self) -> &str { "Dozen" }
    /// #     fn responds_to(&self, _: &str) -> bool { false }
    /// #     fn call(&self, _: &mut Runtime, this: &Value, _: &str, _: &[Value]) -> ruby_numeric::Result<Value> { Ok(this.clone()) }
    /// # }
    /// assert_eq!(Value::object(Dozen).to_string(), "#<Dozen>");
    /// ```
    pub fn object(object: impl Object) -> Self {
        Self(Repr::Object(Rc::new(object)))
    }
}

/// # Reading a value
impl Value {
    /// The object inside, if it is a `T`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::value::{Object, Runtime, Value};
    /// # struct Dozen;
    /// # impl Object for Dozen {
    /// #     fn class_name(&self) -> &str { "Dozen" }
    /// #     fn responds_to(&self, _: &str) -> bool { false }
    /// #     fn call(&self, _: &mut Runtime, this: &Value, _: &str, _: &[Value]) -> ruby_numeric::Result<Value> { Ok(this.clone()) }
    /// # }
    /// assert!(Value::object(Dozen).downcast_ref::<Dozen>().is_some());
    /// ```
    pub fn downcast_ref<T: Object>(&self) -> Option<&T> {
        let Repr::Object(object) = &self.0 else { return None };
        (**object).as_any().downcast_ref()
    }

    /// Whether this is nil.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(!ruby_numeric::value::Value::from(false).is_nil());
    /// ```
    #[doc(alias("nil?"))]
    pub fn is_nil(&self) -> bool {
        matches!(self.0, Repr::Nil)
    }

    /// The number, if this is one of the four built-in classes throughout.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Number;
    /// assert_eq!(ruby_numeric::value::Value::from(1.5).to_number(), Some(Number::from(1.5)));
    /// ```
    pub fn to_number(&self) -> Option<Number> {
        match (self.tag(), self.view()) {
            (Tag::Fixnum(value), _) => Some(value.into()),
            (Tag::Float(value), _) => Some(value.into()),
            (_, View::Complex(re, im)) => Some(Complex::rect(re.to_real()?, im.to_real()?).into()),
            (_, other) => other.into_real().map(Number::from),
        }
    }

    /// The number, if this is an Integer, a Rational or a Float.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Value::from("1").to_real(), None);
    /// ```
    pub fn to_real(&self) -> Option<Real> {
        self.to_number()?.into_real()
    }

    /// The number, if this is a BigDecimal.
    ///
    /// # Examples
    ///
    /// ```
    /// let price = ruby_numeric::value::Runtime::new().send(&"19.99".into(), "to_d", &[])?;
    /// assert_eq!(price.as_decimal().unwrap().scale(), 2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[cfg(feature = "decimal")]
    pub fn as_decimal(&self) -> Option<&BigDecimal> {
        if let Some(Heap::Decimal(decimal)) = self.heap() { Some(decimal) } else { None }
    }

    /// What an enumerator will run through.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert!(steps.enumeration().is_some());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn enumeration(&self) -> Option<&Enumeration<Self>> {
        if let Some(Heap::Enumerator(enumeration)) = self.heap() { Some(enumeration) } else { None }
    }

    /// Its class, with the number if it is a Fixnum or a Float.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::{host::Tag, value::Value};
    /// assert_eq!(Value::from(7).tag(), Tag::Fixnum(7));
    /// ```
    #[inline]
    pub fn tag(&self) -> Tag {
        match &self.0 {
            Repr::Nil => Tag::Nil,
            Repr::Bool(value) => Tag::Bool(*value),
            Repr::Fixnum(value) => Tag::Fixnum(*value),
            Repr::Float(value) => Tag::Float(*value),
            Repr::Object(object) if object.is_numeric() => Tag::Numeric,
            Repr::Object(_) | Repr::Class(_) | Repr::Encoding(_) => Tag::Other,
            Repr::Heap(heap) => heap.tag(),
        }
    }

    /// Its contents.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::{host::View, value::Value};
    /// assert!(matches!(Value::from("7").view(), View::String(bytes) if *bytes == *b"7"));
    /// ```
    pub fn view(&self) -> View<'_, Self> {
        match self.heap() {
            Some(Heap::Bignum(value)) => View::Bignum(value.into()),
            Some(Heap::Rational(value, _)) => View::Rational(value.into()),
            Some(Heap::Complex(re, im)) => View::Complex(re.clone(), im.clone()),
            #[cfg(feature = "decimal")]
            Some(Heap::Decimal(value)) => View::Decimal(value.into()),
            Some(Heap::String(bytes, _)) => View::String(bytes.into()),
            Some(Heap::Symbol(name)) => View::Symbol(name.as_bytes().into()),
            Some(Heap::Array(items)) => View::Array(items.into()),
            Some(Heap::Range(first, last, end)) => View::Range(first.clone(), last.clone(), *end),
            Some(Heap::Enumerator(steps)) => {
                steps.sequence().cloned().map_or(View::Other, View::Sequence)
            }
            _ => View::Other,
        }
    }

    /// The name of the class.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::value::Value::NIL.class_name(), "NilClass");
    /// ```
    pub fn class_name(&self) -> &str {
        if let Repr::Object(object) = &self.0 {
            object.class_name()
        } else {
            self.nearest_class().name()
        }
    }

    /// Its class, or for an instance of a user's class that one's superclass.
    pub(super) fn nearest_class(&self) -> Class {
        Class::Owner(match &self.0 {
            Repr::Nil => Owner::NilClass,
            Repr::Bool(truth) => return if *truth { Class::True } else { Class::False },
            Repr::Fixnum(_) => Owner::Integer,
            Repr::Float(_) => Owner::Float,
            Repr::Class(class) => {
                return if class.is_module() { Class::Module } else { Class::Class };
            }
            Repr::Encoding(_) => return Class::Encoding,
            Repr::Object(object) if object.is_numeric() => Owner::Numeric,
            Repr::Object(_) => return Class::Object,
            Repr::Heap(heap) => match &**heap {
                Heap::Bignum(_) => Owner::Integer,
                Heap::Float(_) => Owner::Float,
                Heap::Rational(..) => Owner::Rational,
                Heap::Complex(..) => Owner::Complex,
                #[cfg(feature = "decimal")]
                Heap::Decimal(_) => Owner::BigDecimal,
                Heap::String(..) => Owner::String,
                Heap::Symbol(_) => return Class::Symbol,
                Heap::Array(_) => Owner::Array,
                Heap::Hash(_) => return Class::Hash,
                Heap::Range(..) => Owner::Range,
                Heap::Enumerator(plan) if plan.sequence().is_some() => Owner::ArithmeticSequence,
                Heap::Enumerator(_) => return Class::Enumerator,
                #[cfg(feature = "random")]
                Heap::Random(_) => Owner::Random,
            },
        })
    }

    /// For noticing that `<=>` is recursing on a pair. All classes share one identity, as do all encodings,
    /// which is close enough for that.
    pub(super) fn identity(&self) -> Identity {
        let word = |bits| Identity::Word(mem::discriminant(&self.0), bits);
        match &self.0 {
            Repr::Nil | Repr::Class(_) | Repr::Encoding(_) => word(0),
            Repr::Bool(truth) => word(u64::from(*truth)),
            Repr::Fixnum(integer) => word(*integer as u64),
            Repr::Float(float) => word(float.to_bits()),
            Repr::Heap(heap) => Identity::Address(Rc::as_ptr(heap).addr()),
            Repr::Object(object) => Identity::Address(Rc::as_ptr(object).addr()),
        }
    }

    pub(super) fn is_truthy(&self) -> bool {
        !matches!(self.0, Repr::Nil | Repr::Bool(false))
    }

    pub(super) fn heap(&self) -> Option<&Heap> {
        if let Repr::Heap(heap) = &self.0 { Some(heap) } else { None }
    }
}

impl From<Heap> for Value {
    fn from(heap: Heap) -> Self {
        Self(Repr::Heap(Rc::new(heap)))
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Self {
        Self(Repr::Bool(value))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::string(text, Encoding::Utf8)
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(value) => match value.to_i64() {
                Some(word) => Self(Repr::Fixnum(word)),
                None => Heap::Bignum(value).into(),
            },
            Number::Float(value) if value.is_flonum() => Self(Repr::Float(value.0)),
            Number::Float(value) => Heap::Float(value.0).into(),
            Number::Rational(value) => Heap::Rational(value, OnceCell::new()).into(),
            Number::Complex(value) => Heap::Complex(value.0.re.into(), value.0.im.into()).into(),
        }
    }
}

#[cfg(feature = "decimal")]
impl From<BigDecimal> for Value {
    fn from(decimal: BigDecimal) -> Self {
        Heap::Decimal(decimal).into()
    }
}

#[cfg(feature = "random")]
impl From<crate::random::Random> for Value {
    fn from(random: crate::random::Random) -> Self {
        Heap::Random(alloc::boxed::Box::new(random.into())).into()
    }
}

with_primitives!(conversions!(Value, Number, Integer, Rational, Float, Complex, Real, f32, f64));

impl fmt::Display for Value {
    // This makes a runtime. `runtime.rs` says why that calls for the attribute.
    #[cfg_attr(not(debug_assertions), inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.precision().is_some() {
            #[cfg(feature = "decimal")]
            if let Some(decimal) = self.as_decimal() {
                return fmt::Display::fmt(decimal, f);
            }
            if let Some(number) = self.to_number() {
                return fmt::Display::fmt(&number, f);
            }
        }
        match Runtime::new().inspect(self) {
            Ok(text) => pad_whole(f, &text),
            Err(error) => write!(f, "#<{} ({error})>", self.class_name()),
        }
    }
}

/// As `Formatter::pad`, which would also cut the text off at a precision.
fn pad_whole(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let spare = f.width().unwrap_or(0).saturating_sub(text.chars().count());
    let before = match f.align() {
        Some(fmt::Alignment::Right) => spare,
        Some(fmt::Alignment::Center) => spare / 2,
        Some(fmt::Alignment::Left) | None => 0,
    };
    let fill = String::from(f.fill());
    write!(f, "{}{text}{}", fill.repeat(before), fill.repeat(spare - before))
}

impl fmt::Debug for Value {
    // As for `Display`, which this calls.
    #[cfg_attr(not(debug_assertions), inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Heap {
    fn tag(&self) -> Tag {
        match self {
            Self::Bignum(_) => Tag::Bignum,
            Self::Float(value) => Tag::Float(*value),
            Self::Rational(..) => Tag::Rational,
            Self::Complex(..) => Tag::Complex,
            #[cfg(feature = "decimal")]
            Self::Decimal(_) => Tag::Decimal,
            Self::String(_, encoding) => Tag::String(Some(*encoding)),
            Self::Symbol(_) => Tag::Symbol,
            Self::Array(_) => Tag::Array,
            Self::Hash(_) => Tag::Hash,
            Self::Range(..) => Tag::Range,
            Self::Enumerator(steps) => steps.sequence().map_or(Tag::Other, |_| Tag::Sequence),
            #[cfg(feature = "random")]
            Self::Random(_) => Tag::Other,
        }
    }
}
