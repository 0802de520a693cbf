//! How the terms of a recurrence are written.

use crate::algebra::expression::Expr;

/// `name`(n − `lag`).
pub(crate) fn earlier(name: &str, lag: usize) -> Expr {
    (Expr::atom("n") - Expr::atom(lag)).inside(name)
}

pub(crate) fn term_named(name: &str, n: u64) -> String {
    format!("{name}({n})")
}

/// ⌊(n + `plus`)/`by`⌋.
pub(crate) fn floor(plus: i64, by: u8) -> Expr {
    ((Expr::atom("n") + Expr::number(&plus.into())) / Expr::atom(by)).inside("floor")
}
