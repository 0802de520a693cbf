//! The views of `napkins limit`: what the share does as the table grows.
//!
//! The *share* is the expected count over the number of seats. It need not converge, so a result
//! has both a lower limit (liminf) and an upper limit (limsup). Each comes as an *enclosure*, which
//! is a pair of proved bounds, with an unproved estimate between them. [`Limit`] and [`Rate`] hold
//! these fields for JSON and Python, and both are turned into the same text, LaTeX and table of
//! data.

mod window;

use napkins::theory::{self, LimitPoint};
use napkins::{Fraction, Model, Result};

use self::window::{Extreme, WINDOW_BOUNDS, Window, window_bounds, window_columns};
use crate::block::{Block, Medium};
use crate::field::{Expression, Field, Reader, records};
use crate::number::{Bound, High, Low, Ratio};
use crate::report::{Kind, Part, Report};
use crate::table::{Cell, Column, Table};
use crate::{Family, Style, label};

/// If fewer places of a limit than this are proved, its estimate is shown too, to this many places.
const GUESS_PLACES: usize = 7;
/// The column "rounds to" has at most this many places.
const MOST_KNOWN_PLACES: usize = 10;

records! {
    /// The lower and upper limits of the share.
    Limit {
        model: Model,
        strategy: String,
        liminf: Enclosure,
        limsup: Enclosure,
        converges: Option<bool>,
        closed_form: Option<Expression>,
        status: String,
        evidence: String,
        window: Option<u64> => IfGiven,
        alpha: Option<f64> => IfGiven,
        beta: Option<f64> => IfGiven,
        alpha_low: Option<Low> => IfGiven,
        alpha_high: Option<High> => IfGiven,
        beta_low: Option<Low> => IfGiven,
        beta_high: Option<High> => IfGiven,
    }

    /// The limits of the share when a chance is a letter, or of the variance per seat if `variance`
    /// is true. Unlike a [`Limit`], it may have no bounds.
    Rate {
        model: Family,
        strategy: String,
        liminf: Option<Enclosure>,
        limsup: Option<Enclosure>,
        converges: Option<bool>,
        closed_form: Option<Expression>,
        status: String,
        evidence: String,
        window: Option<u64> => IfGiven,
        alpha: Option<f64> => IfGiven,
        beta: Option<f64> => IfGiven,
        variance: bool,
        alpha_low: Option<Low> => IfGiven,
        alpha_high: Option<High> => IfGiven,
        beta_low: Option<Low> => IfGiven,
        beta_high: Option<High> => IfGiven,
    }

    /// Proved bounds on a limit, and an unproved estimate between them.
    Enclosure { low: Low, high: High, estimate: f64 }
}

impl From<LimitPoint> for Enclosure {
    fn from(point: LimitPoint) -> Self {
        let [low, high] = point.enclosure.decimals();
        Self { low: Bound(low), high: Bound(high), estimate: point.estimate }
    }
}

impl Enclosure {
    /// The greatest number of places, up to [`MOST_KNOWN_PLACES`], at which both ends round to the
    /// same decimal; and that decimal. `None` if there is no such number of places.
    fn known_digits(&self) -> Option<(usize, String)> {
        let (low, high) = (self.low.fraction(), self.high.fraction());
        (1..=MOST_KNOWN_PLACES).rev().find_map(|places| {
            let scale = 10u64.pow(places as u32);
            let [low, high] = [&low, &high].map(|end| (end * Fraction::from(scale)).round());
            let digits = u64::try_from(&low).ok().filter(|_| low == high)?;
            Some((places, format!("{}.{:0places$}", digits / scale, digits % scale)))
        })
    }
}

/// `value` to so many `places`, or with a power of ten if it is too small for that.
fn rounded(value: f64, places: usize) -> String {
    Ratio::from(Fraction::try_from(value).unwrap_or_default()).decimal(places)
}

impl Limit {
    /// The view of the `limit` that [`theory::limit`] gave for `model`.
    pub fn new(limit: theory::Limit, model: &Model) -> Self {
        let window = limit.window.as_ref();
        let [(alpha_low, alpha_high), (beta_low, beta_high)] = window_bounds(window);
        Self {
            model: model.clone(),
            window: window.map(|window| window.k),
            alpha: window.map(|window| window.alpha),
            beta: window.map(|window| window.beta),
            alpha_low,
            alpha_high,
            beta_low,
            beta_high,
            strategy: limit.strategy,
            liminf: limit.liminf.into(),
            limsup: limit.limsup.into(),
            converges: limit.converges,
            closed_form: limit.closed_form.map(Expression::from),
            status: limit.status.name().into(),
            evidence: limit.evidence,
        }
    }

