//! Translates characters beyond ASCII into TeX that pdfLaTeX sets with no package, so that a title
//! or a name can be shown as its author typed it.
//!
//! A character is first looked up in the tables `MATH`, `TEXT` and `T1_TEXT`, in which each entry
//! is one character followed at once by its TeX. Failing that, Unicode's decompositions reduce it
//! to a plain character in a style (such as ² or ℝ), or to a character with accents.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The characters that are set in math mode.
const MATH: &str = r"
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta
    ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma
    τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi
    Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega Α\mathrm{A} Β\mathrm{B} Ε\mathrm{E} Ζ\mathrm{Z}
    Η\mathrm{H} Ι\mathrm{I} Κ\mathrm{K} Μ\mathrm{M} Ν\mathrm{N} Ο\mathrm{O} Ρ\mathrm{P}
    Τ\mathrm{T} Χ\mathrm{X} −- ±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot ∙\bullet •\bullet ∘\circ
    ∗\ast ⋆\star ⊕\oplus ⊗\otimes ∕/ ⁄/ ∖\setminus ∩\cap ∪\cup ∧\wedge ∨\vee ¬\neg ≤\le ⩽\le
    ≦\le ≥\ge ⩾\ge ≧\ge ≠\ne ≈\approx ≡\equiv ∼\sim ≃\simeq ≅\cong ≍\asymp ∝\propto ≪\ll ≫\gg
    ≺\prec ≻\succ ⪯\preceq ⪰\succeq ≔:= ∶: ∣\mid ∥\parallel ‖\| ⊥\perp ⊤\top ⊢\vdash ∈\in
    ∉\notin ∋\ni ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ∅\emptyset ∀\forall ∃\exists →\to
    ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ↗\nearrow ↘\searrow ↦\mapsto
    ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ⟶\longrightarrow ⟹\Longrightarrow
    ⟺\Longleftrightarrow ∞\infty √\surd ∑\sum ∏\prod ∫\int ∂\partial ∇\nabla ∆\Delta ℓ\ell
    ℏ\hbar ℵ\aleph ∠\angle △\triangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟨\langle ⟩\rangle
    ⋯\cdots ⋮\vdots °{}^\circ ′{}' ″{}''
";

/// The characters that are set in text mode.
const TEXT: &str = r"
    ‘\textquoteleft ’\textquoteright ʼ\textquoteright “\textquotedblleft ”\textquotedblright
    ‐- ‑- ‒\textendash –\textendash —\textemdash ―\textemdash …\ldots ¡\textexclamdown
    ¿\textquestiondown §\S ¶\P †\dag ‡\ddag ©\copyright ®\textregistered ™\texttrademark
    £\pounds €\texteuro ¥\textyen ¢\textcent ‰\textperthousand №\textnumero ´\textasciiacute
    ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i
";

/// The characters that need the font encoding T1, since LaTeX's default encoding lacks them.
const T1_TEXT: &str = r"
    «\guillemotleft »\guillemotright ‹\guilsinglleft ›\guilsinglright „\quotedblbase
    ‚\quotesinglbase ð\dh Ð\DH þ\th Þ\TH đ\dj Đ\DJ ŋ\ng Ŋ\NG
";

/// Each combining mark, with TeX's accent for it in text mode and in math mode. An empty string
/// means that the mode has no such accent.
const ACCENTS: [(char, &str, &str); 19] = [
    ('\u{300}', r"\`", r"\grave"),
    ('\u{301}', r"\'", r"\acute"),
    ('\u{302}', r"\^", r"\hat"),
    ('\u{303}', r"\~", r"\tilde"),
    ('\u{304}', r"\=", r"\bar"),
    ('\u{305}', r"\=", r"\overline"),
    ('\u{306}', r"\u", r"\breve"),
    ('\u{307}', r"\.", r"\dot"),
    ('\u{308}', "\\\"", r"\ddot"),
    ('\u{30a}', r"\r", r"\mathring"),
    ('\u{30b}', r"\H", ""),
    ('\u{30c}', r"\v", r"\check"),
    ('\u{323}', r"\d", ""),
    ('\u{326}', r"\textcommabelow", ""),
    ('\u{327}', r"\c", ""),
    ('\u{328}', r"\fontencoding{T1}\selectfont\k", ""),
    ('\u{331}', r"\b", r"\underline"),
    ('\u{338}', "", r"\not"),
    ('\u{20d7}', "", r"\vec"),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ªºᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(c))
}

/// The TeX for the sign or Greek letter `c`, in math mode.
pub(super) fn math(c: char) -> Option<&'static str> {
    look_up(MATH, c)
}

/// `text` in pieces of one character each, together with the combining marks that follow it.
pub(super) fn clusters(text: &str) -> Vec<String> {
    let chars = Vec::from_iter(text.nfc());
    chars.chunk_by(|_, &next| is_combining_mark(next)).map(String::from_iter).collect()
}

/// The TeX for one of the [`clusters`], in text mode, or `None` if pdfLaTeX cannot set it. The
/// braces around it keep it from forming a ligature with a neighbour, and keep two formulas in a
/// row from opening a display.
pub(super) fn cluster(text: &str) -> Option<String> {
    let alone = text.parse().ok().and_then(|c| listed(c).or_else(|| styled(c)));
    alone.or_else(|| accented(text)).map(|code| format!("{{{code}}}"))
}

