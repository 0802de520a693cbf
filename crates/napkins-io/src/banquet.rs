//! A finished banquet, described for the formats that draw it: who sits in each seat, and who took
//! each napkin.
//!
//! Each diner prefers the napkin on one side, and takes the other one if that is gone. A *French*
//! diner never takes the other one.

use napkins::{Error, Fate, Kind, Model, Result, Side, Table};

use crate::words;

/// The most seats that are drawn. A longer table would be unreadable, and too large for TeX.
const MOST_DRAWN: usize = 500;

/// One banquet, after every diner has been seated.
pub struct Banquet<'a> {
    pub strategy: &'a str,
    /// The seed of the random draws, if any were made.
    pub seed: Option<String>,
    pub model: &'a Model,
    /// The seats, from the left.
    pub places: Vec<Place>,
    /// The moves that are to be shown, if any. Each is a diner's number, and the name of the
    /// strategy's step that chose the diner's seat.
    pub moves: Option<Vec<(u64, &'a str)>>,
}

/// Who sits in one seat.
pub struct Place {
    /// The diner's place in the order of arrival, from 1.
    pub number: u64,
    /// The side that the diner prefers: `L` or `R`.
    pub prefers: char,
    pub french: bool,
    /// The side of the napkin that the diner took, if the diner got one.
    pub took: Option<Side>,
    pub fate: Fate,
}

/// Where one napkin was laid, and who took it.
pub(crate) struct Napkin {
    /// The seat just to the right of the napkin, counting from 0. For the napkin at the right end
    /// of a straight table, this is the number of seats.
    pub before: usize,
    /// The seat of whoever took it, counting from 0. A napkin that nobody took was shunned.
    pub taker: Option<usize>,
}

impl Banquet<'_> {
    /// The table in words, such as "a round table of 8".
    pub(crate) fn table(&self) -> String {
        format!("{} of {}", words::table(self.model), self.places.len())
    }

    /// An ending for a title, such as ", seed 7". It is empty if no random draw was made.
    pub(crate) fn seed(&self) -> String {
        self.seed.as_ref().map(|seed| format!(", seed {seed}")).unwrap_or_default()
    }

    /// The napkins from the left, or an error if the table is too long to draw.
    pub(crate) fn napkins(&self) -> Result<Vec<Napkin>> {
        let (n, table) = (self.places.len(), self.model.table);
        if n > MOST_DRAWN {
            return Err(Error::Invalid(format!(
                "a table of {n} is too long to draw: the most is {MOST_DRAWN} seats. Try text or csv"
            )));
        }
        let took =
            |seat: &usize, side| self.places.get(*seat).is_some_and(|it| it.took == Some(side));
        let napkin = |before: usize| {
            let left_of_it = before.checked_sub(1).or((table == Table::Circle).then(|| n - 1));
            let from_left = left_of_it.filter(|seat| took(seat, Side::Right));
            Napkin {
                before,
                taker: from_left.or(Some(before).filter(|seat| took(seat, Side::Left))),
            }
        };
        // A straight table may lack the napkin at its left end (number 0), at its right end (number
        // n), or both. At a round table those two are the same napkin.
        let laid = match table {
            Table::Straight(Kind::Right) => 1..n + 1,
            Table::Straight(Kind::Inner) => 1..n,
            Table::Straight(Kind::Outer) => 0..n + 1,
            _ => 0..n,
        };
        Ok(laid.map(napkin).collect())
    }
}
