//! The buffers of computed strings. A thread keeps a few for reuse, so that a string which is built
//! for each row of a page costs no allocation.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::output::push_short;
use crate::text::positions;

const MAX_SPARES: usize = 32;
const FIRST_CAPACITY: usize = 64;
/// A larger buffer is freed, so that a thread does not hold on to it.
const MAX_SPARE_CAPACITY: usize = 4 << 10;

thread_local! {
    static SPARES: RefCell<Vec<Rc<String>>> = const { RefCell::new(Vec::new()) };
    static MADE: Cell<usize> = const { Cell::new(0) };
}

/// Shared text. A `String`, so that its only owner can append in place.
#[derive(Clone)]
pub struct Computed(Rc<String>);

impl Computed {
    /// The text that `write` appends to an empty string, and what it returns.
    #[inline]
    pub(super) fn build<R>(write: impl FnOnce(&mut String) -> R) -> (Self, R) {
        let (mut shared, is_surplus) = spare().map_or_else(fresh, |spare| (spare, false));
        let text = Rc::make_mut(&mut shared);
        text.clear();
        let result = write(text);
        if is_surplus {
            text.shrink_to(FIRST_CAPACITY);
        }
        (Self(shared), result)
    }

    /// Copying a short text into a spare is cheaper than allocating its count.
    pub(super) fn new(text: String) -> Self {
        let Some(mut shared) = (text.len() <= FIRST_CAPACITY).then(spare).flatten() else {
            return Self(Rc::new(text));
        };
        let copy = Rc::make_mut(&mut shared);
        copy.clear();
        push_short(copy, &text);
        Self(shared)
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        &self.0
    }

    /// The text to change, unless it is shared.
    #[inline]
    pub(super) fn get_mut(&mut self) -> Option<&mut String> {
        Rc::get_mut(&mut self.0).inspect(|text| positions::forget(text))
    }
}

#[inline]
fn spare() -> Option<Rc<String>> {
    SPARES.try_with(|spares| spares.try_borrow_mut().ok()?.pop()).ok().flatten()
}

/// A new buffer, and whether the thread has made so many that a template must be keeping them.
#[cold]
fn fresh() -> (Rc<String>, bool) {
    let made = MADE.replace(MADE.get().saturating_add(1));
    (Rc::new(String::with_capacity(FIRST_CAPACITY)), made >= MAX_SPARES)
}

impl Drop for Computed {
    #[inline(never)]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) > 1 {
            return;
        }
        positions::forget(&self.0);
        if (FIRST_CAPACITY..=MAX_SPARE_CAPACITY).contains(&self.0.capacity()) {
            // This fails only in a thread that is ending, which needs no spares.
            let _ = SPARES.try_with(|spares| {
                if let Ok(mut spares) = spares.try_borrow_mut()
                    && spares.len() < MAX_SPARES
                {
                    spares.push(Rc::clone(&self.0));
                }
            });
        }
    }
}
