//! Writes a result's table of data as CSV, for pandas and spreadsheets. There is one row for each
//! value, and no cell that a spreadsheet could take for a date or a formula.

use std::io::{self, Write};

use crate::field::Reader;
use crate::table::{Cell, Table};
use crate::{Report, Style, ascii, words};

pub(super) fn write(report: &dyn Report, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let Table { rows, columns, .. } = report.data(Reader::File { steps: style.steps });
    // The kind of error must survive, since a closed pipe is no failure.
    let unwrapped = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(columns.iter().map(|column| &column.heading)).map_err(unwrapped)?;
    // A long number may be the same in many rows. So each column remembers its last cell with that
    // cell's text, and spells a cell only if it differs.
    let mut above = vec![(Cell::Empty, String::new()); columns.len()];
    for row in 0..rows {
        for (column, above) in columns.iter().zip(&mut above) {
            let cell = (column.cell)(row);
            if cell != above.0 {
                *above = (cell.clone(), spelled(&cell));
            }
        }
        writer.write_record(above.iter().map(|(_, text)| text)).map_err(unwrapped)?;
    }
    writer.flush()
}

/// The text of `cell`. A spreadsheet would run a name that begins like a formula, so such a name
/// gets an apostrophe first.
fn spelled(cell: &Cell) -> String {
    let name = match cell {
        Cell::Name(name) => words::printable(name),
        // Excel would read UTF-8 as a local code page, and a byte-order mark would trouble programs.
        Cell::Words(words) => return ascii::spelled(words),
        _ => return cell.spelled(),
    };
    if name.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{name}") } else { name }
}
