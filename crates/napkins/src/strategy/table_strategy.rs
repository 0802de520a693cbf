//! A user's own *table strategy*: a function that sees the whole table so far, and names the next
//! seat, or several seats of which one is to be drawn.
//!
//! Each answer is checked before use. The function must also be *steady*: it must always give the
//! same seats for the same position. Exact answers visit the positions in no natural order, so a
//! function that drew its own seat, or remembered earlier calls, would get wrong numbers in
//! silence. [`check_steady`] looks for that before any work starts.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::{Adaptive, Strategy};
use crate::job::cost::Cost;
use crate::job::price;
use crate::table::{Model, Position, sorts_of_diner};
use crate::{Error, Job, Result, RuleError};

/// [`check_steady`] makes about this many moves, and then asks about each again. The number is a
/// compromise: a function in Python may be slow, or may print at each call.
const MOVES_CHECKED: u64 = 256;

/// A function from the table so far to the seats of which one is to be filled.
type SeatsFunction = dyn Fn(&Position) -> std::result::Result<Vec<u64>, RuleError> + Send + Sync;

/// A user's own table strategy, made by [`Strategy::table`]. It equals only its own clones.
#[derive(Clone)]
pub struct TableStrategy {
    name: String,
    seats: Arc<SeatsFunction>,
    /// The seconds that one call takes, on average, at a table of so many seats.
    pub(super) seconds: Arc<dyn Fn(u64) -> f64 + Send + Sync>,
    is_known_steady: bool,
}

impl Strategy {
    /// A *table strategy*, which sees the whole table so far. `seats` gives the seat for the next
    /// diner, or else several seats, of which one is drawn with equal chances. A seat that is
    /// listed twice counts twice. It is not asked about the last diner, who has only one seat left,
    /// nor about diner 1 at a round table, who takes seat 1.
    ///
    /// The function must always give the same seats for the same position, and may be called from
    /// any thread and in any order. An error from it ends the calculation as [`Error::Rule`].
    ///
    /// Exact answers come from playing every party of diners, and so reach only small tables. If
    /// one gap at a time is all that a strategy needs to see, [`Strategy::custom`] goes far
    /// further.
    ///
    /// ```
    /// use napkins::{Job, Model, Sizes, Strategy};
    ///
    /// let anywhere = Strategy::table("anywhere", |table| Ok(table.empty_seats().collect()));
    /// let (sizes, model, job) = (Sizes::one(7)?, Model::default(), Job::default());
    /// let rows = napkins::distribution(&anywhere, &sizes, &model, &job)?;
    /// assert_eq!(rows[0].mean.to_string(), "19897/23040");
    /// # Ok::<(), napkins::Error>(())
    /// ```
    pub fn table(
        name: impl Into<String>,
        seats: impl Fn(&Position) -> std::result::Result<Vec<u64>, RuleError> + Send + Sync + 'static,
    ) -> Self {
        Self::Table(TableStrategy {
            name: name.into(),
            seats: Arc::new(seats),
            seconds: Arc::new(|_| 0.0),
            is_known_steady: false,
        })
    }

    /// Spares a table strategy the trial calls that look for a changing answer. This is for a
    /// script, which can neither draw nor remember.
    #[doc(hidden)]
    #[must_use]
    pub fn known_steady(self) -> Self {
        match self {
            Self::Table(own) => Self::Table(TableStrategy { is_known_steady: true, ..own }),
            other => other,
        }
    }
}

impl TableStrategy {
    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// What one call of the function costs at a table of `n`.
    pub(super) fn asking_cost(&self, n: u64) -> Cost {
        let bytes = 0.0;
        Cost::new((self.seconds)(n).max(price::OWN_RULE_CALL.seconds), bytes)
    }

    /// The strategy and the position, as the opening of an error message.
    fn place(&self, position: &Position) -> String {
        let diner = position.moves().len() + 1;
        format!("{}, seating diner {diner} at the table {position}", self.name)
    }
}