    fn shown(&self) -> Shown<'_> {
        Shown {
            title: Family::from(&self.model).title(&self.strategy, None),
            is_variance: false,
            limits: Some([&self.liminf, &self.limsup]),
            converges: self.converges,
            closed_form: self.closed_form.as_ref(),
            status: &self.status,
            evidence: &self.evidence,
            window: self.window.zip(self.alpha.zip(self.beta)).map(|(k, (alpha, beta))| Window {
                k,
                alpha: Extreme::new(alpha, &self.alpha_low, &self.alpha_high),
                beta: Extreme::new(beta, &self.beta_low, &self.beta_high),
            }),
        }
    }
}

impl Rate {
    /// The view of a `rate` for `model`. It is of the variance if `variance`, or else of the mean.
    pub fn new(rate: theory::Rate, variance: bool, model: &Family) -> Self {
        let window = rate.window.as_ref();
        let [(alpha_low, alpha_high), (beta_low, beta_high)] = window_bounds(window);
        let (liminf, limsup) = rate.limits.map(|[low, high]| (low.into(), high.into())).unzip();
        Self {
            model: model.clone(),
            window: window.map(|window| window.k),
            alpha: window.map(|window| window.alpha),
            beta: window.map(|window| window.beta),
            alpha_low,
            alpha_high,
            beta_low,
            beta_high,
            strategy: rate.strategy,
            liminf,
            limsup,
            converges: rate.converges,
            closed_form: rate.closed_form.map(Expression::from),
            status: rate.status.name().into(),
            evidence: rate.evidence,
            variance,
        }
    }

    fn shown(&self) -> Shown<'_> {
        Shown {
            title: self.model.title(&self.strategy, None),
            is_variance: self.variance,
            limits: self.liminf.as_ref().zip(self.limsup.as_ref()).map(Into::into),
            converges: self.converges,
            closed_form: self.closed_form.as_ref(),
            status: &self.status,
            evidence: &self.evidence,
            window: self.window.zip(self.alpha.zip(self.beta)).map(|(k, (alpha, beta))| Window {
                k,
                alpha: Extreme::new(alpha, &self.alpha_low, &self.alpha_high),
                beta: Extreme::new(beta, &self.beta_low, &self.beta_high),
            }),
        }
    }
}

/// The fields of a [`Limit`] or a [`Rate`], in the one form from which both are written.
struct Shown<'a> {
    title: String,
    is_variance: bool,
    /// The lower limit and the upper limit.
    limits: Option<[&'a Enclosure; 2]>,
    converges: Option<bool>,
    closed_form: Option<&'a Expression>,
    status: &'a str,
    evidence: &'a str,
    window: Option<Window<'a>>,
}

impl<'a> Shown<'a> {
    fn blocks(self, medium: Medium) -> Vec<Block<'a>> {
        let rest = if medium == Medium::Screen { self.on_screen() } else { self.on_paper() };
        [Block::Lines(self.title)].into_iter().chain(rest).collect()
    }

    /// Plain text: the verdict, the bounds, the window and the evidence.
    fn on_screen(&self) -> Vec<Block<'a>> {
        let status = self.status;
        let what = if self.is_variance { "variance per seat" } else { "share" };
        let verdict = match (self.converges, self.closed_form) {
            (_, Some(rate)) => format!("The {what} converges to {} ({status}).", rate.text),
            (Some(true), _) => {
                format!("The {what} converges ({status}). No closed form was found.")
            }
            (Some(false), _) => format!("The {what} does not converge ({status})."),
            (None, _) if self.limits.is_none() && !self.is_variance => {
                "No formula is known.".into()
            }
            (None, _) => format!("Whether the {what} converges is not known."),
        };
        let window = self.window.map(|Window { k, alpha, beta }| {
            let [alpha, beta] = [alpha, beta].map(Extreme::stated);
            let last = 2 * k - 2;
            Block::Lines(format!(
                "For n = {k}..{last} the least {what} is α {alpha}, the greatest β {beta}."
            ))
        });
        let bounds = self.limits.map(bounds_block);
        [Block::Lines(verdict)]
            .into_iter()
            .chain(bounds)
            .chain(window)
            .chain([Block::Prose(self.evidence.into())])
            .collect()
    }

    /// For LaTeX: the evidence, and then the limit or its bounds, and the window, as formulas.
    fn on_paper(&self) -> Vec<Block<'a>> {
        let share = format!(
            r"_{{n\to\infty}} \frac{{{}_n}}{{n}}",
            if self.is_variance { "V" } else { "E" }
        );
        let between = |(name, limit): (_, &Enclosure)| {
            format!(r"{} \le \{name}{share} \le {}", limit.low.0, limit.high.0)
        };
        let mut lines = match self.closed_form {
            Some(rate) => {
                vec![format!(r"\lim{share} = {} \quad\mbox{{({})}}", rate.latex, self.status)]
            }
            None => LIMIT_NAMES
                .into_iter()
                .zip(self.limits.into_iter().flatten())
                .map(between)
                .collect(),
        };
        lines.extend(self.window.map(|Window { k, alpha, beta }| {
            let [alpha, beta] = [alpha, beta].map(|it| label::scientific_latex(&it.digits()));
            format!(r"\alpha_{{{k}}} \approx {alpha}, \qquad \beta_{{{k}}} \approx {beta}")
        }));
        [Block::Prose(self.evidence.into())]
            .into_iter()
            .chain(lines.into_iter().map(Block::Mathematics))
            .collect()
    }

    /// One row of data: the strategy, the two limits, and then the `record`'s other simple fields.
    /// The bounds on α and β are left to [`window_columns`].
    fn data(&self, record: &'a impl Field) -> Table<'a> {
        let limit_columns = LIMIT_NAMES
            .into_iter()
            .zip(self.limits.into_iter().flatten())
            .flat_map(|(name, point)| {
                [
                    ("", Cell::Float(point.estimate)),
                    ("_low", Cell::Bound(&point.low.0)),
                    ("_high", Cell::Bound(&point.high.0)),
                ]
                .map(|(suffix, cell)| Column::constant(&format!("{name}{suffix}"), cell))
            });
        let mut fields =
            Column::of_fields(record).filter(|it| !WINDOW_BOUNDS.contains(&it.heading.as_str()));
        Table::new(1, fields.next()).with(limit_columns).with(fields)
    }
}

