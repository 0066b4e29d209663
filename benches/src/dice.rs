//! Made-up data.

/// A seeded generator, so that every run renders the same bytes.
pub struct Dice(pub u64);

impl Dice {
    pub fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % sides
    }

    pub fn pick(&mut self, words: &[&str]) -> String {
        words[self.roll(words.len())].to_owned()
    }

    /// Text in which one word in twenty needs escaping.
    pub fn words(&mut self, count: usize) -> String {
        const PLAIN: [&str; 12] = [
            "the", "render", "of", "template", "quickly", "a", "café", "with", "output", "and", "numbers",
            "page",
        ];
        const MARKED: [&str; 4] = ["R&D", "<b>", "\"so\"", "1>0"];
        let word = |_| if self.roll(20) == 0 { MARKED[self.roll(4)] } else { PLAIN[self.roll(12)] };
        (0..count).map(word).collect::<Vec<_>>().join(" ")
    }
}
