//! The entries for networks.

use super::prelude::*;
use crate::network::{self, NetworkDistance};

#[derive(Clone, Copy, PartialEq)]
enum Edges {
    All,
    Nonzero,
}

const EDGES: Choice<Edges> = Choice { name: "Edges", words: &[("all", Edges::All), ("nonzero", Edges::Nonzero)] };

const fn named(distance: NetworkDistance) -> (&'static str, NetworkDistance) {
    (distance.name(), distance)
}

pub(super) const DISTANCE: Choice<NetworkDistance> = Choice {
    name: "Distance",
    words: &[
        named(NetworkDistance::D01),
        named(NetworkDistance::D0),
        named(NetworkDistance::D1),
        named(NetworkDistance::Rank),
        named(NetworkDistance::Linkage),
        named(NetworkDistance::Edges),
    ],
};

fn decompose(call: &Call) -> Result<Vec<Value>> {
    let stack = call.get("W").stack(call)?;
    if call.choose(&EDGES)? == Edges::All {
        let tables = network::decompose(call, &stack, call.wants("Wd"))?;
        return Ok(vec![tables.births.into(), tables.deaths.into()]);
    }
    let all = network::decompose_nonzero(call, &stack, call.wants("Wd"))?;
    let (mut births, mut deaths): (Vec<_>, Vec<_>) = all.into_iter().map(|own| (own.births, own.deaths)).unzip();
    if stack.count() > 1 || call.get("W").is_cell() {
        return Ok(vec![Value::cell(1, births), Value::cell(1, deaths)]);
    }
    Ok(vec![births.remove(0).into(), deaths.remove(0).into()])
}

fn distance_fields(all: network::Distances) -> Vec<Value> {
    vec![Value::fields([("D0", all.d0.into()), ("D1", all.d1.into()), ("D01", all.d01.into())])]
}

fn mean(call: &Call) -> Result<Vec<Value>> {
    let stack = call.get("W").stack(call)?;
    if !["d", "M", "v"].into_iter().any(|output| call.wants(output)) {
        let births = Value::column(network::mean_births(call, &stack)?);
        return Ok(vec![births, Value::empty(), Value::empty(), Value::empty()]);
    }
    let mean = network::mean(call, &stack, call.wants("M"))?;
    Ok(vec![Value::column(mean.births), Value::column(mean.deaths), mean.network.into(), mean.variance.into()])
}

fn embed(call: &Call) -> Result<Vec<Value>> {
    let plane = network::embed(call, &call.get("C").stack(call)?)?;
    let [x, y, deviation] = plane.standardized().map(Value::row);
    let points = Value::fields([
        ("mean_b", Value::column(plane.mean_births)),
        ("mean_d", Value::column(plane.mean_deaths)),
        ("center", Value::row(plane.center.into())),
        ("x", Value::row(plane.x)),
        ("y", Value::row(plane.y)),
    ]);
    Ok(vec![points, Value::fields([("x", x), ("y", y), ("deviation", deviation)])])
}

fn betti(call: &Call) -> Result<Vec<Value>> {
    let stack = call.get("C").stack(call)?;
    let steps;
    let thresholds = match call.get("thresholds").optional(Input::array)? {
        Some(given) => given,
        None => {
            steps = network::default_thresholds(call, &stack)?;
            steps[..].into()
        }
    };
    let curves = network::betti_curves(call, &stack, thresholds, call.wants("largest"))?;
    Ok(vec![Value::fields([("zero", curves.zero.into()), ("one", curves.one.into())]), curves.largest.into()])
}

