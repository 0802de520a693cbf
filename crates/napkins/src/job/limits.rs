//! The limits on what a request may cost.

use super::allowance;
use super::cost::Cost;
use crate::{Error, Result, Setting, Wording};

const GIB: f64 = (1u64 << 30) as f64;

/// The limits, unless a job is given others.
const USUAL: Cost = Cost::new(600.0, 3.0 * GIB);

/// How many times longer a search for more digits goes on, once the limits are lifted.
const LIFTED_PATIENCE: f64 = 100.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    most: Cost,
    lifted: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self::new(USUAL.seconds, USUAL.bytes)
    }
}

impl Limits {
    /// Still finite, since a request for petabytes should get a message and not an abort.
    pub const LIFTED: Self = Self { most: Cost::new(1e9, 1024.0 * GIB), lifted: true };

    pub fn new(seconds: f64, bytes: f64) -> Self {
        let ceiling = Self::LIFTED.most;
        let most = Cost::new(seconds.min(ceiling.seconds), bytes.min(ceiling.bytes));
        Self { most, lifted: false }
    }

    /// These limits, with the time cut down to so many `seconds` if it is longer.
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

    pub fn allow(&self, cost: Cost) -> bool {
        cost.seconds <= self.most.seconds && cost.bytes <= self.most.bytes
    }

    /// Whether work that could be done without is allowed, and takes at most `seconds`. With the
    /// limits lifted it may take far longer.
    pub fn are_worth(&self, cost: Cost, seconds: f64) -> bool {
        self.allow(cost)
            && cost.seconds <= seconds * if self.lifted { LIFTED_PATIENCE } else { 1.0 }
    }

    pub fn admit(&self, cost: Cost, what: &str, advice: &str, wording: &dyn Wording) -> Result<()> {
        if self.allow(cost) {
            return Ok(());
        }
        // Name what is past even the lifted limit, if anything is.
        let bar = if Self::LIFTED.allow(cost) { self } else { &Self::LIFTED };
        let (need, limit) = if cost.seconds > bar.most.seconds {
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

/// Refuses work that the process could not hold, with up to so many `threads`.
pub(crate) fn check_memory(cost: Cost, threads: usize, what: &str, advice: &str) -> Result<()> {
    // Looking takes longer than most small questions do.
    let allowance = (cost.bytes > GIB / 256.0).then(|| allowance::least(threads)).flatten();
    let Some(allowance) = allowance.filter(|it| it.bytes < cost.bytes) else { return Ok(()) };
    let advice = if advice.is_empty() { "Ask for less" } else { advice };
    Err(Error::NoMemory(format!(
        "{what} would need about {} of memory, and {} leaves this process {}. {advice}.",
        memory(cost.bytes),
        allowance.giver,
        memory(allowance.bytes)
    )))
}

fn duration(seconds: f64) -> String {
    let units = [("years", 3.156e7), ("days", 86400.0), ("hours", 3600.0), ("minutes", 60.0)];
    in_units(seconds, &units, "seconds")
}

fn memory(bytes: f64) -> String {
    in_units(bytes, &[("TiB", 1024.0 * GIB), ("GiB", GIB), ("MiB", GIB / 1024.0)], "bytes")
}

fn in_units(amount: f64, units: &[(&str, f64)], least: &str) -> String {
    let fits = units.iter().find(|(_, size)| amount >= 2.0 * size);
    let (name, size) = fits.copied().unwrap_or((least, 1.0));
    match amount / size {
        many if many >= 1e6 => format!("{many:.0e} {name}"),
        some if some >= 10.0 => format!("{some:.0} {name}"),
        few => format!("{} {name}", (few * 10.0).round() / 10.0),
    }
}
