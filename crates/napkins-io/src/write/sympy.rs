//! Writes a result as a Python script that defines each of its formulas and exact numbers for
//! SymPy. The result's title and notes become comments at the top.

use std::io::{self, Write};

use super::{json, prose};
use crate::block::{Block, Medium};
use crate::field::Value;
use crate::{Report, Style, sympify, words};

const PREAMBLE: &str = r#"from sympy import Function, Rational, symbols, sympify

n, t, z, p, f = symbols("n t z p f")
a, F, S = Function("a"), Function("F"), Function("S")
"#;

pub(super) fn write(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let mut comments = Vec::new();
    for (i, block) in
        report.blocks(style, Medium::Paper).map_err(io::Error::other)?.iter().enumerate()
    {
        match block {
            Block::Lines(title) if i == 0 => prose::indented(title, "# ", &mut comments)?,
            Block::Title(strategy, setting) if i == 0 => {
                prose::indented(
                    &format!("{}: {setting}", words::name(strategy)),
                    "# ",
                    &mut comments,
                )?;
            }
            Block::Prose(text) => prose::wrapped(text, "# ", prose::WIDTH, &mut comments)?,
            _ => {}
        }
    }
    // Python would take a title such as "coding: ..." for the name of the file's encoding.
    if String::from_utf8_lossy(&comments).contains("coding") {
        writeln!(out, "# coding: utf-8")?;
    }
    out.write_all(&comments)?;
    writeln!(out, "{PREAMBLE}")?;
    report
        .definitions()
        .into_iter()
        .try_for_each(|(name, value)| writeln!(out, "{name} = {}", python(value)?))
}

/// `value` as a Python expression. An exact number is passed to SymPy in quotes, since Python
/// itself would make 1/2 a float.
fn python(value: Value) -> io::Result<String> {
    let quoted = |value| serde_json::to_string(&json::once(value));
    let list =
        |items: &mut dyn Iterator<Item = Value>| items.map(python).collect::<io::Result<Vec<_>>>();
    Ok(match value {
        Value::Nothing => "None".into(),
        Value::Flag(flag) => if flag { "True" } else { "False" }.into(),
        Value::Long(whole) => number(&whole.to_string()),
        Value::Exact(fraction) => number(&fraction.to_string()),
        Value::Bound(decimal) => number(decimal),
        Value::Formula(it) => {
            // Without this, `sympify` would take S for SymPy's own object of that name.
            let names = if it.text.contains("S(") { r#", {"S": S}"# } else { "" };
            format!("sympify({}{names})", serde_json::to_string(&sympify::within_limits(&it.text))?)
        }
        Value::Map(items) => {
            let item = |(name, it)| Ok(format!("{name}: {}", python(it)?));
            format!(
                "{{{}}}",
                items.into_iter().map(item).collect::<io::Result<Vec<_>>>()?.join(", ")
            )
        }
        Value::Whole(_) | Value::Float(_) | Value::Interval(_) | Value::Text(_) => quoted(value)?,
        Value::List(mut items) => format!("[{}]", list(&mut items)?.join(", ")),
        // A record becomes a tuple of its proved fields. So the bounds on a number are kept, and
        // the double that estimates it is dropped.
        Value::Record(_, fields) => {
            let mut proved =
                fields.into_iter().map(|it| it.1).filter(|it| !matches!(it, Value::Float(_)));
            format!("({})", list(&mut proved)?.join(", "))
        }
    })
}

/// A SymPy expression for an integer, a fraction or a decimal, even one with more digits than
/// Python reads at once.
fn number(text: &str) -> String {
    if !sympify::has_long_integer(text) {
        return format!("Rational(\"{text}\")");
    }
    let fraction = match text.split_once('.') {
        Some((whole, places)) => format!("{whole}{places}/10**{}", places.len()),
        None => text.into(),
    };
    format!("sympify(\"{}\")", sympify::within_limits(&fraction))
}
