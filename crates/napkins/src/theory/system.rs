//! Generating functions in the letters, by solving the recurrence of each state of a gap.
//!
//! One step makes a state's function a sum of the others' times polynomials, plus a rest that the
//! first few values give. The states that lose a fixed number of seats are then eliminated.

use super::letter_odds::Lettered;
use super::notation::{earlier, term_named};
use super::{Formula, Nature, Status};
use crate::algebra::expression::Expr;
use crate::algebra::multi::{Multi, P, T, Z};
use crate::algebra::quotient::Quotient;
use crate::gap::{ByGap, Gap, GapRule, Recurrence, Term};
use crate::strategy::shun::Shun;
use crate::strategy::trap::Trap;
use crate::{Error, Job, Kind, Result, Table};

/// From this size on, a step is always the same. It is checked up to the second.
const ROOMY: usize = 5;
const CHECKED: u64 = 9;

/// A length at which the long parts are told from the short.
const SAMPLE: u64 = 20;

/// What multiplies each state's function, and last the rest.
type Equation = [Quotient; Gap::STATES + 1];

struct System<'a> {
    lettered: &'a Lettered,
    recurrence: Recurrence<'a>,
    /// The chance of each count, as a polynomial in t.
    gaps: ByGap<Multi>,
    /// Whether the functions are of those, or of their means.
    is_of_means: bool,
}

impl<'a> System<'a> {
    fn new(
        rule: &'a dyn GapRule,
        lettered: &'a Lettered,
        table: Table,
        is_of_means: bool,
    ) -> Result<Self> {
        let recurrence = Recurrence { rule, odds: lettered.odds.clone(), table };
        let mut system =
            Self { lettered, recurrence, gaps: ByGap::new(CHECKED, Multi::number(1)), is_of_means };
        for gap in (1..=CHECKED).flat_map(Gap::all_of) {
            let chances = system.chances(system.terms(Some(gap.state()), gap.seats)?);
            system.gaps.set(gap, chances);
        }
        Ok(system)
    }

