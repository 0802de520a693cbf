//! The rates of `optimal` and `kindest`: the limits of the greatest and the least expected count
//! for each seat that a maître d' can get by watching which napkins are taken. The *count* is the
//! number of diners with the fate that the model asks about, such as getting no napkin. `optimal`
//! seeks to harm the diners, and `kindest` to spare them.
//!
//! A rate is proved from both sides. A way to work along the table attains it, and a *potential*,
//! which is an upper bound on the worth of each run of empty seats, shows that no strategy does
//! better.
//!
//! - `moves` has the inequalities that a potential must satisfy.
//! - `potential` finds the rate and a potential for one model.
//! - `limit` narrows the bounds further if that search does not find the rate.
//! - `letters` finds the rate as a formula in the chance p that a diner prefers the left napkin,
//!   and the chance f that a diner takes the preferred napkin or none.
//! - `regions` proves such a formula for all values of p and f.

mod letters;
mod limit;
mod moves;
pub(super) mod potential;
mod regions;

pub(super) use letters::limit_in_letters;
pub(super) use limit::limit;
