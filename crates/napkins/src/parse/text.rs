//! Undoing what typesetting and word processors do to plain characters.

pub use crate::error::{printable, quoted};

/// `text` with minus signs, spaces, quotes and full-width forms in ASCII, and nothing invisible.
pub fn plain(text: &str) -> String {
    text.chars().filter_map(plain_char).collect()
}

fn plain_char(c: char) -> Option<char> {
    Some(match c {
        '\t' | '\n' => c,
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' => return None,
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' => '-',
        '‘' | '’' => '\'',
        '“' | '”' | '„' => '"',
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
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

/// One typed list, likewise, and without its brackets.
pub(super) fn list(text: &str) -> String {
    inside(&value(text), &["()", "[]", "{}"]).to_owned()
}

fn inside<'a>(text: &'a str, pairs: &[&str]) -> &'a str {
    let strip = |pair: &&str| text.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]);
    pairs.iter().find_map(strip).map_or(text, str::trim)
}
