//! Warns of three expressions in a user's Rhai script that look like Python or mathematics, and
//! mean something else: `-a ** 2`, `log(x)`, and `x != "a" || x != "b"`.

use rhai::{ASTNode, Expr, Token};

use super::tree::{self, Tree};
use crate::input::script::fault::Fault;

pub(super) fn check(tree: &Tree) -> Vec<Fault> {
    let mut doubts = Vec::new();
    tree.each(|path| {
        let node = &path[path.len() - 1];
        let why = if is_negated_power(node, tree) {
            "`-a ** 2` is `(-a) ** 2` here, unlike in Python. Write `-(a ** 2)`, or bracket the `-a`"
        } else if is_common_logarithm(node, tree) && !path.iter().any(|it| is_change_of_base(it, tree)) {
            "`log` is to base 10. Write `ln`, `log2` or `log10`"
        } else if is_always_true(node) {
            "a value always differs from one of two others, so this is always true. Write `&&` for `||`"
        } else {
            return;
        };
        doubts.push(Fault::new(node.position().line(), why));
    });
    doubts
}

/// Whether `node` is a power such as `-a ** 2`, with no brackets around its negated base.
fn is_negated_power(node: &ASTNode, tree: &Tree) -> bool {
    let Some([base, _]) = tree::call(node).filter(|it| it.name == "**").map(|it| &it.args[..])
    else {
        return false;
    };
    let is_negated = match base {
        Expr::IntegerConstant(number, _) => *number < 0,
        Expr::FloatConstant(number, _) => **number < 0.0,
        Expr::FnCall(call, _) => call.name == "-" && call.args.len() == 1,
        _ => false,
    };
    // The tree keeps no brackets, so look for `(` before the base and `)` before the `**`.
    let last = |position| tree.before(position).last().map(|it| &it.0);
    is_negated
        && (last(base.position()), last(node.position()))
            != (Some(&Token::LeftParen), Some(&Token::RightParen))
}

/// Whether `node` calls the built-in `log` with no base, which Rhai takes to be 10.
fn is_common_logarithm(node: &ASTNode, tree: &Tree) -> bool {
    let arguments = usize::from(!matches!(node, ASTNode::Expr(Expr::MethodCall(..))));
    tree::call(node).is_some_and(|it| {
        it.name == "log" && it.args.len() == arguments && tree.function(it).is_none()
    })
}

/// Whether `node` divides one logarithm by another. Such a quotient is the same in any base.
fn is_change_of_base(node: &ASTNode, tree: &Tree) -> bool {
    let has_logarithm = |side: &Expr| {
        !side.walk(&mut Vec::new(), &mut |path| !is_common_logarithm(&path[path.len() - 1], tree))
    };
    tree::call(node).is_some_and(|it| it.name == "/" && it.args.iter().all(has_logarithm))
}

/// Whether `node` is like `kind != "right" || kind != "left"`.
fn is_always_true(node: &ASTNode) -> bool {
    let ASTNode::Expr(Expr::Or(parts, _)) = node else { return false };
    let differs =
        |part| match tree::call(&ASTNode::Expr(part)).filter(|it| it.name == "!=")?.args.as_slice()
        {
            [Expr::StringConstant(text, _), it] | [it, Expr::StringConstant(text, _)] => {
                Some((tree::variable(it)?, text))
            }
            _ => None,
        };
    let tests = Vec::from_iter(parts.iter().filter_map(differs));
    tests.iter().any(|a| tests.iter().any(|b| a.0 == b.0 && a.1 != b.1))
}
