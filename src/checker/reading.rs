//! From a word's instructions to its strides.

use std::rc::Rc;

use super::effects::{Effect, Shift, Way};
use super::inference::{Stride, StrideAction, WordBody};
use super::{ladders, phrases};
use crate::forth::{Forth, Instruction, Kind, Site, WordId, op};

/// What calling each word does.
pub type Callees<'a> = &'a mut dyn FnMut(WordId) -> StrideAction;

struct CallReader<'a> {
    forth: &'a Forth,
    /// Where the code that is being read begins.
    entry: usize,
    callees: Callees<'a>,
}

/// The instructions that stand for a use of a word.
struct Use {
    word: WordId,
    length: usize,
}

pub fn read(forth: &Forth, word: WordId, callees: Callees<'_>) -> WordBody {
    let entry = forth.code.entry(word);
    if let Kind::Defer { body } = forth.dictionary[word].kind {
        return present_action(forth, body, entry, callees);
    }
    let code = forth.code.piece(entry);
    let mut reader = CallReader { forth, entry, callees };
    let mut strides = Vec::with_capacity(code.len());
    let mut offset = 0;
    while let Some(&instruction) = code.get(offset) {
        let address = entry + offset;
        let (action, length) = match reader.use_at(address, instruction) {
            Some(Use { word, length }) => ((reader.callees)(word), length),
            None => (reader.bare(address, instruction), 1),
        };
        strides.push(Stride { action, address });
        offset += length;
    }
    if !matches!(strides.last(), Some(Stride { action: StrideAction::Exit, .. })) {
        // A word that `DOES>` has changed ends by jumping to its behaviour.
        let jumps = code.last().is_some_and(|last| last.op == op::Jump);
        let action = if jumps { StrideAction::Exit } else { StrideAction::Broken };
        strides.push(Stride { action, address: entry + offset });
    }
    aim_at_strides(&mut strides);
    phrases::mark(forth, &mut strides);
    let mut body = WordBody { strides, ..WordBody::default() };
    ladders::mark(forth, &mut body);
    if body.has(|action| matches!(action, StrideAction::Execute | StrideAction::Catch)) {
        body.tokens = reader.tokens(&body.strides);
    }
    body.behaviour = reader.behaviour(&body.strides);
    body
}

/// A deferred word reads as a call of what it is set to.
fn present_action(
    forth: &Forth,
    cell: i64,
    address: usize,
    callees: Callees<'_>,
) -> WordBody {
    let action = match forth.dictionary.word_of(forth.memory.get(cell)) {
        Ok(word) if !forth.dictionary[word].compile_only => callees(word),
        _ => StrideAction::Broken,
    };
    let strides = [action, StrideAction::Exit].map(|action| Stride { action, address });
    WordBody { strides: strides.into(), ..WordBody::default() }
}

