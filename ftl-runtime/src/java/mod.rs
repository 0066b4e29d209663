//! Java's everyday methods, for templates that were written against FreeMarker's `BeansWrapper`.
//!
//! `ftl_formats::java_methods` lists them, and each is a method of [`JavaCall`]. They are all
//! generic or inline, so a program that calls none of them compiles none.

mod collections;
mod objects;
mod scalars;
mod strings;
mod views;

use crate::typed::{Flag, Operand};
use crate::value::{Types, Value};
use crate::{Error, ErrorKind, Number, Result, Settings, Str};
use ftl_formats::java_methods::{JavaMethod, advice, getter_keys};

/// A receiver and its arguments, whose number the caller has checked.
pub struct JavaCall<'c, 'a, R> {
    settings: &'c Settings,
    receiver: &'c R,
    arguments: &'c [Option<Value<'a>>],
}

impl<'c, 'a, R: Operand<'a>> JavaCall<'c, 'a, R> {
    /// A call that has yet to name its method.
    #[inline]
    pub fn new(settings: &'c Settings, receiver: &'c R, arguments: &'c [Option<Value<'a>>]) -> Self {
        Self { settings, receiver, arguments }
    }

    #[inline]
    fn is(&self, types: Types) -> bool {
        self.receiver.types().intersects(types)
    }

    /// The argument, unless it is `null` or left out.
    #[inline]
    fn optional(&self, index: usize) -> Option<&'c Value<'a>> {
        self.arguments.get(index)?.as_ref()
    }

    #[inline]
    fn argument(&self, index: usize) -> Result<&'c Value<'a>> {
        self.optional(index)
            .ok_or_else(|| Error::new(ErrorKind::Missing, format!("argument {} is missing", index + 1)))
    }

    #[inline]
    fn string_argument(&self, index: usize) -> Result<Str<'a>> {
        self.argument(index)?.string(self.settings)
    }

    #[inline]
    fn number_argument(&self, index: usize) -> Result<Number> {
        self.argument(index)?.number(self.settings)
    }

    #[inline]
    fn int_argument(&self, index: usize) -> Result<i64> {
        Ok(self.number_argument(index)?.truncated())
    }

    /// The last argument of a method that also has a form without it.
    #[inline]
    fn extra_int(&self, index: usize) -> Result<Option<i64>> {
        (index < self.arguments.len()).then(|| self.int_argument(index)).transpose()
    }
}

/// Whether the data has a method of this name, given whether its type can have one, and any key.
#[inline]
pub fn is_own<'a, Found: Flag, IsMap: Flag>(
    _: Found,
    _: IsMap,
    receiver: &impl Operand<'a>,
    name: &str,
) -> bool {
    Found::HOLDS && (!IsMap::HOLDS || has_own_method(receiver, name))
}

/// A method of the data hides Java's.
#[inline]
fn has_own_method<'a>(receiver: &impl Operand<'a>, name: &str) -> bool {
    let is_callable = |callee: Value<'_>| callee.is(Types::METHOD | Types::MACRO);
    receiver.types().intersects(Types::HASH | Types::NODE)
        && receiver.value().callee(name).is_ok_and(|callee| callee.is_some_and(is_callable))
}

/// Adds the ways on to the error of calling one of Java's methods without the option.
#[cold]
pub(crate) fn explain(receiver: &Value<'_>, name: &str, error: Error) -> Error {
    match advice(name).filter(|_| !receiver.is(Types::HASH)) {
        Some(advice) => {
            Error::new(ErrorKind::Type, format!("{} has no method `{name}`; {advice}", receiver.describe()))
        }
        None => error,
    }
}

/// A getter on a hash: the value of the first of these keys that has one.
#[inline]
pub fn getter<'a, R: Operand<'a>>(receiver: &R, keys: &[impl AsRef<str>]) -> Result<Option<R::Item>> {
    keys.iter().find_map(|key| receiver.lookup(key.as_ref()).transpose()).transpose()
}

/// `receiver.name(arguments)`, or `None` if that is no call of a Java method.
#[inline]
pub fn call<'a>(
    settings: &Settings,
    receiver: &Value<'a>,
    name: &str,
    arguments: &[Option<Value<'a>>],
) -> Option<Result<Option<Value<'a>>>> {
    let keys = if arguments.is_empty() && receiver.is(Types::HASH) { getter_keys(name) } else { Vec::new() };
    let mut methods = JavaMethod::named(name).peekable();
    if (keys.is_empty() && methods.peek().is_none()) || has_own_method(receiver, name) {
        None
    } else if !keys.is_empty() {
        Some(getter(receiver, &keys))
    } else if methods.any(|method| method.takes(arguments.len())) {
        by_name(JavaCall::new(settings, receiver, arguments), name)
    } else {
        Some(Err(Error::invalid(format!("`{name}` does not take {} arguments", arguments.len()))))
    }
}

#[inline]
fn by_name<'a>(call: JavaCall<'_, 'a, Value<'a>>, name: &str) -> Option<Result<Option<Value<'a>>>> {
    macro_rules! methods {
        ($($wrap:expr => $($name:literal $method:ident)*;)*) => {
            match name {
                $($($name => Some(call.$method().map($wrap)),)*)*
                _ => None,
            }
        };
    }
    let texts = |texts: Vec<Str<'a>>| texts.into_iter().map(|text| Some(Value::String(text))).collect();
    methods! {
        |text| Some(Value::String(text)) =>
            "charAt" char_at "concat" concat "repeat" repeat "replace" replace "replaceAll" replace_all
            "replaceFirst" replace_first "strip" strip "stripLeading" strip_leading
            "stripTrailing" strip_trailing "subSequence" sub_sequence "substring" substring
            "toLowerCase" to_lower_case "toString" to_string "toUpperCase" to_upper_case "trim" trim;
        |parts| Some(Value::list(texts(parts))) => "split" split "toCharArray" to_char_array;
        |int| Some(Value::from(int)) =>
            "byteValue" byte_value "compareTo" compare_to "compareToIgnoreCase" compare_to_ignore_case
            "getTime" get_time "hashCode" hash_code "indexOf" index_of "intValue" int_value
            "lastIndexOf" last_index_of "length" length "longValue" long_value "shortValue" short_value
            "signum" signum "size" size;
        |number| Some(Value::Number(number)) =>
            "abs" abs "add" add "doubleValue" double_value "floatValue" float_value "multiply" multiply
            "negate" negate "subtract" subtract;
        |flag| Some(Value::Boolean(flag)) =>
            "after" after "before" before "booleanValue" boolean_value "contains" contains
            "containsAll" contains_all "containsKey" contains_key "containsValue" contains_value
            "endsWith" ends_with "equals" equals "equalsIgnoreCase" equals_ignore_case "isBlank" is_blank
            "isEmpty" is_empty "isInfinite" is_infinite "isNaN" is_nan "matches" matches
            "startsWith" starts_with;
        |items| Some(Value::list(items)) => "keySet" key_set "toArray" to_array "values" values;
        Some => "entrySet" entry_set "subList" sub_list;
        |value| value =>
            "get" get "getFirst" get_first "getLast" get_last "getOrDefault" get_or_default "iterator" iterator;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ftl_formats::java_methods::JAVA_METHODS;

    #[test]
    fn every_method_of_the_table_is_there() {
        for method in JAVA_METHODS {
            let arguments = vec![None; method.required];
            assert!(call(&Settings::new(), &Value::from(1), method.name, &arguments).is_some(), "{method:?}");
        }
    }
}
