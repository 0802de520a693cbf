//! The fields of a result, as names and values. They are what JSON writes and what Python holds.
//!
//! A type that is a [`Field`] can give itself as a [`Value`]. Python keeps a result as plain data,
//! which a program may have changed or unpickled. So every field can also be read back from a
//! [`Source`], and a result is shown from its fields alone. The macro `records!` declares a struct
//! that does both.

use std::borrow::Cow;

use napkins::{Chance, Direction, Error, Fate, Model, Natural, Side};

use crate::number::{Bound, Ratio};
use crate::sympify::with_plain_names;

/// Who will read the fields or a table, which decides how much is included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reader {
    /// A file for other programs, such as JSON or CSV.
    File {
        /// Whether each move of a seating was asked for. Otherwise the moves are left out.
        steps: bool,
    },
    /// A program that holds the result, such as Python. It gets every field, so that the result can
    /// be read back.
    Program,
}

/// A field's value.
#[allow(missing_docs)]
pub enum Value<'a> {
    Nothing,
    Flag(bool),
    /// A size or a count.
    Whole(u64),
    /// A whole number that may be too long for a double.
    Long(&'a Natural),
    Exact(Cow<'a, Ratio>),
    /// One end of an interval that is proved to contain a value, as a plain decimal.
    Bound(&'a str),
    Float(f64),
    Interval([f64; 2]),
    Text(&'a str),
    Formula(&'a Expression),
    /// A list. Its items are made as they are wanted, so that a long list is never held twice.
    List(Box<dyn Iterator<Item = Value<'a>> + 'a>),
    /// Values with names that are not fixed in advance.
    Map(Vec<(&'a str, Value<'a>)>),
    /// A struct: the name of its Python class, if it has one, and its fields.
    Record(Option<&'static str>, Vec<(&'static str, Value<'a>)>),
}

/// A value that another program holds, such as a Python object. Each method reads the value as one
/// type, or fails if it is not of that type.
#[allow(missing_docs)]
pub trait Source: Sized {
    type Error;

    /// Turns one of our errors into that program's kind of error.
    fn refuse(error: Error) -> Self::Error;
    fn is_nothing(&self) -> bool;
    fn field(&self, name: &str) -> Result<Self, Self::Error>;
    fn items(&self) -> Result<Vec<Self>, Self::Error>;
    fn flag(&self) -> Result<bool, Self::Error>;
    fn whole(&self) -> Result<u64, Self::Error>;
    fn ratio(&self) -> Result<Ratio, Self::Error>;
    fn float(&self) -> Result<f64, Self::Error>;
    fn text(&self) -> Result<String, Self::Error>;
}

/// A type that a field may have.
pub trait Field {
    /// The value that `reader` gets.
    fn value(&self, reader: Reader) -> Value<'_>;

    /// Reads back a value that was given to [`Reader::Program`].
    fn read<S: Source>(source: &S) -> Result<Self, S::Error>
    where
        Self: Sized;
}

/// When a field is written to a file. A program always gets every field.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Filed {
    Always,
    /// Only if the field has a value.
    IfGiven,
    /// Only if the field or the one after it has a value.
    WithNext,
    /// Only if the moves of a seating were asked for.
    WithSteps,
    Never,
}

impl Filed {
    /// Those of a record's `fields` that `reader` gets.
    pub fn sift<'a>(
        fields: Vec<(&'static str, Value<'a>, Self)>,
        reader: Reader,
    ) -> Vec<(&'static str, Value<'a>)> {
        let (mut fields, mut kept) = (fields.into_iter().peekable(), Vec::new());
        while let Some((name, value, filed)) = fields.next() {
            let is_given = |value: &Value| !matches!(value, Value::Nothing);
            let is_kept = match (reader, filed) {
                (Reader::Program, _) | (_, Self::Always) => true,
                (_, Self::IfGiven) => is_given(&value),
                (_, Self::WithNext) => {
                    is_given(&value) || fields.peek().is_some_and(|it| is_given(&it.1))
                }
                (Reader::File { steps }, Self::WithSteps) => steps,
                (_, Self::Never) => false,
            };
            kept.extend(is_kept.then_some((name, value)));
        }
        kept
    }
}

/// Declares structs that implement [`Field`]. A struct's fields are the keys of its JSON, in order,
/// and the fields of the Python class of the same name. A field may be followed by `=> IfGiven` or
/// another [`Filed`], to say when it is written to a file.
macro_rules! records {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty $(=> $filed:ident)?),+ $(,)? })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        #[allow(missing_docs)]
        pub struct $name {
            $(pub $field: $type),+
        }

        const _: () = {
            use $crate::field::{Field, Filed, Reader, Source, Value, key};

            impl Field for $name {
                fn value(&self, reader: Reader) -> Value<'_> {
                    // Indexing by 0 picks the field's own `Filed` if it has one, or else `Always`.
                    let fields = vec![$(
                        (key(stringify!($field)), Field::value(&self.$field, reader), [$(Filed::$filed,)? Filed::Always][0])
                    ),+];
                    Value::Record(Some(stringify!($name)), Filed::sift(fields, reader))
                }

                fn read<S: Source>(source: &S) -> std::result::Result<Self, S::Error> {
                    Ok(Self { $($field: Field::read(&source.field(key(stringify!($field)))?)?),+ })
                }
            }
        };
    )+};
}
pub(crate) use records;

