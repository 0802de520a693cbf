//! Several maîtres d' side by side.

use super::mean::Route;
use crate::strategy::Source;
use crate::{Detail, Error, Fraction, Job, Mean, Model, Result, Setting, Sizes, Strategy};

/// The most seconds to spend on an optimum that was not asked for.
const OPTIMUM_SECONDS: f64 = 10.0;

/// The means of several strategies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Comparison {
    /// By size, then by strategy in the order given.
    pub rows: Vec<Mean>,
    /// For each strategy compared, its name and what it [sees](Strategy::sees).
    pub sees: Vec<(String, String)>,
    /// For each strategy left out, its name and why.
    pub left_out: Vec<(String, String)>,
    /// For each row of a gap rule, how much less harm it does than [`Strategy::Optimal`]. Empty
    /// unless a policy or a user's own rule is among those compared and the optimum is in reach.
    pub shortfalls: Vec<Option<Fraction>>,
}

/// The [`mean`](crate::mean) of each strategy at each size.
///
/// With no strategies given, all the named ones but [`Strategy::Kindest`] are compared, as far as
/// the limits allow. One that is not defined for the model is left out, with the reason.
///
/// ```
/// use napkins::{Detail, Job, Model, Sizes};
///
/// let all = napkins::compare(&[], &Sizes::one(48)?, &Model::default(), Detail::Mean, &Job::default())?;
/// assert_eq!((all.rows[1].strategy.as_str(), all.rows[1].value()), ("blind", 6.75));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn compare(
    strategies: &[Strategy],
    sizes: &Sizes,
    model: &Model,
    detail: Detail,
    job: &Job,
) -> Result<Comparison> {
    let usual = strategies.is_empty();
    let (mut routes, mut left_out, mut refusal) = (Vec::new(), Vec::new(), None);
    let mut leave_out = |strategy: &Strategy, error: Error| match error {
        Error::TooBig(_) | Error::NoMemory(_) if !usual => Err(error),
        Error::TooBig(_) | Error::NoMemory(_) | Error::Undefined(_) => {
            left_out.push((strategy.name(), error.to_string()));
            refusal.get_or_insert(error);
            Ok(())
        }
        _ => Err(error),
    };
    for strategy in or_usual(strategies) {
        match Route::new(strategy, sizes, model, detail, job) {
            Ok(route) => routes.push((strategy, route)),
            Err(error) => leave_out(strategy, error)?,
        }
    }
    let cost = routes.iter().map(|(_, route)| route.cost).sum();
    let [approx, listed] =
        [Setting::Switch("approx"), Setting::Name("strategies")].map(|it| job.spell(it));
    let approx = if detail.is_approx() { String::new() } else { format!("{approx}, ") };
    job.admit(cost, "the comparison", &format!("Try {approx}fewer {listed} or fewer sizes"))?;

    let (mut columns, mut compared) = (Vec::new(), Vec::new());
    for (strategy, route) in routes {
        match route.follow(job) {
            Ok(rows) => {
                columns.push(rows.into_iter());
                compared.push(strategy);
            }
            Err(error) => leave_out(strategy, error)?,
        }
    }
    if let Some(error) = refusal.filter(|_| columns.is_empty()) {
        return Err(error);
    }
    let mut rows = Vec::with_capacity(columns.len() * sizes.count() as usize);
    for _ in sizes.iter() {
        rows.extend(columns.iter_mut().filter_map(Iterator::next));
    }
    let is_own = |strategy: &Strategy| match strategy.properties().source {
        Source::Function | Source::Policy { .. } => true,
        Source::BuiltIn | Source::Order => false,
    };
    let shortfalls = match strategies.iter().any(is_own) && !detail.is_approx() {
        true => shortfalls(&rows, &compared, sizes, model, job)?,
        false => Vec::new(),
    };
    let sees = compared.iter().map(|it| (it.name(), it.sees().to_owned())).collect();
    Ok(Comparison { rows, sees, left_out, shortfalls })
}

/// Refuses a name that is given twice, where rows are told apart by name alone.
pub(crate) fn check_named_apart(strategies: &[Strategy]) -> Result<()> {
    let mut names = std::collections::HashSet::new();
    match strategies.iter().map(Strategy::name).find(|name| !names.insert(name.clone())) {
        Some(name) => Err(Error::Invalid(format!(
            "two strategies are called {}: give each once, with a name of its own",
            crate::error::quoted(&name)
        ))),
        None => Ok(()),
    }
}

/// The `strategies`, or if there are none, all the named ones but the kindest.
pub(crate) fn or_usual(strategies: &[Strategy]) -> Vec<&Strategy> {
    let usual =
        Strategy::NAMED.iter().filter(|it| strategies.is_empty() && it.properties().is_usual);
    usual.chain(strategies).collect()
}

fn shortfalls(
    rows: &[Mean],
    compared: &[&Strategy],
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Option<Fraction>>> {
    let route = Route::new(&Strategy::Optimal, sizes, model, Detail::Mean, job).ok();
    let Some(route) = route.filter(|route| route.cost.seconds <= OPTIMUM_SECONDS) else {
        return Ok(Vec::new());
    };
    let optimum = route.follow(job)?;
    let count = compared.len();
    let shortfall = |(i, row): (usize, &Mean)| {
        let excess = optimum[i / count].exact.as_ref()? - row.exact.as_ref()?;
        compared[i % count]
            .is_adaptive()
            .then(|| if model.count.is_harm() { excess } else { -excess })
    };
    Ok(rows.iter().enumerate().map(shortfall).collect())
}
