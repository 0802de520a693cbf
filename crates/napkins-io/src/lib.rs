//! Input and output for napkins: it reads what people type and the files that they bring, and it
//! writes results as tables and figures.
//!
//! The `napkins` command, its web page and the Python package share this crate, and it changes with
//! them. Programs should depend on the `napkins` crate instead.
//!
//! Each kind of result has a [`view`], which says what the result holds: fields, tables, a figure
//! and notes. Each format has a module in [`write`](mod@write), which says how to write those
//! things. So a view never names a format, and a format never names a result.

pub mod ascii;
mod banquet;
mod block;
pub mod certificate;
pub mod cite;
pub mod command;
mod enclosed;
mod family;
pub mod field;
mod figure;
pub mod file;
pub mod input;
mod label;
pub mod number;
pub mod policy;
mod report;
mod style;
pub mod sympify;
pub mod table;
pub mod view;
mod warnings;
mod words;
pub mod write;

pub use enclosed::Enclosed;
pub use family::Family;
pub use report::{Kind, Report};
pub use style::{Screen, Spelling, Style, Term};
pub use warnings::{Warning, Warnings};
pub use write::Format;

/// The licences of the libraries and the font that are built into the program.
/// `scripts/licenses.py` writes the file.
pub const THIRD_PARTY_LICENSES: &str = include_str!("../THIRD-PARTY-LICENSES");

/// The seed that was typed, or else a random one of 32 bits, which is short enough to copy by hand.
pub fn seed(typed: Option<&str>) -> napkins::Result<u64> {
    use std::hash::{BuildHasher, RandomState};
    typed
        .map_or_else(|| Ok(RandomState::new().hash_one(0) >> 32), |text| input::whole(text, "seed"))
}
