//! Taking turns, for `tasker.fs`. A task runs as a word that the main task has called. When its turn
//! ends, what it has on the stacks is put aside until the next.

use std::cell::RefCell;
use std::mem::take;

use foldhash::HashMap;

use super::SET;
use crate::forth::interpreter::Catch;
use crate::forth::machine::stacks::{CAPACITY, Depths, LOCALS, RETURNS, SIDE};
use crate::forth::machine::{HALT, return_target};
use crate::forth::words::prelude::*;

/// What a task that waits costs in memory, beside its cells.
const TASK_BYTES: usize = 256;

#[derive(Default)]
struct Waiting {
    ip: usize,
    data: Vec<i64>,
    floats: Vec<i64>,
    returns: Vec<i64>,
    locals: Vec<i64>,
    /// Their depths count from the task's own first cells.
    catches: Vec<Catch>,
}

/// The task that is running, and what lies under it.
#[derive(Clone, Copy)]
struct Turn {
    task: i64,
    floor: Depths,
    catches: usize,
    nesting: usize,
}

#[derive(Default)]
struct Tasks {
    waiting: HashMap<i64, Waiting>,
    turn: Option<Turn>,
}

impl State for Tasks {}

const WORDS: &[Word<Tasks>] = &[
    word_with("(PREPARE)", "( x.. n return-address task -- )", "", prepare),
    word_with("(RESUME)", "( task -- )", "", resume),
    word_with("(SUSPEND)", "( -- )", "", suspend),
    word_with("(CAN-SUSPEND?)", "( -- flag )", "", |forth, tasks| {
        let is_able = tasks.own_turn(forth).is_some();
        forth.push_flag(is_able)
    }),
    quick_with("(IN-A-TURN?)", "( -- flag )", "", |m, tasks| {
        m.push_flag(tasks.turn.is_some())
    }),
    word_with("(DISCARD)", "( task -- )", "", |forth, tasks| {
        let task = forth.pop()?;
        tasks.remove(forth, task);
        Ok(())
    }),
];

pub fn install(forth: &mut Forth) {
    let tasks = forth.add_words(SET, WORDS, Tasks::default());
    // The task runs those words, so their state must not be borrowed meanwhile.
    let entry = ["(TAKE-TURN)", "( task -- ended? )", ""];
    forth.define(SET, entry, move |forth| take_turn(forth, &tasks));
}

impl Waiting {
    fn bytes(&self) -> usize {
        let stacks = [&self.data, &self.floats, &self.returns, &self.locals];
        let cells: usize = stacks.map(Vec::len).iter().sum();
        TASK_BYTES + 8 * cells + size_of_val(&*self.catches)
    }
}

impl Tasks {
    fn keep(&mut self, forth: &mut Forth, task: i64, waiting: Waiting) -> Outcome {
        self.remove(forth, task);
        forth.memory.charge(waiting.bytes())?;
        self.waiting.insert(task, waiting);
        Ok(())
    }

    fn remove(&mut self, forth: &mut Forth, task: i64) -> Option<Waiting> {
        let waiting = self.waiting.remove(&task)?;
        let held = &mut forth.memory.usage.held;
        *held = held.saturating_sub(waiting.bytes());
        Some(waiting)
    }

    /// What a word written in Rust is in the middle of cannot be put aside.
    fn own_turn(&self, forth: &Forth) -> Option<Turn> {
        self.turn.filter(|turn| turn.nesting == forth.callers.len())
    }
}

fn prepare(forth: &mut Forth, tasks: &mut Tasks) -> Outcome {
    let [count, start, task] = forth.take()?;
    let Some(kept) = forth.stack().len().checked_sub(count as usize) else {
        return Err(Fault::code(code::STACK_UNDERFLOW));
    };
    let data = forth.stack()[kept..].to_vec();
    forth.truncate_stack(kept);
    tasks.keep(
        forth,
        task,
        Waiting { ip: return_target(start), data, ..Waiting::default() },
    )
}

