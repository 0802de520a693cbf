//! Serde for the types that check their contents. What is read goes through the same checks as
//! what is typed. `tests/release` holds a sample of each form, which every later release must read.

use ::serde::de::Error as _;
use ::serde::ser::Error as _;
use ::serde::{Deserialize, Deserializer, Serialize, Serializer};
use dashu_int::UBig;

use crate::{Chance, Count, Enclosure, Kind, Model, Order, Policy, Sizes, Strategy, Table};

macro_rules! read_from_text {
    ($($type:ty),+) => {$(
        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                String::deserialize(from)?.parse().map_err(D::Error::custom)
            }
        }
    )+};
}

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

/// As its name. A policy or a function cannot be had back from that, so it is an error.
impl Serialize for Strategy {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if matches!(self, Self::Policy(..) | Self::Custom(_)) {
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

#[derive(Serialize, Deserialize)]
struct PolicyFields<M, S> {
    model: M,
    /// By [`Kind::ALL`].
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

#[derive(Serialize, Deserialize)]
struct Ends {
    low: String,
    high: String,
}

/// Both ends to the same number of places, which is part of its value.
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
        let scaled = |(whole, part): (&str, &str)| {
            let digits = format!("{whole}{part}{}", "0".repeat(places - part.len()));
            digits.parse::<UBig>().ok().filter(|_| digits.bytes().all(|it| it.is_ascii_digit()))
        };
        match ends.map(scaled) {
            [Some(low), Some(high)] if low <= high => Ok(Self { low, high, places }),
            _ => Err(D::Error::custom("an enclosure needs two decimals, the lower first")),
        }
    }
}
