//! Shows the formulas that were found for a strategy: recurrences, generating functions and closed
//! forms.
//!
//! The *count* is the number of napkinless diners, or of whichever diners the model counts. In the
//! engine's notation a(n) is its mean at a table of n, F(z) = Σ a(n) z^n, and S(n) = Σ `weights[k]`
//! t^k, where the weight of the count k is proportional to its chance. A recurrence or an equation
//! is stored as an expression that equals zero. LaTeX output uses the paper's names instead.

use napkins::Result;
use napkins::theory::{self, Status};

use super::notation::{in_papers_names, solved};
use crate::block::{Block, Medium};
use crate::field::{Expression, Reader, Terms, records};
use crate::report::{Kind, Part, Report};
use crate::table::{Column, Table};
use crate::{Family, Style};

records! {
    /// The formulas found for a strategy. The fields are those of [`theory::Formula`], and "gf"
    /// stands for "generating function".
    Formula {
        model: Family,
        strategy: String,
        recurrence: Option<Expression>,
        closed_form: Option<Expression>,
        mean_gf: Option<Expression>,
        equation: Option<Expression>,
        series: Option<Expression>,
        distribution_gf: Option<Expression>,
        valid_from: Option<u64>,
        status: String,
        evidence: String,
        distribution_recurrence: Option<Expression>,
        distribution_valid_from: Option<u64>,
        initial: Terms,
        nature: Option<String>,
        chance_gf: Option<Expression>,
    }
}

/// The heading of the chances' generating function.
const OF_CHANCES: &str =
    "Generating function Σ P(n, k) t^k z^n, n ≥ 1, where P(n, k) is the chance of the count k";

/// The left side of that function in LaTeX.
const CHANCES: &str = r"\sum_{n \ge 1,\, k} \Pr\left(\mbox{count}_n = k\right) t^k z^n";

/// One of the formulas, and how it is introduced.
struct Entry<'a> {
    heading: &'static str,
    /// The left side of the equation in LaTeX, or `None` for an expression that equals zero.
    subject: Option<&'static str>,
    /// The least n for which the formula holds, if it is a statement about each n.
    from: Option<u64>,
    /// The formula, or `None` if none was found.
    value: Option<&'a Expression>,
}

impl Formula {
    /// What [`theory::formula`] gave for `model`.
    pub fn new(formula: theory::Formula, model: &Family) -> Self {
        Self {
            model: model.clone(),
            strategy: formula.strategy,
            recurrence: formula.recurrence.map(Expression::from),
            closed_form: formula.closed_form.map(Expression::from),
            mean_gf: formula.mean_gf.map(Expression::from),
            equation: formula.equation.map(Expression::from),
            series: formula.series.map(Expression::from),
            distribution_gf: formula.distribution_gf.map(Expression::from),
            valid_from: formula.valid_from,
            status: formula.status.name().into(),
            evidence: formula.evidence,
            distribution_recurrence: formula.distribution_recurrence.map(Expression::from),
            distribution_valid_from: formula.distribution_valid_from,
            initial: Terms(
                formula.initial.into_iter().map(|(name, it)| (name, it.into())).collect(),
            ),
            nature: formula.nature.map(|it| it.name().into()),
            chance_gf: formula.chance_gf.map(Expression::from),
        }
    }

