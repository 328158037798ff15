//! Standard input for scripts on Unix: a wait for it can be stopped, and `KEY` needs no Enter.

use std::any::Any;
use std::io::{self, Read};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::stdio::stdin;
use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr};

use crate::base::Watch;
use crate::forth::Keyboard;

pub struct Stdin(pub Watch);

fn is_ready_within(milliseconds: i32) -> bool {
    let wait = Timespec { tv_sec: 0, tv_nsec: (milliseconds * 1_000_000).into() };
    let events = poll(&mut [PollFd::from_borrowed_fd(stdin(), PollFlags::IN)], Some(&wait));
    // Any other failure is for the read to report.
    !matches!(events, Ok(0) | Err(rustix::io::Errno::INTR))
}

impl Read for Stdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !is_ready_within(50) {
            self.0.check().map_err(io::Error::other)?;
        }
        // Not through `io::stdin`, whose own buffer would hide input from `poll`.
        Ok(rustix::io::retry_on_intr(|| rustix::io::read(stdin(), &mut *buffer))?)
    }
}

impl Keyboard for Stdin {
    fn is_ready(&self) -> bool {
        is_ready_within(0)
    }

    fn single_keys(&self) -> Option<Box<dyn Any>> {
        let before = tcgetattr(stdin()).ok()?;
        let mut keys = before.clone();
        keys.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
        keys.special_codes[SpecialCodeIndex::VMIN] = 1;
        tcsetattr(stdin(), OptionalActions::Now, &keys).ok()?;
        Some(Box::new(Restore(before)))
    }
}

/// Puts the terminal back when it is dropped.
struct Restore(Termios);

impl Drop for Restore {
    fn drop(&mut self) {
        tcsetattr(stdin(), OptionalActions::Now, &self.0).ok();
    }
}
