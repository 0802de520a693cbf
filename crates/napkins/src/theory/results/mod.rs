//! The types that the theory's calls give back. They are apart from the calls so that each
//! strategy's mathematics can build them without importing the calls that import it.
//!
//! - `limit` has the limits of the expected count for each seat.
//! - `rate` has a limit that may have no numeric bounds.
//! - `formula` has recurrences, generating functions and closed forms.
//! - `certificate` has the proof of a limit, as data.
//! - `status` says whether a result is proved or only observed.

pub(super) mod certificate;
pub(super) mod formula;
pub(super) mod limit;
pub(super) mod rate;
pub(super) mod status;
