//! Numbers that round outwards, so that whatever is computed in them is a proved bound.

pub(crate) mod enclosure;
pub(crate) mod interval;
pub(crate) mod round;
