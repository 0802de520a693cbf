//! A proof that a solved rule repeats for ever, where one is found. See "The solved rules repeat"
//! in `docs/far.md`.
//!
//! Solve exactly up to K, and read a pattern off the seats. Under it the values stay within a band
//! round a *trend*: a rate times the length, plus a term that repeats. Every rival seat must then
//! lose by more than the band allows for, or by a geometric sequence, which may be 0.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::algebra::linear;
use crate::gap::{Expectation, Gap, Place, Repeating, Signed};
use crate::strategy::optimal;
use crate::table::{Kind, Model, Odds};
use crate::{Job, Policy, Result};

pub(crate) use crate::bounds::round::Round;

/// The values of K that are tried.
const LENGTHS: [u64; 5] = [64, 256, 1024, 2048, 4096];

const LONGEST_PERIOD: u64 = 12;

/// The rule for gaps of any length, if that is proved with K at most `longest`, in steps of so many `seconds`.
pub(crate) fn rule(
    model: &Model,
    malicious: bool,
    longest: u64,
    seconds: f64,
    job: &Job,
) -> Result<Option<Repeating>> {
    let odds = Odds::new(model);
    let is_cheap = |&k: &u64| k <= longest && optimal::cost(model, k).seconds <= seconds;
    for k in LENGTHS.into_iter().take_while(is_cheap) {
        job.record(optimal::cost(model, k));
        let one = odds.denominator.pow(k as usize);
        let (values, policy) = optimal::values(model, malicious, k, (&one, Round::Down), job)?;
        let solved = ShortGaps {
            odds: &odds,
            wants_most: malicious == model.count.is_harm(),
            one,
            values,
            policy,
            k,
            job,
        };
        for period in 1..=LONGEST_PERIOD {
            job.check()?;
            match solved.pattern(period).map(|places| solved.check(&places)) {
                Some(Ok(())) => return Ok(Repeating::keeping_up(&solved.policy, period)),
                Some(Err(Doubt::Lasting)) => return Ok(None),
                Some(Err(Doubt::Passing)) | None => {}
            }
        }
    }
    Ok(None)
}

fn gaps(lengths: impl Iterator<Item = u64>) -> impl Iterator<Item = Gap> {
    lengths.flat_map(|length| Kind::ALL.map(|kind| Gap::new(kind, length)))
}

/// The exact values, times `one`, and the seats of the gaps of up to `k`.
struct ShortGaps<'a> {
    odds: &'a Odds,
    wants_most: bool,
    one: UBig,
    values: Vec<[UBig; 4]>,
    policy: Policy,
    k: u64,
    /// If it is cancelled, no trend is found.
    job: &'a Job,
}

/// Why a pattern was not proved.
enum Doubt {
    /// A larger K may settle it.
    Passing,
    /// A cut into two long sides ties in the limit, which no K settles.
    Lasting,
}

/// The values' trend, in units that are `scale` times finer than theirs.
struct Trend {
    scale: UBig,
    rate: IBig,
    /// At a length of 0, by length modulo the period and then by kind.
    starts: Vec<[IBig; 4]>,
}

impl Trend {
    fn at(&self, gap: Gap) -> IBig {
        &self.rate * gap.seats
            + &self.starts[gap.seats as usize % self.starts.len()][gap.kind as usize]
    }
}

