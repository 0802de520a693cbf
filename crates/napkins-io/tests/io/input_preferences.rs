//! Every layout of one preference order reads the same, and every doubtful one is refused.

use napkins::Side;
use napkins_io::input;

const ORDER: &str = "RRLRLL";

fn letters(sides: &[Side]) -> String {
    sides.iter().map(|side| side.letter()).collect()
}

#[track_caller]
fn all_read(texts: &[&str]) {
    let read = |text| input::preferences(text, &Default::default()).map(|sides| letters(&sides));
    let wrong = texts.iter().map(|text| (text, read(text)));
    let wrong: Vec<_> = wrong.filter(|(_, got)| !matches!(got, Ok(got) if got == ORDER)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[track_caller]
fn all_refused(cases: &[(&str, &str)]) {
    let read = |text| input::preferences(text, &Default::default()).map(|sides| letters(&sides));
    let wrong = cases.iter().map(|(text, cause)| (text, cause, read(text)));
    let wrong: Vec<_> = wrong
        .filter(|(_, cause, got)| !matches!(got, Err(why) if why.to_string().contains(**cause)))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_notation_reads_alike() {
    all_read(&[
        "RRLRLL",
        "r r l r l l",
        "RRL RLL",
        "R,R,L,R,L,L",
        "R, R, L, R, L, L.",
        "right Right LEFT right left left",
        "++-+--",
        "+ + - + - -",
        "1,1,-1,1,-1,-1",
        "+1 +1 -1 +1 -1 -1",
        "[1, 1, -1, 1, -1, -1]",
        "['R', 'R', 'L', 'R', 'L', 'L']",
        "σ = (1, 1, −1, 1, −1, −1)",
        "σ\u{a0}=\u{2009}(1,\u{2009}1, − 1, 1, – 1, −1).",
        "$\\sigma = (1,1,-1,1,-1,-1)$",
        "s = [1 1 -1 1 -1 -1];",
        "array([ 1.,  1., -1.,  1., -1., -1.])",
        "c(1, 1, -1, 1, -1, -1)",
        "1,00;1,00;-1,00;1,00;-1,00;-1,00",
        "ＲＲＬ\u{200b}ＲＬＬ",
    ]);
}

#[test]
fn a_row_may_be_wrapped_titled_and_commented() {
    all_read(&[
        "RRLR\nLL\n",
        "r r l\r\nr l l\r\n",
        "# Friday\n\nRRL # the early ones\n\nRLL\n",
        "#TODO check\nRRL #early\nRLL# late",
        "R, R, L,\nR, L, L",
        "R,R,L,R,\nL,L",
        "1 1 -1 1\n-1 -1",
        "(1, 1, -1,\n1, -1, -1)",
        "[\n  1,\n  1,\n  -1,\n  1,\n  -1,\n  -1\n]",
        "Friday's banquet\n----------------\nRRLRLL",
        "Table 1\n1 1 -1 1 -1 -1",
        "Table: 1\n1 1 -1 1 -1 -1",
        "n = 6\nRRLRLL",
        "sep=;\nBanquet;;;;;;\n\"R\";\"R\";\"L\";\"R\";\"L\";\"L\";\n;;;;;;\n",
        "1,2,3,4,5,6\n1,1,-1,1,-1,-1",
        "Diner,1,2,3,4,5,6\nReach,R,R,L,R,L,L",
        "Ann,Bo,Cy,Di,Ed,Flo\nR,R,L,R,L,L",
        "Preferences: R R L R L L",
        "\tR\tR\tL\tR\tL\tL\t",
    ]);
    assert_eq!(
        letters(&input::preferences("R,R,L\nR,L,L\nR", &Default::default()).unwrap()),
        "RRLRLLR"
    );
}

#[test]
fn a_column_may_stand_alone_or_beside_numbers_and_names() {
    all_read(&[
        "R\nR\nL\nR\nL\nL",
        "Reach\rRight\rRight\rLeft\rRight\rLeft\rLeft\r",
        "Left or right\nright\nright\nleft\nright\nleft\nleft",
        "L/R\nR\nR\nL\nR\nL\nL",
        "σ\n1\n1\n-1\n1\n-1\n-1",
        "Reach,\nR,\nR,\nL,\nR,\nL,\nL,",
        "Reach\n1,00\n1,00\n-1,00\n1,00\n-1,00\n-1,00",
        "1,R\n2,R\n3,L\n4,R\n5,L\n6,L",
        "1,1\n2,1\n3,-1\n4,1\n5,-1\n6,-1",
        "1 1\n2 1\n3 -1\n4 1\n5 -1\n6 -1",
        "1. R\n2. R\n3. L\n4. R\n5. L\n6. L",
        ",0\n0,1\n1,1\n2,-1\n3,1\n4,-1\n5,-1",
        "\"\",\"x\"\n\"1\",1\n\"2\",1\n\"3\",-1\n\"4\",1\n\"5\",-1\n\"6\",-1",
        "Banquet;\n;\nDiner;Reach\n1;1,0\n2;1,0\n3;-1,0\n4;1,0\n5;-1,0\n6;-1,0",
        "Banquet, Friday\nName,Reach\n\"Lo, Ann\",R\nBo,R\nL,L\nGuest #4,R\nO'Neil,L\nFlo,L",
        "Ann Lo R\nBo R\nCy de la Rue L\nDi R\nEd L\nFlo L",
        "Ann: right\nBo: right\nCy: left\nDi: right\nEd: left\nFlo: left",
        "Reach\tName\nR\tAnn\nR\tBo\nL\tCy\nR\tDi\nL\tEd\nL\tFlo",
        "diner,table,seat,reach\n1,1,1,R\n2,1,4,R\n3,1,2,L\n4,1,6,R\n5,1,3,L\n6,1,5,L",
        "| Diner | Reach |\n|---|---|\n| 1 | R |\n| 2 | R |\n| 3 | L |\n| 4 | R |\n| 5 | L |\n| 6 | L |",
        "Reach,Note\nR,\nR,late\nL,\nR,\nL,\nL,",
    ]);
}

#[test]
fn a_table_of_one_may_have_its_label() {
    for text in ["1,L", "1 left", "Name,Reach\nAnn,L", "Diner;Side\n1;-1"] {
        assert_eq!(input::preferences(text, &Default::default()).unwrap(), [Side::Left], "{text}");
    }
}

#[test]
fn a_stray_is_refused_with_its_place() {
    all_refused(&[
        ("RRXL", "character 3: `X`"),
        ("RRL\nRLx", "line 2, character 3: `x`"),
        ("right lfet", "did you mean `left`"),
        ("1, 2, -1", "character 4: `2`"),
        ("0 1 1 0", "which is left"),
        ("0110", "which is left"),
        ("1,0;0,1", "which is left"),
        ("1,0,1,0;", "which is left"),
        ("1 0 0\n1 0 1\n1 0 0", "which is left"),
        ("middle,left,right", "character 1: `middle`"),
        ("R\n#N/A\nL", "line 2, character 1: `#N/A`"),
        ("R, #DIV/0!, L", "`#DIV/0!`"),
        ("RR#L", "character 3: `#`"),
        ("R R -1", "another notation"),
        ("R,,L", "a diner may be missing"),
        ("R\tR\t\tL", "a diner may be missing"),
        ("1,R\n2,\n3,L", "line 2: the preference is missing"),
        ("1,R\n2,L\n3,X", "line 3: `X`"),
        ("1,R\n2,RL\n3,L", "line 2: one preference"),
        ("R L R\nR L X", "line 2, character 5"),
        ("R,L\nR,X", "line 2, character 3"),
        ("R\nL\nR\nTotal 3", "line 4"),
        ("(1, -1, 1", "never closed"),
        ("", "no preferences"),
        ("# nothing yet\n", "no preferences"),
    ]);
}

#[test]
fn a_slip_in_the_first_line_is_not_taken_for_a_title() {
    all_refused(&[
        ("RRXL\nRRLL", "line 1, character 3"),
        ("Rihgt\nLeft\nLeft", "line 1"),
        ("X\nR\nL", "line 1"),
        ("R (late)\nR\nL", "line 1"),
        ("Ann Lo R\nL", "line 1"),
        ("#REF!\n1\n-1", "line 1"),
        ("Reach\n<b>right</b>\nleft", "line 2"),
        ("?1\n1\n1", "line 1"),
        ("1 1 0 1\n1 1 -1 1", "line 1"),
        ("LR\nR\nL\nR", "line 1"),
        ("Reach\nN/A\nR\nL", "line 2"),
        ("1,X\n2,R\n3,L", "line 1"),
        ("Diner,Reach\n1,\n2,R\n3,L", "line 2"),
        ("Name,Reach\nAnn,\nBo,R\nCy,L", "line 2"),
        ("Ann,Rigth\nBo,Right\nCy,Left", "line 1"),
        ("Ann,\nBo,L\nCy,R", "line 1: the preference is missing"),
        ("Ann\t\nAl\t\nBo\tL\nCy\tR", "line 2: the preference is missing"),
        ("Ann,either\nBo,L\nCy,R", "line 1"),
        ("Preferences\n-----------\n++-+", "line 2: these dashes"),
        ("Name,Reach\nAnn,both\nBo,R\nCy,L", "line 2"),
        ("Reach\nright-handed\nRight\nLeft", "line 2: `right-handed` is not a preference"),
        ("Leftwards\nRight\nLeft", "line 1"),
        ("R\n#N/D\nL", "line 2"),
        ("R\n#¡REF!\nL", "line 2"),
    ]);
}

#[test]
fn what_may_be_several_orders_is_refused() {
    all_refused(&[
        ("R,L,R\nL,L,R", "several orders"),
        ("R;L;R;\nL;L;R;", "several orders"),
        ("R,L,\nR,L,R", "several orders"),
        ("1\t-1\n-1\t1\n1\t1", "several orders"),
        ("(1, -1)\n(1, 1)", "several orders"),
        ("[[1, -1], [1, 1]]", "several orders"),
        ("[1 -1; 1 1]", "several orders"),
        ("1,R\n2,L\n3,L\n1,R\n2,R\n3,L", "several orders"),
        ("Monday: RRL\nFriday: RLL", "several orders"),
        ("Diner,Monday,Friday\n1,R,L\n2,L,L\n3,R,R", "several orders"),
        ("1,RRL\n2,RLL", "several orders"),
        ("Monday\nRRL\nFriday\nRLL", "line 3"),
        ("1 1 -1\n-1 1 1\n1 -1 1", "several orders"),
        ("diner,pref\n1,R\n2,L\n4,R", "line 4: the diners' numbers skip"),
        ("Name,Reach,French\nAl,R,yes\nBo,L,no", "--french-diners"),
        ("2,R\n3,L\n1,L", "out of order"),
        ("3,1\n2,-1\n1,1", "out of order"),
    ]);
}

#[test]
fn what_may_have_lost_a_diner_or_their_order_gets_a_warning() {
    let warned = |text| {
        let warnings = Default::default();
        input::preferences(text, &warnings).unwrap();
        warnings.news().join("\n")
    };
    for (text, cause) in [
        ("Ann,rite\nBob,L\nCy,R\nDi,L", "line 1: this was passed over"),
        ("Ann,??\nBob,L\nCy,R\nDi,L", "line 1: this was passed over"),
        ("sigma = 1\n-1\n1", "line 1: this was passed over"),
        ("1,R\n3,L\n2,R\n5,L", "line 3: the first column's numbers fall"),
        ("101,R\n103,L\n102,R", "line 3: the first column's numbers fall"),
        ("1,R\n2,L\n1,R\n2,L", "line 3: the first column's numbers fall"),
    ] {
        assert!(warned(text).contains(cause), "{text}: {}", warned(text));
    }
    for text in [
        "Name,Pick\nAnn,R\nBo,L",
        "Player,Left or right\nAnn,R\nBo,L",
        "Friday\nAnn,R\nBo,L\nCy,L",
        "Table: 1\n1 1 -1",
        "101,R\n102,L\n105,R",
        "seat,diner,reach\n4,1,R\n1,2,L\n2,3,L",
    ] {
        assert_eq!(warned(text), "", "{text}");
    }
}

/// Whether `text` is refused, or is read with a warning.
fn is_questioned(text: &str) -> bool {
    let warnings = Default::default();
    input::preferences(text, &warnings).is_err() || !warnings.news().is_empty()
}

#[test]
fn no_diner_is_lost_in_silence_whatever_their_cell_holds() {
    let cells = "right-handed|lefty|droite|ambidextrous|no preference|not sure|prefers not to say|\
                 TBD|?|--|42|0.5|yes|→|右|(blank)|2024-01-05|\"\"";
    let layouts: [fn(usize, &str) -> String; 6] = [
        |_, cell| cell.into(),
        |i, cell| format!("{},{cell}", i + 1),
        |i, cell| format!("{};{cell}", 101 + 3 * i),
        |i, cell| format!("{},{cell}", ["Ann", "Bo", "Cy", "Di"][i]),
        |i, cell| format!("Guest {}\t{cell}", ["A", "B", "C", "D"][i]),
        |i, cell| format!("{} {cell}", ["Ann", "Bo", "Cy", "Di"][i]),
    ];
    let mut lost = Vec::new();
    for heading in ["", "Reach\n", "Friday\n\nPick\n", "Name,Side\n"] {
        for (layout, cell) in layouts.iter().flat_map(|it| cells.split('|').map(move |c| (it, c))) {
            for spoiled in 0..4 {
                let line = |i| layout(i, if i == spoiled { cell } else { ["R", "L"][i % 2] });
                let text = format!("{heading}{}", Vec::from_iter((0..4).map(line)).join("\n"));
                lost.extend((!is_questioned(&text)).then_some(text));
            }
        }
    }
    assert!(lost.is_empty(), "{lost:#?}");
}

#[test]
fn an_empty_cell_or_a_spoiled_start_of_a_row_is_not_lost_in_silence() {
    for text in [
        "R\n\nL\nR",
        "Reach\n\nR\nL\nR",
        "Ann\nBo,L\nCy,R",
        "Ann,Bo,Cy\n,R,L",
        "1,2,3\nR,L,",
        "Reach,,R,L",
        "prefers left,R,L",
        "RXXRL\nRRLL",
    ] {
        assert!(is_questioned(text), "{text}");
    }
    for text in [
        "Reach\nR\nL\nR\n\n",
        "R\n\nL\n\nR",
        "R\n# late\nL\nR",
        "The Smiths' wedding\n\nNapkin preference\nR\nL",
        "Friday's banquet\nR\nL",
        "Left or right\nR\nL",
        "Diner,1,2\n,R,L",
        "Ann,Bo,Cy\nR,R,L",
        "Anything at all\n1,R\n2,L",
    ] {
        assert!(!is_questioned(text), "{text}");
    }
}

fn read_bytes(bytes: &[u8]) -> napkins::Result<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    input::preferences_file(file.path(), &Default::default()).map(|sides| letters(&sides))
}

#[test]
fn every_encoding_reads_alike() {
    let text = "Préférences\r\n1;1;–1;1;–1;–1\r\n";
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        assert_eq!(read_bytes(text.as_bytes()).unwrap(), ORDER);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(read_bytes(&bytes).unwrap(), ORDER);
        }
    }
    assert_eq!(read_bytes(&encoding_rs::WINDOWS_1252.encode(text).0).unwrap(), ORDER);
}

#[test]
fn a_file_that_is_not_text_says_so() {
    let why = |bytes: &[u8]| read_bytes(bytes).unwrap_err().to_string();
    assert!(why(b"PK\x03\x04\x14\0").contains("save it as CSV"));
    assert!(why(b"\xff\xfeR\0L").contains("cut short"));
    assert!(why(b"\xff\xfe\0\0R\0\0\0L\0\0\0").contains("save it as UTF-8"));
}

#[test]
fn an_oversized_or_missing_file_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(17 << 20).unwrap();
    let refusal = input::preferences_file(file.path(), &Default::default()).unwrap_err();
    assert!(matches!(&refusal, napkins::Error::TooBig(why) if why.contains("16 MiB")), "{refusal}");

    let folder = tempfile::tempdir().unwrap();
    let refusal =
        input::preferences_file(&folder.path().join("none.txt"), &Default::default()).unwrap_err();
    assert!(matches!(&refusal, napkins::Error::Invalid(why) if why.contains("none.txt")));
}