impl CallReader<'_> {
    /// A site names the word that was compiled there, or else the one that did the compiling.
    fn use_at(&self, address: usize, instruction: Instruction) -> Option<Use> {
        let Forth { dictionary, compiler, .. } = self.forth;
        let site = compiler.site(address)?;
        let word = site.word.filter(|&word| word < dictionary.words.len())?;
        let word = dictionary.resolve(word);
        let header = &dictionary[word];
        match header.kind {
            Kind::Primitive(own) => {
                let is_plain = own == instruction && !own.op.uses_return_stack();
                is_plain.then_some(Use { word, length: 1 })
            }
            Kind::Colon => self.call_of(word, site, instruction),
            Kind::Created { does: Some(does), .. } if header.set.is_none() => {
                self.call_of(does, site, instruction)
            }
            Kind::Defer { .. } => self.in_place(word, address, instruction),
            _ if header.set.is_some() => self.in_place(word, address, instruction),
            _ => None,
        }
    }

    /// A call, or the copy that the optimiser has put in its place.
    fn call_of(
        &self,
        word: WordId,
        site: &Site,
        instruction: Instruction,
    ) -> Option<Use> {
        let entry = self.forth.code.entry(word);
        let Some(first) = &site.inlined else {
            let is_call =
                instruction == op::Call.with(entry as i64) && entry != self.entry;
            return is_call.then_some(Use { word, length: 1 });
        };
        let original = self.forth.compiler.sites.get(entry)?.as_ref()?;
        let length = self.forth.code.piece(entry).len() - 1;
        Rc::ptr_eq(first, original).then_some(Use { word, length })
    }

    /// A word that gives its data, perhaps with a behaviour after that.
    fn in_place(&self, word: WordId, address: usize, first: Instruction) -> Option<Use> {
        let Forth { machine, compiler, dictionary, .. } = self.forth;
        let own = machine.code.piece(machine.code.entry(word));
        if own.first() != Some(&first) {
            return None;
        }
        let mut length = own.len() - 1;
        if let Kind::Created { does: Some(does), .. } = dictionary[word].kind {
            let next = machine.code.instruction(address + 1)?;
            length = 1 + self.call_of(does, compiler.site(address + 1)?, next)?.length;
        }
        Some(Use { word, length })
    }

    /// An instruction that is no word's use. A target is still an address.
    fn bare(&mut self, address: usize, instruction: Instruction) -> StrideAction {
        let Instruction { op, argument } = instruction;
        let index = argument as usize;
        match op {
            _ if op == op::Lit => StrideAction::Number(argument),
            _ if op == op::Exit => StrideAction::Exit,
            _ if op == op::ZeroBranch => StrideAction::BranchIfZero(index),
            _ if op == op::Branch => StrideAction::Branch(index),
            _ if op == op::Do => StrideAction::Do,
            _ if op == op::DoIf => StrideAction::DoIf(index),
            _ if op == op::Loop => StrideAction::Loop(index),
            _ if op == op::PlusLoop => StrideAction::PlusLoop(index),
            _ if op == op::Unloop => StrideAction::Unloop,
            _ if op == op::Outer && self.is_written_as_i(address) => StrideAction::Index,
            _ if op == op::Outer => StrideAction::CopyReturn(index),
            _ if op == op::ToR => StrideAction::ToReturns,
            _ if op == op::RFrom => StrideAction::FromReturns,
            _ if op == op::Local => StrideAction::Local(index),
            _ if op == op::ToLocal => StrideAction::ToLocal(index),
            _ if [op::Need, op::EnterLocals, op::LeaveLocals].contains(&op) => {
                StrideAction::Nothing
            }
            _ if op == op::Call && index == self.entry => StrideAction::Recurse,
            _ if op == op::Jump => (self.callees)(index),
            _ if op == op::Unfinished || op.branches() || op.uses_return_stack() => {
                StrideAction::Broken
            }
            _ => self.borrowed(address, instruction),
        }
    }

    /// Macros such as `2R@` use it too.
    fn is_written_as_i(&self, address: usize) -> bool {
        let site = self.forth.compiler.site(address);
        site.is_some_and(|site| {
            matches!(site.place.line.text.get(site.place.span.clone()), Some(b"I" | b"i"))
        })
    }

    /// The instruction of a built-in word that another has compiled, as `TO` does that of `!`.
    fn borrowed(&mut self, address: usize, instruction: Instruction) -> StrideAction {
        let dictionary = &self.forth.dictionary;
        let is_float = dictionary.built_in("PI").is_ok_and(
            |pi| matches!(dictionary[pi].kind, Kind::Primitive(own) if own.op == instruction.op),
        );
        if is_float {
            let way = Way { floats: Shift { takes: 0, gives: 1 }, ..Way::default() };
            return StrideAction::with_effect(Effect::Ways(vec![way]));
        }
        let mut built_in = dictionary.words.iter().take_while(|word| word.set.is_some());
        let is_copy =
            self.forth.compiler.site(address).is_some_and(|site| site.inlined.is_some());
        match built_in.position(|word| word.kind == Kind::Primitive(instruction)) {
            Some(word) => (self.callees)(word),
            None if is_copy => StrideAction::Broken,
            None => StrideAction::with_effect(Effect::HIDDEN),
        }
    }

    /// `DOES>` compiles the token of what follows it, and a word that takes the token.
    fn behaviour(&mut self, strides: &[Stride]) -> Option<StrideAction> {
        let [.., token, _, _] = strides else { return None };
        let StrideAction::Number(cell) = token.action else { return None };
        if !phrases::is_written(self.forth, token, "DOES>") {
            return None;
        }
        let word = self.forth.dictionary.word_of(cell).ok()?;
        Some((self.callees)(word))
    }

    fn tokens(&mut self, strides: &[Stride]) -> Vec<(i64, StrideAction)> {
        let mut tokens = Vec::new();
        for stride in strides {
            if let StrideAction::Number(cell) = stride.action
                && let Ok(word) = self.forth.dictionary.word_of(cell)
                && !self.forth.dictionary[word].compile_only
            {
                tokens.push((cell, (self.callees)(word)));
            }
        }
        tokens.retain(|(_, action)| {
            !matches!(action, StrideAction::Execute | StrideAction::Catch)
        });
        tokens
    }
}

fn aim_at_strides(strides: &mut [Stride]) {
    for index in 0..strides.len() {
        let Some(address) = strides[index].action.target() else { continue };
        let found = strides.binary_search_by_key(&address, |stride| stride.address);
        match (found, strides[index].action.target_mut()) {
            (Ok(stride), Some(target)) => *target = stride,
            _ => strides[index].action = StrideAction::Broken,
        }
    }
}
