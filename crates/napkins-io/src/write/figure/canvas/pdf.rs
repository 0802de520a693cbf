//! Saves a drawing as a PDF of one page, in vectors.
//!
//! Journals require embedded fonts. To keep the file small, only a *subset* of each font is
//! embedded: the glyphs (shapes of characters) that the page uses.

use std::collections::BTreeMap;
use std::io;

use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use subsetter::GlyphRemapper;
use tiny_skia::{Path, PathSegment, Point};

use super::font::{Face, Glyph};
use super::{Canvas, Colour, Mark, Pen};

/// Tells a PDF reader that the codes in our text are glyph numbers, in no standard character set.
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// PDF measures a font in thousandths of an em.
const UNITS_AN_EM: f32 = 1000.0;

/// The thickness of a letter's upright stroke, in those units. PDF requires a value, but needs it
/// only to imitate a font that is not embedded, so this is a typical one.
const STEM_WIDTH: f32 = 90.0;

/// The multiplier of the well-known sdbm hash.
const HASH_MULTIPLIER: u64 = 65_599;

pub fn bytes(canvas: &Canvas) -> io::Result<Vec<u8>> {
    let mut subsets = Face::ALL.map(Subset::new);
    let mut content = Content::new();
    // On the canvas y points down, and in PDF it points up, so the page is flipped.
    content.transform([1.0, 0.0, 0.0, -1.0, 0.0, canvas.height]);
    content.set_line_join(LineJoinStyle::RoundJoin);
    canvas.marks.iter().for_each(|mark| draw(mark, &mut subsets, &mut content));

    let mut pdf = Pdf::new();
    // pdfLaTeX warns about a figure newer than the 1.5 that it writes.
    pdf.set_version(1, 5);
    let mut next = Ref::new(1);
    let [info, catalog, pages, page, marks] = std::array::from_fn(|_| next.bump());
    let mut fonts = Vec::new();
    for subset in subsets.iter().filter(|subset| !subset.glyphs.is_empty()) {
        fonts.push((name(subset.face), subset.embed(&mut next, &mut pdf)?));
    }
    pdf.document_info(info).title(TextStr(&canvas.title));
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    pdf.page(page)
        .parent(pages)
        .media_box(Rect::new(0.0, 0.0, canvas.width, canvas.height))
        .contents(marks)
        .resources()
        .fonts()
        .pairs(fonts);
    pdf.stream(marks, &content.finish());
    Ok(pdf.finish())
}

fn name(face: Face) -> Name<'static> {
    Name(face.name().as_bytes())
}

/// Adds `mark` to the page's `content`, and its glyphs to the `subsets`.
fn draw<'a>(mark: &'a Mark, subsets: &mut [Subset<'a>; 2], content: &mut Content) {
    let parts = |colour: Colour| colour.map(|part| f32::from(part) / 255.0);
    let fill_with = |colour, content: &mut Content| {
        let [red, green, blue] = parts(colour);
        content.set_fill_rgb(red, green, blue);
    };
    match mark {
        Mark::Shape { path, fill, pen } => {
            fill.iter().for_each(|&colour| fill_with(colour, content));
            if let Some(Pen { colour, width, dash }) = *pen {
                let [red, green, blue] = parts(colour);
                content.set_stroke_rgb(red, green, blue).set_line_width(width);
                content.set_dash_pattern(dash.into_iter().flatten(), 0.0);
            }
            trace(path, content);
            match (fill, pen) {
                (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
                (Some(_), None) => content.fill_nonzero(),
                (None, _) => content.stroke(),
            };
        }
        Mark::Text { line, size, colour, baseline } => {
            fill_with(*colour, content);
            // The page was flipped, so the text is flipped back to stand upright.
            let at = baseline.pre_scale(1.0, -1.0);
            content.begin_text().set_text_matrix([at.sx, at.ky, at.kx, at.sy, at.tx, at.ty]);
            for run in line.glyphs.chunk_by(|a, b| a.face == b.face) {
                let subset = &mut subsets[run[0].face as usize];
                let codes: Vec<u8> =
                    run.iter().flat_map(|g| subset.code(g).to_be_bytes()).collect();
                content.set_font(name(subset.face), *size).show(Str(&codes));
            }
            content.end_text();
        }
    }
}

/// Adds the segments of `path` to `content`, without painting them.
fn trace(path: &Path, content: &mut Content) {
    let mut from = Point::zero();
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(to) => content.move_to(to.x, to.y),
            PathSegment::LineTo(to) => content.line_to(to.x, to.y),
            PathSegment::CubicTo(a, b, to) => content.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathSegment::QuadTo(by, to) => {
                // PDF has only cubic curves. The cubic that equals a quadratic has its control
                // points two thirds of the way from each end to the quadratic's.
                let [a, b] =
                    [from, to].map(|end| [end.x + 2.0 * by.x, end.y + 2.0 * by.y].map(|x| x / 3.0));
                content.cubic_to(a[0], a[1], b[0], b[1], to.x, to.y)
            }
            PathSegment::Close => content.close_path(),
        };
        from = match segment {
            PathSegment::MoveTo(to) | PathSegment::LineTo(to) => to,
            PathSegment::QuadTo(_, to) | PathSegment::CubicTo(.., to) => to,
            PathSegment::Close => from,
        };
    }
}

