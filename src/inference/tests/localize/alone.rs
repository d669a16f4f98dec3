//! The draws of features that are each scored alone, by their fit. Scores are counted as they come, and never stored.
//!
//! A score matters only by which goals it reaches. So all are first computed in single precision, with a bound on their
//! error. Where a goal lies within that bound, the panel's scores in that draw are computed again in double precision.
//! The counts are therefore those of double precision throughout.

use std::ops::Range;

use crate::error::Result;
use crate::inference::design::vectors::{Layout, Vectors};
use crate::inference::statistics::features::{Features, Fitter, Lanes, Row, Scale, WIDTH, round};
use crate::inference::statistics::rough::{Listed, Packed, Rough, error_bound};
use crate::runtime::Context;
use crate::runtime::simd::{larger, vectorized};

/// If more than one draw in this many is in doubt, as with tied data, a panel is better done exactly from the start.
const DOUBTFUL: usize = 6;

/// One batch of draws.
pub(super) struct Batch<'a> {
    pub(super) features: &'a Features,
    pub(super) vectors: &'a Vectors,
    pub(super) layout: Layout,
    pub(super) draws: usize,
    pub(super) scale: Scale,
    /// The factors of a fit that give its score as a positive and as a negative effect.
    pub(super) signs: [f64; 2],
}

/// The working memory of one thread.
#[derive(Default)]
pub(super) struct Scratch {
    packed: Packed,
    listed: Listed,
    panel: Vec<Rough>,
    /// The products of the panel with the dense vectors, and with the listed ones.
    products: [Vec<Rough>; 2],
    exact_products: Vec<Row>,
    /// Panel after panel, the largest rough score in each draw; 0 where the exact ones are known.
    tops: Vec<f32>,
    doubts: Vec<usize>,
    /// The panels that had too many doubts in an earlier batch.
    is_tied: Vec<bool>,
}

/// How far the root of a rough score may be from that of the exact one.
#[derive(Clone, Copy)]
struct Slack {
    absolute: f64,
    relative: f64,
    /// The bounds hold if the covariates take no more than this share of a feature in the draw.
    most_taken: f32,
}

impl Slack {
    /// `error` is that of one product. `None` if the covariates usually take so much that few draws would be bounded.
    fn new(layout: Layout, subjects: usize, error: f64) -> Option<Self> {
        let nuisance = (layout.dense_nuisance + layout.listed_nuisance) as f64;
        let tested = (layout.dense_tested + layout.listed_tested) as f64;
        // In a random draw, what they take is about chi-squared over the subjects, and seldom comes near this.
        let most_taken = if nuisance > 0.0 { ((2.0 * nuisance + 40.0) / subjects as f64).min(0.9) } else { 0.0 };
        let shift = error * nuisance.sqrt();
        let rounding = (nuisance + tested + 8.0) * f64::from(f32::EPSILON);
        let relative = ((2.0 + shift) * shift + rounding) / (1.0 - most_taken);
        let absolute = 1.02 * error * (tested / (1.0 - most_taken)).sqrt();
        (3.0 * nuisance <= subjects as f64 && relative < 0.01).then_some(Self {
            absolute,
            relative,
            most_taken: most_taken as f32,
        })
    }

    /// The least and the most that one of the two scores may be, if the other is this.
    fn around(self, score: f64) -> [f64; 2] {
        if score <= 0.0 {
            return [score, if score < 0.0 { score } else { self.absolute.powi(2) }];
        }
        let root = score.sqrt();
        [
            larger(root * (1.0 - self.relative) - self.absolute, 0.0).powi(2),
            (root * (1.0 + self.relative) + self.absolute).powi(2),
        ]
    }
}

#[inline(always)]
fn add_squares(total: &mut [f32; WIDTH], products: &[Rough]) {
    for products in products {
        for (total, product) in total.iter_mut().zip(&products.0) {
            *total += product * product;
        }
    }
}

#[inline(always)]
fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// The largest of values that are not negative, whose bits order as they do.
#[inline(always)]
fn greatest(values: &[f32; WIDTH]) -> f32 {
    let mut most = 0;
    for value in values {
        most = most.max(value.to_bits() as i32);
    }
    f32::from_bits(most as u32)
}

