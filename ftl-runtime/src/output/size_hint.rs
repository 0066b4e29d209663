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
        let guess = self.guess.load(Relaxed);
        if len > guess || (guess > SMALL && len < guess / 4) || self.outlier.load(Relaxed) != 0 {
            self.revise(guess, len);
        }
    }

    /// Follows at once, except that a jump upwards must happen twice in a row.
    #[cold]
    fn revise(&self, guess: usize, len: usize) {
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
