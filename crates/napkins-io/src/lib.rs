//! What people type, in; tables and figures, out.
//!
//! This crate is the shared inside of the `napkins` command, its page and the Python package, and
//! changes with them. Programs should depend on the `napkins` crate instead.
//!
//! A result says once, in its [`view`], what it holds: fields, tables, a figure and notes. A format
//! says once, in [`write`](mod@write), how it writes each of those. Neither knows the other.

pub mod ascii;
mod banquet;
mod block;
pub mod certificate;
pub mod cite;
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

/// The notices of the libraries and the font that are in the program. `scripts/licenses.py` writes them.
pub const THIRD_PARTY_LICENSES: &str = include_str!("../THIRD-PARTY-LICENSES");

/// The seed that was typed, or a fresh one short enough to copy by hand.
pub fn seed(typed: Option<&str>) -> napkins::Result<u64> {
    use std::hash::{BuildHasher, RandomState};
    typed
        .map_or_else(|| Ok(RandomState::new().hash_one(0) >> 32), |text| input::whole(text, "seed"))
}
