//! Exact algebra that knows nothing of napkins.
//!
//! | File | Holds |
//! |---|---|
//! | `field` | the traits `Ring` and `Field`, over which each derivation is written once |
//! | `fraction` | short ways to make and add fractions |
//! | `linear` | the solver of linear equations |
//! | `poly` | polynomials in one variable, and their small factors |
//! | `multi` | polynomials in the four variables z, t, f and p |
//! | `ratio` | rational functions, over either kind of polynomial |
//! | `trend` | the long-run behaviour of a sequence with a rational generating function |
//! | `signs` | proofs that a polynomial in p and f is not negative on a rectangle |
//! | `packed` | a polynomial stored as the digits of one whole number |
//! | `expression` | formulas written out for SymPy and LaTeX |

pub(crate) mod expression;
pub(crate) mod field;
pub(crate) mod fraction;
pub(crate) mod linear;
pub(crate) mod multi;
pub(crate) mod packed;
pub(crate) mod poly;
pub(crate) mod ratio;
pub(crate) mod signs;
pub(crate) mod trend;
