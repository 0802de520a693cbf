//! What every call of the theory checks first.

use crate::{Error, Job, Model, Result, Strategy};

/// Says why not, unless the strategy seats tables of every size under `model`.
pub(crate) fn check_endless(
    strategy: &Strategy,
    model: &Model,
    what: &str,
    job: &Job,
) -> Result<()> {
    let why = if let Strategy::Order(_) = strategy {
        "a fixed order seats one size of table"
    } else if let Strategy::Policy(..) = strategy {
        "a saved policy seats tables only up to its length"
    } else {
        return strategy.check_model(model, job);
    };
    Err(Error::Undefined(format!(
        "{why}, so it has no {what}. Try `mean`, or a named strategy or a script"
    )))
}
