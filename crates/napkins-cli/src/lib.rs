//! The `napkins` command. It is a function, [`run`], so that the Python package can install it too.
//!
//! The command parses its arguments with clap, makes one call to the `napkins` library, and has
//! `napkins-io` write the result. The doc comments on clap's types in this crate are the command's
//! help, so changing one changes the output.
//!
//! - `commands/`: the arguments of each command that computes, and its call to the library.
//! - `context.rs`: the options that all commands share, and the writing of a result.
//! - `guess.rs`: mends common slips in a command line, or suggests the right command.
//! - `help.rs`: the parts of the help that are generated from lists.
//! - `completions.rs`: the scripts that complete a command line in a shell.
//! - `progress.rs`: the progress bar.
//! - `process.rs`: the stack, signals and standard output.
//! - `serve/`: the server for the web page.

mod commands;
mod completions;
mod context;
mod guess;
mod help;
mod process;
mod progress;
mod serve;

use std::ffi::OsString;
use std::io::Write;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use napkins::Error;
use napkins_io::file::Output;

use context::{Context, Options};

/// Exact answers to the napkin problem: how many diners can a malicious maître d' leave without a napkin?
#[derive(Parser)]
#[command(name = "napkins", bin_name = "napkins", version, after_help = help::after_commands())]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Engine(commands::Command),
    #[command(flatten)]
    Theory(commands::theory::Command),
    #[command(flatten)]
    Serve(serve::Command),
    /// Print BibTeX for this version, and for the papers that it builds on
    #[command(after_help = "Example:\n  napkins cite -o napkins.bib")]
    Cite,
    /// Print the notices of the libraries and the font that this program contains
    #[command(after_help = "Example:\n  napkins licenses -o THIRD-PARTY-LICENSES")]
    Licenses,
    /// Print a script that completes commands, flags and names in a shell
    #[command(after_help = "Example:\n  eval \"$(napkins completions bash)\"")]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

/// Runs the command line `arguments`, in which the program's name comes first. Returns the exit
/// status: 0 for success, 2 for a request that is wrong or past a limit, and 1 for any other
/// failure.
///
/// On Ctrl-C, unfinished files are removed, and the process then ends by that signal.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments = guess::mended(Vec::from_iter(arguments));
    process::watch_signals();
    process::on_own_stack(|| {
        let matches =
            help::with_tailored_help(Arguments::command()).try_get_matches_from(&arguments);
        let error = match matches.and_then(|it| Arguments::from_arg_matches(&it)) {
            Ok(arguments) => answer(arguments).err(),
            Err(usage) if usage.use_stderr() => {
                let _ = match guess::advice(&usage, &arguments) {
                    Some(advice) => writeln!(std::io::stderr(), "{advice}"),
                    None => usage.print(),
                };
                return 2;
            }
            // clap also reports `--help` and `--version` as errors, but those go to standard
            // output.
            Err(help) => process::check_stdout().map(|()| drop(help.print())).err(),
        };
        // Work is cancelled only by a signal, whose handler is about to end the process. Waiting
        // for that keeps an error message and an ordinary exit from getting in first.
        while let Some(Error::Cancelled) = error {
            std::thread::park();
        }
        let Some(error) = error else { return 0 };
        // The message may quote a file or a file's name, so control characters are made harmless
        // before they reach the terminal.
        let lines =
            Vec::from_iter(error.to_string().split('\n').map(napkins::parse::text::printable));
        let _ = writeln!(std::io::stderr(), "error: {}", lines.join("\n"));
        exit_status(&error)
    })
    .unwrap_or(1)
}

/// Runs the parsed command. If the answer would go to a closed standard output, that is reported
/// before any work is done.
fn answer(Arguments { command, options }: Arguments) -> napkins::Result<()> {
    let is_printed = options.output().is_none_or(|path| path.as_os_str() == "/dev/stdout");
    if is_printed && !matches!(command, Command::Serve(_)) {
        process::check_stdout()?;
    }
    match command {
        Command::Engine(command) => command.run(options),
        Command::Theory(command) => command.run(options),
        Command::Serve(command) => command.run(&Context::new(options)?),
        Command::Cite => print(napkins_io::cite::bibtex().as_bytes(), &options),
        Command::Licenses => print(napkins_io::THIRD_PARTY_LICENSES.as_bytes(), &options),
        Command::Completions { shell } => print(
            completions::script(shell, help::with_tailored_help(Arguments::command())).as_bytes(),
            &options,
        ),
    }
}

/// Writes a fixed `text`, to which `--format` does not apply, to the output file or standard
/// output.
fn print(text: &[u8], options: &Options) -> napkins::Result<()> {
    let write = |out: &mut dyn Write| napkins_io::write::finish(out.write_all(text), out);
    match options.output() {
        Some(path) => Output::create(&path)?.write_with(write),
        None => write(&mut std::io::stdout()),
    }
}

fn exit_status(error: &Error) -> u8 {
    match error {
        Error::Failed(_) => 1,
        _ => 2,
    }
}
