//! A *policy*: a strategy written out as a table of seats, which can be saved and read back.
//!
//! A *gap* is a run of empty seats, and its *kind* says which of its two ends still have a napkin.
//! A policy lists the seat to fill for each kind and each length up to some limit, counted from 1
//! at the gap's left end. Solving for the most or the least harmful strategy gives one, and a user
//! can write one too.

use super::{Gap, GapRule};
use crate::table::{Kind, Model, Table};
use crate::{Error, Result};

/// A seat for each kind of gap and each length up to some limit.
///
/// ```
/// use napkins::{Kind, Model, Policy};
///
/// let policy = Policy::new(Model::default(), [vec![1, 2], vec![1, 1], vec![1, 1], vec![1, 1]])?;
/// assert_eq!(policy.seats(Kind::Right), [1, 2]);
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Policy {
    model: Model,
    seats: [Vec<u64>; 4],
}

impl Policy {
    /// Checks and makes a policy. `seats` has one list for each kind, in the order of
    /// [`Kind::ALL`]. Entry i of a list, counting from 0, is the seat to fill in a gap of i + 1
    /// seats. The lists must be equally long, and not empty.
    ///
    /// `model` only records what the policy was made for: how diners behave, and which of them are
    /// counted, such as those who get no napkin. The policy can be played under any model and at
    /// any table, so the model's table is reset to the circle.
    pub fn new(mut model: Model, seats: [Vec<u64>; 4]) -> Result<Self> {
        for (kind, list) in Kind::ALL.map(Kind::name).into_iter().zip(&seats) {
            if list.is_empty() {
                return Err(Error::Invalid(format!("the policy has no seats for {kind} gaps")));
            }
            if list.len() != seats[0].len() {
                return Err(Error::Invalid(format!(
                    "the policy has {} entries for right gaps but {} for {kind} gaps",
                    seats[0].len(),
                    list.len()
                )));
            }
            if let Some((n, seat)) = (1..).zip(list).find(|(n, seat)| !(1..=*n).contains(*seat)) {
                return Err(Error::Invalid(format!(
                    "the policy picks seat {seat} in the {kind} gap of {n}, whose seats are 1 to {n}"
                )));
            }
        }
        model.table = Table::Circle;
        Ok(Self { model, seats })
    }

    /// The diners and the count that the policy was made for.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The seats for gaps of one kind, from length 1 up.
    pub fn seats(&self, kind: Kind) -> &[u64] {
        &self.seats[kind as usize]
    }

    /// The longest table that the policy covers.
    pub fn longest(&self) -> u64 {
        self.seats[0].len() as u64
    }

    /// Refuses a table of `n` seats if the policy's lists are too short for it.
    pub(crate) fn check_covers(&self, n: u64) -> Result<()> {
        if n <= self.longest() {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "a table of {n} is longer than the policy, which covers up to {} seats: \
             `solve` at {n} seats makes a longer one",
            self.longest()
        )))
    }
}

impl GapRule for Policy {
    fn seat(&self, gap: Gap) -> Result<u64> {
        self.check_covers(gap.seats)?;
        Ok(self.seats(gap.kind)[gap.seats as usize - 1])
    }
}