const LIMIT_NAMES: [&str; 2] = ["liminf", "limsup"];

/// Bounds of more characters than this would make the table too wide, so each gets its own line.
const WIDEST_BOUND: usize = 32;

/// Whether the estimates are a guess. When the engine has no guess, it gives the lowest possible
/// value as the estimate of the lower limit, and the highest as that of the upper limit.
fn has_guess([liminf, limsup]: [&Enclosure; 2]) -> bool {
    // No share is above 1, so an end and the double made from it differ by less than `EPSILON`.
    let is_at =
        |estimate: f64, end: Fraction| (estimate - end.to_f64().value()).abs() < f64::EPSILON;
    !(is_at(liminf.estimate, liminf.low.fraction())
        && is_at(limsup.estimate, limsup.high.fraction()))
}

/// The bounds on the lower and the upper limit, as text.
fn bounds_block(limits: [&Enclosure; 2]) -> Block<'_> {
    if limits.iter().any(|it| it.low.0.len().max(it.high.0.len()) > WIDEST_BOUND) {
        let lines = LIMIT_NAMES.iter().zip(limits).map(|(name, limit)| {
            let opening = format!("{name} is provably at least");
            let width = opening.len();
            format!("{opening} {}\n{:>width$} {}", limit.low.0, "and at most", limit.high.0)
        });
        return Block::Lines(Vec::from_iter(lines).join("\n"));
    }
    let known = limits.map(Enclosure::known_digits);
    let is_vague =
        known.iter().any(|it| it.as_ref().is_none_or(|(places, _)| *places < GUESS_PLACES));
    let guess = move |i: usize| Cell::words(rounded(limits[i].estimate, GUESS_PLACES));
    let table = Table::new(limits.len(), [Column::new("", move |i| Cell::words(LIMIT_NAMES[i]))])
        .with([
            Column::new("rounds to", move |i| {
                Cell::words(known[i].clone().map_or("?".into(), |(_, digits)| digits))
            }),
            Column::new("provably at least", move |i| Cell::Bound(&limits[i].low.0)),
            Column::new("and at most", move |i| Cell::Bound(&limits[i].high.0)),
        ])
        .with((is_vague && has_guess(limits)).then(|| Column::new("unproved guess", guess)));
    Block::Table(table)
}

impl Report for Limit {
    fn kind() -> Kind {
        Kind { what: "a limit", parts: &[Part::Definitions] }
    }

    fn blocks(&self, _: &Style, medium: Medium) -> Result<Vec<Block<'_>>> {
        Ok(self.shown().blocks(medium))
    }

    fn data(&self, _: Reader) -> Table<'_> {
        let shown = self.shown();
        shown.data(self).with_model(&self.model).with(window_columns(shown.window))
    }
}

impl Report for Rate {
    fn kind() -> Kind {
        Limit::kind()
    }

    fn blocks(&self, _: &Style, medium: Medium) -> Result<Vec<Block<'_>>> {
        Ok(self.shown().blocks(medium))
    }

    fn data(&self, _: Reader) -> Table<'_> {
        let shown = self.shown();
        self.model.ending(shown.data(self)).with(window_columns(shown.window))
    }
}
