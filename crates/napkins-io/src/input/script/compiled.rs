//! A user's script, compiled and ready to be asked for seats.
//!
//! A *gap rule* defines `fn seat(kind, n)`, which picks a seat in one *gap*: a run of n empty
//! seats, whose *kind* says which of its ends have a napkin. A *table strategy* defines `fn
//! next_seat(table)`, which sees the whole table so far.

use napkins::{Kind, Position};
use rhai::{
    AST, CallFnOptions, Dynamic, Engine, FuncArgs, INT, ImmutableString, ParseError, Scope,
};

use super::fault::Fault;
use super::{answer, constants, global, lint, reals, sandbox, table};
use crate::input::source::line_feeds;
use crate::input::text::{self, quoted};

/// A gap rule's steps are counted in multiples of this. A shorter call takes next to no time.
const STEPS_COUNTED_TOGETHER: u64 = 256;

/// A compiled script, and the engine that runs it.
pub(super) struct Script {
    /// The text that was compiled, in which any typeset characters have been made plain.
    pub source: String,
    /// Whether the script is a table strategy.
    pub sees_table: bool,
    engine: Engine,
    ast: AST,
    /// The name of each kind of gap as one of Rhai's strings, made once to keep calls cheap.
    kinds: [ImmutableString; 4],
}

impl Script {
    pub fn compile(source: &str) -> Result<Self, Fault> {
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
        let sees_table = sees_table(&ast).map_err(|why| Fault::new(None, why))?;
        if sees_table {
            table::register(&mut engine, source.contains("+="));
        }
        constants::keep(&mut engine, &ast).map_err(|error| sandbox::explain(&error))?;
        Ok(Self {
            source,
            sees_table,
            engine,
            ast,
            kinds: Kind::ALL.map(|kind| kind.name().into()),
        })
    }

    fn call(&self, function: &str, arguments: impl FuncArgs) -> Result<Dynamic, Fault> {
        let (Self { engine, ast, .. }, options) = (self, CallFnOptions::new().eval_ast(false));
        sandbox::run(|| {
            engine.call_fn_with_options(options, &mut Scope::new(), ast, function, arguments)
        })
        .map_err(|error| sandbox::explain(&error))
    }

    /// Calls the script's `next_seat`, and reads the seats that it gives.
    pub fn next_seats(&self, position: &Position) -> Result<Vec<u64>, Fault> {
        answer::seats(&self.call("next_seat", (position.clone(),))?, position.n())
    }

    /// Calls the script's `seat`, and checks that the answer is a seat from 1 to `n`.
    pub fn seat(&self, kind: Kind, n: u64) -> Result<u64, Fault> {
        let length = INT::try_from(n).map_err(|why| Fault::new(None, why))?;
        let answer = self.call("seat", (self.kinds[kind as usize].clone(), length))?;
        let why = match reals::whole(&answer) {
            Some(seat) if seat > 0 && seat as u64 <= n => return Ok(seat as u64),
            Some(seat) => format!("seat {seat} is outside the gap, whose seats are 1 to {n}"),
            None if answer.is_unit() => {
                "`seat` gave nothing: every branch must end with a seat".into()
            }
            None if answer.is_array() => {
                "`seat` gave a list, and a gap rule gives one seat. To have a seat drawn from a \
                 list, write `fn next_seat(table)` instead"
                    .into()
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
    pub fn steps(&self, n: u64) -> f64 {
        // `n` is a power of two. From 8 on the second length is odd, in case the script treats odd
        // gaps differently.
        let gaps = [n, n - n / 4 - u64::from(n > 4)].map(|n| Kind::ALL.map(|kind| (kind, n)));
        let gaps = gaps.as_flattened();
        let steps =
            gaps.iter().map(|&(kind, n)| match sandbox::counting_steps(|| self.seat(kind, n)) {
                (Ok(_), steps) => steps - steps % STEPS_COUNTED_TOGETHER,
                (Err(_), _) => 0,
            });
        steps.sum::<u64>() as f64 / gaps.len() as f64
    }
}

/// Whether a script is a table strategy, or else why it is no strategy at all. A script that has
/// both functions is a gap rule.
fn sees_table(ast: &AST) -> Result<bool, &'static str> {
    let parameters = |name, count| {
        ast.iter_functions()
            .find(|it| it.name == name && it.params.len() == count)
            .map(|it| it.params)
    };
    match (parameters("seat", 2), parameters("next_seat", 1)) {
        (Some(names), _) if names[0] == "n" || names[1] == "kind" => {
            Err("the kind comes first and the length second: `fn seat(kind, n)`")
        }
        (Some(_), _) => Ok(false),
        (None, Some(_)) => Ok(true),
        (None, None) => Err("the script needs a function of two parameters, `fn seat(kind, n)`, \
                             or one that sees the whole table, `fn next_seat(table)`"),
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
