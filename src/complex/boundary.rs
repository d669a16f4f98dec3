//! Boundary matrices of a complex whose simplices may come in any order and orientation.
//!
//! A simplex is identified by its face without its last node, and that node, as in the simplex tree of Boissonnat and
//! Maria (2014). Each of its other faces is then one short search away.

use std::borrow::Cow;

use crate::array::{Array, Sparse};
use crate::error::{Result, number};
use crate::numeric::{counts_to_offsets, factorize};
use crate::runtime::Context;

const ROWS_PER_TASK: usize = 8192;

/// The row of each node label.
enum Labels {
    /// The labels are 1, 2, ... in order.
    Plain(usize),
    Sorted(Vec<f64>, Vec<u32>),
}

impl Labels {
    fn new(nodes: &Listing) -> Result<Self> {
        let labels = &nodes.values[..nodes.count];
        if labels.iter().zip(1u32..).all(|(&label, row)| label == f64::from(row)) {
            return Ok(Self::Plain(nodes.count));
        }
        let (sorted, codes) = factorize(labels);
        let mut rows = vec![u32::MAX; sorted.len()];
        for (row, &code) in codes.iter().enumerate() {
            if rows[code] != u32::MAX {
                return Err(nodes.repeated(rows[code] as usize, row));
            }
            rows[code] = row as u32;
        }
        Ok(Self::Sorted(sorted, rows))
    }

    #[inline(always)]
    fn row(&self, label: f64) -> Option<u32> {
        match self {
            Self::Plain(count) => {
                let row = (label as u32).wrapping_sub(1);
                ((row as usize) < *count && f64::from(row + 1) == label).then_some(row)
            }
            Self::Sorted(sorted, rows) => {
                let at = sorted.partition_point(|&known| known < label);
                (sorted.get(at) == Some(&label)).then(|| rows[at])
            }
        }
    }
}

/// One level as the user listed it.
struct Listing<'a> {
    array: Array<'a>,
    values: Cow<'a, [f64]>,
    count: usize,
    size: usize,
}

impl<'a> Listing<'a> {
    fn new(ctx: &Context, array: Array<'a>, size: usize) -> Result<Self> {
        let count = match array.matrix_shape()? {
            _ if array.is_empty() => 0,
            (1, nodes) if size == 1 => nodes,
            (rows, 1) if rows == size => 1,
            (rows, cols) if cols >= size => rows,
            _ => {
                fail!(Shape, "{array} is {}; it must have {size} columns, one for each node of a simplex", array.size())
            }
        };
        ensure!(count < u32::MAX as usize, Shape, "{array} has {count} rows; at most 2^32 - 2 are possible");
        ctx.admit((20.0 * size as f64 + 32.0) * count as f64, "the boundary matrices")?;
        let values = array.doubles(ctx)?;
        // A label that is not finite in a higher level is then reported as a missing node.
        if let Some(at) = values[..count].iter().position(|label| size == 1 && !label.is_finite()) {
            return Err(array.bad_entry(at, values[at], "finite"));
        }
        Ok(Self { array, values, count, size })
    }

    fn labels(&self, row: usize) -> impl Iterator<Item = f64> {
        (0..self.size).map(move |col| self.values[col * self.count + row])
    }

    fn show(labels: impl Iterator<Item = f64>) -> String {
        format!("[{}]", labels.map(number).collect::<Vec<_>>().join(" "))
    }

    fn repeated(&self, first: usize, second: usize) -> crate::Error {
        let simplex = Self::show(self.labels(second));
        error!(Complex, "the simplex {simplex} is repeated in {}, in rows {} and {}", self.array, first + 1, second + 1)
    }

    fn fault(&self, row: usize, what: &str) -> crate::Error {
        error!(Complex, "the simplex {} in row {} of {} {what}", Self::show(self.labels(row)), row + 1, self.array)
    }
}

/// One level, indexed. Faces are numbered by the node left out, with nodes in the order of their rows.
#[derive(Default)]
struct Level {
    /// Whether each simplex is listed in an odd permutation of that order.
    flipped: Vec<bool>,
    faces: Vec<u32>,
    /// For each simplex one level down, the last node and the row of the simplices that start with it.
    start: Vec<usize>,
    children: Vec<[u32; 2]>,
}

impl Level {
    #[inline(always)]
    fn child(&self, prefix: u32, last: u32) -> Option<u32> {
        let children = &self.children[self.start[prefix as usize]..self.start[prefix as usize + 1]];
        children.binary_search_by_key(&last, |child| child[0]).ok().map(|at| children[at][1])
    }

    fn index(&mut self, listing: &Listing, lasts: &[u32], below: usize) -> Result<()> {
        let prefixes = self.faces.chunks_exact(listing.size).map(|faces| faces[listing.size - 1] as usize);
        self.start = vec![0; below + 2];
        prefixes.clone().for_each(|prefix| self.start[prefix + 1] += 1);
        counts_to_offsets(&mut self.start);
        self.children = vec![[0; 2]; listing.count];
        for ((prefix, &last), row) in prefixes.zip(lasts).zip(0..) {
            self.children[self.start[prefix + 1]] = [last, row];
            self.start[prefix + 1] += 1;
        }
        for span in self.start.windows(2) {
            let children = &mut self.children[span[0]..span[1]];
            if !children.is_sorted_by(|a, b| a[0] < b[0]) {
                children.sort_unstable();
                if let Some(pair) = children.windows(2).find(|pair| pair[0][0] == pair[1][0]) {
                    return Err(listing.repeated(pair[0][1] as usize, pair[1][1] as usize));
                }
            }
        }
        Ok(())
    }
}