/// The key for a field, without the `r#` that Rust needs before a keyword such as `where`.
pub(crate) fn key(field: &'static str) -> &'static str {
    field.trim_start_matches("r#")
}

/// Implements [`Field`] for each type. A line has the type, then a closure that gives its value,
/// and then a closure that reads it back.
macro_rules! fields {
    ($($type:ty $(where [$($generics:tt)+])?: |$it:ident, $reader:pat_param| $value:expr, |$source:ident| $read:expr;)+) => {$(
        impl $(<$($generics)+>)? Field for $type {
            fn value(&self, $reader: Reader) -> Value<'_> {
                let $it = self;
                $value
            }

            fn read<S: Source>($source: &S) -> Result<Self, S::Error> {
                $read
            }
        }
    )+};
}

fields! {
    bool: |it, _| Value::Flag(*it), |source| source.flag();
    u64: |it, _| Value::Whole(*it), |source| source.whole();
    f64: |it, _| Value::Float(*it), |source| source.float();
    String: |it, _| Value::Text(it), |source| source.text();
    Ratio: |it, _| Value::Exact(Cow::Borrowed(it)), |source| source.ratio();
    Natural: |it, _| Value::Long(it), |source| match source.ratio()? {
        Ratio { above, below } if below.is_one() && above >= 0.into() => Ok(above.into_parts().1),
        _ => Err(S::refuse(Error::Invalid("a weight or a seed is a whole number from 0 up".into()))),
    };
    Bound<UPPER> where [const UPPER: bool]: |it, _| Value::Bound(&it.0), |source| Ok(Self::outside(&source.ratio()?));
    [f64; 2]: |it, _| Value::Interval(*it), |source| {
        let two_ends = |_| S::refuse(Error::Invalid("an interval has two ends".into()));
        Vec::read(source)?.try_into().map_err(two_ends)
    };
    Option<T> where [T: Field]: |it, reader| it.as_ref().map_or(Value::Nothing, |it| it.value(reader)),
        |source| (!source.is_nothing()).then(|| T::read(source)).transpose();
    Vec<T> where [T: Field]: |it, reader| Value::List(Box::new(it.iter().map(move |it| it.value(reader)))),
        |source| source.items()?.iter().map(T::read).collect();
    Side: |it, _| Value::Text(it.name()), |source| named(source, &[Side::Left, Side::Right], Side::name);
    Direction: |it, _| Value::Text(it.name()),
        |source| named(source, &[Direction::AtLeast, Direction::AtMost], Direction::name);
    Fate: |it, _| Value::Text(it.name()),
        |source| named(source, &[Fate::Happy, Fate::Frustrated, Fate::Napkinless], Fate::name);
    Expression: |it, _| Value::Formula(it),
        |source| Ok(Self { text: with_plain_names(&source.field("text")?.text()?), latex: source.field("latex")?.text()? });
    Model: |it, _| Value::Record(Some("Model"), model_fields(it).into()),
        |source| model_with(source, Chance::read(&source.field("left")?)?, Chance::read(&source.field("french")?)?);
    Chance: |it, _| Value::Exact(Cow::Owned(it.value().clone().into())), |source| Self::new(source.ratio()?.reduced()).map_err(S::refuse);
    (): |_it, _| Value::Nothing, |_source| Ok(());
    Terms: |it, reader| Value::Map(it.0.iter().map(|(name, it)| (name.as_str(), it.value(reader))).collect()), |source| {
        let term = |name: &S| name.text().and_then(|name| Ok((Expression::read(&source.field(&name)?)?, name)));
        source.items()?.iter().map(|name| term(name).map(|(value, name)| (name, value))).collect::<Result<_, _>>().map(Self)
    };
}

/// The model with these chances, and the count and table of `source`.
pub(crate) fn model_with<S: Source>(
    source: &S,
    left: Chance,
    french: Chance,
) -> Result<Model, S::Error> {
    let [count, table] = ["count", "table"].map(|name| source.field(name)?.text());
    let diners = Model::default().with_left(left).with_french(french);
    Ok(diners
        .with_count(count?.parse().map_err(S::refuse)?)
        .with_table(table?.parse().map_err(S::refuse)?))
}

/// Formulas by name, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terms(pub Vec<(String, Expression)>);

/// Reads the one of `all` whose `name` is the text of `source`.
fn named<T: Copy, S: Source>(
    source: &S,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, S::Error> {
    let text = source.text()?;
    let unknown = || S::refuse(Error::Invalid(format!("nothing here is called {text:?}")));
    all.iter().copied().find(|&it| name(it) == text).ok_or_else(unknown)
}

/// A model's fields: the chance of preferring the left napkin, the chance of being French (taking
/// the preferred napkin or none), which diners are counted, and the shape of the table.
pub(crate) fn model_fields(model: &Model) -> [(&'static str, Value<'_>); 4] {
    [
        ("left", Field::value(&model.left, Reader::Program)),
        ("french", Field::value(&model.french, Reader::Program)),
        ("count", Value::Text(model.count.name())),
        ("table", Value::Text(model.table.name())),
    ]
}

/// A formula, in two notations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    /// The formula in SymPy's notation. [`crate::sympify::spelled`] makes it safe for `sympify`.
    pub text: String,
    /// The formula for LaTeX's math mode.
    pub latex: String,
}

impl From<napkins::theory::Expression> for Expression {
    fn from(it: napkins::theory::Expression) -> Self {
        Self { text: it.sympy().into(), latex: it.latex().into() }
    }
}
