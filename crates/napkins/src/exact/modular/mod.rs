//! Arithmetic modulo primes.

pub(crate) mod crt;
pub(crate) mod kernel;
pub(crate) mod prime;
pub(crate) mod transform;
