//! Cells, atomics and weak pointers. None lends its content, so a handle owns a copy or a guard.

use super::scalars::converted;
use super::{Detach, Detached, Loosely, Model, OwnedOf, owned};
use crate::typed::{No, Yes};
use std::cell::{Cell, Ref, RefCell};
use std::sync::atomic::{self, Ordering};
use std::{rc, sync};

macro_rules! copies {
    ($([$($generic:tt)*] $model:ty => $copy:ty, $optional:ty, |$this:ident| $take:expr;)*) => {$(
        impl<$($generic)*> Model for $model {
            type Handle<'a> = OwnedOf<'a, $copy> where Self: 'a;
            type Holding = Detached;
            type Optional = $optional;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                self.ftl_detach()
            }
        }

        impl<$($generic)*> Detach for $model {
            #[inline]
            fn ftl_detach<'a>(&self) -> Option<Self::Handle<'a>> where Self: 'a {
                let $this = self;
                owned::<$copy>($take)
            }
        }
    )*};
}

copies! {
    [T: Model + Copy] Cell<T> => T, T::Optional, |cell| cell.get();
    [T: Model + ?Sized] rc::Weak<T> => rc::Rc<T>, Yes, |weak| weak.upgrade()?;
    [T: Model + ?Sized] sync::Weak<T> => sync::Arc<T>, Yes, |weak| weak.upgrade()?;
}

/// While it is borrowed mutably, its content is missing.
impl<T: Model + ?Sized> Model for RefCell<T> {
    type Handle<'a>
        = OwnedOf<'a, Ref<'a, T>>
    where
        Self: 'a;
    type Holding = Loosely;
    type Optional = T::Optional;

    #[inline]
    fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
        owned(self.try_borrow().ok()?)
    }
}

macro_rules! atomics {
    ($($width:literal: $($atomic:ident $plain:ty),*;)*) => {$($(
        #[cfg(target_has_atomic = $width)]
        converted! { 'a; [] atomic::$atomic => $plain, |atomic| atomic.load(Ordering::Relaxed); }
    )*)*};
}

atomics! {
    "8": AtomicBool bool, AtomicI8 i8, AtomicU8 u8;
    "16": AtomicI16 i16, AtomicU16 u16;
    "32": AtomicI32 i32, AtomicU32 u32;
    "64": AtomicI64 i64, AtomicU64 u64;
    "ptr": AtomicIsize isize, AtomicUsize usize;
}
