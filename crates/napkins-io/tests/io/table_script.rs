//! Scripts that see the whole table: the examples, what a script can read, and its faults.

use napkins::{Detail, Job, Model, Party, Result, Seating, Side, Sizes, Strategy, Table};
use napkins_io::{Warnings, input};

const WINKLER: &str = include_str!("../../../../examples/winkler.rhai");
const SHUN_STEPS: &str = include_str!("../../../../examples/shun-steps.rhai");

fn script(source: &str) -> Result<Strategy> {
    input::script("mine.rhai", source, &Warnings::default())
}

/// The script whose `next_seat` has this `body`.
fn with_body(body: &str) -> String {
    format!("fn is_odd_seat(seat) {{ seat % 2 == 1 }}\nfn next_seat(table) {{ {body} }}")
}

fn play(strategy: &Strategy, preferences: &str, model: &Model) -> Result<Seating> {
    let party = Party::new(input::preferences(preferences, &Warnings::default())?);
    napkins::play(strategy, &party, 0, model, &Job::default())
}

#[test]
fn the_steps_of_the_paper_match_the_built_in_ones_move_for_move() {
    let (model, job) = (Model::default(), Job::default());
    for (source, built_in) in [(WINKLER, Strategy::Trap), (SHUN_STEPS, Strategy::Shun)] {
        let warnings = Warnings::default();
        let steps = input::script("steps", source, &warnings).unwrap();
        assert!(warnings.all().is_empty());
        let every_party = (1..=8).flat_map(|n| {
            let side =
                |bits: u32, i: u32| if bits >> i & 1 == 1 { Side::Left } else { Side::Right };
            (0..1 << n).map(move |bits| (Party::new((0..n).map(|i| side(bits, i)).collect()), 0))
        });
        for (party, seed) in every_party.chain((0..10).map(|seed| (Party::drawn(200 + seed), seed)))
        {
            let [ours, theirs] = [&steps, &built_in]
                .map(|it| napkins::play(it, &party, seed, &model, &job).unwrap());
            assert_eq!(ours.order(), theirs.order(), "{built_in} with {party:?}");
        }
    }
    let example = play(&script(WINKLER).unwrap(), "RRLRLRRLRLLRRLLRRL", &model).unwrap();
    assert_eq!(example.diners_who_are(napkins::Fate::Napkinless), [13, 14, 16, 17]);
}

#[test]
fn a_script_that_draws_has_exact_means() {
    let remembers = "let moves = table.moves;
        let seats = [];
        if moves.len() > 1 && moves[-1].reached == moves[-2].reached {
            for by in [-2, 2] {
                let seat = table.step(moves[-1].seat, by);
                if table.is_empty(seat) { seats.push(seat); }
            }
        }
        if seats.len() > 0 { seats } else { table.gaps[0].first }";
    for (body, n, left, mean) in [
        ("table.empty_seats", 7, "1/2", "19897/23040"),
        ("let gap = table.gaps[0]; gap.first..gap.first + gap.length", 7, "1/2", "19897/23040"),
        (remembers, 11, "2/5", "11512584/9765625"),
    ] {
        let (strategy, model) =
            (script(&with_body(body)).unwrap(), Model::default().with_left(left.parse().unwrap()));
        let rows = napkins::mean(
            &strategy,
            &Sizes::one(n).unwrap(),
            &model,
            Detail::Mean,
            &Job::default(),
        );
        assert_eq!(rows.unwrap()[0].to_string(), mean);
    }
}

/// What `expression` is after the moves 1R, 4L and 2L, at a `table` of 7.
fn value_of(expression: &str, table: Table) -> String {
    let body = format!(
        "if table.moves.len() < 3 {{ return [1, 4, 2][table.moves.len()]; }} let it = {{ {expression} }}; throw `${{it}}`"
    );
    let why =
        play(&script(&with_body(&body)).unwrap(), "RLLRRRR", &Model::default().with_table(table))
            .unwrap_err()
            .to_string();
    why.split_once("Runtime error: ").map_or(&*why, |(_, thrown)| thrown).to_owned()
}