fn upper_triangle(call: &Call) -> Result<Vec<Value>> {
    let Some(skipped) = call.get("k").count()?.checked_sub(1) else { fail!(Value, "k is 0; it must be at least 1") };
    let networks = call.get("A");
    if networks.is_cell() {
        return Ok(vec![network::upper_triangles(call, &networks.stack(call)?, skipped)?.into()]);
    }
    Ok(vec![network::upper_triangle(call, networks.array()?, skipped)?.into()])
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "WS_decompose",
        about: "Birth-death decomposition of the stack `W`, whose networks are read from their strict upper \
                triangles. `Wb` is (p-1) x 3 x n: rows [i j w] of the maximum spanning tree, by ascending weight. \
                `Wd` holds the other edges, by descending weight. Equal weights go in lexicographic order.\n\
                Option 'Edges': 'all', or 'nonzero' to treat zeros as absent; a stack then gives n x 1 cells.",
        inputs: &[array("W")],
        options: &[&[choice(&EDGES).or_word("all")]],
        outputs: &[array("Wb"), array("Wd")],
        example: Some("WS_decompose(W, 'Edges', 'nonzero')"),
        run: decompose,
        ..PLAIN
    },
    Function {
        name: "WS_pdist2",
        about: "Squared 2-Wasserstein distances among the networks of the stack `con_i` followed by those of `con_j`, \
                which may be NULL. `L` is a struct of square matrices: D0 (births), D1 (deaths) and D01, their sum.",
        inputs: &[array("con_i"), array("con_j").optional()],
        outputs: &[array("L")],
        run: |call| {
            let stack = call.get("con_i").stack_with(call, call.get("con_j"))?;
            network::squared_distances(call, &stack).map(distance_fields)
        },
        ..PLAIN
    },
    Function {
        name: "WS_pdist",
        about: "The n x n matrix `D` of squared distances among the networks of the stack `W`. `Distance` is 'D01', \
                'D0', 'D1', 'rank' (D01 of the edges' ranks), 'linkage' (the largest difference of WS_linkage) or \
                'edges', or NULL for 'D01'.",
        inputs: &[array("W"), choice(&DISTANCE).or_word("D01")],
        outputs: &[array("D")],
        example: Some("WS_pdist(W, 'rank')"),
        run: |call| {
            Ok(vec![network::distance_matrix(call, &call.get("W").stack(call)?, call.choose(&DISTANCE)?)?.into()])
        },
        ..PLAIN
    },
    Function {
        name: "WS_linkage",
        about: "For each network of the stack `W`, the single-linkage matrix `U`: the weakest edge on the path between \
                two nodes in the maximum spanning tree. The diagonal is zero.",
        inputs: &[array("W")],
        outputs: &[array("U")],
        run: |call| Ok(vec![network::linkage(call, &call.get("W").stack(call)?)?.into()]),
        ..PLAIN
    },
    Function {
        name: "WS_distance",
        about: "Wasserstein distances of order `r` (1 to INFINITY), not squared, from each network of the stack `A` \
                to each of `B`. Sizes may differ. `L` is a struct of nA x nB matrices D0, D1 and D01.",
        inputs: &[array("A"), array("B"), number("r").or(2.0)],
        outputs: &[array("L")],
        run: |call| {
            let order = call.get("r").number()?;
            network::distances(call, &call.get("A").stack(call)?, &call.get("B").stack(call)?, order)
                .map(distance_fields)
        },
        ..PLAIN
    },
    Function {
        name: "WS_register",
        about: "The edges that WS_distance pairs between the networks `A` and `B`, as rows [iA jA iB jB wA wB]: `Mb` \
                for births and `Md` for deaths.",
        inputs: &[array("A"), array("B")],
        outputs: &[array("Mb"), array("Md")],
        run: |call| {
            let first = call.get("A").stack(call)?;
            let tables = network::register(call, &first, &call.get("B").stack(call)?, call.wants("Md"))?;
            Ok(vec![tables.births.into(), tables.deaths.into()])
        },
        ..PLAIN
    },
    Function {
        name: "WS_mean",
        about: "Topological mean of the stack `W`: the columns `b` and `d` of mean sorted births and deaths, a \
                network `M` that decomposes into them, and the mean squared distance `v` to it.",
        inputs: &[array("W")],
        outputs: &[array("b"), array("d"), array("M"), number("v")],
        run: mean,
        ..PLAIN
    },
    Function {
        name: "WS_embed",
        about: "Embeds the stack `C` in the plane. `Z` is a struct with mean_b, mean_d, center, and the rows x and y \
                of centred mean births and deaths. `S` is a struct with x and y standardised, and their hypotenuse, \
                deviation.",
        inputs: &[array("C")],
        outputs: &[array("Z"), array("S")],
        run: embed,
        ..PLAIN
    },
    Function {
        name: "PH_betti",
        about: "Betti curves of the stack `C`, for the graphs of edges above each of `thresholds` (NULL for steps of \
                0.01 across phstat_weight_range). `beta` is a struct with zero (components) and one (cycles), and \
                `largest` the size of the largest component; each has one row for each network.",
        inputs: &[array("C"), array("thresholds").optional().keeping_empty()],
        outputs: &[array("beta"), array("largest")],
        run: betti,
        ..PLAIN
    },
    Function {
        name: "phstat_weight_range",
        about: "The smallest and largest finite entries of the stack `C`, diagonals included, which the default \
                thresholds span. Warns if steps of 0.01 do not suit the weights.",
        inputs: &[array("C")],
        outputs: &[number("low"), number("high")],
        run: |call| Ok(network::weight_range(call, &call.get("C").stack(call)?)?.map(Value::from).into()),
        ..PLAIN
    },
    Function {
        name: "phstat_display_thresholds",
        about: "A row of `thresholds` for drawing the Betti curves of the stack `con_i`, and of `con_j` unless that \
                is NULL: steps of 0.01 where those suit the weights, else 1,000 steps across the edges.",
        inputs: &[array("con_i"), array("con_j").optional()],
        outputs: &[array("thresholds")],
        run: |call| {
            let stack = call.get("con_i").stack_with(call, call.get("con_j"))?;
            Ok(vec![Value::row(network::display_thresholds(call, &stack)?)])
        },
        ..PLAIN
    },
    Function {
        name: "adj2vec",
        about: "The strict upper triangle of `A` as the row `v`, row by row, from row `k` (1 for all of it). A stack \
                gives one row for each network.",
        inputs: &[array("A"), count("k").or(1.0)],
        outputs: &[array("v")],
        run: upper_triangle,
        ..PLAIN
    },
    Function {
        name: "vec2adj",
        about: "The inverse of adj2vec: the symmetric matrix `A` with a zero diagonal for the vector `v`, or a stack \
                for its rows.",
        inputs: &[array("v")],
        outputs: &[array("A")],
        run: |call| Ok(vec![network::from_upper_triangles(call, call.get("v").array()?)?.into()]),
        ..PLAIN
    },
    Function {
        name: "randcorr",
        about: "A uniform draw `C` from the `p` x `p` correlation matrices. Option 'Seed'.",
        inputs: &[count("p")],
        outputs: &[array("C")],
        is_random: true,
        run: |call| Ok(vec![network::random_correlation(call, call.get("p").count()?, call.seed()?)?.into()]),
        ..PLAIN
    },
    Function {
        name: "WS_cycles",
        about: "The cycles that the first `k` deaths of the network `W` close; SIZE_MAX asks for all. `cycles` is a \
                cell with a row of nodes for each death edge [i j], from i along the tree to j. `Z` is the sparse \
                basis with a row for each edge in lexicographic order and a column for each cycle, which is +1 on its \
                death edge.",
        inputs: &[array("W"), count("k").optional()],
        outputs: &[array("cycles"), array("Z")],
        run: |call| {
            let count = call.get("k").optional(Input::count)?.filter(|&count| count != usize::MAX);
            let found = network::cycles(call, &call.get("W").stack(call)?, count, call.wants("Z"))?;
            Ok(vec![Value::cell(1, found.nodes), found.basis.into()])
        },
        ..PLAIN
    },
];
