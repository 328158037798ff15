//! To Forth, `19.99` is a double: the two cells 1999 and 0. A rent word that would take them for
//! two of its own numbers is stopped. The interpreter does the looking, so the words pay nothing.

use std::cell::RefCell;

use crate::base::text;
use crate::forth::{Fault, Forth, Kind, Outcome, Place, code};

/// The latest number with a point, for as long as it lies untouched.
struct Pointed {
    place: Place,
    lies: Lies,
}

enum Lies {
    /// The depth of the stack above it, and its cells once it is there.
    OnTheStack(usize, Option<[i64; 2]>),
    /// In a definition, under so many cells.
    Compiled(usize),
}

pub fn install(forth: &mut Forth) {
    let latest = RefCell::new(None);
    forth.before_token = Some(Box::new(move |forth| look(forth, &mut latest.borrow_mut())));
}

fn look(forth: &Forth, latest: &mut Option<Pointed>) -> Outcome {
    let (token, word) = (&forth.source.input.token, forth.source.input.word);
    if word.is_none() && token.line.text.get(token.span.clone()).is_some_and(is_pointed) {
        let lies = if forth.is_compiling() {
            Lies::Compiled(0)
        } else {
            Lies::OnTheStack(forth.stack().len() + 2, None)
        };
        *latest = Some(Pointed { place: token.clone(), lies });
        return Ok(());
    }
    let Some(mut pointed) = latest.take() else { return Ok(()) };
    let Some(above) = pointed.cells_above(forth) else { return Ok(()) };
    if let Some((name, taken)) = word.and_then(|word| appetite(forth, word))
        && above < taken
    {
        return Err(refusal(&pointed.place, &name));
    }
    let gives_a_cell = |word: usize| {
        matches!(forth.dictionary[word].kind, Kind::Constant { .. } | Kind::Value { .. })
            || ["I", "J"].contains(&&*forth.dictionary[word].name)
    };
    *latest = match pointed.lies {
        Lies::Compiled(above) => {
            word.is_none_or(gives_a_cell).then(|| Pointed { lies: Lies::Compiled(above + 1), ..pointed })
        }
        Lies::OnTheStack(..) => Some(pointed),
    };
    Ok(())
}

fn is_pointed(token: &[u8]) -> bool {
    token.contains(&b'.') && token.iter().all(|byte| byte.is_ascii_digit() || b".-$#".contains(byte))
}

impl Pointed {
    /// `None` once a word has used or changed it.
    fn cells_above(&mut self, forth: &Forth) -> Option<usize> {
        match &mut self.lies {
            Lies::Compiled(above) => forth.is_compiling().then_some(*above),
            Lies::OnTheStack(..) if forth.is_compiling() => Some(usize::MAX),
            Lies::OnTheStack(depth, cells) => {
                let now = *forth.stack().get(..*depth)?.last_chunk()?;
                (*cells.get_or_insert(now) == now).then(|| forth.stack().len() - *depth)
            }
        }
    }
}

/// The rent word that `word` is or begins with, and how many cells it takes.
fn appetite(forth: &Forth, word: usize) -> Option<(String, usize)> {
    let first_inside = forth.compiler.site(forth.code.entry(word)).into_iter().flat_map(|site| site.chain());
    let words = std::iter::once(word).chain(first_inside.filter_map(|site| site.word));
    let mut words = words.map(|word| &forth.dictionary[forth.dictionary.resolve(word)]);
    let entry = words.find(|word| matches!(word.set, Some("Rent" | "Factory")))?.entry();
    let token = &forth.source.input.token;
    let is_stored_to = entry.effect == "( -- addr )"
        && token.line.text.get(token.span.end..)?.trim_ascii_start().starts_with(b"!");
    let taken = entry.effect.split(' ').skip(1).take_while(|&name| name != "--").count();
    Some((entry.name.to_string(), taken + usize::from(is_stored_to)))
}

fn refusal(number: &Place, word: &str) -> Fault {
    let typed = number.text();
    let (whole, decimals) = (typed.replace('.', ""), typed.rsplit('.').next().unwrap_or_default());
    let whole = whole.parse::<i128>().map_or(whole, |number| number.to_string());
    let message =
        format!("{word} takes whole numbers, and the point makes {} two cells", text::quote(&typed));
    let advice = match decimals.bytes().all(|digit| digit == b'0') {
        true => format!("type {}", typed.split('.').next().unwrap_or_default()),
        false => format!(
            "type {whole}, and move the point by {} in every number of its kind",
            text::count(decimals.len(), "place")
        ),
    };
    Fault::new(code::INVALID_NUMBER, message).at(number.clone()).help(advice)
}
