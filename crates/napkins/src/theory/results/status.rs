//! Whether a result is proved, or only observed. Every limit and formula says which, so that a
//! guess is never taken for a theorem.

/// How far an answer can be trusted.
///
/// ```
/// assert_eq!(napkins::theory::Status::Observed.name(), "observed");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Status {
    /// A theorem, whose premises were checked in exact or outward-rounded arithmetic.
    Proved,
    /// True as far as it was checked, which the result's `evidence` says.
    Observed,
}

impl Status {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Observed => "observed",
        }
    }
}
