//! The real program, on a port of its own, with clients that behave well and badly.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const PROGRAM: &str = env!("CARGO_BIN_EXE_kleene-playground");
const LARGEST_REQUEST: usize = 64 << 20;
const FORMATS: &str = r#"{"op":"formats"}"#;

/// Turns a hang into a failure.
const FOREVER: Option<Duration> = Some(Duration::from_secs(300));

struct Server {
    process: Child,
    port: u16,
}

impl Server {
    fn start() -> Server {
        Server::start_with(Command::new(PROGRAM))
    }

    fn start_with(mut command: Command) -> Server {
        let process = command.args(["--port", "0", "--no-open"]).stdout(Stdio::piped()).spawn().unwrap();
        let mut server = Server { process, port: 0 };
        let mut greeting = String::new();
        BufReader::new(server.process.stdout.as_mut().unwrap()).read_line(&mut greeting).unwrap();
        let rest = greeting.strip_prefix("The playground is at http://127.0.0.1:").expect(&greeting);
        server.port = rest.strip_suffix("/ (Ctrl-C stops it)\n").expect(&greeting).parse().unwrap();
        server
    }

    /// Opens a connection and sends the text, in which `PORT` stands for the port.
    fn send(&self, text: &str) -> TcpStream {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        stream.set_read_timeout(FOREVER).unwrap();
        stream.set_write_timeout(FOREVER).unwrap();
        stream.write_all(text.replace("PORT", &self.port.to_string()).as_bytes()).unwrap();
        stream
    }

    fn post(&self, header: &str, body: &str) -> TcpStream {
        self.send(&format!(
            "POST /engine HTTP/1.1\r\nHost: localhost:PORT\r\nConnection: close\r\n{header}\r\n\r\n{body}"
        ))
    }

    fn assert_answers(&self) {
        let reply = reply(self.post(&format!("Content-Length: {}", FORMATS.len()), FORMATS));
        assert_eq!(status(&reply), 200);
        assert!(reply.ends_with(&kleene_playground::answer(FORMATS.as_bytes())), "{reply}");
    }

