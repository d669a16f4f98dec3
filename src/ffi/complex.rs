//! Exports for simplicial complexes.

use super::array::phstat_array;
use super::call::run;
use super::input::input;
use super::options::phstat_options;
use super::output::Value;
use super::status::phstat_status;
use crate::complex;
use crate::error::Result;

/// The Rips complex of the points in the rows of `X`, up to dimension `k` and radius `e`. `S` is a (k+1) x 2 cell:
/// the simplices of each dimension, one in each row in lexicographic order, and their diameters. An empty level is 0
/// x 0.
/// Options: "Input" ("points", or "distance" if `X` is a distance matrix), and "Distance" as in PH_persistence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_rips(
    X: *const phstat_array,
    k: usize,
    e: f64,
    options: *const phstat_options,
    S: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let X = input("X", X);
        run("PH_rips", options, &["Input", "Distance"], [S.into()], |call| {
            let rips = complex::rips(call, X.space(call.options)?, k, e)?;
            Ok([Value::cell(2, rips.simplices.into_iter().chain(rips.diameters))])
        })
    }
}

/// The 2 x 1 cell `S` of the nodes, and the edges between rows of `X` that are no longer than the largest distance
/// less `e`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_graph(
    X: *const phstat_array,
    e: f64,
    options: *const phstat_options,
    S: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let X = input("X", X);
        run("PH_graph", options, &[], [S.into()], |call| {
            Ok([Value::cell(1, complex::graph_filtration(call, X.array()?, e)?)])
        })
    }
}

/// The clique complex `S` of the edges of the network `C` above `tau`, up to dimension `maxDim`, as a row cell.
/// Edges are ordered by second node; higher levels are lexicographic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_connectivity2simplex(
    C: *const phstat_array,
    tau: f64,
    maxDim: usize,
    options: *const phstat_options,
    S: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let C = input("C", C);
        run("PH_connectivity2simplex", options, &[], [S.into()], |call| {
            Ok([Value::row_cell(complex::threshold_complex(call, C.array()?, tau, maxDim)?)])
        })
    }
}

/// The 1 x 2 cell `S` of the nodes and the positive edges of `A`; if `A` is antisymmetric, its nonzero edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Hodge_1Skeleton(
    A: *const phstat_array,
    options: *const phstat_options,
    S: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let A = input("A", A);
        run("Hodge_1Skeleton", options, &[], [S.into()], |call| {
            Ok([Value::row_cell(complex::positive_skeleton(call, A.array()?)?)])
        })
    }
}

/// The 1 x 3 cell `S` of the nodes, the nonzero edges of `A` and all their triangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Hodge_2Skeleton(
    A: *const phstat_array,
    options: *const phstat_options,
    S: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let A = input("A", A);
        run("Hodge_2Skeleton", options, &[], [S.into()], |call| {
            Ok([Value::row_cell(complex::flow_skeleton(call, A.array()?)?)])
        })
    }
}

/// The column cell `B` of sparse boundary matrices of the complex `S`, a cell with one simplex in each row of each
/// level, in any order and orientation. A missing face or a repeated simplex is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_boundary(
    S: *const phstat_array,
    options: *const phstat_options,
    B: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let S = input("S", S);
        run("PH_boundary", options, &[], [B.into()], |call| {
            Ok([Value::cell(1, complex::boundary_matrices(call, &S.levels()?)?)])
        })
    }
}

/// The row `betti` of Betti numbers over the reals, from dimension 0, one for each matrix of the cell `B`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_boundary_betti(
    B: *const phstat_array,
    options: *const phstat_options,
    betti: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let B = input("B", B);
        run("PH_boundary_betti", options, &[], [betti.into()], |call| {
            Ok([Value::counts(complex::betti_numbers(call, &B.chain(call)?)?)])
        })
    }
}

/// For the cell `faces` of polygons, each with its edges as rows [i j] in any order, the column cell `rings` of the nodes
/// around each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_face_rings(
    faces: *const phstat_array,
    options: *const phstat_options,
    rings: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let faces = input("faces", faces);
        run("phstat_face_rings", options, &[], [rings.into()], |call| {
            let ring = |face| complex::face_ring(call, face).map(Value::counts);
            Ok([Value::cell(1, faces.cell("faces")?.1.into_iter().map(ring).collect::<Result<Vec<_>>>()?)])
        })
    }
}

/// The cell `B` of the two boundary matrices of a complex of polygons, with `nodes` nodes and `edges` as rows [i j].
/// Each element of the cell `faces` has rows [edge sign], or lists the numbers of the edges around a face.
/// Option "Signs": 1 if every face has signs, also one of a single row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_cell_boundaries(
    nodes: usize,
    edges: *const phstat_array,
    faces: *const phstat_array,
    options: *const phstat_options,
    B: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (edges, faces) = (input("edges", edges), input("faces", faces));
        run("phstat_cell_boundaries", options, &["Signs"], [B.into()], |call| {
            let (faces, has_signs) = (faces.cell("faces")?.1, call.options.flag("Signs")? == Some(true));
            Ok([Value::cell(1, complex::cell_boundaries(call, nodes, edges.array()?, &faces, has_signs)?)])
        })
    }
}
