//! What every Java bean has: getters, `toString()`, `equals(x)`, and for an enum `name()`.

use super::held::Held;
use super::methods::{Callee, For, NoSlots, callees};
use super::object::Fields;
use super::signature::Unknown;
use super::{Dynamic, Enumeration, Given, Member, NoMembers, Record, rule};
use crate::program::Depth;
use crate::typed::kind::Kind;
use crate::typed::{No, Operand, Yes};
use crate::value::{Object, Relation, Types, Value};
use crate::{Error, ErrorKind, Result, Settings, Str};

/// Set in the number of each of these methods. Those of the getters go on with that of the field.
pub(super) const STANDARD: u32 = 1 << 30;
const TO_STRING: u32 = STANDARD | 1 << 29;
const EQUALS: u32 = TO_STRING + 1;
const NAME: u32 = TO_STRING + 2;

/// The compiler's `member_key`.
const fn key(name: &str) -> u64 {
    let (mut hash, mut bytes) = (0xcbf2_9ce4_8422_2325_u64, name.as_bytes());
    while let [byte, rest @ ..] = bytes {
        (hash, bytes) = ((hash ^ *byte as u64).wrapping_mul(0x0100_0000_01b3), rest);
    }
    hash
}

/// The number of the method of this name.
pub(super) fn find(record: &dyn Fields, name: &str) -> Option<u32> {
    match name {
        "toString" => record.types().intersects(Types::STRING).then_some(TO_STRING),
        "equals" => Some(EQUALS),
        "name" => record.variant().map(|_| NAME),
        _ => {
            let property = name.strip_prefix("get").or_else(|| name.strip_prefix("is"));
            let property = property.filter(|rest| rest.starts_with(|first: char| !first.is_lowercase()))?;
            let named = |name| record.names().0.iter().position(|field| letters(field).eq(letters(name)));
            let index = named(property).or_else(|| named(name).filter(|_| name.starts_with("is")))?;
            Some(STANDARD | index as u32)
        }
    }
}

/// What stays of a name under every rule of renaming.
fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|letter| !matches!(letter, '_' | '-')).flat_map(char::to_lowercase)
}

pub(super) fn call<'a>(
    record: &'a dyn Fields,
    index: u32,
    settings: &Settings,
    values: &[Option<Value<'_>>],
) -> Dynamic<'a> {
    match (index, values) {
        (EQUALS, [other]) => {
            Ok(Some(Value::Boolean(equals(&Value::Object(record), other.as_ref(), settings)?)))
        }
        (EQUALS, _) | (_, [_, ..]) => Err(miscounted(index == EQUALS, values.len())),
        (TO_STRING, _) => record.scalar(settings),
        (NAME, _) => Ok(record.variant().map(Value::from)),
        _ => record.field((index & !STANDARD) as usize),
    }
}

#[cold]
fn miscounted(takes_one: bool, given: usize) -> Error {
    let count = if takes_one { "1 argument" } else { "no arguments" };
    Error::new(ErrorKind::Type, format!("this method takes {count}, but is given {given}"))
}

/// Two models are equal if they are of one type and all that templates see of them is equal.
/// A model that is a string also equals that string.
fn equals(left: &Value<'_>, right: Option<&Value<'_>>, settings: &Settings) -> Result<bool> {
    let Some(right) = right else { return Ok(false) };
    let (Some(this), Some(other)) = (left.compound(), right.compound()) else {
        let scalar = |side: &Value<'_>| side.scalar(settings).ok()?.detached_scalar();
        let (Some(left), Some(right)) = (scalar(left), scalar(right)) else { return Ok(false) };
        if let (Ok(left), Ok(right)) = (left.markup(settings), right.markup(settings)) {
            return Ok(left.source(settings)?.as_str() == right.source(settings)?.as_str());
        }
        return Ok(left.compare(settings, Relation::Search, &right).is_ok_and(std::cmp::Ordering::is_eq));
    };
    if let (Value::Object(left), Value::Object(right)) = (left, right)
        && std::ptr::addr_eq(*left, *right)
        && Object::type_name(*left) == Object::type_name(*right)
    {
        return Ok(true);
    }
    let _depth = Depth::enter(settings)?;
    let same = |left: Option<Value<'_>>, right: Option<Value<'_>>| match left {
        Some(left) => equals(&left, right.as_ref(), settings),
        None => Ok(right.is_none()),
    };
    if this.type_name() != other.type_name()
        || this.types() != other.types()
        || left.is(Types::STRING) && left.string(settings)?.as_str() != right.string(settings)?.as_str()
    {
        return Ok(false);
    } else if left.is(Types::SEQUENCE) {
        let mut pairs = left.listed()?.zip(right.listed()?);
        return pairs
            .try_fold(this.length() == other.length(), |all, (left, right)| Ok(all && same(left, right)?));
    } else if left.is(Types::KEYS) {
        let entries = left.entries()?;
        let is_as_long = entries.len() == other.entry_count()?;
        let is_shared = |all: bool, (key, value): (Value<'_>, _)| {
            Ok(all && same(value, right.member(&key.key_text()?)?)?)
        };
        return entries.into_iter().try_fold(is_as_long, is_shared);
    }
    Ok(left.is(Types::STRING))
}

macro_rules! getters {
    ($a:lifetime; $([$($generic:ident),*] $handle:ty),*) => {
        callees! { $a, |this, name, given, slots| $(
            impl[const KEY: u64, P, $($generic),*] rule::Getter, KEY, P, for $handle where [Self: Member<$a, rule::Getter, KEY, P>] {
                <Self as Member<$a, rule::Getter, KEY, P>>::Output, Yes,
                <Self as Member<$a, rule::Getter, KEY, P>>::Optional, NoMembers, (), NoSlots, this.member(name)
            }
        )*}
    };
}

getters!('a; [T] &'a T, [T, At] Held<T, At>);

callees! { 'a, |this, name, given, slots|
    impl[T: Record<Kind: Kind<Text = Yes>>] rule::Standard, { key("toString") }, (), for &'a T {
        Str<'a>, Yes, No, NoMembers, (), NoSlots, crate::typed::string(this, given.settings).map(Some)
    }
    impl[T: Record + Enumeration] rule::Standard, { key("name") }, (), for &'a T {
        &'a str, Yes, No, NoMembers, (), NoSlots, Ok(this.ftl_variant())
    }
    impl[T: Record] rule::Standard, { key("equals") }, (), for &'a T {
        bool, Yes, No, NoMembers, (Unknown, ()), NoSlots,
        equals(&this.value(), given.values.first().and_then(Option::as_ref), given.settings).map(Some)
    }
}
