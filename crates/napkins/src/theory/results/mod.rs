//! What the calls of the theory give back.

pub(crate) mod certificate;
pub(crate) mod formula;
pub(crate) mod limit;
pub(crate) mod rate;
pub(crate) mod status;
