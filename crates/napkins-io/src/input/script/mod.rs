//! Turns a user's script, written in [Rhai](https://rhai.rs), into a strategy.
//!
//! A *gap rule* defines `fn seat(kind, n)`, which says which seat to fill in a *gap*: a run of n
//! empty seats. The gap's *kind* says which of its ends have a napkin. A *table strategy* defines
//! `fn next_seat(table)`, which sees the whole table so far.
//!
//! - `compiled.rs` compiles a script, and calls it.
//! - `sandbox.rs` makes the engine, and limits each call's steps, time and memory.
//! - `constants.rs` and `global.rs` let functions see the constants at the top of the script.
//! - `reals.rs` supplies functions such as `sqrt` and `floor`.
//! - `table.rs` shows a table strategy the table, `answer.rs` reads its seats, and
//!   `rehearsal.rs` tries it on a few banquets.
//! - `lint/` warns of likely mistakes.
//! - `fault.rs` holds an error or a warning, with its line.

mod answer;
mod compiled;
mod constants;
mod fault;
mod global;
mod lint;
mod reals;
mod rehearsal;
mod sandbox;
mod table;

use std::sync::{Arc, OnceLock};

use compiled::Script;
pub use fault::Fault;
use napkins::{Error, Strategy};
use rehearsal::Pace;

use super::source::Source;
use super::within;
use crate::Warnings;

/// The seconds that one of Rhai's steps takes on the machine that all estimates of time are for.
const SECONDS_A_STEP: f64 = 2e-8;

/// The strategy that `fn seat(kind, n)` or `fn next_seat(table)` in `source` describes, called
/// `name`. Whatever in it may not mean what it seems to goes to `warnings`.
///
/// The script cannot reach files, modules or the clock, and each call has limits on its steps,
/// depth and memory. Its top level runs once, here, and only its constants are kept, so one call
/// cannot affect another. What it prints goes to standard error.
///
/// ```
/// let warnings = napkins_io::Warnings::default();
/// let rule = napkins_io::input::script("half", "fn seat(kind, n) {\n n // 2 + 1\n}", &warnings)?;
/// assert_eq!((rule.name().as_str(), warnings.all()[0].line), ("half", Some(2)));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn script(name: &str, source: &str, warnings: &Warnings) -> napkins::Result<Strategy> {
    Source::SCRIPT.admit(source.len()).map_err(|error| within(name, error))?;
    let failed = |fault: Fault| Error::Rule { place: name.into(), source: fault.into() };
    let script = Arc::new(Script::compile(source).map_err(failed)?);
    let positions = script.sees_table.then(|| rehearsal::positions(&script));
    for doubt in lint::check(&script.source, positions).map_err(failed)? {
        warnings.add(format!("{name}: {doubt}"), doubt.line);
    }
    Ok(if script.sees_table { table_strategy(name, script) } else { gap_rule(name, script) })
}

fn table_strategy(name: &str, script: Arc<Script>) -> Strategy {
    let (timed, pace) = (script.clone(), OnceLock::new());
    Strategy::table(name, move |position| Ok(script.next_seats(position)?))
        .taking(move |n| pace.get_or_init(|| Pace::of(&timed)).seconds(n))
        .known_steady()
}

fn gap_rule(name: &str, script: Arc<Script>) -> Strategy {
    let (timed, mut steps) = (script.clone(), Vec::new());
    steps.resize_with(u64::BITS as usize, OnceLock::new);
    // To estimate the time of a call for a gap of n seats, the script's steps are counted at the
    // greatest power of two that is at most n. Each power is measured once, when it is first
    // needed.
    let seconds = move |n: u64| {
        let doublings = n.max(1).ilog2();
        SECONDS_A_STEP * *steps[doublings as usize].get_or_init(|| timed.steps(1 << doublings))
    };
    Strategy::custom(name, move |kind, n| Ok(script.seat(kind, n)?)).taking(seconds)
}
