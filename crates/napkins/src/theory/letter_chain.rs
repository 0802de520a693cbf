//! Working along a long gap from one end, in the letters.

use super::Rate;
use super::chain::LONG;
use super::letter_odds::Lettered;
use super::trap::rate::RENEWAL;
use crate::algebra::expression::Expr;
use crate::algebra::multi::Multi;
use crate::algebra::quotient::Quotient;
use crate::gap::{Expectation, Gap, GapRule, Place};
use crate::strategy::trap::Trap;
use crate::{Kind, Result, Side, Table};

/// The score per seat of taking the seats that are `places` from `end`: without its napkin, and
/// with it. The chain starts with a `napkin` or not. `short` is the score of a piece that is cut off.
pub(crate) fn rate(
    lettered: &Lettered,
    short: &dyn Fn(Gap) -> Multi,
    end: Side,
    places: [u64; 2],
    napkin: bool,
) -> Quotient {
    let step = |napkin: bool| {
        let (gap, place) =
            (Gap::new(Kind::with_ends(napkin, napkin), LONG), places[usize::from(napkin)]);
        let (seat, far) = if end == Side::Left { (place, 1) } else { (LONG + 1 - place, 0) };
        let terms = || lettered.odds.terms(gap, seat);
        let score = lettered.expect(terms(), |part| {
            if part.seats < place { short(part) } else { Multi::default() }
        });
        let turning = terms().filter(|term| term.parts[far].kind.ends().has(end) != napkin);
        (Multi::number(place), score, turning.map(|term| lettered.of(term).clone()).sum::<Multi>())
    };
    let ((seats, score, turns), (other_seats, other_score, returns)) =
        (step(napkin), step(!napkin));
    if turns.is_zero() {
        return Quotient::new(score, seats);
    }
    Quotient::new(
        &(&returns * &score) + &(&turns * &other_score),
        &(&returns * &seats) + &(&turns * &other_seats),
    )
}

pub(crate) fn trap(lettered: &Lettered, table: Table) -> Result<Rate> {
    let starts: Vec<_> = match table {
        Table::Straight(kind) => vec![(Gap::table(kind, LONG, true), Multi::number(1))],
        Table::Circle => lettered
            .odds
            .circle_terms(LONG + 1, true)
            .map(|it| (it.parts[1], lettered.of(it).clone()))
            .collect(),
    };
    let mut directions = Vec::new();
    for (gap, chance) in starts {
        let place = |napkin| {
            Trap.seat(Gap { kind: Kind::with_ends(napkin, napkin), ..gap })
                .map(|it| Place::of(it, LONG).depth())
        };
        let (end, places) = (gap.primary.opposite(), [place(false)?, place(true)?]);
        let rate = rate(
            lettered,
            &|one| lettered.score(one.napkins(1)),
            end,
            places,
            gap.kind.ends().has(end),
        );
        directions.push((&rate * &chance.into()).written());
    }
    Ok(Rate::proved(Expr::sum(directions), format!("{RENEWAL} This holds for 0 < p < 1.")))
}
