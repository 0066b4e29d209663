//! References, smart pointers, guards and `Option`, which templates see through.

use super::holding::IfSome;
use super::{Detach, Detached, Model, Table, Through, Wrapper};
use crate::typed::Yes;
use crate::value::Value;
use std::borrow::Cow;
use std::cell::{LazyCell, OnceCell, Ref, RefMut};
use std::cmp::Reverse;
use std::mem::ManuallyDrop;
use std::num::{Saturating, Wrapping};
use std::ops::Deref;
use std::panic::AssertUnwindSafe;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::{Arc, LazyLock, MutexGuard, OnceLock, RwLockReadGuard, RwLockWriteGuard};

/// Implements `Model` for a type that stands for the `T` in it, which `$inner` finds.
macro_rules! model {
    ([$($generic:tt)*] $model:ty, $holding:ty, $optional:ty, |$this:ident| $inner:expr, { $($more:tt)* }) => {
        impl<$($generic)*> Model for $model {
            type Handle<'a> = T::Handle<'a> where Self: 'a;
            type Holding = $holding;
            type Optional = $optional;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                let $this = self;
                T::ftl_handle($inner)
            }

            #[inline]
            fn ftl_value(&self) -> Option<Value<'_>> {
                let $this = self;
                T::ftl_value($inner)
            }

            $($more)*
        }
    };
}

macro_rules! wrappers {
    ($([$($generic:tt)*] $model:ty, $optional:ty, |$this:ident| $inner:expr, $more:tt;)*) => {$(
        model!([$($generic)*] $model, Through, $optional, |$this| $inner, $more);

        impl<$($generic)*> Wrapper for $model {
            type Inner = T;

            #[inline]
            fn ftl_inner(&self) -> Option<&T> {
                let $this = self;
                Some($inner)
            }
        }
    )*};
}

/// The item of `Model` for a pointer that a map lets stand for its target.
macro_rules! borrowed_keys {
    () => {
        #[inline]
        fn ftl_entry<'m, M: Table<Key = Self>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
            T::ftl_borrowed_entry(map, name)
        }
    };
}

model!([T: Model + ?Sized] &T, Detached, T::Optional, |this| this, { borrowed_keys!(); });
model!([T: Model] Option<T>, IfSome, Yes, |this| this.as_ref()?, {});

impl<T: Model + ?Sized> Detach for &T {
    #[inline]
    fn ftl_detach<'a>(&self) -> Option<Self::Handle<'a>>
    where
        Self: 'a,
    {
        T::ftl_handle(*self)
    }
}

wrappers! {
    [T: Model + ?Sized] &mut T, T::Optional, |this| this, { borrowed_keys!(); };
    [T: Model + ?Sized] Box<T>, T::Optional, |this| this, { borrowed_keys!(); };
    [T: Model + ?Sized] Rc<T>, T::Optional, |this| this, { borrowed_keys!(); };
    [T: Model + ?Sized] Arc<T>, T::Optional, |this| this, { borrowed_keys!(); };
    [T: Model + ToOwned + ?Sized] Cow<'_, T>, T::Optional, |this| this, { borrowed_keys!(); };
    [T: Model + ?Sized] Ref<'_, T>, T::Optional, |this| this, {};
    [T: Model + ?Sized] RefMut<'_, T>, T::Optional, |this| this, {};
    [T: Model + ?Sized] MutexGuard<'_, T>, T::Optional, |this| this, {};
    [T: Model + ?Sized] RwLockReadGuard<'_, T>, T::Optional, |this| this, {};
    [T: Model + ?Sized] RwLockWriteGuard<'_, T>, T::Optional, |this| this, {};
    [T: Model] ManuallyDrop<T>, T::Optional, |this| this, {};
    [T: Model] AssertUnwindSafe<T>, T::Optional, |this| this, {};
    [T: Model, F: FnOnce() -> T] LazyCell<T, F>, T::Optional, |this| this, {};
    [T: Model, F: FnOnce() -> T] LazyLock<T, F>, T::Optional, |this| this, {};
    [T: Model] Wrapping<T>, T::Optional, |this| &this.0, {};
    [T: Model] Saturating<T>, T::Optional, |this| &this.0, {};
    [T: Model] Reverse<T>, T::Optional, |this| &this.0, {
        fn ftl_key(name: &str) -> Option<Option<Self>> {
            Some(T::ftl_key(name)?.map(Self))
        }
    };
    [T: Model] OnceCell<T>, Yes, |this| this.get()?, {};
    [T: Model] OnceLock<T>, Yes, |this| this.get()?, {};
}

impl<P: Deref<Target: Model>> Model for Pin<P> {
    type Handle<'a>
        = <P::Target as Model>::Handle<'a>
    where
        Self: 'a;
    type Holding = Through;
    type Optional = <P::Target as Model>::Optional;

    #[inline]
    fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
        P::Target::ftl_handle(self)
    }
}

impl<P: Deref<Target: Model>> Wrapper for Pin<P> {
    type Inner = P::Target;

    #[inline]
    fn ftl_inner(&self) -> Option<&P::Target> {
        Some(self)
    }
}
