//! Finds likely mistakes in a user's script: code that means one thing to a writer who thinks in
//! Python or in mathematics, and another to Rhai. Such code is legal and is sometimes meant, so it
//! gets a warning with the line, what the code really does, and the fix.
//!
//! Some mistakes show in the syntax tree. To find the others, the script is tried on some hundreds
//! of gaps (runs of empty seats) or on the positions of a few banquets, and the values at its
//! operators are recorded.
//!
//! - `tree.rs` parses the script.
//! - `comments.rs`, `dropped.rs` and `spellings.rs` check its text and its tree.
//! - `uses.rs` finds which variables depend on the gap's kind or length.
//! - `watch.rs` rewrites the script to record values, and `trial.rs` runs the result on the
//!   questions of `case.rs`.
//! - `comparisons.rs` and `divisions.rs` check what the trial recorded.

mod case;
mod comments;
mod comparisons;
mod divisions;
mod dropped;
mod spellings;
mod tree;
mod trial;
mod uses;
mod watch;

pub(super) use comments::hint;

use napkins::Position;

use super::fault::Fault;
use case::Case;
use tree::Tree;
use trial::Trial;

/// The warnings about `source`, in order of line. A misspelled kind of gap, such as `"iner"`, is an
/// error instead. A script that sees the whole table is tried at these `positions`.
pub(super) fn check(source: &str, positions: Option<Vec<Position>>) -> Result<Vec<Fault>, Fault> {
    // The script is parsed here without Rhai's optimiser, and may then exceed a limit that it
    // otherwise meets. Such a script gets no warnings.
    let Some(tree) = Tree::new(source) else { return Ok(Vec::new()) };
    let mut doubts =
        [comments::check(source), dropped::check(&tree), spellings::check(&tree)].concat();
    let cases = match positions {
        Some(positions) => positions.into_iter().map(Case::Table).collect(),
        None => case::gaps(&tree),
    };
    let trial = Trial::new(&tree, cases);
    let run = trial.run(None);
    doubts.extend(comparisons::check(source, &trial.sites, &run)?);
    doubts.extend(divisions::check(&trial, &run));
    doubts.sort_by_key(|doubt| doubt.line);
    doubts.dedup();
    Ok(doubts)
}
