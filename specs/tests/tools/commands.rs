//! `confirm` and `compare` on VMs that lack things and go wrong.
//!
//! Most of those VMs are CRuby with a few lines in front. Those tests are ignored, and `.ci/run` runs them
//! with `--ignored`.

use std::fs;
use std::process::Command;

use quick_xml::Reader;
use quick_xml::events::Event;

const CONFIRM: &str = env!("CARGO_BIN_EXE_confirm");
const COMPARE: &str = env!("CARGO_BIN_EXE_compare");

/// A folder in which the commands run, with a file `vm.rb` that `ruby -r./vm.rb` loads.
struct Scene(tempfile::TempDir);

/// The status, and both outputs as one.
struct Ran(i32, String);

impl Scene {
    fn new(changes_to_ruby: &str) -> Self {
        let scene = Self(tempfile::tempdir().unwrap());
        scene.write("vm.rb", changes_to_ruby);
        scene
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.0.path().join(file), text).unwrap();
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap()
    }

    fn run(&self, program: &str, flags: &str, vm: &str) -> Ran {
        let mut command = Command::new(program);
        let output =
            command.current_dir(&self.0).args(flags.split_whitespace()).arg(vm).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        Ran(output.status.code().unwrap(), text)
    }

    fn confirm(&self, flags: &str) -> Ran {
        self.run(CONFIRM, flags, "ruby --disable-gems -r./vm.rb")
    }
}

impl Ran {
    #[track_caller]
    fn has(self, status: i32, texts: &[&str]) -> Self {
        assert_eq!(self.0, status, "{}", self.1);
        texts.iter().for_each(|text| assert!(self.1.contains(text), "no {text:?} in\n{}", self.1));
        self
    }

    #[track_caller]
    fn lacks(self, text: &str) -> Self {
        assert!(!self.1.contains(text), "{text:?} in\n{}", self.1);
        self
    }
}

const YOUNG: &str = r#"
    $VERBOSE = nil
    %i[eval print respond_to? require proc].each { Kernel.undef_method(_1) }
    Module.undef_method(:define_method)
    %i[Regexp Encoding Warning RUBY_VERSION RubyVM].each { Object.send(:remove_const, _1) }
    %i[b gsub sub split + force_encoding].each { String.undef_method(_1) }
    IO.undef_method(:sync=, :flush)
"#;

/// Makes `97.ord` do something else first.
fn at_97(code: &str) -> String {
    format!("class Integer; def ord = (self == 97 && ({code}); self); end")
}

#[test]
fn a_command_that_is_no_vm_gives_2_and_its_own_words() {
    let scene = Scene::new("");
    for program in [CONFIRM, COMPARE] {
        scene
            .run(program, "", "echo no licence >&2; exit 3")
            .has(2, &["exit status: 3", "no licence"]);
        scene.run(program, "", "cat").has(2, &["did not print the marker"]);
    }
    scene.run(CONFIRM, "--start-timeout 0.1", "sleep 60;:").has(2, &["--start-timeout"]);
}

#[test]
fn bad_input_gives_2_before_any_vm_starts() {
    let scene = Scene::new("");
    scene.write("bad.txt", "# fine\nfails float/round\n");
    for (flags, complaint) in [
        ("--only Flaot", "no table is of `Flaot`"),
        ("--as four", "looks like 4.0"),
        ("--timeout 0", "positive"),
        ("--expected absent.txt", "absent.txt: "),
        ("--expected bad.txt --update-expected", "bad.txt:2: "),
        ("--hosted-except bad.txt", "no table has the listed row"),
    ] {
        scene.run(CONFIRM, flags, "true").has(2, &[complaint]).lacks("starting");
    }
}

#[test]
#[ignore = "needs Ruby"]
fn a_young_vm_runs_every_row_that_needs_no_more() {
    let reasons = ["needs scripted objects", "needs warnings", "needs encodings"];
    let flags = "--as 3.1 --only Integer#chr,sprintf,Float#round,coerce/bin";
    Scene::new(YOUNG).confirm(flags).has(0, &reasons).has(0, &[" 0 failed"]).lacks("\n0 passed");
}

