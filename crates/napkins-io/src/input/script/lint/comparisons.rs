//! Warns of comparisons, `switch` labels and searches in a user's script that can never match.
//!
//! The script is asked which seat to fill in a gap (a run of empty seats), and is told the gap's
//! *kind* as one of four strings. Two mistakes are found: testing the kind against a value that it
//! never has, and comparing values of types that are never equal.
//!
//! The evidence is a trial run on many gaps. A [`Site`] is one watched place in the script, and its
//! [`Seen`] holds the values that passed through it, in *slots*: 0 and 1 for the operands, and
//! [`RESULT`] for the result.

use napkins::Kind;
use rhai::Dynamic;

use super::trial::{Run, Seen, is_same, number};
use super::uses::Use;
use super::watch::{RESULT, Shape, Site, Written};
use crate::input::script::fault::Fault;
use crate::input::text::quoted;

const KINDS: &str = r#""right", "left", "inner" or "outer""#;

/// The warnings about all the `sites`. A kind that is merely misspelled is an error instead.
pub(super) fn check(source: &str, sites: &[Site], run: &Run) -> Result<Vec<Fault>, Fault> {
    let mut doubts: Vec<Fault> = Vec::new();
    for (site, seen) in sites.iter().zip(&run.seen) {
        let found = match site.shape {
            Shape::Operator("==" | "!=") | Shape::Switch | Shape::Search => {
                let of_kind = unmatched_kinds(source, site, seen, run.is_complete)?;
                if of_kind.is_empty() { unmatched_types(site, seen) } else { of_kind }
            }
            Shape::Operator("<" | "<=" | ">" | ">=") => unmatched_types(site, seen),
            Shape::Operator(_) | Shape::Test => Vec::new(),
        };
        doubts.extend(found);
    }
    // A test of the kind alone that was false for every gap is reported too, unless its line
    // already has a warning.
    for (site, seen) in sites.iter().zip(&run.seen).filter(|_| run.is_complete) {
        let is_explained = doubts.iter().any(|doubt| doubt.line == site.line);
        let is_never_true =
            matches!(&seen.values[RESULT][..], [only] if only.as_bool() == Ok(false));
        if site.shape == Shape::Test && is_never_true && !is_explained {
            let why = format!(
                "this test of the kind is never true, for any gap that comes this far. Check what \
                 was tested before it, and that it uses {KINDS}"
            );
            doubts.push(Fault::new(site.line, why));
        }
    }
    Ok(doubts)
}

fn is_text(value: &Dynamic) -> bool {
    value.is_string() || value.is_char()
}

fn is_kind(value: &Dynamic) -> bool {
    value.is_string() && Kind::ALL.iter().any(|kind| value.to_string() == kind.name())
}

fn shown(value: &Dynamic) -> String {
    quoted(&format!("{value:?}"))
}

/// The values that the operand in `slot` is compared with: those written in the script, or else
/// those that the trial saw.
fn candidates(site: &Site, seen: &Seen, slot: usize) -> Vec<Written> {
    match &site.written[1 - slot] {
        written if written.is_empty() || site.shape == Shape::Search => {
            seen.values[1 - slot].iter().map(|value| (value.clone(), site.line)).collect()
        }
        written => written.clone(),
    }
}

