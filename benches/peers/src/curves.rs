//! The chart of the sweep: a panel for each operation, with both axes logarithmic.

use crate::chart::svg;
use crate::palette::{self, GRID};
use crate::sweep::{COLUMNS, Curve};

/// An index into [`COLUMNS`], and its colour. Later lines are drawn on top.
const LINES: [(usize, &str); 4] = [
    (3, palette::NO_AVX2),
    (4, palette::OTHER_CRATE),
    (1, palette::AVX2_ONLY),
    (0, palette::DEFAULT_BUILD),
];
const RATIOS: [f64; 5] = [0.25, 0.5, 1.0, 2.0, 4.0];
const PANELS_IN_ROW: usize = 3;
const WIDTH: f64 = 215.0;
const HEIGHT: f64 = 130.0;

fn y(ratio: f64) -> f64 {
    HEIGHT * (2.25 - ratio.log2().clamp(-3.0, 2.25)) / 5.25
}

pub fn draw(curves: &[Curve]) -> String {
    let mut body = String::from(
        r#"<text x="10" y="20" font-weight="bold">Time divided by GMP's, against size in bits: below 1 is faster</text>"#,
    );
    for (index, (column, colour)) in LINES.into_iter().rev().enumerate() {
        let (left, title) = (10 + 170 * index, COLUMNS[column].0.replace('`', ""));
        body += &format!(
            r#"<path d="M{left} 38h20" stroke="{colour}" stroke-width="3"/><text x="{}" y="42">{title}</text>"#,
            left + 26
        );
    }
    // An even modulus would only repeat the odd one's panel.
    let curves: Vec<_> = curves.iter().filter(|curve| curve.name != "pow_mod, even").collect();
    for (index, curve) in curves.iter().enumerate() {
        let (left, top) = (42 + 262 * (index % PANELS_IN_ROW), 80 + 180 * (index / PANELS_IN_ROW));
        body += &format!("\n<g transform=\"translate({left} {top})\">{}</g>", panel(curve));
    }
    svg(60 + 180 * curves.len().div_ceil(PANELS_IN_ROW), &body)
}

fn panel(Curve { name, points }: &Curve) -> String {
    let [first, last] = [0, points.len() - 1].map(|index| points[index].bits.ilog2());
    let x =
        |bits: usize| WIDTH * ((bits as f64).log2() - f64::from(first)) / f64::from(last - first);
    let mut panel = format!(r#"<text y="-6" font-weight="bold">{name}</text>"#);
    for ratio in RATIOS {
        let (at, colour) = (y(ratio), palette::grid_line(ratio));
        panel += &format!(
            r#"<path d="M0 {at:.1}H{WIDTH}" stroke="{colour}"/><text x="-5" y="{:.1}" text-anchor="end">{ratio}</text>"#,
            at + 4.0
        );
    }
    for logarithm in (first..=last).step_by(if last - first > 6 { 3 } else { 2 }) {
        let (at, unit) = (x(1 << logarithm), ["", "K", "M"][logarithm as usize / 10]);
        panel += &format!(
            r#"<path d="M{at:.1} 0V{HEIGHT}" stroke="{GRID}"/><text x="{at:.1}" y="{}" text-anchor="middle">{}{unit}</text>"#,
            HEIGHT + 14.0,
            1 << (logarithm % 10)
        );
    }
    for (column, colour) in LINES {
        let corners: Vec<_> = points
            .iter()
            .map(|point| format!("{:.1},{:.1}", x(point.bits), y(point.ratio(column))))
            .collect();
        panel += &format!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="1.6"/>"#,
            corners.join(" ")
        );
    }
    panel
}
