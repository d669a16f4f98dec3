//! The squared diameters of the smallest balls around edges, triangles and tetrahedra.
//!
//! For weights w on the corners that are not negative and sum to 1, the sum of w_i w_j d_ij² over the pairs is at most
//! the squared radius, and equal to it for the weights that give the centre. If the circumcentre lies inside the simplex
//! it is the centre, and else the ball is that of a facet. The weights of a sliver's circumcentre are mostly rounding, but
//! a value that is taken this way can never be too large, and a sliver's ball is nearly that of a facet.

use crate::complex::delaunay::Point;

fn difference(a: &Point, b: &Point) -> Point {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

fn dot(a: &Point, b: &Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: &Point, b: &Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[inline]
pub(super) fn of_edge(a: &Point, b: &Point) -> f64 {
    let step = difference(a, b);
    dot(&step, &step)
}

/// From the squared lengths of the sides.
#[inline]
pub(super) fn of_triangle([a, b, c]: [f64; 3]) -> f64 {
    let longest = a.max(b).max(c);
    // Each weight is that of the corner opposite the side.
    let weights = [a * (b + c - a), b * (c + a - b), c * (a + b - c)];
    if weights.iter().any(|&weight| weight <= 0.0) {
        return longest;
    }
    let share = weights.iter().sum::<f64>().recip();
    let [u, v, w] = weights.map(|weight| weight * share);
    longest.max(4.0 * (v * w * a + w * u * b + u * v * c))
}

/// `largest` is the largest value among the facets.
#[inline]
pub(super) fn of_tetrahedron(corners: [&Point; 4], largest: f64) -> f64 {
    let edges = [1, 2, 3].map(|corner| difference(corners[corner], corners[0]));
    let normals = [0, 1, 2].map(|k| cross(&edges[(k + 1) % 3], &edges[(k + 2) % 3]));
    let squares = edges.map(|edge| dot(&edge, &edge));
    // This is the circumcentre, times twice the determinant of the edges.
    let centre = [0, 1, 2].map(|axis| dot(&squares, &normals.map(|normal| normal[axis])));
    let total = 2.0 * dot(&edges[0], &normals[0]).powi(2);
    let [u, v, w] = normals.map(|normal| dot(&centre, &normal) / total);
    let weights = [1.0 - u - v - w, u, v, w];
    if !weights.iter().all(|&weight| weight > 0.0) {
        return largest;
    }
    let pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
    let radius: f64 = pairs.iter().map(|&(i, j)| weights[i] * weights[j] * of_edge(corners[i], corners[j])).sum();
    largest.max(4.0 * radius)
}
