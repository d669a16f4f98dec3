//! The bars of an image, by two sweeps of union-find over its few critical pixels.
//!
//! Components are followed upwards. Holes are the components of what has not entered yet, so they are followed downwards,
//! with the outside as the oldest. If diagonal neighbours touch in one sweep, they do not in the other.
//!
//! Which of its eight neighbours come before a pixel is one byte, and a table tells from it in how many groups those
//! hang together. With none the pixel starts a basin, and with one it belongs to that group's. Only a pixel with several,
//! a saddle, can join basins, and only the saddles are sorted.

use std::sync::LazyLock;

use super::bars::{Bar, Parts, Place, Sample, in_parts};
use crate::discrete::elders::Elders;
use crate::error::Result;
use crate::runtime::simd::vectorized;
use crate::runtime::{Context, blocks};
use crate::sort::{Buckets, Scratch};

const WHAT: &str = "the basins of the image";
/// The steps in rows and columns to the neighbours, around the pixel. The even ones share a side with it.
const RING: [[isize; 2]; 8] = [[-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1]];
/// The first of those neighbours lie before the pixel in memory, and so come before it if their values are equal.
const EARLIER: usize = 4;
/// Smaller images are not worth a second thread.
const PARALLEL_FROM: usize = 1 << 15;
const UNKNOWN: u32 = 0;
const OUTSIDE: u32 = 1;

/// Which neighbours touch a pixel.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Touching {
    Sides,
    Corners,
}

/// For a set of neighbours, one of each group that hangs together without the pixel and touches it.
fn groups(set: u8, touching: Touching) -> u8 {
    let touches = |a: usize, b: usize| {
        let [rows, cols] = [0, 1].map(|axis| (RING[a][axis] - RING[b][axis]).abs());
        rows + cols == 1 || touching == Touching::Corners && rows.max(cols) == 1
    };
    let candidates: &[usize] = if touching == Touching::Sides { &[0, 2, 4, 6] } else { &[0, 2, 4, 6, 1, 3, 5, 7] };
    let mut left = set;
    let mut leaders = 0;
    for &leader in candidates {
        if left >> leader & 1 == 1 {
            leaders |= 1 << leader;
            let mut open = vec![leader];
            while let Some(member) = open.pop() {
                left &= !(1 << member);
                open.extend((0..8).filter(|&other| left >> other & 1 == 1 && touches(member, other)));
            }
        }
    }
    leaders
}

static GROUPS: LazyLock<[[u8; 256]; 2]> = LazyLock::new(|| {
    [Touching::Sides, Touching::Corners].map(|touching| std::array::from_fn(|set| groups(set as u8, touching)))
});

/// An image in a margin of one pixel. A position counts the margin too.
struct Image<'a> {
    values: &'a [f64],
    rows: usize,
    /// For each position, which neighbours are lower. The margin is lower than nothing.
    lower: Vec<u8>,
}

impl<'a> Image<'a> {
    fn new(ctx: &Context, values: &'a [f64], rows: usize) -> Result<Self> {
        let cols = values.len() / rows;
        let height = rows + 2;
        let mut lower = ctx.zeros::<u8>(height * (cols + 2), WHAT)?;
        let width = (PARALLEL_FROM / rows).max(8);
        let parts = lower[height..height * (cols + 1)].chunks_mut(width * height).zip(blocks(cols, width));
        ctx.for_each(parts, |(part, span)| {
            // A column and the two beside it. NaN stands for the margin, since it is lower than nothing.
            let mut near = [(); 3].map(|()| vec![f64::NAN; height]);
            let shift = |near: &mut [Vec<f64>; 3], col: usize| {
                near.rotate_left(1);
                match values.chunks(rows).nth(col) {
                    Some(column) => near[2][1..=rows].copy_from_slice(column),
                    None => near[2].fill(f64::NAN),
                }
            };
            shift(&mut near, span.start.wrapping_sub(1));
            shift(&mut near, span.start);
            for (sets, col) in part.chunks_mut(height).zip(span) {
                shift(&mut near, col + 1);
                let own = &near[1][1..][..rows];
                let others = RING.map(|[down, right]| &near[(1 + right) as usize][(1 + down) as usize..][..rows]);
                let sets = &mut sets[1..][..rows];
                vectorized!(for row in 0..rows {
                    let mut set = 0u64;
                    for (k, other) in others.iter().enumerate() {
                        set |= u64::from(if k < EARLIER { other[row] <= own[row] } else { other[row] < own[row] }) << k;
                    }
                    sets[row] = set as u8;
                });
            }
            Ok(())
        })?;
        Ok(Self { values, rows, lower })
    }

    #[inline(always)]
    fn sample<P: Place>(&self, position: usize) -> Sample<P> {
        let col = (position as u32 / (self.rows + 2) as u32) as usize;
        Sample::of(self.values, position - 2 * col - self.rows - 1)
    }
}

/// A saddle, and two basins that meet at it.
#[derive(Clone, Copy)]
struct Meeting<P> {
    saddle: Sample<P>,
    basins: [u32; 2],
}

struct Sweep<'a, P> {
    image: &'a Image<'a>,
    /// 1 for a sweep upwards, and -1 for one downwards.
    sign: f64,
    /// For each set of lower neighbours, one neighbour of each group that comes before the pixel in this sweep.
    leaders: [u8; 256],
    steps: [isize; 8],
    /// The basin of each position that has been asked for.
    basins: Vec<u32>,
    /// The pixel at which each basin starts.
    starts: Vec<Sample<P>>,
    path: Vec<usize>,
}

