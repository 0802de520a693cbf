//! The command `simulate`: plays many banquets with random diners, and shows the counts that came
//! up.

use std::ffi::OsString;

use napkins::Result;
use napkins_io::{input, view};

use crate::{Context, help};

#[derive(clap::Args)]
pub(crate) struct Simulate {
    #[arg(help = help::strategy())]
    strategy: OsString,
    /// The number of seats
    #[arg(allow_negative_numbers = true)]
    n: String,
    /// How many banquets to play [default: 1e6, or fewer for a slow table strategy]
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    trials: Option<String>,
    /// Fixes the diners, on any machine and any number of threads [default: a new one, which is reported]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    seed: Option<String>,
}

impl Simulate {
    pub fn run(self, context: &Context) -> Result<()> {
        let (strategy, n) = (context.strategy(&self.strategy)?, input::size(&self.n)?);
        let trials = match &self.trials {
            Some(trials) => input::whole(trials, "number of trials")?,
            None => napkins::usual_trials(&strategy, n, &context.model),
        };
        let seed = napkins_io::seed(self.seed.as_deref())?;
        context
            .answer(&context.style, |model, job| {
                Ok(view::Simulation::new(
                    napkins::simulate(&strategy, n, trials, seed, model, job)?,
                    model,
                ))
            })
            .map(drop)
    }
}
