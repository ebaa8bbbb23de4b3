//! Running a test in a process of its own, which has made no tables yet and may crash.

use std::ffi::{c_int, c_uint};
use std::io::{Write as _, read_to_string};
use std::os::unix::net::UnixStream;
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

unsafe extern "C" {
    fn fork() -> c_int;
    safe fn waitpid(child: c_int, status: &mut c_int, options: c_int) -> c_int;
    safe fn alarm(seconds: c_uint) -> c_uint;
    safe fn _exit(status: c_int) -> !;
}

/// A copy of this process, which works out one answer.
pub(crate) struct Forked {
    id: c_int,
    answer: UnixStream,
}

impl Forked {
    pub(crate) fn running(work: impl FnOnce() -> String) -> Self {
        let (answer, mut parent) = UnixStream::pair().unwrap();
        // SAFETY: the child only computes and allocates, which glibc allows, and then exits.
        match unsafe { fork() } {
            0 => {
                alarm(120);
                _exit(c_int::from(parent.write_all(work().as_bytes()).is_err()))
            }
            -1 => panic!("cannot fork"),
            id => Self { id, answer },
        }
    }

    pub(crate) fn answer(self) -> String {
        let mut status = -1;
        assert_eq!((waitpid(self.id, &mut status, 0), status), (self.id, 0));
        read_to_string(self.answer).unwrap()
    }
}
