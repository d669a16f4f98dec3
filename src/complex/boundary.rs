//! Boundary matrices of a complex whose simplices may come in any order and orientation.
//!
//! A simplex is identified by its face without its last node, and that node, as in the simplex tree of Boissonnat and
//! Maria (2014). Each of its other faces is then one short search away.

use super::listing::{Labels, Listing, UNKNOWN};
use crate::array::{Array, Sparse};
use crate::discrete::counts_to_offsets;
use crate::error::{Error, Result, number};
use crate::runtime::Context;
use crate::runtime::simd::{mask, vectorized};

const ROWS_PER_TASK: usize = 4096;
/// Nodes that a search compares at once.
const WINDOW: u32 = 16;

/// One level, indexed. Faces are numbered by the node left out, with nodes in the order of their rows.
#[derive(Default)]
struct Level {
    /// Whether each simplex is listed in an odd permutation of that order.
    flipped: Vec<bool>,
    faces: Vec<u32>,
    /// For each simplex one level down, where those that start with it are in `lasts` and `rows`.
    start: Vec<u32>,
    /// Their last nodes, ascending, and then [`WINDOW`] spare entries.
    lasts: Vec<u32>,
    /// Their rows; empty if they were listed in this order.
    rows: Vec<u32>,
}

impl Level {
    /// The row of the simplex that is `prefix` followed by the node `last`.
    #[inline(always)]
    fn child(&self, prefix: u32, last: u32) -> Option<u32> {
        let (mut at, end) = (self.start[prefix as usize], self.start[prefix as usize + 1]);
        let mut len = end - at;
        while len > WINDOW {
            let half = len / 2;
            at = std::hint::select_unpredictable(self.lasts[(at + half) as usize] <= last, at + half, at);
            len -= half;
        }
        let window = &self.lasts[at as usize..][..WINDOW as usize];
        let offset = mask(window.len(), |k| window[k] == last).trailing_zeros();
        (offset < len).then(|| if self.rows.is_empty() { at + offset } else { self.rows[(at + offset) as usize] })
    }

    /// `below` is the number of simplices one level down.
    fn new(listing: &Listing, flipped: Vec<bool>, faces: Vec<u32>, lasts: Vec<u32>, below: usize) -> Result<Self> {
        let mut level = Self { flipped, faces, start: vec![0; below + 2], lasts, rows: Vec::new() };
        level.index(listing).map(|()| level)
    }

    fn index(&mut self, listing: &Listing) -> Result<()> {
        let prefixes = self.faces.chunks_exact(listing.size).map(|faces| faces[listing.size - 1]);
        let keys = prefixes.clone().zip(&self.lasts).map(|(prefix, &last)| u64::from(prefix) << 32 | u64::from(last));
        if keys.is_sorted_by(|a, b| a < b) {
            prefixes.zip(1..).for_each(|(prefix, end)| self.start[prefix as usize + 1] = end);
            self.start.iter_mut().fold(0, |before, start| {
                *start = before.max(*start);
                *start
            });
            return Ok(());
        }
        prefixes.clone().for_each(|prefix| self.start[prefix as usize + 1] += 1);
        counts_to_offsets(&mut self.start);
        let mut children = vec![[0; 2]; listing.count];
        for ((prefix, &last), row) in prefixes.zip(&self.lasts).zip(0..) {
            let place = &mut self.start[prefix as usize + 1];
            children[*place as usize] = [last, row];
            *place += 1;
        }
        for span in self.start.windows(2) {
            let children = &mut children[span[0] as usize..span[1] as usize];
            children.sort_unstable();
            if let Some(pair) = children.windows(2).find(|pair| pair[0][0] == pair[1][0]) {
                return Err(listing.repeated(pair[0][1] as usize, pair[1][1] as usize));
            }
        }
        self.lasts.iter_mut().zip(&children).for_each(|(last, child)| *last = child[0]);
        self.rows = children.iter().map(|child| child[1]).collect();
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
}

/// The places for what is found about consecutive simplices.
struct Found<'a> {
    first: usize,
    flipped: &'a mut [bool],
    lasts: &'a mut [u32],
    faces: &'a mut [u32],
    index: &'a mut [usize],
    value: &'a mut [f64],
}

