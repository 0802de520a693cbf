//! Exact algebra that knows nothing of napkins.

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