impl Batch<'_> {
    /// Scores a panel exactly in some draws. Adds to how often each feature `reached` its goal, and raises the `largest`
    /// score of each draw.
    fn exactly(
        &self,
        panel: &[Row],
        draws: Range<usize>,
        products: &mut Vec<Row>,
        goals: &Lanes,
        reached: &mut Lanes,
        largest: &mut [f64],
    ) {
        let fitter = Fitter::new(panel, self.vectors, draws.clone(), self.layout, self.scale, products);
        let [up, down] = self.signs;
        vectorized!({
            let mut counts = *reached;
            for draw in draws {
                let mut scores = fitter.fit(draw);
                let mut top = 0;
                for k in 0..WIDTH {
                    scores[k] = larger(up * scores[k], down * scores[k]);
                    counts[k] += if scores[k] >= goals[k] { 1.0 } else { 0.0 };
                    top = top.max(scores[k].to_bits() as i64);
                }
                largest[draw] = larger(largest[draw], f64::from_bits(top as u64));
            }
            *reached = counts;
        });
    }

    /// The rough scores in one draw, and the most that the covariates take of a feature.
    #[inline(always)]
    fn rough_scores(&self, [dense, listed]: &[Vec<Rough>; 2], draw: usize) -> ([f32; WIDTH], f32) {
        let layout = self.layout;
        let (dense_nuisance, dense_tested) =
            dense[draw * layout.dense()..][..layout.dense()].split_at(layout.dense_nuisance);
        let (listed_nuisance, listed_tested) =
            listed[draw * layout.listed()..][..layout.listed()].split_at(layout.listed_nuisance);
        let mut scores = [0.0; WIDTH];
        if self.scale.is_signed {
            let products = &dense_tested.first().unwrap_or_else(|| &listed_tested[0]).0;
            let [up, down] = [self.signs[0] as f32, self.signs[1] as f32];
            for k in 0..WIDTH {
                let root = greater(up * products[k], down * products[k]);
                scores[k] = root * root;
            }
        } else {
            add_squares(&mut scores, dense_tested);
            add_squares(&mut scores, listed_tested);
        }
        if dense_nuisance.is_empty() && listed_nuisance.is_empty() {
            return (scores, 0.0);
        }
        let mut taken = [0.0; WIDTH];
        add_squares(&mut taken, dense_nuisance);
        add_squares(&mut taken, listed_nuisance);
        for k in 0..WIDTH {
            scores[k] /= 1.0 - taken[k];
        }
        (scores, greatest(&taken))
    }

    /// Counts the draws in which no rough score of a panel is near its goal, and lists the others as doubts.
    fn roughly(&self, scratch: &mut Scratch, index: usize, panel: &[Row], goals: &Lanes, slack: Slack) -> Lanes {
        let Scratch { packed, listed, panel: rough, products, tops, doubts, .. } = scratch;
        round(panel, rough);
        // The listed vectors jump among the rows, so they go first, while the panel is in the cache.
        listed.multiply(rough, &mut products[1]);
        packed.multiply(rough, &mut products[0]);
        let [lows, highs] = [0, 1].map(|side| goals.map(|goal| slack.around(goal)[side] as f32));
        doubts.clear();
        vectorized!({
            let mut counts = [0u32; WIDTH];
            for (draw, top) in tops[index * self.draws..][..self.draws].iter_mut().enumerate() {
                let (scores, taken) = self.rough_scores(products, draw);
                let mut near = 0;
                for k in 0..WIDTH {
                    near |= u32::from(scores[k] >= lows[k]) & u32::from(scores[k] < highs[k]);
                }
                if near != 0 || taken > slack.most_taken {
                    doubts.push(draw);
                    continue;
                }
                for k in 0..WIDTH {
                    counts[k] += u32::from(scores[k] >= highs[k]);
                }
                // Even a score of 0 is only known roughly.
                *top = greater(greatest(&scores), f32::MIN_POSITIVE);
            }
            counts
        })
        .map(f64::from)
    }

    /// Writes how often each feature `reached` its goal. Returns for each draw a score that reaches the same goals as
    /// its largest does; `ascending` has those in order.
    pub(super) fn count(
        &self,
        ctx: &Context,
        scratch: &mut Scratch,
        goals: &[Lanes],
        ascending: &[f64],
        reached: &mut [Lanes],
    ) -> Result<Vec<f64>> {
        let subjects = self.features.subjects;
        scratch.packed.set(&self.vectors.dense, subjects);
        scratch.listed.set((0..self.draws * self.layout.listed()).map(|vector| self.vectors.listed(vector)));
        let error = scratch.listed.error.max(if self.layout.dense() > 0 { error_bound(subjects) } else { 0.0 });
        let slack = Slack::new(self.layout, subjects, error);
        scratch.tops.clear();
        ctx.grow(&mut scratch.tops, goals.len() * self.draws, "a batch of draws")?;
        scratch.tops.resize(goals.len() * self.draws, 0.0);
        scratch.is_tied.resize(goals.len(), false);

        let mut largest = vec![0.0; self.draws];
        let mut pacer = ctx.pacer();
        for (index, ((panel, goals), reached)) in self.features.panels().zip(goals).zip(reached).enumerate() {
            pacer.tick(self.draws * panel.len() * WIDTH)?;
            if let Some(slack) = slack.filter(|_| !scratch.is_tied[index]) {
                *reached = self.roughly(scratch, index, panel, goals, slack);
                scratch.is_tied[index] = DOUBTFUL * scratch.doubts.len() > self.draws + 2 * DOUBTFUL;
                for &draw in &scratch.doubts {
                    self.exactly(panel, draw..draw + 1, &mut scratch.exact_products, goals, reached, &mut largest);
                }
            } else {
                self.exactly(panel, 0..self.draws, &mut scratch.exact_products, goals, reached, &mut largest);
            }
        }
        if let Some(slack) = slack {
            self.settle_largest(ctx, scratch, ascending, slack, &mut largest)?;
        }
        Ok(largest)
    }

    /// Joins the rough `tops` to the `largest` exact scores.
    fn settle_largest(
        &self,
        ctx: &Context,
        scratch: &mut Scratch,
        ascending: &[f64],
        slack: Slack,
        largest: &mut [f64],
    ) -> Result<()> {
        let mut roughest = vec![0.0; self.draws];
        for tops in scratch.tops.chunks(self.draws) {
            for (most, &top) in roughest.iter_mut().zip(tops) {
                *most = greater(*most, top);
            }
        }
        let reach = |score: f64| ascending.partition_point(|&goal| goal <= score);
        for (draw, top) in roughest.into_iter().enumerate() {
            let [low, high] = slack.around(f64::from(top));
            largest[draw] = larger(largest[draw], low);
            if reach(largest[draw]) >= reach(high) {
                continue;
            }
            for (panel, &top) in self.features.panels().zip(scratch.tops[draw..].iter().step_by(self.draws)) {
                if top > 0.0 && slack.around(f64::from(top))[1] >= largest[draw] {
                    self.exactly(
                        panel,
                        draw..draw + 1,
                        &mut scratch.exact_products,
                        &[0.0; WIDTH],
                        &mut [0.0; WIDTH],
                        largest,
                    );
                    ctx.check()?;
                }
            }
        }
        Ok(())
    }
}
