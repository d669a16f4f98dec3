#!/usr/bin/env python3
"""Persistence on further inputs of the kinds in peers.py, to show that no ratio there depends on its input.

    varied.py --toolbox PATH/TO/matlab [ROW ...]

The peer runs once, and the toolbox three times. Exit status 1: a result differs, or the peer is faster.
"""

import argparse
import sys
import time
from collections.abc import Callable

import cripser
import gudhi
import numpy as np
import peers
from gudhi.sklearn.cubical_persistence import CubicalPersistence
from gudhi.wasserstein import wasserstein_distance
from peers import Workload, against_giotto, components
from scipy.ndimage import gaussian_filter
from scipy.stats import ortho_group


def rng() -> np.random.Generator:
    return np.random.default_rng(21)


def torus(n: int) -> np.ndarray:
    angles = 2 * np.pi * rng().random((n, 2))
    return np.c_[np.cos(angles), np.sin(angles)] / np.sqrt(2)


def lattice(side: int) -> np.ndarray:
    return np.indices((side,) * 3).reshape(3, -1).T.astype(float)


def shifted(shift: float) -> list[np.ndarray]:
    P, Q = np.random.default_rng(14).random((2, 2000, 2)) + [0, 10]
    return [P, Q + shift]


def wasserstein(order: int, shift: float) -> Workload:
    P, Q = shifted(shift)
    peer = {"GUDHI": lambda: wasserstein_distance(P, Q, order=order, internal_p=2)}
    return Workload({"P": P, "Q": Q}, peer, f"d = PH_wasserstein(P, Q, {order});", "d", 1)


def bottleneck(P: np.ndarray, Q: np.ndarray) -> Workload:
    peer = {"GUDHI": lambda: gudhi.bottleneck_distance(P, Q)}
    return Workload({"P": P, "Q": Q}, peer, "d = PH_bottleneck(P, Q);", "d", 1)


def nearly_aligned() -> Workload:
    P = np.c_[1e-6 * rng().random(3000), np.arange(1, 3001) / 3000]
    return bottleneck(P, 1.3 * P)


def image(A: np.ndarray, cells: str = "vertices") -> Workload:
    compute = cripser.computePH if cells == "vertices" else cripser.computePH_T
    peer = {"CubicalRipser": lambda: peers.total_length([compute(A, maxdim=A.ndim - 1)[:, 1:3]])}
    return Workload({"A": A}, peer, f"P = PH_morse(A, 'Cells', '{cells}');", peers.TOTAL_LENGTH, 1)


def field(smoothing: float, shape: tuple[int, ...] = (91, 109, 91)) -> np.ndarray:
    return gaussian_filter(rng().normal(size=shape), smoothing)


def brain() -> np.ndarray:
    """Whole numbers inside a ball, and zeros around it."""
    radius = np.linalg.norm(np.indices((91, 109, 91)).T - [45, 54, 45], axis=-1).T
    return np.round(100 + 200 * field(1.5)) * (radius < 42)


def small_images() -> Workload:
    images = np.round(255 * gaussian_filter(rng().random((28, 28, 5000)), (1, 1, 0)))
    each = list(images.transpose(2, 0, 1).copy())
    peer = {"GUDHI": lambda: sum(map(peers.total_length, CubicalPersistence([0, 1]).fit_transform(each)))}
    total = "sum(cellfun(@(bars) sum(diff(bars(isfinite(bars(:, 2)), :), 1, 2)), vertcat(P{:})))"
    return Workload({"A": images}, peer, "P = PH_morse(num2cell(A, [1 2])(:));", total, 1)


ROWS: dict[str, Callable[[], Workload]] = {
    "o3-2048": lambda: against_giotto(ortho_group.rvs(3, 2048, 21).reshape(-1, 9), 3, 1.6, True, 1),
    "torus-20000": lambda: against_giotto(torus(20_000), 2, 0.2, True, 1),
    "torus-loops": lambda: against_giotto(torus(20_000), 1, 0.2, False, 1),
    "random-60": lambda: against_giotto(rng().random((60, 16)), 6, np.inf, True, 1),
    "normal-300": lambda: against_giotto(rng().normal(size=(300, 10)), 2, np.inf, False, 1),
    "lattice": lambda: against_giotto(lattice(12), 2, 2.1, False, 1),
    "coordinates-100000": lambda: against_giotto(rng().normal(size=(300, 100_000)), 1, np.inf, False, 1),
    "coordinates-1000": lambda: against_giotto(rng().normal(size=(1000, 1000)), 1, np.inf, False, 1),
    "components-10": lambda: components(rng().random((20_000, 10)), 1),
    "components-30": lambda: components(rng().random((15_000, 30)), 1),
    "components-300": lambda: components(rng().random((6000, 300)), 1),
    "components-lattice": lambda: components(lattice(28), 1),
    "bottleneck-shifted": lambda: bottleneck(*shifted(0.5)),
    "bottleneck-nearly-aligned": nearly_aligned,
    "wasserstein-1": lambda: wasserstein(1, 0.5),
    "wasserstein-3": lambda: wasserstein(3, 0.5),
    "wasserstein-1-far": lambda: wasserstein(1, 3),
    "wasserstein-2-near": lambda: wasserstein(2, 0.05),
    "volume-noise": lambda: image(field(0)),
    "volume-smooth": lambda: image(field(4)),
    "volume-ties": lambda: image(brain()),
    "volume-cubes": lambda: image(field(1.5), "top"),
    "image-ties": lambda: peers.image(np.round(60 * field(2, (1500, 1500)))),
    "images-5000": small_images,
    "signal-walk": lambda: peers.image(rng().normal(size=5_000_000).cumsum()),
    "alpha-lattice": lambda: peers.alpha(lattice(22)),
    "alpha-sphere": lambda: peers.alpha(peers.sphere(10_000)),
}


def compare(name: str, toolbox: str) -> bool:
    work = ROWS[name]()
    [(peer, run)] = work.peers.items()
    start = time.perf_counter()
    expected = run()
    slow = time.perf_counter() - start
    fast, found = peers.time_toolbox(work, toolbox)
    agrees = abs(found - expected) <= work.rtol * abs(expected)
    verdict = "" if agrees else f" WRONG RESULT {found!r}, expected {expected!r}"
    print(f"{name}: {peer} {slow:.3f} s, toolbox {fast:.3f} s: {slow / fast:.1f}x{verdict}", flush=True)
    return agrees and fast < slow


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--toolbox", required=True)
    parser.add_argument("rows", nargs="*", help=", ".join(ROWS))
    args = parser.parse_args()
    failures = sum(not compare(name, args.toolbox) for name in args.rows or ROWS)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
