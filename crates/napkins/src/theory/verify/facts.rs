//! What the library says about one strategy, computed once for all the paper's claims about it.
//!
//! The paper is "A More Malicious Maitre d'" (arXiv 2209.11833). Its diners reach left or right
//! with equal chance, and take the other napkin if the first is gone. The *count* is the number of
//! *napkinless* diners, who find both gone. `Model::default()` describes these diners at a round
//! table. A table is round or straight. A straight one is `right`, `left`, `inner` or `outer` if it
//! has a napkin at its right end only, at its left end only, at neither end or at both.
//!
//! A *preference order* says which way each diner reaches. It is held as a number whose bit j is
//! set if diner j + 1 reaches right. In a table's *polynomial*, the coefficient or *weight* of t^k
//! is the number of orders that leave k diners napkinless. The *share* is the mean count divided by
//! the number of seats.
//!
//! The polynomials and the means come from the library's recurrence. The counts for single orders
//! come from seating the diners one by one, so each source checks the other.

use dashu_ratio::RBig;

use super::finding::{Finding, order_text};
use crate::algebra::fraction::ratio;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::PolynomialInZ;
use crate::{Detail, Fate, Job, Kind, Model, Party, Result, Seating, Side, Sizes, Strategy, Table};

/// The largest table whose polynomial is computed.
pub(super) const POLYS: usize = 60;
/// The largest table whose exact mean is computed.
pub(super) const MEANS: usize = 500;
/// The largest round table at which every order is played. The paper's Tables 1 and 2 end there.
pub(super) const PLAYED: usize = 14;
/// The largest straight table at which every order is played.
pub(super) const PLAYED_STRAIGHT: usize = 10;

pub(super) const RIGHT: Table = Table::Straight(Kind::Right);
pub(super) const LEFT: Table = Table::Straight(Kind::Left);
pub(super) const INNER: Table = Table::Straight(Kind::Inner);
pub(super) const OUTER: Table = Table::Straight(Kind::Outer);

/// The preference order of the paper's worked examples.
pub(super) const EXAMPLE: &str = "RRLRLRRLRLLRRLLRRL";

