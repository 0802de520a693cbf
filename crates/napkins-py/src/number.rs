//! Carries exact numbers between Rust and Python.
//!
//! A long integer crosses as bytes and not as text, because Python refuses to convert between text
//! and an integer of more than 4,300 digits.

use napkins::dashu::base::Sign;
use napkins::{Integer, Natural};
use napkins_io::number::Ratio;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt};

/// `number` as an `int`. A very long one is a `LongInt` of `_numbers.py`, which prints in full.
pub fn int(py: Python<'_>, number: Integer) -> PyResult<Bound<'_, PyAny>> {
    static INTEGER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if let Ok(small) = i64::try_from(&number) {
        return Ok(small.into_pyobject(py)?.into_any());
    }
    let (sign, size) = number.into_parts();
    let bytes = PyBytes::new(py, &size.to_le_bytes());
    INTEGER.import(py, "napkins._numbers", "from_bytes")?.call1((bytes, sign == Sign::Negative))
}

/// A ratio as a `Fraction`. The ratio must be in lowest terms, since it is not reduced again.
pub fn fraction(py: Python<'_>, Ratio { above, below }: Ratio) -> PyResult<Bound<'_, PyAny>> {
    static FRACTION: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let make = FRACTION.import(py, "napkins._numbers", "in_lowest_terms")?;
    make.call1((int(py, above)?, int(py, below.into())?))
}

/// Reads an `int` of any size.
fn integer(object: &Bound<'_, PyAny>) -> PyResult<Integer> {
    let (py, int) = (object.py(), object.cast::<PyInt>()?);
    if let Ok(small) = int.extract::<i64>() {
        return Ok(small.into());
    }
    py.check_signals()?;
    let bits: usize = int.call_method0(intern!(py, "bit_length"))?.extract()?;
    let bytes = int.abs()?.call_method1(intern!(py, "to_bytes"), (bits.div_ceil(8), "little"))?;
    let size = Natural::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes());
    Ok(Integer::from_parts(Sign::from(int.lt(0)?), size))
}

/// Reads an `int` or a `Fraction`.
pub fn ratio(object: &Bound<'_, PyAny>) -> PyResult<Ratio> {
    let parts = object.call_method0(intern!(object.py(), "as_integer_ratio"))?;
    let (above, below) = (integer(&parts.get_item(0)?)?, integer(&parts.get_item(1)?)?);
    Ok(Ratio { above, below: below.into_parts().1 })
}

/// An integer in decimal, however long.
#[pyfunction]
pub fn digits(number: &Bound<'_, PyAny>) -> PyResult<String> {
    let (py, number) = (number.py(), integer(number)?);
    Ok(py.detach(|| number.to_string()))
}
