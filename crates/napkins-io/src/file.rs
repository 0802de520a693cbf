//! Files written whole or not at all.
//!
//! The text goes to a temporary file beside the target, which then takes the target's name in one
//! step. An error, a full disk or Ctrl-C therefore leaves an existing file as it was.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use napkins::{Error, Result};
use same_file::Handle;
use tempfile::TempPath;

/// The temporary files being written, each removed when dropped; `None` once they are discarded.
static UNFINISHED: Mutex<Option<Vec<TempPath>>> = Mutex::new(Some(Vec::new()));

fn unfinished() -> MutexGuard<'static, Option<Vec<TempPath>>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every temporary file, for a process that is about to exit without unwinding. No file
/// is replaced afterwards: writes under way, and later ones, end with [`Error::Cancelled`].
pub fn discard_unfinished() {
    *unfinished() = None;
}

/// Refuses to write to `output` if it is the same file as one of the `inputs`, under any name or
/// link. An input called `-` is standard input, which may have been redirected from a file.
pub fn check_not_input(output: &Path, inputs: &[impl AsRef<Path>]) -> Result<()> {
    check_apart(ordinary_file(output), &output.display().to_string(), inputs)
}

/// Like [`check_not_input`] for standard output, which `>>` may have redirected to an input.
pub fn check_stdout_not_input(inputs: &[impl AsRef<Path>]) -> Result<()> {
    check_apart(ordinary_stream(Handle::stdout()), "standard output", inputs)
}

fn check_apart(output: Option<Handle>, name: &str, inputs: &[impl AsRef<Path>]) -> Result<()> {
    for input in inputs.iter().map(AsRef::as_ref) {
        let (file, input) = if input == Path::new("-") {
            (ordinary_stream(Handle::stdin()), "standard input".into())
        } else {
            (ordinary_file(input), format!("the input {}", input.display()))
        };
        if file.is_some() && file == output {
            return Err(Error::Invalid(format!(
                "cannot write {name}: it is the same file as {input}, which would be lost. \
                 Choose another file for the output"
            )));
        }
    }
    Ok(())
}

