//! Carries the fields of a result to Python and back, and the cells of its table to Python.
//!
//! Every result describes itself as a tree of [`Value`]s and can be read from a [`Source`], so the
//! code here serves every kind of result alike.

use napkins::Error;
use napkins_io::field::{Source, Value};
use napkins_io::number::{Ratio, value_of};
use napkins_io::sympify;
use napkins_io::table::Cell;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyList, PyModule};

use crate::number::{fraction, int, ratio};
use crate::work::exception;

/// `value` as a Python object. A record with a name becomes an instance of the package's class of
/// that name, and a record without one becomes a `dict`.
pub fn object<'py>(py: Python<'py>, value: Value) -> PyResult<Bound<'py, PyAny>> {
    static PACKAGE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let class = |name| {
        PACKAGE
            .get_or_try_init(py, || py.import("napkins").map(Bound::unbind))?
            .bind(py)
            .getattr(name)
    };
    match value {
        Value::Nothing => py.None().into_bound_py_any(py),
        Value::Flag(flag) => flag.into_bound_py_any(py),
        Value::Whole(number) => number.into_bound_py_any(py),
        Value::Long(number) => int(py, number.clone().into()),
        Value::Exact(number) => fraction(py, number.into_owned()),
        Value::Bound(decimal) => fraction(py, value_of(decimal).into()),
        Value::Float(number) => number.into_bound_py_any(py),
        Value::Interval([low, high]) => (low, high).into_bound_py_any(py),
        Value::Text(text) => text.into_bound_py_any(py),
        Value::Formula(formula) => {
            class("Expression")?.call1((sympify::spelled(&formula.text), &formula.latex))
        }
        Value::List(mut items) => {
            let list = PyList::empty(py);
            items.try_for_each(|item| list.append(object(py, item)?))?;
            Ok(list.into_any())
        }
        Value::Map(items) => {
            let dict = PyDict::new(py);
            items.into_iter().try_for_each(|(key, it)| dict.set_item(key, object(py, it)?))?;
            Ok(dict.into_any())
        }
        Value::Record(name, fields) => {
            let dict = PyDict::new(py);
            fields.into_iter().try_for_each(|(key, it)| dict.set_item(key, object(py, it)?))?;
            name.map_or(Ok(dict.clone().into_any()), |name| class(name)?.call((), Some(&dict)))
        }
    }
}

/// One cell of a table as a Python object. An exact number stays exact, but a number that the table
/// shows as a rounded decimal becomes a `float`.
pub fn cell<'py>(py: Python<'py>, cell: &Cell) -> PyResult<Bound<'py, PyAny>> {
    let value = match *cell {
        Cell::Empty => Value::Nothing,
        Cell::Flag(flag) => Value::Flag(flag),
        Cell::Whole(number) => Value::Whole(number),
        Cell::Span(first, last) => return (first, last).into_bound_py_any(py),
        Cell::Long(number) => Value::Long(number),
        Cell::Exact(number) => return fraction(py, number.clone()),
        Cell::Bound(decimal) => Value::Bound(decimal),
        Cell::Decimal(ref it, _) | Cell::Significant(ref it, _) => Value::Float(it.to_f64()),
        Cell::Float(number) | Cell::Bar(number) => Value::Float(number),
        Cell::Formula(formula) => Value::Formula(formula),
        Cell::Words(ref words) => Value::Text(words),
        Cell::Name(name) => Value::Text(name),
    };
    object(py, value)
}

/// A Python object from which a result, or one of its fields, can be read.
pub struct Object<'py>(pub Bound<'py, PyAny>);

impl Source for Object<'_> {
    type Error = PyErr;

    fn refuse(error: Error) -> PyErr {
        exception(error)
    }

    fn is_nothing(&self) -> bool {
        self.0.is_none()
    }

    fn field(&self, name: &str) -> PyResult<Self> {
        // Reading a large result takes long, so Ctrl-C is looked for at each field.
        self.0.py().check_signals()?;
        let is_mapping = self.0.hasattr(pyo3::intern!(self.0.py(), "keys"))?;
        if is_mapping { self.0.get_item(name) } else { self.0.getattr(name) }.map(Self)
    }

    fn items(&self) -> PyResult<Vec<Self>> {
        self.0.try_iter()?.map(|item| item.map(Self)).collect()
    }

    fn flag(&self) -> PyResult<bool> {
        self.0.extract()
    }

    fn whole(&self) -> PyResult<u64> {
        self.0.extract()
    }

    fn ratio(&self) -> PyResult<Ratio> {
        ratio(&self.0)
    }

    fn float(&self) -> PyResult<f64> {
        self.0.extract()
    }

    fn text(&self) -> PyResult<String> {
        self.0.extract()
    }
}
