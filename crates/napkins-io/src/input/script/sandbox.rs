//! The Rhai engine that a user's script runs in, and the limits on each call.
//!
//! A script may be a stranger's, so it must not be able to hang the program, exhaust its memory or
//! stack, or control the terminal. A *step* is one of the operations that Rhai counts.

use std::cell::Cell;
use std::io::Write;
use std::time::{Duration, Instant};

use rhai::{Dynamic, Engine, EvalAltResult, FLOAT, INT};

use super::fault::Fault;
use super::{global, table};
use crate::words::printable;

/// The most steps in one call.
const MOST_STEPS: u64 = 1_000_000;
/// The deepest that calls of the script's functions may nest.
const MOST_CALLS_DEEP: usize = 64;
/// The most items in one list or map.
const MOST_ITEMS: usize = 1000;
/// The most bytes in one string.
const MOST_TEXT_BYTES: usize = 10 * MOST_ITEMS;
/// The most variables in scope at once.
const MOST_VARIABLES: usize = 1000;
/// The deepest that one expression may nest.
const MOST_EXPRESSION_DEPTH: usize = 64;
/// The most time for one call. The limit on steps is the main one, since it is the same on every
/// machine. This limit catches steps that are each slow, such as copying or printing.
const MOST_TIME: Duration = Duration::from_millis(500);
/// At most one part in this many of [`MOST_TIME`] is charged between two readings of the clock. A
/// longer pause is probably the machine's doing, such as Ctrl-Z or a busy core.
const PAUSES_IN_MOST_TIME: u32 = 25;
/// The most bytes of stack for one call: half of what a spawned thread has. Nested calls of nested
/// expressions could exceed this while keeping to both limits on depth.
const MOST_STACK: usize = 1 << 20;
/// The clock is read only once in this many steps. A shorter call takes next to no time.
const STEPS_BETWEEN_CHECKS: u64 = 256;

/// How the names begin of the functions that a script's author may guess at, to draw at random.
const RANDOM_FUNCTIONS: [&str; 4] = ["rand", "choice ", "shuffle ", "sample "];

/// A new engine with all the limits set.
pub(super) fn engine() -> Engine {
    let refuse = |why: &str| Err::<(), Box<EvalAltResult>>(why.into());
    let mut engine = Engine::new();
    engine
        .set_max_operations(MOST_STEPS)
        .set_max_call_levels(MOST_CALLS_DEEP)
        .set_max_expr_depths(MOST_EXPRESSION_DEPTH, MOST_EXPRESSION_DEPTH)
        .set_max_variables(MOST_VARIABLES)
        .set_max_array_size(MOST_ITEMS)
        .set_max_map_size(MOST_ITEMS)
        .set_max_string_size(MOST_TEXT_BYTES)
        // What a closure holds escapes the limits on size, and could carry state between calls.
        .set_allow_anonymous_fn(false)
        .disable_symbol("curry")
        .disable_symbol("eval")
        // These could wait for ever within one step: `pad` does, given empty text.
        .register_fn("pad", move |_: &str, _: INT, _: &str| {
            refuse("pad with a character, not text")
        })
        .register_fn("sleep", move |_: INT| refuse("a script may not sleep"))
        .register_fn("sleep", move |_: FLOAT| refuse("a script may not sleep"))
        .on_print(say)
        .on_debug(|text, _, _| say(text))
        .on_progress(watch);
    engine
}

/// Writes what a script prints to standard error, without its control characters. A call that is
/// made only to count steps prints nothing.
fn say(text: &str) {
    if COUNTED.get().is_some() {
        return;
    }
    for line in text.replace('\t', " ").split('\n') {
        let _ = writeln!(std::io::stderr(), "{}", printable(line));
    }
}

thread_local! {
    /// The position of the stack when the current call began.
    static STACK_START: Cell<usize> = const { Cell::new(0) };
    /// When the clock was last read in this call, and the time charged so far.
    static CLOCK: Cell<Option<(Instant, Duration)>> = const { Cell::new(None) };
    /// The steps so far, in a call that is made only to count them.
    static COUNTED: Cell<Option<u64>> = const { Cell::new(None) };
}

