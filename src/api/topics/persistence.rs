//! The entries for persistence diagrams.

use super::prelude::*;
use super::space::{self, space};
use crate::array::Matrix;
use crate::persistence::{
    self, Cells, Diagonal, Diagram, Direction, FiltrationOptions, LevelOptions, MatchingOptions, Norm, RipsOptions,
    SimplexBars,
};

const CELLS: Choice<Cells> = Choice { name: "Cells", words: &[("top", Cells::Top), ("vertices", Cells::Vertices)] };
const DIRECTION: Choice<Direction> =
    Choice { name: "Direction", words: &[("up", Direction::Up), ("down", Direction::Down)] };

fn diagram(call: &Call, name: &str) -> Result<Diagram> {
    let bars = call.get(name);
    ensure!(
        !bars.is_cell(),
        Type,
        "{bars} is a cell array, such as a whole result of PH_persistence, and not one diagram; pick a dimension, as in \
         {bars}{{2}} for the loops"
    );
    Diagram::in_either_direction(call, bars.array()?)
}

fn diagram_list(call: &Call, name: &str) -> Result<Vec<Diagram>> {
    let list = call.get(name);
    if let Some(whole) = list.items().unwrap_or_default().iter().find(|item| item.is_cell()) {
        let advice =
            format!("pick a dimension, as in cellfun(@(P) P{{2}}, {list}, 'UniformOutput', false) for the loops");
        fail!(Type, "{whole} is a cell array, such as a whole result of PH_persistence, and not one diagram; {advice}");
    }
    list.list("diagrams")?.into_iter().map(|bars| Diagram::in_either_direction(call, bars)).collect()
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
    let options = LevelOptions {
        cells: call.choose(&CELLS)?,
        direction: call.choose(&DIRECTION)?,
        mask: call.get("Mask").optional(Input::array)?,
        faces: call.get("Faces").optional(Input::array)?,
        lists_entries: call.wants("E"),
    };
    ensure!(
        options.faces.is_none() || !call.has("Cells") || options.cells != Cells::Top,
        Option,
        "with Faces the values are on the vertices, so Cells cannot be 'top'"
    );
    let ctx: &crate::Context = call;
    let of_one = |values| {
        let all = persistence::level_persistence(ctx, values, &options)?;
        let (diagrams, entries): (Vec<_>, Vec<_>) = all.into_iter().map(|bars| (bars.diagram, bars.entries)).unzip();
        Ok((Value::cell(1, diagrams), Value::cell(1, entries)))
    };
    let given = call.get("A");
    if !given.is_cell() {
        let (diagrams, entries) = of_one(given.array()?)?;
        return Ok(vec![diagrams, entries]);
    }
    let images = given.list("images")?;
    ctx.begin("images", images.len() as u64);
    let each =
        ctx.in_own_memory(|| ctx.map(images.into_iter(), |image| ctx.advance(1).and_then(|()| of_one(image))))?;
    let (diagrams, entries): (Vec<_>, Vec<_>) = each.into_iter().unzip();
    Ok(vec![Value::cell(1, diagrams), Value::cell(1, entries)])
}

fn simplex_values(all: Vec<SimplexBars>) -> Vec<Value> {
    let (diagrams, simplices): (Vec<_>, Vec<_>) = all.into_iter().map(|bars| (bars.diagram, bars.simplices)).unzip();
    vec![Value::cell(1, diagrams), Value::cell(1, simplices)]
}

fn filtration(call: &Call) -> Result<Vec<Value>> {
    let given = call.get("S");
    let ([rows, cols], items) = given.cell("simplices and their values")?;
    ensure!(
        rows > 0 && cols == 2,
        Shape,
        "{given} is a {rows}x{cols} cell array; each row must have the simplices of a level and their values, as from PH_rips"
    );
    let options = FiltrationOptions { field: call.get("Field").count()? };
    persistence::filtration_persistence(call, &items[..rows], &items[rows..], &options).map(simplex_values)
}

fn distances(call: &Call) -> Result<Vec<Value>> {
    let ground = call.get("Ground").optional(ground)?;
    let options = MatchingOptions { order: call.get("r").number()?, ground, ..MatchingOptions::default() };
    let diagrams = diagram_list(call, "diagrams")?;
    if !call.has("Shortest") && !call.wants("bound") {
        return Ok(vec![persistence::diagram_distances(call, &diagrams, &options)?.into(), Value::empty()]);
    }
    Ok(persistence::long_bar_distances(call, &diagrams, &options, call.get("Shortest").number()?)?
        .map(Value::from)
        .into())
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
                triangle or tetrahedron in each row, if `A` has a value for each vertex of a mesh. 'Direction' ('up', \
                or 'down' for superlevel sets, whose births are above their deaths). 'Mask' (1 where an entry takes \
                part, and else 0). If `A` is a cell of arrays, `P` and `E` are cells of their results.",
        inputs: &[array("A")],
        options: &[
            &[choice(&CELLS).or_word("top"), array("Faces").optional().keeping_empty()],
            &[choice(&DIRECTION).or_word("up"), array("Mask").optional()],
        ],
        outputs: &[array("P"), array("E")],
        example: Some("PH_morse(f, 'Faces', F)"),
        run: sublevel,
        ..PLAIN
    },
    Function {
        name: "PH_alpha",
        about: "Persistence of the union of balls around the points in the rows of `X`, which has 2 or 3 columns. `P` is \
                a cell with a diagram of diameters for each dimension from 0 to `k`, which by default is one less than \
                the columns. `E` has for each bar the points of the simplex at which it is born, and then those of \
                that at which it dies, or zeros.",
        inputs: &[array("X"), array("k").optional()],
        outputs: &[array("P"), array("E")],
        run: |call| {
            let top = call.get("k").optional(Input::count)?;
            persistence::alpha_persistence(call, call.get("X").array()?, top).map(simplex_values)
        },
        ..PLAIN
    },
    Function {
        name: "PH_filtration",
        about: "Persistence of any filtered complex. The cell `S` has a row for each level, with its simplices and their \
                values, as from PH_rips. `P` is a cell with a diagram for each level, and `E` is as in PH_alpha. Option \
                'Field' (a prime; 2).",
        inputs: &[array("S")],
        options: &[&[count("Field").or(2.0)]],
        outputs: &[array("P"), array("E")],
        example: Some("PH_filtration(S, 'Field', 3)"),
        run: filtration,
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
                and else 2. Option 'Shortest' (0) leaves out the bars that are shorter. Through phstat_call there is a \
                second output, with the most by which that can have changed each distance.",
        inputs: &[array("diagrams"), number("r").or(2.0)],
        options: &[&[number("Ground").optional(), number("Shortest").or(0.0)]],
        outputs: &[array("D"), array("bound")],
        exported_outputs: Some(1),
        run: distances,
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