/// The glyphs of one face of the font that the page uses, by their codes in the subset.
struct Subset<'a> {
    face: Face,
    codes: GlyphRemapper,
    glyphs: BTreeMap<u16, &'a Glyph>,
}

impl<'a> Subset<'a> {
    fn new(face: Face) -> Self {
        Self { face, codes: GlyphRemapper::new(), glyphs: BTreeMap::new() }
    }

    /// Adds `glyph` to the subset if it is new, and returns its code there.
    fn code(&mut self, glyph: &'a Glyph) -> u16 {
        let code = self.codes.remap(glyph.id);
        self.glyphs.insert(code, glyph);
        code
    }

    /// The six capitals that PDF puts before a subset's name. They are a hash of the glyphs, so
    /// that a document with two figures does not mix their subsets up.
    fn tag(&self) -> String {
        let mix = |hash: u64, glyph: &&Glyph| {
            (hash * HASH_MULTIPLIER + u64::from(glyph.id)) % 26u64.pow(6)
        };
        let hash = self.glyphs.values().fold(0, mix);
        (0..6).map(|place| char::from(b'A' + (hash / 26u64.pow(place) % 26) as u8)).collect()
    }

    /// Writes the subset into `pdf`, with a map from codes to characters so that its text can be
    /// copied. It returns the reference by which a page names the font.
    fn embed(&self, next: &mut Ref, pdf: &mut Pdf) -> io::Result<Ref> {
        let [outer, inner, descriptor, file, letters] = std::array::from_fn(|_| next.bump());
        let tagged = format!("{}+{}", self.tag(), self.face.name());
        let name = Name(tagged.as_bytes());
        pdf.type0_font(outer)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(inner)
            .to_unicode(letters);

        let mut cid = pdf.cid_font(inner);
        cid.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
        cid.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
        cid.widths().consecutive(1, self.glyphs.values().map(|glyph| UNITS_AN_EM * glyph.advance));
        cid.finish();

        let font = &self.face.font().metrics;
        let length = |x: f32| UNITS_AN_EM * self.face.unit() * x;
        let edges = font.bounds.unwrap_or_default();
        let [x0, y0, x1, y1] = [edges.x_min, edges.y_min, edges.x_max, edges.y_max].map(length);
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(x0, y0, x1, y1))
            .italic_angle(font.italic_angle)
            .ascent(length(font.ascent))
            .descent(length(font.descent))
            .cap_height(UNITS_AN_EM * super::DIGIT_HEIGHT)
            .stem_v(STEM_WIDTH)
            .font_file2(file);

        let data = subsetter::subset(self.face.data(), 0, &self.codes).map_err(io::Error::other)?;
        pdf.stream(file, &data).pair(Name(b"Length1"), data.len() as i32);
        let mut map = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
        self.glyphs.iter().for_each(|(&code, glyph)| map.pair(code, glyph.letter));
        pdf.cmap(letters, &map.finish());
        Ok(outer)
    }
}
