//! The file of expected failures.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::scene::{CONFIRM, Scene, at_97};

const CHECK: &str = "--only ord --expected known";
const UPDATE: &str = "--only ord --expected known --update-expected";

#[test]
#[ignore = "needs Ruby"]
fn only_a_new_failure_or_an_unexpected_pass_fails_against_a_list() {
    let scene = Scene::new(&at_97("return 0"));
    let others = "# Why.\nskip:range\nfails:integer/succ:-1.succ\n";
    scene.write("known", format!("\u{feff}{others}fails:integer/ord:gone\n").replace('\n', "\r\n"));
    scene.confirm(CHECK).has(1, &["97.ord"]);
    scene.confirm(UPDATE).has(0, &[]);
    assert_eq!(scene.read("known"), format!("{others}fails:integer/ord:97.ord\n"));
    scene.confirm(CHECK).has(0, &["new failures: 0"]).lacks("97.ord");

    scene.write("vm.rb", "");
    scene.confirm(CHECK).has(1, &["== unexpected pass", "97.ord"]);
    scene.confirm(UPDATE).has(0, &[]);
    assert_eq!(scene.read("known"), others);
}

#[test]
#[ignore = "needs Ruby"]
fn a_comment_may_end_a_line_and_outlasts_a_rewrite() {
    let scene = Scene::new(&at_97("return 0"));
    for line in ["skip:integer/ord # hangs: see #1", "fails:integer/ord:97.ord\t# is 0"] {
        scene.write("known", line);
        let flags = "--only ord,pred --expected known";
        scene.confirm(flags).has(0, &[]).lacks("warning");
        scene.confirm(&format!("{flags} --update-expected")).has(0, &[]);
        assert_eq!(scene.read("known"), format!("{line}\n"));
    }
    scene.write("vm.rb", "");
    scene.confirm(UPDATE).has(0, &[]);
    assert_eq!(scene.read("known").trim(), "");
}

#[test]
#[ignore = "needs Ruby"]
fn a_line_that_names_no_row_gets_a_warning() {
    let scene = Scene::new("");
    scene.write("known", "# Why.\nskip:float/cell # hangs\nfails:integer:97.ord\n");
    scene.confirm(CHECK).has(0, &["warning: known:2: `skip:float/cell", "warning: known:3: "]);
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[test]
#[ignore = "needs Ruby"]
fn utf16_with_a_byte_order_mark_reads_as_utf8_does() {
    let scene = Scene::new(&at_97("return 0"));
    let text = "# Déjà vu.\nfails:integer/ord:97.ord\n";
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        scene.write("known", utf16(&format!("\u{feff}{text}").replace('\n', "\r\n"), order));
        scene.confirm(CHECK).has(0, &["new failures: 0"]);
        scene.confirm(UPDATE).has(0, &[]);
        assert_eq!(scene.read("known"), text);
    }
}

#[test]
fn a_file_that_is_not_text_is_refused_with_its_line_and_left_alone() {
    let scene = Scene::new("");
    let cut_short = [utf16("\u{feff}# a\n# b\n", u16::to_le_bytes), vec![b'#']].concat();
    for (bytes, complaint) in [
        (b"# \xef\xbf\xbd\n# D\xe9j\xe0 vu.\n".to_vec(), "known:2: the line is not valid UTF-8"),
        (cut_short, "known:3: the line is not valid UTF-16LE"),
        (utf16("# a\n", u16::to_le_bytes), "known:1: the line has a NUL byte"),
    ] {
        scene.write("known", &bytes);
        for flags in [UPDATE, "--hosted-except known"] {
            scene.run(CONFIRM, flags, "true").has(2, &[complaint, "save the file as UTF-8"]);
        }
        assert_eq!(fs::read(scene.path("known")).unwrap(), bytes);
    }
}

#[test]
#[ignore = "needs Ruby"]
fn a_rewrite_keeps_a_link_the_mode_and_the_neighbours() {
    let scene = Scene::new(&at_97("return 0"));
    scene.write("known.draft", "mine");
    symlink("real", scene.path("known")).unwrap();
    // The first time, the link's target is yet to be made.
    scene.confirm(UPDATE).has(0, &[]);
    assert!(scene.read("real").ends_with("fails:integer/ord:97.ord\n"));

    scene.write("real", "");
    fs::set_permissions(scene.path("real"), Permissions::from_mode(0o660)).unwrap();
    scene.confirm(UPDATE).has(0, &[]);
    assert!(scene.path("known").is_symlink());
    assert_eq!(scene.read("real"), "fails:integer/ord:97.ord\n");
    assert_eq!(scene.path("real").metadata().unwrap().permissions().mode() & 0o777, 0o660);
    assert_eq!(scene.read("known.draft"), "mine");
    assert_eq!(fs::read_dir(scene.path("")).unwrap().count(), 4);
}
