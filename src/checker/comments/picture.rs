//! What a comment shows of one stack, and the ways in which that can be read.

use std::ops::RangeInclusive;

use super::names::CellCount;
use crate::checker::effects::Shift;

#[derive(Clone, Default)]
pub struct Picture {
    pub inputs: CellCount,
    pub outputs: CellCount,
}

/// How many cells may be taken and given.
struct Bounds {
    least: Shift,
    most: Shift,
}

impl Picture {
    /// Whether some reading has this shift, once the names of `floats` are set aside.
    pub fn allows(&self, shift: Shift, floats: Shift) -> bool {
        let needed = shift + floats;
        let mut readings = self.readings().into_iter().chain(self.without_a_sentence());
        readings.any(|Bounds { least, most }| {
            // The comment may also name cells that the word leaves alone.
            let mut taken = least.takes.max(needed.takes)..=most.takes;
            taken
                .any(|cells| (least.gives..=most.gives).contains(&(cells + needed.net())))
        })
    }

    /// The least and the most by which it lets the stack grow.
    pub fn net(&self) -> RangeInclusive<i64> {
        let [narrow, wide] = self.readings();
        let least = |bounds: &Bounds| bounds.least.gives - bounds.most.takes;
        let most = |bounds: &Bounds| bounds.most.gives - bounds.least.takes;
        least(&narrow).min(least(&wide))..=most(&narrow).max(most(&wide))
    }

    pub fn only_reading(&self) -> Option<Shift> {
        if self.outputs.before_a_sentence.is_some() {
            return None;
        }
        Some(Shift { takes: self.inputs.exact()?, gives: self.outputs.exact()? })
    }

    fn without_a_sentence(&self) -> Option<Bounds> {
        let gives = self.outputs.before_a_sentence?;
        let least = Shift { takes: self.inputs.least, gives };
        Some(Bounds { least, most: Shift { takes: self.inputs.most, gives } })
    }

    /// A name that is one cell or two is the same wherever it stands, as in `( d1 d2 -- d3 )`.
    fn readings(&self) -> [Bounds; 2] {
        let Self { inputs, outputs } = self;
        let least = Shift { takes: inputs.least, gives: outputs.least };
        let most = Shift { takes: inputs.most, gives: outputs.most };
        let mentions = |stem: &String| {
            let count =
                |side: &CellCount| side.wide.iter().filter(|it| *it == stem).count();
            Shift { takes: count(inputs) as i64, gives: count(outputs) as i64 }
        };
        let all = inputs.wide.iter().chain(&outputs.wide).map(mentions);
        let commonest = all.max_by_key(|it| it.takes + it.gives).unwrap_or_default();
        [
            Bounds { least, most: most - commonest },
            Bounds { least: least + commonest, most },
        ]
    }
}
