//! The optimiser must be invisible. The words themselves are tested in Forth, under `tests/forth`.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::machine::stacks::{CAPACITY, Depths, LOCALS, MOST_PUSHED, RETURNS, SIDE};
use super::machine::{Fusion, Instruction, Pause};
use super::source::lexer;
use super::words::shortcuts::{ChangeOne, ChangeOneWell};
use super::*;
use crate::trials::dice::Dice;

const WORDS: &str = "DUP DUP DROP SWAP SWAP OVER ROT -ROT NIP TUCK ?DUP 2DUP 2DROP 2SWAP 2OVER PICK DEPTH + + - * / MOD \
    /MOD 1+ 1- 2* 2/ NEGATE AND OR XOR LSHIFT RSHIFT MIN MAX = <> < > <= >= U< 0= 0< @ ! +! C@ C! 2@ 2! CELLS CELL+ \
    . V V V A A K 0 0 1 1 2 3 8 -1 -9223372036854775808 W0 W1 W2 x y \
    */ M* UM/MOD D+ D< DNEGATE WITHIN COUNT S>F S>F F>S 2E F+ F* FDUP FSWAP FOVER FDROP F< F@ F! H H";
const PHRASES: [&str; 16] = [
    "EMIT",
    "A 20 TYPE",
    "A SWAP 15 AND TYPE",
    "DUP THROW",
    "['] W2 CAUGHT",
    "16 ALLOCATE THROW DUP FREE SWAP FREE",
    "V @",
    "V !",
    "1 V +!",
    "7 AND CELLS A + @",
    "A 2@",
    "A H 9 MOVE",
    "TO x",
    "TO K",
    "['] W0 CAUGHT",
    "['] W1 EXECUTE",
];

/// Code in which every loop ends.
fn code() -> impl Strategy<Value = String> {
    let word = select(WORDS.split_whitespace().chain(PHRASES).collect::<Vec<_>>());
    vec(word, 0..7).prop_map(|words| words.join(" ")).prop_recursive(3, 12, 2, |inner| {
        let forms = [
            "{a} {b}",
            "{a} IF {b} THEN",
            "IF {a} ELSE {b} THEN",
            "{a} IF {b} EXIT THEN",
            "3 0 DO I {a} LOOP {b}",
            "A 16 BOUNDS ?DO I {a} 8 +LOOP {b}",
            "4 0 DO {a} IF LEAVE THEN I {b} LOOP",
            "0 5 -DO I {a} 2 -LOOP {b}",
            ">R {a} R@ {b} R>",
            "CASE 1 OF {a} ENDOF {b} ENDCASE",
        ];
        (select(forms.to_vec()), inner.clone(), inner).prop_map(|(form, a, b)| {
            let code = form.replace("{a}", &a).replace("{b}", &b);
            if form.contains("DO") || form.contains(">R") {
                // An EXIT would meet what these keep on the return stack.
                code.replace("EXIT", "")
            } else {
                code
            }
        })
    })
}

fn program() -> impl Strategy<Value = String> {
    (vec((code(), any::<bool>()), 4), 0_usize..40).prop_map(|(bodies, depth)| {
        let mut source =
            "CLEARSTACKS  VARIABLE V  CREATE A 9 CELLS ALLOT  5 VALUE K  6 VALUE x  7 CONSTANT y  : W0 ; : W1 ; : W2 ;\n"
                .to_owned();
        // After a THROW, what lies in the cells that the word had taken is not defined.
        source += ": CAUGHT CATCH DUP IF >R CLEARSTACKS 1 2 R> THEN ;\n";
        source += "99 ALLOCATE THROW CONSTANT H\n";
        for (number, (body, locals)) in bodies.iter().enumerate() {
            source += &format!(": W{number} {} {body} ;\n", if *locals { "{ x y }" } else { "" });
        }
        source + &["A 3 V 1 "].repeat(depth / 4).concat() + "W3 V ? A 2@ . . K . H ? F.S"
    })
}

