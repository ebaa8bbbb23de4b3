//! `Host` for SabiRuby. The VM never collects inside a native call, so nothing needs rooting.

use std::borrow::Cow;

use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::host::{Charset, Exit, Immediate, New, Outline, OwnMethod, Selector, Tag, View};
use ruby_numeric::methods::Call;
use ruby_numeric::random::Random;
use ruby_numeric::text::Encoding;
use ruby_numeric::{End, Host, Integer, LentInteger, Order, Rational, Sign};
use sabiruby::bigint::BigInt;
use sabiruby::error::{VmError, VmResult};
use sabiruby::object::ObjKind;
use sabiruby::symbol::Sym;
use sabiruby::value::{ObjId, Slot, Value, values_of};
use sabiruby::vm::Vm;

use crate::objects;

pub type Outcome<T = Value> = Result<T, Exit<VmError>>;

/// The name under which the VM's own method stays, for a row that may hand a call back.
pub fn saved_name(name: &str) -> String {
    format!("own {name}")
}

/// The VM, borrowed for one call.
pub struct Cx<'a> {
    pub vm: &'a mut Vm,
    /// The VM checks its own stack, so this can start again at every call.
    depth: u32,
}

impl<'a> Cx<'a> {
    /// Runs library code, and makes an exception of any error that it gives.
    #[inline]
    pub fn run<T>(vm: &'a mut Vm, body: impl FnOnce(&mut Self) -> Outcome<T>) -> VmResult<T> {
        let mut cx = Self { vm, depth: 0 };
        body(&mut cx).map_err(|exit| {
            exit.resolve(|error| {
                let class = cx.class(error.class().name()).unwrap_or(cx.vm.core.runtime_error);
                cx.vm.raise(class, error.message())
            })
        })
    }

    /// The class or module at a path such as `Math::DomainError`.
    pub fn class(&mut self, path: &str) -> Option<ObjId> {
        path.split("::").try_fold(self.vm.core.object, |outer, name| {
            let name = self.vm.intern(name);
            self.vm.const_get(outer, name)?.obj()
        })
    }

    pub fn send(&mut self, receiver: Value, name: &str, arguments: &[Value]) -> Outcome {
        let name = self.vm.intern(name);
        self.vm.funcall(receiver, name, arguments, Value::Nil).map_err(Exit::Vm)
    }

    #[inline]
    fn bignum(&self, value: Value) -> Option<(Sign, &[u32])> {
        let big = self.vm.heap.bigint(value.obj()?)?;
        Some((if big.neg { Sign::Minus } else { Sign::Plus }, &big.mag))
    }

    fn integer(&self, value: Value) -> Option<Integer> {
        match value {
            Value::Int(word) => Some(word.into()),
            _ => self
                .bignum(value)
                .map(|(sign, limbs)| Integer::from_u32_limbs(sign, limbs, Order::LeastFirst)),
        }
    }

    fn tag_object(&self, id: ObjId) -> Tag {
        let (vm, object, value) = (&*self.vm, self.vm.heap.get(id), Value::Obj(id));
        match &object.kind {
            ObjKind::BigInt(_) => Tag::Bignum,
            ObjKind::String(_) if vm.str_binary(value) => Tag::String(Some(Encoding::Binary)),
            ObjKind::String(_) => Tag::String(Some(Encoding::Utf8)),
            ObjKind::Array(_) => Tag::Array,
            ObjKind::Hash(_) => Tag::Hash,
            ObjKind::Range { .. } => Tag::Range,
            _ if object.class == vm.core.rational => Tag::Rational,
            _ if object.class == vm.core.complex => Tag::Complex,
            _ if objects::unwrap::<BigDecimal>(vm, value).is_some() => Tag::Decimal,
            _ if vm.obj_is_kind_of(value, vm.core.numeric) => Tag::Numeric,
            _ => Tag::Other,
        }
    }

