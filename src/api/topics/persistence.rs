//! The entries for persistence diagrams.

use super::prelude::*;
use super::space::{self, space};
use crate::array::Matrix;
use crate::persistence::{self, Cells, Diagonal, Diagram, MatchingOptions, Norm, RipsOptions};

const CELLS: Choice<Cells> = Choice { name: "Cells", words: &[("top", Cells::Top), ("vertices", Cells::Vertices)] };

fn diagram(call: &Call, name: &str) -> Result<Diagram> {
    let bars = call.get(name);
    ensure!(
        !bars.is_cell(),
        Type,
        "{bars} is a cell array, such as a whole result of PH_persistence, and not one diagram; pick a dimension, as in \
         {bars}{{2}} for the loops"
    );
    Diagram::new(call, bars.array()?)
}

fn diagram_list(call: &Call, name: &str) -> Result<Vec<Diagram>> {
    let list = call.get(name);
    if let Some(whole) = list.items().unwrap_or_default().iter().find(|item| item.is_cell()) {
        let advice =
            format!("pick a dimension, as in cellfun(@(P) P{{2}}, {list}, 'UniformOutput', false) for the loops");
        fail!(Type, "{whole} is a cell array, such as a whole result of PH_persistence, and not one diagram; {advice}");
    }
    list.list("diagrams")?.into_iter().map(|bars| Diagram::new(call, bars)).collect()
}

fn ground(input: &Input) -> Result<Norm> {
    match input.number()? {
        1.0 => Ok(Norm::Sum),
        2.0 => Ok(Norm::Euclidean),
        f64::INFINITY => Ok(Norm::Maximum),
        order => fail!(Option, "Ground is {}; it must be 1, 2 or Inf", crate::error::number(order)),
    }
}

fn rips(call: &Call) -> Result<Vec<Value>> {
    let cycles = call.get("Cycles");
    let cycles = if cycles.number()? == f64::INFINITY { usize::MAX } else { cycles.count()? };
    let options = RipsOptions {
        threshold: call.get("Threshold").number()?,
        field: call.get("Field").count()?,
        cycles: if call.wants("C") { cycles } else { 0 },
    };
    let [mut diagrams, mut edges, mut cycles] = [Vec::new(), Vec::new(), Vec::new()];
    for mut bars in persistence::rips_persistence(call, space(call)?, call.get("k").count()?, &options)? {
        bars.cycles.resize(if call.wants("C") { bars.diagram.rows() } else { 0 }, Matrix::empty());
        diagrams.push(bars.diagram.into());
        edges.push(bars.edges.into());
        cycles.push(Value::cell(1, bars.cycles));
    }
    Ok([diagrams, edges, cycles].map(|list| Value::cell(1, list)).into())
}

fn sublevel(call: &Call) -> Result<Vec<Value>> {
    let cells = call.choose(&CELLS)?;
    let all = match call.get("Faces").optional(Input::array)? {
        Some(_) if call.has("Cells") && cells == Cells::Top => {
            fail!(Option, "with Faces the values are on the vertices, so Cells cannot be 'top'")
        }
        Some(faces) => persistence::mesh_persistence(call, call.get("A").array()?, faces)?,
        None => persistence::image_persistence(call, call.get("A").array()?, cells)?,
    };
    let (diagrams, entries): (Vec<_>, Vec<_>) = all.into_iter().map(|bars| (bars.diagram, bars.entries)).unzip();
    Ok(vec![Value::cell(1, diagrams), Value::cell(1, entries)])
}

fn matching(call: &Call, options: &MatchingOptions) -> Result<Vec<Value>> {
    let found = persistence::match_diagrams(call, &diagram(call, "P")?, &diagram(call, "Q")?, options)?;
    Ok(vec![found.distance.into(), found.pairs.into()])
}

fn bottleneck(call: &Call) -> Result<Vec<Value>> {
    if call.wants("matching") {
        return matching(call, &MatchingOptions { order: f64::INFINITY, ..MatchingOptions::default() });
    }
    Ok(vec![persistence::bottleneck(call, &diagram(call, "P")?, &diagram(call, "Q")?)?.into(), Value::empty()])
}

const PERSISTENCE: Function = Function {
    name: "PH_persistence",
    about: "Rips persistence of the points in the rows of `X`, in the dimensions 0 to `k`. `P` is a (k+1) x 1 cell of \
            rows [birth death], sorted, without bars of zero length. `E` has for each bar a row [i j k l] of its \
            birth and death edges; (i, i) for a birth in dimension 0, and (0, 0) for no death.\n\
            Options: 'Input' ('points', or 'distance' for a matrix or a condensed vector, in which INFINITY is no \
            edge; in a sparse matrix so is an absent entry, while an entry on either side of the diagonal is one, \
            also a stored zero), 'Distance' ('euclidean', 'cosine', 'correlation', 'cityblock' or 'chebychev'), \
            'Threshold' (INFINITY) and 'Field' (a prime; 2).",
    inputs: &[array("X"), count("k").or(1.0)],
    options: &[
        space::OPTIONS,
        &[number("Threshold").or(f64::INFINITY), count("Field").or(2.0), count("Cycles").or(10.0)],
    ],
    outputs: &[array("P"), array("E"), array("C")],
    example: Some("PH_persistence(X, k, 'Threshold', 2)"),
    run: rips,
    ..PLAIN
};

