//! The process that the command runs in: its stack, its signals and its standard output.

use std::thread::{self, Builder};

use napkins::{Error, Result};

/// The main thread's may be 1 MiB, which is no more than a script is allowed.
const STACK_BYTES: usize = 8 << 20;

/// What `work` gives, done on an ample stack if a thread can be had. `None` if it panicked.
pub(crate) fn on_own_stack<T: Send>(work: impl Fn() -> T + Sync) -> Option<T> {
    thread::scope(|scope| match Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().ok(),
        Err(_) => Some(work()),
    })
}

/// Refuses to write an answer that nobody could get.
pub(crate) fn check_stdout() -> Result<()> {
    if system::is_stdout_closed() {
        return Err(Error::Failed("cannot write the result: standard output is closed".into()));
    }
    Ok(())
}

fn tidy_up() {
    napkins_io::file::discard_unfinished();
    crate::progress::erase();
}

pub(crate) use system::watch_signals;

#[cfg(unix)]
#[expect(unsafe_code, reason = "the standard library cannot ask about either")]
mod system {
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use libc::{SIGHUP, SIGINT, SIGTERM, SIGXCPU, SIGXFSZ, c_int};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level;

    /// On a signal that would end the process, tidies up and then dies by it, so that a shell's loop
    /// stops too. Without a thread to spare, the signals are left as they are.
    pub(crate) fn watch_signals() {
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

    /// Process 1, as the command is in a container, cannot die by a signal of its own. It exits
    /// with the status that a shell would report for the signal.
    fn die_by(signal: c_int) -> ! {
        if std::process::id() != 1 {
            let _ = low_level::emulate_default_handler(signal);
        }
        low_level::exit(128 + signal)
    }

    /// As under `nohup`, or in a script's background job.
    fn is_ignored(signal: c_int) -> bool {
        // SAFETY: zeros are a valid action, and with no new one the call only reads the old.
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

    /// Runs before `main`, since by then Rust has put `/dev/null` in the place of a closed stream.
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

    /// What Windows gives a process that Ctrl-C ends.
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
