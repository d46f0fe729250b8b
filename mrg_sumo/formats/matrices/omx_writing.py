"""Writes Open Matrix files, to version 0.2 of the specification."""

import io
import re
from collections.abc import Mapping, Sequence

import numpy as np

from mrg_sumo.model.arrays import Floats


def as_omx(matrices: Mapping[str, Floats], zones: Sequence[str]) -> bytes:
    """Each matrix is [zones, zones], with NaN for no value. The lookup is called `zone`."""
    import h5py

    data = io.BytesIO()
    with h5py.File(data, "w") as file:
        file.attrs["OMX_VERSION"] = np.bytes_("0.2")
        file.attrs["SHAPE"] = np.array([len(zones), len(zones)], np.int32)
        for name, values in matrices.items():
            # The specification asks for chunks, and allows no compression but zlib.
            matrix = file.create_dataset(
                f"data/{name}", data=values, chunks=True, compression="gzip", compression_opts=1
            )
            matrix.attrs["NA"] = np.nan
        # Most modelling packages want numbers, so ids are stored as such where none is changed.
        if all(re.fullmatch(r"0|[1-9][0-9]{0,8}", zone) for zone in zones):
            file["lookup/zone"] = np.array([int(zone) for zone in zones], np.int32)
        else:
            file["lookup/zone"] = np.array([zone.encode() for zone in zones])
    return data.getvalue()
