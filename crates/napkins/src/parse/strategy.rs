//! Reads a strategy, which is a way to pick each diner's seat: the name of a built-in one, or a
//! fixed order of seating.
//!
//! A strategy that is stored in a file, such as a script or a saved policy, is read by the
//! `napkins-io` crate, since this library opens no such files.

use std::str::FromStr;

use super::name::{choice, fold};
use super::{invalid, text, whole};
use crate::{Direction, Error, Result, Strategy};

/// Reads a name such as `shun`, the letter for it in the paper "A More Malicious Maitre d'", such
/// as `S`, a target such as `at-least:2`, or a fixed order such as `order:1,3,2`. No file is ever
/// opened.
impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(list) = order_list(text) {
            return list.parse().map(Self::Order);
        }
        if let Some((direction, k)) = target(text) {
            return match k.trim() {
                "" => invalid(format!("{direction} needs a count, like {direction}:2")),
                k => Ok(Self::aiming(direction, whole(k, "a count to aim at")?)),
            };
        }
        let typed = fold(text);
        let has_letter =
            |strategy: &&Self| strategy.entry().letters.iter().any(|letter| fold(letter) == typed);
        if let Some(strategy) = Self::NAMED.iter().find(has_letter) {
            return Ok(strategy.clone());
        }
        let options: Vec<_> = Self::NAMED.iter().map(|it| (it.entry().name, it)).collect();
        // The message ends with the list of names, so the other forms are added to that list.
        choice(text, "strategy", &options)
            .cloned()
            .or_else(|why| invalid(format!("{why}, at-least:K, at-most:K, order:1,3,2")))
    }
}

/// Whether `text` is meant as a fixed order.
pub fn is_order(text: &str) -> bool {
    order_list(text).is_some()
}

/// Whether `text` is meant as `at-least:K` or `at-most:K`.
pub fn is_target(text: &str) -> bool {
    target(text).is_some()
}

/// The direction that `text` starts with, if any, and the text after the `:` or `=` that follows.
fn target(text: &str) -> Option<(Direction, String)> {
    let text = text::value(text);
    let (name, k) = text.split_once([':', '=']).unwrap_or((&text, ""));
    let directions = [Direction::AtLeast, Direction::AtMost];
    let direction = directions.into_iter().find(|it| fold(it.name()) == fold(name))?;
    Some((direction, k.to_owned()))
}

/// The list of diners after `order:` or `order=`, if `text` starts so. A bare `order` gives an
/// empty list.
fn order_list(text: &str) -> Option<String> {
    let text = text::value(text);
    let (name, list) = text.split_once([':', '=']).unwrap_or((&text, ""));
    (fold(name) == "order").then(|| list.to_owned())
}
