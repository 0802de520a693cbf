//! An upper bound on how much more memory this process can have, so that a request which certainly
//! cannot fit gets a message before it starts. What other processes use is not taken off, so a
//! request within the bound can still run out.
//!
//! Four things can limit the memory: `ulimit -v`, `ulimit -d`, a container's control group, and the
//! machine's memory and swap. All are read from Linux's files under `/proc` and `/sys`. On other
//! systems those files are missing, and no limit is known.

use std::path::Path;

/// The address space that a thread takes: 2 MiB of stack, and 64 MiB that glibc's malloc reserves.
const THREAD_BYTES: f64 = 66.0 * 1024.0 * 1024.0;

/// The fraction of a limited address space that threads may take. The number is a rough choice.
const THREADS_FRACTION: f64 = 0.25;

/// Linux reports most amounts of memory in this unit, which it writes as `kB`.
const KIB: f64 = 1024.0;

/// The memory that one limit still leaves to this process.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Allowance {
    pub bytes: f64,
    /// What sets the limit, as a message names it: "this machine", for example.
    pub set_by: &'static str,
}

/// A function that gives a file's text, if the file exists. Tests pass one with made-up files.
type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

fn read(path: &Path) -> Option<String> {
    std::fs::read_to_string(path).ok()
}

/// The smallest allowance under any known limit, after starting up to so many `threads`.
pub(crate) fn least(threads: usize) -> Option<Allowance> {
    least_in(&read, threads)
}

/// How many threads fit in [`THREADS_FRACTION`] of the address space that is left.
pub(crate) fn most_threads() -> usize {
    let space = left_of(&read, "Max address space", "VmSize:");
    space.map_or(usize::MAX, |bytes| (bytes * THREADS_FRACTION / THREAD_BYTES) as usize)
}

/// As [`least`], with the system's files given by `read`.
fn least_in(read: Read, threads: usize) -> Option<Allowance> {
    let bytes_in = |file: &str, key| Some(number(&read(file.as_ref())?, key)? * KIB);
    let swap = bytes_in("/proc/meminfo", "SwapTotal:").unwrap_or(0.0);
    // `RssAnon` is the memory that this process already holds, apart from mapped files.
    let unused = |bytes| bytes - bytes_in("/proc/self/status", "RssAnon:").unwrap_or(0.0);
    // Threads take at most their fraction of the space, since no more than `most_threads` start.
    let beside_threads =
        |bytes: f64| bytes - (threads as f64 * THREAD_BYTES).min(bytes * THREADS_FRACTION);
    [
        (left_of(read, "Max address space", "VmSize:").map(beside_threads), "`ulimit -v`"),
        (left_of(read, "Max data size", "VmData:"), "`ulimit -d`"),
        (container(read, swap).map(unused), "its container"),
        (bytes_in("/proc/meminfo", "MemTotal:").map(|bytes| unused(bytes + swap)), "this machine"),
    ]
    .into_iter()
    .filter_map(|(bytes, set_by)| Some(Allowance { bytes: bytes?.max(0.0), set_by }))
    .min_by(|a, b| a.bytes.total_cmp(&b.bytes))
}

/// The bytes that are left under a `ulimit`. `limit` names its line in `/proc/self/limits`, which
/// is in bytes, and `used` names the matching line in `/proc/self/status`, which is in KiB.
fn left_of(read: Read, limit: &str, used: &str) -> Option<f64> {
    let limit = number(&read("/proc/self/limits".as_ref())?, limit)?;
    Some(limit - KIB * number(&read("/proc/self/status".as_ref())?, used)?)
}

/// The smallest limit, in bytes of memory and swap together, of this process's control group and
/// the groups above it. `swap` is the machine's swap in bytes.
///
/// Each line of `/proc/self/cgroup` reads `id:controllers:/group`. In version 1 of control groups,
/// the line that matters lists the controller `memory`. In version 2 it lists no controllers.
fn container(read: Read, swap: f64) -> Option<f64> {
    let groups = read("/proc/self/cgroup".as_ref())?;
    let mut limits = Vec::new();
    for (controllers, group) in
        groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(":/"))
    {
        let is_first_version = controllers.split(',').any(|it| it == "memory");
        if !is_first_version && !controllers.is_empty() {
            continue;
        }
        for group in Path::new(group).ancestors() {
            let folder = Path::new("/sys/fs/cgroup").join(controllers).join(group);
            // Each file holds one number and no label, so the key is empty.
            let file = |name| number(&read(&folder.join(name))?, "");
            let allowed_swap = swap.min(file("memory.swap.max").unwrap_or(swap));
            let memory = file("memory.max").or(file("memory.limit_in_bytes"));
            limits.extend(memory.map(|memory| memory + allowed_swap));
            // Version 1 can also limit memory and swap together.
            limits.extend(file("memory.memsw.limit_in_bytes"));
        }
    }
    limits.into_iter().reduce(f64::min)
}

/// The number after `key` on the first line that starts with `key`. The words `unlimited` and `max`
/// give `None`, as a missing line does.
fn number(text: &str, key: &str) -> Option<f64> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The least allowance for two threads on a made-up machine, on which `files` replace or add to
    /// the usual ones.
    fn least_with(files: &[(&str, &str)]) -> Option<(f64, &'static str)> {
        let usual = [
            ("/proc/meminfo", "MemTotal:  1000 kB\nSwapTotal:  24 kB\n"),
            ("/proc/self/status", "VmSize:\t 2 kB\nRssAnon:\t 1 kB\nVmData:\t 1 kB\n"),
            ("/proc/self/limits", "Max address space   unlimited   unlimited   bytes\n"),
        ];
        let read = |path: &Path| {
            files.iter().chain(&usual).find(|it| path == Path::new(it.0)).map(|it| it.1.into())
        };
        least_in(&read, 2).map(|it| (it.bytes, it.set_by))
    }

    #[test]
    fn the_least_limit_is_found_wherever_it_is_set() {
        assert_eq!(least_in(&|_| None, 2), None);
        assert_eq!(least_with(&[]), Some((1023.0 * 1024.0, "this machine")));
        let limits = [("/proc/self/limits", "Max address space   6048   unlimited   bytes\n")];
        assert_eq!(least_with(&limits), Some((3000.0, "`ulimit -v`")));
        let above = [
            ("/proc/self/cgroup", "0::/pod/box\n"),
            ("/sys/fs/cgroup/pod/box/memory.max", "max\n"),
            ("/sys/fs/cgroup/pod/memory.max", "5024\n"),
            ("/sys/fs/cgroup/pod/memory.swap.max", "0\n"),
        ];
        assert_eq!(least_with(&above), Some((4000.0, "its container")));
        // In a container the path is the host's, but the group's files are at the mount's root.
        let first_version = [
            ("/proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/abc\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "3024\n"),
        ];
        assert_eq!(least_with(&first_version), Some((2000.0 + 24.0 * 1024.0, "its container")));
    }
}
