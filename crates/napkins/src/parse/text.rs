//! Undoes what typesetting, word processors and shells do to plain characters.
//!
//! A value that is pasted from a paper may have a true minus sign, curly quotes or invisible
//! characters. Every parser cleans its text here first, and then needs to know only the plain
//! forms.

pub use crate::error::{printable, quoted};

/// The full-width forms of the characters `!` to `~` come this much later in Unicode.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// `text` with minus signs, spaces, quotes and full-width forms in ASCII, and nothing invisible.
pub fn plain(text: &str) -> String {
    text.chars().filter_map(plain_char).collect()
}

/// The plain form of `c`, or `None` if it is invisible and should be dropped.
fn plain_char(c: char) -> Option<char> {
    Some(match c {
        '\t' | '\n' => c,
        // These are zero-width characters, marks of writing direction, and the byte-order mark.
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' => return None,
        // These are hyphens, dashes and minus signs.
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' => '-',
        '‘' | '’' => '\'',
        '“' | '”' | '„' => '"',
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - FULL_WIDTH_OFFSET) as u8),
        _ if c.is_whitespace() => ' ',
        _ => c,
    })
}

/// One typed value, plain and without the spaces or quotes that some shells leave round it.
pub fn value(text: &str) -> String {
    let text = plain(text);
    let text = text.trim();
    inside(text, &["\"\"", "''"]).to_owned()
}

/// One typed list, cleaned as [`value`] cleans it, and without the brackets round it.
pub(super) fn list(text: &str) -> String {
    inside(&value(text), &["()", "[]", "{}"]).to_owned()
}

/// `text` without one enclosing pair, if it has one. Each of the `pairs` is two ASCII characters,
/// the opening one and the closing one.
fn inside<'a>(text: &'a str, pairs: &[&str]) -> &'a str {
    let strip = |pair: &&str| text.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]);
    pairs.iter().find_map(strip).map_or(text, str::trim)
}
