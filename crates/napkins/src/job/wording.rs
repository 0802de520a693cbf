//! How a front end spells the options that a message points to.
//!
//! A *front end* is a way to use the library: the command, the Python package or the web page. The
//! same option is `--no-limit` in the command and `Job::without_limits` in Rust. So a message never
//! spells an option itself, but asks the [`Wording`] that the front end supplied.

use std::fmt::Debug;

/// An option that a message names. Names are those of the `napkins` command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Setting<'a> {
    /// An option that is only on or off, such as `no-limit`.
    Switch(&'a str),
    /// An option that takes a value, such as `trials`.
    Name(&'a str),
    /// An option's name and a value for it, such as `table` and `circle`.
    Value(&'a str, &'a str),
}

/// A front end's own words for the messages of a [`Job`](crate::Job).
///
/// ```
/// use napkins::{Job, Model, Setting, Strategy, Wording};
///
/// #[derive(Debug)]
/// struct Menu;
///
/// impl Wording for Menu {
///     fn setting(&self, setting: Setting) -> String {
///         let (Setting::Switch(name) | Setting::Name(name) | Setting::Value(name, _)) = setting;
///         format!("Options > {name}")
///     }
/// }
///
/// let job = Job::default().with_wording(&Menu);
/// let refused = napkins::distribution(&Strategy::Shun, &"1e5".parse()?, &Model::default(), &job);
/// assert!(refused.is_err_and(|why| why.to_string().ends_with("with Options > no-limit.")));
/// # Ok::<(), napkins::Error>(())
/// ```
pub trait Wording: Debug + Send + Sync {
    /// What the user would write for `setting`.
    fn setting(&self, setting: Setting) -> String;

    /// The sentence that says what to do about a request past the limits, given the `usual` one.
    fn advice(&self, usual: String) -> String {
        usual
    }
}

/// The default wording, for a Rust program that calls this library.
#[derive(Debug)]
pub(crate) struct Library;

impl Wording for Library {
    fn setting(&self, setting: Setting) -> String {
        match setting {
            Setting::Switch("no-limit") => "`Job::without_limits`".into(),
            Setting::Switch("approx") => "`Detail::Approx` or `approximate_distribution`".into(),
            Setting::Switch("variance") => "`Detail::Variance`".into(),
            Setting::Switch(name) | Setting::Name(name) => name.into(),
            Setting::Value(name, value) => format!("the model's `{name}` is {value}"),
        }
    }
}
