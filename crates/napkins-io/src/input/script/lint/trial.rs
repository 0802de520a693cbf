//! Runs a user's script on many cases, and records the values that it computes, as evidence for
//! warnings about likely mistakes.
//!
//! A *case* is a run of empty seats, or a position of the whole table, in which the script chooses
//! a seat. `watch.rs` rewrites the script so that each *site* (an operator, a `switch`, a search or
//! a condition) reports its values. A site has three *slots*: its two operands and its result. A
//! run may also give the operator at one site another meaning, to see whether any seat changes.

use std::any::TypeId;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rhai::{AST, Dynamic, Engine, FLOAT, INT, Module, Scope};

use super::case::Case;
use super::tree::{self, Tree};
use super::uses::Uses;
use super::watch::{RESULT, Shape, Site, WATCH, Watcher};
use crate::input::script::{constants, reals, sandbox, table};

/// The most of Rhai's steps for all the cases of one run together. It keeps the trial brief.
const MOST_STEPS: u64 = 400_000;

/// How many different values are kept for each operand.
const MOST_KEPT: usize = 64;

/// A site's index, and another meaning for its operator when both operands are whole numbers.
pub(super) type Reading = (usize, fn(INT, INT) -> Option<Dynamic>);

/// What one run of the trial recorded.
#[derive(Default)]
pub(super) struct Run {
    /// The values at each site, by the site's index.
    pub seen: Vec<Seen>,
    /// The outcome of each case that was tried, in order.
    pub tried: Vec<Tried>,
    /// Whether every case was tried before the steps ran out.
    pub is_complete: bool,
    steps: u64,
    reading: Option<Reading>,
    /// A stack of the operands whose operators have not yet given a result.
    operands: Vec<Dynamic>,
    /// The [`Tried::numbers`] of the case that is being tried.
    numbers: Vec<(Option<usize>, FLOAT)>,
}

/// What passed through one site.
#[derive(Clone, Default)]
pub(super) struct Seen {
    /// Up to [`MOST_KEPT`] different values for each slot. For a list or a map that is searched,
    /// these are its items or its keys.
    pub values: [Vec<Dynamic>; 3],
    /// Whether the operands were ever whole numbers of which the second does not divide the first.
    pub has_remainder: bool,
    /// Whether that ever happened with operands of opposite signs.
    pub has_negative: bool,
    /// Whether one operand was ever a whole number while the other was a float.
    pub is_mixed: bool,
}

/// What the script did in one case.
pub(super) struct Tried {
    /// The whole numbers that the script gave, which need not be seats that it may fill.
    pub seats: Option<Vec<INT>>,
    /// Each number that went into an operator, with the operator's site, or into a real function
    /// such as `sqrt`, with `None`.
    pub numbers: Vec<(Option<usize>, FLOAT)>,
}

/// A rewritten script that is ready to run.
pub(super) struct Trial {
    pub sites: Vec<Site>,
    pub cases: Vec<Case>,
    engine: Engine,
    /// The compiled call that asks about one case, or `None` if the script cannot be run.
    call: Option<AST>,
    /// The record of the current run, which the engine's callbacks share.
    run: Arc<Mutex<Run>>,
}

