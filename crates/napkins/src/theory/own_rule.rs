//! What a user's own rule seems to do at large tables.
//!
//! Such a rule can only be asked about one gap at a time, so nothing about its limits is proved. The
//! guess comes from a window of sizes, and is given up if a far larger table contradicts it.

use dashu_ratio::RBig;

use super::fit::large_tables::LargeTables;
use super::precision::Aim;
use super::{Limit, LimitPoint, Status, Window, fit};
use crate::algebra::expression::Expr;
use crate::algebra::fraction::{float, ratio};
use crate::{Detail, Error, Job, Mean, Model, Result, Strategy};

/// The first and the last size of the window.
const FIRST: u64 = 1 << 14;
const LAST: u64 = 2 * FIRST - 2;

/// A share may lie outside the window's range by the width of that range, or by this much if that
/// is more, before it counts as a contradiction. A share that converges may still be drifting.
const DRIFT: f64 = 1e-4;

const UNPROVED: &str = "Nothing is known of the rule at larger tables, so the enclosures are those \
                        that hold for every strategy.";

pub(crate) fn limit(strategy: &Strategy, aim: Aim, model: &Model, job: &Job) -> Result<Limit> {
    let window = Window::new(strategy, FIRST, model, job)?;
    let large = match aim {
        Aim::Rough => LargeTables::by_seats_alone(strategy, model, job)?,
        Aim::Usual | Aim::Digits(_) => LargeTables::new(strategy, Detail::Approx, model, job)?,
    };
    let greatest_share = ratio(1, model.seats_to_count());
    let point = |estimate| LimitPoint::new(&RBig::ZERO, &greatest_share, estimate);

    if let Some(why) = large.changed().or_else(|| contradiction(&window, &large.rows)) {
        let evidence =
            format!("The shares for n = {FIRST}..{LAST} are no guide to the limits: {why}.");
        // A sweep has no way to show that it has no guess, but it can leave the point out.
        if aim == Aim::Rough {
            return Err(Error::Undefined(evidence));
        }
        let no_guess = [0.0, float(&greatest_share)].map(point);
        return Ok(Limit::new(no_guess, None, format!("{evidence} {UNPROVED}")));
    }

    // A rate is believed only if the means far out stray from it no more than the fitted ones do.
    let is_kept = |(rate, fitted_stray): &(RBig, f64)| {
        let (near, allowed) = (float(rate), 1.01 * fitted_stray + 1e-6);
        let stray = |row: &Mean| {
            let line = rate * RBig::from(row.n);
            float(&(row.enclosure.low() - &line).max(line - row.enclosure.high()))
        };
        (window.beta - near).max(near - window.alpha) * FIRST as f64 <= allowed
            && large.rows.iter().all(|row| stray(row) <= allowed)
    };
    let Some((rate, _)) = fit::fitted_rate(strategy, model, job)?.filter(is_kept) else {
        let evidence = format!(
            "The estimates are the least and greatest share for n = {FIRST}..{LAST}. {UNPROVED}"
        );
        return Ok(Limit::new([window.alpha, window.beta].map(point), None, evidence));
    };
    let evidence = format!(
        "The rate of a linear recurrence fitted to the exact means, which the means for \
         n = {FIRST}..{LAST} also follow. {UNPROVED}"
    );
    let limit = Limit::new([float(&rate); 2].map(point), Some(true), evidence);
    Ok(Limit {
        closed_form: Some(Expr::number(&rate).finish()),
        rate: Some(rate),
        status: Status::Observed,
        ..limit
    })
}

/// The words for a share among the `rows` that is far outside the `window`'s range.
fn contradiction(window: &Window, rows: &[Mean]) -> Option<String> {
    let slack = (window.beta - window.alpha).max(DRIFT);
    let usual = window.alpha - slack..=window.beta + slack;
    let row = rows.iter().find(|row| row.enclosure.is_sharp() && !usual.contains(&row.share()))?;
    Some(format!("the share at n = {} is far outside their range", row.n))
}
