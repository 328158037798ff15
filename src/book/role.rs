//! The fields of an order.

/// What a field means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Start,
    End,
    Duration,
    Price,
}

impl Role {
    pub fn name(self) -> &'static str {
        ["start", "end", "duration", "price"][self as usize]
    }

    /// Its place in an order: an end and a duration share one.
    pub fn field(self) -> usize {
        [0, 1, 1, 2][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        [Self::Start, Self::End, Self::Duration, Self::Price]
            .into_iter()
            .find(|role| name.trim().eq_ignore_ascii_case(role.name()))
    }
}

/// The roles of a list's fields, unless `--columns` gives others.
pub const USUAL_ROLES: [Role; 3] = [Role::Start, Role::Duration, Role::Price];
