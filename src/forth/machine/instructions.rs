//! The instructions that the compiler must know; word sets bring the others. Each is listed once:
//! the word that it is, if any, and its code.

use super::fault::{Step, Trap};
use super::parts::{Instruction, Op, Registers};
use super::registers::opcodes;

opcodes! { |m, argument|
    // What only the compiler emits.
    Lit { m.push(argument) }
    Call {
        m.push_return_address()?;
        m.jump(argument)
    }
    Jump { m.go_to_word(argument as usize) }
    Native { Err(Trap::Native) }
    Quick { m.quick(argument as usize) }
    Halt { Err(Trap::Halt) }
    Unfinished { Err(Trap::Unfinished) }
    Branch { m.jump(argument) }
    ZeroBranch {
        let [flag] = m.take()?;
        m.jump_if(flag == 0, argument)
    }

    // A loop keeps its limit and then its index on the return stack.
    Do {
        m.room_for_returns::<2>()?;
        let bounds = m.take::<2>()?;
        m.push_returns(bounds)
    }
    DoIf {
        m.room_for_returns::<2>()?;
        let [limit, first, enter] = m.take()?;
        if enter == 0 {
            return m.jump(argument);
        }
        m.push_returns([limit, first])
    }
    Loop {
        let [limit, index] = m.peek_returns()?;
        let next = index.wrapping_add(1);
        next_turn(m, next != limit, next, argument)
    }
    PlusLoop {
        let [limit, index] = m.peek_returns()?;
        let [step] = m.take()?;
        // Counted from the limit, a step up crosses it by carrying, and a step down by
        // not carrying.
        let from_limit = index.wrapping_sub(limit) as u64;
        let (_, carries) = from_limit.overflowing_add(step as u64);
        next_turn(m, carries == (step < 0), index.wrapping_add(step), argument)
    }
    // A cell of the return stack: I, J and R@.
    Outer {
        let x = *m.return_cell(argument as usize)?;
        m.push(x)
    }

    // `Outer` with the argument 0, as a handler runs it.
    Index {
        let x = *m.return_cell(0)?;
        m.push(x)
    }

    Exit ["EXIT" "( -- )" "Return from this definition."] { m.exit() }
    Unloop ["UNLOOP" "( -- )" "Drop the loop's parameters, before an EXIT."] {
        m.drop_returns::<2>()
    }
    ToR [">R" "( x -- )" "Move a cell to the return stack."] {
        m.room_for_returns::<1>()?;
        let x = m.take::<1>()?;
        m.push_returns(x)
    }
    RFrom ["R>" "( -- x )" "Move a cell from the return stack."] {
        let [x] = m.peek_returns()?;
        m.push(x)?;
        m.drop_returns::<1>()
    }
    Execute ["EXECUTE" "( xt -- )" "Run the word behind an execution token."] {
        m.execute()
    }

    Fetch ["@" "( addr -- x )" "Read a cell."] {
        let [address] = m.peek()?;
        let x = i64::from_le_bytes(*m.at(address)?);
        m.replace::<1, 1>([x])
    }
}

impl Instruction {
    /// What a handler runs for it. At a fixed offset, the processor sees that `I` reads what `LOOP` wrote.
    #[inline]
    pub fn part(self) -> Op {
        if self == Outer.with(0) { Index } else { self.op }
    }
}

impl Op {
    /// Whether the argument is a place in the same definition.
    pub fn branches(self) -> bool {
        [Branch, ZeroBranch, DoIf, Loop, PlusLoop].contains(&self)
    }

    pub fn uses_return_stack(self) -> bool {
        [Exit, Do, DoIf, Loop, PlusLoop, Unloop, Outer, ToR, RFrom].contains(&self)
    }
}

#[inline(always)]
fn next_turn(m: &mut Registers<'_>, again: bool, index: i64, start: i64) -> Step {
    if !again {
        return m.drop_returns::<2>();
    }
    *m.return_cell(0)? = index;
    m.jump(start)
}
