//! References, smart pointers and `Option`, which templates see through.

use super::{Model, Table};
use crate::typed::{Loose, Yes};
use crate::value::Value;
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

macro_rules! pointers {
    ($a:lifetime; $($pointer:ty $(where T: $bound:path)? => $owned:ty { $($more:item)* })*) => {$(
        impl<T: Model + ?Sized $(+ $bound)?> Model for $pointer {
            type Handle<$a> = T::Handle<$a> where Self: $a;
            type Owned<$a> = $owned where Self: $a;
            type Optional = T::Optional;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                T::ftl_handle(self)
            }

            #[inline]
            fn ftl_value(&self) -> Option<Value<'_>> {
                T::ftl_value(self)
            }

            #[inline]
            fn ftl_entry<'m, M: Table<Key = Self>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
                T::ftl_borrowed_entry(map, name)
            }

            $($more)*
        }
    )*};
}

pointers! { 'a;
    &T => T::Handle<'a> {
        #[inline]
        fn ftl_owned<'a>(self) -> Option<Self::Owned<'a>> where Self: 'a {
            T::ftl_handle(self)
        }
    }
    &mut T => Loose<'a, T::Handle<'a>> {}
    Box<T> => Loose<'a, T::Handle<'a>> {}
    Rc<T> => Loose<'a, T::Handle<'a>> {}
    Arc<T> => Loose<'a, T::Handle<'a>> {}
    Cow<'_, T> where T: ToOwned => Loose<'a, T::Handle<'a>> {}
}

impl<T: Model> Model for Option<T> {
    type Handle<'a>
        = T::Handle<'a>
    where
        T: 'a;
    type Owned<'a>
        = T::Owned<'a>
    where
        T: 'a;
    type Optional = Yes;

    #[inline]
    fn ftl_handle(&self) -> Option<T::Handle<'_>> {
        self.as_ref()?.ftl_handle()
    }

    #[inline]
    fn ftl_owned<'a>(self) -> Option<T::Owned<'a>>
    where
        Self: 'a,
    {
        self?.ftl_owned()
    }

    #[inline]
    fn ftl_value(&self) -> Option<Value<'_>> {
        self.as_ref()?.ftl_value()
    }
}
