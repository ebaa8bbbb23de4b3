//! Running a test in a process of its own, which has made no tables yet and may crash.

use std::process::Command;
use std::{env, thread};

const MARK: &str = "RUBY_NUMERIC_TEST_CHILD";

/// Runs the calling test again by itself, and in that process runs `test`.
pub(crate) fn in_new_process(test: impl FnOnce()) {
    if env::var_os(MARK).is_some() {
        return test();
    }
    let name = thread::current().name().expect("a test's thread has its name").to_owned();
    let mut child = Command::new(env::current_exe().unwrap());
    let output = child.args(["--exact", &name, "--nocapture"]).env(MARK, "1").output().unwrap();
    let report = [output.stdout, output.stderr].concat();
    let report = String::from_utf8_lossy(&report);
    assert!(output.status.success() && report.contains("1 passed"), "{report}");
}
