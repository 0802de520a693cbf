//! Shows a script the whole table so far.
//!
//! The script defines `fn next_seat(table)`. The table's `moves`, `gaps` (runs of empty seats) and
//! `empty_seats` look like lists, but nothing is copied to make one. So `table.moves[-1]` costs the
//! same at any size. Such a list turns into one of Rhai's own arrays only when the script calls a
//! function that needs a real array, such as `reverse`.

use std::any::TypeId;
use std::fmt;

use napkins::{Move, PlacedGap, Position, Side, Table};
use rhai::{Array, Dynamic, Engine, EvalAltResult, INT, ImmutableString};

use super::reals::whole;
use crate::input::text::quoted;

type Outcome<T> = Result<T, Box<EvalAltResult>>;

/// What a script can read of the table, for a message about something that it cannot.
pub(super) const PARTS: &str = "the table has `n`, `moves`, `gaps`, `empty_seats`, \
    `is_empty(seat)` and `step(seat, k)`; a move has `seat`, `reached` and `took`; and a gap has \
    `first`, `length` and `kind`";

/// Rhai's name for the function behind `list[i] = value`.
const SET_ITEM: &str = "index$set$";

/// Rhai's methods that change an array, and the most arguments that any takes besides the array.
const CHANGING_METHODS: &str = "append chop clear dedup drain insert pad pop push remove retain \
                                reverse set shift sort sort_by sort_desc splice split truncate";
const MOST_ARGUMENTS: usize = 3;

/// A function on arrays is allowed to change its first argument, as `push` does.
const CHANGES_FIRST: bool = true;

#[derive(Clone, Copy, PartialEq)]
enum Items {
    Moves,
    Gaps,
    EmptySeats,
}

/// One of the table's three lists. Each item is looked up when it is wanted.
#[derive(Clone)]
pub(super) struct List {
    position: Position,
    items: Items,
}

impl List {
    fn len(&self) -> usize {
        match self.items {
            Items::Moves => self.position.moves().len(),
            Items::Gaps => self.position.gaps().len(),
            Items::EmptySeats => self.position.empty_seats().len(),
        }
    }

    fn get(&self, index: usize) -> Option<Dynamic> {
        match self.items {
            Items::Moves => self.position.moves().get(index).copied().map(Dynamic::from),
            Items::Gaps => self.position.gap(index).map(Dynamic::from),
            Items::EmptySeats => self.position.empty_seat(index).map(|seat| (seat as INT).into()),
        }
    }

    /// The item at `index`, which counts back from the end if it is negative, as for an array.
    fn at(&mut self, index: INT) -> Outcome<Dynamic> {
        let from_start = if index < 0 { index + self.len() as INT } else { index };
        let item = usize::try_from(from_start).ok().and_then(|index| self.get(index));
        item.ok_or_else(|| {
            let why = match (self.items, self.len()) {
                (Items::Moves, 0) => {
                    "there are no moves yet: at a straight table the strategy also seats diner 1, \
                     so test `table.moves.len() == 0` first"
                        .into()
                }
                (_, len) => {
                    format!("there is no item {index} in a list of {len}, which counts from 0")
                }
            };
            why.into()
        })
    }

    fn contains(&mut self, item: Dynamic) -> Outcome<bool> {
        Ok(match (self.items, whole(&item)) {
            (Items::EmptySeats, seat) => seat.is_some_and(|seat| is_empty(&self.position, seat)),
            (_, Some(_)) => {
                return Err(
                    "this list holds no numbers. To test a seat, use `table.is_empty`".into()
                );
            }
            (_, None) => self.clone().into_iter().any(|it| is_same_item(&it, &item)),
        })
    }

    /// Whether `other` is this list, or an array with the same items.
    fn is_same_as(&self, other: &Dynamic) -> bool {
        if let Some(other) = other.read_lock::<Self>() {
            return other.items == self.items;
        }
        other.as_array_ref().is_ok_and(|other| {
            other.len() == self.len()
                && self.clone().into_iter().zip(other.iter()).all(|(a, b)| is_same_item(&a, b))
        })
    }

    fn to_array(&self) -> Array {
        self.clone().into_iter().collect()
    }
}

