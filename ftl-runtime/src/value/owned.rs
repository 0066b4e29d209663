//! Data that the render owns, as a dynamic value: what a method returned or a stream gave.
//!
//! Nothing can borrow from such data for the whole render. So its scalars are copied when they
//! are read, and any other part is held as the way to it from its owner. Where that way is costly,
//! as through a getter or into a set, the part keeps a copy of what lies in it.

use super::{Entries, EntryListing, Listing, Shared, Types, Value};
use crate::model::{Dynamic, InForce, Place, Read};
use crate::program::Steps;
use crate::template::DEFAULTS;
use crate::{Error, ErrorKind, Result, Settings};
use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

/// How deep a part of owned data may lie. Each read walks the whole way.
const MAX_DEPTH: usize = 500;
/// How deep a copy goes.
const MAX_COPIED_DEPTH: usize = 100;
/// A costly part with at most this many items or entries is copied at once. Of each of them, a
/// copy takes as many parts again, and leaves the rest for when it is read.
const SMALL: usize = 256;
/// A larger one is copied when it is listed, or has been read this often.
const PATIENCE: u8 = 4;

trait Owner {
    fn lend(&self) -> Dynamic<'_>;
}

struct Lender<P, T: ?Sized>(P, Read<T>);

impl<'a, T: ?Sized + 'a, P: Place<'a, Target = T>> Owner for Lender<P, T> {
    fn lend(&self) -> Dynamic<'_> {
        self.0.target().map_or(Ok(None), self.1)
    }
}

#[derive(Clone)]
enum Step {
    Item(usize),
    Member(Rc<str>),
    Method(Rc<str>),
    /// A call without arguments.
    Call,
}

struct Owned<'a> {
    owner: Rc<dyn Owner + 'a>,
    way: Vec<Step>,
    types: Types,
    type_name: Option<&'static str>,
    is_costly: bool,
    reads: Cell<u8>,
    /// A list of its items, or a hash of its entries.
    copy: OnceCell<Value<'a>>,
    /// The string that it also is, in a copy.
    text: Option<Value<'a>>,
}

/// Refuses to go deeper into owned data, since reads and drops recurse along the way.
#[inline]
pub(crate) fn check_depth(depth: usize) -> Result<()> {
    if depth <= MAX_DEPTH { Ok(()) } else { Err(too_deep(MAX_DEPTH)) }
}

#[cold]
fn too_deep(limit: usize) -> Error {
    Error::new(ErrorKind::Limit, format!("data from a method or a stream nests more than {limit} deep"))
}

impl<'a> Value<'a> {
    /// What `read` makes of the data at a place.
    pub(crate) fn lent<T: ?Sized + 'a>(place: impl Place<'a, Target = T>, read: Read<T>) -> Dynamic<'a> {
        let Some(part) = place.target().map_or(Ok(None), read)? else { return Ok(None) };
        let owned =
            || Self::shared(Owned::new(Rc::new(Lender(place.clone(), read)), Vec::new(), &part, false));
        Ok(Some(part.detached_scalar().unwrap_or_else(owned)))
    }

    /// What the method `name` of the data at a place has returned, given no arguments, if `is_called`.
    /// Else its member `name`.
    pub(crate) fn lent_part<T: ?Sized + 'a>(
        (place, read): (&impl Place<'a, Target = T>, Read<T>),
        (name, is_called): (&str, bool),
        part: &Value<'_>,
    ) -> Self {
        part.detached_scalar().unwrap_or_else(|| {
            let way = if is_called {
                vec![Step::Method(name.into()), Step::Call]
            } else {
                vec![Step::Member(name.into())]
            };
            Owned::new(Rc::new(Lender(place.clone(), read)), way, part, true).settled(part)
        })
    }

    #[inline]
    pub(crate) fn detached_scalar<'b>(&self) -> Option<Value<'b>> {
        Some(match self {
            Self::Boolean(flag) => Value::Boolean(*flag),
            Self::Number(number) => Value::Number(number.clone()),
            Self::String(text) => Value::String(text.detach()),
            Self::Markup(markup) => Value::Markup(markup.detach()),
            Self::Date(date) => Value::Date(*date),
            Self::Empty => Value::Empty,
            Self::Range(range) => Value::Range(*range),
            _ => return None,
        })
    }

    /// A copy that borrows nothing, and so has no methods.
    pub(crate) fn copied<'b>(&self, settings: &Settings, depth: usize) -> Result<Value<'b>> {
        if let Some(scalar) = self.detached_scalar() {
            return Ok(scalar);
        }
        if depth > MAX_COPIED_DEPTH {
            return Err(too_deep(MAX_COPIED_DEPTH));
        }
        let copy = |part: Option<Self>| part.map(|part| part.copied(settings, depth + 1)).transpose();
        if self.is(Types::LISTABLE) {
            Ok(Value::list(bounded(self.listed()?.map(copy))?))
        } else if self.is(Types::SCALAR) {
            self.scalar(settings)?.copied(settings, depth + 1)
        } else {
            let entries =
                self.entries()?.into_iter().map(|(key, value)| Ok((key.key_text()?.detach(), copy(value)?)));
            Ok(Value::hash(entries.collect::<Result<Vec<_>>>()?))
        }
    }
}

