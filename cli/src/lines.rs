//! Lines of input, however they were saved.

use std::io::{self, BufRead, BufReader, Read};
use std::mem;

use encoding_rs_io::DecodeReaderBytesBuilder;
use ruby_numeric::{Error, ExceptionClass};

/// Reads UTF-8, or UTF-16 that has a byte-order mark, with lines ending in LF, CRLF or CR.
pub(crate) struct Lines {
    input: BufReader<Box<dyn Read>>,
    state: State,
}

#[derive(PartialEq)]
enum State {
    Unread,
    AfterCarriageReturn,
    AtLineStart,
}

impl Lines {
    pub(crate) fn new(input: impl Read + 'static) -> Self {
        Self { input: BufReader::new(Box::new(input)), state: State::Unread }
    }

    /// Whether the next line is not yet whole in the buffer. A leading LF may be the rest of a CRLF.
    pub(crate) fn would_wait(&self) -> bool {
        let buffered = self.input.buffer();
        !buffered.strip_prefix(b"\n").unwrap_or(buffered).contains(&b'\n')
    }

    /// `None` at the end. The inner error is for a line that is not valid text, after which reading goes on.
    pub(crate) fn next_line(&mut self) -> io::Result<Option<Result<String, Error>>> {
        let first = self.input.fill_buf()?.first().copied();
        match (mem::replace(&mut self.state, State::AtLineStart), first) {
            (_, None) => return Ok(None),
            (State::Unread, Some(0xfe | 0xff)) => self.decode_utf16(),
            (State::AfterCarriageReturn, Some(b'\n')) => self.input.consume(1),
            _ => {}
        }
        let mut line = Vec::new();
        for byte in self.input.by_ref().bytes() {
            match byte? {
                b'\n' => return Ok(Some(decode(&line))),
                b'\r' => {
                    self.state = State::AfterCarriageReturn;
                    return Ok(Some(decode(&line)));
                }
                byte => line.push(byte),
            }
        }
        Ok((!line.is_empty()).then(|| decode(&line)))
    }

    fn decode_utf16(&mut self) {
        let raw = mem::replace(&mut self.input, BufReader::new(Box::new(io::empty())));
        self.input = BufReader::new(Box::new(DecodeReaderBytesBuilder::new().build(raw)));
    }
}

fn decode(line: &[u8]) -> Result<String, Error> {
    let problem = match std::str::from_utf8(line) {
        // Ruby would take a NUL for the end of the program, and answer for half the line.
        _ if line.contains(&0) => {
            "the line holds a NUL byte; UTF-16 needs a byte-order mark".into()
        }
        Ok(text) => return Ok(text.trim_start_matches('\u{feff}').into()),
        Err(error) => {
            let offset = error.valid_up_to();
            format!("byte 0x{:02X} at column {} is not valid UTF-8", line[offset], offset + 1)
        }
    };
    Err(Error::new(ExceptionClass::SyntaxError, format!("{problem}; save the file as UTF-8")))
}
