//! The proof that no strategy beats the best of some rates, at any value of the letters.
//!
//! It is the potential of the numeric certificate, with x and y as rational functions. The square is
//! cut into patches. On the part of each where one rate is the best, every inequality is a polynomial
//! whose sign is checked exactly.

use dashu_ratio::RBig;

use crate::algebra::fraction::ratio;
use crate::algebra::multi::Multi;
use crate::algebra::quotient::Quotient;
use crate::algebra::signs::{Patch, bare};
use crate::gap::{ByGap, Expectation, Gap, Term};
use crate::table::Napkins;
use crate::theory::letter_odds::Lettered;
use crate::theory::letters::Letters;
use crate::{Job, Kind, Result, Side};

/// How often a patch may be halved, and how many may be tried.
const DEEPEST: u32 = 10;
const MOST_PATCHES: usize = 120;

/// The most cases that the choices in short gaps may make of one inequality.
const MOST_CASES: usize = 64;

/// How many of the latest witnesses are tried on a patch.
const MOST_WITNESSES: usize = 12;

/// How many regions the proof has, if one is found with short gaps of up to `longest` seats.
pub(crate) fn prove(
    lettered: &Lettered,
    letters: Letters,
    rates: &[Quotient],
    longest: u64,
    job: &Job,
) -> Result<Option<usize>> {
    let mut proof = Proof {
        lettered,
        rates,
        moves: moves(lettered, longest),
        longest,
        known: vec![Vec::new(); rates.len()],
    };
    let (mut waiting, mut regions) = (vec![(Patch::whole(), 0)], 0);
    job.begin(1 << DEEPEST);
    for _ in 0..MOST_PATCHES {
        let Some((patch, depth)) = waiting.pop() else { return Ok(Some(regions)) };
        match proof.cover(&patch, job)? {
            Some(more) => {
                regions += more;
                job.advance(1 << (DEEPEST - depth))?;
            }
            None if depth == DEEPEST => break,
            None => {
                let range = if letters == Letters::Both {
                    depth as usize % 2
                } else {
                    usize::from(letters.has_french())
                };
                waiting.extend(patch.halves(range).map(|half| (half, depth + 1)));
            }
        }
    }
    Ok(None)
}

/// How much the potential falls beyond the score, in one move: never negative in a certificate.
struct Move {
    /// The coefficients of x, y, ρ and 1.
    linear: [Multi; 4],
    /// The short parts, whose values are taken off, each with its chance.
    parts: Vec<(Multi, Gap)>,
}

fn moves(lettered: &Lettered, longest: u64) -> Vec<Move> {
    let [left, right] = [Side::Left, Side::Right].map(|side| lettered.takes(side, Napkins::BOTH));
    let potential = |gap: Gap| {
        let [x, y] = [gap.kind.ends().left, gap.kind.ends().right]
            .map(|napkin| Multi::number(u8::from(napkin)));
        [&x - &left, &y - &right, Multi::number(gap.seats + 1), -&lettered.score(Napkins::BOTH)]
    };
    let mut moves = Vec::new();
    // One length past the short ones stands for every long part.
    for (kind, before) in
        Kind::ALL.into_iter().flat_map(|kind| (0..=longest + 1).map(move |it| (kind, it)))
    {
        for after in longest.saturating_sub(before)..=longest + 1 {
            let gap = Gap::new(kind, before + 1 + after);
            let mut it = Move { linear: potential(gap), parts: Vec::new() };
            it.linear[3] = &it.linear[3] - &lettered.score(gap.napkins(before + 1));
            for term in lettered.odds.terms(gap, before + 1) {
                for part in term.parts.into_iter().filter(|part| part.seats > 0) {
                    if part.seats <= longest {
                        it.parts.push((lettered.of(term).clone(), part));
                    } else {
                        it.linear.iter_mut().zip(potential(part)).for_each(|(fall, theirs)| {
                            *fall = &*fall - &(&theirs * lettered.of(term))
                        });
                    }
                }
            }
            moves.push(it);
        }
    }
    moves
}

