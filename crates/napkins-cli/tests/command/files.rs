//! Whatever goes wrong, an existing file stays as it was and no other is left behind.

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};

use crate::Folder;

/// Says when it is first asked, and then takes hours over a large table.
const SLOW: &str = "fn seat(kind, n) { print(kind); let sum = 0; for i in 0..9999 { sum += i } 1 }";

fn folder() -> Folder {
    let folder = Folder::new();
    fs::write(folder.path("old.json"), "old").unwrap();
    fs::write(folder.path("slow.rhai"), SLOW).unwrap();
    folder
}

fn old(folder: &Folder) -> String {
    fs::read_to_string(folder.path("old.json")).unwrap()
}

#[track_caller]
fn assert_changes_nothing(line: &str, status: i32, cause: &str) {
    let folder = folder();
    folder.assert_fails(&mut folder.shell(line), status, cause);
    assert_eq!(old(&folder), "old");
}

#[test]
fn a_result_replaces_the_file() {
    let folder = folder();
    assert_eq!(folder.text("dist shun 9 -o old.json"), "");
    assert_eq!(old(&folder), folder.text("dist shun 9 --format json"));
}

#[test]
fn a_refused_request_changes_nothing() {
    assert_changes_nothing(r#""$0" dist shun 1e9 -o old.json"#, 2, "limit");
    assert_changes_nothing(r#""$0" solve 1e9 --save old.json"#, 2, "limit");
}

#[test]
fn a_write_that_fails_part_way_changes_nothing() {
    // A limit on the size of files fails a write just as a full disk does.
    for request in ["dist shun 1..60 -o", "solve 400 --save"] {
        let line = format!(r#"trap '' XFSZ; ulimit -f 1; exec "$0" {request} old.json >/dev/null"#);
        assert_changes_nothing(&line, 1, "cannot write old.json");
    }
}

#[test]
fn a_bad_path_is_reported_before_the_work() {
    let output = folder().run("mean slow.rhai 5 -o missing/out.json");
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: cannot write missing/out.json"), "{output:?}");
}

/// Starts `command`, and waits for its first line on standard error. A test that runs as a
/// background job or under `nohup` inherits ignored signals, so those get their defaults back.
#[expect(unsafe_code, reason = "a shell cannot undo an ignored signal")]
fn start(mut command: Command) -> Child {
    let restore_defaults = || {
        for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGTERM] {
            // SAFETY: the default action runs no code in this process.
            unsafe { libc::signal(signal, libc::SIG_DFL) };
        }
        Ok(())
    };
    // SAFETY: `signal` is one of the calls that are allowed between fork and exec.
    unsafe { command.pre_exec(restore_defaults) };
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    assert!(BufReader::new(child.stderr.as_mut().unwrap()).lines().next().is_some());
    child
}

/// Sends the `signals` to slow work, which the shell starts after doing what is `before`.
#[track_caller]
fn assert_dies_tidily(before: &str, signals: &[&str], by: i32) {
    let folder = folder();
    let entries = folder.entries();
    let line = format!(r#"{before} exec "$0" rule slow.rhai 1e5 --no-limit -o old.json"#);
    let mut child = start(folder.shell(&line));
    for signal in signals {
        assert!(
            folder.shell(&format!("kill -{signal} {}", child.id())).status().unwrap().success()
        );
    }
    assert_eq!(child.wait().unwrap().signal(), Some(by));
    assert_eq!((old(&folder).as_str(), folder.entries()), ("old", entries));
}

#[test]
fn a_signal_kills_the_command_and_changes_nothing() {
    for (name, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
        assert_dies_tidily("", &[name], number);
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs permission to make namespaces; scripts/test runs it where there is that"]
fn as_process_1_a_signal_ends_the_command_with_the_usual_status() {
    let folder = folder();
    let entries = folder.entries();
    for request in ["rule slow.rhai 1e5 --no-limit -o old.json", "serve --port 0"] {
        for (name, status) in [("HUP", 129), ("INT", 130), ("TERM", 143)] {
            let line = format!(r#"exec unshare --map-root-user --pid --fork "$0" {request}"#);
            let mut unshare = start(folder.shell(&line));
            let kill = format!("kill -{name} $(cat /proc/{0}/task/{0}/children)", unshare.id());
            assert!(folder.shell(&kill).status().unwrap().success());
            assert_eq!(unshare.wait().unwrap().code(), Some(status), "{request}: {name}");
            assert_eq!((old(&folder).as_str(), folder.entries()), ("old", entries));
        }
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    assert_dies_tidily("trap '' HUP INT;", &["HUP", "INT", "TERM"], 15);
}

#[test]
fn an_answer_that_nobody_can_get_is_a_failure() {
    assert_changes_nothing(r#""$0" mean shun 5 >&-"#, 1, "standard output is closed");
    assert!(folder().shell(r#""$0" mean shun 5 -o new.json >&-"#).status().unwrap().success());
}

#[test]
fn a_slow_script_is_refused_at_once() {
    assert_changes_nothing(r#""$0" mean slow.rhai 1..2e6"#, 2, "--no-limit");
}

#[cfg(target_os = "linux")]
#[test]
fn work_past_the_process_allowance_is_refused() {
    assert_changes_nothing(r#"ulimit -v 500000; "$0" dist trap 1..3000 -o old.json"#, 2, "memory");
}

#[test]
fn deep_scripts_get_a_message_on_a_small_stack() {
    let folder = folder();
    let nested = format!("fn seat(kind, n) {{ {}1{} }}", "(".repeat(5000), ")".repeat(5000));
    let recursive = "fn seat(kind, n) { if true { if true { [[1 + seat(kind, n)]][0][0] } } }";
    for source in [&nested, recursive] {
        fs::write(folder.path("deep.rhai"), source).unwrap();
        folder.assert_fails(
            &mut folder.shell(r#"ulimit -s 1024; "$0" mean deep.rhai 9"#),
            2,
            "deep.rhai",
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_need_not_be_text() {
    let line = r#"x=$(printf 'r\350gle'); cp examples/shun.rhai "$x.rhai"; echo RRL > "$x.txt"
        "$0" compare 6 --strategies "trap,$x.rhai" -o "$x.csv" && cat "$x.csv" &&
        "$0" play "$x.rhai" --from "$x.txt""#;
    let output = folder().shell(line).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stdout).contains(",17,16,"));
}

#[test]
fn dev_stdout_writes_where_the_shell_is_writing() {
    let folder = folder();
    let line =
        r#"(echo first; "$0" mean shun 3 --format json -o /dev/stdout; echo last) > old.json"#;
    assert!(folder.shell(line).status().unwrap().success());
    let text = old(&folder);
    assert!(text.starts_with("first\n{") && text.ends_with("}\nlast\n"), "{text}");
}

#[test]
fn a_second_file_is_not_written_over_by_the_first_nor_before_a_refusal() {
    for flag in ["solve 5 --save", "limit optimal --certificate"] {
        for other in ["old.json", "./../\"${PWD##*/}\"/old.json"] {
            assert_changes_nothing(
                &format!("\"$0\" {flag} old.json -o {other}"),
                2,
                "the same file",
            );
        }
        assert_changes_nothing(
            &format!("\"$0\" {flag} old.json -o a.tex --labels A,B"),
            2,
            "label",
        );
    }
    let folder = folder();
    std::os::unix::fs::symlink("old.json", folder.path("link.json")).unwrap();
    folder.assert_refused("solve 5 --save link.json -o old.json", "the same file");
}

#[test]
fn an_output_that_is_an_input_is_refused_under_any_name() {
    let folder = folder();
    folder.text("solve 12 --save best.json");
    fs::write(folder.path("party.txt"), "RRLR").unwrap();
    let requests = [
        ("best.json", "mean best.json 12 --format json -o OUT"),
        ("best.json", "compare 5 --strategies 'trap, best.json' --format csv -o OUT"),
        ("best.json", "dist trap,best.json 5 --format json -o OUT"),
        ("best.json", "sweep 5 -p 0..1 --strategies best.json --format json -o OUT"),
        ("best.json", "rule best.json >> OUT"),
        ("best.json", "rule best.json -o /dev/stdout >> OUT"),
        ("slow.rhai", "rule slow.rhai 1e5 --no-limit --format text -o OUT"),
        ("slow.rhai", "limit slow.rhai --certificate OUT"),
        ("party.txt", "play shun --from party.txt -o OUT"),
        ("party.txt", "play shun --from - -o OUT < party.txt"),
        ("party.txt", "play shun --from /dev/stdin -o OUT < party.txt"),
    ];
    for (input, request) in requests {
        let before = fs::read(folder.path(input)).unwrap();
        let link = format!("ln -sf {input} soft && ln -f {input} hard");
        assert!(folder.shell(&link).status().unwrap().success());
        let absolute = folder.path(input).display().to_string();
        for name in [input, &format!("examples/../{input}"), &absolute, "soft", "hard"] {
            let line = format!(r#""$0" {}"#, request.replace("OUT", &format!("'{name}'")));
            folder.assert_fails(&mut folder.shell(&line), 2, "the same file as");
            assert_eq!(fs::read(folder.path(input)).unwrap(), before, "{line}");
        }
    }
}

#[test]
fn a_copy_of_an_input_or_a_file_named_like_a_strategy_may_be_replaced() {
    let folder = folder();
    fs::copy(folder.path("policy-v1.json"), folder.path("old.json")).unwrap();
    folder.text("mean policy-v1.json 5 -o old.json");
    assert!(old(&folder).contains("rows"));
    fs::write(folder.path("shun"), "old").unwrap();
    folder.text("mean shun 5 -o shun");
}
