//! The limits on the time and memory that a request may cost, and the messages that refuse one.
//!
//! There are two checks. [`Limits::admit`] compares an estimate with limits that the user can
//! change or *lift*, and gives the same verdict on every machine. [`check_memory`] compares the
//! estimate with the memory that this process can really have, which no option lifts.

use super::allowance;
use super::cost::Cost;
use crate::{Error, Result, Setting, Wording};

const GIB: f64 = (1u64 << 30) as f64;

/// The default limits: ten minutes of one core, and 3 GiB.
const USUAL: Cost = Cost::new(600.0, 3.0 * GIB);

/// Once the limits are lifted, optional work such as a search for more digits may take this many
/// times longer. The number is arbitrary.
const LIFTED_TIME_FACTOR: f64 = 100.0;

/// Work that needs at most this many bytes, 4 MiB, is not checked against the system's limits,
/// because reading those takes longer than most small questions do.
const UNCHECKED_BYTES: f64 = GIB / 256.0;

const SECONDS_A_YEAR: f64 = 3.156e7;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// The greatest cost that is accepted.
    most: Cost,
    /// Whether the user asked for no limit.
    lifted: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self::new(USUAL.seconds, USUAL.bytes)
    }
}

impl Limits {
    /// The limits of a user who asked for none: about 30 years, and 1 TiB. They are still finite,
    /// since a request for petabytes should get a message and not an abort.
    pub const LIFTED: Self = Self { most: Cost::new(1e9, 1024.0 * GIB), lifted: true };

    /// The given limits, each cut down to that of [`Self::LIFTED`] if it is greater.
    pub fn new(seconds: f64, bytes: f64) -> Self {
        let ceiling = Self::LIFTED.most;
        let most = Cost::new(seconds.min(ceiling.seconds), bytes.min(ceiling.bytes));
        Self { most, lifted: false }
    }

    /// These limits, with the time cut down to `seconds` and the memory to the default limit, where
    /// they are greater. The result does not count as lifted.
    pub fn at_most(&self, seconds: f64) -> Self {
        Self::new(self.most.seconds.min(seconds), self.most.bytes.min(USUAL.bytes))
    }

    /// The most seconds that are allowed.
    pub fn seconds(&self) -> f64 {
        self.most.seconds
    }

    pub fn are_lifted(&self) -> bool {
        self.lifted
    }

    /// Whether `cost` is within both limits.
    pub fn allow(&self, cost: Cost) -> bool {
        cost.seconds <= self.most.seconds && cost.bytes <= self.most.bytes
    }

    /// Whether optional work of this `cost` is within the limits and takes at most `seconds`, or
    /// [`LIFTED_TIME_FACTOR`] times that if the limits are lifted.
    pub fn are_worth(&self, cost: Cost, seconds: f64) -> bool {
        self.allow(cost)
            && cost.seconds <= seconds * if self.lifted { LIFTED_TIME_FACTOR } else { 1.0 }
    }

    /// Refuses work whose `cost` is past the limits. The message calls the work `what`, suggests
    /// the `advice` if that is not empty, and says whether lifting the limits would help.
    pub fn admit(&self, cost: Cost, what: &str, advice: &str, wording: &dyn Wording) -> Result<()> {
        if self.allow(cost) {
            return Ok(());
        }
        // The message names either time or memory. If one of them is past even the lifted limit, it
        // names that one, since lifting would not cure it.
        let broken = if Self::LIFTED.allow(cost) { self } else { &Self::LIFTED };
        let (need, limit) = if cost.seconds > broken.most.seconds {
            (format!("{} of one core", duration(cost.seconds)), duration(self.most.seconds))
        } else {
            (format!("{} of memory", memory(cost.bytes)), memory(self.most.bytes))
        };
        let advice = if advice.is_empty() { "Ask for less" } else { advice };
        let no_limit = wording.setting(Setting::Switch("no-limit"));
        let advice = wording.advice(match (self.lifted, Self::LIFTED.allow(cost)) {
            (true, _) => format!("{advice}."),
            (false, true) => format!("{advice}, or lift the limit with {no_limit}."),
            (false, false) => format!("{advice}; it is beyond even {no_limit}."),
        });
        Err(Error::TooBig(format!(
            "{what} would need about {need}, and the limit is {limit}. {advice}"
        )))
    }
}

/// Refuses work that needs more memory than the system leaves this process once it has started up
/// to so many `threads`. `what` and `advice` are as in [`Limits::admit`].
pub(crate) fn check_memory(cost: Cost, threads: usize, what: &str, advice: &str) -> Result<()> {
    let allowance = (cost.bytes > UNCHECKED_BYTES).then(|| allowance::least(threads)).flatten();
    let Some(allowance) = allowance.filter(|it| it.bytes < cost.bytes) else { return Ok(()) };
    let advice = if advice.is_empty() { "Ask for less" } else { advice };
    Err(Error::NoMemory(format!(
        "{what} would need about {} of memory, and {} leaves this process {}. {advice}.",
        memory(cost.bytes),
        allowance.set_by,
        memory(allowance.bytes)
    )))
}

fn duration(seconds: f64) -> String {
    let units =
        [("years", SECONDS_A_YEAR), ("days", 86400.0), ("hours", 3600.0), ("minutes", 60.0)];
    in_units(seconds, &units, "seconds")
}

fn memory(bytes: f64) -> String {
    in_units(bytes, &[("TiB", 1024.0 * GIB), ("GiB", GIB), ("MiB", GIB / 1024.0)], "bytes")
}

/// Writes `amount` in the largest unit of which it makes at least two. `units` lists each unit's
/// name and size, largest first, and `least` names the unit of size 1.
fn in_units(amount: f64, units: &[(&str, f64)], least: &str) -> String {
    let fits = units.iter().find(|(_, size)| amount >= 2.0 * size);
    let (name, size) = fits.copied().unwrap_or((least, 1.0));
    match amount / size {
        many if many >= 1e6 => format!("{many:.0e} {name}"),
        some if some >= 10.0 => format!("{some:.0} {name}"),
        few => format!("{} {name}", (few * 10.0).round() / 10.0),
    }
}
