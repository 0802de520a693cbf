//! The engine that scripts run in, and its limits.

use std::cell::Cell;
use std::io::Write;
use std::time::{Duration, Instant};

use rhai::{Dynamic, Engine, EvalAltResult, FLOAT, INT};

use super::fault::Fault;
use super::global;
use crate::words::printable;

const MOST_STEPS: u64 = 1_000_000;
const MOST_CALLS_DEEP: usize = 64;
const MOST_ITEMS: usize = 1000;
/// Steps are the real limit, being the same on every machine. This one catches steps that are
/// each slow, such as copying or printing.
const MOST_TIME: Duration = Duration::from_millis(500);
/// Half of what a spawned thread has. Nested calls of nested expressions can pass it while
/// keeping to the limit on each.
const MOST_STACK: usize = 1 << 20;
/// The clock is read, and steps are counted, once in so many. Fewer cost next to nothing.
const STEPS_A_LOOK: u64 = 256;

pub(super) fn engine() -> Engine {
    let refuse = |why: &str| Err::<(), Box<EvalAltResult>>(why.into());
    let mut engine = Engine::new();
    engine
        .set_max_operations(MOST_STEPS)
        .set_max_call_levels(MOST_CALLS_DEEP)
        .set_max_expr_depths(64, 64)
        .set_max_variables(1000)
        .set_max_array_size(MOST_ITEMS)
        .set_max_map_size(MOST_ITEMS)
        .set_max_string_size(10 * MOST_ITEMS)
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

/// A script may be a stranger's, so it gets no control of the terminal.
fn say(text: &str) {
    if COUNTED.get().is_some() {
        return;
    }
    for line in text.replace('\t', " ").split('\n') {
        let _ = writeln!(std::io::stderr(), "{}", printable(line));
    }
}

thread_local! {
    static STACK_START: Cell<usize> = const { Cell::new(0) };
    /// When the clock was last read in this call, and the time charged so far.
    static CLOCK: Cell<Option<(Instant, Duration)>> = const { Cell::new(None) };
    /// The steps so far, in a call that is made only to count them.
    static COUNTED: Cell<Option<u64>> = const { Cell::new(None) };
}

/// The steps that `call` takes, or 0 if it does not succeed. It prints nothing meanwhile.
pub(super) fn count_steps(call: impl FnOnce() -> bool) -> u64 {
    COUNTED.set(Some(0));
    let has_succeeded = call();
    COUNTED.take().filter(|_| has_succeeded).unwrap_or(0)
}

/// Runs one call into the engine with fresh allowances of time and stack.
pub(super) fn run<T>(call: impl FnOnce() -> T) -> T {
    STACK_START.set(stack_position());
    CLOCK.set(None);
    call()
}

fn stack_position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

pub(super) fn is_too_deep() -> bool {
    STACK_START.get().abs_diff(stack_position()) > MOST_STACK
}

/// Ends the call with the limit that it has passed, if any.
fn watch(steps: u64) -> Option<Dynamic> {
    if is_too_deep() {
        return Some(too_deep().into());
    }
    if !steps.is_multiple_of(STEPS_A_LOOK) {
        return None;
    }
    COUNTED.set(COUNTED.get().map(|_| steps));
    // WebAssembly has no clock. The page stops a worker that takes too long.
    if cfg!(target_family = "wasm") {
        return None;
    }
    let now = Instant::now();
    // A long pause is the machine's doing (Ctrl-Z, a busy core), so little of it is charged.
    let charge = |(then, spent): (Instant, Duration)| spent + (now - then).min(MOST_TIME / 25);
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
            "a value is too large: the limits are {MOST_ITEMS} items and {} bytes of text",
            10 * MOST_ITEMS
        ),
        EvalAltResult::ErrorVariableNotFound(name, _) => format!(
            "there is no variable `{name}`: text needs double quotes, and a function sees only \
             its own variables and each `const` at the top of the script"
        ),
        other => {
            let text = other.to_string();
            printable(text.strip_suffix(&format!(" ({})", other.position())).unwrap_or(&text))
        }
    };
    Fault::new(line, global::as_written(&why))
}
