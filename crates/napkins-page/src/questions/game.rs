//! The Play view: the player's moves so far, judged against best play.
//!
//! No game is stored. Each question brings the seed that fixes the diners, and all the seats chosen
//! so far, and the game is replayed from its start. The *cost* of a move is how much it gives up,
//! in the expected count, against the best seat.

use napkins::{Detail, Error, Fraction, Job, Model, Party, Sizes, Strategy};
use napkins_io::view;
use serde_json::{Value, json};

use super::{Answer, Fields, MOST_DIGITS, moves, number, score, shown};
use crate::refusal::Outcome;

/// The state of the game, in the shape of the type `Game` in `play.js`.
pub(super) fn game(fields: &Fields, job: &Job) -> Outcome<Answer> {
    let (model, n, seed) = (fields.model()?, fields.table_size()?, fields.seed()?);
    // If the seats were chosen at another table or under other chances, a new game starts.
    let seats = fields.seats(n, &model);
    let advice = napkins::advise(&Party::drawn(n), seed, seats.unwrap_or_default(), &model, job)?;
    let best = advice.choices.iter().filter(|choice| choice.cost.is_zero());
    let is_over = advice.choices.is_empty();
    let reply = json!({
        "n": n,
        "is_new": seats.is_none(),
        "is_fair": model == Model::default(),
        "moves": moves(&advice.diners, &advice.steps, &model),
        "costs": advice.costs.iter().cloned().map(number).collect::<Vec<_>>(),
        "total_cost": number(advice.costs.iter().fold(Fraction::ZERO, |sum, cost| sum + cost)),
        "expected": number(advice.expected.clone()),
        "best": best.map(|choice| choice.seat).collect::<Vec<_>>(),
        "rivals": if is_over { rivals(n, seed, &model, job)? } else { Vec::new() },
    });
    Ok(Answer::Json(reply))
}

/// For each built-in strategy that is defined for the model, its count with the player's own
/// diners, and its expected count.
fn rivals(n: u64, seed: u64, model: &Model, job: &Job) -> Outcome<Vec<Value>> {
    let mut rivals = Vec::new();
    for strategy in Strategy::NAMED {
        let seating = match napkins::play(strategy, &Party::drawn(n), seed, model, job) {
            Err(Error::Undefined(_)) => continue,
            seating => seating?,
        };
        let means = napkins::mean(strategy, &Sizes::one(n)?, model, Detail::Mean, job)?;
        rivals.extend(means.into_iter().map(view::Mean::from).map(|mean| {
            let enclosed = || mean.enclosed().brief(3, MOST_DIGITS);
            json!({
                "strategy": mean.strategy,
                "score": score(&seating.steps, model),
                "average": mean.value,
                "shown": mean.mean.as_ref().map_or_else(enclosed, shown),
            })
        }));
    }
    Ok(rivals)
}
