//! Where each route has been, so that a finding can show it. Routes share what they have in common.

use super::route::Level;
pub use super::route::TrailEnd;

/// How things stood after one stride.
#[derive(Clone, Copy, Default)]
pub struct Footprint {
    pub stride: usize,
    pub level: Level,
    /// How many cells and floats the route had taken by then.
    pub cells_taken: i32,
    pub floats_taken: i32,
    /// At a fork, the flag that it got.
    pub flag: bool,
    /// Whether the flag could have been the other one too.
    pub is_guess: bool,
    pub before: TrailEnd,
}

pub struct Trail(Vec<Footprint>);

impl Trail {
    /// Where every route starts, before its first stride.
    pub const START: TrailEnd = 0;

    pub fn with_capacity(footprints: usize) -> Self {
        let mut all = Vec::with_capacity(footprints);
        all.push(Footprint::default());
        Self(all)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, footprint: Footprint) -> TrailEnd {
        self.0.push(footprint);
        self.0.len() - 1
    }

    pub fn at(&self, end: TrailEnd) -> &Footprint {
        &self.0[end]
    }

    /// The footprints up to `end` that came after `since`, latest first.
    pub fn back(
        &self,
        end: TrailEnd,
        since: TrailEnd,
    ) -> impl Iterator<Item = &Footprint> {
        std::iter::successors(Some(end), |&at| Some(self.0[at].before))
            .take_while(move |&at| at > since)
            .map(|at| &self.0[at])
    }

    /// The same, earliest first.
    pub fn between(&self, since: TrailEnd, end: TrailEnd) -> Vec<Footprint> {
        let mut footprints: Vec<Footprint> = self.back(end, since).copied().collect();
        footprints.reverse();
        footprints
    }

    /// The last footprint that two routes share.
    pub fn parting(&self, mut one: TrailEnd, mut other: TrailEnd) -> TrailEnd {
        while one != other {
            if one > other {
                one = self.0[one].before;
            } else {
                other = self.0[other].before;
            }
        }
        one
    }

    /// The footprint just before a route last took `stride`.
    pub fn last_before(&self, stride: usize, end: TrailEnd) -> Option<TrailEnd> {
        let taken =
            self.back(end, Self::START).find(|footprint| footprint.stride == stride);
        taken.map(|footprint| footprint.before)
    }
}
