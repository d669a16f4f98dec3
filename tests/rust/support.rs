//! Helpers for all tests.

use std::path::PathBuf;

use nalgebra::DMatrix;
use phstat::{Array, Context, Error, ErrorKind, Matrix, Sparse};
pub use rand::RngExt;
use rand::SeedableRng;
pub use rand_chacha::ChaCha8Rng as Rng;

pub type Dense = DMatrix<f64>;

pub fn rng(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

pub fn threads(count: usize) -> Context {
    Context::default().with_threads(count).unwrap()
}

pub fn view(matrix: &Dense) -> Array<'_> {
    Array::full([matrix.nrows(), matrix.ncols(), 1], matrix.as_slice()).unwrap()
}

pub fn views(matrices: &[Dense]) -> Vec<Array<'_>> {
    matrices.iter().map(view).collect()
}

pub fn vector(values: &[f64]) -> Array<'_> {
    Array::from(values)
}

pub fn dense(matrix: &Matrix) -> Dense {
    Dense::from_column_slice(matrix.rows(), matrix.cols(), matrix)
}

pub fn full(matrix: &Sparse) -> Dense {
    Dense::from_fn(matrix.rows(), matrix.cols(), |i, j| *matrix.get(i, j).unwrap_or(&0.0))
}

pub fn sparse(matrix: &Dense) -> Sparse {
    let mut entries = sprs::TriMat::new(matrix.shape());
    for (at, &value) in matrix.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
        entries.add_triplet(at % matrix.nrows(), at / matrix.nrows(), value);
    }
    entries.to_csc()
}

pub fn rows(matrix: &Matrix) -> Vec<Vec<f64>> {
    (0..matrix.rows()).map(|row| matrix.iter().skip(row).step_by(matrix.rows()).copied().collect()).collect()
}

pub fn from_rows(rows: &[Vec<f64>], cols: usize) -> Dense {
    Dense::from_fn(rows.len(), cols, |i, j| rows[i][j])
}

pub fn symmetric(order: usize, mut entry: impl FnMut() -> f64) -> Dense {
    let upper = Dense::from_fn(order, order, |i, j| if i < j { entry() } else { 0.0 });
    &upper + upper.transpose()
}

pub fn cloud(rng: &mut Rng, count: usize, dimension: usize) -> Dense {
    Dense::from_fn(count, dimension, |_, _| rng.random())
}

pub fn distances(points: &Dense) -> Dense {
    let between =
        |i, j| (0..points.ncols()).map(|axis| (points[(i, axis)] - points[(j, axis)]).powi(2)).sum::<f64>().sqrt();
    Dense::from_fn(points.nrows(), points.nrows(), between)
}

/// All cliques of up to `size` nodes, by size and then lexicographically.
pub fn cliques(nodes: usize, size: usize, linked: impl Fn(usize, usize) -> bool) -> Vec<Vec<Vec<usize>>> {
    let mut levels = vec![(0..nodes).map(|node| vec![node]).collect::<Vec<_>>()];
    while levels.len() < size {
        let mut next = Vec::new();
        for clique in levels.last().unwrap() {
            let fits =
                (clique.last().unwrap() + 1..nodes).filter(|&node| clique.iter().all(|&member| linked(member, node)));
            next.extend(fits.map(|node| [&clique[..], &[node]].concat()));
        }
        levels.push(next);
    }
    levels
}

/// Levels as the library takes them.
pub fn listed(levels: &[Vec<Vec<usize>>]) -> Vec<Dense> {
    levels
        .iter()
        .zip(1..)
        .map(|(level, size)| Dense::from_fn(level.len(), size, |i, j| (level[i][j] + 1) as f64))
        .collect()
}

/// The six-node triangulation of the projective plane.
pub const PROJECTIVE_PLANE: [[usize; 3]; 10] =
    [[0, 1, 2], [0, 1, 3], [0, 2, 4], [0, 3, 5], [0, 4, 5], [1, 2, 5], [1, 3, 4], [1, 4, 5], [2, 3, 4], [2, 3, 5]];

#[track_caller]
pub fn assert_close(found: &[f64], wanted: &[f64], tolerance: f64) {
    assert_eq!(found.len(), wanted.len());
    for (at, (a, b)) in found.iter().zip(wanted).enumerate() {
        assert!(a == b || (a - b).abs() <= tolerance, "entry {at} is {a}, not {b}");
    }
}

#[track_caller]
pub fn assert_fails<T>(outcome: Result<T, Error>, kind: ErrorKind, words: &str) {
    let error = outcome.err().expect("an error");
    assert!(error.kind == kind && error.message.contains(words), "{error:?}");
}

/// A file of real data beside the checkout, if that folder is present.
pub fn real_data(name: &str) -> Option<PathBuf> {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(name);
    if !path.exists() {
        // Written past the test harness, which hides what passing tests print.
        std::io::Write::write_all(&mut std::io::stderr(), format!("skipped: {name} is not present\n").as_bytes())
            .unwrap();
    }
    path.exists().then_some(path)
}
