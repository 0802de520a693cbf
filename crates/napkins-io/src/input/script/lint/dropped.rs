//! Warns of values that a user's Rhai script computes and then throws away.
//!
//! Three mistakes are found in the syntax tree: a value in the middle of a block, where `return`
//! was meant; a `let` whose variable is never read; and an assignment that is never read. In Rhai,
//! as in Rust, a block's value is that of its last statement.

use rhai::{ASTNode, Expr, FnCallExpr, ImmutableString, Position, Stmt};

use super::tree::{self, Function, Tree, place};
use crate::input::script::fault::Fault;
use crate::input::script::reals;

/// Built-in functions that have no effect but to give a value. The operators and the real
/// functions, such as `sqrt`, have none either.
const PURE: [&str; 9] =
    ["min", "max", "abs", "sign", "to_int", "len", "contains", "to_upper", "to_lower"];

/// The warnings about every function of the script.
pub(super) fn check(tree: &Tree) -> Vec<Fault> {
    let mut check = Check { tree, doubts: Vec::new() };
    for function in &tree.functions {
        check.block(&function.body, true);
        check.variables(&function.body);
        tree::each(&function.body, |path| match &path[path.len() - 1] {
            ASTNode::Stmt(Stmt::Assignment(it)) => check.assignment(&it.1.lhs, path, function),
            // An arm of a `switch` is skipped here: its value is used only if the whole `switch`'s
            // is, and `Check::block` has dealt with that.
            ASTNode::Expr(Expr::Stmt(block))
                if !matches!(path, [.., ASTNode::Stmt(Stmt::Switch(..)), _]) =>
            {
                check.block(block.statements(), true);
                check.variables(block.statements());
            }
            ASTNode::Stmt(statement) => {
                blocks(statement).into_iter().for_each(|it| check.variables(it))
            }
            _ => {}
        });
    }
    check.doubts
}

/// The blocks directly inside a statement.
fn blocks(statement: &Stmt) -> Vec<&[Stmt]> {
    match statement {
        Stmt::If(it, _) | Stmt::TryCatch(it, _) | Stmt::While(it, _) | Stmt::Do(it, ..) => {
            vec![it.body.statements(), it.branch.statements()]
        }
        Stmt::For(it, _) => vec![it.2.body.statements()],
        Stmt::Block(it) => vec![it.statements()],
        Stmt::Switch(it, _) => {
            let arms = it.1.expressions.iter();
            arms.filter_map(|arm| {
                if let Expr::Stmt(it) = &arm.rhs { Some(it.statements()) } else { None }
            })
            .collect()
        }
        _ => Vec::new(),
    }
}

fn is_loop(statement: &Stmt) -> bool {
    matches!(statement, Stmt::While(..) | Stmt::Do(..) | Stmt::For(..))
}

/// Whether `statements` read the variable `name`. A reading is ignored unless `counts` accepts the
/// nodes above it and its position.
fn reads(
    statements: &[Stmt],
    name: &ImmutableString,
    counts: impl Fn(&[ASTNode], Position) -> bool,
) -> bool {
    let mut found = false;
    tree::each(statements, |path| {
        let [above @ .., ASTNode::Expr(it)] = path else { return };
        let is_only_set = matches!(above.last(), Some(ASTNode::Stmt(Stmt::Assignment(set)))
            if std::ptr::eq(&set.1.lhs, *it) && !set.0.is_op_assignment());
        found |= tree::variable(it) == Some(name) && !is_only_set && counts(above, it.position());
    });
    found
}

/// The script being checked, and the warnings so far.
struct Check<'a> {
    tree: &'a Tree,
    doubts: Vec<Fault>,
}

impl Check<'_> {
    /// Warns of each value that `statements` drop. Only the last statement of a block has its value
    /// used, and only if `is_used` says that the block's own value is.
    fn block(&mut self, statements: &[Stmt], is_used: bool) {
        let statements = Vec::from_iter(statements.iter().filter(|it| !it.is_noop()));
        for (i, statement) in statements.iter().enumerate() {
            let is_used = is_used && i + 1 == statements.len();
            let is_only_a_value = match statement {
                Stmt::FnCall(call, _) => self.is_pure(call),
                Stmt::Expr(it) => self.is_only_a_value(it),
                _ => false,
            };
            if is_only_a_value && !is_used {
                let why = "this value is worked out and dropped, and the code after it runs anyway. \
                           Put `return` before it, or join what follows with `else`";
                self.doubts.push(Fault::new(statement.position().line(), why));
            }
            blocks(statement)
                .into_iter()
                .for_each(|it| self.block(it, is_used && !is_loop(statement)));
        }
    }

    /// Whether `expression` gives a value and has no other effect.
    fn is_only_a_value(&self, expression: &Expr) -> bool {
        match expression {
            Expr::FnCall(call, _) | Expr::MethodCall(call, _) => self.is_pure(call),
            Expr::Dot(it, ..) | Expr::Index(it, ..) => self.is_only_a_value(&it.rhs),
            Expr::And(parts, _) | Expr::Or(parts, _) => {
                parts.iter().all(|it| self.is_only_a_value(it))
            }
            Expr::Unit(_) | Expr::Stmt(_) => false,
            _ => true,
        }
    }

    /// Whether `call` is known to have no effect but to give a value.
    fn is_pure(&self, call: &FnCallExpr) -> bool {
        let Some(function) = self.tree.function(call) else {
            return call.is_operator_call()
                || PURE.contains(&call.name.as_str())
                || reals::is_real(&call.name);
        };
        // A script's own function can have an effect only by printing or throwing. One that calls
        // another of the script's functions is assumed to have an effect.
        let mut is_pure = true;
        tree::each(&self.tree.functions[function].body, |path| {
            let node = &path[path.len() - 1];
            let may_have_effect = |it: &FnCallExpr| {
                ["print", "debug"].contains(&it.name.as_str()) || self.tree.function(it).is_some()
            };
            is_pure &= !tree::call(node).is_some_and(may_have_effect)
                && !matches!(node, ASTNode::Stmt(it) if tree::is_throw(it));
        });
        is_pure
    }

    /// Warns of each `let` whose variable nothing later in its block reads.
    fn variables(&mut self, statements: &[Stmt]) {
        for (i, statement) in statements.iter().enumerate() {
            let Stmt::Var(it, ..) = statement else { continue };
            let name = &it.0.name;
            if !name.starts_with('_') && !reads(&statements[i + 1..], name, |_, _| true) {
                let why = format!(
                    "`{name}` is a new variable that ends with its block, and nothing reads it. To \
                     change an outer one, leave out `let`; otherwise use it or remove it"
                );
                self.doubts.push(Fault::new(it.0.pos.line(), why));
            }
        }
    }

    /// Warns if nothing reads `target` after the assignment at which `path` ends. An assignment in
    /// a loop is spared, since the next pass may read it.
    fn assignment(&mut self, target: &Expr, path: &[ASTNode], function: &Function) {
        let Some(name) = tree::variable(target).filter(|name| !name.starts_with('_')) else {
            return;
        };
        let is_in_loop = path.iter().any(|node| matches!(node, ASTNode::Stmt(it) if is_loop(it)));
        let is_later = |above: &[ASTNode], position| {
            place(position) > place(target.position()) && !above.contains(&path[path.len() - 1])
        };
        if !is_in_loop && !reads(&function.body, name, is_later) {
            let why = format!(
                "this sets `{name}`, and nothing reads it afterwards: a function changes only its \
                 own copy, and gives its last value. End the function with `{name}`"
            );
            self.doubts.push(Fault::new(target.position().line(), why));
        }
    }
}