const BOTTLENECK: Function = Function {
    name: "PH_bottleneck",
    about: "The exact bottleneck `distance` between the diagrams `P` and `Q`, under the maximum norm.",
    inputs: &[array("P"), array("Q")],
    outputs: &[number("distance"), array("matching")],
    run: bottleneck,
    ..PLAIN
};

pub(super) const FUNCTIONS: &[Function] = &[
    Function { exported_outputs: Some(2), ..PERSISTENCE },
    Function {
        name: "phstat_persistence_cycles",
        about: "PH_persistence with a third output. `C` is a (k+1) x 1 cell, each item a cell with a cycle for each \
                bar: one simplex in each row, and its coefficient last. Option 'Cycles' (10): how many of the longest \
                bars of each dimension from 1 get one; the others are empty.",
        ..PERSISTENCE
    },
    Function {
        name: "PH_morse",
        about: "Sublevel persistence, modulo 2, of the vector, image or volume `A`, in which INFINITY is outside the \
                mask. `P` is a cell with a diagram for each dimension of `A`. `E` has for each bar the linear indices \
                of the entries at which it is born and dies; 0 for no death.\n\
                Options: 'Cells' ('top', so that diagonal neighbours touch, or 'vertices'); or 'Faces', with an edge, \
                triangle or tetrahedron in each row, if `A` has a value for each vertex of a mesh.",
        inputs: &[array("A")],
        options: &[&[choice(&CELLS).or_word("top"), array("Faces").optional().keeping_empty()]],
        outputs: &[array("P"), array("E")],
        example: Some("PH_morse(f, 'Faces', F)"),
        run: sublevel,
        ..PLAIN
    },
    Function {
        name: "PH_landscape",
        about: "The first `k` persistence landscapes `L` of the diagram `P`, with a row for each level and a column \
                for each value of `t`. A cell of diagrams gives one flattened row for each.",
        inputs: &[array("P"), array("t"), count("k").or(1.0)],
        outputs: &[array("L")],
        run: |call| {
            let diagrams = diagram_list(call, "P")?;
            let times = call.get("t").array()?;
            let levels = call.get("k").count()?;
            Ok(vec![persistence::landscapes(call, &diagrams, times, levels, call.get("P").is_cell())?.into()])
        },
        ..PLAIN
    },
    Function {
        name: "PH_image",
        about: "The persistence `image` of the diagram `P`, with a column between each two births `x` and a row \
                between each two lengths `y`, for Gaussians of the width `sigma`. A cell of diagrams gives one \
                flattened row for each.",
        inputs: &[array("P"), array("x"), array("y"), number("sigma")],
        outputs: &[array("image")],
        run: |call| {
            let edges = [call.get("x").array()?, call.get("y").array()?];
            let width = call.get("sigma").number()?;
            Ok(vec![
                persistence::images(call, &diagram_list(call, "P")?, edges, width, call.get("P").is_cell())?.into(),
            ])
        },
        ..PLAIN
    },
    Function {
        name: "PH_wasserstein",
        about: "The exact Wasserstein `distance` of order `r` between the diagrams `P` and `Q` (rows [birth death]), \
                with the Euclidean ground distance. `matching` has rows [i j], where 0 is the diagonal. Infinite bars \
                match in order of birth; unequal counts give INFINITY.\n\
                Options: 'Diagonal' (1, or 0 for a plain bijection), and 'Ground' (2; 1 or INFINITY for those norms).",
        inputs: &[array("P"), array("Q"), number("r").or(2.0)],
        options: &[&[flag("Diagonal", true), number("Ground").or(2.0)]],
        outputs: &[number("distance"), array("matching")],
        example: Some("PH_wasserstein(P, Q, r, 'Diagonal', false)"),
        run: |call| {
            let diagonal = if call.get("Diagonal").flag()? { Diagonal::Allowed } else { Diagonal::Forbidden };
            let ground = Some(ground(&call.get("Ground"))?);
            matching(call, &MatchingOptions { order: call.get("r").number()?, ground, diagonal })
        },
        ..PLAIN
    },
    Function { exported_outputs: Some(1), ..BOTTLENECK },
    Function {
        name: "phstat_bottleneck_matching",
        about: "PH_bottleneck with a second output: the `matching`, as in PH_wasserstein.",
        ..BOTTLENECK
    },
    Function {
        name: "PH_pdist",
        about: "The matrix `D` of PH_wasserstein distances of order `r` among the cell `diagrams`; of PH_bottleneck \
                distances if `r` is INFINITY. Option 'Ground': as in PH_wasserstein; by default INFINITY if `r` is, \
                and else 2.",
        inputs: &[array("diagrams"), number("r").or(2.0)],
        options: &[&[number("Ground").optional()]],
        outputs: &[array("D")],
        run: |call| {
            let ground = call.get("Ground").optional(ground)?;
            let options = MatchingOptions { order: call.get("r").number()?, ground, ..MatchingOptions::default() };
            Ok(vec![persistence::diagram_distances(call, &diagram_list(call, "diagrams")?, &options)?.into()])
        },
        ..PLAIN
    },
    Function {
        name: "PH_diagram_betti",
        about: "One row of `betti` for each diagram of the cell `P` (or for the one diagram `P`): the number of bars \
                with birth <= t < death for each t in `thresholds`.",
        inputs: &[array("P"), array("thresholds")],
        outputs: &[array("betti")],
        run: |call| {
            Ok(vec![
                persistence::betti_curves(call, &diagram_list(call, "P")?, call.get("thresholds").array()?)?.into(),
            ])
        },
        ..PLAIN
    },
];
