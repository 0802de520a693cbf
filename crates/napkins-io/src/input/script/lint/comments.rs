//! Warns of a script that uses `//` to divide, as in Python. In Rhai `//` starts a comment.
//!
//! The syntax tree has no comments. So each `//` that follows an operand is replaced by `/`, and
//! the script is parsed again. There is a warning if it then parses, and that sign divides by an
//! expression whose variables all exist. An ordinary comment rarely passes both tests.

use rhai::{ASTNode, Expr, Stmt};

use super::tree::{self, Tree, place};
use crate::input::script::fault::Fault;
use crate::input::script::reals;

/// About the most text that is parsed again in one search, since each `//` costs a whole parse.
const MOST_BYTES: usize = 1 << 20;
/// A shorter script is charged as if it had this length, so at most 257 signs are tried.
const LEAST_BYTES_A_PARSE: usize = 1 << 12;

const WHY: &str = "`//` starts a comment, so the rest of the line is left out. To divide and round down, write `/`";

/// A warning for each `//` in `source` that was probably meant to divide.
pub(super) fn check(source: &str) -> Vec<Fault> {
    candidates(source)
        .filter(|&at| divides(source, &[at]))
        .map(|at| Fault::new(Some(locate(source, at).0), WHY))
        .collect()
}

/// For a script that does not parse: a fault that blames `//`, if the script would parse with `/`
/// in its place. Each sign is tried alone, and then all those before a number together.
pub(in crate::input::script) fn hint(source: &str) -> Option<Fault> {
    let is_followed_by_number =
        |at: &usize| source[at + 2..].trim_start().starts_with(|c: char| c.is_ascii_digit());
    let all = Vec::from_iter(candidates(source).filter(is_followed_by_number));
    let found = candidates(source).find(|&at| divides(source, &[at]));
    let at = found.or_else(|| all.first().copied().filter(|_| divides(source, &all)))?;
    Some(Fault::new(Some(locate(source, at).0), WHY))
}

/// The offset in bytes of each `//` that follows the end of an operand on its line.
fn candidates(source: &str) -> impl Iterator<Item = usize> {
    let follows_operand = |at: &usize| {
        source[..*at]
            .trim_end_matches([' ', '\t'])
            .ends_with(|c: char| c.is_alphanumeric() || ")]_".contains(c))
    };
    source
        .match_indices("//")
        .map(|(at, _)| at)
        .filter(follows_operand)
        .take(1 + MOST_BYTES / source.len().max(LEAST_BYTES_A_PARSE))
}

/// The line and the column of the byte offset `at`, both from 1.
fn locate(source: &str, at: usize) -> (usize, usize) {
    let mut lines = source[..at].split('\n');
    (lines.clone().count(), lines.next_back().unwrap_or_default().chars().count() + 1)
}

/// Whether the first `//` at these offsets is a likely division, once all of them are made `/`.
fn divides(source: &str, at: &[usize]) -> bool {
    let mut changed = source.to_owned();
    at.iter().for_each(|&at| changed.replace_range(at..at + 2, "/ "));
    let Some(tree) = Tree::new(&changed) else { return false };
    let mut names = Vec::from_iter(tree.functions.iter().flat_map(|it| it.parameters.clone()));
    tree.each(|path| match path.last() {
        Some(ASTNode::Stmt(Stmt::Var(it, ..))) => names.push(it.0.name.clone()),
        Some(ASTNode::Stmt(Stmt::For(it, _))) => names.push(it.0.name.clone()),
        _ => {}
    });
    let is_known = |path: &[ASTNode]| match path.last() {
        Some(ASTNode::Expr(Expr::Variable(it, ..))) => names
            .iter()
            .any(|name| it.1.trim_start_matches(crate::input::script::global::GLOBAL) == name),
        Some(ASTNode::Expr(Expr::StringConstant(..))) => false,
        _ => true,
    };
    let (line, character) = locate(source, at[0]);
    let mut found = false;
    tree.each(|path| {
        let node = &path[path.len() - 1];
        let Some(call) =
            tree::call(node).filter(|_| place(node.position()) == (Some(line), Some(character)))
        else {
            return;
        };
        let [left, right] = &call.args[..] else { return };
        // A comment may well say again what the code does: `1 // 1`, `(n + 1) / 2 // ceil(n/2)`.
        let repeats = match (left, right) {
            (Expr::IntegerConstant(1, _), _) | (_, Expr::IntegerConstant(1, _)) => true,
            (Expr::IntegerConstant(a, _), Expr::IntegerConstant(b, _)) => a == b,
            (_, Expr::FnCall(it, _)) if reals::is_real(&it.name) => tree::variable(left).is_none(),
            (Expr::FnCall(it, _), _) if it.name == "/" => {
                !matches!(right, Expr::IntegerConstant(..))
            }
            _ => tree::variable(left).is_some_and(|name| Some(name) == tree::variable(right)),
        };
        found |= !repeats && right.walk(&mut Vec::new(), &mut |path| is_known(path));
    });
    found
}
