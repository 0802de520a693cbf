//! Numbers that round *outwards*: a lower bound is rounded down and an upper bound up, so that
//! whatever is computed in them is a proved bound.
//!
//! | File | Holds |
//! |---|---|
//! | `interval` | intervals of doubles, for numbers that are not negative |
//! | `fixed` | intervals in fixed point, of any sign and any precision |
//! | `disc` | discs that hold complex numbers of modest size, to about 33 places |
//! | `magnitude` | upper bounds on numbers that are too large for a double |
//! | `round` | division of whole numbers, rounded down or up as the caller chooses |
//! | `enclosure` | the two decimals in which a bound is handed to the user |

pub(crate) mod disc;
pub(crate) mod enclosure;
pub(crate) mod fixed;
pub(crate) mod interval;
pub(crate) mod magnitude;
pub(crate) mod round;
