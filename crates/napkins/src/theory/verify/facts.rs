//! What the library says about one strategy, for the paper's diners.

use dashu_ratio::RBig;

use super::finding::{Finding, letters};
use crate::algebra::fraction::ratio;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::PolynomialInZ;
use crate::{Detail, Fate, Job, Kind, Model, Party, Result, Seating, Side, Sizes, Strategy, Table};

/// How far polynomials are computed.
pub(super) const POLYS: usize = 60;
/// How far exact means are computed.
pub(super) const MEANS: usize = 500;
/// How far every order is played at the round table: as far as the paper's tables go.
pub(super) const PLAYED: usize = 14;
/// And at a straight one.
pub(super) const PLAYED_STRAIGHT: usize = 10;

pub(super) const RIGHT: Table = Table::Straight(Kind::Right);
pub(super) const LEFT: Table = Table::Straight(Kind::Left);
pub(super) const INNER: Table = Table::Straight(Kind::Inner);
pub(super) const OUTER: Table = Table::Straight(Kind::Outer);

/// The preference order of the paper's worked examples.
pub(super) const EXAMPLE: &str = "RRLRLRRLRLLRRLLRRL";

/// A row of Table 1 or 2: the weights over 4, and the mean.
pub(super) type Row = (&'static [u16], i64, u64);

pub(super) struct Facts {
    pub strategy: Strategy,
    /// As in [`Table::ALL`].
    tables: Vec<AtTable>,
}

/// Each by size, from 0.
struct AtTable {
    polys: Vec<Poly>,
    means: Vec<RBig>,
    /// From the literal table, then by order. Bit j of an order is set if diner j + 1 reaches right.
    napkinless: Vec<Vec<usize>>,
}

impl Facts {
    pub fn new(strategy: Strategy, job: &Job) -> Result<Self> {
        let at_table = |&table| -> Result<AtTable> {
            let model = Model { table, ..Model::default() };
            let rows =
                crate::distribution(&strategy, &Sizes::new([1..=POLYS as u64])?, &model, job)?;
            let polys = rows.into_iter().map(|row| Poly::new(row.weights));
            let mut napkinless = vec![vec![0]];
            for n in 1..=if table == Table::Circle { PLAYED } else { PLAYED_STRAIGHT } {
                let count = |order| {
                    let seating = play(&strategy, table, &letters(n, order), job)?;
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

    /// The paper's ν.
    pub fn napkinless(&self, table: Table, n: usize, order: usize) -> usize {
        self.at(table).napkinless[n][order]
    }

    /// At the round table.
    pub fn share(&self, n: usize) -> RBig {
        self.mean(Table::Circle, n) / RBig::from(n)
    }

    /// Compares a printed table, which starts at n = 2, with both the recurrence and the literal table.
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

    pub fn has_weights_in_fours(&self) -> Finding {
        let quarters = |n| self.poly(Table::Circle, n).scaled(&ratio(1, 4));
        Finding::for_n(2..=POLYS, |n| quarters(n).coefficients().iter().all(RBig::is_int))
            .about("divisibility")
    }

    /// That flipping the last preference changes nothing.
    pub fn ignores_last_preference(&self) -> Finding {
        let count = |n, order| self.napkinless(Table::Circle, n, order);
        Finding::for_orders(2..=PLAYED, |n, order| {
            count(n, order) == count(n, order ^ (1 << (n - 1)))
        })
        .about("flipping the last")
    }

    /// That ν at `table` is ν at `mirrored` with every preference flipped.
    pub fn mirrors(&self, table: Table, mirrored: Table) -> Finding {
        let longest = self.at(table).napkinless.len() - 1;
        Finding::for_orders(1..=longest, |n, order| {
            self.napkinless(table, n, order) == self.napkinless(mirrored, n, order ^ ((1 << n) - 1))
        })
        .about("flipping all")
    }

    /// That the round table is a right- and a left-leaning one, which have one distribution.
    pub fn has_two_like_halves(&self) -> Finding {
        Finding::for_n(1..=POLYS, |n| {
            let (right, left) = (self.poly(RIGHT, n - 1), self.poly(LEFT, n - 1));
            right == left && *self.poly(Table::Circle, n) == right + left
        })
    }
}

/// E_0 = 0, and E_1 to E_[`MEANS`].
pub(super) fn means(strategy: &Strategy, table: Table, job: &Job) -> Result<Vec<RBig>> {
    crate::theory::fit::exact_means(
        strategy,
        MEANS as u64,
        &Model { table, ..Model::default() },
        job,
    )
}

/// Enclosures of the share at the round table, for n = 1 to `last`.
pub(super) fn shares(strategy: &Strategy, last: u64, job: &Job) -> Result<Vec<[RBig; 2]>> {
    let rows =
        crate::mean(strategy, &Sizes::new([1..=last])?, &Model::default(), Detail::Approx, job)?;
    let ends = |row: &crate::Mean| {
        [row.enclosure.low(), row.enclosure.high()].map(|end| end / RBig::from(row.n))
    };
    Ok(rows.iter().map(ends).collect())
}

pub(super) fn play(strategy: &Strategy, table: Table, letters: &str, job: &Job) -> Result<Seating> {
    job.check()?;
    let side = |letter| if letter == 'R' { Side::Right } else { Side::Left };
    let party = Party::new(letters.chars().map(side).collect());
    crate::play(strategy, &party, 0, &Model { table, ..Model::default() }, job)
}

/// Compares a seating with a printed one: the diners by seat, the letters above them, and who is
/// napkinless.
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
