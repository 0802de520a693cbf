//! Discs in the complex plane that are sure to hold a number, with their centres in fixed point.
//!
//! A centre's two coordinates are whole numbers of units of 2^−120, held in 128 bits. The radius is
//! a double. If x is within r of a, and y is within s of b, then xy is within |a|·s + r·|y| of ab.
//! Each operation bounds its radius in that way, and adds the rounding of the centre. A result that
//! might not fit the fixed point becomes the whole plane, whose radius is infinite.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::fixed::Fixed;
use super::interval::Interval;

/// The binary places of a coordinate.
const PLACES: u32 = 120;

/// One unit of a coordinate.
const UNIT: f64 = 1.0 / (1u128 << PLACES) as f64;

/// Every disc but the whole plane has its centre nearer to 0 than this, up to rounding. A
/// coordinate could hold twice as much.
const GREATEST: f64 = 64.0;

/// A product of centres is within this of the true product. Each coordinate is made of two calls of
/// [`times`], and so is off by less than 516 units, and 516·√2 < 1024.
const ROUNDING: f64 = 1024.0 * UNIT;

/// The series of e^(ix) is cut after this power. For |x| ≤ π the rest is less than [`UNIT`].
const EXPONENTIAL_TERMS: u64 = 48;

/// A disc that holds a complex number. The default value is exactly 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Disc {
    /// The real and imaginary parts of the centre, in units.
    centre: [i128; 2],
    radius: f64,
    /// No number in the disc is further from 0 than this.
    size: f64,
}

/// The product of two coordinates, modulo 2^128, and too small by less than 258 units. The product
/// of the low words, which is below 256 units, is left out, and two shifts lose under a unit each.
#[inline(always)]
fn times(a: i128, b: i128) -> i128 {
    let [(a_high, a_low), (b_high, b_low)] = [a, b].map(|it| (it >> 64, i128::from(it as u64)));
    let middle = ((a_high * b_low) >> (PLACES - 64)) + ((a_low * b_high) >> (PLACES - 64));
    ((a_high * b_high) << (128 - PLACES)).wrapping_add(middle)
}

impl Disc {
    pub const ONE: Self = Self { centre: [1 << PLACES, 0], radius: 0.0, size: 1.0 };

    const PLANE: Self = Self { centre: [0; 2], radius: f64::INFINITY, size: f64::INFINITY };

    /// The disc with this `centre`, and the upper end of `radius`.
    fn new(centre: [i128; 2], radius: Interval) -> Self {
        // A coordinate is rounded once on becoming a double, which counts twice in its square. The
        // square, the sum and the root make three more roundings.
        let [x, y] = centre.map(|it| it as f64);
        let distance = Interval::of_rounded_sum((x * x + y * y).sqrt() * UNIT, 5);
        Self { centre, radius: radius.high, size: (distance + radius).high }
    }

    /// Encloses the fraction `value`.
    pub fn around(value: &RBig) -> Self {
        // The division is off by less than a unit.
        let units = (value.numerator() << PLACES as usize) / value.denominator();
        match i128::try_from(units) {
            Ok(units) if (units as f64 * UNIT).abs() < GREATEST => {
                Self::new([units, 0], Interval::exactly(UNIT))
            }
            _ => Self::PLANE,
        }
    }

    /// Encloses e^(2πi/`order`), for an order of at least 2.
    pub fn root_of_unity(order: u64) -> Self {
        debug_assert!(order >= 2, "the series is cut for an angle of at most π");
        // The further places absorb the width of π, and leave at most 2 units.
        let finer = UBig::ONE << u64::BITS as usize;
        let Fixed { low, high } =
            Fixed::pi(&(&finer << (PLACES as usize + 1))).over(&(finer * order));
        let (Ok(low), Ok(high)) = (i128::try_from(low), i128::try_from(high)) else {
            return Self::PLANE;
        };
        let angle = Self::new([0, low], Interval::exactly((high - low) as f64 * UNIT));
        let series = (1..=EXPONENTIAL_TERMS).rev().fold(Self::ONE, |later, k| {
            let factor = angle.product(&Self::around(&RBig::from_parts(1.into(), k.into())));
            Self::ONE.sum(&factor.product(&later))
        });
        series.widened(Interval::exactly(UNIT))
    }

