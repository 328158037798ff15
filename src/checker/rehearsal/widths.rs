//! Names that a script keeps for several cells, as `v` in `( v1 v2 -- v3 )`.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::FindingNumber;
use crate::checker::comments::Usage;
use crate::checker::effects::Shift;

const WIDTHS: RangeInclusive<i64> = 2..=9;
/// With fewer, one slip could pass for a habit.
const FEWEST_MENTIONS: i64 = 3;

#[derive(Default)]
pub struct Widths {
    witnesses: Vec<Witness>,
}

struct Witness {
    usage: Rc<Usage>,
    finding: Option<FindingNumber>,
}

/// A definition whose comment has a certain name.
struct Mention<'a> {
    witness: &'a Witness,
    times: Shift,
}

impl Widths {
    pub fn note(&mut self, usage: Rc<Usage>, finding: Option<FindingNumber>) {
        self.witnesses.push(Witness { usage, finding });
    }

    /// The findings that come only of taking such a name for one cell.
    pub fn explained(&self) -> Vec<FindingNumber> {
        if self.witnesses.iter().all(|witness| witness.finding.is_none()) {
            return Vec::new();
        }
        let mut by_name: HashMap<String, Vec<Mention<'_>>> = HashMap::new();
        for witness in &self.witnesses {
            for (name, times) in witness.usage.types() {
                by_name.entry(name).or_default().push(Mention { witness, times });
            }
        }
        let mut explained = Vec::new();
        for mentions in by_name.values() {
            if mentions.iter().any(|mention| mention.witness.finding.is_some()) {
                explained.extend(WIDTHS.flat_map(|width| explained_by(mentions, width)));
            }
        }
        explained
    }
}

/// A name has a width if most definitions fit it, and those both give and take the name.
fn explained_by(mentions: &[Mention<'_>], width: i64) -> Vec<FindingNumber> {
    let fits = |mention: &&Mention<'_>| mention.witness.usage.fits(mention.times, width);
    let fitting: Vec<&Mention<'_>> = mentions.iter().filter(fits).collect();
    let times = fitting.iter().fold(Shift::default(), |sum, mention| sum + mention.times);
    let is_a_habit = 2 * fitting.len() > mentions.len()
        && times.takes.min(times.gives) > 0
        && times.takes + times.gives >= FEWEST_MENTIONS;
    if !is_a_habit {
        return Vec::new();
    }
    fitting.iter().filter_map(|mention| mention.witness.finding).collect()
}