/// A row of the paper's Table 1 or 2: a quarter of each weight from t⁰ up, then the mean's
/// numerator, and then its denominator.
pub(super) type Row = (&'static [u16], i64, u64);

/// One strategy's values at every kind of table.
pub(super) struct Facts {
    pub strategy: Strategy,
    /// The values at each kind of table, in the order of [`Table::ALL`].
    tables: Vec<AtTable>,
}

/// The values at one kind of table. Each list is indexed by the number of seats, from 0.
struct AtTable {
    polys: Vec<Poly>,
    means: Vec<RBig>,
    /// For each size, and then for each preference order, how many diners were left napkinless in
    /// play.
    napkinless: Vec<Vec<usize>>,
}

impl Facts {
    pub fn new(strategy: Strategy, job: &Job) -> Result<Self> {
        let at_table = |&table| -> Result<AtTable> {
            let model = Model { table, ..Model::default() };
            let rows =
                crate::distribution(&strategy, &Sizes::new([1..=POLYS as u64])?, &model, job)?;
            let polys = rows.into_iter().map(|row| Poly::new(row.weights));
            // A table of 0 seats has one order, which leaves nobody napkinless. So its polynomial
            // is 1.
            let mut napkinless = vec![vec![0]];
            for n in 1..=if table == Table::Circle { PLAYED } else { PLAYED_STRAIGHT } {
                let count = |order| {
                    let seating = play(&strategy, table, &order_text(n, order), job)?;
                    Ok(seating.diners_who_are(Fate::Napkinless).len())
                };
                napkinless.push((0..1 << n).map(count).collect::<Result<_>>()?);
            }
            let polys = [Poly::new([1])].into_iter().chain(polys).collect();
            Ok(AtTable { polys, means: means(&strategy, table, job)?, napkinless })
        };
        let tables = Table::ALL.iter().map(at_table).collect::<Result<_>>()?;
        Ok(Self { strategy, tables })
    }

    fn at(&self, table: Table) -> &AtTable {
        &self.tables[Table::ALL.iter().take_while(|&&other| other != table).count()]
    }

    pub fn poly(&self, table: Table, n: usize) -> &Poly {
        &self.at(table).polys[n]
    }

    pub fn mean(&self, table: Table, n: usize) -> &RBig {
        &self.at(table).means[n]
    }

    /// How many diners one preference `order` leaves napkinless: the paper's ν.
    pub fn napkinless(&self, table: Table, n: usize, order: usize) -> usize {
        self.at(table).napkinless[n][order]
    }

    /// The mean at the round table of `n`, divided by `n`.
    pub fn share(&self, n: usize) -> RBig {
        self.mean(Table::Circle, n) / RBig::from(n)
    }

    /// Compares the printed `rows`, which start at n = 2, with the recurrence and with playing
    /// every order.
    pub fn has_rows(&self, rows: &[Row]) -> Finding {
        let printed = |n: usize| Poly::new(rows[n - 2].0.iter().map(|weight| 4 * weight));
        let sizes = 2..=rows.len() + 1;
        let by_recurrence = Finding::for_n(sizes.clone(), |n| {
            let (_, top, bottom) = rows[n - 2];
            *self.poly(Table::Circle, n) == printed(n)
                && *self.mean(Table::Circle, n) == ratio(top, bottom)
        });
        let by_playing = sizes.into_iter().all(|n| {
            let mut weights = vec![0; n + 1];
            (0..1 << n).for_each(|order| weights[self.napkinless(Table::Circle, n, order)] += 1);
            Poly::new(weights) == printed(n)
        });
        let agrees = if by_playing { "agrees" } else { "disagrees" };
        by_recurrence.and(Finding::of(by_playing, format!("playing every order {agrees}")))
    }

    /// Tests that 4 divides every weight at the round table, from 2 seats on.
    pub fn has_weights_in_fours(&self) -> Finding {
        let quarters = |n| self.poly(Table::Circle, n).scaled(&ratio(1, 4));
        Finding::for_n(2..=POLYS, |n| quarters(n).coefficients().iter().all(RBig::is_int))
            .about("divisibility")
    }

    /// Tests that flipping the last diner's preference never changes the count at the round table.
    pub fn ignores_last_preference(&self) -> Finding {
        let count = |n, order| self.napkinless(Table::Circle, n, order);
        Finding::for_orders(2..=PLAYED, |n, order| {
            count(n, order) == count(n, order ^ (1 << (n - 1)))
        })
        .about("flipping the last")
    }

    /// Tests that the count at `table` is the count at `mirrored` with every preference flipped.
    pub fn mirrors(&self, table: Table, mirrored: Table) -> Finding {
        let longest = self.at(table).napkinless.len() - 1;
        Finding::for_orders(1..=longest, |n, order| {
            self.napkinless(table, n, order) == self.napkinless(mirrored, n, order ^ ((1 << n) - 1))
        })
        .about("flipping all")
    }

    /// Tests that the `right` and `left` tables of n − 1 have the same polynomial, and that the two
    /// add up to the round table's of n.
    pub fn has_two_like_halves(&self) -> Finding {
        Finding::for_n(1..=POLYS, |n| {
            let (right, left) = (self.poly(RIGHT, n - 1), self.poly(LEFT, n - 1));
            right == left && *self.poly(Table::Circle, n) == right + left
        })
    }
}

/// The exact means by size, from 0 to [`MEANS`] seats.
pub(super) fn means(strategy: &Strategy, table: Table, job: &Job) -> Result<Vec<RBig>> {
    crate::theory::fit::exact_means(
        strategy,
        MEANS as u64,
        &Model { table, ..Model::default() },
        job,
    )
}

/// Proved lower and upper bounds on the share at the round table, for n = 1 to `last`. Those for n
/// are at index n − 1.
pub(super) fn shares(strategy: &Strategy, last: u64, job: &Job) -> Result<Vec<[RBig; 2]>> {
    let rows =
        crate::mean(strategy, &Sizes::new([1..=last])?, &Model::default(), Detail::Approx, job)?;
    let ends = |row: &crate::Mean| {
        [row.enclosure.low(), row.enclosure.high()].map(|end| end / RBig::from(row.n))
    };
    Ok(rows.iter().map(ends).collect())
}

/// Seats diners whose preferences are these `letters`, each an R or an L.
pub(super) fn play(strategy: &Strategy, table: Table, letters: &str, job: &Job) -> Result<Seating> {
    job.check()?;
    let side = |letter| if letter == 'R' { Side::Right } else { Side::Left };
    let party = Party::new(letters.chars().map(side).collect());
    // The preferences are all given, so the seed has no effect on the diners.
    let seed = 0;
    crate::play(strategy, &party, seed, &Model { table, ..Model::default() }, job)
}

/// Compares a seating with a printed figure. `order` has the diners' numbers seat by seat, `above`
/// has the preferences printed over those seats, and `napkinless` has the diners who get no napkin.
pub(super) fn is_seated(
    seating: &Seating,
    order: &[u64],
    above: &str,
    napkinless: &[u64],
) -> Finding {
    let (seated, without) = (seating.order(), seating.diners_who_are(Fate::Napkinless));
    let letters: String =
        seated.iter().map(|&d| seating.diners[d as usize - 1].prefers.letter()).collect();
    Finding::of(
        seated == order && letters == above && without == napkinless,
        format!("played: the order is {seated:?}, and diners {without:?} are napkinless"),
    )
}
