//! Sets text in DejaVu Sans, which is built into the program, so that a figure is the same on every
//! machine. A *glyph* is the shape of one character. Lengths are in ems (multiples of the font's
//! size) unless a comment says otherwise.

use std::sync::LazyLock;

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::{GlyphMetrics, Metrics};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider, OutlineGlyphCollection};
use tiny_skia::{Path, PathBuilder};

/// One of the two styles of the font. The slanted one is for variables.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Face {
    Upright,
    Slanted,
}

impl Face {
    pub const ALL: [Self; 2] = [Self::Upright, Self::Slanted];

    pub fn name(self) -> &'static str {
        match self {
            Self::Upright => "DejaVuSans",
            Self::Slanted => "DejaVuSans-Oblique",
        }
    }

    /// The bytes of the font's file.
    pub fn data(self) -> &'static [u8] {
        match self {
            Self::Upright => dejavu::sans::regular(),
            Self::Slanted => dejavu::sans::oblique(),
        }
    }

    /// The parsed font, which is read on first use.
    pub fn font(self) -> &'static Font {
        static FONTS: LazyLock<[Font; 2]> = LazyLock::new(|| {
            Face::ALL.map(|face| {
                let (font, place) =
                    (FontRef::new(face.data()).expect("a built-in font"), LocationRef::default());
                Font {
                    metrics: font.metrics(Size::unscaled(), place),
                    letters: font.charmap(),
                    advances: font.glyph_metrics(Size::unscaled(), place),
                    outlines: font.outline_glyphs(),
                }
            })
        });
        &FONTS[self as usize]
    }

    /// The length in ems of the unit that the font's file uses.
    pub fn unit(self) -> f32 {
        1.0 / f32::from(self.font().metrics.units_per_em)
    }
}

/// The tables of one face. Their lengths are in the font's own units.
pub(super) struct Font {
    pub metrics: Metrics,
    letters: Charmap<'static>,
    advances: GlyphMetrics<'static>,
    outlines: OutlineGlyphCollection<'static>,
}

/// One character, placed in a line.
pub(super) struct Glyph {
    pub face: Face,
    /// The glyph's index in the font.
    pub id: u16,
    pub letter: char,
    /// The distance from the start of the line.
    pub x: f32,
    /// The distance from this glyph to the next.
    pub advance: f32,
}

impl Glyph {
    /// The glyph's shape, with y downwards. A space has none.
    pub fn outline(&self) -> Option<Path> {
        let mut pen = Tracer(PathBuilder::new(), self.face.unit());
        let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
        self.face.font().outlines.get(self.id.into())?.draw(settings, &mut pen).ok()?;
        pen.0.finish()
    }
}

/// One line of text that has been set.
pub(super) struct Line {
    /// The characters as they were set, for searching and reading aloud.
    pub text: String,
    pub glyphs: Vec<Glyph>,
    pub width: f32,
}

impl Line {
    /// Sets `text`, with variables such as 𝑛 slanted. A character that the font lacks is
    /// spelled as its code, so that two names never look the same.
    pub fn new(text: &str) -> Self {
        let mut line = Self { text: String::new(), glyphs: Vec::new(), width: 0.0 };
        for c in text.chars() {
            let set = match c {
                '𝑎'..='𝑧' => {
                    line.push(char::from(b'a' + (c as u32 - '𝑎' as u32) as u8), Face::Slanted)
                }
                _ => line.push(c, Face::Upright),
            };
            if set.is_none() {
                c.escape_unicode().for_each(|c| _ = line.push(c, Face::Upright));
            }
        }
        line
    }

    /// Adds `letter` to the end of the line, or returns `None` if the font lacks it.
    fn push(&mut self, letter: char, face: Face) -> Option<()> {
        let id = face
            .font()
            .letters
            .map(letter)
            .filter(|id| *id != GlyphId::NOTDEF && !letter.is_control())?;
        let advance = face.font().advances.advance_width(id)? * face.unit();
        self.glyphs.push(Glyph { face, id: id.to_u32() as u16, letter, x: self.width, advance });
        self.text.push(letter);
        self.width += advance;
        Some(())
    }
}

/// The width in points of `text`, at a font `size` in points.
pub(in crate::write::figure) fn width(text: &str, size: f32) -> f32 {
    Line::new(text).width * size
}

/// `text`, shortened to fit in `room` points by putting "…" in place of its middle if need be.
pub(in crate::write::figure) fn fit(text: &str, size: f32, room: f32) -> String {
    if width(text, size) <= room {
        return text.to_owned();
    }
    let chars: Vec<char> = text.chars().collect();
    let cut = |kept: usize| -> String {
        chars[..kept].iter().chain(&['…']).chain(&chars[chars.len() - kept..]).collect()
    };
    let halves: Vec<usize> = (1..chars.len() / 2).collect();
    cut(halves.partition_point(|&kept| width(&cut(kept), size) <= room))
}

/// Collects an outline. The number is the scale from the font's units to ems. The sign of y is
/// changed too, since in a font y points upwards.
struct Tracer(PathBuilder, f32);

impl OutlinePen for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x * self.1, -y * self.1);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x * self.1, -y * self.1);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let s = self.1;
        self.0.quad_to(x1 * s, -y1 * s, x * s, -y * s);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let s = self.1;
        self.0.cubic_to(x1 * s, -y1 * s, x2 * s, -y2 * s, x * s, -y * s);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
