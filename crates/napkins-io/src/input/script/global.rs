//! Rhai's `global::NAME`, which this build of Rhai cannot read because it has no namespaces.

/// What `global::` becomes. It is just as long, so every position stays as it was.
pub(super) const GLOBAL: &str = "global__";

/// `source` with each `global::NAME` as one name, which no local variable hides.
pub(super) fn qualified(source: &str) -> String {
    source.replace("global::", GLOBAL)
}

/// `message` with each such name as the script's author wrote it.
pub(super) fn as_written(message: &str) -> String {
    message.replace(GLOBAL, "global::")
}
