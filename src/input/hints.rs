//! What the user may say about an input, to settle what the input itself leaves open.

use std::str::FromStr;

use crate::base::text;
use crate::book::notation::duration;
use crate::book::{DateOrder, DecimalMark, Role, USUAL_ROLES};

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading a book")]
pub struct Hints {
    /// The fields in order (start,end,price), or their headings (start=Out,end=Back,price=Quote)
    #[arg(long, default_value = "", hide_default_value = true)]
    pub columns: Columns,
    /// Whether 01/02/26 has the day, the month or the year first
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    pub date_order: Option<DateOrder>,
    /// The decimal mark, which says whether 1,200 is above a thousand
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
    /// What a bare duration counts: seconds, minutes, hours, days or weeks
    #[arg(long, value_name = "UNIT", value_parser = unit)]
    pub duration_unit: Option<i64>,
    /// Round times and prices to so many decimals, as 3.3000000000000003 needs
    #[arg(long, value_name = "DECIMALS")]
    pub round: Option<u32>,
    /// Add prices as they are, whatever their currencies
    #[arg(long)]
    pub ignore_currency: bool,
    /// Leaves the vector instructions unused, so that tests can compare.
    #[arg(skip)]
    pub portable: bool,
}

fn unit(given: &str) -> Result<i64, &'static str> {
    duration::unit(given).ok_or("give seconds, minutes, hours, days or weeks")
}

/// The value of `--columns`.
#[derive(Clone, Debug)]
pub enum Columns {
    /// A heading for some roles; the rest are recognised.
    Named(Vec<(Role, String)>),
    /// A name for each field. Those that name no role are carried along.
    InOrder(Vec<(Option<Role>, String)>),
}

impl Default for Columns {
    fn default() -> Self {
        Self::Named(Vec::new())
    }
}

impl Columns {
    /// Whether the user has said where the field of this role is.
    pub(super) fn names(&self, role: Role) -> bool {
        match self {
            Self::Named(names) => names.iter().any(|(named, _)| named.field() == role.field()),
            Self::InOrder(_) => true,
        }
    }

    /// The roles of three bare numbers, if a list is what these columns describe.
    pub(super) fn of_list(&self) -> Option<[Role; 3]> {
        match self {
            Self::Named(names) => names.is_empty().then_some(USUAL_ROLES),
            Self::InOrder(names) => {
                names.iter().map(|&(role, _)| role).collect::<Option<Vec<_>>>()?.try_into().ok()
            }
        }
    }
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(given: &str) -> Result<Self, String> {
        const FORMS: &str =
            "write start,end,price for fields in order, or start=HEADING,end=HEADING,price=HEADING";
        let times = |roles: &[Role], field: usize| roles.iter().filter(|role| role.field() == field).count();
        if given.is_empty() {
            return Ok(Self::default());
        }
        if !given.contains('=') {
            let names: Vec<_> =
                given.split(',').map(|name| (Role::named(name), name.trim().to_owned())).collect();
            let roles: Vec<Role> = names.iter().filter_map(|&(role, _)| role).collect();
            return match (0..3).all(|field| times(&roles, field) == 1) {
                true => Ok(Self::InOrder(names)),
                false => {
                    Err(format!("it needs a start, an end or a duration, and a price, once each; {FORMS}"))
                }
            };
        }
        let mut names: Vec<(Role, String)> = Vec::new();
        for part in given.split(',') {
            match (part.split_once('='), names.last_mut()) {
                (Some((role, heading)), _) => {
                    let unknown = || format!("{} is not start, end, duration or price", text::quote(role));
                    names.push((Role::named(role).ok_or_else(unknown)?, heading.to_owned()));
                }
                // A heading may hold a comma.
                (None, Some((_, heading))) => *heading += &format!(",{part}"),
                (None, None) => return Err(FORMS.to_owned()),
            }
        }
        let roles: Vec<Role> = names.iter().map(|&(role, _)| role).collect();
        match (0..3).all(|field| times(&roles, field) <= 1) {
            true => Ok(Self::Named(names)),
            false => Err("it names the start, the end or duration, or the price twice".to_owned()),
        }
    }
}
