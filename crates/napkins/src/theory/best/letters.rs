//! The rates of `optimal` and `kindest` as formulas in the *letters*: p, the chance that a diner
//! prefers the left napkin, and f, the chance that a diner is French and so takes no other.
//!
//! `optimal` picks the seats that harm the diners most, and `kindest` those that harm them least.
//! The *count* is the number of diners with the fate that the model asks about, such as getting no
//! napkin. The *score* is the count, negated if few are wanted, so that *best* always means
//! greatest, and a *rate* is the limit of the expected score for each seat. A *chain* is a way to
//! work along a long run of empty seats from one end, cutting off short pieces. It fills the seat
//! at one *depth*, counted from 1 at that end, if the end has its napkin, and at another depth if
//! not. Its [rate](crate::theory::chain) is a rational function of the letters.
//!
//! At each of up to 100 sample points (p, f) the best rate is proved, and a chain is found that
//! attains it there. A chain can be played under any chances, so the greatest of these chains'
//! rates is attained everywhere. [`regions`] then tries to prove that no strategy does better
//! anywhere.
//!
//! If that proof fails, the formula is compared with the proved rate at the points where it is
//! likeliest to be wrong. A formula that passes is given as observed, and not as proved.

use dashu_ratio::RBig;

use super::potential::best_score;
use super::regions;
use crate::algebra::expression::{Expr, Written};
use crate::algebra::field::Ring;
use crate::algebra::fraction::ratio;
use crate::algebra::multi::MultiPoly;
use crate::algebra::ratio::Ratio;
use crate::gap::chances::Chances;
use crate::theory::chain::{Step, best_short_gaps};
use crate::theory::letters::Letters;
use crate::theory::{Rate, Status};
use crate::{Chance, Job, Model, Result, Side};

/// The longest piece that a chain may cut off.
const LONGEST_PIECE: u64 = 3;

/// The proof for all points is tried with exact scores for the pieces of up to each of these
/// lengths.
const LONGEST_IN_PROOF: [u64; 2] = [2, LONGEST_PIECE];

/// The sample values of a letter, over [`SAMPLE_DENOMINATOR`]. They are near 0, 1/2 and 1, and
/// between.
const SAMPLES: [i64; 10] = [5, 97, 251, 401, 499, 511, 613, 761, 907, 1003];

/// This is a prime, so that the samples avoid the simple fractions at which chains tend to tie.
const SAMPLE_DENOMINATOR: u64 = 1009;

/// A point at which the lead passes from one rate to another is found to so many binary places.
const HALVINGS: usize = 30;

/// The limit of the expected count for each seat, for a maître d' who `wants_many` to be counted or
/// else few. `None` if no formula was found, or if the one that was found is not confirmed at some
/// point where it is tested.
pub(crate) fn limit_in_letters(
    model: &Model,
    letters: Letters,
    wants_many: bool,
    job: &Job,
) -> Result<Option<Rate>> {
    let chances = Chances::in_letters(model, letters, wants_many);
    // A chance that is not a letter is taken from the model, so one dummy value serves for it.
    let values = |is_letter| &SAMPLES[..if is_letter { SAMPLES.len() } else { 1 }];
    let points = values(letters.has_left()).iter().flat_map(|&p| {
        values(letters.has_french())
            .iter()
            .map(move |&f| [p, f].map(|it| ratio(it, SAMPLE_DENOMINATOR)))
    });
    let points = Vec::from_iter(points);
    let mut rates: Vec<Ratio<MultiPoly>> = Vec::new();
    let proved_score = |point: &[RBig; 2]| {
        let [left, french] = point.clone().map(Chance::new);
        let longest_short_gap = 2 * LONGEST_PIECE;
        best_score(&letters.set(model, [left?, french?]), wants_many, longest_short_gap, job)
    };
    job.begin(points.len() as u64);
    for point in &points {
        let Some(score) = proved_score(point)? else { return Ok(None) };
        if !rates.iter().any(|rate| rate.value(point) == score) {
            let Some(rate) = chain_rate(&chances, point, &score, job)? else { return Ok(None) };
            rates.push(rate);
        }
        job.advance(1)?;
    }
    let sign = Ratio::<MultiPoly>::whole(if wants_many { 1 } else { -1 });
    let mut written = Vec::from_iter(rates.iter().map(|it| (it * &sign).written()));
    let formula = if written.len() == 1 {
        written.swap_remove(0)
    } else {
        Expr::call(if wants_many { "Max" } else { "Min" }, written)
    };
    let attained = "Each rate in it is attained by working from one end.";
    for longest in LONGEST_IN_PROOF {
        if let Some(regions) = regions::prove(&chances, letters, &rates, longest, job)? {
            let evidence = format!(
                "{attained} A potential shows that no strategy does better: its inequalities are polynomials, whose signs were checked exactly on {regions} regions. This holds for 0 < p < 1."
            );
            return Ok(Some(Rate::proved(formula, evidence)));
        }
    }
    let awkward = awkward_points(letters, &rates, &points);
    job.begin(awkward.len() as u64);
    for point in &awkward {
        let best = rates.iter().map(|rate| rate.value(point)).max();
        if proved_score(point)? != best {
            return Ok(None);
        }
        job.advance(1)?;
    }
    let evidence = format!(
        "{attained} The formula is the proved rate at {} sample points with 0 < p < 1. No proof was found for the rest.",
        points.len() + awkward.len()
    );
    Ok(Some(Rate { status: Status::Observed, ..Rate::proved(formula, evidence) }))
}

