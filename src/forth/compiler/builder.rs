//! Words and colon definitions to instructions.
//!
//! A definition grows in a buffer of its own and joins the code at its `;`, so a half-made one
//! is dropped without a trace.

use std::rc::Rc;

use super::dictionary::{Kind, Manual, WordId};
use super::memory::STATE;
use super::source::{Line, Origin, Place};
use super::vm::{self, Instruction, Op, Site};
use super::{Fault, Forth, Native, Outcome, code, inliner};
use crate::base::text;

/// What a word and an instruction cost in memory, with their side tables.
const WORD_BYTES: usize = 400;
const INSTRUCTION_BYTES: usize = 128;

/// An open control structure.
#[derive(Clone, Debug)]
pub struct Control {
    pub role: Role,
    /// The branch to resolve, or the instruction to branch back to.
    pub at: usize,
    pub opener: Place,
    /// How many locals had been declared.
    pub locals: usize,
    /// A loop's `LEAVE`s.
    pub exits: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Forward,
    Backward,
    Loop,
    Case,
    EndOf,
}

impl Control {
    pub fn unclosed(&self) -> Fault {
        let opener = self.opener.text();
        let closer = match self.role {
            Role::Forward if opener.eq_ignore_ascii_case("WHILE") => "REPEAT",
            Role::Forward if opener.eq_ignore_ascii_case("OF") => "ENDOF",
            Role::Forward => "THEN",
            Role::Backward => "UNTIL, REPEAT or AGAIN",
            Role::Loop => "LOOP or +LOOP",
            Role::Case | Role::EndOf => "ENDCASE",
        };
        Fault::new(code::CONTROL_MISMATCH, format!("{} has no matching {closer}", text::quote(&opener)))
            .at(self.opener.clone())
            .help(format!("add {closer} before the structure or definition around it ends"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Reveal,
    PushToken,
    /// An interpreted `DOES>` for this word.
    Behaviour(WordId),
    /// A quotation; with whether the code around it was being compiled, and its latest word.
    Quotation {
        compiling: bool,
        latest: WordId,
    },
}

pub struct Definition {
    /// The word whose code this is. After `DOES>` it is a nameless part of `named`.
    pub word: WordId,
    pub named: WordId,
    pub opener: Place,
    /// What to do with the word at its `;`.
    pub purpose: Purpose,
    pub lines: Vec<Rc<Line>>,
    /// Branches count from the first instruction.
    pub code: Vec<Instruction>,
    pub sites: Vec<Rc<Site>>,
    pub control: Vec<Control>,
    /// A name for each cell of locals; empty once out of scope.
    pub locals: Vec<Vec<u8>>,
}

impl Forth {
    pub(super) fn native(&mut self, code: Native) -> Instruction {
        self.natives.push(code);
        Instruction::new(Op::Native, self.natives.len() as i64 - 1)
    }

    pub(super) fn add_built_in(
        &mut self,
        set: &'static str,
        [name, effect, help]: [&'static str; 3],
        body: Instruction,
    ) -> WordId {
        let word = self.add_word(name, Kind::Primitive(body), Manual::Table { effect, help });
        self.dictionary[word].set = Some(set);
        self.dictionary.reveal(word);
        word
    }

    pub(super) fn add_word(&mut self, name: &str, kind: Kind, manual: Manual) -> WordId {
        let word = self.dictionary.add(name, kind, manual, self.memory.here());
        self.dictionary.latest = word;
        self.code.add_word(&match kind {
            Kind::Colon => vec![Instruction::new(Op::Unfinished, 0)],
            Kind::Alias(original) => {
                vec![Instruction::new(Op::Lit, vm::token(original)), Instruction::new(Op::Execute, 0)]
            }
            _ => in_place(kind),
        });
        word
    }

    /// Makes a hidden word with the name that comes next in the source.
    pub(super) fn add_named(&mut self, kind: Kind) -> Outcome<WordId> {
        let (name, place) = match self.dictionary.next_name.take() {
            Some(name) => (name, self.input()?.token.clone()),
            None => {
                let place = self.expect_name()?;
                (text::decode(self.bytes_at(&place)?).into_owned(), place)
            }
        };
        // The word keeps its line alive. A line that defines many words is charged for once.
        let first_on_line = !matches!(&self.dictionary[self.dictionary.latest].manual,
            Manual::Source(last) if Rc::ptr_eq(&last.line, &place.line));
        self.memory
            .charge(WORD_BYTES + 2 * name.len() + usize::from(first_on_line) * place.line.text.len())?;
        Ok(self.add_word(&name, kind, Manual::Source(place)))
    }

    /// Starts to compile `word`.
    pub(super) fn open_definition(&mut self, word: WordId, purpose: Purpose) -> Outcome {
        let opener = self.input()?.token.clone();
        self.open.push(Definition {
            word,
            named: word,
            lines: vec![opener.line.clone()],
            opener,
            purpose,
            code: Vec::with_capacity(16),
            sites: Vec::with_capacity(16),
            control: Vec::new(),
            locals: Vec::new(),
        });
        self.memory.set(STATE, -1);
        Ok(())
    }

    /// Installs what has been compiled as the code of its word, and leaves the buffer empty.
    pub(super) fn finish_code(&mut self) -> Outcome {
        if let Some(control) = self.definition()?.control.last() {
            return Err(control.unclosed());
        }
        self.frame_locals()?;
        self.emit(Op::Exit, 0)?;
        let definition = self.definition()?;
        let (word, code, sites) =
            (definition.word, std::mem::take(&mut definition.code), std::mem::take(&mut definition.sites));
        self.code.install(word, code, sites);
        Ok(())
    }

    /// Gives locals their frame: taken on entry, and given back on the one way out.
    fn frame_locals(&mut self) -> Outcome {
        let cells = std::mem::take(&mut self.definition()?.locals).len() as i64;
        if cells == 0 {
            return Ok(());
        }
        self.emit(Op::EnterLocals, cells)?;
        let Definition { code, sites, .. } = self.definition()?;
        code.rotate_right(1);
        sites.rotate_right(1);
        let way_out = Instruction::new(Op::Branch, code.len() as i64);
        for instruction in code {
            *instruction = if instruction.op == Op::Exit { way_out } else { instruction.moved(1) };
        }
        self.emit(Op::LeaveLocals, cells)
    }

    pub(super) fn definition(&mut self) -> Outcome<&mut Definition> {
        match self.open.len() {
            0 => Err(self.outside_definition()),
            open => Ok(&mut self.open[open - 1]),
        }
    }

    pub(super) fn outside_definition(&self) -> Fault {
        let word = self.inputs.last().map(|input| input.token.text()).unwrap_or_default();
        Fault::new(code::COMPILE_ONLY, format!("{} works only inside a definition", text::quote(&word)))
            .help("put it between `: NAME` and `;`, then run NAME")
    }

    pub(super) fn left_open(&self, definition: &Definition) -> Fault {
        let name = text::quote(self.name_of(definition.named));
        Fault::new(code::CONTROL_MISMATCH, format!("the definition of {name} is left open"))
            .at(definition.opener.clone())
            .help("end it with ;")
    }

    /// Whether a `:` has just been compiled, which most often means that a `;` is missing.
    pub(super) fn just_compiled_colon(&self, definition: &Definition) -> bool {
        definition.sites.last().and_then(|site| site.word).is_some_and(|word| self.name_of(word) == ":")
    }

    pub(super) fn name_of(&self, word: WordId) -> &str {
        Some(&*self.dictionary[word].name).filter(|name| !name.is_empty()).unwrap_or(":NONAME")
    }

    fn site(&mut self, word: Option<WordId>) -> Outcome<Rc<Site>> {
        let within = self.definition()?.named;
        Ok(Rc::new(Site { place: self.input()?.token.clone(), word, within, inlined: None }))
    }

    fn append(&mut self, instruction: Instruction, site: Rc<Site>) -> Outcome {
        let evaluated = site.place.line.origin == Origin::Evaluated;
        self.memory
            .charge(INSTRUCTION_BYTES + usize::from(evaluated) * site.place.line.text.len().min(256))?;
        let definition = self.definition()?;
        definition.code.push(instruction);
        definition.sites.push(site);
        Ok(())
    }

    /// Compiles one instruction on behalf of the word being interpreted.
    pub(super) fn emit(&mut self, op: Op, argument: i64) -> Outcome {
        let site = self.site(self.input()?.word)?;
        self.append(Instruction::new(op, argument), site)
    }

    pub(super) fn compile_literal(&mut self, cell: i64) -> Outcome {
        self.emit(Op::Lit, cell)
    }

    /// Compiles the built-in word `name`, whatever a script has since called by that name.
    pub(super) fn compile_built_in(&mut self, name: &str) -> Outcome {
        let word = self.dictionary.built_in(name).ok_or_else(|| Fault::code(code::UNDEFINED))?;
        self.compile_word(word)
    }

    pub(super) fn compile_word(&mut self, word: WordId) -> Outcome {
        let site = self.site(Some(word))?;
        let word = self.dictionary.resolve(word);
        let kind = self.dictionary[word].kind;
        in_place(kind).into_iter().try_for_each(|instruction| self.append(instruction, site.clone()))?;
        match kind {
            Kind::Colon => self.compile_call(word, site),
            Kind::Created { does: Some(does), .. } => self.compile_call(does, site),
            _ => Ok(()),
        }
    }

    fn compile_call(&mut self, word: WordId, site: Rc<Site>) -> Outcome {
        if word == self.definition()?.word {
            return self.append(Instruction::new(Op::Call, vm::ITSELF), site);
        }
        if self.open.iter().any(|outer| outer.word == word) {
            self.append(Instruction::new(Op::Lit, vm::token(word)), site.clone())?;
            return self.append(Instruction::new(Op::Execute, 0), site);
        }
        let (entry, start) = (self.code.entry(word), self.definition()?.code.len());
        match inliner::copy(&self.code, entry, start, &site) {
            Some(copy) => copy.into_iter().try_for_each(|(instruction, site)| self.append(instruction, site)),
            None => self.append(Instruction::new(Op::Call, entry as i64), site),
        }
    }
}

/// The instructions that stand for a word wherever it is used, before any call.
fn in_place(kind: Kind) -> Vec<Instruction> {
    let (literal, ops): (i64, &[Op]) = match kind {
        Kind::Primitive(instruction) => return vec![instruction],
        Kind::Colon | Kind::Alias(_) => return Vec::new(),
        Kind::Created { body, .. } => (body, &[]),
        Kind::Constant { value, .. } => (value, &[]),
        Kind::Value { body } => (body, &[Op::Fetch]),
        Kind::TwoValue { body } => (body, &[Op::TwoFetch]),
        Kind::Defer { body } => (body, &[Op::Fetch, Op::Execute]),
    };
    std::iter::once(Instruction::new(Op::Lit, literal))
        .chain(ops.iter().map(|&op| Instruction::new(op, 0)))
        .collect()
}
