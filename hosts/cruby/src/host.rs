//! `Host` over CRuby's objects.

use std::borrow::Cow;
use std::ffi::{CStr, c_int};

use rb_sys::ruby_value_type::RUBY_T_RATIONAL;
use rb_sys::{Qnil, Qundef, VALUE};
use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::host::{
    Charset, Enumeration, Immediate, New, Outline, OwnMethod, Selector, Tag, View, Warning,
};
use ruby_numeric::methods::Call;
use ruby_numeric::random::Random;
use ruby_numeric::text::Encoding;
use ruby_numeric::{Error, ExceptionClass, Host, Limits};

use crate::jump::{Exit, allocate};
use crate::names::NAMES;
use crate::state::{CRuby, Reentry, Role};
use crate::text::c_string;
use crate::{create, decimal, each, enumerator, hashes, integers, own, random, read, to_f};

impl Host for CRuby {
    type Value = VALUE;
    type Error = Exit;

    #[inline(always)]
    fn tag(&self, &value: &VALUE) -> Tag {
        read::tag(value)
    }

    #[inline]
    fn outline(&self, &value: &VALUE) -> Option<Outline> {
        integers::outline(value)
    }

    #[inline(always)]
    fn view<'a>(&'a self, value: &'a VALUE) -> View<'a, VALUE> {
        read::view(&self.room, value)
    }

    #[inline(always)]
    fn create_immediate(&mut self, immediate: Immediate) -> Result<VALUE, Exit> {
        create::immediate(immediate)
    }

    #[inline(always)]
    fn create(&mut self, new: New<'_, VALUE>) -> Result<VALUE, Exit> {
        create::object(self, new)
    }

    #[inline]
    fn array_length(&self, &array: &VALUE) -> usize {
        read::items(&array).len()
    }

    #[inline]
    fn array_item(&self, &array: &VALUE, index: usize) -> Option<VALUE> {
        read::items(&array).get(index).copied()
    }

    fn call(
        &mut self,
        &receiver: &VALUE,
        selector: Selector,
        arguments: &[VALUE],
    ) -> Result<VALUE, Exit> {
        let name = NAMES.selectors[selector.index()];
        // Only a public `rand` counts, or any object would pass for a generator through `Kernel#rand`:
        // `[1, 2].shuffle(random: Object.new)` raises NoMethodError (`rb_random_ulong_limited`).
        let send = if selector == Selector::Rand {
            rb_sys::rb_funcallv_public
        } else {
            rb_sys::rb_funcallv
        };
        // SAFETY: the pointer and the count are those of `arguments`.
        self.run_ruby(|| unsafe {
            send(receiver, name, arguments.len() as c_int, arguments.as_ptr())
        })
    }

    fn try_call(
        &mut self,
        &receiver: &VALUE,
        selector: Selector,
        arguments: &[VALUE],
    ) -> Result<Option<VALUE>, Exit> {
        let name = NAMES.selectors[selector.index()];
        // SAFETY: as in `call`.
        let result = self.run_ruby(|| unsafe {
            rb_sys::rb_check_funcall(receiver, name, arguments.len() as c_int, arguments.as_ptr())
        })?;
        Ok((result != Qundef as VALUE).then_some(result))
    }

    fn responds_to(&mut self, &receiver: &VALUE, selector: Selector) -> Result<bool, Exit> {
        let name = NAMES.selectors[selector.index()];
        // SAFETY: any value may be asked.
        self.run_ruby(|| unsafe { rb_sys::rb_obj_respond_to(receiver, name, 1) as VALUE })
            .map(|answer| answer != 0)
    }

    fn is_identical(&self, a: &VALUE, b: &VALUE) -> bool {
        a == b
    }

    fn is_same_class(&self, &a: &VALUE, &b: &VALUE) -> bool {
        // SAFETY: every value has a class.
        unsafe { rb_sys::rb_obj_class(a) == rb_sys::rb_obj_class(b) }
    }

    fn class_name<'a>(&'a self, &value: &'a VALUE) -> Cow<'a, str> {
        // SAFETY: the VM gives a C string, which is copied at once since it may be a temporary.
        unsafe { CStr::from_ptr(rb_sys::rb_obj_classname(value)) }
            .to_string_lossy()
            .into_owned()
            .into()
    }

