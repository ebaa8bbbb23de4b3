//! `confirm` and `compare` on VMs that lack things and go wrong.
//!
//! Most of those VMs are CRuby with a few lines in front. Those tests are ignored, and `.ci/run` runs them
//! with `--ignored`.

use std::collections::BTreeSet;

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::scene::{COMPARE, CONFIRM, Ran, Scene, YOUNG, at_97};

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
        ("--jobs 0", "--jobs"),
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
    scene.confirm("--only ceildiv,ord").has(0, &["held to Ruby 3.1", "is for Ruby 3.4"]);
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
fn compare_excuses_nothing_of_another_vm() {
    let another = "Object.send(:remove_const, :RubyVM); def Math.sin(angle) = cos(angle)";
    let flags = "--count 300 --only Math.sin";
    Scene::new(another)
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

#[test]
#[ignore = "needs Ruby"]
fn the_junit_report_has_only_attributes_that_jenkins_allows() {
    let scene = Scene::new(&at_97("return 0"));
    scene.confirm("--as 3.1 --only ord,ceildiv --junit report.xml").has(1, &[]);
    let report = scene.read("report.xml");
    let (mut reader, mut elements) = (Reader::from_str(&report), BTreeSet::new());
    loop {
        let element = match reader.read_event().unwrap() {
            Event::Start(it) | Event::Empty(it) => it,
            Event::Eof => break,
            _ => continue,
        };
        let keys = element.attributes().map(|it| it.unwrap().key.0);
        let words: Vec<_> = [element.name().0].into_iter().chain(keys).collect();
        elements.insert(String::from_utf8(words.join(&b' ')).unwrap());
    }
    // A report with these is valid by junit-10.xsd of Jenkins' xunit plugin.
    let allowed = [
        "failure type message",
        "skipped message",
        "testcase classname name",
        "testsuite name tests failures errors skipped",
        "testsuites name tests failures errors",
    ];
    assert_eq!(Vec::from_iter(elements), allowed);
}

#[test]
#[ignore = "needs Ruby"]
fn a_run_that_skips_every_row_fails() {
    let scene = Scene::new("");
    scene.write("known", "skip:integer");
    for flags in ["--as 3.1 --only ceildiv", "--only ord --expected known --update-expected"] {
        scene.confirm(flags).has(1, &["every row was skipped"]);
    }
}

#[test]
#[ignore = "needs Ruby"]
fn the_gem_is_held_to_the_rows_of_its_own_version() {
    let scene = Scene::new("require 'bigdecimal'; BigDecimal::VERSION = '3.3.1'");
    let confirm = |flags: &str, vm| {
        let tables = "bigdecimal/constants,bigdecimal/divmod,bigdecimal/sqrt";
        scene.run(CONFIRM, &format!("--only {tables} {flags}"), vm)
    };
    for (flags, vm) in [("", "ruby"), ("--as 4.0", "ruby"), ("--as 4.0", "ruby -r./vm.rb")] {
        confirm(flags, vm).has(0, &[]).lacks("is for BigDecimal");
    }
    confirm("", "ruby -r./vm.rb").has(0, &["is for BigDecimal 4.0 or later"]).lacks("3.3 or later");
}

#[test]
#[ignore = "needs Ruby"]
fn the_locale_is_left_alone_and_changes_no_answer() {
    let scene = Scene::new("");
    scene.write("vm.sh", r#"test "$LC_ALL" = C && exec ruby "$@""#);
    for vm in ["sh vm.sh", "sh vm.sh {}", "sh vm.sh -E ISO-8859-1"] {
        let mut command = scene.command(CONFIRM, "--only sprintf,Integer#chr,Kernel.Integer", vm);
        Ran::of(command.env("LC_ALL", "C")).has(0, &[" 0 failed"]);
    }
}

#[test]
#[ignore = "needs Ruby"]
fn jobs_run_at_once() {
    // Each of the two rows waits until the other has begun.
    let scene = Scene::new(
        "def meet(own, other) = (File.write(own, ''); sleep 0.01 until File.exist?(other))
        class Integer
          def ord = (meet('ord', 'pred'); self)
          def pred = (meet('pred', 'ord'); self - 1)
        end",
    );
    scene.confirm("--only Integer#ord,Integer#pred --jobs 4").has(0, &[" 0 failed"]);
}

#[test]
#[ignore = "needs Ruby"]
fn jobs_change_no_report() {
    for age in ["", YOUNG] {
        let scene = Scene::new(&format!("{}\n{age}", at_97("exit!(9)")));
        let [alone, together] = [1, 5].map(|jobs| {
            let flags = format!("--as 3.1 --all --only abs,ord,pred --jobs {jobs}");
            scene.confirm(&flags).has(1, &["== crashed: 2 rows"]).1
        });
        assert_eq!(alone, together);
    }
}
