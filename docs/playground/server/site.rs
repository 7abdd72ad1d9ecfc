//! What the server answers. It knows two paths, and reads nothing from the disk.

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{HOST, HeaderMap, ORIGIN};
use hyper::{Method, Request, Response, StatusCode};

use crate::engine::Engine;
use crate::wait::Wait;

/// Room for the zip file of a class, in base64.
const LARGEST_REQUEST: usize = 64 << 20;

type Reply = Response<Full<Bytes>>;
type Refusal = (StatusCode, &'static str);

pub struct Site {
    pub port: u16,
    pub page: Bytes,
    pub engine: Engine,
}

impl Site {
    pub async fn respond(&self, request: Request<Incoming>, wait: &Wait) -> Reply {
        wait.restart();
        self.route(request, wait).await.unwrap_or_else(|(status, why)| reply(status, "text/plain", why))
    }

    async fn route(&self, request: Request<Incoming>, wait: &Wait) -> Result<Reply, Refusal> {
        if !self.is_from_our_page(request.headers()) {
            return Err((StatusCode::FORBIDDEN, "this server answers only its own page"));
        }
        match (request.method(), request.uri().to_string().as_str()) {
            (&Method::GET, "/") => Ok(reply(StatusCode::OK, "text/html", self.page.clone())),
            (&Method::POST, "/engine") => {
                let body = read(request.into_body()).await?;
                match wait.excuse(self.engine.ask(body)).await {
                    Ok(answer) => Ok(reply(StatusCode::OK, "application/json", answer)),
                    Err(_) => Err((StatusCode::INTERNAL_SERVER_ERROR, "it failed, which is a bug in Kleene")),
                }
            }
            _ => Err((StatusCode::NOT_FOUND, "there is no such page")),
        }
    }

    /// Another site could reach this port by a name of its own, or send to it from its own page.
    fn is_from_our_page(&self, headers: &HeaderMap) -> bool {
        ["127.0.0.1", "localhost"].iter().any(|name| {
            let ours = format!("{name}:{}", self.port);
            headers.get(HOST).is_some_and(|host| *host == ours)
                && headers.get(ORIGIN).is_none_or(|origin| *origin == format!("http://{ours}"))
        })
    }
}

async fn read(body: Incoming) -> Result<Bytes, Refusal> {
    const TOO_LARGE: Refusal = (StatusCode::PAYLOAD_TOO_LARGE, "the request is too large");
    if body.size_hint().lower() > LARGEST_REQUEST as u64 {
        return Err(TOO_LARGE);
    }
    match Limited::new(body, LARGEST_REQUEST).collect().await {
        Ok(whole) => Ok(whole.to_bytes()),
        Err(error) if error.is::<LengthLimitError>() => Err(TOO_LARGE),
        Err(_) => Err((StatusCode::BAD_REQUEST, "the request's body is malformed or cut short")),
    }
}

fn reply(status: StatusCode, kind: &str, body: impl Into<Bytes>) -> Reply {
    Response::builder()
        .status(status)
        .header("Content-Type", format!("{kind}; charset=utf-8"))
        .header("X-Content-Type-Options", "nosniff")
        .header("X-Frame-Options", "DENY")
        .header("Cache-Control", "no-store")
        .body(Full::new(body.into()))
        .expect("the headers are ASCII")
}
