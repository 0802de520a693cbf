//! The command `rule`: shows which seat a strategy fills in each gap, which is a run of empty
//! seats.
//!
//! The strategy must be a *gap rule*: its seat in a gap depends only on the gap's length and on
//! which of the gap's two ends still have a napkin.

use std::ffi::OsString;

use napkins::Result;
use napkins_io::{input, view};

use crate::Context;

#[derive(clap::Args)]
pub(crate) struct Rule {
    /// A gap rule: trap, shun, shun-mod3, optimal, kindest, a policy FILE.json or a script FILE.rhai
    strategy: OsString,
    /// The longest gap [default: 48, or all of a shorter policy]
    #[arg(allow_negative_numbers = true)]
    n: Option<String>,
}

impl Rule {
    pub fn run(self, context: &Context) -> Result<()> {
        // The length arrives as text, even if negative, so that `input::size` reads or refuses it.
        let (strategy, n) =
            (context.strategy(&self.strategy)?, self.n.as_deref().map(input::size).transpose()?);
        // `answer` writes the result and also returns it. Nothing more is done with it here.
        context
            .answer(&context.style, |model, job| {
                Ok(view::Rule::new(napkins::rule(&strategy, n, model, job)?, model))
            })
            .map(drop)
    }
}
