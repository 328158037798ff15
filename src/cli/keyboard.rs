//! Standard input for scripts. On Unix a wait for it can be stopped, and `KEY` needs no Enter.

use std::io::{self, BufRead, BufReader, Read};

use crate::base::Watch;
use crate::forth::Keyboard;

pub fn standard_input(watch: &Watch) -> impl Keyboard + use<> {
    BufReader::new(Stdin(watch.clone()))
}

struct Stdin(Watch);

impl Read for Stdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !system::is_ready(50) {
            self.0.check().map_err(io::Error::other)?;
        }
        system::read(buffer)
    }
}

impl Keyboard for BufReader<Stdin> {
    fn key(&mut self) -> io::Result<Option<u8>> {
        let _mode = (!self.is_buffered()).then(system::single_keys);
        let byte = self.fill_buf()?.first().copied();
        self.consume(byte.iter().len());
        Ok(byte)
    }

    fn key_ready(&mut self) -> bool {
        if self.is_buffered() {
            return true;
        }
        let _mode = system::single_keys();
        system::is_ready(0) && self.fill_buf().is_ok_and(|bytes| !bytes.is_empty())
    }

    fn is_buffered(&self) -> bool {
        !self.buffer().is_empty()
    }
}

#[cfg(unix)]
mod system {
    use std::io;

    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::stdio::stdin;
    use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr};

    pub fn is_ready(milliseconds: i32) -> bool {
        let wait = Timespec { tv_sec: 0, tv_nsec: (milliseconds * 1_000_000).into() };
        let events = poll(&mut [PollFd::from_borrowed_fd(stdin(), PollFlags::IN)], Some(&wait));
        // Any other failure is for the read to report.
        !matches!(events, Ok(0) | Err(rustix::io::Errno::INTR))
    }

    /// Not through `io::stdin`, whose own buffer would hide input from `is_ready`.
    pub fn read(buffer: &mut [u8]) -> io::Result<usize> {
        Ok(rustix::io::retry_on_intr(|| rustix::io::read(stdin(), &mut *buffer))?)
    }

    /// Puts the terminal back when it is dropped.
    pub struct Mode(Termios);

    /// Makes a terminal pass each key on at once, without showing it.
    pub fn single_keys() -> Option<Mode> {
        let before = tcgetattr(stdin()).ok()?;
        let mut keys = before.clone();
        keys.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
        keys.special_codes[SpecialCodeIndex::VMIN] = 1;
        tcsetattr(stdin(), OptionalActions::Now, &keys).ok().map(|()| Mode(before))
    }

    impl Drop for Mode {
        fn drop(&mut self) {
            tcsetattr(stdin(), OptionalActions::Now, &self.0).ok();
        }
    }
}

#[cfg(not(unix))]
use portable as system;

/// Elsewhere a read simply blocks, and keys arrive with their Enter.
#[cfg(any(test, not(unix)))]
#[cfg_attr(unix, expect(dead_code, reason = "compiled so that it keeps compiling"))]
mod portable {
    use std::io::{self, Read};

    pub fn is_ready(_milliseconds: i32) -> bool {
        true
    }

    pub fn read(buffer: &mut [u8]) -> io::Result<usize> {
        io::stdin().read(buffer)
    }

    pub fn single_keys() -> Option<()> {
        None
    }
}