/// The task has the data stack and the float stack to itself.
fn take_turn(forth: &mut Forth, tasks: &RefCell<Tasks>) -> Outcome {
    let task = forth.pop()?;
    let data = forth.stack().to_vec();
    let floats = lift(forth, SIDE, 0, |depths| &mut depths.side);
    forth.restore_stack(&[task]);

    let outcome = forth.execute(forth.dictionary.built_in("(RESUME)")?);
    tasks.borrow_mut().turn = None;
    if outcome.is_ok() || !forth.catches.is_empty() {
        forth.restore_stack(&data);
        forth.stacks.depths.side = 0;
        lay(forth, SIDE, &floats, |depths| &mut depths.side)?;
    }
    outcome?;
    let has_ended = !tasks.borrow().waiting.contains_key(&task);
    forth.push_flag(has_ended)
}

fn resume(forth: &mut Forth, tasks: &mut Tasks) -> Outcome {
    let task = forth.pop()?;
    let Some(waiting) = tasks.remove(forth, task) else {
        let message = "a task was woken before ACTIVATE or PASS gave it work";
        return Err(Fault::new(code::UNSUPPORTED, message));
    };
    let floor = forth.stacks.depths;
    let catches = forth.catches.len();
    tasks.turn = Some(Turn { task, floor, catches, nesting: forth.callers.len() });
    forth.restore_stack(&waiting.data);
    lay(forth, SIDE, &waiting.floats, |depths| &mut depths.side)?;
    lay(forth, RETURNS, &waiting.returns, |depths| &mut depths.returns)?;
    lay(forth, LOCALS, &waiting.locals, |depths| &mut depths.locals)?;
    for mut catch in waiting.catches {
        let depths = &mut catch.machine.depths;
        depths.returns = CAPACITY.min(depths.returns + floor.returns);
        depths.locals = CAPACITY.min(depths.locals + floor.locals);
        catch.open = forth.compiler.open.len();
        catch.latest = forth.dictionary.latest;
        forth.catches.push(catch);
    }
    forth.ip = waiting.ip;
    Ok(())
}

fn suspend(forth: &mut Forth, tasks: &mut Tasks) -> Outcome {
    let Some(Turn { task, floor, catches, .. }) = tasks.own_turn(forth) else {
        let message = "a task cannot pause inside EVALUATE, INCLUDED or their kind";
        return Err(Fault::new(code::UNSUPPORTED, message));
    };
    let mut catches = forth.catches.split_off(catches.min(forth.catches.len()));
    for catch in &mut catches {
        let depths = &mut catch.machine.depths;
        depths.returns = depths.returns.saturating_sub(floor.returns);
        depths.locals = depths.locals.saturating_sub(floor.locals);
    }
    let waiting = Waiting {
        ip: forth.ip,
        data: forth.stack().to_vec(),
        floats: lift(forth, SIDE, 0, |depths| &mut depths.side),
        returns: lift(forth, RETURNS, floor.returns, |depths| &mut depths.returns),
        locals: lift(forth, LOCALS, floor.locals, |depths| &mut depths.locals),
        catches,
    };
    forth.ip = HALT;
    tasks.keep(forth, task, waiting)
}

type Depth = fn(&mut Depths) -> &mut usize;

/// Takes the cells above `floor` off the stack that begins at `start`.
fn lift(forth: &mut Forth, start: usize, floor: usize, depth: Depth) -> Vec<i64> {
    let stacks = &mut forth.stacks;
    let top = take(depth(&mut stacks.depths)).max(floor);
    *depth(&mut stacks.depths) = floor;
    stacks.cells[start + floor..start + top].to_vec()
}

fn lay(forth: &mut Forth, start: usize, cells: &[i64], depth: Depth) -> Outcome {
    let stacks = &mut forth.stacks;
    let depth = depth(&mut stacks.depths);
    if *depth + cells.len() > CAPACITY {
        return Err(Fault::code(code::RETURN_OVERFLOW));
    }
    stacks.cells[start + *depth..][..cells.len()].copy_from_slice(cells);
    *depth += cells.len();
    Ok(())
}
