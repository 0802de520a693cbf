//! Keeps other web sites from using the server.
//!
//! Listening on the loopback address keeps out other computers, but not a site that is open in this
//! computer's browser. Such a site has two ways in. It can post to the server directly, and then
//! the `Origin` header names that site. Or it can make its own domain name resolve to 127.0.0.1
//! (DNS rebinding), and then the `Host` header names that domain. Both headers are checked here.

use axum::extract::Request;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderMap, HeaderValue};
use axum::middleware::Next;
use axum::response::Response;
use napkins_page::Refusal;

use super::routes::refused;

/// The content security policy. Only the page's own files may load or run, so markup in typed text
/// could do nothing even if it reached the page as markup.
const POLICY: &str = "default-src 'self'; img-src 'self' data:; base-uri 'none'; \
                      form-action 'none'; frame-ancestors 'none'";

/// Middleware that refuses a request from another site, and adds security headers to every
/// response.
pub(super) async fn guard(request: Request, next: Next) -> Response {
    let mut response = if is_own(request.headers()) {
        next.run(request).await
    } else {
        let why = "this server answers only its own page, at 127.0.0.1 or localhost";
        refused(Refusal::new(403, why))
    };
    let headers = response.headers_mut();
    headers.insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    headers.insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    // Nothing may be cached, since another version of the program may use this port later.
    headers.insert(CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response
}

/// Whether a request is addressed to this computer, and does not come from another site's page.
///
/// There must be exactly one `Host`. Its port may be any, since a tunnel can change the port. An
/// `Origin`, if there is one, must name that same host and port.
fn is_own(headers: &HeaderMap) -> bool {
    let mut hosts = headers.get_all(HOST).iter().map(HeaderValue::to_str);
    let (Some(Ok(host)), None) = (hosts.next(), hosts.next()) else { return false };
    let (name, port) = host.split_once(':').unwrap_or((host, "80"));
    let is_local = name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost");
    let own = format!("http://{host}");
    is_local
        && port.parse::<u16>().is_ok()
        && headers.get_all(ORIGIN).iter().all(|origin| *origin == own)
}
