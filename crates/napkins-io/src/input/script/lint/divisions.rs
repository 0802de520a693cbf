//! Operators on whole numbers that do not do what they do in Python. Where many scripts rely on
//! Rhai's meaning, the script is run again with Python's, and doubted only if a seat changes.

use rhai::{Dynamic, FLOAT, INT};

use super::trial::{Run, Seen, Trial, Tried};
use super::uses::Use;
use super::watch::{RESULT, Shape, Site};
use crate::input::script::fault::Fault;

/// The most runs with another meaning.
const MOST_RUNS: usize = 24;

pub(super) fn check(trial: &Trial, run: &Run) -> Vec<Fault> {
    let is_real = |site: &Option<usize>| site.is_none_or(|site| run.seen[site].is_mixed);
    let reals = |gap: &Tried| {
        Vec::from_iter(gap.numbers.iter().filter(|it| is_real(&it.0)).map(|it| it.1.to_bits()))
    };
    let has_reals = run.gaps.iter().any(|gap| !reals(gap).is_empty());
    let mut runs = 0;
    // The first gap in which the other meaning gives another seat, and `also` holds.
    let mut change = |site, meaning, also: &dyn Fn(&Tried, &Tried) -> bool| {
        runs += 1;
        let other = (runs <= MOST_RUNS).then(|| trial.run(Some((site, meaning))))?;
        run.gaps.iter().zip(&other.gaps).find_map(|(ours, theirs)| {
            let seat = theirs.seat.filter(|seat| (1..=theirs.n).contains(seat))?;
            let own = ours.seat.filter(|own| *own != seat && also(ours, theirs))?;
            Some(format!(
                "In the {} gap of {} that makes the seat {own}, not {seat}",
                ours.kind, ours.n
            ))
        })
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

/// Nobody writes `3 / 2` for 1, nor any constant quotient for 0.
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

fn floor_division(a: INT, b: INT) -> Option<Dynamic> {
    Some(a.checked_sub(modulo(a, b)?.as_int().ok()?)?.checked_div(b)?.into())
}

fn modulo(a: INT, b: INT) -> Option<Dynamic> {
    Some(a.checked_rem(b)?.checked_add(b)?.checked_rem(b)?.into())
}

fn true_division(a: INT, b: INT) -> Option<Dynamic> {
    Some((a as FLOAT / b as FLOAT).into())
}
