//! Sublevel and superlevel persistence, modulo 2, of a function on a grid or a mesh (`PH_morse`).
//!
//! Entries enter by value, and equal ones by index. Every cell enters with its highest vertex, so a bar is a pair of entries.

mod bars;
mod grid;
mod line;
mod mesh;
mod plane;
mod star;
mod tunnels;
mod volume;

use std::borrow::Cow;

pub use bars::SublevelBars;
use bars::{Parts, Place};
use plane::Touching;

use super::general::NEVER;
use crate::array::Array;
use crate::error::Result;
use crate::runtime::Context;

/// The vertices at which a class is born and dies. The death of a class that never dies is [`NEVER`].
type Span = [u32; 2];
/// An edge of a volume is numbered in 32 bits, of which its vertex has 28.
const MOST_VERTICES: usize = 250_000_000;

/// What the entries of an image are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cells {
    /// Squares or cubes, so that diagonal neighbours touch.
    #[default]
    Top,
    /// Vertices, so that only neighbours along an axis touch.
    Vertices,
}

/// Which way the level moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// From the lowest value up: sublevel sets.
    #[default]
    Up,
    /// From the highest value down: superlevel sets. A birth is then above its death, which may be minus infinity.
    Down,
}

/// How to run [`level_persistence`]. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LevelOptions<'a> {
    /// What the entries of an image are.
    pub cells: Cells,
    /// Which way the level moves.
    pub direction: Direction,
    /// 1 for each entry that takes part, and 0 for each that does not, whatever its value.
    pub mask: Option<Array<'a>>,
    /// If the values are on the vertices of a mesh: an edge, a triangle or a tetrahedron in each row, by numbers from 1.
    pub faces: Option<Array<'a>>,
    /// Whether [`SublevelBars::entries`] gets its rows, as by default. Leaving them out is faster.
    pub lists_entries: bool,
}

impl Default for LevelOptions<'_> {
    fn default() -> Self {
        Self { cells: Cells::Top, direction: Direction::Up, mask: None, faces: None, lists_entries: true }
    }
}

/// The values as a sweep upwards takes them, with Inf for those that never enter.
fn rising<'a>(ctx: &Context, array: Array<'a>, options: &LevelOptions) -> Result<Cow<'a, [f64]>> {
    ensure!(!array.is_empty(), Shape, "{array} is empty");
    let (sign, never) = if options.direction == Direction::Up { (1.0, "Inf") } else { (-1.0, "-Inf") };
    let wanted = format!("finite, or {never} where it never enters; to leave NaN out, use 'Mask' or set it to {never}");
    let is_allowed = |value: f64| sign * value > f64::NEG_INFINITY;
    let Some(mask) = options.mask else {
        let values = array.checked(ctx, &wanted, is_allowed)?;
        return Ok(if sign > 0.0 {
            values
        } else {
            ctx.collect(values.iter().map(|value| -value), "the values")?.into()
        });
    };
    let fits = mask.shape() == array.shape() || mask.is_vector() && array.is_vector() && mask.len() == array.len();
    ensure!(fits, Shape, "{mask} is {}, and {array} is {}; they must be of one size", mask.size(), array.size());
    let inside = mask.checked(ctx, "true or false", |value| value == 0.0 || value == 1.0)?;
    let mut values = ctx.collect(array.doubles(ctx)?.iter().copied(), "the values")?;
    for (at, (value, &inside)) in values.iter_mut().zip(&*inside).enumerate() {
        if inside == 1.0 && !is_allowed(*value) {
            return Err(array.bad_entry(at, *value, "finite inside the Mask"));
        }
        *value = if inside == 1.0 { sign * *value } else { f64::INFINITY };
    }
    Ok(values.into())
}

/// The bars of each dimension, not yet sorted.
fn found<P: Place>(ctx: &Context, array: Array, options: &LevelOptions) -> Result<Vec<Parts<P>>> {
    let sides: Vec<usize> = array.shape().into_iter().filter(|&side| side != 1).collect();
    let padded = sides.iter().fold(1usize, |total, side| total.saturating_mul(side.saturating_add(4)));
    ensure!(
        padded <= MOST_VERTICES || array.is_empty(),
        Shape,
        "{array} is {}; at most 250 million entries are possible",
        array.size()
    );
    if let Some(faces) = options.faces {
        return mesh::bars(ctx, &rising(ctx, *array.vector()?, options)?, faces);
    }
    let values = rising(ctx, array, options)?;
    let touching = if options.cells == Cells::Top { Touching::Corners } else { Touching::Sides };
    let mut all = match sides[..] {
        [rows, cols, pages] => volume::bars(ctx, &values, [rows, cols, pages], options.cells)?,
        [rows, _] => plane::bars(ctx, &values, rows, touching)?,
        _ => return Ok(vec![line::bars(ctx, &values)?]),
    };
    // A volume that is one entry thick still has three diagrams.
    all.resize(2 + usize::from(array.shape()[2] > 1), Vec::new());
    Ok(all)
}

fn tables<P: Place>(ctx: &Context, array: Array, options: &LevelOptions) -> Result<Vec<SublevelBars>> {
    let shapes = |all: &Vec<Parts<P>>| {
        let counts = all.iter().map(|parts| parts.iter().map(Vec::len).sum());
        let shapes =
            counts.flat_map(|count: usize| [[count, 2, 1], [count * usize::from(options.lists_entries), 2, 1]]);
        (shapes.collect(), "the diagrams".to_owned())
    };
    let (all, tables) = ctx.planned_results(|| found(ctx, array, options), shapes)?;
    let sign = if options.direction == Direction::Up { 1.0 } else { -1.0 };
    let mut tables = tables.into_iter();
    let tabulate = |parts| {
        let (diagram, entries) = tables.next().zip(tables.next()).expect("each dimension has two tables");
        let mut out = SublevelBars { diagram, entries };
        bars::tabulate(ctx, parts, sign, &mut out).map(|()| out)
    };
    all.into_iter().map(tabulate).collect()
}

/// The persistence of a vector, image or volume, with a diagram for each of its dimensions; or that of values on a mesh,
/// with a diagram for each column of its faces.
pub fn level_persistence(ctx: &Context, values: Array, options: &LevelOptions) -> Result<Vec<SublevelBars>> {
    if options.lists_entries { tables::<u32>(ctx, values, options) } else { tables::<()>(ctx, values, options) }
}

/// [`level_persistence`] of an image, upwards. Inf is outside the mask.
///
/// ```
/// use phstat::persistence::{Cells, image_persistence};
/// use phstat::{Array, Context};
///
/// // A bright pixel in a dark frame is a hole from the frame's value to its own.
/// let image = Array::full([3, 3, 1], &[1, 1, 1, 1, 5, 1, 1, 1, 1])?;
/// assert_eq!(image_persistence(&Context::default(), image, Cells::Top)?[1].diagram[..], [1.0, 5.0]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn image_persistence(ctx: &Context, image: Array, cells: Cells) -> Result<Vec<SublevelBars>> {
    level_persistence(ctx, image, &LevelOptions { cells, ..LevelOptions::default() })
}

/// [`level_persistence`] of a mesh, upwards.
pub fn mesh_persistence(ctx: &Context, values: Array, faces: Array) -> Result<Vec<SublevelBars>> {
    level_persistence(ctx, values, &LevelOptions { faces: Some(faces), ..LevelOptions::default() })
}
