//! The means of several seating strategies side by side. A *mean* is the expected number of diners
//! with the fate that the model counts, such as getting no napkin. A *size* is a number of seats.
//!
//! Each strategy gets a [`Route`], which says how its means will be found and what they will cost.
//! All the routes are made first, so that their total cost is checked before any long work starts.
//! A strategy that the model does not allow is left out, with the reason. If the user's own rule is
//! among those given, each gap rule is also measured against the optimum. That is extra work, which
//! is priced on its own and left undone if it is not quick.
//!
//! A *gap rule* picks a seat in each run of empty seats from that run's length, and from which of
//! its ends still have a napkin. *Harm* means more napkinless or frustrated diners, or fewer happy
//! ones, according to which of these the model counts. A *frustrated* diner gets the napkin that is
//! not preferred, and a *happy* one gets the preferred one. The *optimum* is the mean of a gap rule
//! that does the most harm on average. Runs never affect each other, so one rule serves every size.

use super::mean::Route;
use crate::strategy::Source;
use crate::{Detail, Error, Fraction, Job, Mean, Model, Result, Setting, Sizes, Strategy};

/// The optimum is found for the shortfalls only if its estimated time is at most this. The user did
/// not ask for it, so it should not add a long wait.
const OPTIMUM_SECONDS: f64 = 10.0;

/// The means of several strategies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Comparison {
    /// The means, in order of size, and for one size in the order that the strategies were given.
    pub rows: Vec<Mean>,
    /// For each strategy compared, its name and what it [sees](Strategy::sees) when it picks a
    /// seat.
    pub sees: Vec<(String, String)>,
    /// For each strategy left out, its name and why.
    pub left_out: Vec<(String, String)>,
    /// For each of the `rows`, how much less harm it does on average than [`Strategy::Optimal`]. An
    /// entry is `None` unless the strategy is a gap rule or a table strategy, and both means are
    /// exact. The list is empty unless a policy (a gap rule given as a table of seats) or a user's
    /// function is given, exact means were asked for, and the optimum is quick to find.
    pub shortfalls: Vec<Option<Fraction>>,
}

/// The [`mean`](crate::mean) of each strategy at each size.
///
/// With no strategies given, all the built-in ones are compared as far as the limits allow, except
/// [`Strategy::Kindest`], which tries to help the diners. A strategy that is not defined for the
/// model is left out, with the reason.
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
    let were_named = !strategies.is_empty();
    let mut routes = Vec::new();
    let mut left_out = Vec::new();
    let mut first_refusal = None;
    // A strategy that is past the limits is left out only if the caller did not name it.
    let mut leave_out = |strategy: &Strategy, error: Error| match error {
        Error::TooBig(_) | Error::NoMemory(_) if were_named => Err(error),
        Error::TooBig(_) | Error::NoMemory(_) | Error::Undefined(_) => {
            left_out.push((strategy.name(), error.to_string()));
            first_refusal.get_or_insert(error);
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

    // A column holds the means of one strategy, in order of size.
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
    // If every strategy was left out, the first reason becomes the error.
    if let Some(error) = first_refusal.filter(|_| columns.is_empty()) {
        return Err(error);
    }
    let mut rows = Vec::with_capacity(columns.len() * sizes.count() as usize);
    for _ in sizes.iter() {
        rows.extend(columns.iter_mut().filter_map(Iterator::next));
    }
    // A fixed order of seats may be the user's too, but it is no gap rule and has no shortfall.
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

/// Refuses two strategies with the same name. This is for results whose rows are told apart by name
/// alone.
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

/// The given `strategies`, or if there are none, all the built-in ones but [`Strategy::Kindest`].
pub(crate) fn or_usual(strategies: &[Strategy]) -> Vec<&Strategy> {
    let usual = Strategy::NAMED
        .iter()
        .filter(|it| strategies.is_empty() && it.properties().is_compared_by_default);
    usual.chain(strategies).collect()
}

/// The values of [`Comparison::shortfalls`]. For each size in turn, `rows` has one mean for each of
/// the strategies that were `compared`.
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
    debug_assert_eq!(rows.len(), optimum.len() * count, "each size has a row for each strategy");
    let shortfall = |(i, row): (usize, &Mean)| {
        // `is_harm` is false only if the happy are counted.
        let excess = optimum[i / count].exact.as_ref()? - row.exact.as_ref()?;
        let strategy = compared[i % count];
        (strategy.is_gap_rule() || strategy.properties().sees_whole_table())
            .then(|| if model.count.is_harm() { excess } else { -excess })
    };
    Ok(rows.iter().enumerate().map(shortfall).collect())
}
