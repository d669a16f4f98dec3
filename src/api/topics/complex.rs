//! The entries for simplicial complexes.

use super::prelude::*;
use super::space::{self, space};
use crate::complex;

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "PH_rips",
        about: "The Rips complex of the points in the rows of `X`, up to dimension `k` and radius `e`. `S` is a (k+1) \
                x 2 cell: the simplices of each dimension, one in each row in lexicographic order, and their \
                diameters. An empty level is 0 x 0.\n\
                Options: 'Input' ('points', or 'distance' if `X` is a distance matrix), and 'Distance' as in \
                PH_persistence.",
        inputs: &[array("X"), count("k"), number("e")],
        options: &[space::OPTIONS],
        outputs: &[array("S")],
        run: |call| {
            let rips = complex::rips(call, space(call)?, call.get("k").count()?, call.get("e").number()?)?;
            Ok(vec![Value::cell(2, rips.simplices.into_iter().chain(rips.diameters))])
        },
        ..PLAIN
    },
    Function {
        name: "PH_graph",
        about: "The 2 x 1 cell `S` of the nodes, and the edges between rows of `X` that are no longer than the \
                largest distance less `e`.",
        inputs: &[array("X"), number("e")],
        outputs: &[array("S")],
        run: |call| {
            Ok(vec![Value::cell(1, complex::graph_filtration(call, call.get("X").array()?, call.get("e").number()?)?)])
        },
        ..PLAIN
    },
    Function {
        name: "PH_connectivity2simplex",
        about: "The clique complex `S` of the edges of the network `C` above `tau`, up to dimension `maxDim`, as a \
                row cell. Edges are ordered by second node; higher levels are lexicographic.",
        inputs: &[array("C"), number("tau"), count("maxDim")],
        outputs: &[array("S")],
        run: |call| {
            let weights = call.get("C").array()?;
            let threshold = call.get("tau").number()?;
            Ok(vec![Value::row_cell(complex::threshold_complex(
                call,
                weights,
                threshold,
                call.get("maxDim").count()?,
            )?)])
        },
        ..PLAIN
    },
    Function {
        name: "Hodge_1Skeleton",
        about: "The 1 x 2 cell `S` of the nodes and the positive edges of `A`; if `A` is antisymmetric, its nonzero \
                edges.",
        inputs: &[array("A")],
        outputs: &[array("S")],
        run: |call| Ok(vec![Value::row_cell(complex::positive_skeleton(call, call.get("A").array()?)?)]),
        ..PLAIN
    },
    Function {
        name: "Hodge_2Skeleton",
        about: "The 1 x 3 cell `S` of the nodes, the nonzero edges of `A` and all their triangles.",
        inputs: &[array("A")],
        outputs: &[array("S")],
        run: |call| Ok(vec![Value::row_cell(complex::flow_skeleton(call, call.get("A").array()?)?)]),
        ..PLAIN
    },
    Function {
        name: "PH_boundary",
        about: "The column cell `B` of sparse boundary matrices of the complex `S`, a cell with one simplex in each \
                row of each level, in any order and orientation. A missing face or a repeated simplex is an error.",
        inputs: &[array("S")],
        outputs: &[array("B")],
        run: |call| Ok(vec![Value::cell(1, complex::boundary_matrices(call, &call.get("S").levels()?)?)]),
        ..PLAIN
    },
    Function {
        name: "PH_boundary_betti",
        about: "The row `betti` of Betti numbers over the reals, from dimension 0, one for each matrix of the cell \
                `B`.",
        inputs: &[array("B")],
        outputs: &[array("betti")],
        run: |call| Ok(vec![Value::counts(complex::betti_numbers(call, &call.get("B").chain(call)?)?)]),
        ..PLAIN
    },
    Function {
        name: "phstat_face_rings",
        about: "For the cell `faces` of polygons, each with its edges as rows [i j] in any order, the column cell \
                `rings` of the nodes around each.",
        inputs: &[array("faces")],
        outputs: &[array("rings")],
        run: |call| {
            let (_, faces) = call.get("faces").cell("faces")?;
            let rings = faces.into_iter().map(|face| complex::face_ring(call, face).map(Value::counts));
            Ok(vec![Value::cell(1, rings.collect::<Result<Vec<_>>>()?)])
        },
        ..PLAIN
    },
    Function {
        name: "phstat_cell_boundaries",
        about: "The cell `B` of the two boundary matrices of a complex of polygons, with `nodes` nodes and `edges` as \
                rows [i j]. Each element of the cell `faces` has rows [edge sign], or lists the numbers of the edges \
                around a face.\n\
                Option 'Signs': 1 if every face has signs, also one of a single row.",
        inputs: &[count("nodes"), array("edges"), array("faces")],
        options: &[&[flag("Signs", false)]],
        outputs: &[array("B")],
        run: |call| {
            let nodes = call.get("nodes").count()?;
            let edges = call.get("edges").array()?;
            let (_, faces) = call.get("faces").cell("faces")?;
            Ok(vec![Value::cell(1, complex::cell_boundaries(call, nodes, edges, &faces, call.get("Signs").flag()?)?)])
        },
        ..PLAIN
    },
];
