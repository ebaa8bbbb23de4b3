//! Seeded generators, and the arguments of their methods.

use super::Generator;

impl Generator {
    /// Statements that seed the default generator, and a new one in the variable `r`.
    pub(super) fn seeding(&mut self) -> String {
        format!("r = Random.new({}); srand({}); ", self.integer(), self.rng.u8(..))
    }

    pub(super) fn limit_of_a_draw(&mut self) -> String {
        match self.rng.u8(..10) {
            0 => self.oddity(),
            1..=3 => self.numeric_range(),
            4 => format!("({}{}{})", self.real(), self.pick(&["..", "..."]), self.real()),
            _ => self.number(),
        }
    }

    /// An Array to shuffle or sample. `sample` picks its algorithm by the lengths, so these vary widely.
    pub(super) fn deck(&mut self) -> String {
        format!("(1..{}).to_a", self.pick(&[0, 1, 2, 3, 5, 12, 40, 1_500]))
    }
}
