"""Saves the variables of write_formats.m as v73.mat in the current folder. Needs hdf5storage."""

import h5py
import hdf5storage
import numpy as np

con = np.arange(1, 19).reshape((3, 3, 2), order="F") / 4
scans = np.empty((1, 2), dtype=object)
scans[0, 0], scans[0, 1] = con[:, :, 0], con[:, :, 1]
subjects = np.zeros((1, 2), dtype=[("age", object), ("con", object)])
subjects[0, 0], subjects[0, 1] = (31.0, scans[0, 0]), (45.0, scans[0, 1])
variables = {
    "con": con,
    "scans": scans,
    "study": {"title": "two", "con": con, "scans": scans},
    "subjects": subjects,
    "flat": np.array([[1, -np.inf, 0.1], [np.nan, 5, 6]]),
    "counts": np.array([[1, -2], [3, 4]], dtype=np.int16),
    "mask": np.array([[True, False]]),
}
options = hdf5storage.Options(matlab_compatible=True, store_python_metadata=False, compress_size_threshold=100)
hdf5storage.writes(variables, filename="v73.mat", truncate_existing=True, options=options)

# hdf5storage has no sparse matrices, so this one is laid out as MATLAB does it.
with h5py.File("v73.mat", "r+") as file:
    links = file.create_group("links")
    links.attrs["MATLAB_class"], links.attrs["MATLAB_sparse"] = np.bytes_("double"), np.uint64(3)
    links["data"], links["ir"], links["jc"] = [-7.0, 5.0], np.uint64([2, 0]), np.uint64([0, 1, 2, 2, 2])
