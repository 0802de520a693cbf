//! Limits, formulas, and a check of every claim in the paper.
//!
//! An answer is [`Status::Proved`] only if `docs/proofs.md` gives the argument and the code has
//! checked its premises in exact or outward-rounded arithmetic.
//!
//! ```
//! use napkins::theory::{self, Status};
//! use napkins::{Job, Model, Strategy};
//!
//! let limit = theory::limit(&Strategy::Optimal, None, &Model::default(), &Job::default())?;
//! assert_eq!(limit.closed_form.map(|rate| rate.to_string()).as_deref(), Some("3/16"));
//! assert_eq!(limit.status, Status::Proved);
//! # Ok::<(), napkins::Error>(())
//! ```

mod best;
mod blind;
mod certificate;
mod chain;
mod clairvoyant;
mod costs;
mod fit;
mod fitted;
mod formula;
pub mod letters;
mod limit;
mod notation;
mod own_rule;
mod precision;
mod premises;
mod random;
mod rational;
mod results;
mod shun;
pub(crate) mod sweep;
mod system;
mod trap;
mod variance;
mod verify;
mod window;

pub use certificate::certificate;
pub use formula::formula;
pub use limit::{limit, limit_to};
pub use results::certificate::{Blocks, Certificate, Chain, Potential, Proof};
pub use results::formula::{Formula, Nature};
pub use results::limit::{Limit, LimitPoint, Window};
pub use results::rate::Rate;
pub use results::status::Status;
pub use variance::variance_limit;
pub use verify::{Claim, Verdict, Verification, verify};

pub use crate::algebra::expression::Expression;
