//! The command `duel`: two strategies seat the same diners, and their counts are compared.

use std::ffi::OsString;

use napkins::Result;
use napkins_io::{input, view};

use crate::{Context, help};

#[derive(clap::Args)]
pub(crate) struct Duel {
    #[arg(help = help::strategy())]
    first: OsString,
    /// The other strategy
    second: OsString,
    /// The number of seats
    #[arg(allow_negative_numbers = true)]
    n: String,
    /// Simulate this many banquets, and not every party
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    trials: Option<String>,
    /// Fixes the diners of a simulation [default: a new one, which is reported]
    #[arg(long, value_name = "S", requires = "trials", allow_negative_numbers = true)]
    seed: Option<String>,
}

impl Duel {
    pub fn run(self, context: &Context) -> Result<()> {
        let strategies = [&context.strategy(&self.first)?, &context.strategy(&self.second)?];
        let n = input::size(&self.n)?;
        let trials = self.trials.map(|it| input::whole(&it, "number of trials")).transpose()?;
        let seed = napkins_io::seed(self.seed.as_deref())?;
        context
            .answer(&context.style, |model, job| {
                let duel = match trials {
                    Some(trials) => napkins::simulate_duel(strategies, n, trials, seed, model, job),
                    None => napkins::duel(strategies, n, model, job),
                };
                Ok(view::Duel::new(duel?, model))
            })
            .map(drop)
    }
}
