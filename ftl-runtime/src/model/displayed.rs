//! `#[ftl(display)]`: a field as the text of its `Display`, or a container of such texts.

use super::views::views;
use super::{Dynamic, InForce, Model, Place, View};
use crate::typed::{Flag, Loose, No, Operand, Ty, Yes};
use crate::value::Value;
use crate::{Error, ErrorKind, Result, Str};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::fmt::{self, Display, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

/// The text of a `Display`, within the limit on the size of a value.
pub fn text_of<'a>(shown: &dyn Display) -> Result<Str<'a>> {
    struct Bounded<'t>(&'t mut String, Result<()>);

    impl Write for Bounded<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.1 = InForce::check_size(self.0.len().saturating_add(text.len()));
            self.1.as_ref().map(|()| self.0.push_str(text)).map_err(|_| fmt::Error)
        }
    }

    Str::build(|text| {
        let mut bounded = Bounded(text, Ok(()));
        let written = write!(bounded, "{shown}");
        bounded.1.and(written.map_err(|error| Error::caused_by(ErrorKind::Method, error.into())))
    })
}

/// The view. rustc infers `How`, since an alias may hide the container.
pub struct Displayed<How>(Ty<How>);

/// The type itself implements `Display`.
pub enum Text {}

/// The type holds what is shown in the way `How`.
pub struct Holds<How>(Ty<How>);

/// What `#[ftl(display)]` can read.
#[diagnostic::on_unimplemented(
    message = "`#[ftl(display)]` cannot show `{Self}`",
    label = "neither this type nor what it holds implements `Display`",
    note = "implement `Display` for it, or let a method of `#[ftl::methods]` give the text"
)]
pub trait Shown<How> {
    /// A model of the same shape, with strings for the texts.
    type Like: Model + 'static;
    /// The handle on it.
    type Handle<'a>: Operand<'a>;
    /// Whether it can be missing.
    type Optional: Flag;

    /// Its texts, in that shape.
    fn shown<'a>(&self) -> Dynamic<'a>;
}

/// A container, or a pointer to one. None implements `Display`, so at most one `How` fits a type.
pub trait Container<How> {
    type Like: Model + 'static;
    type Handle<'a>: Operand<'a>;
    type Optional: Flag;

    fn texts<'a>(&self) -> Dynamic<'a>;
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Shown<Text> for T {
    type Like = String;
    type Handle<'a> = Str<'a>;
    type Optional = No;

    fn shown<'a>(&self) -> Dynamic<'a> {
        Ok(Some(Value::String(text_of(&self)?)))
    }
}

#[diagnostic::do_not_recommend]
impl<C: Container<How> + ?Sized, How> Shown<Holds<How>> for C {
    type Like = C::Like;
    type Handle<'a> = C::Handle<'a>;
    type Optional = C::Optional;

    #[inline]
    fn shown<'a>(&self) -> Dynamic<'a> {
        self.texts()
    }
}

macro_rules! containers {
    ($a:lifetime; $([$($generic:tt)*] $how:ty, $container:ty => $like:ty, $handle:ty, $optional:ty, |$this:ident| $texts:expr;)*) => {$(
        impl<$($generic)*> Container<$how> for $container {
            type Like = $like;
            type Handle<$a> = $handle;
            type Optional = $optional;

            #[inline]
            fn texts<$a>(&self) -> Dynamic<$a> {
                let $this = self;
                $texts
            }
        }
    )*};
}

/// The handle on a computed value of the shape of a `T`.
type Shaped<'a, T> = Loose<'a, <T as Model>::Handle<'a>>;

macro_rules! pointers {
    ($($pointer:ty $(where $bound:path)?),*) => {
        containers! { 'a; $([T: Container<How> + ?Sized $(+ $bound)?, How] How, $pointer => T::Like, T::Handle<'a>, T::Optional, |it| T::texts(it);)* }
    };
}

macro_rules! sequences {
    ($([$($generic:tt)*] $sequence:ty),*) => {
        containers! { 'a; $([T: Shown<How>, How, $($generic)*] How, $sequence => Vec<T::Like>, Shaped<'a, Self::Like>, No,
            |items| Ok(Some(Value::list(items.iter().map(T::shown).collect::<Result<_>>()?)));)* }
    };
}

macro_rules! maps {
    ($([$($generic:tt)*] $map:ty),*) => {
        containers! { 'a; $([K: Display, T: Shown<How>, How, $($generic)*] How, $map => BTreeMap<String, T::Like>, Shaped<'a, Self::Like>, No, |map| {
            let entries = map.iter().map(|(key, value)| Ok((text_of(key)?, value.shown()?)));
            Ok(Some(Value::hash(entries.collect::<Result<Vec<_>>>()?)))
        };)* }
    };
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>, Cow<'_, T> where ToOwned);
sequences!([] [T], [] Vec<T>, [const N: usize] [T; N], [] VecDeque<T>, [] LinkedList<T>, [] BTreeSet<T>, [] BinaryHeap<T>, [S] HashSet<T, S>);
maps!([] BTreeMap<K, T>, [S] HashMap<K, T, S>);

#[cfg(feature = "indexmap")]
sequences!([S] indexmap::IndexSet<T, S>);
#[cfg(feature = "indexmap")]
maps!([S] indexmap::IndexMap<K, T, S>);

containers! { 'a;
    [T: Shown<How>, How] How, Option<T> => Option<T::Like>, T::Handle<'a>, Yes, |it| it.as_ref().map_or(Ok(None), T::shown);
    [] Text, Path => String, Str<'a>, No, |path| Shown::<Text>::shown(&path.display());
    [] Text, PathBuf => String, Str<'a>, No, |path| path.as_path().texts();
}

views! { 'a, P;
    impl[F: Shown<How> + ?Sized + 'a, How] Displayed<How>, for F, F::Optional {
        F::Handle<'a> = |field| Ok(field.shown()?.and_then(Operand::from_value));
        F::Handle<'a> = |field, _| Ok(field.shown()?.and_then(Operand::from_value));
    }
}