/// A short word of branches and moves to and from the return stack, in any order, and its callers.
fn return_stack_program() -> impl Strategy<Value = String> {
    let step = select(["0 >R", "R> DROP", "EXIT", "5 .", ""].to_vec());
    let body = step.prop_map(str::to_owned).prop_recursive(3, 6, 2, |inner| {
        let forms = [
            "{a} {b}",
            "IF {a} THEN {b}",
            "{a} IF {b} THEN",
            "IF {a} ELSE {b} THEN",
            "{a} BEGIN {b} UNTIL",
        ];
        (select(forms.to_vec()), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace("{a}", &a).replace("{b}", &b))
    });
    (body, vec(select(["0", "1"].to_vec()), 4)).prop_map(|(body, flags)| {
        let flags = flags.join(" ");
        format!(": X {body} ;  : Y X 1 . ;  : Z Y 2 . ;  {flags} Z")
    })
}

/// Gives the report, the stack and the output of one program after another.
fn runner(optimise: bool) -> impl FnMut(&str) -> (Option<String>, Vec<i64>, Vec<u8>) {
    let output = Capture::default();
    let options = Options { optimise, ..Options::default() };
    let mut forth =
        Forth::new(options, Streams::captured(&output, &output), |_| Ok(())).unwrap();
    move |source| {
        forth.truncate_stack(0);
        let report = forth
            .run_text("program", source.as_bytes())
            .err()
            .map(|error| error.report());
        (report, forth.stack().to_vec(), output.take())
    }
}

#[cfg(feature = "word-sets")]
proptest! {
    #![proptest_config(crate::base::seeded(40))]

    // Several programs share a Forth, since starting one takes longer than they do.
    #[test]
    fn the_optimiser_changes_no_stack_output_or_error(programs in vec(program(), 15)) {
        let (mut optimised, mut plain) = (runner(true), runner(false));
        for source in programs {
            prop_assert_eq!(optimised(&source), plain(&source), "{}", source);
        }
    }
}

proptest! {
    #![proptest_config(crate::base::seeded(5))]

    #[test]
    fn inlining_minds_the_return_stack(programs in vec(return_stack_program(), 400)) {
        let (mut optimised, mut plain) = (runner(true), runner(false));
        for source in programs {
            // A report cannot trace the callers through a return stack that is out of order.
            let [optimised, plain] = [optimised(&source), plain(&source)]
                .map(|(report, stack, output)| (report.is_some(), stack, output));
            prop_assert_eq!(optimised, plain, "{}", source);
        }
    }
}

#[test]
fn a_short_move_does_what_a_long_one_would() {
    let mut run = runner(true);
    let bytes: Vec<u8> = (0..60).collect();
    run("CREATE A 60 ALLOT  : COUNT-UP 60 0 DO I A I + C! LOOP ;");
    for length in 0..36 {
        for to in [0, 9, 10, 11, 24] {
            let mut moved = bytes.clone();
            moved.copy_within(10..10 + length, to);
            let mut words = vec!["MOVE"];
            if cfg!(feature = "word-sets") {
                words.push(if to < 10 { "CMOVE" } else { "CMOVE>" });
            }
            for word in words {
                let source =
                    format!("COUNT-UP  A 10 + A {to} + {length} {word}  A 60 TYPE");
                assert_eq!(run(&source).2, moved, "{source}");
            }
        }
    }
}

