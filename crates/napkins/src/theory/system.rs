//! Generating functions of a gap rule, found by solving its recurrence as linear equations.
//!
//! A *gap* is a run of empty seats, and a *rule* picks the seat to fill in it. A gap's
//! [state](Gap::state) says which of its ends have their napkins, and for trap setting also the
//! direction of play. For each state s, let X_s(z) = Σ value(s, n)·z^n over n ≥ 1. The *count* is
//! the number of a gap's diners with the fate that the model names. The value is the gap's mean
//! count, or the polynomial in t whose coefficients are the chances of each count.
//!
//! Filling a seat leaves two gaps, its *parts*, which share no napkin and so are independent. Their
//! means add, and their polynomials multiply. A *term* of the recurrence is one thing that the
//! diner can do, with the parts that it leaves.
//!
//! Suppose that in every gap of 5 or more seats the rule makes the same move, and that the move
//! leaves one long gap, a fixed number of seats shorter. One step of the recurrence then gives
//!
//! ```text
//! X_s(z) = Σ weight(s, s′)·X_s′(z) + rest(s),
//! ```
//!
//! where each weight is a polynomial in z. The weights are read off the move in one sample gap. The
//! rest is whatever the first values leave unexplained, and it is checked to have settled down by 5
//! seats. Solving these equations gives rational functions.
//!
//! Shunning halves an `inner` gap, one with no napkin at either end. For the means its equation has
//! the same form, but with X_s′(z²) on the right. That state is *kept*: the other functions are
//! found in terms of its function.
//!
//! The polynomials may be in z alone, for one model, or also in the *letters* p and f, the chances
//! that a diner prefers the left napkin, and that a diner takes the preferred napkin or none.

use crate::algebra::field::Ring;
use crate::algebra::linear;
use crate::algebra::ratio::{PolynomialInZ, Ratio};
use crate::gap::chances::Chances;
use crate::gap::{ByGap, Expectation, Gap, GapRule, Recurrence, Term};
use crate::{Error, Job, Kind, Result, Table};

/// From this length on, the rule's move is always the same.
const STEADY_FROM: usize = 5;

/// The equations are checked against the values up to this length.
const CHECKED: u64 = 9;

/// The weights are read off a gap of this length. Its parts are long if they have over a quarter of
/// it.
const SAMPLE: u64 = 20;

/// What the generating functions are of.
pub(super) enum Subject<P> {
    Means,
    /// The polynomials of chances, in this variable t.
    Distributions(P),
}

/// Whose value or function is meant.
#[derive(Clone, Copy)]
pub(super) enum Of {
    /// A gap in this state.
    Gap(usize),
    /// The whole table, round or straight.
    Table,
}

/// The right side of one equation.
pub(super) struct Equation<P> {
    /// For each state, what multiplies its function.
    pub weights: [P; Gap::STATES],
    pub rest: Ratio<P>,
}

/// The function `slope·X + rest`, where X is the function of the state that is kept.
#[derive(Clone)]
pub(super) struct Affine<P> {
    pub slope: Ratio<P>,
    pub rest: Ratio<P>,
}

/// The equations of one rule, under one set of chances and at one table.
pub(super) struct System<'a, P> {
    chances: &'a Chances<P>,
    recurrence: Recurrence<'a>,
    subject: Subject<P>,
    /// The values of the gaps of up to [`CHECKED`] seats.
    values: ByGap<P>,
}

impl<'a, P: PolynomialInZ> System<'a, P> {
    pub fn new(
        rule: &'a dyn GapRule,
        chances: &'a Chances<P>,
        table: Table,
        subject: Subject<P>,
        job: &Job,
    ) -> Result<Self> {
        let recurrence = Recurrence { rule, odds: chances.odds.clone(), table };
        // A gap of no seats has the mean 0 and the polynomial 1.
        let of_no_seats = P::whole(matches!(subject, Subject::Distributions(_)).into());
        let states = if rule.is_directed() { Gap::STATES } else { Kind::ALL.len() };
        let gaps = (1..=CHECKED).flat_map(|seats| Gap::all_of(seats).take(states));
        let values = ByGap::new(CHECKED, of_no_seats).tabulated(gaps, job, |gap, values| {
            Ok(step(chances, &subject, recurrence.terms(gap)?.collect(), values))
        })?;
        Ok(Self { chances, recurrence, subject, values })
    }

