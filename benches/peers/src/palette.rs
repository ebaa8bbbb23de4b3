//! The colours of every chart, each with one meaning.
//!
//! The hues are from Okabe and Ito's palette, which colour-blind readers can tell apart.

pub const DEFAULT_BUILD: &str = "#0072b2";
pub const WITH_GMP: &str = "#cc79a7";
pub const AVX2_ONLY: &str = "#009e73";
pub const NO_AVX2: &str = "#bbbbbb";
pub const OTHER_CRATE: &str = "#e69f00";

/// The line at a ratio of 1, where we are as fast as the peer.
const PARITY: &str = "#333";
pub const GRID: &str = "#e4e4e4";

pub fn grid_line(ratio: f64) -> &'static str {
    if ratio == 1.0 { PARITY } else { GRID }
}