    fn view_object(&self, id: ObjId) -> Option<View<'_, Value>> {
        let (vm, object) = (&*self.vm, self.vm.heap.get(id));
        let part = |name| vm.heap.ivar_get(id, name);
        Some(match &object.kind {
            ObjKind::String(bytes) => View::String(bytes.into()),
            ObjKind::Array(items) => View::Array(values_of(items.as_slice()).into()),
            ObjKind::Range { begin, end, excl } => View::Range(
                begin.get(),
                end.get(),
                if *excl { End::Exclusive } else { End::Inclusive },
            ),
            _ if object.class == vm.core.rational => {
                let (numerator, denominator) =
                    (self.integer(part(vm.s.num))?, self.integer(part(vm.s.den))?);
                View::Rational(Rational::from_coprime(numerator, denominator).ok()?.into())
            }
            _ if object.class == vm.core.complex => View::Complex(part(vm.s.real), part(vm.s.imag)),
            _ => View::Decimal(objects::unwrap::<BigDecimal>(vm, Value::Obj(id))?.into()),
        })
    }

    fn items(&self, array: Value) -> &[Slot] {
        match array.obj().map(|id| &self.vm.heap.get(id).kind) {
            Some(ObjKind::Array(items)) => items.as_slice(),
            _ => &[],
        }
    }

    #[inline]
    fn new_integer(&mut self, integer: Integer) -> Value {
        integer.to_i64().map(Value::Int).unwrap_or_else(|| {
            self.vm.bint_value(BigInt {
                neg: integer.is_negative(),
                mag: integer.to_u32_limbs(Order::LeastFirst),
            })
        })
    }

    /// A Rational or a Complex, which the VM keeps as a frozen object with two instance variables.
    fn new_pair(&mut self, class: ObjId, parts: [(Sym, Value); 2]) -> Value {
        let object = self.vm.heap.alloc(class, ObjKind::Object);
        for (name, part) in parts {
            self.vm.heap.ivar_set(object, name, part);
        }
        self.vm.heap.get_mut(object).frozen = true;
        Value::Obj(object)
    }
}

