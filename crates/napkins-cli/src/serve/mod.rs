//! The command `serve`: a server for the web page, which only this computer can reach.
//!
//! The page's files and the answers to its questions come from the crate `napkins-page`. This
//! folder carries them over HTTP.
//!
//! - `routes.rs`: the addresses that the server answers.
//! - `guard.rs`: refuses requests that come from other web sites.
//! - `jobs.rs`: runs the computations, a few at a time and with a deadline.

mod guard;
mod jobs;
mod routes;

use std::io::{self, ErrorKind, Write};
use std::net::{Ipv4Addr, TcpListener};

use axum::middleware;
use napkins::{Error, Model, Result, Table};

use crate::Context;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Be the maître d' yourself, on a page in your browser
    #[command(after_help = "Examples:\n  napkins serve\n  napkins serve --port 0 --left 1/3\n\n\
                      Only this computer can reach the page. It has limits of its own, which \
                      --threads and --no-limit do not change.")]
    Serve {
        /// The port to listen on; 0 picks a free one
        #[arg(long, value_name = "N", default_value = "8048", allow_negative_numbers = true)]
        port: u16,
    },
}

impl Command {
    pub fn run(self, context: &Context) -> Result<()> {
        let Self::Serve { port } = self;
        if context.model.table != Table::Circle {
            return Err(Error::Undefined("the page has only the round table".into()));
        }
        if context.output.is_some() {
            return Err(Error::Invalid("`serve` writes no file: leave out --output".into()));
        }
        serve(listen(port)?, &context.model)
            .map_err(|error| Error::Failed(format!("cannot serve the page: {error}")))
    }
}

/// Opens `port` on the loopback address. Port 0 means any free port.
fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
        let why = match error.kind() {
            ErrorKind::AddrInUse => "is in use, perhaps by another `napkins serve`".into(),
            _ => format!("cannot be opened: {error}"),
        };
        Error::Failed(format!("port {port} {why}. Give another --port, or 0 for any free one"))
    })
}

/// Prints the page's address, and then answers requests until the process is stopped.
fn serve(listener: TcpListener, model: &Model) -> io::Result<()> {
    let address = listener.local_addr()?;
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let routes = routes::all().layer(middleware::from_fn(guard::guard));

    // A failure to print is ignored, since the page works without these lines.
    let _ = writeln!(io::stdout(), "http://{address}/{}", opening(model));
    let _ = writeln!(io::stderr(), "Open that address in a browser. Ctrl-C stops the server.");
    runtime
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await })
}

/// The end of the address, from `#`, that opens the page with the settings of `model`. It is empty
/// for the default model.
fn opening(model: &Model) -> String {
    let settings: Vec<_> = napkins_io::command::settings(model)
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    if settings.is_empty() { String::new() } else { format!("#play?{}", settings.join("&")) }
}
