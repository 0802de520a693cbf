//! Programs written against each release. They must compile and pass for good, so never edit one
//! to suit a change: a new release gets a new file.

mod program_0_1_0;
mod program_0_1_1;
mod seeds_0_1_0;
