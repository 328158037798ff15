//! Times in several zones.

use super::field::Field;
use super::remark::Remark;
use super::typed::Table;
use crate::book::notation::zone;

/// Letters such as `CST` matter only beside other letters, and may then be half a day out.
pub fn doubt(table: &Table, [start, until, _]: [Field; 3]) -> Option<Remark> {
    let cells = || [start, until].into_iter().flat_map(|field| table.columns[field.column].values());
    let has = |cell: &str, letters: &str| cell.strip_suffix(letters).is_some_and(|rest| rest.ends_with(' '));
    let letters =
        zone::SHARED_LETTERS.into_iter().find(|letters| cells().any(|(cell, _)| has(cell, letters)))?;
    let offset =
        zone::offset(&letters.to_lowercase()).filter(|_| !cells().all(|(cell, _)| has(cell, letters)))?;
    Some(Remark::new(
        "check",
        format!("{letters} is taken for UTC{offset}; if that is wrong, write the offset in its place"),
    ))
}
