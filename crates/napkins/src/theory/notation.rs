//! How the terms of a recurrence in n are written, such as `a(n - 1)`, `a(3)` and
//! `floor((n + 1)/2)`. Every strategy's formulas use these, so that all are written alike.

use crate::algebra::expression::Expr;

/// The term `name`(n − `lag`).
pub(super) fn earlier(name: &str, lag: usize) -> Expr {
    (Expr::atom("n") - Expr::atom(lag)).argument_of(name)
}

/// The label of an initial value, such as `a(3)`.
pub(super) fn term_named(name: &str, n: u64) -> String {
    format!("{name}({n})")
}

/// The expression ⌊(n + `plus`)/`by`⌋.
pub(super) fn floor(plus: i64, by: u8) -> Expr {
    ((Expr::atom("n") + Expr::number(&plus.into())) / Expr::atom(by)).argument_of("floor")
}
