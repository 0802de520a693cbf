//! What every call of the theory checks first. A limit or a formula speaks of tables of every size,
//! so a strategy that seats only some sizes has none.

use crate::strategy::Source;
use crate::{Error, Job, Model, Result, Strategy};

/// Refuses a strategy that does not seat tables of every size under `model`. `what` names the thing
/// that was asked for, such as "limit".
pub(super) fn check_endless(
    strategy: &Strategy,
    model: &Model,
    what: &str,
    job: &Job,
) -> Result<()> {
    let instead = "Try `mean` or `sweep` at one small size, or `simulate` at a large table";
    strategy.check_not_table(what, instead)?;
    let why = match strategy.properties().source {
        Source::Order => "a fixed order seats one size of table",
        Source::Policy { .. } => "a saved policy seats tables only up to its length",
        Source::BuiltIn | Source::Function => return strategy.check_model(model, job),
    };
    Err(Error::Undefined(format!(
        "{why}, so it has no {what}. Try `mean`, or a named strategy or a script"
    )))
}
