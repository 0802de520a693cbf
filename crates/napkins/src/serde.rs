//! `Serialize` and `Deserialize` for the public types that cannot simply derive them, because they
//! check their contents or are stored as text. The other types derive both in their own files.
//!
//! | Type | Is stored as |
//! |---|---|
//! | `Chance`, `Count`, `Kind`, `Sizes`, `Table`, `Strategy` | the text that a user would type |
//! | `Order` | the list of the diners in seats 1, 2, … |
//! | `Policy` | its `model`, and its four lists of `seats` |
//! | `Enclosure` | the decimals `low` and `high`, which have a value between them |
//!
//! What is read goes through the same checks as what is typed, so a stored file cannot make an
//! invalid value. `tests/release` holds a sample of each form, which every later release must read.

use ::serde::de::Error as _;
use ::serde::ser::Error as _;
use ::serde::{Deserialize, Deserializer, Serialize, Serializer};
use dashu_int::UBig;

use crate::{Chance, Count, Enclosure, Kind, Model, Order, Policy, Sizes, Strategy, Table};

/// Implements `Deserialize` for each type by parsing a string.
macro_rules! read_from_text {
    ($($type:ty),+) => {$(
        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                String::deserialize(from)?.parse().map_err(D::Error::custom)
            }
        }
    )+};
}

/// Stores each type as the string that it displays, and reads it back by parsing that string.
macro_rules! as_text {
    ($($type:ty),+) => {$(
        read_from_text!($type);

        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.collect_str(self)
            }
        }
    )+};
}

as_text!(Chance, Count, Kind, Sizes, Table);
read_from_text!(Strategy);

/// Stores the strategy's name. A policy or a user's function cannot be rebuilt from a name, so
/// storing one is an error.
impl Serialize for Strategy {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if matches!(self, Self::Policy(..) | Self::Custom(_) | Self::Table(_)) {
            return Err(S::Error::custom(format!(
                "the strategy {self} is not known by its name alone: store a Policy itself"
            )));
        }
        to.collect_str(self)
    }
}

impl Serialize for Order {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.diners().serialize(to)
    }
}

impl<'de> Deserialize<'de> for Order {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Self::new(Vec::deserialize(from)?).map_err(D::Error::custom)
    }
}

/// The stored form of a [`Policy`]. It is generic so that writing can borrow what reading must own.
#[derive(Serialize, Deserialize)]
struct PolicyFields<M, S> {
    model: M,
    /// For each kind of *gap*, or run of empty seats, in the order of [`Kind::ALL`], the seat to
    /// fill at each length from 1 up.
    seats: [S; 4],
}

impl Serialize for Policy {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        PolicyFields { model: self.model(), seats: Kind::ALL.map(|kind| self.seats(kind)) }
            .serialize(to)
    }
}

impl<'de> Deserialize<'de> for Policy {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let PolicyFields::<Model, Vec<u64>> { model, seats } = Deserialize::deserialize(from)?;
        Self::new(model, seats).map_err(D::Error::custom)
    }
}

/// The stored form of an [`Enclosure`].
#[derive(Serialize, Deserialize)]
struct Ends {
    low: String,
    high: String,
}

/// Stores both ends with their trailing zeros. Enclosures with different numbers of places are
/// unequal, so the zeros are needed to read back an equal value.
impl Serialize for Enclosure {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let [low, high] = self.padded();
        Ends { low, high }.serialize(to)
    }
}

impl<'de> Deserialize<'de> for Enclosure {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Ends { low, high } = Ends::deserialize(from)?;
        let ends = [&low, &high].map(|end| end.split_once('.').unwrap_or((end, "")));
        let places = ends[0].1.len().max(ends[1].1.len());
        // An end is read as a whole number of units of the last place. Only plain digits are
        // accepted, where `parse` alone would also take a sign.
        let scaled = |(whole, decimals): (&str, &str)| {
            let digits = format!("{whole}{decimals}{}", "0".repeat(places - decimals.len()));
            digits.parse::<UBig>().ok().filter(|_| digits.bytes().all(|it| it.is_ascii_digit()))
        };
        match ends.map(scaled) {
            [Some(low), Some(high)] if low <= high => Ok(Self { low, high, places }),
            _ => Err(D::Error::custom("an enclosure needs two decimals, the lower first")),
        }
    }
}
