//! `Display` for the public values that have one obvious spelling: the enums that have a `name`, an
//! [`Enclosure`] (two decimals with a value between them), and a [`Mean`].
//!
//! These are for a Rust program that prints a value. Types with a spelling of their own, such as
//! `Chance` and `Sizes`, implement `Display` in their own files. Tables and other layouts are left
//! to the `napkins-io` crate.

use std::fmt::{Display, Formatter, Result};

use crate::theory::{Status, Verdict};
use crate::{Count, Direction, Enclosure, Fate, Kind, Mean, Side, Table};

/// Implements `Display` for each type by its `name` method.
macro_rules! by_name {
    ($($type:ty),+) => {$(
        /// Writes the value's `name`.
        impl Display for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                f.pad(self.name())
            }
        }
    )+};
}

by_name!(Count, Direction, Fate, Kind, Side, Status, Table, Verdict);

/// Writes the lower and upper ends: `[0.177, 0.178]`.
impl Display for Enclosure {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "[{}]", self.decimals().join(", "))
    }
}

/// Writes the exact fraction if it is known, and otherwise the two decimals that enclose the mean.
impl Display for Mean {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.exact {
            Some(exact) => exact.fmt(f),
            None => self.enclosure.fmt(f),
        }
    }
}
