//! The addresses that the server answers: the page at `/`, its other files under `/page/`, and its
//! questions, which are posted as JSON to `/page/ask`.

use axum::extract::rejection::JsonRejection;
use axum::extract::{DefaultBodyLimit, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{Html, IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use napkins_page::{Answer, Asked, FILES, MOST_BYTES_ASKED, Refusal, Transport};

use super::jobs::Jobs;

pub(super) fn all() -> Router {
    let routes = Router::new()
        .route("/", get(Html(napkins_page::index(Transport::Server))))
        .route("/page/ask", post(ask))
        .layer(DefaultBodyLimit::max(MOST_BYTES_ASKED))
        .with_state(Jobs::default());
    FILES.iter().fold(routes, |routes, &(path, kind, text)| {
        routes.route(&format!("/{path}"), get(([(CONTENT_TYPE, kind)], text)))
    })
}

/// Answers one question. Even a body that cannot be read gets a [`Refusal`] as JSON, since that is
/// the only kind of error that the page can show.
async fn ask(State(jobs): State<Jobs>, body: Result<Json<Asked>, JsonRejection>) -> Response {
    let outcome = match body {
        Ok(Json(asked)) => jobs.run(move |job| napkins_page::answer(asked, job)).await,
        Err(fault) if fault.status() == StatusCode::PAYLOAD_TOO_LARGE => Err(Refusal::too_long()),
        Err(fault) => Err(Refusal::new(fault.status().as_u16(), fault.body_text())),
    };
    match outcome {
        Ok(Answer::Json(value)) => Json(value).into_response(),
        Ok(Answer::File(bytes)) => bytes.into_response(),
        Err(refusal) => refused(refusal),
    }
}

/// The HTTP response for a refusal: its status, and the rest of it as JSON.
pub(super) fn refused(refusal: Refusal) -> Response {
    let status = StatusCode::from_u16(refusal.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
    (status, Json(refusal)).into_response()
}
