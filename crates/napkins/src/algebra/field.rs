//! The numbers that a derivation can run on.
//!
//! Each derivation of the theory is written once, over a [`Ring`] or a [`Field`]. On fractions it
//! gives the answer for one *model* of the diners, which fixes the two chances p and f below. On
//! polynomials or rational functions in p (the chance of preferring the left napkin) and f (the
//! chance of refusing the other napkin), it gives a formula for all models.

use std::ops::{Add, Div, Mul, Sub};

use dashu_int::IBig;
use dashu_ratio::RBig;

/// Exact numbers that can be added, subtracted and multiplied. The default value is zero.
///
/// An operation consumes its left side and borrows its right side, as in `a.clone() * &b`.
pub(crate) trait Ring:
    Clone
    + Default
    + PartialEq
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// The whole number `value`.
    fn whole(value: i64) -> Self;

    fn is_zero(&self) -> bool {
        *self == Self::default()
    }

    /// 1 minus this number. For a chance, that is the chance of the opposite event.
    fn complement(&self) -> Self {
        Self::whole(1) - self
    }

    /// The sum of the `terms`.
    fn total(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().fold(Self::default(), |sum, term| sum + &term)
    }
}

/// A [`Ring`] in which any number but zero can divide.
pub(crate) trait Field: Ring + for<'a> Div<&'a Self, Output = Self> {}

impl Ring for IBig {
    fn whole(value: i64) -> Self {
        value.into()
    }
}

impl Ring for RBig {
    fn whole(value: i64) -> Self {
        value.into()
    }
}

impl Field for RBig {}

/// Implements `T op &T`, which [`Ring`] asks for, for a type that already has `&T op &T`. The
/// square brackets hold the type's generic parameters, as in
/// `consuming_operations!([] Poly: Add::add)`.
macro_rules! consuming_operations {
    ([$($generics:tt)*] $type:ty: $trait:ident::$name:ident $(, $traits:ident::$names:ident)*) => {
        impl<$($generics)*> std::ops::$trait<&Self> for $type {
            type Output = Self;
            fn $name(self, other: &Self) -> Self {
                std::ops::$trait::$name(&self, other)
            }
        }
        consuming_operations!([$($generics)*] $type: $($traits::$names),*);
    };
    ([$($generics:tt)*] $type:ty:) => {};
}

pub(super) use consuming_operations;
