//! The report that a person reads. What is most worth mending comes first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::judge::{Judge, Judged};
use super::scores::scores;
use super::verdict::{Fault, Verdict};
use crate::printable::printable;

const WIDTH: usize = 100;

#[derive(Clone, Copy, Debug)]
pub(super) enum Detail {
    /// A few screens.
    Brief,
    Everything,
}

impl Detail {
    fn most(self, if_brief: usize) -> usize {
        match self {
            Self::Brief => if_brief,
            Self::Everything => usize::MAX,
        }
    }
}

/// Expected failures are counted, and not shown.
pub(super) fn summary(judge: &Judge, rows: &[Judged<'_>], detail: Detail) -> String {
    let surprises: Vec<_> = rows.iter().filter(|it| it.is_surprise()).collect();
    let mut by_fault = BTreeMap::<_, Vec<_>>::new();
    for &judged in &surprises {
        if !matches!(judged.fault(), Some(Fault::Missing(_))) {
            by_fault.entry((judged.is_passed(), judged.fault())).or_default().push(judged);
        }
    }
    let mut sections = vec![format!("{}\n", judge.title()), judge.vm.flaws()];
    for ((_, fault), rows) in by_fault {
        let most = detail.most(if fault == Some(&Fault::Value) { 12 } else { 4 });
        sections.push(samples(fault.map_or("unexpected pass", Fault::title), &rows, most));
    }
    sections.extend([
        missing(&surprises),
        skipped(rows),
        scores(rows, detail.most(24)),
        totals(rows),
    ]);
    sections.retain(|section| !section.is_empty());
    sections.join("\n")
}

/// Takes the shortest row of each method before a second of any, and starts with the worst method.
fn samples(title: &str, rows: &[&Judged<'_>], most: usize) -> String {
    let mut methods: Vec<_> =
        rows.chunk_by(|a, b| a.table.name == b.table.name).map(<[_]>::to_vec).collect();
    methods.sort_by_key(|rows| Reverse(rows.len()));
    let mut chosen = Vec::new();
    for (method, rows) in methods.iter_mut().enumerate() {
        rows.sort_by_key(|it| it.row.expression.len());
        chosen.extend(rows.iter().enumerate().map(|(turn, &judged)| (turn, method, judged)));
    }
    // `turn` is a row's rank within its method. Choose by turns, then show by methods.
    chosen.sort_by_key(|&(turn, method, _)| (turn, method));
    chosen.truncate(most);
    chosen.sort_by_key(|&(turn, method, _)| (method, turn));

    let mut text = format!("== {title}: {}\n", count_rows(rows.len()));
    for &(turn, method, judged) in &chosen {
        if turn == 0 {
            text += &format!("{}, {}\n", judged.table.subject(), count_rows(methods[method].len()));
        }
        text += &judged.evidence("  ");
    }
    if chosen.len() < rows.len() {
        text += &format!(
            "{} more: --all shows them, and --only picks a class or method.\n",
            rows.len() - chosen.len()
        );
    }
    text
}

/// Names each missing method or constant once, however many rows need it.
fn missing(rows: &[&Judged<'_>]) -> String {
    let (mut count, mut by_class, mut others) =
        (0, BTreeMap::<_, BTreeSet<_>>::new(), BTreeSet::new());
    for judged in rows {
        let Some(Fault::Missing(name)) = judged.fault() else { continue };
        count += 1;
        match judged.table.class_and_method() {
            Some((class, method)) if method == name => {
                by_class.entry(class).or_default().insert(judged.table.subject())
            }
            _ => others.insert(name.as_str()),
        };
    }
    if count == 0 {
        return String::new();
    }
    let is_listed = |name: &str| {
        by_class
            .values()
            .flatten()
            .any(|method| method.split_once(['#', '.']).unzip().1 == Some(name))
    };
    others.retain(|name| !is_listed(name));
    let mut text = format!("== missing: {}\n", count_rows(count));
    text.extend(by_class.values().map(|methods| paragraph(methods.iter().copied())));
    if !others.is_empty() {
        text += &paragraph(["Also used by rows:"].into_iter().chain(others));
    }
    text
}

fn paragraph<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let mut lines = vec![String::new()];
    for word in words.map(printable) {
        match lines.last_mut() {
            Some(line) if line.is_empty() => *line = word,
            Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(format!("  {word}")),
        }
    }
    lines.join("\n") + "\n"
}

fn skipped(rows: &[Judged<'_>]) -> String {
    let mut reasons = BTreeMap::<_, usize>::new();
    for judged in rows {
        if let Verdict::Skipped(reason) = &judged.verdict {
            *reasons.entry(reason).or_default() += 1;
        }
    }
    let lines = reasons.iter().map(|(reason, count)| format!("{count:>5}  the row {reason}\n"));
    match reasons.values().sum() {
        0 => String::new(),
        count => format!("== skipped: {}\n{}", count_rows(count), lines.collect::<String>()),
    }
}

fn totals(rows: &[Judged<'_>]) -> String {
    let count =
        |is_counted: fn(&Judged<'_>) -> bool| rows.iter().filter(|it| is_counted(it)).count();
    let (passed, skipped) = (count(|it| it.is_passed()), count(|it| it.is_skipped()));
    let failed = rows.len() - passed - skipped;
    let mut text = format!("{passed} passed, {failed} failed, {skipped} skipped");
    if rows.iter().any(|it| it.is_expected_to_fail) {
        let new = count(|it| it.is_surprise() && !it.is_passed());
        let mended = count(|it| it.is_surprise() && it.is_passed());
        text += &format!("; new failures: {new}, unexpected passes: {mended}");
    }
    text + "\n"
}

fn count_rows(count: usize) -> String {
    format!("{count} row{}", if count == 1 { "" } else { "s" })
}
