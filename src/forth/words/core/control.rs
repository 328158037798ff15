//! Conditionals and loops. They keep a stack of their own, which remembers where each began.

use crate::base::text;
use crate::forth::compiler::{Control, Structure};
use crate::forth::words::prelude::*;

pub const WORDS: &[Word] = &[
    syntax(
        "IF",
        "( flag -- )",
        "Run what follows, up to ELSE or THEN, unless the flag is zero.",
        |forth| branch_forward(forth, op::ZeroBranch, Structure::Forward),
    ),
    syntax("AHEAD", "( -- )", "Skip to the matching THEN.", |forth| {
        branch_forward(forth, op::Branch, Structure::Forward)
    }),
    syntax("ELSE", "( -- )", "Begin the other way of an IF.", |forth| {
        other_way(forth, "IF", Structure::Forward)
    }),
    syntax("THEN", "( -- )", "End an IF.", |forth| {
        let origin = close(forth, Structure::Forward, "IF")?;
        resolve(forth, &origin)
    }),
    syntax(
        "BEGIN",
        "( -- )",
        "Begin a loop that UNTIL, REPEAT or AGAIN ends.",
        |forth| open(forth, Structure::Backward),
    ),
    syntax("AGAIN", "( -- )", "Go back to BEGIN.", |forth| {
        branch_back(forth, op::Branch)
    }),
    syntax("UNTIL", "( flag -- )", "Go back to BEGIN if the flag is zero.", |forth| {
        branch_back(forth, op::ZeroBranch)
    }),
    syntax(
        "WHILE",
        "( flag -- )",
        "Leave a BEGIN loop, past its REPEAT, if the flag is zero.",
        leave_unless,
    ),
    syntax("REPEAT", "( -- )", "Go back to BEGIN, in a loop with a WHILE.", |forth| {
        branch_back(forth, op::Branch)?;
        let origin = close(forth, Structure::Forward, "WHILE")?;
        resolve(forth, &origin)
    }),
    syntax("DO", "( limit first -- )", "Begin a counted loop.", |forth| {
        forth.compile().emit(op::Do.with(0))?;
        open(forth, Structure::Loop)
    }),
    syntax("(DO-IF)", "( limit first flag -- )", "", |forth| {
        let skip = forth.definition()?.code.len();
        forth.compile().emit(op::DoIf.with(0))?;
        open(forth, Structure::Loop)?;
        innermost_loop(forth)?.exits.push(skip);
        Ok(())
    }),
    syntax(
        "LOOP",
        "( -- )",
        "Add 1 to the index, and go round again unless that is the limit.",
        |forth| end_loop(forth, op::Loop),
    ),
    syntax(
        "+LOOP",
        "( n -- )",
        "Add n to the index, and go round again unless that crosses the limit.",
        |forth| end_loop(forth, op::PlusLoop),
    ),
    syntax("LEAVE", "( -- )", "Leave the innermost counted loop.", leave),
    syntax("CASE", "( x -- x )", "Begin a choice among OF clauses.", |forth| {
        open(forth, Structure::Case)
    }),
    syntax("ENDOF", "( -- )", "End an OF clause.", |forth| {
        other_way(forth, "OF", Structure::EndOf)
    }),
    syntax(
        "ENDCASE",
        "( x -- )",
        "End a CASE, dropping a value that no OF matched.",
        |forth| {
            forth.compile().emit(op::Drop.with(0))?;
            end_case(forth)
        },
    ),
    word(
        "CS-PICK",
        "( u -- )",
        "Copy the open control structure that is u below the top.",
        |forth| {
            let index = control_index(forth)?;
            forth.memory.owe(size_of::<Control>());
            let control = &mut forth.definition()?.control;
            control.push(control[index].clone());
            Ok(())
        },
    ),
    word(
        "CS-ROLL",
        "( u -- )",
        "Bring the open control structure that is u below the top to the top.",
        |forth| {
            let index = control_index(forth)?;
            forth.definition()?.control[index..].rotate_left(1);
            Ok(())
        },
    ),
];

fn open(forth: &mut Forth, structure: Structure) -> Outcome {
    forth.memory.owe(size_of::<Control>());
    let opener = forth.token();
    let definition = forth.definition()?;
    let at = definition.code.len();
    let is_dead = definition.is_at_a_dead_end();
    let scope = if is_dead { None } else { Some(definition.locals.current) };
    definition.control.push(Control { structure, at, opener, scope, exits: Vec::new() });
    Ok(())
}

fn unclosed(control: &Control) -> Fault {
    let opener = control.opener.text();
    let closer = match control.structure {
        Structure::Forward if opener.eq_ignore_ascii_case("WHILE") => "REPEAT",
        Structure::Forward if opener.eq_ignore_ascii_case("OF") => "ENDOF",
        Structure::Forward => "THEN",
        Structure::Backward => "UNTIL, REPEAT or AGAIN",
        Structure::Loop => "LOOP or +LOOP",
        Structure::Case | Structure::EndOf => "ENDCASE",
    };
    let message = format!("{} has no matching {closer}", text::quote(&opener));
    Fault::new(code::CONTROL_MISMATCH, message)
        .at(control.opener.clone())
        .help(format!("add {closer} before the structure or definition around it ends"))
}

