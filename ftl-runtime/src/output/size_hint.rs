//! Guessing the size of a render from earlier ones.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::SLACK;

/// The most that the very first render can teach.
const FIRST_TRUSTED: usize = 256 << 10;
/// A guess up to this size wastes too little to be worth lowering.
const SMALL: usize = 512;

/// The size that a template's output usually has.
///
/// It is only read while sizes stay near the guess, so threads do not contend for it. Races can
/// only make the guess worse.
#[derive(Debug, Default)]
pub struct SizeHint {
    /// Zero before the first render.
    guess: AtomicUsize,
    /// The size of the last render if that was far above the guess, and otherwise zero.
    outlier: AtomicUsize,
}

impl SizeHint {
    /// A hint that has seen no render.
    pub const fn new() -> Self {
        Self { guess: AtomicUsize::new(0), outlier: AtomicUsize::new(0) }
    }

    /// The capacity to give the next render's buffer.
    #[inline]
    pub fn get(&self) -> usize {
        self.guess.load(Relaxed) + SLACK
    }

    /// Takes note that a render gave `len` bytes.
    #[inline]
    pub fn learn(&self, len: usize) {
        if self.is_news(len) {
            self.revise(len);
        }
    }

    /// Takes note of a render into a buffer of the guessed size, and frees what it left far too large.
    #[inline]
    pub(super) fn learn_and_trim(&self, text: &mut String) {
        if self.is_news(text.len()) {
            self.revise_and_trim(text);
        }
    }

    #[inline]
    fn is_news(&self, len: usize) -> bool {
        let guess = self.guess.load(Relaxed);
        len > guess || (guess > SMALL && len < guess / 4) || self.outlier.load(Relaxed) != 0
    }

    #[cold]
    fn revise_and_trim(&self, text: &mut String) {
        self.revise(text.len());
        if text.len() < text.capacity() / 4 {
            text.shrink_to(SMALL);
        }
    }

    /// Follows at once, except that a jump upwards must happen twice in a row.
    #[cold]
    fn revise(&self, len: usize) {
        let guess = self.guess.load(Relaxed);
        let plausible = if guess == 0 { FIRST_TRUSTED } else { guess.saturating_mul(2).max(SMALL) };
        let is_outlier = len > plausible;
        let previous = self.outlier.swap(if is_outlier { len } else { 0 }, Relaxed);
        let size = if is_outlier { len.min(previous) } else { len };
        if size > guess || (!is_outlier && size < guess / 4) {
            let roomy = size.saturating_add(size / 8 + 1);
            self.guess.store(roomy.min(isize::MAX as usize - SLACK), Relaxed);
        }
    }
}
