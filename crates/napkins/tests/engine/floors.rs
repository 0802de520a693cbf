//! The shape of the source, as `docs/architecture.md` draws it: imports point down the floors, no
//! files import each other in a circle, and only the `strategy` folder tests which strategy it has.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The names at the root of the source, from the top floor down.
const FLOORS: [&str; 17] = [
    "serde", "display", "parse", "theory", "ask", "simulate", "whole", "far", "exact", "circuit",
    "strategy", "gap", "algebra", "bounds", "job", "table", "error",
];

/// A path from the root of the crate, such as `["gap", "chances", "Chances"]`.
type ItemPath = Vec<String>;

/// Each module's code, without its comments and its tests.
type Source = BTreeMap<ItemPath, String>;

fn read_folder(folder: &Path, module: &[String], source: &mut Source) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let file = entry.unwrap().path();
        let name = file.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_folders_own = name == "mod" || name == "lib";
        let path =
            Vec::from_iter(module.iter().cloned().chain((!is_folders_own).then(|| name.clone())));
        if file.is_dir() {
            read_folder(&file, &path, source);
        } else if !name.ends_with("tests") {
            let text = std::fs::read_to_string(&file).unwrap();
            let code = text.lines().take_while(|line| *line != "mod tests {");
            let code = Vec::from_iter(code.filter(|line| !line.trim_start().starts_with("//")));
            source.insert(path, code.join("\n"));
        }
    }
}

fn source() -> Source {
    let mut source = Source::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut source);
    source
}

/// The paths that `text` starts with, with braces expanded, and the text that follows them.
fn read_paths(text: &str) -> (Vec<ItemPath>, &str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        while !rest.trim_start().starts_with('}') {
            let (paths, after) = read_paths(rest);
            all.extend(paths);
            rest = after[after.find([',', '}']).unwrap()..].trim_start_matches(',');
        }
        return (all, &rest.trim_start()[1..]);
    }
    let end = text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len());
    let (name, rest) = text.split_at(end);
    let (mut paths, rest) = rest.strip_prefix("::").map_or((vec![Vec::new()], rest), read_paths);
    if name != "self" {
        paths.iter_mut().for_each(|path| path.insert(0, name.to_owned()));
    }
    (paths, rest)
}

/// Every path in `code` that follows the `marker`.
fn paths_after(marker: &str, code: &str) -> Vec<ItemPath> {
    code.match_indices(marker)
        .flat_map(|(at, _)| read_paths(&code[at + marker.len()..]).0)
        .collect()
}

/// The module that defines the item at `path`, following the names that modules pass on from
/// others.
fn home(path: &[String], source: &Source) -> ItemPath {
    let depth = (0..=path.len()).rfind(|&depth| source.contains_key(&path[..depth])).unwrap();
    let (module, item) = (&path[..depth], path.get(depth));
    let markers = ["pub use ", "pub(crate) use ", "pub(super) use "];
    let mut passed_on = markers.iter().flat_map(|marker| paths_after(marker, &source[module]));
    match passed_on.find(|it| it.last() == item && item.is_some()) {
        Some(from) if from[0] == "crate" => home(&from[1..], source),
        Some(from) if from.len() > 1 => home(&[module, &from].concat(), source),
        _ => module.to_vec(),
    }
}

/// For each module, those that it uses.
fn imports(source: &Source) -> BTreeMap<&ItemPath, BTreeSet<ItemPath>> {
    let used_by = |module: &ItemPath| {
        let code = &source[module];
        let parent = &module[..module.len() - 1];
        let siblings =
            paths_after("super::", code).into_iter().map(|path| [parent, &path].concat());
        paths_after("crate::", code)
            .into_iter()
            .chain(siblings)
            .map(|path| home(&path, source))
            .collect()
    };
    source
        .keys()
        .filter(|module| !module.is_empty())
        .map(|module| (module, used_by(module)))
        .collect()
}

fn imports_that_point_up(source: &Source) -> Vec<String> {
    let floor = |module: &ItemPath| FLOORS.iter().position(|it| *it == module[0]).expect("a floor");
    let mut found = Vec::new();
    for (module, used) in imports(source) {
        let above = used.iter().filter(|other| !other.is_empty() && floor(other) < floor(module));
        found.extend(above.map(|other| format!("{} uses {}", module.join("::"), other.join("::"))));
    }
    found
}

/// The files and folders that are on a circle of imports among the entries of one folder, or lead
/// to one. A file may use its own folder's `mod.rs`, which holds what the folder's files share.
fn circles(source: &Source) -> Vec<String> {
    let mut edges = BTreeSet::new();
    for (module, used) in imports(source) {
        for other in used {
            if let Some(depth) = module.iter().zip(&other).position(|(ours, theirs)| ours != theirs)
            {
                edges.insert((module[..=depth].join("::"), other[..=depth].join("::")));
            }
        }
    }
    // An edge into a module that imports nothing is on no circle.
    loop {
        let (before, importers) =
            (edges.len(), BTreeSet::from_iter(edges.iter().map(|it| it.0.clone())));
        edges.retain(|(_, to)| importers.contains(to));
        if edges.len() == before {
            return edges.into_iter().map(|(from, to)| format!("{from} uses {to}")).collect();
        }
    }
}

#[test]
fn imports_point_down_the_floors() {
    assert_eq!(imports_that_point_up(&source()), Vec::<String>::new());
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(circles(&source()), Vec::<String>::new());
}

#[test]
fn an_import_that_points_up_or_closes_a_circle_is_found() {
    let with_line = |module: [&str; 2], line: &str| {
        let mut source = source();
        *source.get_mut(&module.map(String::from)[..]).unwrap() += line;
        source
    };
    let upwards = with_line(["table", "board"], "\nuse crate::{Side, Strategy};");
    assert_eq!(imports_that_point_up(&upwards), ["table::board uses strategy"]);
    let round = with_line(["table", "diner"], "\nuse super::Board;");
    assert!(circles(&round).contains(&"table::diner uses table::board".into()));
}

#[test]
fn only_the_strategy_folder_tests_which_strategy_it_has() {
    let is_test = |line: &&str| {
        let names_one = ["Strategy::", "Method::", "Plan::"]
            .iter()
            .any(|name| line.match_indices(name).any(|(at, _)| !line[..at].ends_with("Mean")));
        let compares = ["== Strategy::", "!= Strategy::"].iter().any(|it| line.contains(it));
        compares
            || names_one
                && ["matches!(", "let Strategy::", "let (Strategy::"]
                    .iter()
                    .any(|it| line.contains(it))
    };
    for (module, code) in source() {
        if module.first().is_none_or(|floor| floor != "strategy") {
            assert_eq!(code.lines().find(is_test), None, "in {}", module.join("::"));
        }
    }
}
