//! Warns of `/`, `%` and `^` in a user's script, where on whole numbers they do not do what a
//! writer who knows Python or mathematics expects.
//!
//! The script chooses a seat in each *case* that it is asked about. A *site* is one operator in its
//! text, and a trial run has recorded the values at each site. Many scripts rely on Rhai's meaning
//! of `/` and `%`. So the trial is run again with Python's meaning at one site, and there is a
//! warning only if some case then gets another seat.

use rhai::{Dynamic, FLOAT, INT};

use super::trial::{Run, Seen, Trial, Tried};
use super::uses::Use;
use super::watch::{RESULT, Shape, Site};
use crate::input::script::fault::Fault;

/// The most times that the trial is run again, which bounds the time that this check takes.
const MOST_RUNS: usize = 24;

/// The warnings about every site of `trial`. `run` is its run with Rhai's own meanings.
pub(super) fn check(trial: &Trial, run: &Run) -> Vec<Fault> {
    // A number is *used as a real* if it goes into a real function such as `ceil`, or into an
    // operator that mixes whole numbers and floats. `reals` lists those numbers for one case.
    let is_real = |site: &Option<usize>| site.is_none_or(|site| run.seen[site].is_mixed);
    let reals = |tried: &Tried| {
        Vec::from_iter(tried.numbers.iter().filter(|it| is_real(&it.0)).map(|it| it.1.to_bits()))
    };
    let has_reals = run.tried.iter().any(|tried| !reals(tried).is_empty());
    let mut runs = 0;
    // Runs the trial with another `meaning` at `site`, and describes the first case whose seat
    // changes and for which `also` holds.
    let mut change = |site, meaning, also: &dyn Fn(&Tried, &Tried) -> bool| {
        runs += 1;
        let other = (runs <= MOST_RUNS).then(|| trial.run(Some((site, meaning))))?;
        trial.cases.iter().zip(run.tried.iter().zip(&other.tried)).find_map(
            |(case, (ours, theirs))| {
                let seats =
                    theirs.seats.as_ref().filter(|it| it.iter().all(|&seat| case.allows(seat)))?;
                let own = ours.seats.as_ref().filter(|own| *own != seats && also(ours, theirs))?;
                Some(match (&own[..], &seats[..]) {
                    ([own], [seat]) => format!("{case} that makes the seat {own}, not {seat}"),
                    _ => format!("{case} that makes the seats {own:?}, not {seats:?}"),
                })
            },
        )
    };

    let mut doubts = Vec::new();
    for (i, (site, seen)) in trial.sites.iter().zip(&run.seen).enumerate() {
        let why = match site.shape {
            Shape::Operator("^") if !seen.values[0].iter().any(Dynamic::is_bool) => {
                Some("`^` is exclusive or, so `3^2` is 1. For a power, write `**`".into())
            }
            Shape::Operator("/") => constant_fraction(site, seen)
                .or_else(|| {
                    let change = seen.has_negative.then(|| change(i, floor_division, &|_, _| true))??;
                    Some(format!(
                        "`/` rounds a negative quotient towards 0, where Python's `//` rounds down. \
                         {change}. To round down, write `floor(a / 2.0)`; to round up, `(a + b - 1) / b`"
                    ))
                })
                .or_else(|| {
                    let reaches_a_real = |ours: &Tried, theirs: &Tried| reals(ours) != reals(theirs);
                    let change = (seen.has_remainder && has_reals).then(|| change(i, true_division, &reaches_a_real))??;
                    Some(format!(
                        "`/` drops the remainder of whole numbers, before the result is used as a \
                         real one. {change}. Divide by a float, as in `n / 2.0`; or write \
                         `floor(n / 2)` if that is meant"
                    ))
                }),
            Shape::Operator("%") if seen.has_negative => change(i, modulo, &|_, _| true).map(|change| {
                format!("`%` leaves a negative number negative, unlike Python's. {change}. Write `(a % b + b) % b`")
            }),
            _ => None,
        };
        doubts.extend(why.map(|why| Fault::new(site.line, why)));
    }
    doubts
}

/// A warning about a division of constants that leaves a remainder. Nobody writes `3 / 2` to mean
/// 1, or divides any two constants to mean 0.
fn constant_fraction(site: &Site, seen: &Seen) -> Option<String> {
    let only =
        |slot: usize| match (&site.written.get(slot).map(Vec::as_slice), &seen.values[slot][..]) {
            (Some([(value, _)]), _) | (_, [value]) => value.as_int().ok(),
            _ => None,
        };
    let (a, b) = (only(0)?, only(1)?);
    let (quotient, is_written) = (a.checked_div(b)?, site.written.iter().all(|it| !it.is_empty()));
    let is_constant = site.uses == [Use::default(); 2] && seen.values[RESULT].len() < 2;
    (a % b != 0 && is_constant && (is_written || quotient == 0))
        .then(|| format!("`{a} / {b}` is {quotient}, since `/` drops the remainder of whole numbers. Write `{a}.0 / {b}`"))
}

/// Python's `a // b`, which rounds down.
fn floor_division(a: INT, b: INT) -> Option<Dynamic> {
    Some(a.checked_sub(modulo(a, b)?.as_int().ok()?)?.checked_div(b)?.into())
}

/// Python's `a % b`, which has the sign of `b`.
fn modulo(a: INT, b: INT) -> Option<Dynamic> {
    Some(a.checked_rem(b)?.checked_add(b)?.checked_rem(b)?.into())
}

/// Python's `a / b`, which is a float.
fn true_division(a: INT, b: INT) -> Option<Dynamic> {
    Some((a as FLOAT / b as FLOAT).into())
}