#[test]
fn a_script_can_read_the_table_and_treat_its_lists_as_arrays() {
    for (expression, value) in [
        ("table", "[1R 3L . 2L . . .]"),
        ("table.n", "7"),
        ("table.moves[-1]", "#{seat: 2, reached: -1, took: 1}"),
        (
            "table.gaps",
            r#"[#{first: 3, length: 1, kind: "inner"}, #{first: 5, length: 3, kind: "outer"}]"#,
        ),
        ("table.empty_seats", "[3, 5, 6, 7]"),
        ("[table.moves.len, table.gaps.len(), table.empty_seats[-2]]", "[3, 2, 6]"),
        (
            "[table.is_empty(3), table.is_empty(4), table.is_empty(-1), table.is_empty(floor(5.5))]",
            "[true, false, false, true]",
        ),
        ("[table.step(7, 1), table.step(1, -15), table.step(2.0, 2)]", "[1, 7, 4]"),
        (
            "[5 in table.empty_seats, 4 in table.empty_seats, table.gaps[1] in table.gaps]",
            "[true, false, true]",
        ),
        ("let sum = 0; for (step, i) in table.moves { sum += i * step.seat; } sum", "8"),
        ("let seats = table.empty_seats; seats.reverse(); seats.push(1); seats", "[7, 6, 5, 3, 1]"),
        ("let seats = table.empty_seats; seats += 1; seats", "[3, 5, 6, 7, 1]"),
        ("let seats = table.empty_seats; seats[0] = 1; seats", "[1, 5, 6, 7]"),
        ("let seats = table.empty_seats; seats.pop(); table.empty_seats.len()", "4"),
        ("let seats = [1]; seats += table.empty_seats; seats", "[1, 3, 5, 6, 7]"),
        ("[1] + table.empty_seats", "[1, 3, 5, 6, 7]"),
        ("let seats = [1]; seats.append(table.empty_seats); seats", "[1, 3, 5, 6, 7]"),
        ("[1] + table.empty_seats + table.empty_seats.extract(0, 1)", "[1, 3, 5, 6, 7, 3]"),
        (r#"table.empty_seats.filter(Fn("is_odd_seat"))"#, "[3, 5, 7]"),
        (
            "[table.empty_seats == [3, 5, 6, 7], table.gaps != [], [3] == table.empty_seats]",
            "[true, true, false]",
        ),
    ] {
        assert_eq!(value_of(expression, Table::Circle), value, "{expression}");
    }
    let ends =
        "[table.step(7, 2), table.is_empty(table.step(7, 1)), table.step(table.step(1, -3), 5)]";
    assert_eq!(value_of(ends, "outer".parse().unwrap()), "[9, false, 3]");
}

#[test]
fn a_fault_shows_the_table_and_names_its_cause() {
    for (body, cause) in [
        ("1", "seat 1 is taken, by diner 1"),
        ("[2, 5]", "seat 5 is off the table, whose seats are 1 to 4"),
        ("-1", "seat -1 is off the table"),
        ("[]", "the list of seats is empty"),
        ("if table.n > 9 { 2 }", "`next_seat` gave nothing"),
        ("[2, 2.5]", "gave `2.5`, and a seat is a whole number"),
        ("table.gaps[0]", "A gap begins at its `first`"),
        ("table.moves[-2].seat", "there is no item -2 in a list of 1"),
        ("table.seats", "line 2: there is no `seats` here: the table has `n`,"),
        ("table.moves[0].side", "there is no `side` here"),
        ("table.step(1, 0.5)", "`0.5` is not a whole number"),
        ("table.empty_seats.remove(0); table.empty_seats", "Copy it first"),
        ("table.empty_seats.reverse(); table.empty_seats[0]", "Copy it first"),
        ("table.empty_seats[0] = 3; 2", "Copy it first"),
        ("if 3 in table.moves { 2 } else { 3 }", "use `table.is_empty`"),
        ("table.empty_seats.max()", "line 2: Function not found: max"),
        ("2..1 << 60", "seat 5 is off the table"),
        ("rand(2, 4)", "return a list of seats"),
        ("loop {}", "still running"),
        ("let all = []; loop { all += table.empty_seats; }", "too large"),
        ("next_seat(table)", "nests too deeply"),
    ] {
        let why = play(&script(&with_body(body)).unwrap(), "RLRL", &Model::default())
            .unwrap_err()
            .to_string();
        assert!(
            why.starts_with("mine.rhai, seating diner 2 at the table [1R . . .]: ")
                && why.contains(cause),
            "{body}: {why}"
        );
    }
    let straight = Model::default().with_table("inner".parse().unwrap());
    let why = play(&script(WINKLER).unwrap(), "RLRL", &straight).unwrap_err().to_string();
    assert!(why.contains("there are no moves yet"), "{why}");
}

#[test]
fn a_script_with_both_functions_stays_a_gap_rule() {
    let both = script("fn next_seat(n) { n } fn seat(kind, n) { next_seat(n) }").unwrap();
    assert_eq!(both.sees(), Strategy::Shun.sees());
    assert!(
        script("fn next_seat() { 1 }").unwrap_err().to_string().contains("`fn next_seat(table)`")
    );
}

#[test]
fn the_lists_of_a_large_table_are_not_bound_by_the_limit_on_arrays() {
    let anywhere = script(&with_body("table.empty_seats")).unwrap();
    let seating =
        napkins::play(&anywhere, &Party::drawn(1100), 1, &Model::default(), &Job::default());
    assert_eq!(seating.unwrap().steps.len(), 1100);
}

#[test]
fn a_table_strategy_gets_the_warnings_of_a_gap_rule() {
    let first = "let gap = table.gaps[0];";
    for (body, warning) in [
        ("gap.first + (gap.length - 1) // 2", "`//`"),
        ("gap.first + min(gap.length ^ 2, 0)", "exclusive or"),
        (
            r#"if gap.kind == "R" { gap.first + gap.length - 1 } else { gap.first }"#,
            "the kind is never",
        ),
        (r#"switch gap.kind { "middle" => 1, _ => gap.first }"#, "the kind is never"),
        (
            r#"if table.moves[-1].reached == "R" { 1 } else { gap.first }"#,
            "1 for the right and -1 for the left",
        ),
        ("if gap.length > 2 { gap.first + 1 } gap.first", "worked out and dropped"),
        ("gap.first - 1 + max(1, ceil(gap.length / 2))", "drops the remainder"),
        (
            "let seat = (gap.first - 4) % table.n + 1; if table.is_empty(seat) { seat } else { gap.first }",
            "At the table [",
        ),
    ] {
        let warnings = Warnings::default();
        input::script("mine.rhai", &with_body(&format!("{first}\n{body}\n")), &warnings).unwrap();
        let found = warnings.all();
        assert!(
            found.len() == 1 && found[0].line == Some(3) && found[0].text.contains(warning),
            "{body}: {found:?}"
        );
    }
    let misspelled =
        with_body(r#"if table.gaps[0].kind == "iner" { 1 } else { table.gaps[0].first }"#);
    assert!(script(&misspelled).unwrap_err().to_string().contains("did you mean \"inner\""));
}
