//! Shows the check of the paper: each claim of "A More Malicious Maitre d'", whether recomputing it
//! showed that it holds, and the evidence.

use napkins::theory::{self, Verdict};
use napkins::{Model, Result};

use crate::Style;
use crate::block::{Block, Finding, Medium};
use crate::field::{Reader, records};
use crate::report::{Kind, Part, Report};
use crate::table::{Cell, Column, Table};

records! {
    /// The paper's claims, in its order.
    Verification { model: Model, claims: Vec<Claim> }
    /// One claim. `where` is its place in the paper, and `evidence` says what was computed.
    Claim { r#where: String, statement: String, verdict: String, evidence: String }
}

impl Verification {
    /// What [`theory::verify`] gave. The model is the paper's.
    pub fn new(verification: theory::Verification, model: &Model) -> Self {
        let claim = |theory::Claim { place, statement, verdict, evidence, .. }| Claim {
            r#where: place,
            statement,
            verdict: verdict.name().into(),
            evidence,
        };
        Self { model: model.clone(), claims: verification.claims.into_iter().map(claim).collect() }
    }

    /// How many claims got `verdict`.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.claims.iter().filter(|claim| claim.verdict == verdict.name()).count()
    }
}

impl Report for Verification {
    fn kind() -> Kind {
        Kind { what: "the check of the paper", parts: &[Part::Data] }
    }

    fn blocks(&self, _: &Style, _: Medium) -> Result<Vec<Block<'_>>> {
        let findings = self.claims.iter().map(|Claim { r#where, statement, verdict, evidence }| {
            Finding { label: r#where, statement, verdict, evidence }
        });
        let [hold, corrected, fail] =
            [Verdict::Holds, Verdict::Corrected, Verdict::Fails].map(|it| self.count(it));
        let all = self.claims.len();
        Ok(vec![
            Block::Lines(
                "The claims of \"A More Malicious Maitre d'\" (arXiv 2209.11833), recomputed"
                    .into(),
            ),
            Block::Findings(findings.collect()),
            Block::Lines(format!(
                "{all} claims: {hold} hold, {corrected} hold once corrected, {fail} fail."
            )),
        ])
    }

    fn data(&self, reader: Reader) -> Table<'_> {
        let column = |heading, text: fn(&Claim) -> &str| {
            Column::new(heading, move |i| Cell::words(text(&self.claims[i])))
        };
        let table = Table::new(self.claims.len(), [column("where", |it| &it.r#where)]).with([
            column("statement", |it| &it.statement),
            column("verdict", |it| &it.verdict),
            column("evidence", |it| &it.evidence),
        ]);
        if reader == Reader::Program { table.with_model(&self.model) } else { table }
    }
}
