//! The table of how many rows had each verdict, by class and method.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::judge::Judged;
use super::verdict::{Fault, Verdict};

const COLUMNS: [&str; 7] =
    ["passed", "value", "exception", "message", "crashed", "missing", "skipped"];
const LEGEND: &str = "value: a wrong value or class. exception: a wrong one, or none. message: only that \
    differs.\ncrashed: or hung, or did not parse.\n";

/// The class of the tables that are of no one method.
const TOPICS: &str = "other topics";

/// In the order of `COLUMNS`.
#[derive(Clone, Copy, Default)]
struct Counts([usize; COLUMNS.len()]);

impl Counts {
    fn add(&mut self, verdict: &Verdict) {
        self.0[match verdict {
            Verdict::Passed => 0,
            Verdict::Failed(failure) => match failure.fault {
                Fault::Value => 1,
                Fault::Exception => 2,
                Fault::Message => 3,
                Fault::Lost(_) => 4,
                Fault::Missing(_) => 5,
            },
            Verdict::Skipped(_) => 6,
        }] += 1;
    }

    /// A key to sort methods by, in which the faults that a person would mend first count most.
    fn faults(self) -> [usize; 3] {
        let [_, value, exception, message, crashed, ..] = self.0;
        [value + crashed, exception, message]
    }

    fn line(self, name: &str) -> String {
        line(name, self.0.map(|count| if count == 0 { "-".into() } else { count.to_string() }))
    }
}

fn line(name: &str, cells: [String; COLUMNS.len()]) -> String {
    let padded =
        cells.iter().zip(COLUMNS).map(|(cell, title)| format!("  {cell:>0$}", title.len()));
    format!("{name:<30}{}\n", padded.collect::<String>())
}

/// If the methods are more than `most_methods`, it has only those with the most faults.
pub(super) fn scores(rows: &[Judged<'_>], most_methods: usize) -> String {
    let mut total = Counts::default();
    let mut classes = BTreeMap::<_, Counts>::new();
    let mut methods = BTreeMap::<_, Counts>::new();
    for Judged { table, verdict, .. } in rows {
        let (class, method) = match table.class_and_method() {
            Some((class, _)) => (class, &table.subject()[class.len()..]),
            None => (TOPICS, table.subject()),
        };
        total.add(verdict);
        classes.entry(class).or_default().add(verdict);
        methods.entry((class, method)).or_default().add(verdict);
    }
    let mut shown: Vec<_> = methods.iter().collect();
    let mut note = String::new();
    if shown.len() > most_methods {
        shown.retain(|(_, counts)| counts.faults() != [0; 3]);
        shown.sort_by_key(|(_, counts)| Reverse(counts.faults()));
        if shown.len() > most_methods {
            note = format!(
                "Of {} methods with faults, these have the most; --all lists each.\n",
                shown.len()
            );
        }
        shown.truncate(most_methods);
    }

    let mut text = line("Rows by class and method", COLUMNS.map(String::from));
    for (class, counts) in classes {
        text += &counts.line(class);
        for ((_, method), counts) in shown.iter().filter(|((owner, _), _)| *owner == class) {
            text += &counts.line(&format!("  {method}"));
        }
    }
    text + &total.line("all") + LEGEND + &note
}
