//! Reads lists of diners, who are numbered from 1 in the order of their arrival.
//!
//! A list is either a set of diners, or an [`Order`] of seating, which gives the diner in each
//! seat. Both may use ranges such as `1..4`.

use std::str::FromStr;

use super::whole::ranges;
use super::{invalid, text};
use crate::{Error, Order, Result};

/// The most diners in a list. Ranges are expanded, so a short text could otherwise ask for any
/// amount of memory. The number is arbitrary.
const MOST_DINERS: u64 = 1 << 24;

/// Reads a set of diners, such as `2,5` or `1..4`, and returns it ascending and without repeats. An
/// empty text gives the empty set.
pub fn diners(text: &str) -> Result<Vec<u64>> {
    let mut diners = numbers(text)?;
    diners.sort_unstable();
    diners.dedup();
    Ok(diners)
}

/// Reads the diner in each seat: `1,3,2` or `(1 3 2)`.
impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match numbers(text)? {
            diners if diners.is_empty() => invalid("an order needs its diners, like order:1,3,2"),
            diners => Self::new(diners),
        }
    }
}

/// The diners of a list in the order typed, with ranges expanded and repeats kept.
fn numbers(text: &str) -> Result<Vec<u64>> {
    let mut list = text::list(text);
    if list.is_empty() {
        return Ok(Vec::new());
    }
    // Spaces separate diners only in a list of plain numbers, since `1 to 4` is one range.
    if list.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || c == ',') {
        let items =
            list.split(',').map(|item| item.split_whitespace().collect::<Vec<_>>().join(","));
        list = items.collect::<Vec<_>>().join(",");
    }
    let mut diners = Vec::new();
    for range in ranges(&list, "a diner")? {
        let (first, last) = (*range.start(), *range.end());
        if first > last {
            return invalid(format!("the range {first}..{last} runs backwards"));
        }
        if first == 0 {
            return invalid("diners count from 1, so there is no diner 0");
        }
        // The range adds `last - first + 1` diners. The test is arranged so that it cannot
        // overflow.
        if last - first >= MOST_DINERS - diners.len() as u64 {
            return Err(Error::TooBig(format!("a list may name at most {MOST_DINERS} diners")));
        }
        diners.extend(range);
    }
    Ok(diners)
}
