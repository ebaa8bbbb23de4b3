//! `Host` over CRuby's objects.

use std::borrow::Cow;
use std::ffi::{CStr, c_int};
use std::sync::LazyLock;

use rb_sys::{ID, Qnil, Qundef, VALUE};
use ruby_numeric::Host;
use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::host::{Enumeration, New, Outline, Selector, View, Warning};
use ruby_numeric::text::Encoding;

use crate::jump::{Exit, protect};
use crate::state::CRuby;
use crate::text::{c_string, intern, string};
use crate::{decimal, enumerator, values};

static SELECTORS: LazyLock<Vec<ID>> =
    LazyLock::new(|| Selector::ALL.iter().map(|selector| intern(selector.name())).collect());

impl Host for CRuby {
    type Value = VALUE;
    type Error = Exit;

    #[inline]
    fn as_fixnum(&self, &value: &VALUE) -> Option<i64> {
        values::fixnum(value)
    }

    #[inline]
    fn outline(&self, &value: &VALUE) -> Option<Outline> {
        values::outline(value)
    }

    #[inline]
    fn view<'a>(&'a self, value: &'a VALUE) -> View<'a, VALUE> {
        values::view(value)
    }

    #[inline]
    fn create(&mut self, new: New<VALUE>) -> Result<VALUE, Exit> {
        values::create(new)
    }

    fn call(
        &mut self,
        &receiver: &VALUE,
        selector: Selector,
        arguments: &[VALUE],
    ) -> Result<VALUE, Exit> {
        let name = SELECTORS[selector.index()];
        // SAFETY: the pointer and the count are those of `arguments`.
        protect(|| unsafe {
            rb_sys::rb_funcallv(receiver, name, arguments.len() as c_int, arguments.as_ptr())
        })
    }

    fn try_call(
        &mut self,
        &receiver: &VALUE,
        selector: Selector,
        arguments: &[VALUE],
    ) -> Result<Option<VALUE>, Exit> {
        let name = SELECTORS[selector.index()];
        // SAFETY: as in `call`.
        let result = protect(|| unsafe {
            rb_sys::rb_check_funcall(receiver, name, arguments.len() as c_int, arguments.as_ptr())
        })?;
        Ok((result != Qundef as VALUE).then_some(result))
    }

    fn responds_to(&mut self, &receiver: &VALUE, selector: Selector) -> Result<bool, Exit> {
        let name = SELECTORS[selector.index()];
        // SAFETY: any value may be asked.
        protect(|| unsafe { rb_sys::rb_obj_respond_to(receiver, name, 1) as VALUE })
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

    fn depth(&mut self) -> &mut u32 {
        &mut self.depth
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

    fn root_count(&self) -> usize {
        self.roots.count
    }

    fn truncate_roots(&mut self, count: usize) {
        self.roots.count = count;
    }

    fn warn(&mut self, warning: Warning) -> Result<(), Exit> {
        let report = if warning.is_verbose() { rb_sys::rb_warning } else { rb_sys::rb_warn };
        let text = c_string(&warning.to_string());
        protect(|| {
            // SAFETY: the format takes the one C string.
            unsafe { report(c"%s".as_ptr(), text.as_ptr()) };
            Qnil as VALUE
        })
        .map(drop)
    }

    fn yield_value(&mut self, _: &VALUE, value: VALUE) -> Result<VALUE, Exit> {
        // SAFETY: the current frame is still that of the method that got the block.
        protect(|| unsafe { rb_sys::rb_yield(value) })
    }

    fn enumerator(&mut self, enumeration: Enumeration<VALUE>) -> Result<VALUE, Exit> {
        enumerator::answer(self, &enumeration)
    }

    fn check_ascii_compatible(&mut self, &string: &VALUE) -> Result<(), Exit> {
        protect(|| {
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
        let encoding = protect(|| unsafe { rb_sys::rb_to_encoding(encoding) as VALUE })?
            as *mut rb_sys::rb_encoding;
        // SAFETY: encodings and their names are never freed.
        match Encoding::from_name(unsafe { CStr::from_ptr((*encoding).name) }.to_bytes()) {
            Some(known) => self.create(New::String(known.encode(code)?, known)),
            // SAFETY: the encoding is the VM's own.
            None => protect(|| unsafe { rb_sys::rb_enc_uint_chr(code, encoding) }),
        }
    }

    fn symbol_entry(&mut self, &hash: &VALUE, name: &[u8]) -> Result<Option<VALUE>, Exit> {
        // SAFETY: the library passes only a Hash, and the name is a pointer with its length.
        let entry = protect(|| unsafe {
            let key = rb_sys::rb_str_intern(string(name, "UTF-8"));
            rb_sys::rb_hash_lookup2(hash, key, Qundef as VALUE)
        })?;
        Ok((entry != Qundef as VALUE).then_some(entry))
    }

    fn decimal_context(&mut self) -> Option<Context> {
        decimal::context()
    }

    fn set_decimal_context(&mut self, context: Context) -> Result<(), Exit> {
        decimal::set_context(context)
    }

    fn as_decimal<'a>(&'a self, value: &'a VALUE) -> Option<Cow<'a, BigDecimal>> {
        decimal::get(value).map(Cow::Borrowed)
    }

    fn create_decimal(&mut self, decimal: BigDecimal) -> Result<VALUE, Exit> {
        decimal::create(decimal)
    }
}
