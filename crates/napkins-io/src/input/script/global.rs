//! Lets a user's script write `global::NAME` for a constant at its top.
//!
//! That is ordinary Rhai, but we build Rhai without namespaces. So the script's text is rewritten
//! before it is parsed, and error messages are rewritten back.

/// What `global::` becomes. It has the same length, so positions in messages stay right.
pub(super) const GLOBAL: &str = "global__";

/// `source` with each `global::NAME` turned into the single name `global__NAME`.
pub(super) fn qualified(source: &str) -> String {
    source.replace("global::", GLOBAL)
}

/// `message` with each `global__NAME` spelled as the script's author wrote it.
pub(super) fn as_written(message: &str) -> String {
    message.replace(GLOBAL, "global::")
}
