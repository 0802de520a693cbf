//! Answers the web page's questions inside the browser, as WebAssembly. `worker.js` is the caller.
//!
//! Only numbers can pass between JavaScript and WebAssembly, so the text goes through one buffer,
//! and no bindings have to be generated. For each question the caller does three things:
//!
//! 1. It calls [`napkins_buffer`] with the length of the question's JSON, and writes the JSON at
//!    the address returned.
//! 2. It calls [`napkins_ask`].
//! 3. It passes [`napkins_length`] to [`napkins_buffer`], and reads the answer at the address
//!    returned.

#![allow(unsafe_code, reason = "each export has a name of its own")]

use std::cell::RefCell;

use napkins_page::{Answer, Refusal};

thread_local! {
    /// Holds the question before [`napkins_ask`] is called, and the answer afterwards.
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes the buffer `length` bytes long, keeping the bytes that fit, and returns its address.
#[unsafe(no_mangle)]
pub extern "C" fn napkins_buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// The buffer's length in bytes.
#[unsafe(no_mangle)]
pub extern "C" fn napkins_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}

/// Replaces the question in the buffer with its answer, and returns the HTTP status that
/// `napkins serve` would give. With 200 the buffer holds JSON or a file to download. With any other
/// status it holds a [`Refusal`] as JSON.
#[unsafe(no_mangle)]
pub extern "C" fn napkins_ask() -> u16 {
    let asked = match BUFFER.take() {
        long if long.len() > napkins_page::MOST_BYTES_ASKED => Err(Refusal::too_long()),
        text => serde_json::from_slice(&text).map_err(|why| Refusal::new(400, why.to_string())),
    };
    let (status, body) = match asked.and_then(|it| napkins_page::answer(it, &napkins_page::job())) {
        Ok(Answer::File(bytes)) => (200, bytes),
        Ok(Answer::Json(value)) => (200, value.to_string().into()),
        Err(refusal) => (refusal.status, serde_json::json!(refusal).to_string().into()),
    };
    BUFFER.set(body);
    status
}