pub fn refuse_unclosed(forth: &mut Forth) -> Outcome {
    match forth.definition()?.control.last() {
        Some(control) => Err(unclosed(control)),
        None => Ok(()),
    }
}

pub fn unopened(forth: &Forth, opener: &str) -> Fault {
    let closer = text::quote(&forth.token().text());
    Fault::new(code::CONTROL_MISMATCH, format!("{closer} has no matching {opener}"))
}

/// The innermost open structure, if it is of this kind.
fn take_top(forth: &mut Forth, structure: Structure) -> Outcome<Option<Control>> {
    let control = &mut forth.definition()?.control;
    Ok(control.pop_if(|top| top.structure == structure))
}

pub fn close(forth: &mut Forth, structure: Structure, opener: &str) -> Outcome<Control> {
    if let Some(top) = take_top(forth, structure)? {
        return Ok(top);
    }
    let control = &forth.definition()?.control;
    match control.last() {
        // What this word closes lies deeper, so the one on top is the one that lacks its end.
        Some(top) if control.iter().any(|open| open.structure == structure) => {
            Err(unclosed(top))
        }
        _ => Err(unopened(forth, opener)),
    }
}

fn branch_forward(forth: &mut Forth, op: Op, structure: Structure) -> Outcome {
    open(forth, structure)?;
    forth.compile().emit(op.with(0))
}

fn branch_back(forth: &mut Forth, op: Op) -> Outcome {
    let start = close(forth, Structure::Backward, "BEGIN")?;
    forth.compile().emit(op.with(start.at as i64))
}

/// Points a forward branch here. Locals that it jumps over go out of scope.
pub fn resolve(forth: &mut Forth, origin: &Control) -> Outcome {
    let definition = forth.definition()?;
    if let Some(scope) = origin.scope
        && scope != definition.locals.current
    {
        if definition.is_at_a_dead_end() {
            definition.locals.current = scope;
        } else {
            definition.locals.meet(scope);
        }
    }
    definition.code[origin.at].argument = definition.code.len() as i64;
    Ok(())
}

fn other_way(forth: &mut Forth, opener: &str, structure: Structure) -> Outcome {
    let origin = close(forth, Structure::Forward, opener)?;
    branch_forward(forth, op::Branch, structure)?;
    resolve(forth, &origin)?;
    // If the THEN never comes, the report points at the IF.
    if structure == Structure::Forward
        && let Some(top) = forth.definition()?.control.last_mut()
    {
        top.opener = origin.opener;
    }
    Ok(())
}

pub fn end_case(forth: &mut Forth) -> Outcome {
    while let Some(clause) = take_top(forth, Structure::EndOf)? {
        resolve(forth, &clause)?;
    }
    close(forth, Structure::Case, "CASE")?;
    Ok(())
}

fn innermost_loop(forth: &mut Forth) -> Outcome<&mut Control> {
    let is_loop = |open: &Control| open.structure == Structure::Loop;
    match forth.definition()?.control.iter().rposition(is_loop) {
        Some(index) => Ok(&mut forth.definition()?.control[index]),
        None => Err(unopened(forth, "DO")),
    }
}

fn end_loop(forth: &mut Forth, op: Op) -> Outcome {
    let mut start = close(forth, Structure::Loop, "DO")?;
    forth.compile().emit(op.with(start.at as i64))?;
    for at in std::mem::take(&mut start.exits) {
        resolve(forth, &Control { at, ..start.clone() })?;
    }
    Ok(())
}

fn control_index(forth: &mut Forth) -> Outcome<usize> {
    let back = forth.pop()? as u64;
    let open = forth.definition()?.control.len();
    if back < open as u64 {
        Ok(open - 1 - back as usize)
    } else {
        Err(unopened(forth, "open control structure"))
    }
}

/// The loop stays on top, for its end to find. It may be a counted one.
fn leave_unless(forth: &mut Forth) -> Outcome {
    let start = match take_top(forth, Structure::Loop)? {
        Some(counted) => counted,
        None => close(forth, Structure::Backward, "BEGIN")?,
    };
    branch_forward(forth, op::ZeroBranch, Structure::Forward)?;
    forth.definition()?.control.push(start);
    Ok(())
}

fn leave(forth: &mut Forth) -> Outcome {
    if forth.options.as_gforth && innermost_loop(forth).is_err() {
        // gforth compiles it, and goes astray only if it runs.
        forth.compile().string(b"`LEAVE` has no matching DO")?;
        return forth.compile().built_in("(ABORT\")");
    }
    innermost_loop(forth)?;
    forth.compile().emit(op::Unloop.with(0))?;
    let exit = forth.definition()?.code.len();
    innermost_loop(forth)?.exits.push(exit);
    forth.compile().emit(op::Branch.with(0))
}
