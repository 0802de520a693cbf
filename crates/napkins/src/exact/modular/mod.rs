//! Arithmetic modulo primes. A long whole number is computed as its residues modulo many primes,
//! each of which fits in a machine word, and is rebuilt only at the end.
//!
//! - [`prime`] finds the primes, and computes modulo one of them.
//! - [`kernel`] runs a circuit of sums and products on many residues at once.
//! - [`transform`] recovers a polynomial's coefficients from its values at roots of unity.
//! - [`series`] multiplies and divides power series, with the transforms of [`spectra`].
//! - [`crt`] rebuilds whole numbers by the Chinese remainder theorem.

pub(crate) mod crt;
pub(crate) mod kernel;
pub(crate) mod prime;
pub(crate) mod series;
pub(crate) mod spectra;
pub(crate) mod transform;
