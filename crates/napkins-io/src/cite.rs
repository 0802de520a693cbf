//! How to cite this program, and the papers that it builds on.

/// Each paper's BibTeX key, authors, title, year and number on the arXiv.
const PAPERS: [[&str; 5]; 4] = [
    [
        "acton2022malicious",
        "Acton, Reed and Petersen, T. Kyle and Shirman, Blake and Toal, Daniel",
        "A More Malicious Maitre d'",
        "2022",
        "2209.11833",
    ],
    [
        "madhavarapu2024most",
        "Madhavarapu, Tejo V.",
        r"The Most Malicious Ma{\^\i}tre {D}'",
        "2024",
        "2407.09000",
    ],
    [
        "acton2024clairvoyant",
        "Acton, Reed and Petersen, T. Kyle and Shirman, Blake and Tenner, Bridget Eileen",
        r"The clairvoyant ma{\^\i}tre d'",
        "2024",
        "2401.11680",
    ],
    [
        "claesson2005conway",
        "Claesson, Anders and Petersen, T. Kyle",
        "{C}onway's napkin problem",
        "2005",
        "math/0505080",
    ],
];

/// BibTeX entries for this version of the program, and then for the papers.
pub fn bibtex() -> String {
    let version = env!("CARGO_PKG_VERSION");
    let own = format!(
        "@misc{{napkins,\n  author = {{{{The napkins project}}}},\n  title = {{{{napkins}}: exact answers to the napkin problem}},\n  howpublished = {{Software, version {version}}},\n}}\n"
    );
    let papers = PAPERS.map(|[key, author, title, year, number]| {
        format!("\n@misc{{{key},\n  author = {{{author}}},\n  title = {{{title}}},\n  year = {{{year}}},\n  howpublished = {{arXiv:{number}}},\n}}\n")
    });
    own + papers.concat().as_str()
}
