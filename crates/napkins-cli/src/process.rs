//! The process that the command runs in: its stack, its signals and its standard output.
//!
//! The command needs three things that Rust does not give by default. A user's script needs a large
//! stack. A signal such as Ctrl-C must not leave a half-written file behind. And an answer written
//! to a closed standard output must be an error, not a silent loss. The module `system` has a
//! version for Unix and one for Windows.

use std::thread::{self, Builder};

use napkins::{Error, Result};

/// The size of the stack on which the command runs. The main thread's stack may be only 1 MiB, and
/// one call of a user's script (a seating strategy written in Rhai) is allowed that much.
const STACK_BYTES: usize = 8 << 20;

/// Does `work` on a new thread with a large stack, and returns its result, or `None` if that thread
/// panicked. If no thread can be started, the work is done on this one.
pub(crate) fn on_own_stack<T: Send>(work: impl Fn() -> T + Sync) -> Option<T> {
    thread::scope(|scope| match Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().ok(),
        Err(_) => Some(work()),
    })
}

/// Returns an error if standard output is closed, since an answer written there would be lost.
pub(crate) fn check_stdout() -> Result<()> {
    if system::is_stdout_closed() {
        return Err(Error::Failed("cannot write the result: standard output is closed".into()));
    }
    Ok(())
}

/// Removes half-written files and the progress bar, before a signal ends the process.
fn tidy_up() {
    napkins_io::file::discard_unfinished();
    crate::progress::erase();
}

pub(crate) use system::watch_signals;

#[cfg(unix)]
#[expect(unsafe_code, reason = "std cannot ask if a signal is ignored or a stream was closed")]
mod system {
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use libc::{SIGHUP, SIGINT, SIGTERM, SIGXCPU, SIGXFSZ, c_int};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level;

    /// Starts a thread that waits for a signal that would end the process. The thread tidies up and
    /// then lets that signal end the process, so that a shell loop around the command stops too. If
    /// no thread can be started, the signals keep their usual effect.
    pub(crate) fn watch_signals() {
        // Dropping `ready` says that the handlers are in place, so no work starts before then.
        let (ready, wait) = std::sync::mpsc::channel::<()>();
        let _ = super::Builder::new().spawn(move || {
            let signals = Signals::new(
                [SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGXFSZ].iter().filter(|&&it| !is_ignored(it)),
            );
            drop(ready);
            if let Some(signal) = signals.ok().and_then(|mut it| it.forever().next()) {
                super::tidy_up();
                die_by(signal);
            }
        });
        let _ = wait.recv();
    }

    /// Ends the process by `signal`. Process 1, which the command may be in a container, cannot be
    /// ended by a signal that it sends itself. That process exits instead with the status that a
    /// shell reports for the signal, which is 128 plus the signal's number.
    fn die_by(signal: c_int) -> ! {
        if std::process::id() != 1 {
            let _ = low_level::emulate_default_handler(signal);
        }
        low_level::exit(128 + signal)
    }

    /// Whether the process was started with `signal` ignored, as under `nohup` or in a script's
    /// background job. Such a signal must stay ignored.
    fn is_ignored(signal: c_int) -> bool {
        // SAFETY: all zeros are a valid `sigaction`. The new action is null, so the call only reads
        // the current one.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }

    static IS_STDOUT_CLOSED: AtomicBool = AtomicBool::new(false);

    pub(super) fn is_stdout_closed() -> bool {
        IS_STDOUT_CLOSED.load(Relaxed)
    }

    /// Records whether standard output is closed. The loader runs this before `main`, because by
    /// the time of `main` Rust has opened `/dev/null` in the place of a closed stream.
    #[used]
    #[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
    #[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
    static AT_START: extern "C" fn() = {
        extern "C" fn look() {
            // SAFETY: this only reads the flags of a descriptor, open or not.
            IS_STDOUT_CLOSED
                .store(unsafe { libc::fcntl(libc::STDOUT_FILENO, libc::F_GETFD) } < 0, Relaxed);
        }
        look
    };
}

#[cfg(windows)]
mod system {
    use std::os::windows::io::AsRawHandle;

    /// The exit status that Windows gives to a process that Ctrl-C ends.
    const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32 as i32;

    pub(crate) fn watch_signals() {
        // Without the handler Ctrl-C still stops the process, so failing to set it is no error.
        let _ = ctrlc::set_handler(|| {
            super::tidy_up();
            std::process::exit(STATUS_CONTROL_C_EXIT);
        });
    }

    pub(super) fn is_stdout_closed() -> bool {
        std::io::stdout().as_raw_handle().is_null()
    }
}
