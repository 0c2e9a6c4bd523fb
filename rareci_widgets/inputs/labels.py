"""Arguments that carry labels are paired by them or refused, and never paired by position."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..numerics.arrays import Floats
from .checks import show

_ADVICE = "Give them the same labels, or use np.asarray() to pair by position."


def _is_instance(value: object, library: str, *kinds: str) -> bool:
    module = sys.modules.get(library)  # Whoever holds such an object has imported its library.
    return module is not None and isinstance(value, tuple(getattr(module, k) for k in kinds))


def _container_kind(value: Any) -> str | None:
    """What sort of container a value is, or None for a scalar, a list or a NumPy array."""
    if isinstance(value, np.ndarray | list | tuple) or not np.ndim(value):
        return None
    if _is_instance(value, "pandas", "Series", "DataFrame"):
        return f"pandas {'Series' if value.ndim == 1 else 'DataFrame'}"
    if _is_instance(value, "xarray", "DataArray", "Variable"):
        return "xarray"
    if hasattr(value, "columns"):  # polars, Arrow and the like: only the columns have names.
        return "table"
    for name in ("index", "dims", "coords"):
        # A sequence's `index` is a method, and holds no labels.
        if hasattr(value, name) and not callable(getattr(value, name)):
            return "labelled array"
    return "column"


def _order(own: Any, wanted: Any, both: str) -> NDArray[np.intp]:
    """The positions in one pandas index of another's labels."""
    if own.nlevels > 1 and None not in own.names and set(own.names) == set(wanted.names):
        own = own.reorder_levels(wanted.names)
    if own.equals(wanted):
        return np.arange(len(own))
    if not (own.is_unique and wanted.is_unique):
        raise ValueError(f"{both} cannot be paired: their labels differ and some repeat. {_ADVICE}")
    unpaired = [*wanted.difference(own, sort=False), *own.difference(wanted, sort=False)]
    if unpaired:
        raise ValueError(
            f"{both} are paired by label, but only one has {show(unpaired[0])}. {_ADVICE}"
        )
    return own.get_indexer(wanted)


def _axes(value: Any) -> list[Any]:
    if _is_instance(value, "pandas", "Series", "DataFrame"):
        return list(value.axes)
    import pandas as pd

    names = getattr(value, "column_names", None) or value.columns
    return [pd.RangeIndex(len(value)), pd.Index(names)]


def _is_transposed(own: list[Any], wanted: list[Any]) -> bool:
    """Whether a table's two axes have the names of another's, the other way round."""
    if len(own) != 2 or own[0].name == own[1].name:
        return False
    return own[0].name == wanted[1].name and own[1].name == wanted[0].name


def _align_axes(arguments: dict[str, Any], arrays: dict[str, Floats]) -> None:
    """Reorder the arrays of tables or Series, in place, to follow the first one's labels."""
    first, *others = arguments
    wanted = _axes(arguments[first])
    for name in others:
        own = _axes(arguments[name])
        both = f"{first} and {name}"
        if _is_transposed(own, wanted):
            own = own[::-1]
            arrays[name] = arrays[name].T
        orders = (_order(*pair, both) for pair in zip(own, wanted, strict=True))
        arrays[name] = arrays[name][np.ix_(*orders)]


def _align_dimensions(arguments: dict[str, Any], arrays: dict[str, Floats]) -> Any:
    """Reorder and broadcast xarray arguments' arrays, in place. Returns the first, broadcast."""
    xarray = sys.modules["xarray"]
    named: dict[str, Any] = {}
    seen: dict[str, tuple[str, Any]] = {}
    for name, value in arguments.items():
        named[name] = xarray.DataArray(value).copy(data=arrays[name])
        for dimension in set(named[name].dims) & set(named[name].indexes):
            own = named[name].indexes[dimension]
            first, wanted = seen.setdefault(dimension, (name, own))
            order = _order(own, wanted, f"{first} and {name}")
            named[name] = named[name].isel({dimension: order})
    broadcast = xarray.broadcast(*named.values())
    arrays.update(zip(named, (array.to_numpy() for array in broadcast), strict=True))
    return broadcast[0]


def pair(arguments: dict[str, Any], arrays: dict[str, Floats]) -> Any:
    """Reorder `arrays`, in place, so that their labels match.

    Returns an object whose labels the results should take, or None if they take none.
    """
    kinds = {name: _container_kind(value) for name, value in arguments.items()}
    # A bare column, such as a polars Series, is as good as a list beside other columns.
    flat = all(array.ndim < 2 for array in arrays.values())
    present = {
        name: kind for name, kind in kinds.items() if kind and not (flat and kind == "column")
    }
    labelled = {name: arguments[name] for name in present}
    kind = next(iter(present.values()), None)
    if len(present) > 1 and (len(set(present.values())) > 1 or kind == "labelled array"):
        listed = " and ".join(f"{name} ({type(v).__name__})" for name, v in labelled.items())
        raise ValueError(
            f"{listed} cannot be paired by label. Make them all Series, all DataFrames or all "
            "DataArrays, or use np.asarray() to pair by position."
        )
    if kind == "xarray":
        return _align_dimensions(labelled, arrays)
    if kind in (None, "column", "labelled array"):
        return None
    _align_axes(labelled, arrays)
    return None if kind == "table" else next(iter(labelled.values()))


def like(template: Any, values: NDArray[Any]) -> Any:
    """Values with the labels of a pandas or an xarray object, but not its name or its units."""
    if _is_instance(template, "xarray", "DataArray"):
        return type(template)(values, template.coords, template.dims)
    return type(template)(values, *template.axes)


def shaped_like(example: Any, values: NDArray[Any]) -> Any:
    """Flat values in the form of another result: a scalar, an array, or a labelled array."""
    values = values.reshape(np.shape(example))
    if not values.ndim:
        return values.item()
    return values if isinstance(example, np.ndarray) else like(example, values)


def as_frame(columns: dict[str, Any]) -> Any:
    """Results as a DataFrame, with a row for each element of the first. A scalar is repeated."""
    import pandas as pd

    first = next(iter(columns.values()))
    index: Any = None
    if _is_instance(first, "xarray", "DataArray"):
        index = first.to_series().index
    elif isinstance(first, pd.Series):
        index = first.index
    elif isinstance(first, pd.DataFrame):
        axes = [axis.to_flat_index() for axis in first.axes]
        index = pd.MultiIndex.from_product(axes)
    elif np.ndim(first) > 1:
        index = pd.MultiIndex.from_product([range(size) for size in first.shape])
    rows = np.size(first)
    filled = {
        name: np.asarray(values).ravel() if np.ndim(values) else [values] * rows
        for name, values in columns.items()
    }
    return pd.DataFrame(filled, index)
