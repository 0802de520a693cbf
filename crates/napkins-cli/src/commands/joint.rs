//! The command `joint`: the exact chance of each pair of counts, of napkinless diners and of
//! frustrated ones (who got a napkin, but not the one that they preferred).

use std::ffi::OsString;

use napkins::{Result, Sizes};
use napkins_io::view::Joints;

use crate::{Context, help};

#[derive(clap::Args)]
pub(crate) struct Joint {
    #[arg(help = help::strategy())]
    strategy: OsString,
    #[arg(help = help::SIZES, allow_negative_numbers = true)]
    sizes: String,
}

impl Joint {
    pub fn run(self, context: &Context) -> Result<()> {
        let (strategy, sizes) = (context.strategy(&self.strategy)?, self.sizes.parse::<Sizes>()?);
        if context.format.is_figure() {
            Joints::check_drawn(sizes.count())?;
        }
        context
            .answer(&context.style, |model, job| {
                Ok(Joints::new(napkins::joint(&strategy, &sizes, model, job)?, model))
            })
            .map(drop)
    }
}