/// The points (p, f) at which a formula that fits the `samples` is likeliest to fail. These are
/// simple fractions, where chains tie by symmetry; values next to 0, 1/2 and 1; and points where
/// the lead passes from one of the `rates` to another, since a third chain may beat both in a
/// narrow strip.
fn awkward_points(
    letters: Letters,
    rates: &[Ratio<MultiPoly>],
    samples: &[[RBig; 2]],
) -> Vec<[RBig; 2]> {
    let simple = [[1, 4], [1, 3], [1, 2], [2, 3], [3, 4]].map(|[a, b]| ratio(a, b as u64));
    let near = [1, 499_999, 500_001, 999_999].map(|it| ratio(it, 1_000_000));
    let lefts = Vec::from_iter(simple.into_iter().chain(near));
    let frenches = [lefts.clone(), vec![RBig::ZERO, RBig::ONE]].concat();
    let [lefts, frenches] = [(lefts, letters.has_left()), (frenches, letters.has_french())]
        .map(|(values, is_letter)| if is_letter { values } else { vec![ratio(1, 2)] });
    let pairs = lefts.iter().flat_map(|p| frenches.iter().map(|f| [p.clone(), f.clone()]));

    let leader = |point: &[RBig; 2]| (0..rates.len()).max_by_key(|&i| rates[i].value(point));
    let neighbours = samples.windows(2).filter(|pair| leader(&pair[0]) != leader(&pair[1]));
    let crossings = neighbours.map(|pair| {
        let (mut from, mut to) = (pair[0].clone(), pair[1].clone());
        for _ in 0..HALVINGS {
            let middle = [0, 1].map(|i| (&from[i] + &to[i]) / RBig::from(2));
            if leader(&middle) == leader(&from) {
                from = middle;
            } else {
                to = middle;
            }
        }
        from
    });
    pairs.chain(crossings).collect()
}

/// The rate, as a formula, of a chain whose rate at `point` is `score`. Of several such chains, one
/// that cuts off the shortest pieces is taken.
fn chain_rate(
    chances: &Chances<MultiPoly>,
    point: &[RBig; 2],
    score: &RBig,
    job: &Job,
) -> Result<Option<Ratio<MultiPoly>>> {
    // Each piece is played in the way that is best at `point`, whatever the letters are.
    let short =
        best_short_gaps(chances, LONGEST_PIECE, |a, b| a.value(point) > b.value(point), job)?;
    let depths = || 1..=LONGEST_PIECE + 1;
    let mut pairs = Vec::from_iter(depths().flat_map(|a| depths().map(move |b| (a, b))));
    pairs.sort_by_key(|(a, b)| a + b);
    for (without_napkin, with_napkin) in pairs {
        for end in [Side::Left, Side::Right] {
            // The flag says whether the end has its napkin.
            let without = Step::new(chances, &short, end, false, without_napkin);
            let with = Step::new(chances, &short, end, true, with_napkin);
            // The state in which a chain starts matters if the chain can never leave it.
            for (first, other) in [(&without, &with), (&with, &without)] {
                let rate: Ratio<MultiPoly> = first.rate(other);
                if rate.value(point) == *score {
                    return Ok(Some(rate));
                }
            }
        }
    }
    Ok(None)
}
