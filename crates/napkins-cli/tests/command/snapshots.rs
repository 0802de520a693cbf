//! Every command in every format, for each line of `snapshots/requests.txt`.
//!
//! What programs read is in `snapshots/0.1.0`, as that release wrote it, and is never written
//! again. What people read is in `snapshots/shown`: `UPDATE_EXPECT=1 cargo test` rewrites it.
//! The figures of the same requests are checked in `formats/drawings.rs`.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{Folder, has};

fn snapshots() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots")
}

/// Each heading that starts with `$ `, and the text below it.
fn sections(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split("\n$ ").skip(1).map(|section| section.split_once('\n').unwrap())
}

/// Checks what each request of the release prints now against what it printed then.
fn check_released(format: &str, agrees: impl Fn(&str, &str) -> bool) {
    check_release("0.1.0", format, agrees);
}

/// Likewise for the release with this `version`.
pub fn check_release(version: &str, format: &str, agrees: impl Fn(&str, &str) -> bool) {
    let released = fs::read_to_string(snapshots().join(format!("{version}/{format}.txt"))).unwrap();
    let (folder, mut checked) = (Folder::new(), 0);
    for (request, then) in sections(&released) {
        let now = folder.text(&format!("{request} --format {format}"));
        assert!(agrees(&now, then), "{request} printed\n{now}\nand in the release\n{then}");
        checked += 1;
    }
    assert!(checked > 5);
}

#[test]
fn json_keeps_every_key_and_value_of_the_release() {
    let parse = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    check_released("json", |now, then| {
        let (now, mut then) = (parse(now), parse(then));
        // `evidence` is prose about how an answer was found, so only its presence is kept.
        if then["evidence"].is_string() && now["evidence"].is_string() {
            then["evidence"] = now["evidence"].clone();
        }
        has(&now, &then)
    });
}

/// The release's prose had symbols that a spreadsheet garbles.
#[test]
fn csv_keeps_every_column_of_the_release_in_its_place() {
    let rows = |text: &str| -> Vec<csv::StringRecord> {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
        reader.records().map(Result::unwrap).collect()
    };
    check_released("csv", |now, then| {
        let (now, then) = (rows(now), rows(then));
        now.len() == then.len()
            && now.iter().zip(&then).all(|(now, then)| {
                now.iter().take(then.len()).eq(then.iter().map(napkins_io::ascii::spelled))
            })
    });
}

#[test]
fn b_files_are_those_of_the_release() {
    check_released("bfile", |now, then| now == then);
}

/// The lines of `snapshots/requests.txt`.
pub fn requests() -> impl Iterator<Item = &'static str> {
    include_str!("../snapshots/requests.txt").lines()
}

/// Checks `text` against the file of this `name` in `snapshots/shown`.
pub fn assert_shown(name: &str, text: &str) {
    expect_test::expect_file![snapshots().join("shown").join(name)].assert_eq(text);
}

fn check_shown(format: &str) {
    let (folder, mut shown) = (Folder::new(), String::new());
    for request in requests() {
        let output = folder.run(&format!("{request} --format {format}"));
        let printed = if output.status.success() { output.stdout } else { output.stderr };
        shown += &format!("\n$ {request}\n{}", String::from_utf8(printed).unwrap());
    }
    assert_shown(&format!("{format}.txt"), &shown);
}

#[test]
fn text_is_as_shown() {
    check_shown("text");
}

#[test]
fn latex_and_sympy_are_as_shown() {
    ["latex", "sympy"].into_iter().for_each(check_shown);
}
