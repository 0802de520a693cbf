//! Writes a result's fields as JSON: one object on one line, with any warnings last. Exact numbers
//! are strings, since many readers would round a JSON number to a double.

use std::cell::Cell;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use crate::field::{Reader, Value};
use crate::{Report, Style, sympify};

pub(super) fn write(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let warnings = style.warnings.all();
    let mut value = report.value(Reader::File { steps: style.steps });
    if let (Value::Record(_, fields), [_, ..]) = (&mut value, &warnings[..]) {
        fields.push((
            "warnings",
            Value::List(Box::new(warnings.iter().map(|it| Value::Text(&it.text)))),
        ));
    }
    serde_json::to_writer(&mut *out, &once(value))?;
    writeln!(out)
}

/// Wraps `value` for serde. The wrapper can be serialised only once, since a list is an iterator
/// that is used up as it is written.
pub fn once(value: Value<'_>) -> impl Serialize {
    Once(Cell::new(value))
}

struct Once<'a>(Cell<Value<'a>>);

impl Serialize for Once<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let once = |value| Self(Cell::new(value));
        match self.0.replace(Value::Nothing) {
            Value::Nothing => to.serialize_none(),
            Value::Flag(flag) => flag.serialize(to),
            Value::Whole(number) => number.serialize(to),
            Value::Long(number) => number.to_string().serialize(to),
            Value::Exact(number) => number.to_string().serialize(to),
            Value::Float(number) => number.serialize(to),
            Value::Interval(ends) => ends.serialize(to),
            Value::Bound(text) | Value::Text(text) => text.serialize(to),
            Value::Formula(formula) => sympify::spelled(&formula.text).serialize(to),
            Value::List(items) => to.collect_seq(items.map(once)),
            Value::Map(items) => to.collect_map(items.into_iter().map(|(key, it)| (key, once(it)))),
            Value::Record(_, fields) => {
                to.collect_map(fields.into_iter().map(|(key, it)| (key, once(it))))
            }
        }
    }
}
