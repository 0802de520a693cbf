//! Gives a user's script the real functions, such as `sqrt` and `floor`. Rhai's own take only
//! floats, but a script's arguments are whole numbers, so these take both.

use rhai::{Dynamic, Engine, EvalAltResult, FLOAT, INT};

type Real = fn(FLOAT) -> FLOAT;

/// The functions that round. Each leaves a whole number as it is, so that the result can still
/// index a list or match a `switch`.
const ROUNDINGS: [(&str, Real); 5] = [
    ("floor", FLOAT::floor),
    ("ceiling", FLOAT::ceil),
    ("ceil", FLOAT::ceil),
    ("round", FLOAT::round),
    ("int", FLOAT::trunc),
];

/// The other functions of one argument, which always give a float.
const FUNCTIONS: [(&str, Real); 23] = [
    ("sqrt", FLOAT::sqrt),
    ("cbrt", FLOAT::cbrt),
    ("exp", FLOAT::exp),
    ("ln", FLOAT::ln),
    ("log", FLOAT::log10),
    ("log10", FLOAT::log10),
    ("log2", FLOAT::log2),
    ("sin", FLOAT::sin),
    ("cos", FLOAT::cos),
    ("tan", FLOAT::tan),
    ("asin", FLOAT::asin),
    ("acos", FLOAT::acos),
    ("atan", FLOAT::atan),
    ("sinh", FLOAT::sinh),
    ("cosh", FLOAT::cosh),
    ("tanh", FLOAT::tanh),
    ("asinh", FLOAT::asinh),
    ("acosh", FLOAT::acosh),
    ("atanh", FLOAT::atanh),
    ("to_radians", FLOAT::to_radians),
    ("to_degrees", FLOAT::to_degrees),
    ("fraction", FLOAT::fract),
    ("to_float", std::convert::identity),
];

type Binary = fn(FLOAT, FLOAT) -> FLOAT;

/// The functions of two arguments.
const BINARIES: [(&str, Binary); 4] =
    [("log", FLOAT::log), ("atan", FLOAT::atan2), ("hypot", FLOAT::hypot), ("pow", FLOAT::powf)];

/// Whether `name` is one of the real functions.
pub(super) fn is_real(name: &str) -> bool {
    let unary = ROUNDINGS.iter().chain(&FUNCTIONS).map(|it| it.0);
    unary.chain(BINARIES.map(|it| it.0)).any(|known| known == name)
}

/// Gives `engine` every real function. Each argument first passes through `see`, which lets a trial
/// run record it.
pub(super) fn register(
    engine: &mut Engine,
    see: impl Fn(FLOAT) -> FLOAT + Clone + Send + Sync + 'static,
) {
    for (name, real) in ROUNDINGS.into_iter().chain(FUNCTIONS) {
        let (on_float, on_whole) = (see.clone(), see.clone());
        engine.register_fn(name, move |x: FLOAT| real(on_float(x)));
        engine.register_fn(name, move |x: INT| real(on_whole(x as FLOAT)));
    }
    // For a rounding, this replaces the version on whole numbers that was registered above. It also
    // adds the form `x.floor`, without brackets.
    for (name, real) in ROUNDINGS {
        let (on_float, on_whole) = (see.clone(), see.clone());
        let unchanged = move |x: INT| {
            on_whole(x as FLOAT);
            x
        };
        engine.register_fn(name, unchanged.clone());
        engine.register_get(name, move |x: &mut INT| unchanged(*x));
        engine.register_get(name, move |x: &mut FLOAT| real(on_float(*x)));
    }
    for (name, real) in BINARIES {
        let see = see.clone();
        let both = move |x, y| real(see(x), see(y));
        let [a, b, c] = [(); 3].map(|()| both.clone());
        engine.register_fn(name, move |x: INT, y: INT| a(x as FLOAT, y as FLOAT));
        engine.register_fn(name, move |x: INT, y: FLOAT| b(x as FLOAT, y));
        engine.register_fn(name, move |x: FLOAT, y: INT| c(x, y as FLOAT));
        engine.register_fn(name, both);
    }
    engine.register_fn("pow", |x: INT, y: INT| -> Result<INT, Box<EvalAltResult>> {
        power(x, y).ok_or_else(|| format!("pow({x}, {y}) is not a whole number below 2^63").into())
    });
}

fn power(x: INT, y: INT) -> Option<INT> {
    x.checked_pow(y.try_into().ok()?)
}

/// `value` as a whole number, if it is one. A whole float counts, since `floor` and `round` give
/// floats, but only below 2^53, where floats hold every whole number.
pub(super) fn whole(value: &Dynamic) -> Option<INT> {
    let is_whole = |seat: &f64| seat.fract() == 0.0 && seat.abs() < (1u64 << 53) as f64;
    value.as_int().ok().or_else(|| value.as_float().ok().filter(is_whole).map(|seat| seat as INT))
}
