//! The output formats.

mod bfile;
mod choice;
mod figure;
mod latex;
mod sheet;
mod ticks;