#[test]
fn printing_and_catching_go_on_past_a_full_outbox() {
    let source = r#": SAY 3000 0 DO I EMIT S" abcdefghijklmnopqrstuvwxyz" DROP I 27 MOD TYPE LOOP ;
        DEFER DOWN  :NONAME DUP IF 1- ['] DOWN CATCH . THEN 7 THROW ; IS DOWN
        SAY  200 ' DOWN CATCH NIP"#;
    let optimised = runner(true)(source);
    assert_eq!(optimised.1, [7]);
    assert_eq!(optimised, runner(false)(source));
}

/// All that comes of running `body` with `depth` of these `cells` on each stack.
fn outcome(
    m: &mut Machine,
    (body, fusion): (&[Instruction], Option<&Fusion>),
    mut cells: [i64; 6],
    depth: usize,
) -> (Option<i64>, usize, [Vec<i64>; 4], Vec<u8>) {
    let (data, length) = (m.memory.here() + 64, m.code.len());
    m.memory.write(data - 64, [data.to_le_bytes(); 32].as_flattened()).unwrap();
    for foot in [1, RETURNS, LOCALS, SIDE] {
        m.stacks.cells[foot..foot + 6].copy_from_slice(&cells);
        cells.rotate_left(2);
    }
    m.stacks.depths = Depths { data: depth, returns: depth, locals: depth, side: depth };
    m.code.append(0, body, &[fusion]);
    m.ip = length;
    let end =
        std::iter::repeat_with(|| m.run()).find(|end| !matches!(end, Ok(Pause::Rest)));
    m.code.truncate(1, length);
    let code =
        if let Some(Err(Fault::Throw(thrown))) = end { Some(thrown.code) } else { None };
    let Depths { locals, side, .. } = m.stacks.depths;
    let (locals, floats) =
        (&m.stacks.cells[LOCALS..][..locals.min(depth)], &m.stacks.cells[SIDE..][..side]);
    (
        code,
        m.ip,
        [m.stack(), m.stacks.returns(), locals, floats].map(<[_]>::to_vec),
        m.string(data - 64, 256).unwrap().to_vec(),
    )
}

#[test]
fn each_fusion_does_what_its_parts_do() {
    let output = Capture::default();
    let mut forth =
        Forth::new(Options::default(), Streams::captured(&output, &output), |_| Ok(()))
            .unwrap();
    let (data, optimiser) =
        (forth.memory.here() + 64, forth.compiler.optimiser.take().unwrap());
    for fusion in optimiser.fusions.into_values().flatten() {
        let mut dice = Dice::new(1);
        let leaves = [op::Exit, op::Execute].contains(fusion.parts.last().unwrap());
        let mut has_run_through = leaves;
        for attempt in 0.. {
            if attempt >= 40 && has_run_through {
                break;
            }
            assert!(attempt < 20_000, "{:?} has only failed", names(fusion));
            let mut any_cell = || dice.pick(&[data, data, data, 0, 1, 1, 2, 8, -1]);
            let cells = [(); 6].map(|()| any_cell());
            let body = body_of(fusion, any_cell);
            let depth = if attempt < 12 { attempt / 2 } else { 6 };
            let plain = outcome(&mut forth, (&body, None), cells, depth);
            let fused = outcome(&mut forth, (&body, Some(fusion)), cells, depth);
            assert_eq!(fused, plain, "{:?}", names(fusion));
            has_run_through |= plain.0.is_none();
        }
    }
}

/// A branch that is taken ends at the second `Halt`, and a call at the machine's own.
fn body_of(fusion: &Fusion, mut literal: impl FnMut() -> i64) -> Vec<Instruction> {
    let mut body = Vec::new();
    for &part in fusion.parts {
        body.push(match part {
            _ if part == op::Lit => part.with(literal()),
            _ if part == op::Index => op::Outer.with(0),
            _ if part.branches() => part.with(fusion.parts.len() as i64 + 1),
            // The first quick word changes no memory.
            _ if [op::Quick, ChangeOne, ChangeOneWell].contains(&part) => part.with(0),
            _ => part.with(1),
        });
    }
    body.extend([op::Halt, op::Halt, op::Exit].map(|end| end.with(0)));
    body
}

fn names(fusion: &Fusion) -> Vec<&str> {
    fusion.parts.iter().map(|part| part.0._name).collect()
}

#[test]
fn no_instruction_pushes_more_than_the_fuel_allows_for() {
    let output = Capture::default();
    let streams = Streams::captured(&output, &output);
    let mut forth = Forth::new(Options::default(), streams, |_| Ok(())).unwrap();
    let data = forth.memory.here() + 64;
    let built_in = (0..forth.code.len()).filter_map(|at| forth.code.instruction(at));
    let ops: HashSet<Op> = built_in.map(|instruction| instruction.op).collect();
    assert!(ops.contains(&op::TwoOver));
    // A quick word may push any number, and is followed by a fresh look at the room.
    for op in ops.into_iter().filter(|&op| op != op::Quick) {
        let body = [op.with(1), op::Halt.with(0), op::Exit.with(0)];
        let (_, _, stacks, _) = outcome(&mut forth, (&body, None), [data; 6], 6);
        let deepest = stacks.iter().map(Vec::len).max().unwrap();
        assert!(deepest <= 6 + MOST_PUSHED, "{}", op.0._name);
    }
}

#[test]
fn a_stack_overflows_at_its_very_end() {
    let mut run = runner(true);
    run(": FILL-UP ( n -- ) 0 DO I I I I I I I I LOOP ;  : MORE BEGIN 2DUP 7 AGAIN ;");
    let (report, stack, _) = run(&format!("{} FILL-UP", CAPACITY / 8));
    assert_eq!((report, stack.len()), (None, CAPACITY));

    let (report, stack, _) = run("1 2 3 MORE");
    assert!(report.unwrap().contains("stack overflow"));
    assert_eq!(stack.len(), CAPACITY - 1);
}

#[test]
fn long_runs_take_little_of_the_stack_in_any_build() {
    let source = format!(
        ": X 0 200 0 DO {} 500 0 DO 1+ LOOP LOOP ; X",
        "DUP ABS MAX ".repeat(500)
    );
    let thread = std::thread::Builder::new()
        .stack_size(1 << 20)
        .spawn(move || runner(true)(&source).1);
    assert_eq!(thread.unwrap().join().unwrap(), [100_000]);
}

#[test]
fn the_portable_keyboard_gives_keys_and_lines() {
    let streams =
        Streams::new(&b"Ahello\nB"[..], std::io::sink(), std::io::sink(), || 80);
    let mut forth = Forth::new(Options::default(), streams, |_| Ok(())).unwrap();
    forth.run_text("keys", b"KEY  PAD 9 ACCEPT  KEY? KEY  KEY? KEY").unwrap();
    assert_eq!(forth.stack(), [65, 5, -1, 66, -1, 4]);
}

#[test]
fn every_optional_word_set_can_be_left_out() {
    let script =
        b": SQUARES 4 0 DO I DUP * 3 .R LOOP ;  VARIABLE V  MARKER M  5 V !  ' SQUARES CATCH . M V @ .";
    for &(set, _) in words::optional() {
        let (output, options) =
            (Capture::default(), Options { without: Some(set), ..Options::default() });
        let mut forth =
            Forth::new(options, Streams::captured(&output, &output), |_| Ok(()))
                .expect(set);
        assert!(forth.entries().all(|word| word.set != Some(set)), "{set}");
        assert_eq!(forth.run_text(set, script), Ok(Ending::Finished));
        assert_eq!(output.take(), b"  0  1  4  90 5 ", "{set}");
    }
}

#[test]
fn a_long_token_takes_no_stack() {
    let token = "a\"".repeat(200_000);
    assert_eq!(lexer::next(token.as_bytes(), 0).unwrap().1, 0..token.len());
}

#[test]
fn only_white_space_ends_a_token() {
    let line = "  12 2x\t( (x) S\" a\"b é \\".as_bytes();
    let tokens = std::iter::successors(lexer::next(line, 0), |(_, span)| {
        lexer::next(line, span.end)
    });
    let seen: Vec<_> = tokens
        .map(|(token, span)| {
            format!("{token:?} {}", String::from_utf8_lossy(&line[span]))
        })
        .collect();
    let expected = "Number 12, Name 2x, OpensParenthesis (, Name (x), OpensString S\", Name a\"b, Name é, LineComment \\";
    assert_eq!(seen.join(", "), expected);
}
