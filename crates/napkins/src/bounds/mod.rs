//! Numbers that round outwards, so that whatever is computed in them is a proved bound.

pub(crate) mod enclosure;
pub(crate) mod fixed;
pub(crate) mod interval;
pub(crate) mod magnitude;
pub(crate) mod round;
