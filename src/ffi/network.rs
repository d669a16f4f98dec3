//! Exports for networks.

use super::array::{PHSTAT_CELL, phstat_array};
use super::call::run;
use super::input::input;
use super::options::phstat_options;
use super::output::Value;
use super::status::phstat_status;

use crate::network;

fn distance_fields(all: network::Distances) -> Value {
    Value::fields([(c"D0", all.d0.into()), (c"D1", all.d1.into()), (c"D01", all.d01.into())])
}

/// Birth-death decomposition of the stack `W`, whose networks are read from their strict upper triangles. `Wb` is
/// (p-1) x 3 x n: rows [i j w] of the maximum spanning tree, by ascending weight. `Wd` holds the other edges, by
/// descending weight. Equal weights go in lexicographic order.
/// Option "Edges": "all", or "nonzero" to treat zeros as absent; a stack then gives n x 1 cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_decompose(
    W: *const phstat_array,
    options: *const phstat_options,
    Wb: *mut *mut phstat_array,
    Wd: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let W = input("W", W);
        run("WS_decompose", options, &["Edges"], [Wb.into(), Wd.into()], |call| {
            let stack = W.stack(call)?;
            if !call.options.choice("Edges", &[("all", false), ("nonzero", true)])? {
                let tables = network::decompose(call, &stack, !Wd.is_null())?;
                return Ok([tables.births.into(), tables.deaths.into()]);
            }
            let all = network::decompose_nonzero(call, &stack, !Wd.is_null())?;
            let tables: (Vec<_>, Vec<_>) = all.into_iter().map(|tables| (tables.births, tables.deaths)).unzip();
            let is_stack = stack.count() > 1 || W.is(PHSTAT_CELL);
            Ok([tables.0, tables.1].map(|mut list| if is_stack { Value::cell(1, list) } else { list.remove(0).into() }))
        })
    }
}

/// Squared 2-Wasserstein distances among the networks of the stack `con_i` followed by those of `con_j`, which may
/// be NULL. `L` is a struct of square matrices: D0 (births), D1 (deaths) and D01, their sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_pdist2(
    con_i: *const phstat_array,
    con_j: *const phstat_array,
    options: *const phstat_options,
    L: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (con_i, con_j) = (input("con_i", con_i), input("con_j", con_j));
        run("WS_pdist2", options, &[], [L.into()], |call| {
            Ok([distance_fields(network::squared_distances(call, &con_i.stack_with(call, con_j)?)?)])
        })
    }
}

/// Wasserstein distances of order `r` (1 to INFINITY), not squared, from each network of the stack `A` to each of
/// `B`. Sizes may differ. `L` is a struct of nA x nB matrices D0, D1 and D01.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_distance(
    A: *const phstat_array,
    B: *const phstat_array,
    r: f64,
    options: *const phstat_options,
    L: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (A, B) = (input("A", A), input("B", B));
        run("WS_distance", options, &[], [L.into()], |call| {
            Ok([distance_fields(network::distances(call, &A.stack(call)?, &B.stack(call)?, r)?)])
        })
    }
}

/// The edges that WS_distance pairs between the networks `A` and `B`, as rows [iA jA iB jB wA wB]: `Mb` for births
/// and `Md` for deaths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_register(
    A: *const phstat_array,
    B: *const phstat_array,
    options: *const phstat_options,
    Mb: *mut *mut phstat_array,
    Md: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (A, B) = (input("A", A), input("B", B));
        run("WS_register", options, &[], [Mb.into(), Md.into()], |call| {
            let tables = network::register(call, &A.stack(call)?, &B.stack(call)?, !Md.is_null())?;
            Ok([tables.births.into(), tables.deaths.into()])
        })
    }
}

/// Topological mean of the stack `W`: the columns `b` and `d` of mean sorted births and deaths, a network `M` that
/// decomposes into them, and the mean squared distance `v` to it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_mean(
    W: *const phstat_array,
    options: *const phstat_options,
    b: *mut *mut phstat_array,
    d: *mut *mut phstat_array,
    M: *mut *mut phstat_array,
    v: *mut f64,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let W = input("W", W);
        run("WS_mean", options, &[], [b.into(), d.into(), M.into(), v.into()], |call| {
            if d.is_null() && M.is_null() && v.is_null() {
                let births = network::mean_births(call, &W.stack(call)?)?;
                return Ok([births, Vec::new(), Vec::new(), Vec::new()].map(Value::column));
            }
            let mean = network::mean(call, &W.stack(call)?, !M.is_null())?;
            Ok([Value::column(mean.births), Value::column(mean.deaths), mean.network.into(), mean.variance.into()])
        })
    }
}