    fn terms(&self, of: Of, n: u64) -> Result<Vec<Term<'_>>> {
        match of {
            Of::Gap(state) => Ok(self.recurrence.terms(Gap::in_state(state, n))?.collect()),
            Of::Table => self.recurrence.table_terms(n),
        }
    }

    /// The value at `n` seats, for a small n.
    pub fn value(&self, of: Of, n: u64) -> Result<P> {
        debug_assert!(n <= CHECKED + 1, "only the short gaps' values are known");
        Ok(step(self.chances, &self.subject, self.terms(of, n)?, &self.values))
    }

    /// The terms of the generating function up to z^`last`.
    pub fn first_terms(&self, of: Of, last: u64) -> Result<P> {
        let term = |n| Ok(self.value(of, n)? * &P::z_to(n as usize));
        Ok(P::total((1..=last).map(term).collect::<Result<Vec<_>>>()?))
    }

    /// The equation that one step gives. If the gap is `halved`, the functions on the right are at
    /// z².
    pub fn equation(&self, of: Of, halved: bool) -> Result<Equation<P>> {
        let mut weights: [P; Gap::STATES] = Default::default();
        // Halving treats even and odd lengths differently, so it needs a sample of each.
        for n in SAMPLE..=SAMPLE + u64::from(halved) {
            for term in self.terms(of, n)? {
                for side in (0..2).filter(|&side| term.parts[side].seats > SAMPLE / 4) {
                    let (long, other) = (term.parts[side], term.parts[1 - side]);
                    let weight = match &self.subject {
                        Subject::Means => self.chances.of(term).clone(),
                        Subject::Distributions(t) => {
                            self.chances.marked(term, t) * self.values.get(other)
                        }
                    };
                    let seats_lost = n - long.seats * if halved { 2 } else { 1 };
                    weights[long.state()] =
                        weight * &P::z_to(seats_lost as usize) + &weights[long.state()];
                }
            }
        }
        let mut unexplained = self.first_terms(of, CHECKED)?;
        for (state, weight) in weights.iter().enumerate().filter(|(_, it)| !it.is_zero()) {
            let theirs = self.first_terms(Of::Gap(state), CHECKED)?;
            unexplained =
                unexplained - &(if halved { theirs.at_square() } else { theirs } * weight);
        }
        // A steady step adds the same amount to every mean, which is a multiple of 1/(1 − z).
        let bottom = match self.subject {
            Subject::Means => P::z_to(1).complement(),
            Subject::Distributions(_) => P::whole(1),
        };
        let top = (unexplained * &bottom).up_to(CHECKED as usize);
        if top.degree_in_z() >= STEADY_FROM {
            return Err(disagreement());
        }
        Ok(Equation { weights, rest: Ratio::new(top, bottom) })
    }

    /// The equation of the whole table's function.
    pub fn table_equation(&self) -> Result<Equation<P>> {
        let Table::Straight(kind) = self.recurrence.table else {
            let halved = false;
            return self.equation(Of::Table, halved);
        };
        // A straight table is one gap, whose state does not depend on its length, here 1.
        let own = Gap::table(kind, 1, self.recurrence.rule.is_directed()).state();
        let weights = std::array::from_fn(|state| P::whole((state == own).into()));
        Ok(Equation { weights, rest: Ratio::default() })
    }

    /// For each state, its function in terms of that of the state which is `kept`, if any. Only the
    /// states that the `wanted` equations lead to are solved for. The others are given as 0.
    pub fn solve(
        &self,
        wanted: &[&Equation<P>],
        kept: Option<usize>,
        job: &Job,
    ) -> Result<[Affine<P>; Gap::STATES]> {
        let mut needed: Vec<(usize, Equation<P>)> = Vec::new();
        while let Some(state) = (0..Gap::STATES).find(|&state| {
            let mut all = wanted.iter().copied().chain(needed.iter().map(|(_, it)| it));
            let is_new = Some(state) != kept && needed.iter().all(|(known, _)| *known != state);
            is_new && all.any(|equation| !equation.weights[state].is_zero())
        }) {
            let halved = false;
            needed.push((state, self.equation(Of::Gap(state), halved)?));
        }
        // Each row has two right sides. Side 0 gives the slopes, and side 1 the rests.
        let row = |(own, equation): &(usize, Equation<P>)| {
            let on_left = needed
                .iter()
                .map(|(state, _)| P::whole((state == own).into()) - &equation.weights[*state]);
            let of_kept = kept.map_or_else(P::default, |state| equation.weights[state].clone());
            on_left.chain([of_kept]).map(Ratio::from).chain([equation.rest.clone()]).collect()
        };
        let found = linear::solutions(needed.iter().map(row).collect(), needed.len(), job)?;
        let mut functions = std::array::from_fn(|state| Affine {
            slope: Ratio::whole((Some(state) == kept).into()),
            rest: Ratio::default(),
        });
        for ((state, _), mut sides) in needed.iter().zip(found.ok_or_else(disagreement)?) {
            functions[*state] = Affine { rest: sides.swap_remove(1), slope: sides.swap_remove(0) };
        }
        Ok(functions)
    }
}

impl<P: PolynomialInZ> Equation<P> {
    /// The equation's right side, with these `functions` put in for the states.
    pub fn with(&self, functions: &[Affine<P>; Gap::STATES]) -> Affine<P> {
        let mut sum = Affine { slope: Ratio::default(), rest: self.rest.clone() };
        for (weight, function) in self.weights.iter().zip(functions).filter(|(it, _)| !it.is_zero())
        {
            let weight = Ratio::from(weight.clone());
            sum = Affine {
                slope: &weight * &function.slope + &sum.slope,
                rest: weight * &function.rest + &sum.rest,
            };
        }
        sum
    }
}

/// One step of the recurrence: the value over `terms`, from the `values` of shorter gaps. `marked`
/// is a term's chance, with a factor t on the part of it in which the diner is counted.
fn step<P: Ring>(
    chances: &Chances<P>,
    subject: &Subject<P>,
    terms: Vec<Term>,
    values: &ByGap<P>,
) -> P {
    match subject {
        Subject::Means => chances.expect(terms, |part| values.get(part)),
        Subject::Distributions(t) => P::total(terms.into_iter().map(|term| {
            chances.marked(term, t) * values.get(term.parts[0]) * values.get(term.parts[1])
        })),
    }
}

/// The error for a self-check that fails, which would be a fault in this library.
pub(super) fn disagreement() -> Error {
    Error::Failed("a derived formula disagrees with the exact values that it should give".into())
}
