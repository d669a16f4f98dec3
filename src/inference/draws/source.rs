//! The one source of draws: all of a population in turn, or independent uniform ones.
//!
//! A draw is a number for each unit. For a permutation that is the unit in each slot, and for a flip it is 1 where the
//! sign turns and 0 where it stays.

use rand::Rng;
use rand_chacha::ChaCha8Rng;

use super::sample::Shuffler;
use crate::inference::design::exchange::Exchange;
use crate::inference::design::vectors::Scheme;

/// All draws that a null allows.
#[derive(Clone, Copy)]
pub(crate) enum Population<'a> {
    /// The arrangements of units.
    Orders(&'a Exchange),
    /// The signs of this many units.
    Signs(usize),
}

impl<'a> From<&'a Scheme> for Population<'a> {
    fn from(scheme: &'a Scheme) -> Self {
        match scheme {
            Scheme::Relabel(relabelling) => Self::Orders(&relabelling.exchange),
            Scheme::Permute(exchange) => Self::Orders(exchange),
            Scheme::Flip(flipping) => Self::Signs(flipping.blocks),
        }
    }
}

impl Population<'_> {
    /// The number of distinct draws, which may be infinite.
    pub(super) fn size(self) -> f64 {
        match self {
            Self::Orders(exchange) => exchange.arrangements(),
            Self::Signs(units) => (units as f64).exp2(),
        }
    }

    /// What the progress report calls the draws.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Orders(_) => "permutations",
            Self::Signs(_) => "sign flips",
        }
    }

    /// The draw that gives the data.
    fn observed(self) -> Vec<u32> {
        match self {
            Self::Orders(exchange) => (0..exchange.units() as u32).collect(),
            Self::Signs(units) => vec![0; units],
        }
    }
}

enum Source<'a> {
    /// Draws that were made before, from the last to the first.
    Stored(Vec<u32>),
    RandomOrders(&'a Exchange, Box<Shuffler<ChaCha8Rng>>),
    /// The run of each unit, for the arrangement that comes next.
    ListedOrders(&'a Exchange, Vec<u32>),
    RandomSigns(Box<ChaCha8Rng>),
    /// The number whose bits are the signs that come next.
    ListedSigns(u64),
}

/// Consecutive draws.
pub(crate) struct Draws<'a> {
    source: Source<'a>,
    current: Vec<u32>,
    left: usize,
}

/// Steps to the next larger order of the items. After the last it returns `false`, and the items are ascending again.
fn step_order(items: &mut [u32]) -> bool {
    let rise = items.windows(2).rposition(|pair| pair[0] < pair[1]);
    if let Some(at) = rise {
        let larger = items.iter().rposition(|&item| item > items[at]).expect("the next item is larger");
        items.swap(at, larger);
    }
    items[rise.map_or(0, |at| at + 1)..].reverse();
    rise.is_some()
}

/// The run of each unit in the arrangement that [`step_order`] reaches after `number` steps.
fn arrangement(exchange: &Exchange, mut number: u128) -> Vec<u32> {
    let mut open: Vec<u128> = exchange.runs.iter().map(|run| run.slots.len() as u128).collect();
    let mut runs = Vec::with_capacity(exchange.units());
    for stratum in &exchange.strata {
        let mut ways = stratum.arrangements.expect("a design that is enumerated is small");
        let mut rank = number % ways;
        number /= ways;
        for unplaced in (1..=stratum.slots.len() as u128).rev() {
            for run in stratum.runs.clone() {
                let with_run = ways * open[run] / unplaced;
                if rank < with_run {
                    ways = with_run;
                    open[run] -= 1;
                    runs.push(run as u32);
                    break;
                }
                rank -= with_run;
            }
        }
    }
    runs
}

fn write_bits(signs: &mut [u32], bits: u64) {
    for (place, sign) in signs.iter_mut().enumerate() {
        *sign = (bits >> place & 1) as u32;
    }
}

impl<'a> Draws<'a> {
    /// The data, as one draw.
    pub(crate) fn observed(population: Population) -> Self {
        Self { source: Source::Stored(population.observed()), current: population.observed(), left: 1 }
    }

    /// The first `count` draws of a random stream.
    pub(super) fn random(population: Population<'a>, stream: ChaCha8Rng, count: usize) -> Self {
        let source = match population {
            Population::Orders(exchange) => Source::RandomOrders(exchange, Box::new(Shuffler::new(stream))),
            Population::Signs(_) => Source::RandomSigns(Box::new(stream)),
        };
        Self { source, current: population.observed(), left: count }
    }

    /// `count` members of the population, from the one with the number `first` on.
    pub(super) fn listed(population: Population<'a>, first: usize, count: usize) -> Self {
        let source = match population {
            Population::Orders(exchange) => Source::ListedOrders(exchange, arrangement(exchange, first as u128)),
            Population::Signs(_) => Source::ListedSigns(first as u64),
        };
        Self { source, current: population.observed(), left: count }
    }

    /// How many are left.
    pub(crate) fn len(&self) -> usize {
        self.left
    }

    /// Takes out the next `count` draws, or all that are left.
    pub(super) fn split_off(&mut self, count: usize) -> Self {
        let left = count.min(self.left);
        let mut stored = vec![0; left * self.current.len()];
        for place in stored.rchunks_mut(self.current.len()) {
            place.copy_from_slice(self.next().expect("that many are left"));
        }
        Self { source: Source::Stored(stored), current: self.current.clone(), left }
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Option<&[u32]> {
        self.left = self.left.checked_sub(1)?;
        let current = &mut self.current[..];
        match &mut self.source {
            Source::Stored(stored) => return Some(&stored[self.left * current.len()..][..current.len()]),
            Source::RandomOrders(exchange, shuffler) => {
                for stratum in &exchange.strata {
                    shuffler.shuffle_front(&mut current[stratum.slots.clone()], stratum.drawn);
                }
            }
            Source::ListedOrders(exchange, runs) => {
                let mut free: Vec<usize> = exchange.runs.iter().map(|run| run.slots.start).collect();
                for (unit, &run) in runs.iter().enumerate() {
                    current[free[run as usize]] = unit as u32;
                    free[run as usize] += 1;
                }
                // The strata count like the digits of a number.
                for stratum in &exchange.strata {
                    if step_order(&mut runs[stratum.slots.clone()]) {
                        break;
                    }
                }
            }
            Source::RandomSigns(stream) => {
                for signs in current.chunks_mut(u64::BITS as usize) {
                    write_bits(signs, stream.next_u64());
                }
            }
            Source::ListedSigns(number) => {
                write_bits(current, *number);
                *number += 1;
            }
        }
        Some(current)
    }
}
