//! A server on the loopback address. It takes connections, and ends those whose clients keep it waiting.

use std::convert::Infallible;
use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::TokioIo;
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::{self, Runtime};
use tokio::task::JoinHandle;
use tokio::time::{sleep, timeout};

use crate::engine::{self, Engine};
use crate::site::Site;
use crate::wait::Wait;

/// Saved work belongs to an address, so the port stays the same from one day to the next.
const USUAL_PORT: u16 = 1956;

/// How long a client may take to send a request's head, to send its body, or to read an answer and ask again.
const PATIENCE: Duration = Duration::from_secs(10);

/// Far more than browsers open, and fewer than the 256 files that macOS allows a process.
const MOST_CONNECTIONS: usize = 128;

pub struct Server {
    runtime: Runtime,
    listener: TcpListener,
    site: Arc<Site>,
}

struct Connection {
    task: JoinHandle<()>,
    wait: Arc<Wait>,
}

impl Server {
    pub fn listen(port: Option<u16>, page: String, engine: Engine) -> Result<Server, String> {
        let runtime = runtime::Builder::new_current_thread()
            .enable_all()
            .thread_stack_size(engine::STACK)
            .build()
            .map_err(|error| format!("the server cannot start: {error}"))?;
        let bind = |port: u16| {
            let bound = runtime.block_on(TcpListener::bind((Ipv4Addr::LOCALHOST, port)));
            bound.map_err(|error| format!("port {port}: {error}"))
        };
        let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind)?;
        let port = listener.local_addr().expect("it listens on an address").port();
        Ok(Server { runtime, listener, site: Arc::new(Site { port, page: page.into(), engine }) })
    }

    pub fn origin(&self) -> String {
        format!("http://127.0.0.1:{}", self.site.port)
    }

    pub fn serve(&self) -> ! {
        self.runtime.block_on(async {
            let mut connections: Vec<Connection> = Vec::new();
            loop {
                // Waking each second ends stalled connections even when no new one comes.
                let arrival = timeout(Duration::from_secs(1), self.listener.accept()).await;
                connections.retain(|connection| !connection.task.is_finished());
                for stalled in
                    connections.extract_if(.., |connection| connection.wait.length() > Some(PATIENCE))
                {
                    stalled.task.abort();
                }
                match arrival {
                    Ok(Ok((stream, _))) => {
                        if connections.len() >= MOST_CONNECTIONS {
                            end_the_slowest(&mut connections).await;
                        }
                        let wait = Arc::new(Wait::new());
                        let task = tokio::spawn(converse(stream, self.site.clone(), wait.clone()));
                        connections.push(Connection { task, wait });
                    }
                    // The usual cause is that the process may open no more files.
                    Ok(Err(_)) => {
                        end_the_slowest(&mut connections).await;
                        sleep(Duration::from_millis(1)).await;
                    }
                    Err(_nobody_came) => {}
                }
            }
        })
    }
}

/// Makes room for a newcomer. A client that is waiting for the engine is not slow, and stays.
async fn end_the_slowest(connections: &mut Vec<Connection>) {
    let waits = connections.iter().enumerate();
    let slowest = waits.filter_map(|(index, connection)| Some((connection.wait.since()?, index))).min();
    if let Some((_, index)) = slowest {
        let task = connections.swap_remove(index).task;
        task.abort();
        // Its socket is closed only once the task has ended.
        let _ = task.await;
    }
}

async fn converse(mut stream: TcpStream, site: Arc<Site>, wait: Arc<Wait>) {
    // A failure here means that the client has gone, as the page does when it no longer wants an answer.
    let _ = stream.set_nodelay(true);
    let service = service_fn(|request| async { Ok::<_, Infallible>(site.respond(request, &wait).await) });
    let _ = http1::Builder::new().serve_connection(TokioIo::new(&mut stream), service).await;
    let _ = close_gently(stream).await;
}

/// Closing with bytes unread resets the connection, and a client that is still sending would miss its refusal.
async fn close_gently(mut stream: TcpStream) -> io::Result<u64> {
    stream.shutdown().await?;
    tokio::io::copy(&mut stream, &mut tokio::io::sink()).await
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Write};
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::sync::{RwLock, mpsc};

    use super::*;

    /// Serves a stand-in for the engine until the tests end.
    fn start(answer: fn(&[u8]) -> String) -> u16 {
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || {
            let server = Server::listen(Some(0), String::new(), Engine::new(answer)).unwrap();
            sender.send(server.site.port).unwrap();
            server.serve()
        });
        receiver.recv().unwrap()
    }

    fn post(port: u16, body: &str) -> std::net::TcpStream {
        let mut stream = std::net::TcpStream::connect((Ipv4Addr::LOCALHOST, port)).unwrap();
        let head = format!("POST /engine HTTP/1.1\r\nHost: localhost:{port}\r\nConnection: close");
        stream
            .write_all(format!("{head}\r\nContent-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
            .unwrap();
        stream
    }

    fn reply(mut stream: std::net::TcpStream) -> String {
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply
    }

    #[test]
    fn a_panic_in_the_engine_gives_500_and_the_server_goes_on() {
        let port = start(|request| if request == b"panic" { panic!("as asked") } else { "fine".to_owned() });
        for _ in 0..=engine::THREADS {
            assert!(reply(post(port, "panic")).starts_with("HTTP/1.1 500 "));
        }
        assert!(reply(post(port, "work")).ends_with("fine"));
    }

    #[test]
    fn the_engine_has_more_stack_than_a_usual_thread() {
        let port = start(|_| std::hint::black_box(&[std::hint::black_box(1u8); 8 << 20]).len().to_string());
        assert!(reply(post(port, "")).ends_with("8388608"));
    }

    #[test]
    fn work_is_bounded_and_a_request_abandoned_in_the_queue_never_runs() {
        static GATE: RwLock<()> = RwLock::new(());
        static STARTED: AtomicUsize = AtomicUsize::new(0);
        let port = start(|_| {
            STARTED.fetch_add(1, Ordering::SeqCst);
            drop(GATE.read());
            "done".to_owned()
        });
        let abandon = |stream: std::net::TcpStream| {
            stream.shutdown(std::net::Shutdown::Write).unwrap();
            assert_eq!(reply(stream), "");
        };

        let gate = GATE.write().unwrap();
        let running: Vec<_> = (0..engine::THREADS).map(|_| post(port, "running")).collect();
        while STARTED.load(Ordering::SeqCst) < engine::THREADS {
            std::thread::yield_now();
        }
        // Work that has started keeps its thread, wanted or not.
        running.into_iter().for_each(abandon);
        (0..20).for_each(|_| abandon(post(port, "queued")));
        let wanted = post(port, "wanted");
        drop(gate);
        assert!(reply(wanted).ends_with("done"));
        assert_eq!(STARTED.load(Ordering::SeqCst), engine::THREADS + 1);
    }
}