    /// For a gap in some `state`, or else for the whole table.
    fn terms(&self, state: Option<usize>, n: u64) -> Result<Vec<Term<'_>>> {
        state.map_or_else(
            || self.recurrence.table_terms(n),
            |it| Ok(self.recurrence.terms(Gap::in_state(it, n))?.collect()),
        )
    }

    fn chances(&self, terms: Vec<Term>) -> Multi {
        terms
            .into_iter()
            .map(|it| {
                &(self.lettered.marked(it) * self.gaps.get(it.parts[0]))
                    * self.gaps.get(it.parts[1])
            })
            .sum()
    }

    fn value(&self, state: Option<usize>, n: u64) -> Result<Multi> {
        let chances = self.chances(self.terms(state, n)?);
        Ok(if self.is_of_means { chances.derivative(T).at(T, &1.into()) } else { chances })
    }

    fn head(&self, state: Option<usize>, last: u64) -> Result<Multi> {
        (1..=last).map(|n| Ok(&self.value(state, n)? * &Multi::power(Z, n as usize))).sum()
    }

    /// If the gap is `halved`, the functions on the right are at z².
    fn equation(&self, state: Option<usize>, halved: bool) -> Result<Equation> {
        let mut weights: [Multi; Gap::STATES] = Default::default();
        for n in SAMPLE..=SAMPLE + u64::from(halved) {
            for term in self.terms(state, n)? {
                for side in (0..2).filter(|&side| term.parts[side].seats > SAMPLE / 4) {
                    let (part, other) = (term.parts[side], term.parts[1 - side]);
                    let weight = if self.is_of_means {
                        self.lettered.of(term).clone()
                    } else {
                        self.lettered.marked(term) * self.gaps.get(other)
                    };
                    let lag =
                        Multi::power(Z, (n - part.seats * if halved { 2 } else { 1 }) as usize);
                    weights[part.state()] = &weights[part.state()] + &(&weight * &lag);
                }
            }
        }
        let mut rest = self.head(state, CHECKED)?;
        for (other, weight) in weights.iter().enumerate().filter(|(_, it)| !it.is_zero()) {
            let theirs = self.head(Some(other), CHECKED)?;
            rest = &rest - &(weight * &if halved { theirs.at_square() } else { theirs });
        }
        // What a step adds to a mean is constant, once the gap is roomy.
        let steady =
            if self.is_of_means { Multi::power(Z, 1).complement() } else { Multi::number(1) };
        let rest = (&rest * &steady).cut(CHECKED as usize);
        if rest.degree(Z) >= ROOMY {
            return Err(Error::Failed(
                "a derived generating function disagrees with its first terms".into(),
            ));
        }
        Ok(std::array::from_fn(|i| {
            weights
                .get(i)
                .map_or_else(|| Quotient::new(rest.clone(), steady.clone()), |it| it.clone().into())
        }))
    }

    /// Each of the `wanted`, with no state's function left in it but that which is `kept`.
    fn eliminate(
        &self,
        mut wanted: Vec<Equation>,
        kept: Option<usize>,
        job: &Job,
    ) -> Result<Vec<Equation>> {
        let count = wanted.len();
        for state in 0..Gap::STATES {
            wanted.push(self.equation(Some(state), Some(state % 4) == kept)?);
        }
        let is_needed = |all: &[Equation], state: usize| {
            Some(state) != kept && all[..count].iter().any(|it| !it[state].is_zero())
        };
        while let Some(state) = (0..Gap::STATES).find(|&state| is_needed(&wanted, state)) {
            let mut own = wanted[count + state].clone();
            let over =
                &Quotient::number(1) - &std::mem::replace(&mut own[state], Quotient::number(0));
            let own = own.map(|it| &it / &over);
            for equation in &mut wanted {
                job.check()?;
                let times = std::mem::replace(&mut equation[state], Quotient::number(0));
                equation
                    .iter_mut()
                    .zip(&own)
                    .filter(|it| !it.1.is_zero() && !times.is_zero())
                    .for_each(|(sum, it)| *sum = &*sum + &(it * &times));
            }
        }
        wanted.truncate(count);
        Ok(wanted)
    }

    /// The function of a gap in `state`, as it stands.
    fn alone(state: usize) -> Equation {
        std::array::from_fn(|i| Quotient::number(u8::from(i == state)))
    }

    fn table(&self) -> Result<Equation> {
        match self.recurrence.table {
            Table::Circle => self.equation(None, false),
            Table::Straight(kind) => {
                Ok(Self::alone(Gap::table(kind, 1, self.recurrence.rule.is_directed()).state()))
            }
        }
    }

    /// The first terms of a recurrence in `name` that holds `from` some size.
    fn initial(&self, name: &str, from: usize) -> Result<Vec<(String, crate::theory::Expression)>> {
        (1..from as u64)
            .map(|n| Ok((term_named(name, n), self.value(None, n)?.written().finish())))
            .collect()
    }
}

/// The sum of each coefficient of z^i times name(n − i), over its first coefficient.
fn lagged(lags: &Multi, name: &str) -> Expr {
    let lead = lags.coefficient(Z, lags.order(Z));
    Expr::sum((lags.order(Z)..=lags.degree(Z)).map(|i| {
        Quotient::new(lags.coefficient(Z, i), lead.clone()).with(earlier(name, i - lags.order(Z)))
    }))
}

pub(crate) fn trap(lettered: &Lettered, table: Table, job: &Job) -> Result<Formula> {
    let [means, chances] =
        [true, false].map(|is_of_means| System::new(&Trap, lettered, table, is_of_means));
    let (means, chances) = (means?, chances?);
    let solve = |it: &System| {
        it.eliminate(vec![it.table()?], None, job).map(|it| it[0][Gap::STATES].clone())
    };
    let (mean_gf, distribution_gf) = (solve(&means)?, solve(&chances)?);

    // A factor 1 − z is better shown as a constant term.
    let (Quotient { top, bottom }, steady) = (&mean_gf, Multi::power(Z, 1).complement());
    let (lags, constant) = bottom
        .divide(&steady)
        .map_or((bottom.clone(), Multi::default()), |lags| (lags, top.at(Z, &1.into())));
    let from = (top.degree(Z) + usize::from(constant.is_zero())).max(lags.degree(Z) + 1);
    let recurrence = lagged(&lags, "a") - Quotient::new(constant, lags.coefficient(Z, 0)).written();
    let distribution_from = distribution_gf.top.degree(Z).max(distribution_gf.bottom.degree(Z)) + 1;
    let evidence = "The rule's recurrence is linear, and was solved in the letters. The formulas hold at every value of the letters, 0 and 1 included.";
    Ok(Formula {
        closed_form: closed_form(&mean_gf, lettered).map(Expr::finish),
        mean_gf: Some(mean_gf.written().finish()),
        recurrence: Some(recurrence.finish()),
        valid_from: Some(from as u64),
        distribution_recurrence: Some(lagged(&distribution_gf.bottom, "S").finish()),
        distribution_valid_from: Some(distribution_from as u64),
        distribution_gf: Some(distribution_gf.written().finish()),
        initial: [means.initial("a", from)?, chances.initial("S", distribution_from)?].concat(),
        nature: Some(Nature::Rational),
        status: Status::Proved,
        ..Formula::none(evidence.into())
    })
}