/// Embeds the stack `C` in the plane. `Z` is a struct with mean_b, mean_d, center, and the rows x and y of centred
/// mean births and deaths. `S` is a struct with x and y standardised, and their hypotenuse, deviation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_embed(
    C: *const phstat_array,
    options: *const phstat_options,
    Z: *mut *mut phstat_array,
    S: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let C = input("C", C);
        run("WS_embed", options, &[], [Z.into(), S.into()], |call| {
            let plane = network::embed(call, &C.stack(call)?)?;
            let [x, y, deviation] = plane.standardized().map(Value::row);
            let points = Value::fields([
                (c"mean_b", Value::column(plane.mean_births)),
                (c"mean_d", Value::column(plane.mean_deaths)),
                (c"center", Value::row(plane.center.into())),
                (c"x", Value::row(plane.x)),
                (c"y", Value::row(plane.y)),
            ]);
            Ok([points, Value::fields([(c"x", x), (c"y", y), (c"deviation", deviation)])])
        })
    }
}

/// Betti curves of the stack `C`, for the graphs of edges above each of `thresholds` (NULL for steps of 0.01 across
/// phstat_weight_range). `beta` is a struct with zero (components) and one (cycles), and `largest` the size of the
/// largest component; each has one row for each network.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_betti(
    C: *const phstat_array,
    thresholds: *const phstat_array,
    options: *const phstat_options,
    beta: *mut *mut phstat_array,
    largest: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (C, thresholds) = (input("C", C), input("thresholds", thresholds));
        run("PH_betti", options, &[], [beta.into(), largest.into()], |call| {
            let (stack, mut grid) = (C.stack(call)?, Vec::new());
            let curves =
                network::betti_curves(call, &stack, thresholds.or_grid(call, &stack, &mut grid)?, !largest.is_null())?;
            Ok([Value::fields([(c"zero", curves.zero.into()), (c"one", curves.one.into())]), curves.largest.into()])
        })
    }
}

/// The smallest and largest finite entries of the stack `C`, diagonals included, which the default thresholds span.
/// Warns if steps of 0.01 do not suit the weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_weight_range(
    C: *const phstat_array,
    options: *const phstat_options,
    low: *mut f64,
    high: *mut f64,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let C = input("C", C);
        run("phstat_weight_range", options, &[], [low.into(), high.into()], |call| {
            Ok(network::weight_range(call, &C.stack(call)?)?.map(Value::from))
        })
    }
}

/// A row of `thresholds` for drawing the Betti curves of the stack `con_i`, and of `con_j` unless that is NULL: steps of
/// 0.01 where those suit the weights, else 1,000 steps across the edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_display_thresholds(
    con_i: *const phstat_array,
    con_j: *const phstat_array,
    options: *const phstat_options,
    thresholds: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (con_i, con_j) = (input("con_i", con_i), input("con_j", con_j));
        run("phstat_display_thresholds", options, &[], [thresholds.into()], |call| {
            Ok([Value::row(network::display_thresholds(call, &con_i.stack_with(call, con_j)?)?)])
        })
    }
}

/// The strict upper triangle of `A` as the row `v`, row by row, from row `k` (1 for all of it). A stack gives one row for
/// each network.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn adj2vec(
    A: *const phstat_array,
    k: usize,
    options: *const phstat_options,
    v: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let A = input("A", A);
        run("adj2vec", options, &[], [v.into()], |call| {
            ensure!(k >= 1, Value, "k is 0; it must be at least 1");
            if A.is(PHSTAT_CELL) {
                return Ok([network::upper_triangles(call, &A.stack(call)?, k - 1)?.into()]);
            }
            Ok([network::upper_triangle(call, A.array()?, k - 1)?.into()])
        })
    }
}

/// The inverse of adj2vec: the symmetric matrix `A` with a zero diagonal for the vector `v`, or a stack for its rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vec2adj(
    v: *const phstat_array,
    options: *const phstat_options,
    A: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let v = input("v", v);
        run("vec2adj", options, &[], [A.into()], |call| Ok([network::from_upper_triangles(call, v.array()?)?.into()]))
    }
}

/// A uniform draw `C` from the `p` x `p` correlation matrices. Option "Seed".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn randcorr(
    p: usize,
    options: *const phstat_options,
    C: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        run("randcorr", options, &["Seed"], [C.into()], |call| {
            Ok([network::random_correlation(call, p, call.options.seed()?)?.into()])
        })
    }
}

/// The cycles that the first `k` deaths of the network `W` close; SIZE_MAX asks for all. `cycles` is a cell with a row
/// of nodes for each death edge [i j], from i along the tree to j. `Z` is the sparse basis with a row for each edge in
/// lexicographic order and a column for each cycle, which is +1 on its death edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_cycles(
    W: *const phstat_array,
    k: usize,
    options: *const phstat_options,
    cycles: *mut *mut phstat_array,
    Z: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let W = input("W", W);
        run("WS_cycles", options, &[], [cycles.into(), Z.into()], |call| {
            let found = network::cycles(call, &W.stack(call)?, (k != usize::MAX).then_some(k), !Z.is_null())?;
            Ok([Value::cell(1, found.nodes), found.basis.map_or(0.0.into(), Value::from)])
        })
    }
}
