//! The buffers of computed strings. A thread keeps a few for reuse, so that a string which is built
//! for each row of a page costs no allocation.

use std::cell::RefCell;
use std::rc::Rc;

const MAX_SPARES: usize = 8;
const FIRST_CAPACITY: usize = 64;
/// A larger buffer is freed, so that a thread does not hold on to it.
const MAX_SPARE_CAPACITY: usize = 1 << 10;

thread_local! {
    static SPARES: RefCell<Vec<Rc<String>>> = const { RefCell::new(Vec::new()) };
}

/// Shared text. A `String`, so that its only owner can append in place.
#[derive(Clone)]
pub struct Computed(Rc<String>);

impl Computed {
    /// The text that `write` appends to an empty string, and what it returns.
    #[inline]
    pub(super) fn build<R>(write: impl FnOnce(&mut String) -> R) -> (Self, R) {
        let mut shared = spare();
        let text = Rc::make_mut(&mut shared);
        text.clear();
        let result = write(text);
        (Self(shared), result)
    }

    #[inline]
    pub(super) fn new(text: String) -> Self {
        Self(Rc::new(text))
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        &self.0
    }

    /// The text to change, unless it is shared.
    #[inline]
    pub(super) fn get_mut(&mut self) -> Option<&mut String> {
        Rc::get_mut(&mut self.0)
    }
}

fn spare() -> Rc<String> {
    let spare = SPARES.try_with(|spares| spares.try_borrow_mut().ok()?.pop());
    spare.ok().flatten().unwrap_or_else(|| Rc::new(String::with_capacity(FIRST_CAPACITY)))
}

impl Drop for Computed {
    #[inline(never)]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1
            && (FIRST_CAPACITY..=MAX_SPARE_CAPACITY).contains(&self.0.capacity())
        {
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
