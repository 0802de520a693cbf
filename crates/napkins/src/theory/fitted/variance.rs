//! The variance of a strategy whose first two moments obey linear recurrences.
//!
//! Their poles on the unit circle are roots of unity, and all others are outside it. So each moment
//! is a polynomial in n whose coefficients repeat, plus terms that fade.

use dashu_ratio::RBig;

use super::refute::Guess;
use crate::algebra::fraction::float;
use crate::algebra::trend::Trend;
use crate::theory::fit::TERMS;
use crate::theory::fit::repeats::{Repeats, fit_from};
use crate::theory::precision::Aim;
use crate::theory::{Limit, LimitPoint, Rate, Status};
use crate::{Detail, Job, Model, Result, Sizes, Strategy};

/// `None` if no recurrence fits, or if one that is not proved is refuted.
pub(crate) fn variance_limit(
    strategy: &Strategy,
    repeats: Option<Repeats>,
    aim: Aim,
    model: &Model,
    job: &Job,
) -> Result<Option<Rate>> {
    let from = repeats.map_or(0, |it| it.from as usize);
    let last = from as u64 + repeats.map_or(TERMS, |it| it.terms(2).max(TERMS / 2));
    let rows = crate::mean(strategy, &Sizes::new([1..=last])?, model, Detail::Variance, job)?;
    let Some(moments) =
        rows.into_iter().map(|row| row.exact.zip(row.variance)).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let (means, squares): (Vec<_>, Vec<_>) = [Default::default()]
        .into_iter()
        .chain(moments)
        .map(|(mean, variance): (RBig, RBig)| (mean.clone(), variance + mean.sqr()))
        .unzip();
    let [means, squares] = [means, squares].map(|it| fit_from(&it, from, model, job));
    let Some((means, squares)) = means?.zip(squares?) else { return Ok(None) };
    let guess = Guess { means: &means, squares: Some(&squares), last };
    if repeats.is_none() && guess.refuted(strategy, model, job)?.is_some() {
        return Ok(None);
    }
    let longest_period = repeats.map_or(TERMS / 4, |it| it.order) as usize;
    let [means, squares] = [means, squares].map(|it| Trend::of(&it, longest_period));

    let why = match repeats {
        Some(_) => "The play repeats, so the first two moments obey linear recurrences, which their exact values determine.".into(),
        None => format!("Linear recurrences were fitted to the first two moments for n = 1..{last}, and checks at larger tables did not refute them."),
    };
    let status = if repeats.is_some() { Status::Proved } else { Status::Observed };
    let Some(mut slopes) = Trend::of_variance(&means, &squares).slopes() else {
        // Only what is proved gets an explanation.
        let evidence = match repeats {
            Some(_) => format!(
                "The variance grows like n²: early diners settle which of several rates the table has. {why}"
            ),
            None => format!("The fitted variance grows like n². {why}"),
        };
        return Ok(Some(Rate { converges: Some(false), status, ..Rate::unknown(evidence) }));
    };
    slopes.sort();
    let (least, most) = (&slopes[0], &slopes[slopes.len() - 1]);
    let point = |it: &RBig| {
        if let Aim::Digits(digits) = aim {
            LimitPoint::to(digits, it, it)
        } else {
            LimitPoint::new(it, it, float(it))
        }
    };
    let limit = if least == most {
        Limit::exactly(least, why)
    } else {
        Limit::new([point(least), point(most)], Some(false), why)
    };
    Ok(Some(Rate { limits: repeats.map(|_| [least, most].map(point)), status, ..limit.into() }))
}
