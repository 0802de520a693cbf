//! Reads one name out of a few, such as the name of a table or of a format.
//!
//! Letter case does not matter, and `_` or a space may stand for `-`. An unknown name is refused
//! with the list of choices, and with the nearest one if it looks like a typo. The nearest name is
//! only suggested, and never used.

use std::str::FromStr;

use super::invalid;
use super::text::{self, quoted};
use crate::{Count, Error, Kind, Result, Table};

/// A typo may have one edit for each so many letters of the name. The number is a rough choice.
const LETTERS_AN_EDIT: usize = 3;

/// The value of the option named `text`, in any letter case and with `_` for `-`. A typo is
/// refused with the nearest name. `what` is a bare noun for messages, such as `format`.
pub fn choice<T: Clone>(text: &str, what: &str, options: &[(&str, T)]) -> Result<T> {
    let typed = fold(text);
    if let Some((_, value)) = options.iter().find(|(name, _)| fold(name) == typed) {
        return Ok(value.clone());
    }
    let names: Vec<&str> = options.iter().map(|(name, _)| *name).collect();
    let guess = nearest(&typed, &names).map(|name| format!(" Did you mean `{name}`?"));
    invalid(format!(
        "unknown {what} {}.{} The choices are {}",
        quoted(text),
        guess.unwrap_or_default(),
        names.join(", ")
    ))
}

/// The one of `all` whose `name` is `text`, found as [`choice`] finds it.
fn named<T: Copy>(text: &str, what: &str, all: &[T], name: fn(T) -> &'static str) -> Result<T> {
    choice(text, what, &all.iter().map(|&it| (name(it), it)).collect::<Vec<_>>())
}

/// Reads which diners are counted: `napkinless`, `frustrated` or `happy`.
impl FromStr for Count {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        named(text, "count", Self::ALL, Self::name)
    }
}

/// Reads the kind of a *gap*, or run of empty seats, which says which of its ends have a napkin:
/// `right`, `left`, `inner` or `outer`.
impl FromStr for Kind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        named(text, "kind", &Self::ALL, Self::name)
    }
}

/// Reads `circle` (or `round`), or a kind of gap, which stands for a straight table with those
/// ends.
impl FromStr for Table {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if fold(text) == "round" {
            Ok(Self::Circle)
        } else {
            named(text, "table", Self::ALL, Self::name)
        }
    }
}

/// The form in which names are compared: plain, in lower case, and with `-` for `_` and spaces.
pub(super) fn fold(name: &str) -> String {
    text::value(name).to_lowercase().replace(['_', ' '], "-")
}

/// The name that was most likely meant by `typed`, which is already folded. A name qualifies if it
/// is a few edits away, starts with `typed`, or occurs in `typed`. An edit inserts, deletes or
/// changes a letter, or swaps two neighbours.
fn nearest<'a>(typed: &str, names: &[&'a str]) -> Option<&'a str> {
    let distance = |name: &&str| strsim::osa_distance(typed, &fold(name));
    let is_typo = |name: &&str| distance(name) <= name.len().div_ceil(LETTERS_AN_EDIT);
    let overlaps =
        |name: &&str| typed.len() > 1 && (name.starts_with(typed) || typed.contains(name));
    let near = names.iter().copied().filter(|name| is_typo(name) || overlaps(name));
    near.min_by_key(distance)
}
