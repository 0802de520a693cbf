//! The command `sweep`: how the strategies do over a range of the chances `--left` and `--french`.
//!
//! Each value is the expected count divided by the number of seats, or that ratio's limit if no
//! size is given.

use std::ffi::OsString;

use napkins::{Error, Result};
use napkins_io::{input, view};

use crate::{Context, Options};

#[derive(clap::Args)]
pub(crate) struct Sweep {
    /// The number of seats [default: the limit at a large table]
    #[arg(allow_negative_numbers = true)]
    n: Option<String>,
    /// Which strategies, with commas between [default: all but kindest]
    #[arg(long, value_name = "A,B")]
    strategies: Option<OsString>,
}

impl Sweep {
    pub fn run(self, options: Options) -> Result<()> {
        let (context, steps) = Context::with_steps(options)?;
        if steps.iter().all(|it| it.chances().len() == 1) {
            return Err(Error::Invalid(
                "a sweep needs a range, such as --left 0..1 or --french 0..1:1/10".into(),
            ));
        }
        let strategies = context.strategies(self.strategies.as_deref())?;
        let n = self.n.as_deref().map(input::size).transpose()?;
        let sweep = context.answer(&context.style, |model, job| {
            let sweep = view::Sweep::new(
                napkins::sweep(&strategies, n, steps.each_ref(), model, job)?,
                steps.each_ref(),
                model,
            );
            sweep.unless_empty()
        })?;
        context.note(&sweep.omissions());
        Ok(())
    }
}
