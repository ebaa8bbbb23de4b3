//! What a script may use beyond `puts`, `inspect`, `begin` and `rescue`, if the VM has it.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ability {
    /// Output that is not held back shows at once where a script crashed or hung.
    Sync,
    /// `print` shows whether a text ends in a newline, which `puts` hides.
    Print,
    /// Some Rubies add hints to a message, and keep the plain one as `original_message`.
    RespondTo,
    /// With `eval`, a row that does not parse spoils no other, so one script can hold them all.
    Eval,
    /// With this, a row can check that a receiver has the method that it is about to call.
    ReceiverCheck,
    Warnings,
    ScriptedObjects,
    Encodings,
    BigDecimal,
    /// The tolerance for shorter Floats would pass a `next_float` that does nothing.
    FullFloats,
}

impl Ability {
    /// In the order of their setup, in which warnings are turned on after the encoding has changed.
    pub(super) const ALL: [Self; 10] = [
        Self::Sync,
        Self::Print,
        Self::RespondTo,
        Self::Eval,
        Self::ReceiverCheck,
        Self::Encodings,
        Self::Warnings,
        Self::ScriptedObjects,
        Self::BigDecimal,
        Self::FullFloats,
    ];

    /// What an expression needs, as far as its text shows.
    pub(crate) fn needed_by(expression: &str) -> Vec<Self> {
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        let has = |words: &[&str]| expression.split(|c| !is_in_word(c)).any(|w| words.contains(&w));
        let needs = [
            (Self::ScriptedObjects, has(&["stub", "numeric"])),
            (Self::Encodings, has(&["Encoding", "encoding", "force_encoding", "UTF", "EUC"])),
            (Self::BigDecimal, has(&["BigDecimal", "BigMath"])),
            (Self::FullFloats, has(&["next_float", "prev_float"])),
        ];
        needs.into_iter().filter(|(_, is_needed)| *is_needed).map(|(ability, _)| ability).collect()
    }

    /// Code to follow a receiver, which raises a `RuntimeError` if that lacks the method.
    pub(crate) fn receiver_check(method: &str) -> String {
        format!(".specs_having(:{method})")
    }

    /// For a report, after the word "needs".
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Sync => "$stdout.sync",
            Self::Print => "print",
            Self::RespondTo => "respond_to?",
            Self::Eval => "eval",
            Self::ReceiverCheck => "methods that are added to Object",
            Self::Warnings => "warnings through Warning.warn",
            Self::ScriptedObjects => "scripted objects (method_missing and define_method)",
            Self::Encodings => "encodings",
            Self::BigDecimal => "BigDecimal",
            Self::FullFloats => "Floats of 53 bits",
        }
    }

    /// The line that a script needs at its top to use it.
    pub(super) fn setup(self) -> String {
        match self {
            Self::Sync => "$stdout.sync = true".into(),
            Self::ReceiverCheck => {
                "class Object; def specs_having(name); respond_to?(name) ? self : raise('lacked'); \
                 end; end"
                    .into()
            }
            Self::Warnings => on_one_line(include_str!("warnings.rb")),
            Self::ScriptedObjects => on_one_line(include_str!("stubs.rb")),
            // A VM may have the class built in, and no such file.
            Self::BigDecimal => "begin; require 'bigdecimal/util'; rescue Exception; end".into(),
            // `inspect` escapes what this encoding lacks. It comes from the locale, and no name of a
            // locale means UTF-8 on every system.
            Self::Encodings => {
                "begin; Encoding.default_external = 'UTF-8'; rescue Exception; end".into()
            }
            Self::Print | Self::RespondTo | Self::Eval | Self::FullFloats => "nil".into(),
        }
    }

    /// Code that gives `true` after the setup if the VM has it. It uses no numbers, which are under test.
    pub(super) fn proof(self) -> &'static str {
        match self {
            Self::Sync => "true",
            Self::Print => "print ''; true",
            Self::RespondTo => "nil.respond_to?(:inspect)",
            Self::Eval => {
                "def specs_eval(code); eval(code); end; \
                 begin; specs_eval(')'); rescue SyntaxError; specs_eval('it = true; it'); end"
            }
            Self::ReceiverCheck => {
                "nil.specs_having(:inspect); begin; nil.specs_having(:absent); rescue Exception; true; end"
            }
            Self::Warnings => "warn 'a test'; $specs_warned",
            Self::ScriptedObjects => {
                "it = stub(next: in_turn(:first, [:self]), '==': true); \
                 it.next == :first && it.next.first.equal?(it) && it == nil && \
                 it.respond_to?(:next) && !it.respond_to?(:coerce) && \
                 numeric(zero?: :yes).zero? == :yes && numeric.is_a?(Numeric) && stub != nil"
            }
            Self::Encodings => "''.force_encoding(Encoding::UTF_16LE).encoding.name == 'UTF-16LE'",
            Self::BigDecimal => "BigDecimal.is_a?(Class)",
            // `Vm::connect` withdraws it once it can read the count of bits.
            Self::FullFloats => "true",
        }
    }

    /// Code that runs after each row, so that a mode which one row sets does not reach the next.
    pub(super) fn reset(self) -> Option<&'static str> {
        (self == Self::BigDecimal).then_some(
            "BigDecimal.mode(BigDecimal::EXCEPTION_ALL, false); BigDecimal.limit(0); \
             BigDecimal.mode(BigDecimal::ROUND_MODE, BigDecimal::ROUND_HALF_UP)",
        )
    }
}

/// Joins a file's lines with semicolons and drops its comments, so no statement in it may span lines.
pub(super) fn on_one_line(code: &str) -> String {
    let statements =
        code.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with('#'));
    statements.collect::<Vec<_>>().join("; ")
}
