//! Writes one banquet in LaTeX: a TikZ picture of the round table, and an *array* as in the paper,
//! which has a column for each seat with the diner's preference above the diner's number.
//!
//! Throughout, `page` is the width of the page as a multiple of the usual width. A *French* diner
//! takes the preferred napkin or none, and a *shunned* napkin is one that nobody took.

use std::io::{self, Write};

use napkins::{Fate, Table};

use crate::banquet::{Banquet, Napkin, Place};

/// The most seats in a picture. A larger round table could not be read at the width of a page.
const MOST_DRAWN: usize = 120;
/// The length of the table's edge that one diner needs, in cm.
const PITCH: f32 = 0.66;
/// The most that the picture may span on a page of the usual width, in cm.
const PAGE: f32 = 12.0;

/// The most seats in one row of an array, and the width of each in ems, at up to 99 seats.
const SHORT_NUMBERS: (usize, f64) = (20, 1.65);
/// The most seats in one row, and the width of each, once the diners' numbers reach three digits.
const LONG_NUMBERS: (usize, f64) = (15, 2.2);

/// Writes the picture and the final array. If moves were asked for, it writes the array after each
/// of those moves instead.
pub(super) fn write(banquet: &Banquet, page: f32, out: &mut dyn Write) -> io::Result<()> {
    let Banquet { model, places, moves, .. } = banquet;
    let (n, napkins) = (places.len(), banquet.napkins().map_err(io::Error::other)?);
    writeln!(out, "% Diners are numbered by arrival. The napkinless are bold and red.")?;
    if places.iter().any(|place| place.french) {
        writeln!(out, "% A French diner's preference has a subscript f.")?;
    }

    let drawn = model.table == Table::Circle && n <= MOST_DRAWN && moves.is_none();
    writeln!(out, r"% Needs \usepackage{{array,{}}}", if drawn { "tikz" } else { "xcolor" })?;
    if drawn {
        round_table(places, &napkins, page, out)?;
        writeln!(out, "\n\\medskip\\noindent")?;
    }
    let Some(moves) = moves else { return array(places, n as u64, page, out) };
    for (i, &(seated, rule)) in moves.iter().enumerate() {
        if i > 0 {
            let skipped = if moves[i - 1].0 + 1 < seated { r"\cdots" } else { "" };
            writeln!(out, "\n\\nopagebreak\\smallskip${skipped}\\downarrow$ ({rule})")?;
            writeln!(out, "\n\\smallskip\\noindent")?;
        }
        array(places, seated, page, out)?;
    }
    Ok(())
}

fn number(place: &Place) -> String {
    match place.fate {
        Fate::Napkinless => format!(r"\textcolor{{red}}{{\mathbf{{{}}}}}", place.number),
        _ => place.number.to_string(),
    }
}

fn preference(place: &Place) -> String {
    format!("{}{}", place.prefers, if place.french { "_f" } else { "" })
}

/// Writes the array as it stands once the first `seated` diners have sat down.
fn array(places: &[Place], seated: u64, page: f32, out: &mut dyn Write) -> io::Result<()> {
    // Columns of one width keep the seats in line from row to row and from step to step.
    let (row_seats, width) = if places.len() > 99 { LONG_NUMBERS } else { SHORT_NUMBERS };
    let most = row_seats as f32 * page;
    let rows = places.len().div_ceil(most as usize);
    for (i, row) in places.chunks(places.len().div_ceil(rows)).enumerate() {
        let line = |cell: fn(&Place) -> String, empty: &str| {
            let cell =
                |place: &Place| if place.number <= seated { cell(place) } else { empty.into() };
            row.iter().map(cell).collect::<Vec<_>>().join(" & ")
        };
        write!(out, "{}", if i == 0 { "" } else { "\n\\bigskip\\noindent\n" })?;
        let column = format!(r"@{{}}>{{\centering\arraybackslash$}}p{{{width}em}}<{{$}}");
        writeln!(out, r"\begin{{tabular}}{{*{{{}}}{{{column}}}@{{}}}}", row.len())?;
        writeln!(out, "{} \\\\\n\\hline\n{}", line(preference, "-"), line(number, ""))?;
        writeln!(out, r"\end{{tabular}}")?;
    }
    Ok(())
}

/// Writes the picture. Seat 1 is at the top. The diners face inwards, so their right is
/// anticlockwise.
fn round_table(
    places: &[Place],
    napkins: &[Napkin],
    page: f32,
    out: &mut dyn Write,
) -> io::Result<()> {
    let n = places.len() as f32;
    // Lengths are in cm, and were chosen by eye. A small table is drawn larger than its diners
    // need, and the labels reach 1.1 cm beyond its edge.
    let radius = (n * PITCH / std::f32::consts::TAU).max(1.2 + 0.08 * n.min(24.0));
    let scale = (PAGE * page / 2.0 / (radius + 1.1)).min(1.0);
    // TikZ's polar coordinates for the point at `seat`, `out` cm outside the table's edge.
    let at = |seat: f32, out: f32| format!("({:.2}:{:.2})", 90.0 + 360.0 * seat / n, radius + out);
    writeln!(out, "% A line joins each napkin to its taker. A shunned napkin is filled.")?;
    writeln!(out, r"\begin{{tikzpicture}}[scale={scale:.2}, transform shape, baseline=0,")?;
    writeln!(out, r"  diner/.style={{circle, inner sep=1pt}},")?;
    writeln!(out, r"  preference/.style={{font=\footnotesize, text=black!65}},")?;
    writeln!(out, r"  napkin/.style={{draw, rotate=45, inner sep=2.2pt}},")?;
    writeln!(out, r"  shunned/.style={{napkin, fill}}]")?;
    writeln!(out, r"\draw[black!50] (0,0) circle ({radius:.2});")?;
    for (seat, place) in places.iter().enumerate() {
        let (inner, outer) = (at(seat as f32, 0.35), at(seat as f32, 0.85));
        write!(out, r"\node[diner] (seat{}) at {inner} {{${}$}}; ", seat + 1, number(place))?;
        writeln!(out, r"\node[preference] at {outer} {{${}$}};", preference(place))?;
    }
    for napkin in napkins {
        let point = at(napkin.before as f32 - 0.5, -0.3);
        match napkin.taker {
            Some(seat) => writeln!(
                out,
                r"\node[napkin] (napkin) at {point} {{}}; \draw[thick] (seat{}) -- (napkin);",
                seat + 1
            )?,
            None => writeln!(out, r"\node[shunned] at {point} {{}};")?,
        }
    }
    writeln!(out, r"\end{{tikzpicture}}")
}
