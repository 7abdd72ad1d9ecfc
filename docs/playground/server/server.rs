//! A server on the loopback address. It knows two paths, and reads nothing from the disk.

use std::io::Read;
use std::net::Ipv4Addr;

use tiny_http::{Header, Method, Request, Response};

/// Saved work belongs to an address, so the port stays the same from one day to the next.
const USUAL_PORT: u16 = 1956;

/// Room for the zip file of a class, in base64.
const LARGEST_REQUEST: u64 = 64 << 20;

/// The page may have given up on some requests that are still running. The engine's limits end each of them.
const THREADS: usize = 8;

pub struct Server {
    listener: tiny_http::Server,
    port: u16,
    page: String,
}

impl Server {
    pub fn listen(port: Option<u16>, page: String) -> Result<Server, String> {
        let bind = |port: u16| {
            tiny_http::Server::http((Ipv4Addr::LOCALHOST, port))
                .map_err(|error| format!("port {port}: {error}"))
        };
        let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind)?;
        let port = listener.server_addr().to_ip().expect("it listens on an address").port();
        Ok(Server { listener, port, page })
    }

    pub fn origin(&self) -> String {
        format!("http://127.0.0.1:{}", self.port)
    }

    pub fn serve(&self) {
        std::thread::scope(|scope| {
            for _ in 0..THREADS {
                scope.spawn(|| self.listener.incoming_requests().for_each(|request| self.respond(request)));
            }
        });
    }

    fn respond(&self, mut request: Request) {
        let (status, kind, body) = match (request.method().clone(), request.url()) {
            _ if !self.is_from_our_page(&request) => {
                (403, "text/plain", "this server answers only its own page".to_owned())
            }
            (Method::Get, "/") => (200, "text/html", self.page.clone()),
            (Method::Post, "/engine") => match body_of(&mut request) {
                Some(body) => (200, "application/json", kleene_playground::answer(&body)),
                None => (413, "text/plain", "the request is too large".to_owned()),
            },
            _ => (404, "text/plain", "there is no such page".to_owned()),
        };
        let kind = format!("{kind}; charset=utf-8");
        let headers = [
            ("Content-Type", &*kind),
            ("X-Content-Type-Options", "nosniff"),
            ("X-Frame-Options", "DENY"),
            ("Cache-Control", "no-store"),
        ];
        let headers = headers.map(|(name, value)| Header::from_bytes(name, value).expect("it is ASCII"));
        // The page drops a request whose answer it no longer wants.
        let _ = request.respond(
            headers
                .into_iter()
                .fold(Response::from_string(body).with_status_code(status), Response::with_header),
        );
    }

    /// Another site could reach this port by a name of its own, or send to it from its own page.
    fn is_from_our_page(&self, request: &Request) -> bool {
        let header = |name: &'static str| {
            request
                .headers()
                .iter()
                .find(|header| header.field.equiv(name))
                .map(|header| header.value.as_str())
        };
        let is_ours = |host: &&str| {
            ["127.0.0.1", "localhost"].iter().any(|name| *host == format!("{name}:{}", self.port))
        };
        header("Host")
            .filter(is_ours)
            .is_some_and(|host| header("Origin").is_none_or(|origin| origin == format!("http://{host}")))
    }
}

fn body_of(request: &mut Request) -> Option<Vec<u8>> {
    if request.body_length().is_some_and(|length| length as u64 > LARGEST_REQUEST) {
        return None;
    }
    let mut body = Vec::new();
    request.as_reader().take(LARGEST_REQUEST + 1).read_to_end(&mut body).ok()?;
    (body.len() as u64 <= LARGEST_REQUEST).then_some(body)
}