impl IntoIterator for List {
    type Item = Dynamic;
    type IntoIter = Box<dyn Iterator<Item = Dynamic>>;

    fn into_iter(self) -> Self::IntoIter {
        Box::new((0..).map_while(move |index| self.get(index)))
    }
}

/// Whether two items of the table's lists are equal.
fn is_same_item(a: &Dynamic, b: &Dynamic) -> bool {
    fn both<T: Clone + PartialEq + 'static>(a: &Dynamic, b: &Dynamic) -> bool {
        a.read_lock::<T>().zip(b.read_lock::<T>()).is_some_and(|(a, b)| *a == *b)
    }
    both::<INT>(a, b) || both::<Move>(a, b) || both::<PlacedGap>(a, b)
}

/// The paper's sign for a side: +1 for the right and −1 for the left.
fn sign(side: Side) -> INT {
    if side == Side::Right { 1 } else { -1 }
}

fn is_empty(position: &Position, seat: INT) -> bool {
    u64::try_from(seat).is_ok_and(|seat| position.is_empty(seat))
}

/// The seat that is `places` to the right of `seat`. Off the end of a straight table it is a number
/// that is no seat, from which a script can step back.
fn step(position: &Position, seat: INT, places: INT) -> INT {
    let reached = seat.saturating_add(places);
    match position.table() {
        Table::Circle => reached.saturating_sub(1).rem_euclid(position.n() as INT) + 1,
        _ => reached,
    }
}

/// An argument that must be a whole number. A whole float, such as `floor` gives, will do.
fn number(value: &Dynamic) -> Outcome<INT> {
    let not_whole = || format!("{} is not a whole number", quoted(&format!("{value:?}"))).into();
    whole(value).ok_or_else(not_whole)
}

/// Gives `engine` the table, its lists, and their moves and gaps. `may_add_to` says whether the
/// script may use the operator `+=`.
pub(super) fn register(engine: &mut Engine, may_add_to: bool) {
    // Rhai's short cut for `array += x` would push one of the table's lists as a single item. The
    // short cuts make every operator quicker, so they are given up only if they have to be.
    engine.set_fast_operators(!may_add_to);
    engine
        .register_type_with_name::<Position>("table")
        .register_get("n", |table: &mut Position| table.n() as INT)
        // Rhai finds a function more quickly if the types of its arguments are given, so whole
        // numbers have versions of their own.
        .register_fn("is_empty", |table: &mut Position, seat: INT| is_empty(table, seat))
        .register_fn("step", |table: &mut Position, seat: INT, k: INT| step(table, seat, k))
        .register_fn("is_empty", |table: &mut Position, seat: Dynamic| {
            number(&seat).map(|seat| is_empty(table, seat))
        })
        .register_fn("step", |table: &mut Position, seat: Dynamic, k: Dynamic| -> Outcome<INT> {
            Ok(step(table, number(&seat)?, number(&k)?))
        });
    engine
        .register_type_with_name::<Move>("move")
        .register_get("seat", |it: &mut Move| it.seat as INT)
        .register_get("reached", |it: &mut Move| sign(it.reached))
        .register_get("took", |it: &mut Move| it.took.map_or(0, sign))
        .register_fn("==", |a: Move, b: Move| a == b)
        .register_fn("!=", |a: Move, b: Move| a != b);
    engine
        .register_type_with_name::<PlacedGap>("gap")
        .register_get("first", |it: &mut PlacedGap| it.first as INT)
        .register_get("length", |it: &mut PlacedGap| it.length as INT)
        .register_get("kind", |it: &mut PlacedGap| ImmutableString::from(it.kind.name()))
        .register_fn("==", |a: PlacedGap, b: PlacedGap| a == b)
        .register_fn("!=", |a: PlacedGap, b: PlacedGap| a != b);
    engine
        .register_type_with_name::<List>("list")
        .register_indexer_get(List::at)
        .register_get("len", |list: &mut List| list.len() as INT)
        .register_fn("len", |list: &mut List| list.len() as INT)
        .register_get("is_empty", |list: &mut List| list.len() == 0)
        .register_fn("is_empty", |list: &mut List| list.len() == 0)
        .register_fn("contains", List::contains)
        .register_iterator::<List>();
    for name in ["to_string", "to_debug"] {
        engine
            .register_fn(name, |it: &mut Position| it.to_string())
            .register_fn(name, |it: &mut Move| Shown(&Dynamic::from(*it)).to_string())
            .register_fn(name, |it: &mut PlacedGap| Shown(&Dynamic::from(*it)).to_string())
            .register_fn(name, |it: &mut List| Shown(&it.to_array().into()).to_string());
    }
    for (name, items) in
        [("moves", Items::Moves), ("gaps", Items::Gaps), ("empty_seats", Items::EmptySeats)]
    {
        engine.register_get(name, move |table: &mut Position| List {
            position: table.clone(),
            items,
        });
        // Rhai hands a list back after any method that might have changed it.
        engine.register_set(name, move |table: &mut Position, given: Dynamic| -> Outcome<()> {
            if (List { position: table.clone(), items }).is_same_as(&given) {
                return Ok(());
            }
            Err(format!(
                "`table.{name}` cannot be changed. Copy it first, with `let copy = table.{name};`"
            )
            .into())
        });
    }
    register_as_arrays(engine);
}

