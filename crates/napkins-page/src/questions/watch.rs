//! The Watch view: a strategy seats one party of diners.
//!
//! All the moves are sent at once, so the page can step through them without asking again.

use napkins::Job;
use serde_json::json;

use super::{Answer, Fields, command, moves};
use crate::refusal::Outcome;

/// The whole banquet, and the command line that plays it again.
pub(super) fn watch(fields: &Fields, job: &Job) -> Outcome<Answer> {
    let (model, strategy) = (fields.model()?, fields.strategy()?);
    let seating = napkins::play(&strategy, &fields.party()?, fields.seed()?, &model, job)?;
    let seed = seating.seed.map(|seed| format!(" --seed {seed}")).unwrap_or_default();
    let words = format!("play {} {} --steps{seed}", seating.strategy, seating.preferences());
    let reply = json!({
        "strategy": seating.strategy,
        "moves": moves(&seating.diners, &seating.steps, &model),
        "command": command(&words, &model),
        "warnings": fields.warnings.all(),
    });
    Ok(Answer::Json(reply))
}
