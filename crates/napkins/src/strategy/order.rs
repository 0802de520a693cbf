//! A seating order that is fixed before any diner arrives.
//!
//! Diners are numbered from 1 in order of arrival. The table is round, so it can always be turned
//! to put diner 1 in seat 1.

use std::fmt;

use crate::{Error, Result, Sizes};

/// The diner in each seat of a round table, starting with diner 1. It is called w in "A More
/// Malicious Maitre d'" (arXiv 2209.11833).
///
/// ```
/// assert!(napkins::Order::new(vec![1, 5, 2, 8, 4, 6, 7, 3]).is_ok());
/// assert!(napkins::Order::new(vec![1, 2, 2]).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order(Vec<u64>);

impl Order {
    /// Checks that `diners` starts with 1 and names each diner once.
    pub fn new(diners: Vec<u64>) -> Result<Self> {
        let n = diners.len();
        let invalid = |why: String| Err(Error::Invalid(why));
        let mut seen = vec![false; n];
        for &diner in &diners {
            if !(1..=n as u64).contains(&diner) {
                return invalid(format!("an order of {n} seats has diners 1 to {n}, not {diner}"));
            }
            if std::mem::replace(&mut seen[diner as usize - 1], true) {
                return invalid(format!("the order seats diner {diner} twice"));
            }
        }
        if diners.first() != Some(&1) {
            return invalid("an order starts with diner 1, who takes seat 1".into());
        }
        Ok(Self(diners))
    }

    /// The diner in each seat.
    pub fn diners(&self) -> &[u64] {
        &self.0
    }

    /// The inverse of [`Order::diners`]: entry i, counting from 0, is the seat of diner i + 1.
    /// Seats count from 1.
    pub(crate) fn seats(&self) -> Vec<usize> {
        let mut seats = vec![0; self.0.len()];
        for (seat, &diner) in (1..).zip(&self.0) {
            seats[diner as usize - 1] = seat;
        }
        seats
    }

    /// Fails unless the order's own number of seats is the only one of the `sizes`.
    pub(crate) fn check_fits(&self, sizes: &Sizes) -> Result<()> {
        let seats = self.0.len() as u64;
        match sizes.iter().find(|&n| n != seats) {
            Some(n) => Err(Error::Undefined(format!(
                "the order has {seats} seats, so it does not fit a table of {n}"
            ))),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Order {
    /// The diners with commas between: `1,3,2`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(u64::to_string).collect::<Vec<_>>().join(","))
    }
}