fn lock(run: &Mutex<Run>) -> MutexGuard<'_, Run> {
    run.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Trial {
    /// A trial of the script in `tree` on these `cases`, which are all of one sort.
    pub fn new(tree: &Tree, cases: Vec<Case>) -> Self {
        let mut trial = Self {
            sites: Vec::new(),
            engine: tree::parser(),
            call: None,
            cases,
            run: Arc::default(),
        };
        trial.call = trial.load(tree);
        trial
    }

    /// Puts the rewritten script into the engine, and returns the call that tries one case.
    fn load(&mut self, tree: &Tree) -> Option<AST> {
        let (mut watcher, engine) = (Watcher::new(tree)?, &mut self.engine);
        let [for_steps, for_reals, for_sites] = [(); 3].map(|()| self.run.clone());
        engine.on_print(|_| {}).on_debug(|_, _, _| {}).on_progress(move |_| {
            let steps = &mut lock(&for_steps).steps;
            *steps += 1;
            (*steps > MOST_STEPS || sandbox::is_too_deep()).then_some(Dynamic::UNIT)
        });
        reals::register(engine, move |x| {
            lock(&for_reals).numbers.push((None, x));
            x
        });
        if let Some(Case::Table(_)) = self.cases.first() {
            let may_add_to = true;
            table::register(engine, may_add_to);
        }
        // Rhai has no way to put a changed body back into a function, so each becomes a native one.
        for (function, uses) in tree.functions.iter().zip(Uses::all(tree)) {
            let kind = function
                .parameters
                .first()
                .filter(|_| function.name == "seat")
                .map(|it| it.as_str());
            let body = AST::new(watcher.rewritten(&function.body, uses, kind), Module::new());
            let parameters = function.parameters.clone();
            let types = vec![TypeId::of::<Dynamic>(); parameters.len()];
            engine.register_raw_fn(function.name.as_str(), types, move |context, arguments| {
                let mut scope = Scope::new();
                for (name, value) in parameters.iter().zip(arguments.iter()) {
                    scope.push(name.as_str(), (**value).clone());
                }
                context.engine().eval_ast_with_scope::<Dynamic>(&mut scope, &body)
            });
        }
        let top = AST::new(watcher.rewritten(&tree.top, Uses::default(), None), Module::new());
        self.sites = watcher.sites;
        let shapes = Vec::from_iter(self.sites.iter().map(|site| site.shape));
        lock(&self.run).seen = vec![Seen::default(); shapes.len()];
        engine.register_fn(WATCH, move |site: INT, slot: INT, value: Dynamic| {
            lock(&for_sites).watch(site as usize, shapes[site as usize], slot as usize, value)
        });
        constants::keep(engine, &top).ok()?;
        engine.compile(self.cases.first()?.call()).ok()
    }

    /// Tries every case, with the other `reading` of one operator if one is given. The first run
    /// also holds the values that the top of the script computed.
    pub fn run(&self, reading: Option<Reading>) -> Run {
        lock(&self.run).reading = reading;
        let mut tried = Vec::new();
        for case in self.cases.iter().take_while(|_| lock(&self.run).steps <= MOST_STEPS) {
            let Some(call) = &self.call else { break };
            let answer = sandbox::run(|| self.engine.eval_ast_with_scope(&mut case.scope(), call));
            let mut run = lock(&self.run);
            run.operands.clear();
            let seats = answer.ok().and_then(|answer| case.seats(&answer));
            tried.push(Tried { seats, numbers: std::mem::take(&mut run.numbers) });
        }
        let fresh = Run { seen: vec![Seen::default(); self.sites.len()], ..Run::default() };
        let run = std::mem::replace(&mut *lock(&self.run), fresh);
        Run { is_complete: !tried.is_empty() && run.steps <= MOST_STEPS, tried, ..run }
    }
}

/// `value` as a float, if it is a number of either type.
pub(super) fn number(value: &Dynamic) -> Option<FLOAT> {
    value.as_float().ok().or_else(|| Some(value.as_int().ok()? as FLOAT))
}

/// Whether two values have one type and are equal, which is when a `switch` matches them. All lists
/// count as the same, and so do all maps.
pub(super) fn is_same(a: &Dynamic, b: &Dynamic) -> bool {
    a.type_id() == b.type_id()
        && match number(a) {
            Some(x) => a.as_int() == b.as_int() && Some(x) == number(b),
            None if a.is_array() || a.is_map() => true,
            None => a.to_string() == b.to_string(),
        }
}

impl Seen {
    fn keep(&mut self, slot: usize, value: &Dynamic) {
        let kept = &mut self.values[slot];
        if kept.len() < MOST_KEPT && !kept.iter().any(|it| is_same(it, value)) {
            kept.push(value.clone());
        }
    }
}

impl Run {
    /// Records `value` in one slot of a site, and returns the value that the script goes on with.
    /// That is `value` itself, unless this run gives the site's operator another meaning.
    fn watch(&mut self, site: usize, shape: Shape, slot: usize, value: Dynamic) -> Dynamic {
        let seen = &mut self.seen[site];
        if (shape, slot) == (Shape::Search, 1) {
            let items =
                value.as_array_ref().map(|list| list.iter().take(MOST_KEPT).cloned().collect());
            let keys = || {
                value
                    .as_map_ref()
                    .map(|map| map.keys().take(MOST_KEPT).map(|it| it.as_str().into()).collect())
            };
            let items: Vec<Dynamic> = items.or_else(|_| keys()).unwrap_or_default();
            // A site nearly always searches the same list, so only the first list is kept.
            if seen.values[slot].is_empty() {
                seen.values[slot] = items;
            }
            return value;
        }
        seen.keep(slot, &value);
        if !matches!(shape, Shape::Operator(_)) {
            return value;
        }
        if slot != RESULT {
            self.numbers.extend(number(&value).map(|x| (Some(site), x)));
            self.operands.push(value.clone());
            return value;
        }
        let (Some(right), Some(left)) = (self.operands.pop(), self.operands.pop()) else {
            return value;
        };
        seen.is_mixed |= (left.is_int() && right.is_float()) || (left.is_float() && right.is_int());
        let (Ok(a), Ok(b)) = (left.as_int(), right.as_int()) else { return value };
        let is_inexact = a.checked_rem(b).is_some_and(|rest| rest != 0);
        seen.has_remainder |= is_inexact;
        seen.has_negative |= is_inexact && (a < 0) != (b < 0);
        self.reading
            .filter(|reading| reading.0 == site)
            .and_then(|reading| reading.1(a, b))
            .unwrap_or(value)
    }
}