/// Sorts a few items by a key; tells whether that took an odd number of swaps.
#[inline(always)]
fn insertion_sort<T: Copy + Ord>(items: &mut [T]) -> bool {
    let mut odd = false;
    for next in 1..items.len() {
        for at in (1..=next).rev() {
            if items[at - 1] <= items[at] {
                break;
            }
            items.swap(at - 1, at);
            odd = !odd;
        }
    }
    odd
}

/// Finds the faces of the simplices of one level.
struct Finder<'a> {
    labels: &'a Labels,
    lower: &'a [Level],
    listing: &'a Listing<'a>,
    /// The previous simplex, and the row of each of its beginnings, which sorted input mostly shares.
    nodes: Vec<u32>,
    known: Vec<[u32; 2]>,
}

impl Finder<'_> {
    /// Fills `faces`; returns the simplex's last node and whether it is flipped.
    #[inline(always)]
    fn find(&mut self, row: usize, faces: &mut [u32]) -> Result<(u32, bool)> {
        let Self { labels, lower, listing, nodes, known } = self;
        for (node, label) in nodes.iter_mut().zip(listing.labels(row)) {
            *node = labels
                .row(label)
                .ok_or_else(|| listing.fault(row, &format!("has a missing face: the node {}", number(label))))?;
        }
        let flipped = insertion_sort(nodes);
        if nodes.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(listing.fault(row, "has a repeated node"));
        }
        let missing = |omitted: usize| {
            let face = Listing::show(listing.labels(row).filter(|&label| labels.row(label) != Some(nodes[omitted])));
            listing.fault(row, &format!("has a missing face: {face} is not in the level below"))
        };
        let last = listing.size - 1;
        let shared = known.iter().zip(&*nodes).take_while(|&(known, &node)| known[0] == node).count();
        for depth in shared..last {
            let found = if depth == 0 { Some(nodes[0]) } else { lower[depth].child(known[depth - 1][1], nodes[depth]) };
            known[depth] = [nodes[depth], found.ok_or_else(|| missing(last))?];
        }
        faces[last] = known[last - 1][1];
        if last == 1 {
            faces[0] = nodes[1];
        } else {
            let below = &lower[last - 1];
            for (omitted, &shorter) in below.faces[faces[last] as usize * last..][..last].iter().enumerate() {
                faces[omitted] = below.child(shorter, nodes[last]).ok_or_else(|| missing(omitted))?;
            }
        }
        Ok((nodes[last], flipped))
    }
}

fn next_level(ctx: &Context, labels: &Labels, lower: &[Level], listing: &Listing) -> Result<(Level, Sparse)> {
    let (count, size, below) = (listing.count, listing.size, &lower[listing.size - 2]);
    let mut level =
        Level { flipped: vec![false; count], faces: ctx.zeros(count * size, "the faces")?, ..Level::default() };
    let (mut lasts, mut index, mut value) =
        (vec![0; count], ctx.zeros(count * size, "the faces")?, ctx.zeros(count * size, "the faces")?);
    let (rows, entries) = (ROWS_PER_TASK, ROWS_PER_TASK * size);
    let by_row = level.flipped.chunks_mut(rows).zip(lasts.chunks_mut(rows));
    let by_entry = level.faces.chunks_mut(entries).zip(index.chunks_mut(entries).zip(value.chunks_mut(entries)));
    ctx.for_each(by_row.zip(by_entry).enumerate(), |(task, ((flipped, lasts), (faces, (index, value))))| {
        let mut finder = Finder { labels, lower, listing, nodes: vec![0; size], known: vec![[u32::MAX; 2]; size - 1] };
        for (k, (faces, index)) in faces.chunks_exact_mut(size).zip(index.chunks_exact_mut(size)).enumerate() {
            (lasts[k], flipped[k]) = finder.find(task * rows + k, faces)?;
            // The sign rides in the lowest bit while the rows are sorted; lexicographic faces already are.
            for (entry, (omitted, &face)) in index.iter_mut().zip(faces.iter().enumerate().rev()) {
                *entry =
                    2 * face as usize + usize::from(flipped[k] ^ below.flipped[face as usize] ^ (omitted % 2 == 1));
            }
            insertion_sort(index);
        }
        for (index, value) in index.iter_mut().zip(value) {
            (*index, *value) = (*index / 2, if *index % 2 == 1 { -1.0 } else { 1.0 });
        }
        Ok(())
    })?;
    level.index(listing, &lasts, below.flipped.len())?;
    Ok((
        level,
        Sparse::new_csc((below.flipped.len(), count), (0..=count).map(|col| col * size).collect(), index, value),
    ))
}

/// One boundary matrix for each level after the first (`PH_boundary`).
///
/// Rows and columns follow the order and orientation of `levels`; leaving out the j-th node of a simplex has the sign
/// (−1)^(j−1). Columns of a level past its nodes are ignored. A missing face or a repeated simplex is an error.
pub fn boundary_matrices(ctx: &Context, levels: &[Array]) -> Result<Vec<Sparse>> {
    ensure!(!levels.is_empty(), Shape, "the complex has no levels; it must at least list its nodes");
    let nodes = Listing::new(ctx, levels[0], 1)?;
    let labels = Labels::new(&nodes)?;
    let (mut indexed, mut matrices) =
        (vec![Level { flipped: vec![false; nodes.count], ..Level::default() }], Vec::new());
    ctx.begin("boundary matrices", 0);
    for (&array, size) in levels[1..].iter().zip(2..) {
        let (level, matrix) = next_level(ctx, &labels, &indexed, &Listing::new(ctx, array, size)?)?;
        indexed.push(level);
        matrices.push(matrix);
    }
    Ok(matrices)
}