/// Only an ordinary file can be lost: one terminal is often both the input and the output. A named
/// pipe is not even opened, since that would wait for its writer.
fn ordinary_file(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

fn ordinary_stream(stream: io::Result<Handle>) -> Option<Handle> {
    stream.ok().filter(|it| it.as_file().metadata().is_ok_and(|it| it.is_file()))
}

/// A path that was found writable, and has not been touched yet.
#[derive(Debug)]
pub struct Output {
    /// As the user spelled it.
    path: PathBuf,
    target: Target,
}

#[derive(Debug)]
enum Target {
    /// An ordinary file, perhaps a new one, with links followed.
    Replace(PathBuf),
    /// A device or an open descriptor, which can only be written as it stands.
    Stream(File),
    /// Opening a named pipe waits for its reader, so that is left until there is something to say.
    Pipe,
}

impl Output {
    /// Checks that `path` can be written, so that a mistake shows before the long work.
    pub fn create(path: &Path) -> Result<Self> {
        let target = Target::find(path).map_err(|error| {
            let why = format!("cannot write {}: {error}", path.display());
            match error.kind() {
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Error::Failed(why),
                _ => Error::Invalid(why),
            }
        })?;
        Ok(Self { path: path.into(), target })
    }

    /// Whether `other` is a name for the same file.
    pub fn is_at(&self, other: &Path) -> bool {
        let place = |path: &Path| {
            let path = std::path::absolute(follow_links(path)?).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        };
        self.path == other || place(&self.path).is_some_and(|it| Some(it) == place(other))
    }

    /// Gives the file what `write` writes. If that fails, an ordinary file stays as it was. A pipe
    /// whose reader has gone is no error.
    pub fn write_with(&self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let failed = |error| self.failed(error);
        match &self.target {
            Target::Stream(file) => self.fill(file, write),
            Target::Pipe => self.fill(&append(&self.path).map_err(failed)?, write),
            Target::Replace(target) => {
                let (file, draft) = Draft::beside(target).map_err(failed)?;
                if let Ok(old) = fs::metadata(target) {
                    keep_access(&file, &old);
                }
                self.fill(&file, write)?;
                file.sync_all().map_err(failed)?;
                drop(file);
                draft.rename(target).map_err(failed)
            }
        }
    }

    fn fill(&self, file: &File, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let mut writer = BufWriter::with_capacity(1 << 16, Watched { file, fault: None });
        let written = write(&mut writer);
        let flushed = if written.is_ok() { writer.flush() } else { Ok(()) };
        match writer.into_parts().0.fault.or(flushed.err()) {
            Some(fault) if fault.kind() == ErrorKind::BrokenPipe => Ok(()),
            Some(fault) => Err(self.failed(fault)),
            None => written,
        }
    }

    fn failed(&self, error: io::Error) -> Error {
        match error.kind() {
            ErrorKind::Interrupted => Error::Cancelled,
            _ => Error::Failed(format!("cannot write {}: {error}", self.path.display())),
        }
    }
}

impl Target {
    fn find(path: &Path) -> io::Result<Self> {
        // Opened afresh it would have a position of its own, and the shell would write over us.
        #[cfg(unix)]
        if path == Path::new("/dev/stdout") {
            let shared = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?;
            return Ok(Self::Stream(shared.into()));
        }
        let found = match fs::metadata(path) {
            Ok(found) => Some(found),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        if names_folder || found.as_ref().is_some_and(fs::Metadata::is_dir) {
            return Err(io::Error::other("that is a folder, and a file name is needed"));
        }
        if path.file_name().is_none() {
            return Err(io::Error::other("a file name is needed"));
        }
        match (found, follow_links(path)) {
            (Some(found), _) if is_pipe(&found) => Ok(Self::Pipe),
            (Some(found), _) if !found.is_file() => Ok(Self::Stream(append(path)?)),
            (_, None) => Ok(Self::Stream(append(path)?)),
            (found, Some(target)) => {
                // Renaming would replace a read-only file without complaint.
                if found.is_some() {
                    append(&target)?;
                }
                Draft::beside(&target)?;
                Ok(Self::Replace(target))
            }
        }
    }
}

fn append(path: &Path) -> io::Result<File> {
    OpenOptions::new().append(true).open(path)
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where `path` leads, whether or not a file is there yet. `None` for an open descriptor such as
/// `/dev/fd/3`: replacing the file behind it would cut off whoever opened it.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    // The system has already refused a loop; the bound is for one made since.
    for _ in 0..64 {
        let real = fs::canonicalize(folder(&path)).unwrap_or_default();
        if real == Path::new("/dev/fd") || (real.starts_with("/proc") && real.ends_with("fd")) {
            return None;
        }
        let Ok(next) = fs::read_link(&path) else { break };
        path = folder(&path).join(next);
    }
    Some(path)
}

#[cfg(unix)]
fn is_pipe(found: &fs::Metadata) -> bool {
    std::os::unix::fs::FileTypeExt::is_fifo(&found.file_type())
}

#[cfg(not(unix))]
fn is_pipe(_: &fs::Metadata) -> bool {
    false
}

/// As far as is allowed: only root may give a file away, and some file systems have no modes.
fn keep_access(file: &File, old: &fs::Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, None, Some(old.gid()));
        let _ = fchown(file, Some(old.uid()), None);
    }
    let _ = file.set_permissions(old.permissions());
}

/// An entry in [`UNFINISHED`]. Its file is made, renamed and removed under that lock, so that
/// [`discard_unfinished`] cannot miss it.
struct Draft(PathBuf);

impl Draft {
    fn beside(target: &Path) -> io::Result<(File, Self)> {
        let mut guard = unfinished();
        let drafts = guard.as_mut().ok_or(ErrorKind::Interrupted)?;
        // Opened like any new file, to get the usual mode and not a temporary file's private one.
        let (file, path) = tempfile::Builder::new()
            .prefix(".napkins-")
            .suffix(".tmp")
            .make_in(folder(target), |path| File::create_new(path))?
            .into_parts();
        let draft = Self(path.to_path_buf());
        drafts.push(path);
        Ok((file, draft))
    }

    fn rename(self, target: &Path) -> io::Result<()> {
        let mut guard = unfinished();
        let path = self.take(&mut guard).ok_or(ErrorKind::Interrupted)?;
        path.persist(target).map_err(|failure| failure.error)
    }

    fn take(&self, drafts: &mut Option<Vec<TempPath>>) -> Option<TempPath> {
        let drafts = drafts.as_mut()?;
        let at = drafts.iter().position(|path| **path == self.0)?;
        Some(drafts.swap_remove(at))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let mut guard = unfinished();
        drop(self.take(&mut guard));
    }
}

/// Remembers a failed write, so that it counts even if the caller drops or rewords the error.
struct Watched<'a> {
    file: &'a File,
    fault: Option<io::Error>,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write_all(bytes).map(|()| bytes.len()).map_err(|error| {
            let kind = error.kind();
            self.fault = Some(error);
            kind.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
