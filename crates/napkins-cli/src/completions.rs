//! The command `completions`, which prints a script that lets a shell complete commands, flags and
//! names.
//!
//! `clap_complete` generates the script. This file first tells it the names that each argument can
//! take, and afterwards patches the script for zsh so that it offers files as strategies too.

use clap::builder::PossibleValuesParser;
use clap::{Arg, Command};
use clap_complete::Shell;
use napkins::{Count, Strategy, Table};
use napkins_io::{Format, Term};

/// The completion script for `shell`, given clap's description of the whole `command`.
pub(crate) fn script(shell: Shell, command: Command) -> String {
    let mut command = command.mut_args(with_names).mut_subcommands(|sub| sub.mut_args(with_names));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "napkins", &mut script);
    let script = String::from_utf8_lossy(&script);
    if shell != Shell::Zsh {
        return script.into();
    }
    // The generator offers either names or files for an argument, but a strategy may be either. So
    // each list of strategy names is replaced by a call to a zsh function that offers both.
    let names = Vec::from_iter(Strategy::NAMED.iter().map(Strategy::name)).join(" ");
    let both = format!(
        "\n_napkins_strategy() {{\n    compset -P '*,'\n    _alternative 'names:strategy:({names})' 'files:file:_files -g \"*.(rhai|json)\"'\n}}\n\n_napkins() {{"
    );
    script.replace(&format!(":({names})'"), ":_napkins_strategy'").replacen(
        "\n_napkins() {",
        &both,
        1,
    )
}

/// Gives an argument the list of names to complete, if it has one. The arguments that are really
/// parsed have no such list, since clap would then refuse the other spellings that they accept.
fn with_names(arg: Arg) -> Arg {
    let names: Vec<String> = match arg.get_id().as_str() {
        "strategy" | "strategies" => Strategy::NAMED.iter().map(Strategy::name).collect(),
        "count" => Count::ALL.iter().map(|count| count.name().into()).collect(),
        "table" => Table::ALL.iter().map(|table| table.name().into()).collect(),
        "format" => Format::ALL.iter().map(|format| format.name.into()).collect(),
        "term" => Term::ALL.map(|(name, _)| name.into()).into(),
        _ => return arg,
    };
    // clap needs `&'static str`. Leaking the names is harmless, since this runs once.
    arg.value_parser(PossibleValuesParser::new(names.into_iter().map(|name| &*name.leak())))
}
