//! Turns a user's script, written in [Rhai](https://rhai.rs), into a strategy.
//!
//! The script defines `fn seat(kind, n)`, which says which seat to fill in a *gap*: a run of n
//! empty seats. The gap's *kind* says which of its ends have a napkin.
//!
//! - `sandbox.rs` makes the engine, and limits each call's steps, time and memory.
//! - `constants.rs` and `global.rs` let functions see the constants at the top of the script.
//! - `reals.rs` supplies functions such as `sqrt` and `floor`.
//! - `lint/` warns of likely mistakes.
//! - `fault.rs` holds an error or a warning, with its line.

mod constants;
mod fault;
mod global;
mod lint;
mod reals;
mod sandbox;

use std::sync::{Arc, OnceLock};

pub use fault::Fault;
use napkins::{Error, Kind, Strategy};
use rhai::{AST, CallFnOptions, Dynamic, Engine, INT, ImmutableString, ParseError, Scope};

use super::source::{Source, line_feeds};
use super::text::{self, quoted};
use super::within;
use crate::Warnings;

/// The seconds that one of Rhai's steps takes on the machine that all estimates of time are for.
const SECONDS_A_STEP: f64 = 2e-8;

/// The strategy that `fn seat(kind, n)` in `source` describes, called `name`. Whatever in it may
/// not mean what it seems to goes to `warnings`.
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
    let (script, doubts) = Script::compile(source)
        .map_err(|fault| Error::Rule { place: name.into(), source: fault.into() })?;
    doubts.into_iter().for_each(|doubt| warnings.add(format!("{name}: {doubt}"), doubt.line));
    let (script, mut steps) = (Arc::new(script), Vec::new());
    steps.resize_with(u64::BITS as usize, OnceLock::new);
    let timed = script.clone();
    // To estimate the time of a call for a gap of n seats, the script's steps are counted at the
    // greatest power of two that is at most n. Each power is measured once, when it is first
    // needed.
    let seconds = move |n: u64| {
        let doublings = n.max(1).ilog2();
        SECONDS_A_STEP * *steps[doublings as usize].get_or_init(|| timed.steps(1 << doublings))
    };
    Ok(Strategy::custom(name, move |kind, n| Ok(script.seat(kind, n)?)).taking(seconds))
}

/// A compiled script, and the engine that runs it.
struct Script {
    engine: Engine,
    ast: AST,
    /// The name of each kind of gap as one of Rhai's strings, made once to keep calls cheap.
    kinds: [ImmutableString; 4],
}

impl Script {
    /// The compiled script, and the warnings about it.
    fn compile(source: &str) -> Result<(Self, Vec<Fault>), Fault> {
        let mut engine = sandbox::engine();
        reals::register(&mut engine, std::convert::identity);
        let mut source = global::qualified(&line_feeds(source));
        let ast = engine.compile(&source).or_else(|_| {
            // Code pasted from a page or a PDF has typeset quotes, minus signs and spaces.
            source = text::plain(&source);
            engine.compile(&source)
        });
        let ast = ast.map_err(|error| {
            lint::hint(&source).unwrap_or_else(|| syntax_error(&error, &source))
        })?;
        match ast
            .iter_functions()
            .find(|it| it.name == "seat" && it.params.len() == 2)
            .map(|it| it.params)
        {
            None => Err("the script needs a function of two parameters, `fn seat(kind, n)`"),
            Some(names) if names[0] == "n" || names[1] == "kind" => {
                Err("the kind comes first and the length second: `fn seat(kind, n)`")
            }
            Some(_) => Ok(()),
        }
        .map_err(|why| Fault::new(None, why))?;
        constants::keep(&mut engine, &ast).map_err(|error| sandbox::explain(&error))?;
        Ok((
            Self { engine, ast, kinds: Kind::ALL.map(|kind| kind.name().into()) },
            lint::check(&source)?,
        ))
    }

    /// Calls the script's `seat`, and checks that the answer is a seat from 1 to `n`.
    fn seat(&self, kind: Kind, n: u64) -> Result<u64, Fault> {
        let Self { engine, ast, kinds } = self;
        let gap =
            (kinds[kind as usize].clone(), INT::try_from(n).map_err(|why| Fault::new(None, why))?);
        let options = CallFnOptions::new().eval_ast(false);
        let call = || engine.call_fn_with_options(options, &mut Scope::new(), ast, "seat", gap);
        let answer: Dynamic = sandbox::run(call).map_err(|error| sandbox::explain(&error))?;
        let why = match reals::whole(&answer) {
            Some(seat) if seat > 0 && seat as u64 <= n => return Ok(seat as u64),
            Some(seat) => format!("seat {seat} is outside the gap, whose seats are 1 to {n}"),
            None if answer.is_unit() => {
                "`seat` gave nothing: every branch must end with a seat".into()
            }
            None => format!(
                "`seat` gave {}, and a seat is a whole number from 1 to {n}",
                quoted(&format!("{answer:?}"))
            ),
        };
        Err(Fault::new(None, why))
    }

    /// The mean number of steps in a call, over the four kinds of gap at two lengths: `n`, and
    /// about three quarters of `n`. A call that fails would end the computation, so it counts as 0.
    fn steps(&self, n: u64) -> f64 {
        // `n` is a power of two. From 8 on the second length is odd, in case the script treats odd
        // gaps differently.
        let gaps = [n, n - n / 4 - u64::from(n > 4)].map(|n| Kind::ALL.map(|kind| (kind, n)));
        let gaps = gaps.as_flattened();
        let steps =
            gaps.iter().map(|&(kind, n)| sandbox::count_steps(|| self.seat(kind, n).is_ok()));
        steps.sum::<u64>() as f64 / gaps.len() as f64
    }
}

/// Rhai's syntax error as a fault, with a hint if the error is at the `|` of a closure.
fn syntax_error(ParseError(why, place): &ParseError, source: &str) -> Fault {
    let line = place.line().unwrap_or(1);
    let text = source.lines().nth(line - 1).unwrap_or_default();
    let starts_closure = place.position().and_then(|at| text.chars().nth(at.checked_sub(1)?));
    let hint = if starts_closure == Some('|') { " (scripts have no closures)" } else { "" };
    Fault::new(Some(line), format!("{why}{hint}"))
}