impl<'a, P: Place> Sweep<'a, P> {
    fn new(ctx: &Context, image: &'a Image, sign: f64, touching: Touching) -> Result<Self> {
        let height = image.rows + 2;
        let table = &GROUPS[touching as usize];
        let mut basins = ctx.zeros::<u32>(image.lower.len(), WHAT)?;
        if sign < 0.0 {
            let last = basins.len() - height;
            basins[..height].fill(OUTSIDE);
            basins[last..].fill(OUTSIDE);
            for column in basins.chunks_mut(height) {
                [column[0], column[height - 1]] = [OUTSIDE; 2];
            }
        }
        Ok(Self {
            image,
            sign,
            leaders: std::array::from_fn(|set| table[if sign > 0.0 { set } else { 255 - set }]),
            steps: RING.map(|[down, right]| down + right * height as isize),
            basins,
            starts: vec![Sample::outside(); OUTSIDE as usize + 1],
            path: Vec::new(),
        })
    }

    /// The basin that a pixel belongs to. All pixels on the way there keep the answer.
    #[inline(always)]
    fn basin(&mut self, mut position: usize) -> u32 {
        while self.basins[position] == UNKNOWN {
            let leaders = self.leaders[usize::from(self.image.lower[position])];
            if leaders == 0 {
                self.basins[position] = self.starts.len() as u32;
                self.starts.push(self.image.sample(position));
                break;
            }
            self.path.push(position);
            position = position.wrapping_add_signed(self.steps[leaders.trailing_zeros() as usize % 8]);
        }
        let basin = self.basins[position];
        for passed in self.path.drain(..) {
            self.basins[passed] = basin;
        }
        basin
    }

    fn meetings(&mut self, ctx: &Context) -> Result<Vec<Meeting<P>>> {
        let image = self.image;
        let height = image.rows + 2;
        let is_saddle = self.leaders.map(|leaders| u8::from(leaders.count_ones() > 1));
        let mut meetings = Vec::new();
        let mut saddles = vec![0; height];
        let mut pacer = ctx.pacer();
        self.basin(height + 1);
        for first in (height + 1..image.lower.len() - height).step_by(height) {
            // Every position is written, and the next overwrites it unless it is a saddle.
            let mut count = 0;
            for (&set, position) in image.lower[first..][..image.rows].iter().zip(first..) {
                saddles[count] = position;
                count += usize::from(is_saddle[usize::from(set)]);
            }
            ctx.grow(&mut meetings, 3 * count, WHAT)?;
            ctx.grow(&mut self.starts, 4 * count, WHAT)?;
            for &position in &saddles[..count] {
                let own = self.basin(position);
                let mut others = self.leaders[usize::from(image.lower[position])];
                while others & (others - 1) != 0 {
                    others &= others - 1;
                    let other =
                        self.basin(position.wrapping_add_signed(self.steps[others.trailing_zeros() as usize % 8]));
                    if other != own {
                        meetings.push(Meeting { saddle: image.sample(position), basins: [own, other] });
                    }
                }
            }
            pacer.tick(8 * height)?;
        }
        Ok(meetings)
    }

    fn bars(mut self, ctx: &Context) -> Result<Parts<P>> {
        let meetings = self.meetings(ctx)?;
        let Self { sign, starts, .. } = self;
        let mut bars = ctx.reserve(starts.len(), WHAT)?;
        let time = move |meeting: &Meeting<P>| sign * meeting.saddle.value;
        let meetings = Buckets::new(ctx, vec![meetings], time, |a, b| time(a) < time(b))?;
        let mut components = Elders::apart(starts.len());
        let age = |basin: u32| (super::grid::level(sign * starts[basin as usize].value), basin);
        let mut scratch = Scratch::default();
        for bucket in 0..meetings.sizes().len() {
            for meeting in meetings.sorted(ctx, bucket, &mut scratch)? {
                if let Some((_, younger)) = components.merge(meeting.basins, age) {
                    let start = starts[younger as usize];
                    bars.extend(if sign > 0.0 {
                        Bar::new(start, meeting.saddle)
                    } else {
                        Bar::new(meeting.saddle, start)
                    });
                }
            }
            ctx.check()?;
        }
        if sign > 0.0 {
            bars.extend(Bar::new(starts[components.root(OUTSIDE + 1) as usize], Sample::outside()));
        }
        Ok(in_parts(bars))
    }
}

/// The bars of dimensions 0 and 1. `touching` says which neighbours are joined once both have entered.
pub(super) fn bars<P: Place>(ctx: &Context, values: &[f64], rows: usize, touching: Touching) -> Result<Vec<Parts<P>>> {
    let image = Image::new(ctx, values, rows)?;
    let opposite = if touching == Touching::Sides { Touching::Corners } else { Touching::Sides };
    let sweep = |(sign, touching)| Sweep::new(ctx, &image, sign, touching)?.bars(ctx);
    let sweeps = [(1.0, touching), (-1.0, opposite)].into_iter();
    if values.len() < PARALLEL_FROM { sweeps.map(sweep).collect() } else { ctx.map(sweeps, sweep) }
}
