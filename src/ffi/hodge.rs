//! Exports for Hodge theory.

use super::array::{PHSTAT_CELL, phstat_array};
use super::call::run;
use super::input::input;
use super::options::phstat_options;
use super::output::Value;
use super::status::phstat_status;
use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::hodge::{self, Wanted};

/// The edges of a complex; none if it lists only nodes.
fn edges_of<'a>(levels: &[Array<'a>]) -> Array<'a> {
    levels.get(1).copied().unwrap_or(Array::from(&[][..]))
}

/// The column cell `H` of Hodge Laplacians, one for each boundary matrix of the cell `B`; sparse if any of `B` is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_hodge(
    B: *const phstat_array,
    options: *const phstat_options,
    H: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let B = input("B", B);
        run("PH_hodge", options, &[], [H.into()], |call| {
            let chain = B.chain(call)?;
            let laplacians = hodge::laplacians(call, &chain)?;
            if chain.is_sparse() {
                return Ok([Value::cell(1, laplacians)]);
            }
            let full = laplacians.iter().map(|sparse| Array::try_from(sparse)?.named("a Laplacian").to_matrix(call));
            Ok([Value::cell(1, full.collect::<Result<Vec<Matrix>>>()?)])
        })
    }
}

/// The row `betti` of the kernel dimensions of the square matrices in the cell `H`, weighted or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_hodge_betti(
    H: *const phstat_array,
    options: *const phstat_options,
    betti: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let H = input("H", H);
        run("PH_hodge_betti", options, &[], [betti.into()], |call| {
            Ok([Value::counts(hodge::kernel_dimensions(call, &H.list("Laplacians")?)?)])
        })
    }
}

/// The sparse edge Laplacian `L` = B1'*B1 + B2*B2' of the cell `B`, whose second matrix may be absent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Hodge_laplacian(
    B: *const phstat_array,
    options: *const phstat_options,
    L: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let B = input("B", B);
        run("Hodge_laplacian", options, &[], [L.into()], |call| {
            Ok([hodge::edge_laplacian(call, &B.chain(call)?)?.into()])
        })
    }
}

/// The column `x` of the nonzero entries of `Y` above the diagonal, in lexicographic order; or, if the complex `S`
/// is not NULL, of Y(i, j) for each of its edges [i j].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Hodge_vec(
    Y: *const phstat_array,
    S: *const phstat_array,
    options: *const phstat_options,
    x: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (Y, S) = (input("Y", Y), input("S", S));
        run("Hodge_vec", options, &[], [x.into()], |call| {
            Ok([Value::column(match S.given().filter(|S| S.is(PHSTAT_CELL) || S.filled().is_some()) {
                Some(S) => hodge::flow_on_edges(call, Y.array()?, edges_of(&S.levels()?))?,
                None => hodge::nonzero_flows(call, Y.array()?)?,
            })])
        })
    }
}

/// Splits each column of `x`, a flow on the edges of the boundary matrices `B`, into the gradient `g` = B1'*s, the
/// curl `c` = B2*z and the harmonic rest `h`. The potentials `s` and `z` have the least norm; `z`, which is by far
/// the dearest, is 0 x 0 without triangles. Warns if 1e-10 of a flow's length is not reached.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Hodge_decompose(
    x: *const phstat_array,
    B: *const phstat_array,
    options: *const phstat_options,
    g: *mut *mut phstat_array,
    c: *mut *mut phstat_array,
    h: *mut *mut phstat_array,
    s: *mut *mut phstat_array,
    z: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (x, B) = (input("x", x), input("B", B));
        run("Hodge_decompose", options, &[], [g.into(), c.into(), h.into(), s.into(), z.into()], |call| {
            let wanted = match (c.is_null() && h.is_null(), z.is_null()) {
                (_, false) => Wanted::Everything,
                (false, _) => Wanted::Parts,
                _ => Wanted::Gradient,
            };
            let parts = hodge::decompose(call, x.array()?, &B.chain(call)?, wanted)?;
            Ok([parts.gradient, parts.curl, parts.harmonic, parts.node_potential, parts.triangle_potential]
                .map(Value::from))
        })
    }
}

/// The flow `x` diffused under the edge Laplacian of `B`: `Xt` has one column for each time in `t`, from 0 to
/// INFINITY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Hodge_diffusion(
    x: *const phstat_array,
    B: *const phstat_array,
    t: *const phstat_array,
    options: *const phstat_options,
    Xt: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (x, B, t) = (input("x", x), input("B", B), input("t", t));
        run("Hodge_diffusion", options, &[], [Xt.into()], |call| {
            Ok([hodge::diffuse(call, x.array()?, &B.chain(call)?, t.array()?)?.into()])
        })
    }
}

/// An orthonormal basis `Phi0` of the harmonic flows of `B`, one in each column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Hodge_harmonic(
    B: *const phstat_array,
    options: *const phstat_options,
    Phi0: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let B = input("B", B);
        run("Hodge_harmonic", options, &[], [Phi0.into()], |call| {
            Ok([hodge::harmonic_basis(call, &B.chain(call)?)?.into()])
        })
    }
}

/// The mean gradient `Yg`, curl `Yc` and harmonic part `Yh` of the stack `Y` of antisymmetric matrices, each
/// decomposed on its own 2-skeleton.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Hodge_mean(
    Y: *const phstat_array,
    options: *const phstat_options,
    Yg: *mut *mut phstat_array,
    Yc: *mut *mut phstat_array,
    Yh: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let Y = input("Y", Y);
        run("Hodge_mean", options, &[], [Yg.into(), Yc.into(), Yh.into()], |call| {
            Ok(hodge::mean_parts(call, &Y.stack(call)?, !Yc.is_null() || !Yh.is_null())?.map(Value::from))
        })
    }
}

/// The antisymmetric `nodes` x `nodes` matrix `A` of a directed graph: w at (i, j) and -w at (j, i) for each row [i
/// j] of `EndNodes` in turn. `Weight` may be NULL for ones. Loops are left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn digraph2adj(
    EndNodes: *const phstat_array,
    Weight: *const phstat_array,
    nodes: usize,
    options: *const phstat_options,
    A: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (EndNodes, Weight) = (input("EndNodes", EndNodes), input("Weight", Weight));
        run("digraph2adj", options, &[], [A.into()], |call| {
            let weights = Weight.given().map(|weights| weights.array()).transpose()?;
            Ok([hodge::flow_matrix(call, EndNodes.array()?, weights, nodes)?.into()])
        })
    }
}

/// The directed graph along the flow `x` on the edges of the complex `S`, without flows of at most 1e-12. `G` is a
/// struct with EndNodes (rows [from to]), the column Weight, and the number of nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edgeflow2digraph(
    S: *const phstat_array,
    x: *const phstat_array,
    options: *const phstat_options,
    G: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (S, x) = (input("S", S), input("x", x));
        run("edgeflow2digraph", options, &[], [G.into()], |call| {
            let levels = S.levels()?;
            let graph = hodge::directed_graph(call, levels[0], edges_of(&levels), x.array()?)?;
            let (weights, nodes) = (Value::column(graph.weights), Value::counts([graph.nodes]));
            Ok([Value::fields([(c"EndNodes", graph.ends.into()), (c"Weight", weights), (c"nodes", nodes)])])
        })
    }
}
