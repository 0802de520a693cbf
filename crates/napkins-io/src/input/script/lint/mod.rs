//! Scripts that mean one thing to a writer who thinks in Python or in mathematics, and another to
//! Rhai. They are legal and some are meant, so they get a warning: the line, what it really does,
//! and the fix.
//!
//! What the syntax tree shows is found there. For the rest the script is tried on some hundreds of
//! gaps, with its operators watched.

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

use super::fault::Fault;
use tree::Tree;
use trial::Trial;

/// The doubts about `source`, by line. A kind that is nearly spelled right is no doubt but a fault.
pub(super) fn check(source: &str) -> Result<Vec<Fault>, Fault> {
    // The limits count a few things differently without the optimiser, so this can fail.
    let Some(tree) = Tree::new(source) else { return Ok(Vec::new()) };
    let mut doubts =
        [comments::check(source), dropped::check(&tree), spellings::check(&tree)].concat();
    let trial = Trial::new(&tree);
    let run = trial.run(None);
    doubts.extend(comparisons::check(source, &trial.sites, &run)?);
    doubts.extend(divisions::check(&trial, &run));
    doubts.sort_by_key(|doubt| doubt.line);
    doubts.dedup();
    Ok(doubts)
}
