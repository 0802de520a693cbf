//! LaTeX, against the paper's tables and arrays.

use crate::{ODD, text};

fn latex(request: &str) -> String {
    text(&format!("{request} --format latex"))
}

/// The rows of the tables, as cells with spaces between and a star for red.
fn rows(latex: &str) -> Vec<String> {
    let plain = |line: &str| {
        let line = line.replace(r"\textcolor{red}{\mathbf{", "*").replace("}}", "");
        let line = line.trim_end_matches(r"\\").replace(['$', '&'], "");
        line.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    latex.lines().filter(|line| line.contains(" & ")).map(plain).collect()
}

#[test]
fn the_triangles_are_the_papers() {
    let trap = rows(&latex("dist trap 2..14 --divide 4"));
    assert_eq!((trap.len(), trap[0].as_str()), (14, r"n\backslash k 0 1 2 3 4 E_n"));
    assert_eq!([&trap[1], &trap[13]], ["2 1 0", "14 64 642 1902 1296 192 4551/2048"]);
    let shun = rows(&latex("dist shun 2..14 --divide 4"));
    assert_eq!([&shun[8], &shun[13]], ["9 1 49 78 205/128", "14 1 193 1790 1800 312 10421/4096"]);
}

#[test]
fn the_arrays_are_the_papers() {
    let request = "play trap RRLRLRRLRLLRRLLRRL";
    let last =
        ["R R R R L R L L R L R R L R R L L L", "1 12 2 *13 3 4 *14 5 6 15 7 *16 8 9 *17 10 11 18"];
    assert_eq!(rows(&latex(request)), last);
    let steps = latex(&format!("{request} --steps"));
    assert_eq!(rows(&steps)[10..12], ["R - R - L R - L R - - - - - - - - -", "1 2 3 4 5 6"]);
    assert_eq!(rows(&steps)[34..], last);
    let rules = steps.lines().filter_map(|line| Some(line.split_once(r"\downarrow$ ")?.1));
    assert_eq!(rules.take(5).collect::<String>(), "(W2)(W2)(W3)(W2)(W3)");
}

#[test]
fn the_round_table_is_the_papers() {
    let picture = latex("play order:1,5,2,8,4,6,7,3 RLLRRLRL");
    let after = |line: &str, start, end| Some(line.split_once(start)?.1.split_once(end)?.0.into());
    let napkins: Vec<(String, Option<String>)> = picture
        .lines()
        .filter(|line| line.starts_with(r"\node[napkin]") || line.starts_with(r"\node[shunned]"))
        .map(|line| (after(line, "at (", ".").unwrap(), after(line, "(seat", ")")))
        .collect();
    let angles = ["67", "112", "157", "202", "247", "292", "337", "382"].map(String::from);
    let takers = [0, 1, 3, 4, 0, 5, 6, 8].map(|seat| (seat > 0).then(|| seat.to_string()));
    assert_eq!(napkins, angles.into_iter().zip(takers).collect::<Vec<_>>());
}

#[test]
fn means_and_comparisons_have_the_papers_numbers() {
    let one = rows(&latex("compare 48 --strategies trap,shun"));
    assert_eq!(one[1..], ["trap 7.8889 0.1643519", "shun 8.6015 0.1791983"]);
    let range = rows(&latex("compare 5,48 --strategies trap,shun"));
    assert_eq!(range, ["n trap shun", "5 0.7500 0.8750", "48 7.8889 8.6015"]);
    assert_eq!(rows(&latex("mean shun 5 --variance"))[1], "5 0.8750 0.1750000 0.1094 7/8 7/64");
    assert_eq!(rows(&latex("dist shun 48"))[1], r"0 1.421\times10^{-14} 4");
}

#[test]
fn a_table_too_big_for_a_page_is_cut_up_and_loses_nothing() {
    let wide = latex("dist shun 39,40");
    assert!(wide.matches(r"\begin{tabular}").count() > 1);
    let parts = rows(&wide);
    let cells = parts.iter().filter_map(|row| row.strip_prefix("40 ")).flat_map(|r| r.split(' '));
    assert_eq!(cells.filter_map(|cell| cell.parse::<u64>().ok()).sum::<u64>(), 1 << 40);
    let long = latex("mean shun 1..100");
    assert!(long.contains(r"\usepackage{longtable}") && long.contains(r"\endhead"));
    assert_eq!(rows(&long).len(), 101);
}

#[test]
fn a_name_stays_text() {
    let table = latex(&format!("compare 5 --strategies {ODD}"));
    assert!(table.contains(r"=a\&b\_c\%d\#\$\textasciitilde{}\textasciicircum{}\{e\}.rhai & "));
}

#[cfg(unix)]
#[test]
fn a_name_cannot_leave_its_comment_or_its_cell() {
    let (folder, name) = (crate::Folder::new(), "[<\n\\x>--策.rhai");
    folder.add_script(name);
    let mean = folder.text(&format!("mean {name} 5 --format latex"));
    assert!(mean.lines().next().unwrap().contains(".rhai: expected"));
    let table = folder.text(&format!("compare 5 --strategies {name} --format latex"));
    let cell = r"{[}\textless{}\textbackslash{}n\textbackslash{}x\textgreater{}-{}-\textbackslash{}u\{7b56\}.rhai";
    assert!(table.contains(cell), "{table}");
}

#[test]
fn typography_becomes_tex_and_any_other_character_gets_a_warning() {
    let run = |title: &str| {
        let folder = crate::Folder::new();
        let mut command = folder.command("compare 5 --strategies shun,shun-mod3 --format latex");
        let output = command.args(["--labels", "S,S\u{303}", "--title", title]).output().unwrap();
        [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap())
    };
    let [written, warned] = run("The maître d’, 3–100 seats, α ≤ ½");
    let title = concat!(
        r"The ma{\^{\i}}tre d{\textquoteright}, 3{\textendash}100 seats, ",
        r"{$\alpha$} {$\le$} {$\frac{1}{2}$}"
    );
    assert!(written.contains(title) && written.contains(r"{\~{S}} & "), "{written}");
    assert_eq!(warned, "");
    let [written, warned] = run("策策");
    assert!(written.is_ascii());
    assert_eq!(warned, "warning: pdfLaTeX cannot set `策`, so it is spelled \\u{7b56}\n");
}

#[test]
fn each_of_several_results_is_named_on_the_page() {
    for (request, names) in [
        ("dist trap,shun 5..6", &["trap", "trap", "shun", "shun"][..]),
        ("dist trap,shun 5 --approx --labels W,S", &["W", "S"]),
        ("dist trap,shun 5 --left p", &["trap", "shun"]),
        ("joint shun 5..6", &["shun", "shun"]),
        ("compare 5 --strategies trap,shun --left p", &["trap", "shun"]),
        ("dist shun 5", &[]),
    ] {
        let written = latex(request);
        let shown = written.lines().filter(|it| !it.starts_with('%') && it.contains("round table"));
        let named = shown.map(|it| it.split(':').next().unwrap().rsplit(' ').next().unwrap());
        assert_eq!(Vec::from_iter(named), names, "{written}");
    }
    assert!(latex("dist trap,shun 5..6").contains(r"of 6 (fair diners)\par"));
}