#[test]
#[ignore = "needs Ruby"]
fn a_script_may_have_to_be_a_file() {
    let scene = Scene::new("");
    scene.write("vm.sh", r#"test -f "$1" && ruby "$1""#);
    for vm in ["sh vm.sh", "sh vm.sh {} --ignored", r#"sh vm.sh "{}""#, "sh vm.sh '{}'", "ruby <{}"]
    {
        scene.run(CONFIRM, "--only Integer#ord", vm).has(0, &[" 0 failed"]);
    }
}

#[test]
#[ignore = "needs Ruby"]
fn braces_in_a_command_may_be_rubys_own() {
    let vm = r#"ruby -e "seen = {}; eval STDIN.read""#;
    Scene::new("").run(CONFIRM, "--only Integer#ord", vm).has(0, &[" 0 failed"]);
}

#[test]
#[ignore = "needs Ruby"]
fn a_vm_that_stops_starting_gives_2_and_adds_no_expected_failures() {
    let scene = Scene::new("");
    scene.write("known", "");
    scene.write(
        "vm.sh",
        "test -f gone && echo no vm && exit 127
        tee script | ruby; grep -q RUBY_ENGINE script && touch gone",
    );
    scene
        .run(CONFIRM, "--only Integer#ord --expected known --update-expected", "sh vm.sh")
        .has(2, &["no longer runs", "no vm"]);
    assert_eq!(scene.read("known"), "");
}

#[test]
#[ignore = "needs Ruby"]
fn a_banner_does_not_hide_why_a_vm_crashed() {
    let crash = at_97("STDERR.puts 'heap is gone'; exit!(9)");
    Scene::new(&format!("5.times {{ STDERR.puts 'welcome' }}; {crash}"))
        .confirm("--only Integer#ord")
        .has(1, &["heap is gone"])
        .lacks("welcome");
}

#[test]
#[ignore = "needs Ruby"]
fn a_vm_that_hangs_does_not_outlive_the_command() {
    let scene = Scene::new(&at_97(
        "f = File.open('lock', 'w'); f.flock(File::LOCK_EX); f.syswrite('held'); sleep 30",
    ));
    let driver = "command = spawn(ARGV[0], '--only', 'Integer#ord', 'ruby -r./vm.rb')
        Timeout.timeout(20) { sleep 0.05 until File.size?('lock') }
        Process.kill(:KILL, command)
        Timeout.timeout(10) { File.open('lock').flock(File::LOCK_EX) }";
    scene.write("driver.rb", driver);
    scene.run("ruby", "-rtimeout driver.rb", CONFIRM).has(0, &[]);
}

#[test]
#[ignore = "needs Ruby"]
fn comparing_nothing_is_no_agreement() {
    Scene::new("class Integer; def ord = exit!(9); end")
        .run(COMPARE, "--count 3 --only Integer#ord", "ruby --disable-gems -r./vm.rb")
        .has(1, &["0 passed"]);
}

#[test]
#[ignore = "needs Ruby"]
fn a_slow_start_is_no_hang() {
    Scene::new("sleep 1.5").confirm("--timeout 1 --only Integer#ord").has(0, &[" 0 failed"]);
}

#[test]
#[ignore = "needs Ruby"]
fn a_crash_or_a_hang_costs_its_row_alone_whether_or_not_output_is_held_back() {
    for (code, words) in [
        (
            "STDERR.puts 'heap is gone'; Process.kill(:KILL, $$); sleep",
            ["crashed: ", "heap is gone"],
        ),
        ("exit!(0)", ["crashed: ", "exit status: 0"]),
        ("sleep", ["hung: ", "no answer in"]),
        ("loop { puts 'x'.center(99999) }", ["hung: ", "it said: x"]),
    ] {
        for age in ["", YOUNG] {
            Scene::new(&format!("{}\n{age}", at_97(code)))
                .confirm("--as 3.1 --timeout 1 --only Integer#abs,Integer#ord,Integer#pred")
                .has(1, &words)
                .has(1, &["97.ord", " 2 failed"]);
        }
    }
}

#[test]
#[ignore = "needs Ruby"]
fn a_row_that_does_not_parse_costs_that_row_alone() {
    for age in ["", YOUNG] {
        Scene::new(age)
            .run(
                CONFIRM,
                "--as 3.1 --only Integer#abs,Integer#ord",
                "sed 's/97.ord/97 97/' | ruby --disable-gems -r./vm.rb",
            )
            .has(1, &["== did not parse: 2 rows", "syntax error", " 2 failed"]);
    }
}

#[test]
#[ignore = "needs Ruby"]
fn a_missing_method_is_named_once() {
    let ran = Scene::new("Integer.undef_method(:digits)")
        .confirm("--only Integer")
        .has(1, &["== missing"]);
    assert_eq!(ran.lacks("== wrong").1.matches("digits").count(), 1);
}

#[test]
#[ignore = "needs Ruby"]
fn a_version_can_be_imposed() {
    let scene = Scene::new("RUBY_VERSION = '3.1.0'; Integer.undef_method(:ceildiv) rescue nil");
    scene.confirm("--only ceildiv").has(0, &["held to Ruby 3.1", "is for Ruby 3.4"]);
    scene.confirm("--only ceildiv --as 4.0").has(1, &["held to Ruby 4.0", "Integer#ceildiv"]);
}

#[test]
#[ignore = "needs Ruby"]
fn what_a_vm_says_stays_text_in_the_junit_report() {
    let scene = Scene::new(&at_97(r#"raise "</failure><evil a='&'>]]>\0\e[2J\xFF\uFFFF""#));
    scene.confirm("--only Integer#ord,Integer#pred --junit report.xml").has(1, &[]).lacks("\x1b");
    let report = scene.read("report.xml");
    assert!(report.contains("97.ord") && report.contains("&lt;evil"), "{report}");
    assert!(!report.contains(['\0', '\x1b', '\u{ffff}']));

    let (mut reader, mut elements) = (Reader::from_str(&report), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(it) | Event::Empty(it) => elements.push(it.name().as_ref().to_vec()),
            Event::Eof => break,
            _ => {}
        }
    }
    let count = |name: &str| elements.iter().filter(|it| *it == name.as_bytes()).count();
    let tables = ruby_numeric_suite::table::Table::load_all().unwrap();
    let picked = tables.iter().filter(|it| ["integer/ord", "integer/pred"].contains(&&*it.name));
    assert_eq!(count("testcase"), picked.map(|it| it.examples.len()).sum::<usize>());
    assert_eq!((count("testsuite"), count("evil")), (2, 0));
}

#[test]
#[ignore = "needs Ruby"]
fn only_a_new_failure_or_an_unexpected_pass_fails_against_a_list() {
    let scene = Scene::new(&at_97("return 0"));
    let (check, update) =
        ("--only ord --expected known", "--only ord --expected known --update-expected");
    let others = "# Why.\nskip:range\nfails:integer/succ:-1.succ\n";
    scene
        .write("known", &format!("\u{feff}{others}fails:integer/ord:gone\n").replace('\n', "\r\n"));
    scene.confirm(check).has(1, &["97.ord"]);
    scene.confirm(update).has(0, &[]);
    assert_eq!(scene.read("known"), format!("{others}fails:integer/ord:97.ord\n"));
    scene.confirm(check).has(0, &["new failures: 0"]).lacks("97.ord");

    scene.write("vm.rb", "");
    scene.confirm(check).has(1, &["== unexpected pass", "97.ord"]);
    scene.confirm(update).has(0, &[]);
    assert_eq!(scene.read("known"), others);
}

#[test]
#[ignore = "needs Ruby"]
fn compare_excuses_nothing_of_another_vm() {
    let fifteen_digits =
        r#"class Float; def inspect = finite? ? ("%.15g" % self).to_f.to_s : to_s; end"#;
    let flags = "--count 300 --only Math.sin";
    Scene::new(fifteen_digits)
        .run(COMPARE, flags, "ruby -r./vm.rb")
        .has(1, &["The reference is ruby-numeric", "reference (ruby-numeric)", "Math.sin: "])
        .lacks("known");
    Scene::new("")
        .run(COMPARE, "--count 300 --only Integer#ord", "ruby")
        .has(0, &["The reference is CRuby"]);
    Scene::new(YOUNG)
        .run(COMPARE, "--count 300 --only Integer#gcdlcm", "ruby --disable-gems -r./vm.rb")
        .lacks("\n0 passed")
        .lacks("error");
}
