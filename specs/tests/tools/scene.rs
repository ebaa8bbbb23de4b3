//! Running `confirm` and `compare` on a CRuby that a few lines have changed.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub(crate) const CONFIRM: &str = env!("CARGO_BIN_EXE_confirm");
pub(crate) const COMPARE: &str = env!("CARGO_BIN_EXE_compare");

/// A folder in which the commands run, with a file `vm.rb` that `ruby -r./vm.rb` loads.
pub(crate) struct Scene(tempfile::TempDir);

/// The status, and both outputs as one.
pub(crate) struct Ran(i32, pub(crate) String);

impl Scene {
    pub(crate) fn new(changes_to_ruby: &str) -> Self {
        let scene = Self(tempfile::tempdir().unwrap());
        scene.write("vm.rb", changes_to_ruby);
        scene
    }

    pub(crate) fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub(crate) fn write(&self, file: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(file), bytes).unwrap();
    }

    pub(crate) fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    pub(crate) fn command(&self, program: &str, flags: &str, vm: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).args(flags.split_whitespace()).arg(vm);
        command
    }

    pub(crate) fn run(&self, program: &str, flags: &str, vm: &str) -> Ran {
        Ran::of(&mut self.command(program, flags, vm))
    }

    pub(crate) fn confirm(&self, flags: &str) -> Ran {
        self.run(CONFIRM, flags, "ruby --disable-gems -r./vm.rb")
    }
}

impl Ran {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        Self(output.status.code().unwrap(), text)
    }

    #[track_caller]
    pub(crate) fn has(self, status: i32, texts: &[&str]) -> Self {
        assert_eq!(self.0, status, "{}", self.1);
        texts.iter().for_each(|text| assert!(self.1.contains(text), "no {text:?} in\n{}", self.1));
        self
    }

    #[track_caller]
    pub(crate) fn lacks(self, text: &str) -> Self {
        assert!(!self.1.contains(text), "{text:?} in\n{}", self.1);
        self
    }
}

pub(crate) const YOUNG: &str = r#"
    $VERBOSE = nil
    %i[eval print respond_to? require proc].each { Kernel.undef_method(_1) }
    Module.undef_method(:define_method)
    %i[Regexp Encoding Warning RUBY_VERSION RubyVM].each { Object.send(:remove_const, _1) }
    %i[b gsub sub split + force_encoding].each { String.undef_method(_1) }
    IO.undef_method(:sync=, :flush)
"#;

/// Makes `97.ord` do something else first.
pub(crate) fn at_97(code: &str) -> String {
    format!("class Integer; def ord = (self == 97 && ({code}); self); end")
}
