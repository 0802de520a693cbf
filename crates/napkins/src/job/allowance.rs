//! The memory that this process may really have, as Linux tells it. Elsewhere nothing is known.

use std::path::Path;

/// The address space that a thread takes: its stack, and the allocator's arena for it.
const THREAD_BYTES: f64 = 66.0 * 1024.0 * 1024.0;
/// The part of a limited address space that threads may take.
const THREADS_PART: f64 = 0.25;

/// Bytes that are not in use yet, and who sets that limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Allowance {
    pub bytes: f64,
    pub giver: &'static str,
}

type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

fn read(path: &Path) -> Option<String> {
    std::fs::read_to_string(path).ok()
}

/// The least allowance, after starting up to so many `threads`.
pub(crate) fn least(threads: usize) -> Option<Allowance> {
    least_in(&read, threads)
}

/// How many threads leave most of the address space to the work.
pub(crate) fn most_threads() -> usize {
    let space = left_of(&read, "Max address space", "VmSize:");
    space.map_or(usize::MAX, |bytes| (bytes * THREADS_PART / THREAD_BYTES) as usize)
}

fn least_in(read: Read, threads: usize) -> Option<Allowance> {
    let kibibytes = |file: &str, key| Some(number(&read(file.as_ref())?, key)? * 1024.0);
    let swap = kibibytes("/proc/meminfo", "SwapTotal:").unwrap_or(0.0);
    let unused = |bytes| bytes - kibibytes("/proc/self/status", "RssAnon:").unwrap_or(0.0);
    let beside_threads =
        |bytes: f64| bytes - (threads as f64 * THREAD_BYTES).min(bytes * THREADS_PART);
    [
        (left_of(read, "Max address space", "VmSize:").map(beside_threads), "`ulimit -v`"),
        (left_of(read, "Max data size", "VmData:"), "`ulimit -d`"),
        (container(read, swap).map(unused), "its container"),
        (kibibytes("/proc/meminfo", "MemTotal:").map(|bytes| unused(bytes + swap)), "this machine"),
    ]
    .into_iter()
    .filter_map(|(bytes, giver)| Some(Allowance { bytes: bytes?.max(0.0), giver }))
    .min_by(|a, b| a.bytes.total_cmp(&b.bytes))
}

fn left_of(read: Read, limit: &str, used: &str) -> Option<f64> {
    let limit = number(&read("/proc/self/limits".as_ref())?, limit)?;
    Some(limit - 1024.0 * number(&read("/proc/self/status".as_ref())?, used)?)
}

/// The least limit of this process's control group and those above it, in either version.
fn container(read: Read, swap: f64) -> Option<f64> {
    let (groups, mut limits) = (read("/proc/self/cgroup".as_ref())?, Vec::new());
    for (controllers, group) in
        groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(":/"))
    {
        let is_first_version = controllers.split(',').any(|it| it == "memory");
        for group in
            Path::new(group).ancestors().filter(|_| is_first_version || controllers.is_empty())
        {
            let folder = Path::new("/sys/fs/cgroup").join(controllers).join(group);
            let file = |name| number(&read(&folder.join(name))?, "");
            let with_swap = swap.min(file("memory.swap.max").unwrap_or(swap));
            limits.extend(
                file("memory.max").or(file("memory.limit_in_bytes")).map(|it| it + with_swap),
            );
            limits.extend(file("memory.memsw.limit_in_bytes"));
        }
    }
    limits.into_iter().reduce(f64::min)
}

/// The number after `key` at the start of a line. `unlimited` and `max` are none.
fn number(text: &str, key: &str) -> Option<f64> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn least_with(files: &[(&str, &str)]) -> Option<(f64, &'static str)> {
        let usual = [
            ("/proc/meminfo", "MemTotal:  1000 kB\nSwapTotal:  24 kB\n"),
            ("/proc/self/status", "VmSize:\t 2 kB\nRssAnon:\t 1 kB\nVmData:\t 1 kB\n"),
            ("/proc/self/limits", "Max address space   unlimited   unlimited   bytes\n"),
        ];
        let read = |path: &Path| {
            files.iter().chain(&usual).find(|it| path == Path::new(it.0)).map(|it| it.1.into())
        };
        least_in(&read, 2).map(|it| (it.bytes, it.giver))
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
        // A container sees its own group at the root, under the host's name for it.
        let first_version = [
            ("/proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/abc\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "3024\n"),
        ];
        assert_eq!(least_with(&first_version), Some((2000.0 + 24.0 * 1024.0, "its container")));
    }
}
