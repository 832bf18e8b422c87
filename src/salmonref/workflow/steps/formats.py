"""Results on disk. Every file carries its own evidence label, so a copy of it still tells."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from salmonref.workflow.files import read_json, replacing, write_json
from salmonref.workflow.spreadsheets import for_spreadsheets, plain_table, safe_table

LABEL = "evidence"


def _write_netcdf(path: Path, draws: Any) -> None:
    """Plain numbers go straight to HDF5, in a seventh of the time that h5netcdf takes."""
    numeric = all(variable.dtype.kind in "fi" for variable in draws.variables.values())
    if not numeric or set(draws.dims) != set(draws.coords):
        draws.to_netcdf(path, group="posterior", engine="h5netcdf")
        return
    import h5py

    with h5py.File(path, "w", track_order=True) as file:
        group = file.create_group("posterior", track_order=True)
        group.attrs.update(draws.attrs)
        arrays = {
            name: group.create_dataset(name, data=draws.variables[name].values, track_order=True)
            for name in [*draws.coords, *draws.data_vars]
        }
        for name in draws.coords:
            arrays[name].make_scale(name)
        for name in draws.data_vars:
            for axis, dimension in zip(arrays[name].dims, draws.variables[name].dims, strict=True):
                axis.attach_scale(arrays[dimension])


def write(path: Path, value: Any, evidence: str | None) -> dict[str, Any]:
    """Write by suffix, and return what `read` needs to restore the value exactly."""
    if path.suffix == ".json":
        write_json(path, {LABEL: evidence, **value})
        return {}
    with replacing(path) as scratch:
        if path.suffix == ".csv":
            labelled = value if LABEL in value else value.assign(**{LABEL: evidence})
            safe_table(labelled).to_csv(scratch, index=False, lineterminator="\n")
            return {"types": {name: str(type) for name, type in value.dtypes.items()}}
        if path.suffix == ".npz":
            np.savez(scratch, **{LABEL: str(evidence), **value})
        elif path.suffix == ".nc":
            _write_netcdf(scratch, value.assign_attrs({LABEL: str(evidence)}))
        else:
            scratch.write_bytes(value)
    return {}


def read(path: Path, record: dict[str, Any]) -> Any:
    if path.suffix == ".csv":
        # Declared types keep a stream named "NA" or "007" as the text that it is.
        types = {for_spreadsheets(name): t for name, t in record["types"].items() if t != "object"}
        table = pd.read_csv(
            path, dtype=types, keep_default_na=False, na_values=[""], float_precision="round_trip"
        )
        return plain_table(table)[list(record["types"])]
    if path.suffix == ".json":
        return {key: value for key, value in read_json(path).items() if key != LABEL}
    if path.suffix == ".npz":
        with np.load(path) as arrays:
            return {name: arrays[name] for name in arrays.files if name != LABEL}
    if path.suffix == ".nc":
        import xarray

        return xarray.load_dataset(path, group="posterior", engine="h5netcdf")
    return path.read_bytes()