/// A warning for each value that the kind, or some text computed from it, is compared with and
/// never equals. `is_complete` says whether the trial got through all its gaps.
fn unmatched_kinds(
    source: &str,
    site: &Site,
    seen: &Seen,
    is_complete: bool,
) -> Result<Vec<Fault>, Fault> {
    let Some(slot) = (0..2).find(|&slot| site.uses[slot].kind && !site.uses[1 - slot].kind) else {
        return Ok(Vec::new());
    };
    let subjects = &seen.values[slot];
    let is_the_kind = subjects.iter().all(is_kind) && (site.is_kind[slot] || !subjects.is_empty());
    let is_text_from_kind = is_complete
        && site.uses[slot] == Use::KIND
        && !subjects.is_empty()
        && subjects.iter().all(is_text);
    let mut doubts = Vec::new();
    for (value, line) in candidates(site, seen, slot) {
        let text = value.to_string();
        let equals = |it: &Dynamic| {
            if site.shape == Shape::Switch { is_same(it, &value) } else { it.to_string() == text }
        };
        // A map may have keys that are not kinds. Such a key is no mistake if the script looks it
        // up by name elsewhere.
        let has_other_use = site.shape == Shape::Search
            && (source.contains(&format!(".{text}")) || source.contains(&format!("[{value:?}]")));
        if value.is_unit()
            || is_kind(&value) && is_the_kind
            || subjects.iter().any(equals)
            || has_other_use
        {
            continue;
        }
        if is_the_kind {
            let is_near = |kind: &&str| strsim::osa_distance(&text.to_lowercase(), kind) <= 1;
            let is_literal = site.shape != Shape::Search && !site.written[1 - slot].is_empty();
            let near = Kind::ALL.map(Kind::name).into_iter().find(is_near);
            if let Some(meant) =
                near.filter(|_| is_literal && source.contains(&format!("{text:?}")))
            {
                return Err(Fault::new(
                    line,
                    format!("no gap is of the kind {text:?}: did you mean \"{meant}\"?"),
                ));
            }
            let why = format!(
                "the kind is never {}, so this never matches. Write {KINDS}",
                shown(&value)
            );
            doubts.push(Fault::new(line, why));
        } else if is_text_from_kind && (site.shape != Shape::Operator("!=") || subjects.len() > 2) {
            let values = Vec::from_iter(subjects.iter().map(shown)).join(", ");
            let why = format!(
                "this never matches {}. Compare it with one of the values that it has: {values}",
                shown(&value)
            );
            doubts.push(Fault::new(line, why));
        }
    }
    Ok(doubts)
}

/// Warns of operands that cannot match because of their types: a number, a text or a truth value
/// against another of those, a whole number against a fraction, or a float against a whole number
/// in a `switch`.
fn unmatched_types(site: &Site, seen: &Seen) -> Vec<Fault> {
    let class = |it: &Dynamic| match number(it) {
        Some(_) => Some("a number"),
        None if it.is_bool() => Some("true or false"),
        None => is_text(it).then_some("text"),
    };
    let all = |values: &[Dynamic], test: &dyn Fn(&Dynamic) -> bool| {
        !values.is_empty() && values.iter().all(test)
    };
    let is_fraction = |it: &Dynamic| it.as_float().is_ok_and(|x| x.fract() != 0.0);
    let is_equality =
        matches!(site.shape, Shape::Operator("==" | "!=") | Shape::Switch | Shape::Search);
    let subjects = &seen.values[0];
    let why = |others: &[Dynamic]| {
        let (ours, theirs) = (class(subjects.first()?)?, class(others.first()?)?);
        if ours != theirs
            && all(subjects, &|it| class(it) == Some(ours))
            && all(others, &|it| class(it) == Some(theirs))
        {
            let is_chain = [ours, theirs].contains(&"true or false");
            let is_side =
                |it: &Dynamic| ["R", "L", "right", "left"].contains(&it.to_string().as_str());
            let fix = if !is_chain
                && site.uses.iter().all(|it| !it.kind)
                && subjects.iter().chain(others).any(is_side)
            {
                "A diner's side is 1 for the right and -1 for the left"
            } else if is_chain {
                "For `1 < n < 5`, write `1 < n && n < 5`"
            } else {
                "Give both sides one type"
            };
            return Some(format!(
                "this compares {ours} with {theirs}, which never match and have no order. {fix}"
            ));
        }
        let apart = |whole, other| all(whole, &Dynamic::is_int) && all(other, &is_fraction);
        if is_equality && (apart(subjects, others) || apart(others, subjects)) {
            return Some("this compares a whole number with a fraction, which it never equals. `/` drops the remainder of whole numbers: divide by a float, as in `n / 2.0`, to keep it".into());
        }
        let label = others
            .first()
            .filter(|label| site.shape == Shape::Switch && number(label).is_some())?;
        let is_missed =
            |it: &Dynamic| it.type_id() != label.type_id() && number(it) == number(label);
        (subjects.iter().any(is_missed) || all(subjects, &|it| it.type_id() != label.type_id() && number(it).is_some())).then(|| {
            format!("a `switch` never matches a float with a whole number, so it misses {}. Switch on `(…).to_int()`, with whole labels", shown(label))
        })
    };
    match site.shape {
        Shape::Switch => {
            let doubt = |(label, line): &Written| {
                Some(Fault::new(*line, why(std::slice::from_ref(label))?))
            };
            site.written[1].iter().filter_map(doubt).collect()
        }
        _ => Vec::from_iter(why(&seen.values[1]).map(|why| Fault::new(site.line, why))),
    }
}
