//! What the spelling of a name in a stack comment says of its size.

use crate::base::text::is_among;

/// Names that everyone uses for one cell.
pub const ONE_CELL: &str =
    "n u x y a b c f i j k m w addr adr c-addr a-addr char flag xt len";
/// Names of what often takes two cells: a double, a string or a pair.
const WIDE: &str = "d ud xd sd da du s sc double pair text txt line word msg message \
    path token pattern prefix suffix point pt coord coords range span slice interval tuple \
    rat rational frac fraction complex";
/// The same, as a part of a name.
const WIDE_PARTS: &str = "str name $ 32bit 64bit";
/// After one of these, the name before it is only an address.
const LENGTHS: &str = "u len length l count cnt size";
/// Labels that need no colon.
const TIMES: &str = "compilation interpretation run-time";
const MANY: &str = "lots many several";

/// A name without its number and its marks.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || "'`,;".contains(c))
}

/// The `d` of `a b c d` is no double.
pub fn has_d_as_a_letter(names: &[&str]) -> bool {
    names.windows(3).any(|row| row == ["b", "c", "d"])
}

/// As in `( abc -- cba )` and `( xy -- )`.
pub fn is_letters_run_together(name: &str) -> bool {
    let is_made_of = |letters: &str| {
        let has_the_first_two =
            letters.chars().take(2).all(|letter| name.contains(letter));
        has_the_first_two && name.chars().all(|letter| letters.contains(letter))
    };
    ["abcd", "xyzwhn", "ijk"].into_iter().any(is_made_of)
}

pub fn is_plural(stem: &str) -> bool {
    let is_singular = ["ss", "os", "us"].iter().any(|ending| stem.ends_with(ending));
    stem.len() > 1 && stem.ends_with('s') && !is_singular
}

pub fn is_a_length(stem: &str) -> bool {
    stem.rsplit(['-', '_']).next().is_some_and(|last| is_among(LENGTHS, last))
}

/// As `udcount`, `dtime` and `bytes.` are, and `data`, `dst` and `dx` are not.
fn is_marked_as_double(stem: &str) -> bool {
    let is_a_prefix = |rest: &str| rest.starts_with(|c| "bcdfghjklmnptvw".contains(c));
    stem.starts_with("ud")
        || stem.strip_prefix('d').is_some_and(is_a_prefix)
        || stem.ends_with('.')
}

pub fn is_wide(stem: &str) -> bool {
    let mut parts = stem.split(|c| "-_.:+*/|[]".contains(c)).map(self::stem);
    let is_an_address = stem.contains("addr") || is_a_length(stem);
    // As `addr+len` is, and `addr+1` is not.
    let is_joined_to_a_name = stem.trim_end_matches('+').contains(['/', '+', '&']);
    let has_wide_part = is_marked_as_double(stem)
        || WIDE_PARTS.split(' ').any(|part| stem.contains(part));
    (parts.any(|part| is_among(WIDE, part)) || has_wide_part) && !is_an_address
        || is_an_address && is_joined_to_a_name
}

/// `x1 .. xn`, `i*x`, `[row]`, `8 digits`, the standard's `colon-sys`, and a label for another stack or time, as `C:`.
pub fn is_of_any_size(names: &[&str]) -> bool {
    let is_last_of_many = |name: &str| {
        let Some(family) = name.strip_suffix(['n', 'u', 'k']) else { return false };
        let is_first =
            |other: &&str| matches!(other.strip_prefix(family), Some("0" | "1"));
        !family.is_empty() && names.iter().any(is_first)
    };
    let is_counted = |pair: &[&str]| {
        pair[0].parse::<u32>().is_ok_and(|count| count > 1) && is_plural(pair[1])
    };
    names.windows(2).any(is_counted)
        || names.iter().any(|&name| {
            let is_repeated = match name.split_once('*') {
                Some((times, what)) => {
                    matches!(times, "i" | "j" | "k" | "") && what.parse::<i64>().is_err()
                        || matches!(what, "x" | "" | "i" | "j")
                        || matches!(what, "n" | "u") && times.len() > 1
                        || matches!(times, "n" | "u") && what.len() > 2
                }
                None => false,
            };
            name.contains("..")
                || name.starts_with(['[', '{'])
                || name.ends_with("sys")
                || name.ends_with(':')
                || is_among(TIMES, name)
                || is_among(MANY, name.trim_start_matches('<'))
                || name.contains('…')
                || name.chars().all(|c| c == '?')
                || is_repeated
                || is_last_of_many(name)
        })
}
