//! The questions that a user's script is tried on, in the search for likely mistakes.
//!
//! A gap rule is asked about one *gap*: a run of empty seats, of one of four kinds. A table
//! strategy is asked about a position of the whole table.

use std::fmt;

use napkins::{Kind, Position};
use rhai::{Dynamic, INT, Scope, Token};

use super::tree::Tree;
use crate::input::script::answer;
use crate::input::script::reals::whole;

/// The lengths of gap that are tried: all the short ones, and an odd and an even one at a few
/// larger scales. Each whole number in the script is tried too, with its two neighbours.
const LENGTHS: [std::ops::RangeInclusive<INT>; 4] = [1..=32, 47..=48, 100..=101, 1000..=1001];

/// One question for a script.
pub(super) enum Case {
    Gap(Kind, INT),
    Table(Position),
}

/// Every kind of gap at each length that is worth trying for the script in `tree`, shortest first.
pub(super) fn gaps(tree: &Tree) -> Vec<Case> {
    let written = tree
        .tokens
        .iter()
        .filter_map(|it| if let Token::IntegerConstant(n) = it.0 { Some(n) } else { None });
    let beside = written.flat_map(|n| [n.saturating_sub(1), n, n.saturating_add(1)]);
    let mut lengths =
        Vec::from_iter(LENGTHS.into_iter().flatten().chain(beside).filter(|&n| n > 0));
    lengths.sort_unstable();
    lengths.dedup();
    lengths.into_iter().flat_map(|n| Kind::ALL.map(|kind| Case::Gap(kind, n))).collect()
}

impl Case {
    /// The call that asks this question, with its arguments as the variables of [`Case::scope`].
    pub fn call(&self) -> &'static str {
        match self {
            Self::Gap(..) => "seat(kind, n)",
            Self::Table(_) => "next_seat(table)",
        }
    }

    pub fn scope(&self) -> Scope<'static> {
        let mut scope = Scope::new();
        match self {
            Self::Gap(kind, n) => scope.push("kind", kind.name()).push("n", *n),
            Self::Table(position) => scope.push("table", position.clone()),
        };
        scope
    }

    /// The whole numbers in the script's `answer`, which need not be seats that it may fill.
    pub fn seats(&self, answer: &Dynamic) -> Option<Vec<INT>> {
        match self {
            Self::Gap(..) => whole(answer).map(|seat| vec![seat]),
            Self::Table(position) => answer::numbers(answer, position.n()).ok(),
        }
    }

    /// Whether the script may fill `seat`.
    pub fn allows(&self, seat: INT) -> bool {
        match self {
            Self::Gap(_, n) => (1..=*n).contains(&seat),
            Self::Table(position) => seat > 0 && position.is_empty(seat as u64),
        }
    }
}

/// Writes the opening of a sentence about the case.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gap(kind, n) => write!(f, "In the {kind} gap of {n}"),
            Self::Table(position) => write!(f, "At the table {position}"),
        }
    }
}