impl ShortGaps<'_> {
    fn seat(&self, gap: Gap) -> u64 {
        self.policy.seats(gap.kind)[gap.seats as usize - 1]
    }

    fn value(&self, gap: Gap) -> &IBig {
        self.values[gap.seats as usize][gap.kind as usize].as_ibig()
    }

    /// From this length on, a gap is long.
    fn long(&self) -> u64 {
        self.k / 4
    }

    /// The places by length modulo `period`, if all the long gaps keep to them.
    fn pattern(&self, period: u64) -> Option<Vec<[Place; 4]>> {
        let place = |gap: Gap| Place::of(self.seat(gap), gap.seats);
        let at =
            |rest| Kind::ALL.map(|kind| place(Gap::new(kind, self.k - (self.k - rest) % period)));
        let places = Vec::from_iter((0..period).map(at));
        let deepest = depth(&places);
        let keeps =
            |gap: Gap| place(gap) == places[(gap.seats % period) as usize][gap.kind as usize];
        let is_short =
            deepest <= Repeating::MOST_SEATS && period * terms_needed(deepest) <= self.long();
        (is_short && gaps(self.long()..=self.k).all(keeps)).then_some(places)
    }

    /// The trend that the pattern's own recurrence keeps exactly. Where that leaves it free, it
    /// goes through the last values.
    fn trend(&self, period: u64) -> Option<Trend> {
        let last = |gap: Gap| Gap { seats: self.k - (self.k - gap.seats) % period, ..gap };
        let column = |gap: Gap| (gap.seats % period) as usize * 4 + gap.kind as usize;
        let (rate, tops) = (4 * period as usize, || gaps(self.k + 1 - period..=self.k));
        // The unknowns are how far the trend is from each of the last values, and then the rate.
        let equation = |gap: Gap| {
            let mut row = vec![IBig::ZERO; rate + 2];
            row[column(gap)] += &self.odds.denominator;
            for term in self.odds.terms(gap, self.seat(gap)) {
                let weight = term.outcome.weight.total();
                for part in term.parts.into_iter().filter(|part| part.seats >= self.long()) {
                    row[column(part)] -= &weight;
                    row[rate] += &weight * (last(part).seats - part.seats);
                    row[rate + 1] += &weight * (self.value(last(part)) - self.value(part));
                }
            }
            row.into_iter().map(RBig::from).collect()
        };
        let unknowns = linear::solution(tops().map(equation).collect(), self.job).ok()??;
        let scale = unknowns
            .iter()
            .map(RBig::denominator)
            .fold(UBig::ONE, |all, it| &all / (&all).gcd(it) * it);
        let scaled = |column: usize| {
            unknowns[column].numerator() * (&scale / unknowns[column].denominator())
        };
        let (rate, mut starts) = (scaled(rate), vec![<[IBig; 4]>::default(); period as usize]);
        for gap in tops() {
            starts[column(gap) / 4][gap.kind as usize] =
                self.value(gap) * &scale + scaled(column(gap)) - &rate * gap.seats;
        }
        Some(Trend { scale, rate, starts })
    }

    fn check(&self, places: &[[Place; 4]]) -> std::result::Result<(), Doubt> {
        let (period, long, whole) = (places.len() as u64, self.long(), &self.odds.denominator);
        let trend = self.trend(period).ok_or(Doubt::Passing)?;
        let errors = Vec::from_iter(
            gaps(long..=self.k).map(|gap| self.value(gap) * &trend.scale - trend.at(gap)),
        );
        let (least, most) = errors.iter().min().zip(errors.iter().max()).ok_or(Doubt::Passing)?;
        let (worst, best) = if self.wants_most { (least, most) } else { (most, least) };
        let one = &self.one * &trend.scale;
        let at_best = |part: Gap| {
            if part.seats < long { self.value(part) * &trend.scale } else { trend.at(part) + best }
        };

        // Gaps this long have every short side, and every pair of long ones, up to the period.
        let start = 2 * (long + period) + 1;
        gaps(start..start + period).try_for_each(|gap| {
            let own = (trend.at(gap) + worst) * whole;
            let is_from_left =
                matches!(places[(gap.seats % period) as usize][gap.kind as usize], Place::Left(_));
            (1..=gap.seats).try_for_each(|seat| {
                let rival = Signed(&one).expect(self.odds.terms(gap, seat), at_best);
                let loses = if self.wants_most { rival < own } else { rival > own };
                let place = Place::of(seat, gap.seats);
                let is_cut = place.depth() > long;
                // Ties go to the lowest seat.
                if loses
                    || if is_cut {
                        rival == own && is_from_left
                    } else {
                        self.fades(gap, place, places)
                    }
                {
                    return Ok(());
                }
                let ties = is_cut && rival - &own == (best * 2u8 - worst) * whole;
                Err(if ties { Doubt::Lasting } else { Doubt::Passing })
            })
        })
    }

    /// Whether the slack of `place`, in the last gaps that are like `gap`, is a geometric sequence
    /// for so long that it is one for ever. It then stays at 0, or stays above it.
    fn fades(&self, gap: Gap, place: Place, places: &[[Place; 4]]) -> bool {
        let period = places.len() as u64;
        let lengths = (1..=self.k).rev().filter(|length| length % period == gap.seats % period);
        let slack = |seats| {
            let gap = Gap { seats, ..gap };
            let seat = if let Place::Left(seat) = place { seat } else { seats + 1 - place.depth() };
            let rival =
                Signed(&self.one).expect(self.odds.terms(gap, seat), |part| self.value(part));
            rival - self.value(gap) * &self.odds.denominator
        };
        let slacks = Vec::from_iter(lengths.take(terms_needed(depth(places)) as usize).map(slack));
        let is_geometric =
            |three: &[IBig]| !three[1].is_zero() && &three[0] * &three[2] == three[1].sqr().into();
        slacks.iter().all(IBig::is_zero) || slacks.windows(3).all(is_geometric)
    }
}

fn depth(places: &[[Place; 4]]) -> u64 {
    places.iter().flatten().map(|place| place.depth()).max().unwrap_or(1)
}

/// One more than the order of the linear recurrence that a slack obeys, from one period to the next.
fn terms_needed(depth: u64) -> u64 {
    4 * depth + 2
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gap::GapRule;
    use crate::{Chance, Count};

    fn model(left: [u64; 2], french: [u64; 2], count: Count) -> Model {
        let [left, french] = [left, french].map(|[a, b]| Chance::ratio(a, b).unwrap());
        Model { left, french, count, ..Model::default() }
    }

    /// Whether the rule is proved to repeat. If so, the plain solver must agree far past the proof.
    fn is_proved(model: &Model, malicious: bool, longest: u64, n: u64) -> bool {
        let job = Job::default();
        let Some(rule) = rule(model, malicious, longest, 1.0, &job).unwrap() else { return false };
        let plain = optimal::BestPlay::new(model, malicious, n, &job).unwrap().policy;
        let differs = gaps(1..=n).find(|&gap| rule.seat(gap).unwrap() != plain.seat(gap).unwrap());
        assert_eq!(differs, None, "{model:?}, {malicious}");
        true
    }

    #[test]
    fn a_proved_rule_is_the_solved_one() {
        let mut proved = 0;
        for left in [[1, 2], [1, 3], [9, 20], [4, 5], [0, 1]] {
            for french in [[0, 1], [1, 5], [1, 1]] {
                for (&count, malicious) in
                    Count::ALL.iter().flat_map(|it| [(it, true), (it, false)])
                {
                    proved += u32::from(is_proved(&model(left, french, count), malicious, 64, 300));
                }
            }
        }
        assert!(proved > 30, "{proved}");
        assert!(is_proved(&Model::default(), true, 256, 900));
    }

    #[test]
    fn a_pattern_that_ends_late_is_not_taken_for_a_proof() {
        // Its best play changes at 753 seats.
        assert!(!is_proved(&model([499, 1000], [1, 1000], Count::Frustrated), true, 256, 800));
    }
}
