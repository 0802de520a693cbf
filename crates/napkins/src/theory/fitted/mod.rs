//! Results that come from fitting a linear recurrence to a strategy's exact values at small tables.
//!
//! A result is proved if the play is known to repeat, and is otherwise only observed. The tools for
//! fitting are in the folder `fit`.
//!
//! - `formula` gives the generating functions, the recurrences and the closed form.
//! - `variance` gives the limits of the variance for each seat.
//! - `refute` tests a fit that is not proved against larger tables.

mod formula;
mod refute;
mod variance;

pub(super) use formula::formula;
pub(super) use variance::variance_limit;
