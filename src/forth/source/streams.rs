//! Standard input, output and error, as the host provides them.

use std::any::Any;
use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::rc::Rc;

use crate::base::{Watch, text};
use crate::forth::machine::{Fault, Outcome, code};

/// Standard input. With these defaults a read simply blocks, and keys arrive with their Enter.
pub trait Keyboard: Read {
    /// Whether a read would return at once.
    fn is_ready(&self) -> bool {
        true
    }

    /// Passes each key on at once and unseen, until the result is dropped.
    fn single_keys(&self) -> Option<Box<dyn Any>> {
        None
    }
}

impl Keyboard for io::Stdin {}
impl Keyboard for &[u8] {}

pub struct Streams {
    input: BufReader<Box<dyn Keyboard>>,
    output: Box<dyn Write>,
    errors: Box<dyn Write>,
    /// The columns that a listing should fit.
    pub width: fn() -> usize,
    after_cr: bool,
    mid_line: bool,
}

impl Streams {
    /// `width` gives the columns that listings should fit.
    pub fn new(
        input: impl Keyboard + 'static,
        output: impl Write + 'static,
        errors: impl Write + 'static,
        width: fn() -> usize,
    ) -> Self {
        Self {
            input: BufReader::new(Box::new(input)),
            output: Box::new(output),
            errors: Box::new(errors),
            width,
            after_cr: false,
            mid_line: false,
        }
    }

    /// No input, and output that can be read back.
    pub fn captured(output: &Capture, errors: &Capture) -> Self {
        Self::new(&b""[..], output.clone(), errors.clone(), || 80)
    }
}

/// Output kept in memory. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Capture(Rc<RefCell<Vec<u8>>>);

impl Capture {
    const LIMIT: usize = 64 << 20;

    pub fn take(&self) -> Vec<u8> {
        self.0.take()
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut kept = self.0.borrow_mut();
        if kept.len() + bytes.len() > Self::LIMIT {
            return Err(io::Error::other(format!("it passes the limit of {}", text::size(Self::LIMIT))));
        }
        kept.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn output_failed(error: io::Error) -> Fault {
    match error.kind() {
        // Whoever closed the pipe has seen enough.
        io::ErrorKind::BrokenPipe => Fault::Bye(0),
        _ => Fault::new(code::FILE_IO, format!("cannot write the output: {}", text::cause(&error)))
            .uncatchable(),
    }
}

impl Streams {
    pub fn write(&mut self, bytes: &[u8]) -> Outcome {
        self.mid_line = bytes.last().map_or(self.mid_line, |&last| last != b'\n');
        self.output.write_all(bytes).map_err(output_failed)
    }

    /// Prints what `write` writes, from the start of a line, until `watch` says to stop.
    pub fn write_with(
        &mut self,
        watch: &Watch,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Outcome {
        struct Printer<'a>(&'a mut Streams, &'a Watch, Outcome);

        impl Write for Printer<'_> {
            fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
                self.2 = self.1.check().map_err(Fault::from).and_then(|()| self.0.write(bytes));
                if self.2.is_ok() { Ok(bytes.len()) } else { Err(io::ErrorKind::Other.into()) }
            }

            fn flush(&mut self) -> io::Result<()> {
                Ok(())
            }
        }

        self.fresh_line()?;
        let mut printer = Printer(self, watch, Ok(()));
        let written = write(&mut printer);
        printer.2.and(written.map_err(output_failed))
    }

    /// Ends the line of output, if one is begun.
    pub fn fresh_line(&mut self) -> Outcome {
        if self.mid_line { self.write(b"\n") } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Outcome {
        self.output.flush().map_err(output_failed)
    }

    pub fn write_error(&mut self, bytes: &[u8]) -> Outcome {
        self.flush()?;
        self.errors.write_all(bytes).map_err(output_failed)
    }

    /// Standard input, once any question has been shown.
    pub fn keyboard(&mut self) -> &mut dyn BufRead {
        if self.input.buffer().is_empty() {
            // A failure here comes up again at the next write or the final flush.
            self.output.flush().ok();
        }
        &mut self.input
    }

    /// One byte, without waiting for Enter. `None` at the end of the input.
    pub fn key(&mut self) -> io::Result<Option<u8>> {
        let input = &self.input;
        let _mode = input.buffer().is_empty().then(|| input.get_ref().single_keys());
        let keyboard = self.keyboard();
        Ok(keyboard.fill_buf()?.first().copied().inspect(|_| keyboard.consume(1)))
    }

    /// Whether `key` would return at once, as it does at the end of the input too.
    pub fn key_is_ready(&mut self) -> bool {
        self.keyboard();
        let input = &self.input;
        !input.buffer().is_empty() || {
            let _mode = input.get_ref().single_keys();
            input.get_ref().is_ready()
        }
    }

    pub fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.keyboard();
        text::read_line(&mut self.input, &mut self.after_cr)
    }
}
