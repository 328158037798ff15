//! A stack comment as a value, and whether a way through the code keeps it.

use std::ops::RangeInclusive;

use super::picture::Picture;
use crate::base::text::is_among;
use crate::checker::effects::{Effect, Shift, Way};

const ADDRESSES: &str = "a adr addr a-addr address pfa body";

pub enum Comment {
    Missing,
    /// It says that the count varies, or cannot be understood.
    Loose,
    /// It says that the word changes the return stack.
    Returns,
    Promise(Claim),
}

#[derive(Default)]
pub struct Claim {
    /// As it is written.
    pub text: String,
    /// Any one of these may be meant. With none, only the floats are spoken of.
    pub cells: Vec<Picture>,
    pub floats: Option<Picture>,
}

impl Comment {
    pub fn promise(&self) -> Option<&Claim> {
        if let Self::Promise(promise) = self { Some(promise) } else { None }
    }
}

impl Claim {
    pub fn allows(&self, cells: Shift, floats: Shift) -> bool {
        self.allows_cells(cells, floats) && self.allows_floats(floats)
            || self.has_cells_among_floats(cells, floats)
    }

    /// As `( F: r1 r2 -- flag )` has.
    fn has_cells_among_floats(&self, cells: Shift, floats: Shift) -> bool {
        let is_mixed =
            |form: &Picture| !form.outputs.has_float && form.allows(cells, floats);
        self.cells.is_empty()
            && cells.takes == 0
            && self.floats.as_ref().is_some_and(is_mixed)
    }

    /// Without an `F:` part, floats are named among the cells, or not at all.
    pub fn allows_cells(&self, cells: Shift, floats: Shift) -> bool {
        let allows = |form: &Picture| {
            let as_cells = form.allows(cells, Shift::default());
            if self.floats.is_some() || floats == Shift::default() {
                return as_cells;
            }
            let names_floats = form.inputs.has_float || form.outputs.has_float;
            // A float may be named, and only passed over.
            let among_cells = (0..=2).any(|passed| {
                form.allows(
                    cells,
                    Shift { takes: floats.takes + passed, gives: floats.gives + passed },
                )
            });
            among_cells || as_cells && !names_floats
        };
        // A second comment is often that of the floats, without its `F:`.
        let has_floats_second = matches!(&self.cells[..], [first, second]
            if floats != Shift::default()
                && first.allows(cells, Shift::default())
                && second.allows(floats, Shift::default()));
        self.cells.is_empty() || has_floats_second || self.cells.iter().any(allows)
    }

    pub fn allows_floats(&self, floats: Shift) -> bool {
        self.floats.as_ref().is_none_or(|form| form.allows(floats, Shift::default()))
    }

    /// The picture that a report counts by.
    pub fn picture(&self, is_of_floats: bool) -> Option<&Picture> {
        if is_of_floats { self.floats.as_ref() } else { self.cells.first() }
    }

    /// Whether it offers several effects.
    pub fn has_choice(&self) -> bool {
        let mut forms = self.cells.iter().chain(&self.floats);
        self.cells.len() > 1
            || forms.any(|form| form.inputs.has_choice || form.outputs.has_choice)
    }

    /// Whether a name may stand for any number of cells, as `digits` may.
    pub fn has_plural(&self, among_outputs: bool) -> bool {
        self.cells.iter().any(|form| {
            if among_outputs { form.outputs.has_plural } else { form.inputs.has_plural }
        })
    }

    pub fn most_inputs(&self) -> Option<i64> {
        self.cells.iter().map(|form| form.inputs.most).max()
    }

    pub fn has_results(&self) -> bool {
        self.cells.iter().any(|form| form.outputs.least > 0)
    }

    /// Whether it is `( -- addr )`.
    pub fn is_only_an_address(&self) -> bool {
        let names: Vec<&str> =
            self.text.trim_matches(['(', ')']).split_whitespace().collect();
        matches!(names[..], ["--", name] if is_among(ADDRESSES, name))
    }

    pub fn takes_a_token(&self) -> bool {
        self.cells.iter().any(|form| form.inputs.has_token)
    }

    /// The least and the most by which it lets the data stack grow.
    pub fn net_cells(&self) -> Option<RangeInclusive<i64>> {
        let least = self.cells.iter().map(|form| *form.net().start()).min()?;
        let most = self.cells.iter().map(|form| *form.net().end()).max()?;
        Some(least..=most)
    }

    pub fn net_floats(&self) -> Option<RangeInclusive<i64>> {
        let among_cells =
            self.cells.first().map(|form| -form.inputs.most..=form.outputs.most);
        self.floats.as_ref().map(Picture::net).or(among_cells)
    }

    /// The effect, if the comment can be read in one way only.
    pub fn effect(&self) -> Option<Effect> {
        let [form] = &self.cells[..] else { return None };
        if self.has_choice() || form.inputs.has_float || form.outputs.has_float {
            return None;
        }
        let data = form.only_reading()?;
        let floats = match &self.floats {
            Some(form) => form.only_reading()?,
            None => Shift::default(),
        };
        Some(Effect::Ways(vec![Way { data, floats, ..Way::default() }]))
    }
}