impl fmt::Debug for TableStrategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TableStrategy").field(&self.name).finish()
    }
}

impl PartialEq for TableStrategy {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.seats, &other.seats)
    }
}

impl Eq for TableStrategy {}

impl Hash for TableStrategy {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl Adaptive for TableStrategy {
    fn choose(&self, position: &Position, seats: &mut Vec<u64>) -> Result<&'static str> {
        if position.empty_seats().len() == 1 {
            seats.extend(position.empty_seats());
            return Ok("the last seat");
        }
        *seats = (self.seats)(position)
            .map_err(|source| Error::Rule { place: self.place(position), source })?;
        let why = match seats.iter().find(|&&seat| !position.is_empty(seat)) {
            Some(&seat) => match position.moves().iter().position(|it| it.seat == seat) {
                Some(index) => format!("seat {seat} is taken, by diner {}", index + 1),
                None => {
                    format!("seat {seat} is off the table, whose seats are 1 to {}", position.n())
                }
            },
            None if seats.is_empty() => "the list of seats is empty".into(),
            None => {
                // Sorted, so that a seed's draws do not depend on the order of the list.
                seats.sort_unstable();
                return Ok(if seats.len() == 1 { "by your strategy" } else { "drawn from a list" });
            }
        };
        Err(Error::Rule { place: self.place(position), source: why.into() })
    }
}

/// The random choices for a few banquets that are played to learn how a strategy behaves, before
/// the real work. The seed is fixed, so what is learned is the same every time.
pub(crate) struct Trial(SplitMix64);

impl Trial {
    pub fn new() -> Self {
        Self(SplitMix64::seed_from_u64(0))
    }

    /// One of the `items`, of which there must be some.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[(self.0.next_u64() % items.len() as u64) as usize]
    }
}

/// Refuses a function that is seen to give two answers for one position at a table of `n`.
///
/// Several banquets are begun, and then each is taken back move by move, asking again. So the
/// second question comes after other banquets and later moves, which also exposes a function that
/// remembers. If the function fails, that banquet ends: the real work reports the failure, if it
/// comes to that position.
pub(super) fn check_steady(own: &TableStrategy, model: &Model, n: u64, job: &Job) -> Result<()> {
    if own.is_known_steady {
        return Ok(());
    }
    let maitre: &dyn Adaptive = own;
    let ask = |position: &Position| {
        let mut seats = Vec::new();
        maitre.next_seats(position, &mut seats).map(|_| seats).ok()
    };
    let (mut trial, sorts) = (Trial::new(), sorts_of_diner(model));
    let banquets = (MOVES_CHECKED / n).max(2);
    let mut begun = Vec::new();
    for _ in 0..banquets {
        let (mut position, mut answers) = (Position::new(model.table, n), Vec::new());
        for _ in 0..n.min(MOVES_CHECKED / banquets) {
            job.check()?;
            let Some(seats) = ask(&position) else { break };
            let (diner, _) = trial.pick(&sorts);
            position.sit(*trial.pick(&seats), *diner);
            answers.push(seats);
        }
        begun.push((position, answers));
    }
    for (mut position, answers) in begun {
        for before in answers.into_iter().rev() {
            position.undo();
            let now = ask(&position);
            job.check()?;
            if now.as_ref() != Some(&before) {
                return Err(Error::Invalid(format!(
                    "{}: the function gave {}, and later {}. It must always give the same answer \
                     for the same table. To choose at random, return a list of seats, and one of \
                     them is drawn. To remember something, read it from the table's moves",
                    own.place(&position),
                    described(&before),
                    now.map_or("no empty seat".into(), |now| described(&now))
                )));
            }
        }
    }
    Ok(())
}

/// A function's answer, in a few words.
fn described(seats: &[u64]) -> String {
    const MOST_LISTED: usize = 8;
    match seats {
        [seat] => format!("seat {seat}"),
        _ if seats.len() <= MOST_LISTED => format!("the seats {seats:?}"),
        _ => format!("a list of {} seats", seats.len()),
    }
}
