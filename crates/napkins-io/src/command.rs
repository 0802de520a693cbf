//! Writes the command line that gives a result, for a user to paste into a shell.

use napkins::Model;

/// The name and value of each setting in which `model` differs from the default, the paper's model.
pub fn settings(model: &Model) -> impl Iterator<Item = (&'static str, String)> + use<> {
    let of = |model: &Model| {
        [
            ("left", model.left.to_string()),
            ("french", model.french.to_string()),
            ("count", model.count.name().to_owned()),
            ("table", model.table.name().to_owned()),
        ]
    };
    let pairs = of(model).into_iter().zip(of(&Model::default()));
    pairs.filter_map(|(setting, usual)| (setting != usual).then_some(setting))
}

/// `napkins`, then the `arguments`, and then the flags for `model`.
pub(crate) fn line(arguments: &[String], model: &Model) -> String {
    let flags = settings(model).flat_map(|(name, value)| [format!("--{name}"), value]);
    let words = arguments.iter().cloned().chain(flags).map(|word| quoted(&word));
    format!("napkins {}", Vec::from_iter(words).join(" "))
}

/// `word` as a POSIX shell must be given it. A file's name may hold anything.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./,:".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.into();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
