//! Hashes whose keys are Symbols: keyword arguments, and the names in a format.

use std::ffi::c_int;

use rb_sys::{Qnil, Qundef, VALUE};
use ruby_numeric::host::Keyword;
use ruby_numeric::methods::Method;
use ruby_numeric::{Error, Host};

use crate::jump::{self, Exit, protect};
use crate::names;
use crate::state::CRuby;
use crate::text::{intern, string};

/// The most that any row takes: `step`'s `by:` and `to:`.
pub const MOST_KEYWORDS: usize = 2;

/// The keywords of one call. They are on the stack, so that an abandoned fiber leaks nothing.
pub struct Keywords {
    pairs: [(Keyword, VALUE); MOST_KEYWORDS],
    count: usize,
}

impl Keywords {
    pub const NONE: Self = Self { pairs: [(Keyword::Half, 0); MOST_KEYWORDS], count: 0 };

    /// The only keyword, if there is one and the row knows it. That is found sooner than a walk through the Hash starts.
    #[inline(always)]
    pub fn lone(host: &mut CRuby, row: &Method<CRuby>, hash: VALUE) -> Option<Self> {
        // SAFETY: keywords always come as a Hash.
        if unsafe { rb_sys::rb_hash_size_num(hash) } == 1 {
            for &keyword in row.keywords() {
                // SAFETY: as above. Should a key's `eql?` jump, the call's frames own nothing yet.
                let value = unsafe {
                    rb_sys::rb_hash_lookup2(hash, names::symbol_of(keyword), Qundef as VALUE)
                };
                if value != Qundef as VALUE {
                    host.root(&value);
                    return Some(Self { pairs: [(keyword, value); MOST_KEYWORDS], count: 1 });
                }
            }
        }
        None
    }

    #[inline(never)]
    pub fn read_in_order(host: &mut CRuby, row: &Method<CRuby>, hash: VALUE) -> Result<Self, Exit> {
        let (mut keywords, mut are_all_known) = (Self::NONE, true);
        each_pair(hash, |key, value| {
            let is_named = |&&known: &&Keyword| key == names::symbol_of(known);
            match row.keywords().iter().find(is_named).zip(keywords.pairs.get_mut(keywords.count)) {
                Some((&keyword, pair)) => {
                    (*pair, keywords.count) = ((keyword, value), keywords.count + 1)
                }
                None => are_all_known = false,
            }
        });
        keywords.as_slice().iter().for_each(|(_, value)| host.root(value));
        if !are_all_known {
            host.allow_fallback()?;
            // SAFETY: `keys` takes no arguments.
            let keys = host.run_ruby(|| unsafe {
                rb_sys::rb_funcallv(hash, intern("keys"), 0, [].as_ptr())
            })?;
            host.root(&keys);
            // The error names only the keys.
            let mut pairs = Vec::new();
            while let Some(key) = host.array_item(&keys, pairs.len()) {
                host.root(&key);
                pairs.push((key, Qnil as VALUE));
            }
            row.read_keywords(host, pairs)?;
        }
        Ok(keywords)
    }

    pub fn as_slice(&self) -> &[(Keyword, VALUE)] {
        &self.pairs[..self.count]
    }
}

/// `visit` must neither jump nor make an object.
fn each_pair<F: FnMut(VALUE, VALUE)>(hash: VALUE, mut visit: F) {
    unsafe extern "C" fn each<F: FnMut(VALUE, VALUE)>(
        key: VALUE,
        value: VALUE,
        visit: VALUE,
    ) -> c_int {
        // SAFETY: this is the address that `each_pair` passed, and its frame is still there.
        unsafe { (*(visit as *mut F))(key, value) };
        rb_sys::st_retval::ST_CONTINUE as c_int
    }
    // SAFETY: keywords always come as a Hash, and `each::<F>` expects exactly this pointer.
    unsafe { rb_sys::rb_hash_foreach(hash, Some(each::<F>), &raw mut visit as VALUE) };
}

/// Gives `call` the arguments as C takes them: their count, a pointer, and whether the last is a Hash of keywords.
///
/// # Safety
///
/// This may jump, so it must run under [`protect`], or in frames that own nothing.
pub unsafe fn with_arguments(
    positional: &[VALUE],
    keywords: &[(Keyword, VALUE)],
    call: impl FnOnce(c_int, *const VALUE, c_int) -> VALUE,
) -> VALUE {
    if keywords.is_empty() {
        return call(positional.len() as c_int, positional.as_ptr(), 0);
    }
    // SAFETY: the pointer and the length are those of `positional`, and the guard pins the Array.
    unsafe {
        let list = rb_sys::rb_ary_new_from_values(positional.len() as _, positional.as_ptr());
        rb_sys::rb_ary_push(
            list,
            of_pairs(keywords.iter().map(|&(key, value)| (key.name(), value))),
        );
        let result = call(rb_sys::RARRAY_LEN(list) as c_int, rb_sys::RARRAY_CONST_PTR(list), 1);
        rb_sys::rb_gc_guard!(list);
        result
    }
}

/// # Safety
///
/// As for [`with_arguments`].
unsafe fn of_pairs<'a>(pairs: impl IntoIterator<Item = (&'a str, VALUE)>) -> VALUE {
    // SAFETY: the Hash is on the stack while it is filled.
    unsafe {
        let hash = rb_sys::rb_hash_new();
        for (name, value) in pairs {
            rb_sys::rb_hash_aset(hash, rb_sys::rb_id2sym(intern(name)), value);
        }
        hash
    }
}

fn symbol(name: &[u8], encoding: &str) -> Result<VALUE, Exit> {
    // SAFETY: this raises if the String is not valid in its encoding.
    protect(|| unsafe { rb_sys::rb_str_intern(string(name, encoding)) })
}

pub fn entry(
    host: &mut CRuby,
    hash: VALUE,
    name: &[u8],
    encoding: &str,
) -> Result<Option<VALUE>, Exit> {
    let key = symbol(name, encoding)?;
    // SAFETY: the library passes only a Hash.
    let entry = host.run_ruby(|| unsafe { rb_sys::rb_hash_lookup2(hash, key, Qundef as VALUE) })?;
    Ok((entry != Qundef as VALUE).then_some(entry))
}

/// The value for a name that the Hash lacks. A default of nil counts as none (`rb_str_format`):
/// `sprintf("%{a}", Hash.new(1))` is "1", but `sprintf("%{a}", Hash.new(nil))` raises KeyError.
pub fn default(host: &mut CRuby, hash: VALUE, name: &[u8], missing: &Error) -> Result<VALUE, Exit> {
    let key = symbol(name, missing.encoding_name().unwrap_or("UTF-8"))?;
    let (class, message) = jump::parts(missing)?;
    // SAFETY: each call gets a pointer with its count, and every value is on the stack.
    host.run_ruby(|| unsafe {
        let default = rb_sys::rb_funcallv(hash, intern("default"), 1, &key);
        if default == Qnil as VALUE {
            let arguments = [message, of_pairs([("receiver", hash), ("key", key)])];
            rb_sys::rb_exc_raise(rb_sys::rb_class_new_instance_kw(2, arguments.as_ptr(), class, 1));
        }
        default
    })
}