/// Lets a script use one of the table's lists wherever Rhai expects an array.
fn register_as_arrays(engine: &mut Engine) {
    #[allow(
        deprecated,
        reason = "that is how Rhai marks what may change, and its version is pinned"
    )]
    engine.on_missing_function(|name, arguments, _, mut context| {
        // Rhai also calls this when a function fails, and `contains` is a list's own.
        if name == "contains" || !make_arrays(arguments) {
            return Ok(None);
        }
        match context.call_native_fn_raw(name, CHANGES_FIRST, arguments) {
            // Rhai's own error for a missing function has the line.
            Err(why) if matches!(*why, EvalAltResult::ErrorFunctionNotFound(..)) => Ok(None),
            outcome => outcome.map(Some),
        }
    });
    // Rhai makes no such call for an operator, and takes such a call to have changed nothing. So
    // the operators are listed here, and so are the methods that change an array.
    let [list, array, any] = [TypeId::of::<List>(), TypeId::of::<Array>(), TypeId::of::<Dynamic>()];
    let operators = ["+", "+=", "==", "!="].into_iter();
    let operators = operators.flat_map(|name| [(name, vec![list, any]), (name, vec![array, list])]);
    let with_arguments =
        |name| (0..=MOST_ARGUMENTS).map(move |more| (name, [vec![list], vec![any; more]].concat()));
    let changers = CHANGING_METHODS.split(' ').chain([SET_ITEM]).flat_map(with_arguments);
    for (name, types) in operators.chain(changers) {
        engine.register_raw_fn(name, types, move |context, arguments| {
            make_arrays(arguments);
            let name = if name == SET_ITEM { "set" } else { name };
            context.call_native_fn_raw(name, CHANGES_FIRST, arguments)
        });
    }
}

/// Turns each of the table's lists among the `arguments` into an array. Returns whether there was
/// one.
fn make_arrays(arguments: &mut [&mut Dynamic]) -> bool {
    let mut has_list = false;
    for argument in arguments {
        if let Some(array) = argument.read_lock::<List>().map(|list| list.to_array()) {
            (**argument, has_list) = (array.into(), true);
        }
    }
    has_list
}

/// A value of a script's, written with its moves and gaps spelled out.
pub(super) struct Shown<'a>(pub &'a Dynamic);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(it) = self.0.read_lock::<Move>() {
            let (reached, took) = (sign(it.reached), it.took.map_or(0, sign));
            write!(f, "#{{seat: {}, reached: {reached}, took: {took}}}", it.seat)
        } else if let Some(it) = self.0.read_lock::<PlacedGap>() {
            write!(f, "#{{first: {}, length: {}, kind: \"{}\"}}", it.first, it.length, it.kind)
        } else if let Ok(items) = self.0.as_array_ref() {
            write!(
                f,
                "[{}]",
                Vec::from_iter(items.iter().map(|it| Shown(it).to_string())).join(", ")
            )
        } else if self.0.is::<Position>() {
            f.write_str("table")
        } else {
            write!(f, "{:?}", self.0)
        }
    }
}
