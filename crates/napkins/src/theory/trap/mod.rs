//! Trap setting.

pub(crate) mod rate;
