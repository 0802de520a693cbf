//! Finds which variables of a user's script depend on each argument of its `seat(kind, n)`: the
//! kind of a gap (a run of empty seats), and the gap's length. In a script that sees the whole
//! table, any `.kind` stands for the kind, and the rest of the table for the length.
//!
//! Dependence spreads from those two parameters through `let`, `for`, assignments and the arguments
//! of calls, until nothing changes. The order of the statements is ignored.

use std::collections::HashMap;

use rhai::{ASTNode, Expr, ImmutableString, Stmt};

use super::tree::{self, Tree};

/// The most passes over the script. Each pass follows every chain of assignments at least one step
/// further. The number is arbitrary, and ample for a script that a person wrote.
const MOST_PASSES: usize = 16;

/// What a value may depend on.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Use {
    pub kind: bool,
    pub length: bool,
}

impl Use {
    /// The use of a value that depends on the kind alone.
    pub const KIND: Self = Self { kind: true, length: false };

    fn and(self, other: Self) -> Self {
        Self { kind: self.kind || other.kind, length: self.length || other.length }
    }
}

/// For each variable of one function, what any value that is ever put in it may depend on.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Uses(HashMap<ImmutableString, Use>);

impl Uses {
    /// The uses in each function of `tree`, in order.
    pub fn all(tree: &Tree) -> Vec<Self> {
        let mut all = vec![Self::default(); tree.functions.len()];
        for (function, uses) in tree.functions.iter().zip(&mut all) {
            if let ("seat", [kind, n]) = (function.name.as_str(), &function.parameters[..]) {
                uses.add(kind, Use::KIND);
                uses.add(n, Use { kind: false, length: true });
            }
            if let ("next_seat", [table]) = (function.name.as_str(), &function.parameters[..]) {
                uses.add(table, Use { kind: false, length: true });
            }
        }
        for _ in 0..MOST_PASSES {
            let before = all.clone();
            for (i, function) in tree.functions.iter().enumerate() {
                tree::each(&function.body, |path| follow(&path[path.len() - 1], i, tree, &mut all));
            }
            if all == before {
                break;
            }
        }
        all
    }

    /// What the variables in `expression` may depend on, taken together.
    pub fn of(&self, expression: &Expr) -> Use {
        let mut found = Use::default();
        expression.walk(&mut Vec::new(), &mut |path| {
            if let Some(ASTNode::Expr(it)) = path.last() {
                found.kind |= tree::is_kind_property(it);
                found = found.and(
                    tree::variable(it)
                        .and_then(|name| self.0.get(name))
                        .copied()
                        .unwrap_or_default(),
                );
            }
            true
        });
        found
    }

    fn add(&mut self, name: &ImmutableString, more: Use) {
        let known = self.0.entry(name.clone()).or_default();
        *known = known.and(more);
    }
}

/// If `node` puts a value in a variable or a parameter, adds what the value depends on to that
/// variable's use. `here` is the index of the function that `node` is in.
fn follow(node: &ASTNode, here: usize, tree: &Tree, all: &mut [Uses]) {
    let mut put = |function: usize, name: Option<&ImmutableString>, value: &Expr| {
        let value = all[here].of(value);
        name.into_iter().for_each(|name| all[function].add(name, value));
    };
    match node {
        ASTNode::Stmt(Stmt::Var(it, ..)) => put(here, Some(&it.0.name), &it.1),
        ASTNode::Stmt(Stmt::For(it, _)) => put(here, Some(&it.0.name), &it.2.expr),
        ASTNode::Stmt(Stmt::Assignment(it)) => put(here, tree::variable(&it.1.lhs), &it.1.rhs),
        _ => {
            let Some((call, called)) =
                tree::call(node).and_then(|it| Some((it, tree.function(it)?)))
            else {
                return;
            };
            for (parameter, argument) in tree.functions[called].parameters.iter().zip(&call.args) {
                put(called, Some(parameter), argument);
            }
        }
    }
}
