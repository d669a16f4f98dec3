"""Derives the brain outlines of WS_localize_display from the MNI152 template, and writes them as a .m file.

Needs nilearn, which ships the template, and matplotlib. Run it from the root of a checkout.
"""

import textwrap
from pathlib import Path

import numpy as np
from contourpy import contour_generator
from nilearn import datasets
from scipy.ndimage import binary_fill_holes, gaussian_filter

TARGET = Path("matlab/plots/+phstat_brain/mni_outline.m")
HEAD = """function [rim, folds] = mni_outline(hidden)
%MNI_OUTLINE   The brain as seen along the HIDDEN axis, 1 to 3 for x to z: rows of the other two coordinates, in mm.
%   RIM is its silhouette. FOLDS are the borders of the white matter in one slice, parted by rows of NaN.
%
%   tools/brain_outline.py writes this file, from the template ICBM 152 2009a (Fonov et al. 2011).
%   Copyright (C) 1993-2009 Louis Collins, McConnell Brain Imaging Centre, Montreal Neurological Institute, McGill
%   University. Permission to use, copy, modify, and distribute this software and its documentation for any purpose and
%   without fee is hereby granted, provided that the above copyright notice appear in all copies. The authors and McGill
%   University make no representations about the suitability of this software for any purpose. It is provided as is,
%   without express or implied warranty.

switch hidden
"""
TAIL = """end
[rim, folds] = deal(reshape(rim, 2, [])' / 2, reshape(folds, 2, [])' / 2);
end
"""
# For each hidden axis, the place of the slice in mm.
SLICES = (-24, -24, 14)
# The distance between the points of a line, and the length below which a line is left out, in mm.
STEP, SHORTEST = 4.0, 70.0


def lines(picture: np.ndarray, origin: np.ndarray) -> list[np.ndarray]:
    """The long lines on which a picture of 1 mm pixels is one half, with evenly spaced points."""
    kept = []
    for line in contour_generator(z=picture.T).lines(0.5):
        points = np.asarray(line) + origin
        along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))]
        if along[-1] >= SHORTEST:
            places = np.linspace(0, along[-1], int(along[-1] / STEP))
            kept.append(np.column_stack([np.interp(places, along, side) for side in points.T]))
    return kept


def assignment(name: str, parts: list[np.ndarray]) -> str:
    """The statement that sets a variable to the points, in half millimetres."""
    words = " NaN NaN ".join(" ".join(str(int(value)) for value in np.round(2 * part).ravel()) for part in parts)
    lead = f"        {name} = ["
    return lead + (" ...\n" + " " * len(lead)).join(textwrap.wrap(words, 114 - len(lead))) + "];\n"


def main() -> None:
    mask = datasets.load_mni152_brain_mask(resolution=1)
    inside = np.pad(mask.get_fdata() > 0, 8)
    white = np.pad(datasets.load_mni152_wm_template(resolution=1).get_fdata(), 8)
    origin = mask.affine[:3, 3] - 8
    text = HEAD
    for hidden, place in enumerate(SLICES):
        corner = np.delete(origin, hidden)
        shadow = gaussian_filter(binary_fill_holes(inside.any(hidden)).astype(float), 1.5)
        cut = gaussian_filter(white.take(int(place - origin[hidden]), hidden), 1.5)
        text += f"    case {hidden + 1}\n"
        text += assignment("rim", [max(lines(shadow, corner), key=len)]) + assignment("folds", lines(cut, corner))
    TARGET.write_text(text + TAIL)


if __name__ == "__main__":
    main()
