//! Turns what a user gives for a strategy into a [`Strategy`]. That may be a built-in name, a fixed
//! seating order such as `order:1,3,2`, a saved policy (a JSON table of which seat to fill), or a
//! Rhai script.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::sync::Arc;

use clap_lex::OsStrExt;
use napkins::parse::{is_order, is_target};
use napkins::{Error, Result, Strategy};

use super::source::Source;
use super::text::{self, quoted};
use super::{invalid, script};
use crate::{Warnings, policy};

/// A strategy: anything that [`named_strategy`] takes, a saved policy `FILE.json`, or a script
/// `FILE.rhai`. A strategy from a file is named by the path as it was given.
pub fn strategy(given: impl AsRef<OsStr>, warnings: &Warnings) -> Result<Strategy> {
    let (text, path) = (&*given.as_ref().to_string_lossy(), Path::new(trimmed(given.as_ref())));
    match file_kind(text) {
        Some(FileKind::Policy) => {
            Ok(Strategy::Policy(text.into(), Arc::new(Source::POLICY.parse(path, policy::parse)?)))
        }
        Some(FileKind::Script) => script(text, &Source::SCRIPT.read(path)?, warnings),
        None => named_strategy(text).map_err(|error| match error {
            _ if path.is_file() => Error::Invalid(format!(
                "{text} is a file, but a policy's name must end in .json and a script's in .rhai"
            )),
            Error::Invalid(why) if !is_order(text) && !is_target(text) => {
                Error::Invalid(format!("{why}, FILE.json, FILE.rhai"))
            }
            other => other,
        }),
    }
}

/// The file that [`strategy`] reads for `given`, if it reads one.
pub fn strategy_file(given: &OsStr) -> Option<&Path> {
    file_kind(&given.to_string_lossy()).map(|_| Path::new(trimmed(given)))
}

/// The text of the script that `given` names, if it names one.
pub fn script_source(given: &OsStr) -> Result<Option<String>> {
    let is_script = matches!(file_kind(&given.to_string_lossy()), Some(FileKind::Script));
    is_script.then(|| Source::SCRIPT.read(Path::new(trimmed(given)))).transpose()
}

/// `given` without the spaces around it. A file's name need not be valid Unicode, and then only the
/// spaces before it are removed.
fn trimmed(given: &OsStr) -> &OsStr {
    let bare = || std::iter::successors(Some(given), |it| it.strip_prefix(" ")).last();
    given.to_str().map(|text| text.trim().as_ref()).or_else(bare).unwrap_or(given)
}

/// A strategy that needs no file: a name, the paper's letter for it, or `order:1,3,2`.
pub fn named_strategy(text: &str) -> Result<Strategy> {
    if file_kind(text).is_some() && !is_order(text) {
        return invalid(format!("{} is a file, and files cannot be opened here", quoted(text)));
    }
    text.parse()
}

/// Strategies with commas between, in the order given.
pub fn strategies(given: impl AsRef<OsStr>, warnings: &Warnings) -> Result<Vec<Strategy>> {
    strategy_list(given.as_ref())?.iter().map(|it| strategy(it, warnings)).collect()
}

/// The text of each strategy in a list with commas between. The commas inside an order, or in the
/// name of a file that exists, separate nothing.
pub fn strategy_list(given: &OsStr) -> Result<Vec<OsString>> {
    let pieces: Vec<&OsStr> = given.split(",").collect();
    let mut rest = &pieces[..];
    let mut found = Vec::new();
    while !rest.is_empty() {
        let (item, after) = rest.split_at(pieces_in_first(rest));
        let item = item.join(OsStr::new(","));
        if !trimmed(&item).is_empty() {
            found.push(trimmed(&item).to_owned());
        }
        rest = after;
    }
    if found.is_empty() {
        return invalid("no strategy was given");
    }
    Ok(found)
}

/// How many of the `pieces` between commas belong to the first strategy. An order takes all the
/// numbers that follow it, and a file that exists takes all the pieces of its name.
fn pieces_in_first(pieces: &[&OsStr]) -> usize {
    let mut texts = pieces.iter().map(|piece| piece.to_string_lossy());
    if is_order(&pieces[0].to_string_lossy()) {
        let is_number = |piece: &str| {
            let digits = text::value(piece).starts_with(|c: char| c.is_ascii_digit());
            digits && file_kind(piece).is_none()
        };
        return 1 + texts.skip(1).take_while(|piece| is_number(piece)).count();
    }
    let exists = |&end: &usize| Path::new(trimmed(&pieces[..=end].join(OsStr::new(",")))).exists();
    texts.position(|piece| file_kind(&piece).is_some()).filter(exists).map_or(1, |end| end + 1)
}

enum FileKind {
    Policy,
    Script,
}

/// The kind of file that `text` names, by its extension.
fn file_kind(text: &str) -> Option<FileKind> {
    match text.trim().rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
        "json" => Some(FileKind::Policy),
        "rhai" => Some(FileKind::Script),
        _ => None,
    }
}