impl Host for Cx<'_> {
    type Value = Value;
    type Error = Exit<VmError>;
    const FIXNUM_BITS: u32 = 64;

    #[inline]
    fn tag(&self, value: &Value) -> Tag {
        match *value {
            Value::Nil => Tag::Nil,
            Value::True | Value::False => Tag::Bool(value.truthy()),
            Value::Int(word) => Tag::Fixnum(word),
            Value::Float(float) => Tag::Float(float),
            Value::Sym(_) => Tag::Symbol,
            Value::Obj(id) => self.tag_object(id),
        }
    }

    #[inline]
    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        match *value {
            Value::Sym(symbol) => View::Symbol(self.vm.syms.name(symbol).into()),
            Value::Obj(id) => match self.bignum(*value) {
                Some((sign, limbs)) => View::LentBignum(LentInteger::of_u32_limbs(sign, limbs)),
                None => self.view_object(id).unwrap_or(View::Other),
            },
            _ => View::Other,
        }
    }

    #[inline]
    fn outline(&self, value: &Value) -> Option<Outline> {
        self.bignum(*value).map(|(sign, limbs)| Outline::of_u32_limbs(sign, limbs))
    }

    #[inline]
    fn create_immediate(&mut self, immediate: Immediate) -> Outcome {
        Ok(match immediate {
            Immediate::Fixnum(word) => Value::Int(word),
            Immediate::Float(float) => Value::Float(float),
            Immediate::Bool(truth) => Value::bool(truth),
            Immediate::Nil => Value::Nil,
        })
    }

    fn create(&mut self, new: New<'_, Value>) -> Outcome {
        Ok(match new {
            New::Bignum(integer) => self.new_integer(integer),
            New::Rational(rational) => {
                let (numerator, denominator) = rational.into_parts();
                let parts = [
                    (self.vm.s.num, self.new_integer(numerator)),
                    (self.vm.s.den, self.new_integer(denominator)),
                ];
                self.new_pair(self.vm.core.rational, parts)
            }
            New::Complex(re, im) => {
                self.new_pair(self.vm.core.complex, [(self.vm.s.real, re), (self.vm.s.imag, im)])
            }
            New::String(bytes, charset) => {
                let string = self.vm.str_new(&bytes);
                self.vm.str_set_binary(string, charset == Charset::Known(Encoding::Binary));
                string
            }
            New::Array(items) => self.vm.ary_new(items.into_owned()),
        })
    }

    fn call(&mut self, receiver: &Value, selector: Selector, arguments: &[Value]) -> Outcome {
        // Only a public `rand` counts, or any object would pass for a generator through `Kernel#rand`:
        // `[1, 2].shuffle(random: Object.new)` raises NoMethodError (CRuby's `rb_random_ulong_limited`).
        if selector == Selector::Rand {
            let name = Value::Sym(self.vm.intern(selector.name()));
            return self.send(*receiver, "public_send", &[&[name], arguments].concat());
        }
        self.send(*receiver, selector.name(), arguments)
    }

    fn responds_to(&mut self, receiver: &Value, selector: Selector) -> Outcome<bool> {
        let name = Value::Sym(self.vm.intern(selector.name()));
        Ok(self.send(*receiver, "respond_to?", &[name, Value::True])?.truthy())
    }

    fn is_identical(&self, a: &Value, b: &Value) -> bool {
        a.same(*b)
    }

    fn class_name<'a>(&'a self, value: &'a Value) -> Cow<'a, str> {
        self.vm.class_name(self.vm.real_class_of(*value)).into()
    }

    fn depth(&mut self) -> &mut u32 {
        &mut self.depth
    }

    /// The VM's own limit on time raises this too, but only between two instructions.
    fn check_interrupts(&mut self) -> Outcome<()> {
        let task = &self.vm.task;
        if task.clock.zip(task.run_hard).is_some_and(|(now, deadline)| now() >= deadline) {
            let class = task.overrun_class.unwrap_or(self.vm.core.exception);
            return Err(Exit::Vm(self.vm.raise(class, "the task ran past its time limit")));
        }
        Ok(())
    }

    fn rational_terms(&self, rational: &Value) -> Option<(Value, Value)> {
        let id =
            rational.obj().filter(|&id| self.vm.heap.get(id).class == self.vm.core.rational)?;
        Some((self.vm.heap.ivar_get(id, self.vm.s.num), self.vm.heap.ivar_get(id, self.vm.s.den)))
    }

    fn create_rational(
        &mut self,
        numerator: &Value,
        denominator: &Value,
    ) -> Outcome<Option<Value>> {
        let terms = [(self.vm.s.num, *numerator), (self.vm.s.den, *denominator)];
        Ok(Some(self.new_pair(self.vm.core.rational, terms)))
    }

    /// Only an exception may be swallowed, and never a `break`.
    fn rescue(&mut self, exit: Exit<VmError>) -> Outcome<()> {
        if matches!(exit, Exit::Numeric(_) | Exit::Vm(VmError::Raise(_))) {
            Ok(())
        } else {
            Err(exit)
        }
    }

    /// `view` would copy the whole Array for each item.
    fn array_item(&self, array: &Value, index: usize) -> Option<Value> {
        self.items(*array).get(index).map(|item| item.get())
    }

    fn array_length(&self, array: &Value) -> usize {
        self.items(*array).len()
    }

    fn symbol_entry(
        &mut self,
        hash: &Value,
        name: &[u8],
        _: &Charset<'_>,
    ) -> Outcome<Option<Value>> {
        let key = [Value::Sym(self.vm.intern(&String::from_utf8_lossy(name)))];
        self.send(*hash, "key?", &key)?.truthy().then(|| self.send(*hash, "[]", &key)).transpose()
    }

    fn call_own(&mut self, method: OwnMethod, call: &Call<'_, Value>) -> Outcome<Option<Value>> {
        let (receiver, name) = (*call.receiver(), self.vm.intern(&saved_name(method.name())));
        if !call.keywords().is_empty() || !self.vm.respond_to(receiver, name) {
            return Ok(None);
        }
        let block = call.block().copied().unwrap_or(Value::Nil);
        self.vm.funcall(receiver, name, call.arguments(), block).map(Some).map_err(Exit::Vm)
    }

    fn with_random<T>(
        &mut self,
        object: Option<&Value>,
        draw: impl FnOnce(&mut Random) -> T,
    ) -> Option<T> {
        let owner = objects::generator_owner(self.vm, object.copied())?;
        if objects::generator(self.vm, owner).is_none() {
            let seeded = Random::new(self.entropy().ok()?);
            objects::set_generator(self.vm, owner, seeded);
        }
        objects::generator(self.vm, owner).map(draw)
    }

    fn decimal_context(&mut self) -> Option<Context> {
        objects::context(self.vm)
    }

    fn set_decimal_context(&mut self, context: Context) -> Outcome<()> {
        objects::set_context(self.vm, context);
        Ok(())
    }

    fn create_decimal(&mut self, decimal: BigDecimal) -> Outcome {
        Ok(objects::create_decimal(self.vm, decimal))
    }
}