impl Finder<'_> {
    #[cold]
    fn bad_nodes(&self, row: usize) -> Error {
        match self.listing.labels(row).find(|&label| self.labels.row(label) == UNKNOWN) {
            Some(label) => self.listing.fault(row, &format!("has a missing face: the node {}", number(label))),
            None => self.listing.fault(row, "has a repeated node"),
        }
    }

    #[cold]
    fn missing(&self, row: usize, omitted: u32) -> Error {
        let face = Listing::show(self.listing.labels(row).filter(|&label| self.labels.row(label) != omitted));
        self.listing.fault(row, &format!("has a missing face: {face} is not in the level below"))
    }

    /// `nodes` is scratch space for one simplex; an array there lets the compiler unroll the loops.
    #[inline(always)]
    fn find(&self, nodes: &mut [u32], found: Found) -> Result<()> {
        let (size, last, count) = (nodes.len(), nodes.len() - 1, found.flipped.len());
        let (lower, below) = (&self.lower[..last], &self.lower[last - 1]);
        let listed = self.listing.nodes(self.labels, found.first..found.first + count);
        // The previous simplex and the rows of its prefixes are kept, since in sorted input the next one shares most.
        let mut known = vec![[UNKNOWN; 2]; last];
        for (k, (faces, index)) in
            found.faces.chunks_exact_mut(size).zip(found.index.chunks_exact_mut(size)).enumerate()
        {
            let row = found.first + k;
            (0..size).for_each(|col| nodes[col] = listed[col * count + k]);
            let flipped = insertion_sort(nodes);
            if nodes[last] == UNKNOWN || nodes.windows(2).any(|pair| pair[0] == pair[1]) {
                return Err(self.bad_nodes(row));
            }
            // The whole prefix is always looked up, which is cheaper than a mispredicted branch.
            let mut shared = true;
            for depth in 0..last {
                shared &= known[depth][0] == nodes[depth] && depth + 1 < last;
                if !shared {
                    let prefix =
                        if depth == 0 { Some(nodes[0]) } else { lower[depth].child(known[depth - 1][1], nodes[depth]) };
                    known[depth] = [nodes[depth], prefix.ok_or_else(|| self.missing(row, nodes[last]))?];
                }
            }
            faces[last] = known[last - 1][1];
            if last == 1 {
                faces[0] = nodes[1];
            } else {
                for (omitted, &shorter) in below.faces[faces[last] as usize * last..][..last].iter().enumerate() {
                    faces[omitted] =
                        below.child(shorter, nodes[last]).ok_or_else(|| self.missing(row, nodes[omitted]))?;
                }
            }
            (found.lasts[k], found.flipped[k]) = (nodes[last], flipped);
            // Each sign is kept in the lowest bit of its row number, so that sorting the rows moves the signs along.
            for (entry, (omitted, &face)) in index.iter_mut().zip(faces.iter().enumerate().rev()) {
                *entry = 2 * face as usize + usize::from(flipped ^ below.flipped[face as usize] ^ (omitted % 2 == 1));
            }
            insertion_sort(index);
        }
        for (index, value) in found.index.iter_mut().zip(found.value) {
            (*index, *value) = (*index / 2, if *index % 2 == 1 { -1.0 } else { 1.0 });
        }
        Ok(())
    }
}

fn next_level(ctx: &Context, finder: &Finder) -> Result<(Level, Sparse)> {
    const WHAT: &str = "the faces";
    let (count, size) = (finder.listing.count, finder.listing.size);
    let below = finder.lower[size - 2].flipped.len();
    let (mut flipped, mut lasts) = (vec![false; count], vec![0; count + WINDOW as usize]);
    let (mut faces, mut index, mut value) =
        (ctx.zeros(count * size, WHAT)?, ctx.zeros(count * size, WHAT)?, ctx.zeros(count * size, WHAT)?);
    let (rows, entries) = (ROWS_PER_TASK, ROWS_PER_TASK * size);
    let by_row = flipped.chunks_mut(rows).zip(lasts.chunks_mut(rows));
    let by_entry = faces.chunks_mut(entries).zip(index.chunks_mut(entries).zip(value.chunks_mut(entries)));
    ctx.for_each(by_row.zip(by_entry).enumerate(), |(task, ((flipped, lasts), (faces, (index, value))))| {
        let found = Found { first: task * rows, flipped, lasts, faces, index, value };
        vectorized!(match size {
            3 => finder.find(&mut [0; 3], found),
            4 => finder.find(&mut [0; 4], found),
            _ => finder.find(&mut vec![0; size], found),
        })
    })?;
    ctx.join(
        || Level::new(finder.listing, flipped, faces, lasts, below),
        || Ok(Sparse::new_csc((below, count), (0..=count).map(|col| col * size).collect(), index, value)),
    )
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
        let listing = &Listing::new(ctx, array, size)?;
        let (level, matrix) = next_level(ctx, &Finder { labels: &labels, lower: &indexed, listing })?;
        indexed.push(level);
        matrices.push(matrix);
    }
    Ok(matrices)
}