/// By partial fractions, if the poles are a double one at 1 and simple ones at −1 over a chance.
fn closed_form(mean_gf: &Quotient, lettered: &Lettered) -> Option<Expr> {
    let (z, one, n) = (Multi::power(Z, 1), Quotient::number(1), Expr::atom("n"));
    let (times, mut rest) = mean_gf.bottom.clone().without(&z.complement());
    let near_one = mean_gf * &(&z.complement() * &z.complement()).into();
    let rate = (times <= 2).then(|| near_one.at(&one))?;
    let mut sum = rate.with(n.clone()) + (&rate - &near_one.derivative(Z).at(&one)).written();
    for term in lettered.odds.circle_terms(SAMPLE, true) {
        let root = -lettered.of(term);
        let factor = (&root * &z).complement();
        let times;
        (times, rest) = rest.without(&factor);
        if times == 1 {
            let mut size = (mean_gf * &factor.into()).at(&(&one / &root.clone().into()));
            // A factor of the root in the denominator would make the term 0/0 at p = 0 or 1.
            let mut exponent = n.clone();
            if root.degree(P) > 0 && size.bottom.divide(&root).is_some() {
                size = &size * &root.clone().into();
                exponent = exponent - Expr::atom(1);
            }
            sum = sum + size.with(root.written().pow(exponent));
        } else if times > 1 {
            return None;
        }
    }
    (rest.degree(Z) == 0).then_some(sum)
}

/// The equation F(z) = m(z)·F(z²) + g(z), and what follows from it.
pub(crate) fn shun(lettered: &Lettered, table: Table, job: &Job) -> Result<Formula> {
    const INNER: usize = Kind::Inner as usize;
    let system = System::new(&Shun::Plain, lettered, table, true)?;
    let wanted = (0..4).map(System::alone).chain([system.table()?]).collect();
    let affine = system.eliminate(wanted, Some(INNER), job)?;
    let halved = system.equation(Some(INNER), true)?;
    let of_halves = |place: usize, start: Quotient| {
        (0..4)
            .fold(start, |sum, state| &sum + &(&halved[state] * &affine[state][place].at_square()))
    };
    let (slope, rest) = (&affine[4][INNER], &affine[4][Gap::STATES]);
    let m = &(slope * &of_halves(INNER, Quotient::number(0))) / &slope.at_square();
    let g = &(&(slope * &of_halves(Gap::STATES, halved[Gap::STATES].clone())) + rest)
        - &(&m * &rest.at_square());
    job.check()?;

    let clear = &m.bottom * &Quotient::new(g.bottom.clone(), m.bottom.clone()).top;
    let [squared, free] = [&m, &g].map(|it| (it * &clear.clone().into()).top);
    let z = Expr::atom("z");
    let with = |it: &Multi, unknown| Quotient::from(it.clone()).with(unknown);
    let equation = with(&clear, z.clone().inside("F"))
        - with(&squared, z.clone().pow(Expr::atom(2)).inside("F"))
        - free.written();

    // The iteration converges once F starts past the pole of m, so earlier terms are taken out.
    let head = Quotient::from(system.head(None, m.bottom.order(Z) as u64)?);
    let later = &(&g + &(&m * &head.at_square())) - &head;
    let at = |it: &Quotient, index| {
        it.times(Expr::atom(1), &z.clone().pow(Expr::atom(2).pow(Expr::atom(index))))
    };
    let product = at(&m, "j").over("Product", "j", 0, Some(Expr::atom("k") - Expr::atom(1)));
    Ok(Formula {
        equation: Some(equation.finish()),
        series: Some((head.written() + (at(&later, "k") * product).over("Sum", "k", 0, None)).finish()),
        status: Status::Proved,
        ..Formula::none("The functional equation is derived from the rule, in the letters. It holds for 0 < p < 1.".into())
    })
}
