//! The limits of the variance over n, for a strategy whose first two moments obey linear
//! recurrences.
//!
//! The *count* is the number of diners with the fate that the model names. The moments are the
//! expected count and its expected square at a table of n. A rational generating function is fitted
//! to the exact values of each. If the play is proved to [repeat](Repeats), enough values make the
//! fits a proof. If not, they are tested against larger tables, and are only observed.
//!
//! A play *repeats* if, in every long run of empty seats, it follows a periodic pattern. It is then
//! a finite Markov chain, so the functions' poles on the unit circle are roots of unity, and all
//! others are outside it. Each moment is therefore its *trend*, a polynomial in n whose
//! coefficients repeat, plus terms that fade. The variance's trend follows from those two.
//!
//! If that trend has a term in n², the variance over n has no finite limit. Otherwise it has one
//! slope for each remainder of n, and the least and the greatest slope are the lower and the upper
//! limit.

use dashu_ratio::RBig;

use super::refute::Guess;
use crate::algebra::fraction::float;
use crate::algebra::trend::Trend;
use crate::theory::fit::TERMS;
use crate::theory::fit::repeats::{Repeats, fit_from};
use crate::theory::precision::Aim;
use crate::theory::{Limit, LimitPoint, Rate, Status};
use crate::{Detail, Job, Model, Result, Sizes, Strategy};

/// The limits, or `None` if no recurrence fits, or if one that is not proved is refuted. A proved
/// result has bounds that are as narrow as the `aim` asks.
pub(crate) fn variance_limit(
    strategy: &Strategy,
    repeats: Option<Repeats>,
    aim: Aim,
    model: &Model,
    job: &Job,
) -> Result<Option<Rate>> {
    let from = repeats.map_or(0, |it| it.from as usize);
    // The expected square needs the second derivative, at t = 1, of the expected value of t^count.
    let derivative = 2;
    let last = from as u64 + repeats.map_or(TERMS, |it| it.terms(derivative).max(TERMS / 2));
    let rows = crate::mean(strategy, &Sizes::new([1..=last])?, model, Detail::Variance, job)?;
    let Some(moments) =
        rows.into_iter().map(|row| row.exact.zip(row.variance)).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    // Both lists start with a 0, for the table of no seats.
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
    // No period is longer than the order of the recurrence, or than the greatest order of a fit.
    let longest_period = repeats.map_or(TERMS / 4, |it| it.order) as usize;
    let [means, squares] = [means, squares].map(|it| Trend::of(&it, longest_period));

    let why = match repeats {
        Some(_) => "The play repeats, so the first two moments obey linear recurrences, which their exact values determine.".into(),
        None => format!("Linear recurrences were fitted to the first two moments for n = 1..{last}, and checks at larger tables did not refute them."),
    };
    let status = if repeats.is_some() { Status::Proved } else { Status::Observed };
    let Some(mut slopes) = Trend::of_variance(&means, &squares).slopes() else {
        // The cause of the growth is stated only if the growth is proved.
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
    let point = |slope: &RBig| {
        if let Aim::Digits(digits) = aim {
            LimitPoint::to(digits, slope, slope)
        } else {
            LimitPoint::new(slope, slope, float(slope))
        }
    };
    let limit = if least == most {
        Limit::exactly(least, why)
    } else {
        let converges = Some(false);
        Limit::new([point(least), point(most)], converges, why)
    };
    Ok(Some(Rate { limits: repeats.map(|_| [least, most].map(point)), status, ..limit.into() }))
}