    /// The formulas to list, in order. Some are listed even if none was found, to say so.
    fn entries(&self) -> Vec<Entry<'_>> {
        let (from, gf) = (self.valid_from, Some(r"F\left(z\right)"));
        let [of_distribution, for_distribution] = match self.model.letters {
            None => [
                "Generating function Σ weights[k] t^k z^n, n ≥ 1",
                "Recurrence for S(n) = Σ weights[k] t^k",
            ],
            Some(_) => [
                "Generating function Σ chances[k] t^k z^n, n ≥ 1",
                "Recurrence for S(n) = Σ chances[k] t^k",
            ],
        };
        let weights = Some(r"\sum_{n \ge 1,\, k} w_{n,k} t^k z^n");
        // The functional equation and its series are only substitutes for a generating function, so
        // their absence is not worth a line if there is one.
        let entry = |heading, subject, from, value| Entry { heading, subject, from, value };
        let mut entries = vec![
            entry("Recurrence for the mean a(n)", None, from, self.recurrence.as_ref()),
            entry("Closed form of a(n)", Some(r"a\left(n\right)"), from, self.closed_form.as_ref()),
            entry("Generating function F(z) = Σ a(n) z^n", gf, None, self.mean_gf.as_ref()),
        ];
        if self.equation.is_some() || self.mean_gf.is_none() {
            entries.push(entry("Functional equation of F", None, None, self.equation.as_ref()));
        }
        if let Some(series) = &self.series {
            entries.push(entry("Series that solves it", gf, None, Some(series)));
        }
        entries.push(match &self.chance_gf {
            Some(chance_gf) => entry(OF_CHANCES, Some(CHANCES), None, Some(chance_gf)),
            None => entry(of_distribution, weights, None, self.distribution_gf.as_ref()),
        });
        if let Some(recurrence) = &self.distribution_recurrence {
            let from = self.distribution_valid_from;
            entries.push(entry(for_distribution, None, from, Some(recurrence)));
        }
        entries
    }

    /// One entry as a block. A formula that was only observed, and not proved, says so.
    fn block(&self, Entry { heading, subject, from, value }: Entry, medium: Medium) -> Block<'_> {
        let Some(Expression { text, latex }) = value else {
            // If the generating function is known to be of no simple kind, that explains its
            // absence.
            let nature = self
                .nature
                .as_ref()
                .filter(|it| it.starts_with("not") && heading.starts_with("Generating"));
            return Block::Lines(format!(
                "{heading}: {}",
                nature.map_or("none found", String::as_str)
            ));
        };
        let proved = self.status == Status::Proved.name();
        if medium == Medium::Screen {
            let range = if proved { "for n ≥" } else { "observed from n =" };
            let from = from.map(|from| format!(", {range} {from}")).unwrap_or_default();
            let statement = if subject.is_none() { solved(text) } else { text.clone() };
            return Block::Lines(format!("{heading}{from}:\n  {statement}"));
        }
        // The condition goes in the display itself, since the article's reader would not see a
        // LaTeX comment.
        let condition = match (proved, from) {
            (true, Some(from)) => format!(r" \qquad (n \ge {from})"),
            (true, None) => String::new(),
            (false, Some(from)) => format!(r" \quad\mbox{{(observed from n = {from})}}"),
            (false, None) => r" \quad\mbox{(observed)}".into(),
        };
        let statement = subject.map_or_else(|| solved(latex), |it| format!("{it} = {latex}"));
        Block::Mathematics(in_papers_names(&statement) + condition.as_str())
    }
}

impl Report for Formula {
    fn kind() -> Kind {
        Kind { what: "a formula", parts: &[Part::Definitions] }
    }

    fn blocks(&self, _: &Style, medium: Medium) -> Result<Vec<Block<'_>>> {
        let entries = self.entries();
        let found = entries.iter().any(|entry| entry.value.is_some());
        let status = if found { format!("Status: {}.", self.status) } else { "None found.".into() };
        let key = "E_n is the mean, E(z) its generating function,\nw_{n,k} the weight of the count k, and S_n(t) their polynomial in t.";
        let mut blocks = vec![Block::Lines(self.model.title(&self.strategy, None))];
        blocks.extend((medium == Medium::Paper).then(|| Block::Lines(key.into())));
        blocks.extend(entries.into_iter().map(|entry| self.block(entry, medium)));
        let terms = |join: fn(&(String, Expression)) -> String| {
            Vec::from_iter(self.initial.0.iter().map(join))
        };
        match medium {
            _ if self.initial.0.is_empty() => {}
            Medium::Screen => blocks.push(Block::Lines(format!(
                "First terms:\n  {}",
                terms(|(name, it)| format!("{name} = {}", it.text)).join("\n  ")
            ))),
            Medium::Paper => blocks.push(Block::Mathematics(
                terms(|(name, it)| {
                    let name = name.replace('(', r"\left(").replace(')', r"\right)");
                    format!("{} = {}", in_papers_names(&name), it.latex)
                })
                .join(r",\quad "),
            )),
        }
        blocks.push(Block::Prose(format!("{status} {}", self.evidence)));
        Ok(blocks)
    }

    fn data(&self, _: Reader) -> Table<'_> {
        // The columns keep the order of earlier releases, since programs may read them by position:
        // these first, the model after `evidence`, and newer fields last.
        let first = ["strategy", "mean_gf", "distribution_gf", "closed_form", "recurrence"];
        let mut columns = Vec::from_iter(Column::of_fields(self));
        columns.sort_by_key(|it| {
            first.iter().position(|name| it.heading == *name).unwrap_or(first.len())
        });
        let later = columns.split_off(
            columns.iter().position(|it| it.heading == "evidence").map_or(0, |it| it + 1),
        );
        self.model.ending(Table::new(1, columns)).with(later)
    }
}