    fn class_text(&mut self, &value: &VALUE) -> Result<String, Exit> {
        // SAFETY: every value has a class.
        let text =
            self.run_ruby(|| unsafe { rb_sys::rb_obj_as_string(rb_sys::rb_obj_class(value)) })?;
        let View::String(text) = self.view(&text) else { unreachable!("the VM made a String") };
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    #[inline]
    fn redefines_to_f(&mut self, &value: &VALUE) -> bool {
        to_f::is_redefined(self, value)
    }

    fn compare_unless_recursing(&mut self, &a: &VALUE, &b: &VALUE) -> Result<Option<VALUE>, Exit> {
        extern "C" fn compare(a: VALUE, b: VALUE, is_recursing: c_int) -> VALUE {
            match is_recursing {
                // SAFETY: the pointer is to one argument.
                0 => unsafe {
                    rb_sys::rb_funcallv(a, NAMES.selectors[Selector::Compare.index()], 1, &b)
                },
                _ => Qundef as VALUE,
            }
        }
        // SAFETY: `compare` gets the first value and the last.
        let order =
            self.run_ruby(|| unsafe { rb_sys::rb_exec_recursive_paired(Some(compare), a, b, b) })?;
        Ok((order != Qundef as VALUE).then_some(order))
    }

    fn call_own(
        &mut self,
        method: OwnMethod,
        call: &Call<'_, VALUE>,
    ) -> Result<Option<VALUE>, Exit> {
        own::call(self, method.name(), call).map(Some)
    }

    fn each(
        &mut self,
        &receiver: &VALUE,
        visit: impl FnMut(&mut Self, VALUE) -> Result<(), Exit>,
    ) -> Result<bool, Exit> {
        each::each(self, receiver, visit).map(|()| true)
    }

    #[inline(always)]
    fn with_random<T>(
        &mut self,
        object: Option<&VALUE>,
        draw: impl FnOnce(&mut Random) -> T,
    ) -> Option<T> {
        random::lend(self, object.copied(), draw)
    }

    #[inline]
    fn limits(&self) -> Limits {
        match self.role {
            Role::StandIn => Limits::DEFAULT.with_max_bits(u64::MAX).with_max_text_bytes(1 << 33),
            Role::Replacement | Role::Shortcut => Limits::DEFAULT,
        }
    }

    #[inline]
    fn allow_fallback(&mut self) -> Result<(), Exit> {
        match self.role {
            Role::Shortcut => {
                Err(Error::new(ExceptionClass::NotImplementedError, "left to the VM").into())
            }
            Role::Replacement | Role::StandIn => Ok(()),
        }
    }

    fn depth(&mut self) -> &mut u32 {
        &mut self.depth
    }

    /// This also gives other threads their turn, such as the one that `Timeout` starts.
    fn check_interrupts(&mut self) -> Result<(), Exit> {
        self.run_ruby(|| {
            // SAFETY: it may raise, or run any Ruby code, as a call may.
            unsafe { rb_sys::rb_thread_check_ints() };
            Qnil as VALUE
        })
        .map(drop)
    }

    fn rational_terms(&self, &rational: &VALUE) -> Option<(VALUE, VALUE)> {
        // SAFETY: the accessors follow the check of the type.
        unsafe {
            rb_sys::RB_TYPE_P(rational, RUBY_T_RATIONAL)
                .then(|| (rb_sys::rb_rational_num(rational), rb_sys::rb_rational_den(rational)))
        }
    }

    fn create_rational(
        &mut self,
        &numerator: &VALUE,
        &denominator: &VALUE,
    ) -> Result<Option<VALUE>, Exit> {
        // Only conversions come here, whose result is a plain Rational.
        // SAFETY: the library passes two Integers in lowest terms.
        allocate(0, || unsafe { rb_sys::rb_rational_raw(numerator, denominator) }).map(Some)
    }

    fn rescue(&mut self, exit: Exit) -> Result<(), Exit> {
        exit.rescue()
    }

    #[inline]
    fn root(&mut self, &value: &VALUE) {
        if !rb_sys::SPECIAL_CONST_P(value) {
            self.roots.push(value);
        }
    }

    #[inline]
    fn root_count(&self) -> usize {
        self.roots.count()
    }

    #[inline]
    fn truncate_roots(&mut self, count: usize) {
        self.roots.truncate(count);
    }

    fn warn(&mut self, warning: Warning) -> Result<(), Exit> {
        self.allow_fallback()?;
        // With `$DEBUG` set, `sprintf("a", 1)` raises ArgumentError in place of the warning (`rb_str_format`).
        // SAFETY: this only reads `$DEBUG`.
        let is_debugging = rb_sys::TEST(unsafe { *rb_sys::rb_ruby_debug_ptr() });
        if warning == Warning::TooManyArguments && is_debugging {
            return Err(Error::new(ExceptionClass::ArgumentError, warning.to_string()).into());
        }
        let report = if warning.is_verbose() { rb_sys::rb_warning } else { rb_sys::rb_warn };
        let text = c_string(&warning.to_string());
        self.run_ruby(|| {
            // SAFETY: the format takes the one C string.
            unsafe { report(c"%s".as_ptr(), text.as_ptr()) };
            Qnil as VALUE
        })
        .map(drop)
    }

    #[inline]
    fn yield_value(&mut self, _: &VALUE, value: VALUE) -> Result<VALUE, Exit> {
        if self.has_yielded {
            return Ok(value);
        }
        // SAFETY: the current frame is still that of the method that got the block.
        let run_block = || unsafe { rb_sys::rb_yield(value) };
        match self.reentry {
            Reentry::Harmless => Ok(run_block()),
            _ => self.run_ruby(run_block),
        }
    }

    fn enumerator(&mut self, enumeration: Enumeration<VALUE>) -> Result<VALUE, Exit> {
        enumerator::answer(self, &enumeration)
    }

    fn check_ascii_compatible(&mut self, &string: &VALUE) -> Result<(), Exit> {
        self.run_ruby(|| {
            // SAFETY: the library passes only Strings.
            unsafe { rb_sys::rb_must_asciicompat(string) };
            Qnil as VALUE
        })
        .map(drop)
    }

    fn default_internal_encoding(&mut self) -> Option<VALUE> {
        // SAFETY: this only reads a setting.
        Some(unsafe { rb_sys::rb_enc_default_internal() })
            .filter(|&encoding| encoding != Qnil as VALUE)
    }

    fn encode_char(&mut self, code: u32, &encoding: &VALUE) -> Result<VALUE, Exit> {
        // SAFETY: this raises unless the value is or names an encoding.
        let encoding = self.run_ruby(|| unsafe { rb_sys::rb_to_encoding(encoding) as VALUE })?
            as *mut rb_sys::rb_encoding;
        // SAFETY: encodings and their names are never freed.
        match Encoding::from_name(unsafe { CStr::from_ptr((*encoding).name) }.to_bytes()) {
            Some(known) => {
                self.create(New::String(known.encode(code)?.into(), Charset::Known(known)))
            }
            // SAFETY: the encoding is the VM's own.
            None => self.run_ruby(|| unsafe { rb_sys::rb_enc_uint_chr(code, encoding) }),
        }
    }

    fn encoding_name<'a>(&'a self, &string: &'a VALUE) -> Cow<'a, str> {
        // SAFETY: the library passes only Strings. Encodings and their names are never freed.
        unsafe { CStr::from_ptr((*rb_sys::rb_enc_get(string)).name) }.to_string_lossy()
    }

    fn measure_prefix(&self, &string: &VALUE, most: usize) -> (usize, usize) {
        // SAFETY: the library passes only Strings, and the offset is within this one.
        unsafe {
            let characters = most.min(rb_sys::rb_str_strlen(string) as usize);
            (rb_sys::rb_str_offset(string, characters as _) as usize, characters)
        }
    }

    fn symbol_entry(
        &mut self,
        &hash: &VALUE,
        name: &[u8],
        charset: &Charset<'_>,
    ) -> Result<Option<VALUE>, Exit> {
        hashes::entry(self, hash, name, charset.name())
    }

    fn symbol_default(
        &mut self,
        &hash: &VALUE,
        name: &[u8],
        missing: Error,
    ) -> Result<VALUE, Exit> {
        hashes::default(self, hash, name, &missing)
    }

    #[inline(always)]
    fn decimal_context(&mut self) -> Option<Context> {
        decimal::context()
    }

    fn set_decimal_context(&mut self, context: Context) -> Result<(), Exit> {
        decimal::set_context(context)
    }

    #[inline]
    fn create_decimal(&mut self, decimal: BigDecimal) -> Result<VALUE, Exit> {
        decimal::create(decimal)
    }
}