/// The items, unless they are too many to hold.
fn bounded<'a>(items: impl Iterator<Item = Dynamic<'a>>) -> Result<Vec<Option<Value<'a>>>> {
    InForce::check_size(items.size_hint().0.saturating_mul(size_of::<Value<'_>>()))?;
    let (mut held, mut bytes) = (Vec::new(), 0_usize);
    for item in items {
        let item = item?;
        bytes += match &item {
            Some(Value::String(text)) => size_of::<Value<'_>>() + text.len(),
            Some(part) if part.compound().is_some() => 4 * size_of::<Owned<'_>>(),
            _ => size_of::<Value<'_>>(),
        };
        InForce::check_size(bytes)?;
        Steps::take(1)?;
        held.push(item);
    }
    Ok(held)
}

/// How many items or entries a value has. A stream does not say.
fn breadth(value: &Value<'_>) -> Option<usize> {
    let compound = value.compound()?;
    match compound.type_name() {
        _ if value.is(Types::SEQUENCE) => Some(compound.length()),
        _ if !value.is(Types::KEYS) => None,
        // Counting the fields of a struct would read them.
        Some(_) => Some(8),
        None => compound.entry_count().ok(),
    }
}

/// How much more a copy may take.
struct Budget {
    parts: usize,
    depth: usize,
}

impl<'a> Owned<'a> {
    fn new(owner: Rc<dyn Owner + 'a>, way: Vec<Step>, part: &Value<'_>, is_costly: bool) -> Self {
        let (types, type_name) = (part.types(), part.compound().and_then(Shared::type_name));
        Self {
            owner,
            way,
            types,
            type_name,
            is_costly,
            reads: Cell::new(0),
            copy: OnceCell::new(),
            text: None,
        }
    }

    fn below(&self, step: Step, part: &Value<'_>, is_costly: bool) -> Self {
        Self::new(Rc::clone(&self.owner), self.way.iter().cloned().chain([step]).collect(), part, is_costly)
    }

    /// The part that this stands for, borrowed from the owner.
    fn reach(&self) -> Result<Value<'_>> {
        check_depth(self.way.len())?;
        let mut part = self.owner.lend()?;
        for step in &self.way {
            let Some(whole) = part else { break };
            part = match step {
                Step::Item(index) => whole.compound().and_then(|whole| whole.item(*index)),
                Step::Member(name) => whole.member(name)?,
                Step::Method(name) => whole.callee(name)?,
                Step::Call => whole.call_method(&DEFAULTS, &[])?,
            };
        }
        let gone = "this cannot be read again: it came from a stream, or a method's result has changed";
        part.ok_or_else(|| Error::invalid(gone))
    }

    fn hold(&self, part: &Value<'_>, step: impl FnOnce() -> (Step, bool)) -> Value<'a> {
        part.detached_scalar().unwrap_or_else(|| {
            let (step, is_costly) = step();
            let is_computed = matches!(part, Value::List(_) | Value::Hash(_));
            self.below(step, part, self.is_costly || is_costly || is_computed).settled(part)
        })
    }

    /// Itself as a value, with a copy of `part` if that is costly and small.
    fn settled(self, part: &Value<'_>) -> Value<'a> {
        if self.is_costly && breadth(part).is_some_and(|breadth| breadth <= SMALL) {
            self.keep(part, None);
        }
        Value::shared(self)
    }

    /// Keeps a copy. If that fails, a read of the part at fault will say why.
    fn keep(&self, part: &Value<'_>, budget: Option<&mut Budget>) {
        if let Ok(copy) = self.copy_of(part, budget) {
            self.copy.get_or_init(|| copy);
        }
    }

    fn copy_of(&self, whole: &Value<'_>, mut budget: Option<&mut Budget>) -> Result<Value<'a>> {
        // The items of a stream cannot be reached again, so all of each is copied.
        let parts = if whole.is(Types::SEQUENCE | Types::KEYS) { SMALL } else { usize::MAX };
        let mut copy = |step: &dyn Fn() -> Step, part: Option<Value<'_>>| {
            let part = part?;
            let mut own = Budget { parts, depth: MAX_COPIED_DEPTH / 4 };
            let budget = budget.as_deref_mut().unwrap_or(&mut own);
            Some(
                part.detached_scalar()
                    .unwrap_or_else(|| self.below(step(), &part, true).copied(&part, budget)),
            )
        };
        if whole.is(Types::LISTABLE) {
            let items =
                whole.listed()?.enumerate().map(|(index, item)| Ok(copy(&|| Step::Item(index), item)));
            return bounded(items).map(Value::list);
        }
        let entries = whole.entries()?.into_iter().map(|(key, value)| {
            let name = key.key_text()?.detach();
            let value = copy(&|| Step::Member(name.as_str().into()), value);
            Ok((name, value))
        });
        Ok(Value::hash(entries.collect::<Result<Vec<_>>>()?))
    }

    /// Itself as a value, with as much of a copy of `part` as the budget allows.
    fn copied(mut self, part: &Value<'_>, budget: &mut Budget) -> Value<'a> {
        let is_in_stream = budget.parts > usize::MAX / 2;
        // A template is left to be rendered with the settings of the place that prints it.
        let is_plain =
            matches!(part, Value::Object(object) if super::Object::rendered_format(*object).is_none());
        if part.is(Types::STRING) && (is_plain || is_in_stream) {
            self.text = part.scalar(&DEFAULTS).ok().and_then(|text| text.detached_scalar());
        }
        let cost = breadth(part).or((is_in_stream && part.is(Types::COLLECTION)).then_some(0));
        if let Some(cost) = cost.filter(|&cost| cost <= budget.parts && budget.depth > 0) {
            budget.parts -= cost;
            budget.depth -= 1;
            self.keep(part, Some(budget));
            budget.depth += 1;
        }
        Value::shared(self)
    }

    /// The copy, which is made now if the reads so far have paid for it.
    fn kept(&self) -> Option<&Value<'a>> {
        if self.is_costly && self.copy.get().is_none() && self.types.intersects(Types::SEQUENCE | Types::KEYS)
        {
            let reads = self.reads.replace(self.reads.get().saturating_add(1));
            if reads == PATIENCE {
                self.keep(&self.reach().ok()?, None);
            }
        }
        self.copy.get()
    }
}

impl<'a> Shared<'a> for Owned<'a> {
    fn types(&self) -> Types {
        self.types
    }

    fn type_name(&self) -> Option<&'static str> {
        self.type_name
    }

    fn scalar(&self, settings: &Settings) -> Dynamic<'a> {
        if self.text.is_some() {
            return Ok(self.text.clone());
        }
        Ok(self.reach()?.scalar(settings)?.detached_scalar())
    }

    fn length(&self) -> usize {
        let length = |part: &Value<'_>| part.compound().map_or(0, Shared::length);
        self.kept().map_or_else(|| self.reach().map_or(0, |part| length(&part)), length)
    }

    fn item(&self, index: usize) -> Option<Value<'a>> {
        if let Some(copy) = self.kept() {
            return copy.compound()?.item(index);
        }
        let item = self.reach().ok()?.compound()?.item(index)?;
        Some(self.hold(&item, || (Step::Item(index), false)))
    }

    fn listing(&self) -> Result<Option<Listing<'a>>> {
        if self.copy.get().is_none() {
            let part = self.reach()?;
            if !self.types.intersects(Types::SEQUENCE) {
                return Ok(Some(Box::new(self.copy_of(&part, None)?.listed()?)));
            } else if self.is_costly || part.expect(Types::SEQUENCE, "a sequence")?.listing()?.is_some() {
                let copy = self.copy_of(&part, None)?;
                self.copy.get_or_init(|| copy);
            }
        }
        Ok(None)
    }

    fn member(&self, name: &str) -> Dynamic<'a> {
        if let Some(Value::Hash(copy)) = self.kept()
            && (copy.contains(name) || self.type_name.is_none())
        {
            return copy.member(name);
        }
        let whole = self.reach()?;
        let step =
            || (Step::Member(name.into()), whole.compound().and_then(|whole| whole.method(name)).is_some());
        Ok(whole.member(name)?.map(|member| self.hold(&member, step)))
    }

    fn entries(&self) -> Result<Entries<'a>> {
        // The keys of a copy are strings, which will not do for a map of numbers.
        if let Some(copy) = self.copy.get().filter(|_| !self.types.intersects(Types::NUMBERED)) {
            return copy.entries();
        }
        let whole = self.reach()?;
        if self.is_costly && self.copy.get().is_none() {
            self.keep(&whole, None);
        }
        let hold = |(key, value): (Value<'_>, Option<Value<'_>>)| {
            let name = key.key_text()?.detach();
            let value = match self.copy.get() {
                Some(copy) => copy.member(&name)?,
                None => value.map(|value| self.hold(&value, || (Step::Member(name.as_str().into()), false))),
            };
            Ok((key.detached_scalar().unwrap_or(Value::String(name)), value))
        };
        whole.entries()?.into_iter().map(hold).collect()
    }

    fn entry_listing(&self) -> Option<EntryListing<'a>> {
        // A second listing pays for a copy, so that those which end early do not read all again.
        if self.copy.get().is_none() && self.reads.replace(self.reads.get().saturating_add(1)) > 0 {
            self.keep(&self.reach().ok()?, None);
        }
        let copy = self.copy.get().filter(|_| !self.types.intersects(Types::NUMBERED))?;
        Some(Box::new(copy.listed_entries().ok()?))
    }

    fn entry_count(&self) -> Result<usize> {
        let count = |part: &Value<'_>| part.compound().map_or(Ok(0), Shared::entry_count);
        self.kept().map_or_else(|| count(&self.reach()?), count)
    }

    fn method(&self, name: &str) -> Option<Value<'a>> {
        let method = self.reach().ok()?.compound()?.method(name)?;
        Some(self.hold(&method, || (Step::Method(name.into()), false)))
    }

    fn call(&self, settings: &Settings, arguments: &[Option<Value<'_>>]) -> Dynamic<'a> {
        let Some(result) = self.reach()?.call_method(settings, arguments)? else { return Ok(None) };
        if arguments.is_empty() {
            return Ok(Some(self.hold(&result, || (Step::Call, true))));
        }
        result.copied(settings, 0).map(Some)
    }

    fn as_any(&self) -> Option<&dyn Any> {
        if let Value::Object(object) = self.reach().ok()? { super::Object::as_any(object) } else { None }
    }
}