/// What `call` gives, and the steps that it takes. The script prints nothing meanwhile.
pub(super) fn counting_steps<T>(call: impl FnOnce() -> T) -> (T, u64) {
    COUNTED.set(Some(0));
    let outcome = call();
    (outcome, COUNTED.take().unwrap_or(0))
}

/// Runs one call into the engine with fresh allowances of time and stack.
pub(super) fn run<T>(call: impl FnOnce() -> T) -> T {
    STACK_START.set(stack_position());
    CLOCK.set(None);
    call()
}

/// The address of a local variable, which shows how deep the stack is.
fn stack_position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

pub(super) fn is_too_deep() -> bool {
    STACK_START.get().abs_diff(stack_position()) > MOST_STACK
}

/// Rhai calls this at every step. If the call has passed the limit on stack or time, this returns a
/// message, which ends the call.
fn watch(steps: u64) -> Option<Dynamic> {
    if is_too_deep() {
        return Some(too_deep().into());
    }
    COUNTED.set(COUNTED.get().map(|_| steps));
    if !steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
        return None;
    }
    // WebAssembly has no clock. The page stops a worker that takes too long.
    if cfg!(target_family = "wasm") {
        return None;
    }
    let now = Instant::now();
    let longest_pause = MOST_TIME / PAUSES_IN_MOST_TIME;
    let charge = |(then, spent): (Instant, Duration)| spent + (now - then).min(longest_pause);
    let spent = CLOCK.get().map_or(Duration::ZERO, charge);
    CLOCK.set(Some((now, spent)));
    (spent > MOST_TIME).then(|| too_long().into())
}

fn too_long() -> String {
    let seconds = MOST_TIME.as_secs_f64();
    format!("the script is still running at its limit of {MOST_STEPS} steps or {seconds} s a call")
}

fn too_deep() -> String {
    format!(
        "the script nests too deeply: the limit is {MOST_CALLS_DEEP} calls, or {} MiB of stack",
        MOST_STACK >> 20
    )
}

/// What went wrong, and on which line.
pub(super) fn explain(error: &EvalAltResult) -> Fault {
    // Each call wraps the error of the one inside it, and the innermost place is the useful one.
    let (mut error, mut line) = (error, error.position().line());
    while let EvalAltResult::ErrorInFunctionCall(.., inner, _) = error {
        error = inner;
        line = error.position().line().or(line);
    }
    let why = match error {
        EvalAltResult::ErrorTooManyOperations(_) => too_long(),
        EvalAltResult::ErrorStackOverflow(_) => too_deep(),
        EvalAltResult::ErrorTerminated(limit, _) => limit.to_string(),
        EvalAltResult::ErrorDataTooLarge(..) => format!(
            "a value is too large: the limits are {MOST_ITEMS} items and {MOST_TEXT_BYTES} bytes of text"
        ),
        EvalAltResult::ErrorVariableNotFound(name, _) => format!(
            "there is no variable `{name}`: text needs double quotes, and a function sees only \
             its own variables and each `const` at the top of the script"
        ),
        EvalAltResult::ErrorFunctionNotFound(call, _)
            if RANDOM_FUNCTIONS.iter().any(|name| call.starts_with(name)) =>
        {
            "a script has no random numbers. To choose at random, return a list of seats from \
             `fn next_seat(table)`, and one of them is drawn"
                .into()
        }
        EvalAltResult::ErrorDotExpr(why, _) if why.starts_with("Unknown property") => {
            let name = why.split('\'').nth(1).unwrap_or_default();
            match ["'table'", "'move'", "'gap'", "'list'"].iter().any(|it| why.ends_with(it)) {
                true => format!("there is no `{}` here: {}", printable(name), table::PARTS),
                false => printable(why),
            }
        }
        other => {
            let text = other.to_string();
            printable(text.strip_suffix(&format!(" ({})", other.position())).unwrap_or(&text))
        }
    };
    Fault::new(line, global::as_written(&why))
}