/// x, y, ρ and 1, each times their common denominator.
type Witness = [Multi; 4];

struct Proof<'a> {
    lettered: &'a Lettered,
    rates: &'a [Quotient],
    moves: Vec<Move>,
    longest: u64,
    /// For each rate, those that have served at some point.
    known: Vec<Vec<Witness>>,
}

impl Proof<'_> {
    /// In how many regions the whole patch is proved, if it is.
    fn cover(&mut self, patch: &Patch, job: &Job) -> Result<Option<usize>> {
        // A rate's denominator is a mean number of seats, whose sign may have been moved to the top.
        let sign = |it: &Multi| {
            [1, -1]
                .map(RBig::from)
                .into_iter()
                .find(|sign| patch.shows_not_negative(&it.scaled(sign)))
        };
        let Some(signs) = self.rates.iter().map(|it| sign(&it.bottom)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let lead = |i: usize, j: usize| {
            let (a, b) = (&self.rates[i], &self.rates[j]);
            bare(&(&(&a.top * &b.bottom) - &(&b.top * &a.bottom))).scaled(&(&signs[i] * &signs[j]))
        };
        let count = self.rates.len();
        let is_beaten =
            |i: usize| (0..count).any(|j| j != i && patch.shows_not_negative(&lead(j, i)));
        let live = Vec::from_iter((0..count).filter(|&i| !is_beaten(i)));
        let regions =
            Vec::from_iter(live.iter().map(|&i| {
                (i, Vec::from_iter(live.iter().filter(|&&j| j != i).map(|&j| lead(i, j))))
            }));
        for (rate, given) in &regions {
            // Two of the conditions may leave nothing of the patch.
            if given.iter().any(|it| {
                !it.is_zero()
                    && patch.shows_not_negative_given(
                        &-it,
                        &Vec::from_iter(given.iter().filter(|other| *other != it).cloned()),
                    )
            }) {
                continue;
            }
            let parts = [[50, 48], [7, 91], [93, 8], [6, 9], [92, 94]]
                .map(|it| it.map(|part| ratio(part, 101)));
            let inside = parts
                .map(|it| patch.point(it))
                .into_iter()
                .find(|point| given.iter().all(|it| it.value(point) > RBig::ZERO));
            let found = inside.and_then(|point| self.witnesses(&self.rates[*rate], &point));
            for witness in found.into_iter().flatten().rev() {
                self.known[*rate].retain(|it| *it != witness);
                self.known[*rate].push(witness);
            }
            let Some(short) =
                self.short(|more, less| patch.shows_not_negative_given(&(more - less), given))
            else {
                return Ok(None);
            };
            let holds = |witness: &Witness| {
                let Some(sign) = sign(&witness[3]) else { return false };
                let witness = witness.each_ref().map(|it| it.scaled(&sign));
                self.moves.iter().all(|it| {
                    job.check().is_ok()
                        && falls(it, &witness, &short).is_some_and(|all| {
                            all.iter().all(|it| patch.shows_not_negative_given(it, given))
                        })
                })
            };
            if !self.known[*rate].iter().rev().take(MOST_WITNESSES).any(holds) {
                return job.check().map(|()| None);
            }
        }
        Ok(Some(regions.len()))
    }

    /// For each short gap, values of which the greatest is its own. One that is `at_least` another hides it.
    fn short(&self, at_least: impl Fn(&Multi, &Multi) -> bool) -> Option<ByGap<Vec<Multi>>> {
        let mut short = ByGap::new(self.longest, vec![Multi::default()]);
        for gap in (1..=self.longest).flat_map(|seats| Gap::all_of(seats).take(4)) {
            let mut best: Vec<Multi> = Vec::new();
            for seat in 1..=gap.seats {
                let terms = || self.lettered.odds.terms(gap, seat);
                let own = self.lettered.expect(terms(), |_| Multi::default());
                let parts =
                    |term: Term| term.parts.map(|part| (self.lettered.of(term).clone(), part));
                for value in
                    cases(own, &Vec::from_iter(terms().flat_map(parts)), &Multi::number(1), &short)?
                {
                    if !best.iter().any(|known| at_least(known, &value)) {
                        best.retain(|known| !at_least(&value, known));
                        best.push(value);
                    }
                }
            }
            short.set(gap, best);
        }
        Some(short)
    }

    /// Certificates at `point`. Each of x and y is a bound on it that is tight there, or halfway between two.
    fn witnesses(&self, rate: &Quotient, point: &[RBig; 2]) -> Option<Vec<Witness>> {
        let short = self.short(|a, b| a.value(point) >= b.value(point))?;
        let rest = |it: &Move| {
            it.parts.iter().fold(it.linear[3].clone(), |rest, (chance, part)| {
                &rest - &(chance * &short.get(*part)[0])
            })
        };
        let rests = Vec::from_iter(
            self.moves.iter().map(|it| &(&it.linear[2] * &rate.top) + &(&rest(it) * &rate.bottom)),
        );
        let over = rate.bottom.value(point);
        let rows = Vec::from_iter(self.moves.iter().zip(&rests).map(|(it, rest)| {
            [it.linear[0].value(point), it.linear[1].value(point), rest.value(point) / &over]
        }));
        let choices = |unknown: usize| {
            let bound = |sign: i8| {
                let alone = (0..rows.len()).filter(|&i| {
                    rows[i][1 - unknown].is_zero()
                        && &rows[i][unknown] * RBig::from(sign) > RBig::ZERO
                });
                let i =
                    alone.min_by_key(|&i| &rows[i][2] / &rows[i][unknown] * RBig::from(sign))?;
                Some(Quotient::new(-&rests[i], &self.moves[i].linear[unknown] * &rate.bottom))
            };
            let (low, high) = (bound(1)?, bound(-1)?);
            Some([&(&low + &high) / &Quotient::number(2), low, high])
        };
        let (xs, ys) = (choices(0)?, choices(1)?);
        let serves = |&(x, y): &(&Quotient, &Quotient)| {
            let (x, y) = (x.value(point), y.value(point));
            rows.iter().all(|[a, b, c]| a * &x + b * &y + c >= RBig::ZERO)
        };
        let witness = |(x, y): (&Quotient, &Quotient)| {
            let common = [x, y].iter().fold(rate.bottom.clone(), |all, it| {
                &all * &Quotient::new(it.bottom.clone(), all.clone()).top
            });
            let [x, y, rate] = [x, y, rate].map(|it| Some(&it.top * &common.divide(&it.bottom)?));
            Some([x?, y?, rate?, common])
        };
        let pairs = xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y)));
        Some(pairs.filter(serves).filter_map(witness).collect())
    }
}

/// The fall in one move, times the witness's denominator, for each choice of the short gaps' values.
fn falls(step: &Move, witness: &Witness, short: &ByGap<Vec<Multi>>) -> Option<Vec<Multi>> {
    cases(
        step.linear.iter().zip(witness).map(|(a, b)| a * b).sum(),
        &step.parts,
        &-&witness[3],
        short,
    )
}

/// `start` plus `scale` times each part's chance and value, for each choice of those values.
fn cases(
    start: Multi,
    parts: &[(Multi, Gap)],
    scale: &Multi,
    short: &ByGap<Vec<Multi>>,
) -> Option<Vec<Multi>> {
    parts.iter().try_fold(vec![start], |all, (chance, part)| {
        let added = Vec::from_iter(short.get(*part).iter().map(|value| &(value * chance) * scale));
        (all.len() * added.len() <= MOST_CASES)
            .then(|| all.iter().flat_map(|sum| added.iter().map(move |it| sum + it)).collect())
    })
}
