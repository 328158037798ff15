//! What watches over long work from another thread: the time limit, Ctrl-C and the progress line.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::console;
use crate::base::{Stopped, Watch};

/// How long work that is blocked in the system gets to notice that it should stop.
const GRACE: Duration = Duration::from_secs(1);
const PROGRESS_AFTER: Duration = Duration::from_secs(1);

/// A watching thread, which ends when this is dropped.
pub struct Supervisor(Option<(Sender<()>, JoinHandle<()>)>);

impl Supervisor {
    /// `watch` gets a way to wait, which says whether the work is still going on.
    fn spawn(watch: impl FnOnce(&dyn Fn(Duration) -> bool) + Send + 'static) -> Self {
        let (working, done) = mpsc::channel();
        let thread =
            thread::spawn(move || watch(&|wait| done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout)));
        Self(Some((working, thread)))
    }

    /// Asks the work to stop after `limit`. With `insist`, ends the process if it does not.
    pub fn deadline(limit: Duration, watch: &Watch, insist: bool) -> Self {
        let watch = watch.clone();
        Self::spawn(move |outlasts| {
            if outlasts(limit) {
                watch.stop(Stopped::TimedOut);
                if insist && outlasts(GRACE) {
                    give_up(Stopped::TimedOut);
                }
            }
        })
    }

    /// Shows progress once the work has taken a while, if there is a terminal to show it on.
    pub fn progress(task: &'static str, watch: &Watch) -> Option<Self> {
        let show = |watch: Watch| {
            Self::spawn(move |outlasts| {
                let (start, mut wait, mut shown) = (Instant::now(), PROGRESS_AFTER, 0);
                while outlasts(std::mem::replace(&mut wait, Duration::from_millis(200))) {
                    let share = Some(watch.progress()).filter(|share| (0.0..=1.0).contains(share));
                    let share = share.map_or(String::new(), |share| format!(" {}%", (100.0 * share) as u8));
                    let line = format!("{task}{share}, {} s", start.elapsed().as_secs());
                    console::say(&format!("\r{line:shown$}"));
                    shown = line.len();
                }
                if shown > 0 {
                    console::say(&format!("\r{:shown$}\r", ""));
                }
            })
        };
        io::stderr().is_terminal().then(|| show(watch.clone()))
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        if let Some((working, thread)) = self.0.take() {
            drop(working);
            thread.join().ok();
        }
    }
}

/// Makes Ctrl-C stop the work and not the process. With `insist`, work that goes on is ended.
pub fn catch_interrupts(watch: &Watch, insist: bool) {
    let watch = watch.clone();
    let stop = move || {
        watch.stop(Stopped::Interrupted);
        if insist {
            thread::sleep(GRACE);
            give_up(Stopped::Interrupted);
        }
    };
    // Without a handler Ctrl-C still ends the process.
    ctrlc::set_handler(stop).ok();
}

fn give_up(why: Stopped) -> ! {
    console::report(&why.into());
    std::process::exit(1)
}