    /// Clients that send nothing, half a head, half a body and half a chunk, and one that reads no answer.
    fn stalled_clients(&self) -> [TcpStream; 5] {
        [
            self.send(""),
            self.send("GET / HTTP/1.1\r\nHo"),
            self.post("Content-Length: 5000", "{"),
            self.post("Transfer-Encoding: chunked", "ff\r\n{"),
            self.send(&"GET / HTTP/1.1\r\nHost: localhost:PORT\r\n\r\n".repeat(200)),
        ]
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn reply(mut stream: TcpStream) -> String {
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    reply
}

fn status(reply: &str) -> u16 {
    reply.split(' ').nth(1).expect("there is a reply").parse().unwrap()
}

#[test]
fn only_its_own_page_is_answered_and_only_on_two_paths() {
    let server = Server::start();
    for (request, headers, expected, kind) in [
        ("GET /", "Host: 127.0.0.1:PORT", 200, "text/html"),
        ("GET /", "Host: localhost:PORT", 200, "text/html"),
        ("POST /engine", "Host: localhost:PORT\r\nOrigin: http://localhost:PORT", 200, "application/json"),
        ("POST /engine", "Host: localhost:PORT\r\nOrigin: http://127.0.0.1:PORT", 403, "text/plain"),
        ("POST /engine", "Host: localhost:PORT\r\nOrigin: http://other.example", 403, "text/plain"),
        ("POST /engine", "Host: localhost:PORT\r\nOrigin: null", 403, "text/plain"),
        ("GET /", "Host: other.example:PORT", 403, "text/plain"),
        ("GET /", "Host: localhost", 403, "text/plain"),
        ("GET /", "Accept: */*", 403, "text/plain"),
        ("GET /engine", "Host: localhost:PORT", 404, "text/plain"),
        ("POST /", "Host: localhost:PORT", 404, "text/plain"),
        ("GET /../Cargo.toml", "Host: localhost:PORT", 404, "text/plain"),
    ] {
        let reply =
            reply(server.send(&format!("{request} HTTP/1.1\r\n{headers}\r\nConnection: close\r\n\r\n")));
        assert_eq!(status(&reply), expected, "{request}, {headers}");
        let head = reply.split_once("\r\n\r\n").unwrap().0.to_lowercase();
        let kind = format!("content-type: {kind}; charset=utf-8");
        for header in
            [&kind, "x-content-type-options: nosniff", "x-frame-options: deny", "cache-control: no-store"]
        {
            assert!(head.lines().any(|line| line == header), "{header} is not in {head}");
        }
    }
}

#[test]
fn a_port_that_is_taken_is_an_error() {
    let server = Server::start();
    let second =
        Command::new(PROGRAM).args(["--no-open", "--port", &server.port.to_string()]).output().unwrap();
    assert_eq!(second.status.code(), Some(2));
    assert!(second.stderr.starts_with(format!("error: port {}: ", server.port).as_bytes()));
}

#[test]
fn a_stated_length_over_the_limit_is_refused_unread() {
    let server = Server::start();
    for length in [LARGEST_REQUEST as u64 + 1, 100_000_000_000, 1 << 62] {
        assert_eq!(status(&reply(server.post(&format!("Content-Length: {length}"), "{"))), 413);
        server.assert_answers();
    }
}

#[test]
fn a_client_that_sends_too_much_before_it_reads_still_gets_the_refusal() {
    let server = Server::start();
    let body = vec![b'x'; LARGEST_REQUEST + 1];
    let mut stream = server.post(&format!("Content-Length: {}", body.len()), "");
    stream.write_all(&body).unwrap();
    assert_eq!(status(&reply(stream)), 413);
}

#[test]
fn a_chunked_body_may_reach_the_limit_but_not_pass_it() {
    let server = Server::start();
    for (length, expected) in [(LARGEST_REQUEST, 200), (LARGEST_REQUEST + 1, 413)] {
        let mut stream = server.post("Transfer-Encoding: chunked", "");
        for chunk in vec![b'x'; length].chunks(1 << 20) {
            stream
                .write_all(&[format!("{:x}\r\n", chunk.len()).as_bytes(), chunk, b"\r\n"].concat())
                .unwrap();
        }
        stream.write_all(b"0\r\n\r\n").unwrap();
        assert_eq!(status(&reply(stream)), expected);
    }
    server.assert_answers();
}

#[test]
fn a_malformed_request_gets_400() {
    let server = Server::start();
    for stream in [
        server.send("hello\r\n\r\n"),
        server.post("Content-Length: -1", ""),
        server.post("Transfer-Encoding: chunked", "zz\r\n"),
    ] {
        assert_eq!(status(&reply(stream)), 400);
    }
    server.assert_answers();
}

#[test]
fn stalled_clients_block_nobody() {
    let server = Server::start();
    // More than the server keeps, and fewer than a test may open.
    let _stalled: Vec<_> = (0..30).map(|_| server.stalled_clients()).collect();
    server.assert_answers();
}

#[cfg(unix)]
#[test]
fn stalled_clients_that_use_up_the_open_files_block_nobody() {
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -n 24 && exec "$0" "$@""#, PROGRAM]);
    let server = Server::start_with(shell);
    let _stalled: Vec<_> = (0..40).map(|_| server.send("")).collect();
    server.assert_answers();
}

#[test]
fn stalled_clients_are_cut_off() {
    let server = Server::start();
    let [silent @ .., mut deaf] = server.stalled_clients();
    for stream in silent {
        assert_eq!(reply(stream), "");
    }
    // Reading would end the stall, so this one learns of its end by writing.
    let error = loop {
        if let Err(error) = deaf.write_all(b"GET / HTTP/1.1\r\n\r\n".repeat(1000).as_slice()) {
            break error;
        }
    };
    assert!(!matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut), "{error}");
    server.assert_answers();
}
