#!/usr/bin/env python3
"""Times the threshold-free subnetwork test beside MRtrix's connectomestats, on the schizophrenia data.

    connectomestats.py --toolbox PATH/TO/matlab

Both do the right tail with 5,000 draws and the exponents 0.4 and 3. MRtrix steps through the thresholds by 0.1, so its
scores and p-values are close to the exact ones but not equal.
"""

import argparse
import os
import shutil
import subprocess
import tempfile
import time

import numpy as np
import scipy.io
from peers import DATA, Workload, time_toolbox

DRAWS = 5000


def time_mrtrix(networks: np.ndarray, labels: np.ndarray) -> tuple[float, float]:
    """The time of one run, which includes reading its small text files, and its smallest p-value."""
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{k}.csv" for k in range(len(labels))]
        for k, name in enumerate(names):
            np.savetxt(f"{folder}/{name}", networks[:, :, k], delimiter=",")
        np.savetxt(f"{folder}/files.txt", names, fmt="%s")
        np.savetxt(f"{folder}/design.txt", np.c_[np.ones(len(labels)), labels])
        np.savetxt(f"{folder}/contrast.txt", [[0, 1]])
        command = ["connectomestats", "files.txt", "tfnbs", "design.txt", "contrast.txt", "out_"]
        start = time.perf_counter()
        subprocess.run([*command, "-nshuffles", str(DRAWS), "-quiet"], cwd=folder, check=True)
        seconds = time.perf_counter() - start
        return seconds, 1 - float(np.loadtxt(f"{folder}/out_fwe_1mpvalue.csv", delimiter=",").max())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--toolbox", required=True)
    toolbox = parser.parse_args().toolbox
    file = f"{DATA}/schizophrenia.mat"
    if not os.path.exists(file) or not shutil.which("connectomestats"):
        print("threshold-free: skipped, as it needs schizophrenia.mat and Debian's mrtrix3")
        return
    networks, labels = scipy.io.loadmat(file)["Mat"].astype(float), (np.arange(27) >= 12) * 1.0
    networks[np.arange(len(networks)), np.arange(len(networks))] = 0
    call = f"R = WS_localize(W, labels, 'By', 'subnetwork', 'Tail', 'right', 'Permutations', {DRAWS});"
    ours = time_toolbox(Workload({"W": networks, "labels": labels}, {}, call, "min(R.p)", 1), toolbox)
    for name, (seconds, p) in {"connectomestats": time_mrtrix(networks, labels), "toolbox": ours}.items():
        print(f"threshold-free: {name} {seconds:.3f} s, smallest p {p:.4f}")


if __name__ == "__main__":
    main()
