//! The commands about tables of every size: `limit`, which is in `limit.rs`; `formula`, which gives
//! a recurrence and generating functions; and `verify`, which recomputes the claims of the paper.

use std::ffi::OsString;

use napkins::theory::{self, Verdict};
use napkins::{Error, Model, Result, letters};
use napkins_io::view::{Formula, Verification};

use crate::{Context, Options, help};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Does the share converge as the table grows, and to what?
    #[command(
        after_help = "Examples:\n  napkins limit shun --window 5000\n  napkins limit optimal --left 1/3\n  napkins limit trap --left p --french f\n  napkins limit shun --digits 30"
    )]
    Limit(super::limit::Limit),
    /// The recurrence, generating functions and closed form
    #[command(
        after_help = "Examples:\n  napkins formula trap\n  napkins formula shun --left 1/3 --format latex"
    )]
    Formula {
        #[arg(help = help::endless_strategy())]
        strategy: OsString,
    },
    /// Recompute each claim of the paper; the exit status is 1 if any fails
    #[command(after_help = "Examples:\n  napkins verify\n  napkins verify --format csv")]
    Verify,
}

impl Command {
    pub fn run(self, options: Options) -> Result<()> {
        let context = &match self {
            Self::Verify => Context::new(options)?,
            Self::Limit(_) | Self::Formula { .. } => Context::with_letters(options)?,
        };
        let style = &context.style;
        match self {
            Self::Limit(command) => command.run(context),
            Self::Formula { strategy } => {
                let (strategy, family) = (context.strategy(&strategy)?, &context.family);
                let formula = context.answer(style, |model, job| {
                    let formula = match family.letters {
                        Some(letters) => letters::formula(&strategy, model, letters, job),
                        None => theory::formula(&strategy, model, job),
                    };
                    Ok(Formula::new(formula?, family))
                });
                formula.map(drop)
            }
            Self::Verify if context.model != Model::default() => Err(Error::Undefined(
                "the paper's claims are about its own model, so verify takes no --left, --french, \
                 --count or --table"
                    .into(),
            )),
            Self::Verify => {
                outcome(&context.answer(style, |model, job| {
                    Ok(Verification::new(theory::verify(job)?, model))
                })?)
            }
        }
    }
}

/// Turns any failed claim into an error, so that the exit status is 1. The report of all the claims
/// has been written by then.
fn outcome(verification: &Verification) -> Result<()> {
    match verification.count(Verdict::Fails) {
        0 => Ok(()),
        fails => Err(Error::Failed(format!("{fails} of the paper's claims failed the check"))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_claim_that_fails_makes_the_exit_status_1() -> Result<()> {
        let mut verification =
            Verification::new(theory::verify(&napkins::Job::default())?, &Model::default());
        outcome(&verification)?;
        verification.claims[7].verdict = Verdict::Fails.name().into();
        assert_eq!(outcome(&verification).map_err(|error| crate::exit_status(&error)), Err(1));
        Ok(())
    }
}