    /// Encloses the sum of the products of the `pairs`.
    #[inline]
    pub fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let (mut x, mut y, mut radius, mut size, mut count) = (0i128, 0i128, 0.0, 0.0, 0);
        for (a, b) in pairs {
            let ([a_x, a_y], [b_x, b_y]) = (a.centre, b.centre);
            x = x.wrapping_add(times(a_x, b_x)).wrapping_sub(times(a_y, b_y));
            y = y.wrapping_add(times(a_x, b_y)).wrapping_add(times(a_y, b_x));
            radius += a.size * b.radius + a.radius * b.size + ROUNDING;
            size += a.size * b.size;
            count += 1;
        }
        // The sums were taken modulo 2^128, which is right if the result fits. The test also fails
        // if the size is NaN, which 0 times the whole plane gives. A term of the radius is rounded
        // as a product, in two sums of its own, and at most once for each pair.
        match size < GREATEST {
            true => Self::new([x, y], Interval::of_rounded_sum(radius, count + 3)),
            false => Self::PLANE,
        }
    }

    pub fn product(&self, other: &Self) -> Self {
        Self::sum_of_products([(self, other)].into_iter())
    }

    pub fn sum(&self, other: &Self) -> Self {
        if self.size + other.size >= GREATEST {
            return Self::PLANE;
        }
        Self::new([0, 1].map(|i| self.centre[i] + other.centre[i]), self.radius() + other.radius())
    }

    /// This disc to the power `exponent`, by repeated squaring.
    pub fn power(&self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::ONE, |power, bit| {
            let square = power.product(&power);
            if exponent >> bit & 1 == 1 { square.product(self) } else { square }
        })
    }

    /// The mirror image in the real axis.
    pub fn conjugate(self) -> Self {
        Self { centre: [self.centre[0], -self.centre[1]], ..self }
    }

    /// Encloses the real part of the number.
    pub fn real(self) -> Self {
        Self::new([self.centre[0], 0], self.radius())
    }

    /// This disc, with the upper end of `by` added to its radius.
    pub fn widened(self, by: Interval) -> Self {
        Self::new(self.centre, self.radius() + by)
    }

    /// The centre alone, as an exact number.
    pub fn centre(self) -> Self {
        Self::new(self.centre, Interval::default())
    }

    pub fn radius(&self) -> Interval {
        Interval::exactly(self.radius)
    }

    /// An upper bound on the number's absolute value.
    pub fn size(&self) -> Interval {
        Interval::exactly(self.size)
    }

    /// The double nearest to the real part of the centre.
    pub fn estimate(&self) -> f64 {
        self.centre[0] as f64 * UNIT
    }

    /// A lower bound on the number's real part, unless the disc is the whole plane.
    pub fn least_real_part(&self) -> Option<RBig> {
        let centre = RBig::from_parts(self.centre[0].into(), UBig::ONE << PLACES as usize);
        Some(centre - RBig::try_from(self.radius).ok()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::fraction::ratio;

    /// Whether `disc` holds x + iy.
    fn holds(disc: &Disc, exact: &[RBig; 2]) -> bool {
        let scale = UBig::ONE << PLACES as usize;
        let off = |i: usize| RBig::from_parts(disc.centre[i].into(), scale.clone()) - &exact[i];
        off(0).sqr() + off(1).sqr() <= RBig::try_from(disc.radius).unwrap().sqr()
    }

    #[test]
    fn a_long_calculation_stays_around_the_exact_one() {
        let i = Disc { centre: [0, 1 << PLACES], ..Disc::ONE };
        let around = |[x, y]: &[RBig; 2]| Disc::around(x).sum(&Disc::around(y).product(&i));
        let (mut exact, mut disc) = ([RBig::ONE, RBig::ZERO], Disc::ONE);
        for k in 1..100 {
            let factor = [ratio(k % 7 - 3, 5), ratio(k % 5 - 2, 3)];
            let term = [ratio(-k, 31), ratio(k % 3, 7)];
            disc = disc.product(&around(&factor)).sum(&around(&term));
            let ([x, y], [a, b]) = (&exact, &factor);
            exact = [x * a - y * b + &term[0], x * b + y * a + &term[1]];
            assert!(holds(&disc, &exact) && disc.radius < 1e-30, "{k}");
        }
    }

    #[test]
    fn roots_of_unity_are_enclosed() {
        for (order, power, x, y) in [(2, 1, -1, 0), (4, 1, 0, 1), (12, 9, 0, -1), (999, 999, 1, 0)]
        {
            let disc = Disc::root_of_unity(order).power(power);
            assert!(holds(&disc, &[x.into(), y.into()]) && disc.radius < 1e-28, "{order}");
        }
    }

    #[test]
    fn what_does_not_fit_is_the_whole_plane() {
        let large = Disc::around(&40.into());
        let too_large = [Disc::around(&200.into()), large.sum(&large), large.product(&large)];
        for disc in too_large {
            assert!(disc.least_real_part().is_none());
            assert!(disc.product(&Disc::default()).sum(&Disc::ONE).least_real_part().is_none());
        }
    }
}
