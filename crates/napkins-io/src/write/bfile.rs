//! Writes a sequence as a *b-file*, the format of the On-Line Encyclopedia of Integer Sequences
//! (OEIS). It has a line of `index value` for each term, and nothing else.

use std::io::{self, Write};

use crate::{Report, Style};

/// The most characters that the OEIS accepts in a line.
const LONGEST_LINE: usize = 1000;

/// Writes every term, and warns of the first line that is too long for the OEIS.
pub(super) fn write(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let sequence = report.sequence(style).map_err(io::Error::other)?;
    let first = style.offset.map_or(sequence.first_index.into(), i128::from);
    let mut may_warn = true;
    for (index, term) in (first..).zip(sequence.terms) {
        let line = format!("{index} {term}");
        if line.len() > LONGEST_LINE && std::mem::take(&mut may_warn) {
            let why = format!(
                "the b-file's line for index {index} has {} characters, and the OEIS takes at most {LONGEST_LINE}: end the file before it",
                line.len()
            );
            style.warnings.add(why, None);
        }
        writeln!(out, "{line}")?;
    }
    Ok(())
}
