//! What people type, turned into checked values: the inside of each `FromStr`.
//!
//! Any ordinary spelling of a value is accepted, and an ambiguous one is refused with
//! [`Error::Invalid`] and the cause. The command, the Python package and the web page share these
//! pieces for the rest of their input. They are not part of the public interface.
//!
//! | File | Reads |
//! |---|---|
//! | `text` | any text, undoing what word processors and shells do to it |
//! | `decimal` | a number without a sign, exactly |
//! | `whole` | whole numbers, ranges of them, and table sizes |
//! | `chance` | a probability |
//! | `steps` | a range of probabilities |
//! | `diners` | a list of diners, or an order of seating |
//! | `name` | one name out of a few, with a suggestion after a typo |
//! | `strategy` | a strategy |

mod chance;
mod decimal;
mod diners;
mod name;
mod steps;
mod strategy;
pub mod text;
mod whole;

pub use diners::diners;
pub use name::choice;
pub use strategy::{is_order, is_target};
pub use whole::{counts, size, whole};

use crate::{Error, Result};

/// An [`Error::Invalid`] whose message is `why`.
pub fn invalid<T>(why: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(why.into()))
}
