//! The report in JUnit's XML: a suite for each table, and a case for each example.

use std::{io, ptr};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::judge::{Judged, TestStatus};

type Xml = Writer<Vec<u8>>;
/// The rows of one example, and its result.
type Case<'a> = (&'a [Judged<'a>], TestStatus);

pub(super) fn junit(title: &str, rows: &[Judged<'_>]) -> io::Result<Vec<u8>> {
    let examples = rows.chunk_by(|a, b| ptr::eq(a.example, b.example));
    let cases: Vec<Case<'_>> = examples.map(|rows| (rows, TestStatus::of(rows))).collect();
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    write_group(&mut xml, ["testsuites", title], &cases, |xml| {
        cases.chunk_by(|a, b| ptr::eq(a.0[0].table, b.0[0].table)).try_for_each(|cases| {
            write_group(xml, ["testsuite", cases[0].0[0].table.subject()], cases, |xml| {
                cases.iter().try_for_each(|case| write_case(xml, case))
            })
        })
    })?;
    Ok([xml.into_inner(), b"\n".into()].concat())
}

fn write_group(
    xml: &mut Xml,
    [element, name]: [&str; 2],
    cases: &[Case<'_>],
    content: impl FnOnce(&mut Xml) -> io::Result<()>,
) -> io::Result<()> {
    let count = |is_counted: fn(&TestStatus) -> bool| {
        cases.iter().filter(|(_, status)| is_counted(status)).count().to_string()
    };
    let attributes = [
        ("name", name),
        ("tests", &count(|_| true)),
        ("failures", &count(|status| matches!(status, TestStatus::Failed(_)))),
        ("errors", "0"),
        ("skipped", &count(|status| matches!(status, TestStatus::Ignored(_)))),
    ];
    // The schema of Jenkins' xunit plugin has no such total.
    let is_allowed = |&(key, _): &(&str, &str)| (element, key) != ("testsuites", "skipped");
    let attributes = attributes.into_iter().filter(is_allowed);
    xml.create_element(element).with_attributes(attributes).write_inner_content(content).map(drop)
}

fn write_case(xml: &mut Xml, (rows, status): &Case<'_>) -> io::Result<()> {
    let names = [("classname", rows[0].table.subject()), ("name", &rows[0].example.title())];
    let case = xml.create_element("testcase").with_attributes(names);
    match status {
        TestStatus::Passed => case.write_empty(),
        TestStatus::Ignored(reason) => case.write_inner_content(|xml| {
            let skipped = xml.create_element("skipped").with_attribute(("message", &**reason));
            skipped.write_empty().map(drop)
        }),
        TestStatus::Failed(evidence) => case.write_inner_content(|xml| {
            let worst = rows.iter().filter(|it| it.is_surprise()).filter_map(Judged::fault).min();
            let kind = worst.map_or("unexpected pass", |fault| fault.title());
            let failure = xml.create_element("failure");
            let failure = failure.with_attributes([("type", kind), ("message", kind)]);
            failure.write_text_content(BytesText::new(evidence)).map(drop)
        }),
    }
    .map(drop)
}
