//! Tests on points whose signs are exact. A cell has `N` points: 3 in the plane, and 4 in space.

use robust::{Coord, Coord3D};

/// In the plane the last coordinate is 0.
pub(crate) type Point = [f64; 3];

#[inline(always)]
fn flat(&[x, y, _]: &Point) -> Coord<f64> {
    Coord { x, y }
}

#[inline(always)]
fn solid(&[x, y, z]: &Point) -> Coord3D<f64> {
    Coord3D { x, y, z }
}

/// Zero if the cell is flat. Exchanging two of its points turns the sign.
#[inline(always)]
pub(super) fn orientation<const N: usize>(cell: [&Point; N]) -> f64 {
    match cell[..] {
        [a, b, c] => robust::orient2d(flat(a), flat(b), flat(c)),
        [a, b, c, d] => robust::orient3d(solid(a), solid(b), solid(c), solid(d)),
        _ => unreachable!("a cell has 3 or 4 points"),
    }
}

/// Positive if the point is inside the circumsphere of a cell of positive orientation, and zero if it is on it.
#[inline(always)]
pub(super) fn in_sphere<const N: usize>(cell: [&Point; N], point: &Point) -> f64 {
    match cell[..] {
        [a, b, c] => robust::incircle(flat(a), flat(b), flat(c), flat(point)),
        [a, b, c, d] => robust::insphere(solid(a), solid(b), solid(c), solid(d), solid(point)),
        _ => unreachable!("a cell has 3 or 4 points"),
    }
}

/// Whether a point lies off the point, line or plane of up to three `others`, which are independent themselves.
pub(crate) fn is_independent(others: &[Point], point: &Point) -> bool {
    let seen_along = |axis: usize, point: &Point| [point[(axis + 1) % 3], point[(axis + 2) % 3], 0.0];
    match others {
        [] => true,
        [a] => a != point,
        [a, b] => (0..3).any(|axis| orientation([a, b, point].map(|own| seen_along(axis, own)).each_ref()) != 0.0),
        [a, b, c] => orientation([a, b, c, point]) != 0.0,
        _ => false,
    }
}
