//! Reads and writes a saved policy, as JSON.
//!
//! A *gap* is a run of empty seats. Its *kind* says which of its ends still have a napkin: the
//! `right` one, the `left` one, neither (`inner`) or both (`outer`). A *policy* lists the seat to
//! fill in a gap of each kind and length, with the model that it was made for. A policy saved by
//! any release must open in every later one.

use std::io::Write;

use napkins::{Error, Kind, Model, Policy, Result};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::field::{self, Field, Reader, Source};
use crate::input::{invalid, within};

const FORMAT: &str = "napkins-policy";
const VERSION: u64 = 1;
/// How a message describes a valid seat or version.
const WHOLE: &str = "a whole number from 1 up";
/// Numbers are read as doubles, which hold every whole number below this round limit exactly.
const WHOLE_LIMIT: f64 = 1e15;

/// The `model` object of the file. A key that is missing takes its usual value.
#[derive(Deserialize, Default)]
struct Diners<T> {
    #[serde(default)]
    left: T,
    #[serde(default)]
    french: T,
    #[serde(default)]
    count: T,
}

/// The `seats` object of the file: for each kind of gap, the seat to fill at each length from 1.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with right, left, inner and outer")]
struct Seats<T> {
    right: T,
    left: T,
    inner: T,
    outer: T,
}

/// Within a result's JSON a policy has the form of a saved one, so that the result's file can be
/// given as a strategy.
impl Field for Policy {
    fn value(&self, reader: Reader) -> field::Value<'_> {
        use field::Value::{List, Record, Text, Whole};
        let seats =
            |kind: Kind| (kind.name(), List(Box::new(self.seats(kind).iter().copied().map(Whole))));
        let seats = ("seats", Record(None, Kind::ALL.map(seats).into()));
        if reader == Reader::Program {
            return Record(Some("Policy"), vec![("model", self.model().value(reader)), seats]);
        }
        let [left, french, count, _] = field::model_fields(self.model());
        let model = ("model", Record(None, vec![left, french, count]));
        Record(None, vec![("format", Text(FORMAT)), ("version", Whole(VERSION)), model, seats])
    }

    fn read<S: Source>(source: &S) -> std::result::Result<Self, S::Error> {
        let seats = source.field("seats")?;
        let [right, left, inner, outer] =
            Kind::ALL.map(|kind| Vec::read(&seats.field(kind.name())?));
        Self::new(Model::read(&source.field("model")?)?, [right?, left?, inner?, outer?])
            .map_err(S::refuse)
    }
}

/// Writes the [text](to_text) of a saved policy.
pub fn write(policy: &Policy, out: &mut dyn Write) -> Result<()> {
    out.write_all(to_text(policy).as_bytes())
        .map_err(|error| Error::Failed(format!("cannot save the policy: {error}")))
}

/// The text of a saved policy: the same value as in a result, with a line for each kind of gap so
/// that it is easy to edit.
pub fn to_text(policy: &Policy) -> String {
    let Model { left, french, count, .. } = policy.model();
    let count = count.name();
    let seats = Kind::ALL.map(|kind| format!("\"{}\": {:?}", kind.name(), policy.seats(kind)));
    let seats = seats.join(",\n    ");
    format!(
        r#"{{
  "format": "{FORMAT}",
  "version": {VERSION},
  "model": {{"left": "{left}", "french": "{french}", "count": "{count}"}},
  "seats": {{
    {seats}
  }}
}}
"#
    )
}

/// The keys that say what a file is. They are read first, since a newer version may change all the
/// other keys.
#[derive(Deserialize)]
#[serde(expecting = "a policy, which is a JSON object")]
struct Head {
    format: Option<String>,
    version: Option<Whole>,
    /// Present in the JSON that `solve` and `rule` print, which holds a policy under this key.
    policy: Option<IgnoredAny>,
    /// True in the JSON that `rule` prints for a strategy that also depends on the direction in
    /// which it is working, and so is more than a policy.
    #[serde(default)]
    directed: Value,
}

/// The keys that hold the policy itself.
#[derive(Deserialize)]
struct Body {
    #[serde(default)]
    model: Diners<Value>,
    seats: Seats<Vec<Whole>>,
}

/// A whole number, which some other tool may have saved as `3.0`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
struct Whole(u64);

impl TryFrom<f64> for Whole {
    type Error = String;

    fn try_from(number: f64) -> std::result::Result<Self, String> {
        if number.fract() == 0.0 && (0.0..WHOLE_LIMIT).contains(&number) {
            Ok(Self(number as u64))
        } else {
            Err(format!("found {number:?}, expected {WHOLE}"))
        }
    }
}

/// The JSON that `solve` or `rule` prints, of which only the policy is read.
#[derive(Deserialize)]
struct Solved<T> {
    policy: T,
}

/// Reads a saved policy of this or an earlier version, or the one in the JSON that `solve` prints.
pub fn parse(text: &str) -> Result<Policy> {
    // A policy pasted from a page or a PDF has typeset quotes and spaces.
    match parse_exactly(text) {
        Err(_) if !text.is_ascii() => parse_exactly(&napkins::parse::text::plain(text)),
        result => result,
    }
}

/// Reads a policy from `text` as it stands, with no repair of typeset characters.
fn parse_exactly(text: &str) -> Result<Policy> {
    let head: Head = read(text)?;
    let body: Body = if head.format.is_none() && head.policy.is_some() {
        if head.directed == true {
            return invalid(
                "this rule also has a primary direction, which a policy cannot hold: give the \
                 strategy by its name",
            );
        }
        read::<Solved<Head>>(text)?.policy.check()?;
        read::<Solved<Body>>(text)?.policy
    } else {
        head.check()?;
        read(text)?
    };
    let Seats { right, left, inner, outer } = body.seats;
    let model = body.model.parse().map_err(|error| within("in the policy's model", error))?;
    let seats = |list: Vec<Whole>| list.into_iter().map(|seat| seat.0).collect();
    Policy::new(model, [right, left, inner, outer].map(seats))
}

/// Reads `text` as JSON of type `T`, and words any error for a user.
fn read<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let why = error.to_string().replace("f64", WHOLE);
        let what = if error.is_eof() { "the policy is cut short" } else { "not a valid policy" };
        Error::Invalid(format!("{what}: {why}"))
    })
}

impl Head {
    /// Refuses a file that is no policy, or whose version this release cannot read.
    fn check(&self) -> Result<()> {
        if self.format.as_deref() != Some(FORMAT) {
            return invalid(format!(
                "not a policy, since it lacks \"format\": \"{FORMAT}\". `solve` \
                 makes one; a blind order is given as order:1,3,2"
            ));
        }
        match self.version.map(|version| version.0) {
            Some(1..=VERSION) => Ok(()),
            None | Some(0) => invalid(format!("the policy needs \"version\": {VERSION}")),
            Some(newer) => invalid(format!(
                "the policy is version {newer}, and this release reads up to version {VERSION}: \
                 upgrade napkins"
            )),
        }
    }
}

impl Diners<Value> {
    fn parse(&self) -> Result<Model> {
        let text = |value: &Value| match value {
            Value::Null => None,
            Value::String(text) => Some(text.clone()),
            other => Some(other.to_string()),
        };
        let mut model = Model::default();
        if let Some(left) = text(&self.left) {
            model.left = left.parse()?;
        }
        if let Some(french) = text(&self.french) {
            model.french = french.parse()?;
        }
        if let Some(count) = text(&self.count) {
            model.count = count.parse()?;
        }
        Ok(model)
    }
}
