//! What every call of the theory checks first.

use crate::strategy::Source;
use crate::{Error, Job, Model, Result, Strategy};

/// Says why not, unless the strategy seats tables of every size under `model`.
pub(crate) fn check_endless(
    strategy: &Strategy,
    model: &Model,
    what: &str,
    job: &Job,
) -> Result<()> {
    let why = match strategy.properties().source {
        Source::Order => "a fixed order seats one size of table",
        Source::Policy { .. } => "a saved policy seats tables only up to its length",
        Source::BuiltIn | Source::Function => return strategy.check_model(model, job),
    };
    Err(Error::Undefined(format!(
        "{why}, so it has no {what}. Try `mean`, or a named strategy or a script"
    )))
}
