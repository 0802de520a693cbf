//! The page's server, over a real socket. `tests/web` tests the page itself, in a browser.

mod answers;
mod guards;

use std::io::{BufRead, BufReader, Lines, Read, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStderr, Command, Output, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::NAPKINS;

/// `napkins serve`, in an empty folder of its own.
struct Server {
    child: Child,
    address: String,
    host: String,
    folder: TempDir,
    said: Lines<BufReader<ChildStderr>>,
}

struct Reply {
    status: u16,
    head: String,
    body: Vec<u8>,
}

impl Server {
    fn start(flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(NAPKINS);
        command.args(["serve", "--port", "0"]).args(flags).current_dir(&folder);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let address = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let host = address.split('/').nth(2).unwrap().to_owned();
        let said = BufReader::new(child.stderr.take().unwrap()).lines();
        Self { child, address, host, folder, said }
    }

    /// Sends a request whose first lines are `head`, and leaves the line open.
    fn send(&self, head: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let length = body.len();
        let request = format!("{head}\nConnection: close\nContent-Length: {length}\n\n");
        stream.write_all((request.replace('\n', "\r\n") + body).as_bytes()).unwrap();
        stream
    }

    fn get(&self, path: &str) -> Reply {
        Reply::read(self.send(&format!("GET {path} HTTP/1.1\nHost: {}", self.host), ""))
    }

    fn post(&self, body: &str) -> TcpStream {
        let start = format!("POST /page/ask HTTP/1.1\nHost: {}", self.host);
        self.send(&format!("{start}\nContent-Type: application/json"), body)
    }

    fn ask(&self, question: &str, fields: &Value) -> Reply {
        let mut body = fields.clone();
        body["question"] = question.into();
        Reply::read(self.post(&body.to_string()))
    }

    /// Asks for minutes of work, and returns once the work has begun.
    fn occupy(&mut self) -> TcpStream {
        // Few steps, each slow, so that not even a busy machine brings a call to the script's limits.
        let script = "print(`begun`);
            fn seat(kind, n) { let a = []; a.pad(999, 1); for i in 0..20 { a.sort() } 1 }";
        let body = json!({ "question": "rule", "script": script, "sizes": "3000" });
        let line = self.post(&body.to_string());
        self.said.find(|words| words.as_ref().unwrap() == "begun").unwrap().unwrap();
        line
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Reply {
    fn read(mut stream: TcpStream) -> Self {
        let mut bytes = Vec::new();
        // A server that refuses a body unread may reset the line after its reply.
        let _ = stream.read_to_end(&mut bytes);
        let end = bytes.windows(4).position(|four| four == b"\r\n\r\n").expect("a reply");
        let head = String::from_utf8(bytes[..end].to_vec()).unwrap();
        Self { status: head[9..12].parse().unwrap(), head, body: bytes.split_off(end + 4) }
    }

    #[track_caller]
    fn json(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", String::from_utf8_lossy(&self.body));
        serde_json::from_slice(&self.body).unwrap()
    }

    /// The refusal, which must say `words`.
    #[track_caller]
    fn refusal(&self, status: u16, words: &str) -> Value {
        let refusal = self.json(status);
        assert!(refusal["error"].as_str().unwrap().contains(words), "{refusal}");
        refusal
    }
}

fn run(words: &str) -> Output {
    Command::new(NAPKINS).args(words.split(' ')).output().unwrap()
}