/// The TeX for `c`, if it is in one of the three tables.
fn listed(c: char) -> Option<String> {
    let in_t1 = || look_up(T1_TEXT, c).map(|code| format!(r"\fontencoding{{T1}}\selectfont{code}"));
    let in_text = || look_up(TEXT, c).map(String::from);
    math(c).map(|code| format!("${code}$")).or_else(in_text).or_else(in_t1)
}

/// The TeX for `c`, if it is a special space, a fraction, or a plain character in some style.
fn styled(c: char) -> Option<String> {
    // Unicode's compatibility form takes the style off: 2 for ², R for ℝ, fi for its ligature.
    let plain = String::from_iter([c].into_iter().nfkc());
    let set_plain = || {
        let one = |c: char| match c {
            '+' | '=' | '(' | ')' => Some(c.into()),
            _ if c.is_ascii_alphanumeric() => Some(c.into()),
            _ => math(c).map(|code| format!("{{${code}$}}")),
        };
        plain.chars().map(one).collect::<Option<String>>()
    };
    Some(match c {
        _ if SUPERSCRIPTS.contains(c) => format!(r"\textsuperscript{{{}}}", set_plain()?),
        _ if SUBSCRIPTS.contains(c) => format!(r"\textsubscript{{{}}}", set_plain()?),
        '\u{a0}' => "~".into(),
        '\u{2009}' | '\u{200a}' | '\u{202f}' => r"\,".into(),
        _ if plain == " " => r"\ ".into(),
        '¼'..='¾' | '⅐'..='⅞' => format!(r"$\frac{{{}}}$", plain.replace('⁄', "}{")),
        '𝐴'..='𝑧' | 'ℎ' => format!("${plain}$"),
        '𝐀'..='𝐳' => format!(r"$\mathbf{{{plain}}}$"),
        '𝒜'..='𝒵' | 'ℬ' | 'ℰ' | 'ℱ' | 'ℋ' | 'ℐ' | 'ℒ' | 'ℳ' | 'ℛ' => {
            format!(r"$\mathcal{{{plain}}}$")
        }
        // Blackboard bold needs a package, so ordinary bold is used if the document has none.
        '𝔸'..='𝕐' | 'ℂ' | 'ℍ' | 'ℕ' | 'ℙ' | 'ℚ' | 'ℝ' | 'ℤ' => {
            format!(r"$\ifdefined\mathbb\mathbb{{{plain}}}\else\mathbf{{{plain}}}\fi$")
        }
        'µ' | 'ﬀ'..='ﬆ' | 'Ĳ' | 'ĳ' | '𝛢'..='𝜛' => set_plain()?,
        _ => return None,
    })
}

/// The TeX for a letter or a sign with accents: in text mode if possible, or else in math mode.
fn accented(text: &str) -> Option<String> {
    let mut chars = text.nfd();
    let base = chars.next()?;
    let marks = chars.map(|mark| ACCENTS.iter().find(|it| it.0 == mark));
    let marks = marks.collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())?;
    let under = |base: String, accents: Vec<&str>| {
        let add = |code, accent: &&str| (!accent.is_empty()).then(|| format!("{accent}{{{code}}}"));
        accents.iter().try_fold(base, add)
    };
    // In `ACCENTS`, the marks before the dot below (U+0323) are those that stand above a letter. An
    // i or a j loses its dot under one.
    let is_above = |mark: char| mark < '\u{323}';
    let letter = match base {
        'i' | 'j' if marks.iter().any(|it| is_above(it.0)) => Some(format!(r"\{base}")),
        _ if base.is_ascii_alphanumeric() => Some(base.into()),
        _ => look_up(TEXT, base).filter(|_| base.is_alphabetic()).map(String::from),
    };
    // In text, TeX cannot put one accent above another.
    let stacks = marks.iter().filter(|it| is_above(it.0)).count() > 1;
    let in_text = letter.filter(|_| !stacks).and_then(|letter| {
        let mut marks = marks.clone();
        marks.sort_by_key(|it| !is_above(it.0));
        under(letter, marks.iter().map(|it| it.1).collect())
    });
    in_text.or_else(|| {
        let sign = match base {
            '<' | '=' | '>' => base.into(),
            '𝐴'..='𝑧' => [base].into_iter().nfkc().collect(),
            _ if base.is_ascii_alphanumeric() => format!(r"\mathrm{{{base}}}"),
            _ => math(base)?.into(),
        };
        Some(format!("${}$", under(sign, marks.iter().map(|it| it.2).collect())?))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typography_and_signs_become_tex_and_the_rest_is_unknown() {
        for (text, code) in [
            ("î", r"{\^{\i}}"),
            ("i\u{302}", r"{\^{\i}}"),
            ("S\u{303}", r"{\~{S}}"),
            ("α\u{302}", r"{$\hat{\alpha}$}"),
            ("ő", r"{\H{o}}"),
            ("ệ", r"{\d{\^{e}}}"),
            ("’", r"{\textquoteright}"),
            ("≠", r"{$\ne$}"),
            ("≢", r"{$\not{\equiv}$}"),
            ("⁻", r"{\textsuperscript{{$-$}}}"),
            ("ₙ", r"{\textsubscript{n}}"),
            ("⅓", r"{$\frac{1}{3}$}"),
            ("𝑝", "{$p$}"),
        ] {
            assert_eq!(
                Vec::from_iter(clusters(text).iter().map(|it| cluster(it))),
                [Some(code.into())]
            );
        }
        for text in ["策", "Ж", "🙂", "\u{303}", "a\u{20dd}", "%\u{303}"] {
            assert_eq!(cluster(text), None, "{text}");
        }
    }
}
