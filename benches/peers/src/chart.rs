//! The chart: a bar for each ratio, on a logarithmic axis through 1.

use crate::palette;
use crate::report::{Row, Section};

const SECTIONS: [Section; 3] = [Section::Small, Section::Ruby, Section::Programs];
const BUILDS: [(&str, &str); 2] =
    [("default build", palette::DEFAULT_BUILD), ("with gmp", palette::WITH_GMP)];
const TICKS: [f64; 8] = [0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 4.0];
const ROW_HEIGHT: usize = 18;

fn x(ratio: f64) -> f64 {
    640.0 + 90.0 * ratio.clamp(0.015, 5.0).ln()
}

pub fn draw(rows: &[Row]) -> String {
    let (mut body, mut y) = (String::new(), 56);
    for section in SECTIONS {
        y += ROW_HEIGHT + 6;
        body += &format!(r#"<text x="10" y="{y}" font-weight="bold">{}</text>"#, section.title());
        // The row against checked `i64`s is left out, since its peer is not the crate that the title names.
        for row in
            rows.iter().filter(|row| row.section == section && row.cells[0].peer != "checked i64")
        {
            y += ROW_HEIGHT;
            body += &format!("\n<text x=\"22\" y=\"{y}\">{}</text>", row.name);
            for (index, (cell, (_, colour))) in row.cells.iter().zip(BUILDS).enumerate() {
                let (left, width) =
                    (x(cell.ratio().min(1.0)), (x(cell.ratio()) - x(1.0)).abs().max(1.0));
                body += &format!(
                    r#"<rect x="{left:.1}" y="{}" width="{width:.1}" height="7" fill="{colour}"/>"#,
                    y - 11 + 7 * index
                );
            }
        }
    }
    let height = y + 16;
    let mut frame = String::from(
        r#"<text x="10" y="20" font-weight="bold">Our time divided by the peer's: left of 1 is faster</text>"#,
    );
    for (index, (name, colour)) in BUILDS.into_iter().enumerate() {
        let left = 560 + 120 * index;
        frame += &format!(
            r#"<rect x="{left}" y="11" width="14" height="9" fill="{colour}"/><text x="{}" y="20">{name}</text>"#,
            left + 20
        );
    }
    for tick in TICKS {
        let (at, colour) = (x(tick), palette::grid_line(tick));
        frame += &format!(
            r#"<path d="M{at:.1} 56V{height}" stroke="{colour}"/><text x="{at:.1}" y="50" text-anchor="middle">{tick}</text>"#
        );
    }
    svg(height, &format!("{frame}\n{body}"))
}

pub fn svg(height: usize, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"800\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}\n</svg>\n"
    )
}
