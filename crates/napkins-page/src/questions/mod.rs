//! What the page may ask. Every number that it shows is worked out here, by the engine.

mod charts;
mod fields;
mod game;
mod verdict;
mod watch;

use napkins::{Diner, Job, Model, Step};
use napkins_io::field::{Field, Reader};
use napkins_io::number::Ratio;
use napkins_io::view;
use napkins_io::write::json::once;
use serde::Deserialize;
use serde_json::{Value, json};

use super::refusal::{Outcome, Refusal};
use fields::Fields;

/// The most significant digits that the page shows of a large number.
const MOST_DIGITS: usize = 9;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Question {
    Game,
    Watch,
    Shares,
    Distribution,
    Rates,
    Rule,
}

/// A question, as the page sends it.
#[derive(Deserialize)]
pub struct Asked {
    question: Question,
    #[serde(flatten)]
    fields: Fields,
}

/// What goes back.
#[derive(Debug)]
pub enum Answer {
    /// For the page to show.
    Json(Value),
    /// For the user to save.
    File(Vec<u8>),
}

/// Does the work of one question.
pub fn answer(Asked { question, fields }: Asked, job: &Job) -> Outcome<Answer> {
    let answer = match question {
        Question::Game => game::game,
        Question::Watch => watch::watch,
        Question::Shares => charts::shares,
        Question::Distribution => charts::distribution,
        Question::Rates => charts::rates,
        Question::Rule => charts::rule,
    };
    // A doubt about a script may be why it failed.
    answer(&fields, job).map_err(|refusal| Refusal { warnings: fields.warnings.all(), ..refusal })
}

/// The name and value of each setting in which `model` is not the paper's.
pub fn settings(model: &Model) -> impl Iterator<Item = (&'static str, String)> {
    let of = |model: &Model| {
        [
            ("left", model.left.to_string()),
            ("french", model.french.to_string()),
            ("count", model.count.name().to_owned()),
        ]
    };
    let pairs = of(model).into_iter().zip(of(&Model::default()));
    pairs.filter_map(|(setting, usual)| (setting != usual).then_some(setting))
}

/// A command line. It is made of checked values, never of typed text, so it needs no quoting.
fn command(words: &str, model: &Model) -> String {
    let flags: String = settings(model).map(|(name, value)| format!(" --{name} {value}")).collect();
    format!("napkins {words}{flags}")
}

/// A fraction, both to read and to check.
fn number(exact: impl Into<Ratio>) -> Value {
    let exact: Ratio = exact.into();
    json!({ "value": exact.to_f64(), "exact": exact.to_string(), "shown": shown(&exact) })
}

/// To three places, but never a zero that is not one. The page rounds nothing itself, since the
/// double nearest a number may round differently from the number.
fn shown(exact: &Ratio) -> String {
    match exact.fixed(3) {
        zero if zero == "0.000" && !exact.above.is_zero() => exact.scientific(2),
        fixed => fixed,
    }
}

/// The fields of `record`, with those of the object `more` beside them or in their place.
fn extended(record: &impl Field, more: Value) -> Value {
    let mut all = json!(once(record.value(Reader::Program)));
    for (key, value) in more.as_object().into_iter().flatten() {
        all[key] = value.clone();
    }
    all
}

/// How many of those seated in `steps` are counted.
fn score(steps: &[Step], model: &Model) -> usize {
    steps.iter().filter(|step| step.fate == model.count.fate()).count()
}

/// Each move, with all that is needed to draw it and the score after it.
fn moves(diners: &[Diner], steps: &[Step], model: &Model) -> Vec<Value> {
    let one = |(diner, step): (&Diner, &Step)| {
        let score = score(&steps[..step.diner as usize], model);
        let more =
            json!({ "prefers": diner.prefers.name(), "french": diner.french, "score": score });
        extended(&view::Step::from(step), more)
    };
    diners.iter().zip(steps).map(one).collect()
}
