//! Reading a party and its steps back with serde, with the checks that a derived reader would skip.

use ::serde::de::Error as _;
use ::serde::{Deserialize, Deserializer};

use crate::{Party, Side, Step};

/// The fields of a stored [`Party`], before the number of preferences is checked against `n`.
#[derive(Deserialize)]
pub(crate) struct PartyFields {
    n: u64,
    preferences: Option<Vec<Side>>,
    french: Option<Vec<u64>>,
}

impl TryFrom<PartyFields> for Party {
    type Error = String;

    fn try_from(PartyFields { n, preferences, french }: PartyFields) -> Result<Self, String> {
        let party = preferences.map_or(Self::drawn(n), Self::new);
        if party.size() != n {
            return Err(format!("a party of {n} has {} preferences", party.size()));
        }
        Ok(match french {
            Some(diners) => party.with_french(diners),
            None => party,
        })
    }
}

/// Reads the moves of a whole banquet, and refuses a seat that is not at its table.
pub(crate) fn steps<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Step>, D::Error> {
    let steps = Vec::<Step>::deserialize(from)?;
    let n = steps.len() as u64;
    match steps.iter().find(|step| !(1..=n).contains(&step.seat)) {
        Some(step) => Err(D::Error::custom(format!("a table of {n} has no seat {}", step.seat))),
        None => Ok(steps),
    }
}

/// Reads the reason for a move, which is the field `rule` of a [`Step`]. That field is a
/// `&'static str`, so the stored text is looked up among the names that the library gives. Any
/// other text is an error.
pub(crate) fn step_name<'de, D: Deserializer<'de>>(from: D) -> Result<&'static str, D::Error> {
    const NAMES: &str = "start,W2,W3,W4,S2,S3,by hand,at random,fixed in advance,\
                         planned from every preference,rule for a right gap,rule for a left gap,\
                         rule for an inner gap,rule for an outer gap,by your strategy,\
                         drawn from a list,the last seat,best in a simple gap,\
                         best for the target";
    let name = String::deserialize(from)?;
    let known = NAMES.split(',').find(|known| *known == name);
    known.ok_or_else(|| D::Error::custom(format!("no step is called {name:?}")))
}
