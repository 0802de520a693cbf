//! Recomputes every table, example, recurrence, bound and empirical remark of the paper "A More
//! Malicious Maitre d'" (arXiv 2209.11833).
//!
//! The values that the claims state are typed in from the paper, or from our corrections to it.
//! They are what is tested, never an answer. A *strategy* is the maître d's way of picking seats,
//! with the aim of leaving many diners without a napkin. The paper's strategies are trap setting W,
//! napkin shunning S, and a variant S̃ of shunning.
//!
//! - `facts` computes what the library says about one strategy.
//! - `finding` turns the tests of a statement into a verdict.
//! - `opening` has the claims of the paper's Sections 1 and 2.
//! - `trap_setting` has those of Section 3.
//! - `shunning` has those of Section 4.
//! - `further` has those of Section 5.

mod facts;
mod finding;
mod further;
mod opening;
mod shunning;
mod trap_setting;

use crate::job::price;
use crate::{Job, Result, Strategy};
use facts::Facts;

/// The paper's claims, each with its verdict. See [`verify`].
///
/// ```
/// use napkins::theory::{self, Verdict};
///
/// let verification = theory::verify(&napkins::Job::default())?;
/// assert!(verification.count(Verdict::Holds) > verification.count(Verdict::Corrected));
/// # Ok::<(), napkins::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Verification {
    /// The claims, in the paper's order.
    pub claims: Vec<Claim>,
}

/// One thing that the paper says. See [`verify`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Claim {
    /// Where the paper says it: `where` in JSON.
    pub place: String,
    /// What it says, in our words.
    pub statement: String,
    /// How the test came out.
    pub verdict: Verdict,
    /// What was checked; for a corrected claim also the counterexample and the correction.
    pub evidence: String,
}

/// How the test of a claim came out. See [`verify`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Verdict {
    /// True as printed, throughout the range checked.
    Holds,
    /// False as printed, and true after a small correction.
    Corrected,
    /// False, even with any correction. Either the claim or this library is wrong.
    Fails,
}

impl Verdict {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Corrected => "corrected",
            Self::Fails => "fails",
        }
    }
}

impl Verification {
    /// How many claims got `verdict`.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.claims.iter().filter(|claim| claim.verdict == verdict).count()
    }

    /// Whether no claim fails.
    pub fn passed(&self) -> bool {
        self.count(Verdict::Fails) == 0
    }
}

/// Recomputes each claim of "A More Malicious Maitre d'" (arXiv 2209.11833), in about a second.
///
/// A claim is tested as printed. Only if that fails is a correction tested.
///
/// ```
/// let verification = napkins::theory::verify(&napkins::Job::default())?;
/// assert!(verification.passed());
/// for claim in &verification.claims {
///     println!("{}: {}", claim.place, claim.verdict.name());
/// }
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn verify(job: &Job) -> Result<Verification> {
    job.admit(price::PAPER, "checking the paper", "")?;
    verify_with([Strategy::Trap, Strategy::Shun, Strategy::ShunMod3], job)
}

/// Checks the claims with these strategies in the roles of W, S and S̃. The tests pass wrong
/// strategies, to see that claims can fail.
fn verify_with([w, s, shifted]: [Strategy; 3], job: &Job) -> Result<Verification> {
    let (w, s) = (Facts::new(w, job)?, Facts::new(s, job)?);
    let sections = [
        opening::claims(&w, &s, job)?,
        trap_setting::claims(&w, job)?,
        shunning::claims(&w, &s, job)?,
        further::claims(&s, &shifted, job)?,
    ];
    Ok(Verification { claims: sections.concat() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Kind;

    fn failing(strategies: [Strategy; 3]) -> Vec<String> {
        let verification = verify_with(strategies, &Job::default()).unwrap();
        assert!(!verification.passed());
        let fails = verification.claims.into_iter().filter(|c| c.verdict == Verdict::Fails);
        fails.map(|claim| claim.place).collect()
    }

    #[test]
    fn an_engine_that_is_wrong_in_one_gap_fails() {
        let slip = Strategy::custom("slip", |kind, n| match kind {
            Kind::Inner if n == 11 => Ok(5),
            Kind::Inner => Ok(n.div_ceil(2)),
            Kind::Right => Ok(n),
            _ => Ok(1),
        });
        let places = failing([Strategy::Trap, slip, Strategy::ShunMod3]);
        for place in ["Table 2", "Equation (9)", "Proposition 5"] {
            assert!(places.contains(&place.into()), "{place} is not among {places:?}");
        }
        assert!(!places.contains(&"Table 1".into()));
    }

    #[test]
    fn a_correction_does_not_excuse_a_wrong_engine() {
        let places = failing([Strategy::Shun, Strategy::Trap, Strategy::Shun]);
        for place in ["Theorem 1(1)", "Theorem 1(2)", "Lemma 6", "Table 1", "Corollary 3"] {
            assert!(places.contains(&place.into()), "{place} is not among {places:?}");
        }
    }
}
