//! The entries for Hodge theory.

use super::prelude::*;
use crate::array::{Array, Matrix};
use crate::hodge::{self, Wanted};

/// The edges of a complex; none if it lists only nodes.
fn edges_of<'a>(levels: &[Array<'a>]) -> Array<'a> {
    levels.get(1).copied().unwrap_or(Array::from(&[][..]))
}

fn laplacians(call: &Call) -> Result<Vec<Value>> {
    let chain = call.get("B").chain(call)?;
    let laplacians = hodge::laplacians(call, &chain)?;
    if chain.is_sparse() {
        return Ok(vec![Value::cell(1, laplacians)]);
    }
    let full = laplacians.iter().map(|sparse| Array::try_from(sparse)?.named("a Laplacian").to_matrix(call));
    Ok(vec![Value::cell(1, full.collect::<Result<Vec<Matrix>>>()?)])
}

fn flows(call: &Call) -> Result<Vec<Value>> {
    let matrix = call.get("Y").array()?;
    let flows = match call.get("S").optional(Input::levels)? {
        Some(levels) => hodge::flow_on_edges(call, matrix, edges_of(&levels))?,
        None => hodge::nonzero_flows(call, matrix)?,
    };
    Ok(vec![Value::column(flows)])
}

fn decompose(call: &Call) -> Result<Vec<Value>> {
    let wanted = if call.wants("z") {
        Wanted::Everything
    } else if call.wants("c") || call.wants("h") {
        Wanted::Parts
    } else {
        Wanted::Gradient
    };
    let parts = hodge::decompose(call, call.get("x").array()?, &call.get("B").chain(call)?, wanted)?;
    let matrices = [parts.gradient, parts.curl, parts.harmonic, parts.node_potential, parts.triangle_potential];
    Ok(matrices.map(Value::from).into())
}

fn directed_graph(call: &Call) -> Result<Vec<Value>> {
    let levels = call.get("S").levels()?;
    let graph = hodge::directed_graph(call, levels[0], edges_of(&levels), call.get("x").array()?)?;
    Ok(vec![Value::fields([
        ("EndNodes", graph.ends.into()),
        ("Weight", Value::column(graph.weights)),
        ("nodes", Value::counts([graph.nodes])),
    ])])
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "PH_hodge",
        about: "The column cell `H` of Hodge Laplacians, one for each boundary matrix of the cell `B`; sparse if any \
                of `B` is.",
        inputs: &[array("B")],
        outputs: &[array("H")],
        run: laplacians,
        ..PLAIN
    },
    Function {
        name: "PH_hodge_betti",
        about: "The row `betti` of the kernel dimensions of the square matrices in the cell `H`, weighted or not.",
        inputs: &[array("H")],
        outputs: &[array("betti")],
        run: |call| Ok(vec![Value::counts(hodge::kernel_dimensions(call, &call.get("H").list("Laplacians")?)?)]),
        ..PLAIN
    },
    Function {
        name: "Hodge_laplacian",
        about: "The sparse edge Laplacian `L` = B1'*B1 + B2*B2' of the cell `B`, whose second matrix may be absent.",
        inputs: &[array("B")],
        outputs: &[array("L")],
        run: |call| Ok(vec![hodge::edge_laplacian(call, &call.get("B").chain(call)?)?.into()]),
        ..PLAIN
    },
    Function {
        name: "Hodge_vec",
        about: "The column `x` of the nonzero entries of `Y` above the diagonal, in lexicographic order; or, if the \
                complex `S` is not NULL, of Y(i, j) for each of its edges [i j].",
        inputs: &[array("Y"), array("S").optional()],
        outputs: &[array("x")],
        run: flows,
        ..PLAIN
    },
    Function {
        name: "Hodge_decompose",
        about: "Splits each column of `x`, a flow on the edges of the boundary matrices `B`, into the gradient `g` = \
                B1'*s, the curl `c` = B2*z and the harmonic rest `h`. The potentials `s` and `z` have the least norm; \
                `z`, which is by far the dearest, is 0 x 0 without triangles. Warns if 1e-10 of a flow's length is \
                not reached.",
        inputs: &[array("x"), array("B")],
        outputs: &[array("g"), array("c"), array("h"), array("s"), array("z")],
        run: decompose,
        ..PLAIN
    },
    Function {
        name: "Hodge_diffusion",
        about: "The flow `x` diffused under the edge Laplacian of `B`: `Xt` has one column for each time in `t`, from \
                0 to INFINITY.",
        inputs: &[array("x"), array("B"), array("t")],
        outputs: &[array("Xt")],
        run: |call| {
            let flow = call.get("x").array()?;
            Ok(vec![hodge::diffuse(call, flow, &call.get("B").chain(call)?, call.get("t").array()?)?.into()])
        },
        ..PLAIN
    },
    Function {
        name: "Hodge_harmonic",
        about: "An orthonormal basis `Phi0` of the harmonic flows of `B`, one in each column.",
        inputs: &[array("B")],
        outputs: &[array("Phi0")],
        run: |call| Ok(vec![hodge::harmonic_basis(call, &call.get("B").chain(call)?)?.into()]),
        ..PLAIN
    },
    Function {
        name: "Hodge_mean",
        about: "The mean gradient `Yg`, curl `Yc` and harmonic part `Yh` of the stack `Y` of antisymmetric matrices, \
                each decomposed on its own 2-skeleton.",
        inputs: &[array("Y")],
        outputs: &[array("Yg"), array("Yc"), array("Yh")],
        run: |call| {
            let with_curl = call.wants("Yc") || call.wants("Yh");
            Ok(hodge::mean_parts(call, &call.get("Y").stack(call)?, with_curl)?.map(Value::from).into())
        },
        ..PLAIN
    },
    Function {
        name: "digraph2adj",
        about: "The antisymmetric `nodes` x `nodes` matrix `A` of a directed graph: w at (i, j) and -w at (j, i) for \
                each row [i j] of `EndNodes` in turn. `Weight` may be NULL for ones. Loops are left out.",
        inputs: &[array("EndNodes"), array("Weight"), count("nodes")],
        outputs: &[array("A")],
        run: |call| {
            let ends = call.get("EndNodes").array()?;
            let weights = call.get("Weight").optional(Input::array)?;
            Ok(vec![hodge::flow_matrix(call, ends, weights, call.get("nodes").count()?)?.into()])
        },
        ..PLAIN
    },
    Function {
        name: "edgeflow2digraph",
        about: "The directed graph along the flow `x` on the edges of the complex `S`, without flows of at most \
                1e-12. `G` is a struct with EndNodes (rows [from to]), the column Weight, and the number of nodes.",
        inputs: &[array("S"), array("x")],
        outputs: &[array("G")],
        run: directed_graph,
        ..PLAIN
    },
];
