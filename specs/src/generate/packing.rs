//! Random templates for `pack`, and what they pack and unpack.

use super::Generator;

impl Generator {
    pub(super) fn template(&mut self) -> String {
        let mut template = String::new();
        for _ in 0..self.rng.u8(1..5) {
            let letter =
                self.pick(&"cCsSiIlLqQjJnNvVfFeEdDgGUUwwxxXX@@".chars().collect::<Vec<_>>());
            template.push(if self.one_in(60) { 'y' } else { letter });
            if "sSiIlLqQjJ".contains(letter) || self.one_in(30) {
                template += self.pick(&["", "", "", "<", ">", "!", "_", "!>", "<_", "<>"]);
            }
            template += self.pick(&["", "", "", "", "*", "0", "2", "3", "9", " ", "#x\\n"]);
        }
        format!("\"{template}\"")
    }

    /// Bytes, many of which start or go on with a character of UTF-8.
    pub(super) fn packed_bytes(&mut self) -> String {
        let byte = |this: &mut Self| match this.rng.u8(..4) {
            0 => this.pick(&[0, 0x7f, 0x80, 0xbf, 0xc0, 0xc2, 0xe0, 0xf0, 0xf8, 0xfc, 0xff]),
            1 => this.rng.u8(0x80..0xc0),
            _ => this.rng.u8(..),
        };
        let escapes: String =
            (0..self.rng.u8(..20)).map(|_| format!("\\x{:02X}", byte(self))).collect();
        format!("\"{escapes}\".b")
    }
}
