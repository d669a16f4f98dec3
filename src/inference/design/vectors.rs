//! The vectors of a model as each draw rearranges them.
//!
//! Moving the rows of the design is the same as moving the residuals the opposite way, and so is flipping their signs.
//! So the responses stay as they are, and each draw gives vectors to multiply them with. A vector with an entry for
//! every subject is dense, and those of many draws are multiplied at once. One for a group or a level lists its terms.

use super::exchange::Exchange;
use super::model::{Absorbed, Model};
use super::study::Null;
use super::subjects::{Factor, Subjects};
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{add_scaled, dot};

/// One subject's entry in a vector.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub(crate) subject: u32,
    pub(crate) weight: f64,
}

/// The vectors of consecutive draws. Within a draw, those of the predictor come last among the vectors of their kind.
#[derive(Default)]
pub(crate) struct Vectors {
    /// A column for each dense vector.
    pub(crate) dense: Vec<f64>,
    terms: Vec<Term>,
    /// Where the terms of each listed vector end.
    ends: Vec<usize>,
    members: Vec<Vec<u32>>,
    /// For each subject, the row of the design that it has in the current draw.
    rows: Vec<usize>,
}

impl Vectors {
    pub(crate) fn clear(&mut self) {
        self.dense.clear();
        self.terms.clear();
        self.ends.clear();
    }

    #[inline(always)]
    pub(crate) fn listed(&self, index: usize) -> &[Term] {
        &self.terms[if index == 0 { 0 } else { self.ends[index - 1] }..self.ends[index]]
    }
}

/// How many vectors of each kind a draw has.
#[derive(Clone, Copy, Default)]
pub(crate) struct Layout {
    pub(crate) dense_nuisance: usize,
    pub(crate) dense_tested: usize,
    pub(crate) listed_nuisance: usize,
    pub(crate) listed_tested: usize,
}

impl Layout {
    pub(crate) fn dense(&self) -> usize {
        self.dense_nuisance + self.dense_tested
    }

    pub(crate) fn listed(&self) -> usize {
        self.listed_nuisance + self.listed_tested
    }
}

/// Groups that are relabelled, and the combinations of them that are orthonormal once the strata are absorbed.
///
/// Vector j gives a weight to each of the groups up to j. A response whose means in the strata are zero does not see
/// what absorbing subtracts from such a vector, so the later groups need no terms. Of two groups only the smaller is read.
pub(crate) struct Relabelling {
    pub(crate) exchange: Exchange,
    vectors: usize,
    /// The weights, if they are the same in every draw, as they are unless blocks differ in size.
    constant: Option<Vec<Vec<f64>>>,
}

impl Relabelling {
    fn new(subjects: &Subjects, exchange: Exchange, vectors: usize) -> Self {
        let mut relabelling = Self { exchange, vectors, constant: None };
        if !subjects.has_unequal_blocks() {
            let observed: Vec<u32> = (0..relabelling.exchange.units() as u32).collect();
            relabelling.constant = Some(relabelling.weights(&observed).into_owned());
        }
        relabelling
    }

    /// The inner products of the groups' indicators, less their means in the strata. The last group is left out.
    fn products(&self, draw: &[u32]) -> Vec<Vec<f64>> {
        let Self { exchange, .. } = self;
        let groups = exchange.groups.len() - 1;
        let mut products = vec![vec![0.0; groups]; groups];
        for stratum in &exchange.strata {
            let size = |units: &[u32]| units.iter().map(|&unit| exchange.subjects_of(unit as usize).len() as f64).sum();
            let runs = exchange.runs[stratum.runs.clone()].iter();
            let sizes: Vec<(usize, f64)> = runs.map(|run| (run.group, size(&draw[run.slots.clone()]))).collect();
            let total: f64 = sizes.iter().map(|(_, size)| size).sum();
            let kept = || sizes.iter().filter(|(group, _)| *group < groups);
            for &(a, in_a) in kept() {
                products[a][a] += in_a;
                for &(b, in_b) in kept() {
                    products[a][b] -= in_a * in_b / total;
                }
            }
        }
        products
    }

    /// For each vector, the weights of the groups up to its own. They come from Gram-Schmidt on the indicators.
    pub(crate) fn weights(&self, draw: &[u32]) -> std::borrow::Cow<'_, [Vec<f64>]> {
        if let Some(constant) = &self.constant {
            return constant.into();
        }
        let mut all: Vec<Vec<f64>> = Vec::new();
        for (group, products) in self.products(draw).iter().enumerate() {
            let mut weights = vec![0.0; group + 1];
            weights[group] = 1.0;
            let mut square = products[group];
            for earlier in &all {
                let overlap = dot(earlier, &products[..earlier.len()]);
                add_scaled(&mut weights, -overlap, earlier);
                square -= overlap * overlap;
            }
            // What is left of an indicator is either nothing, or a good part of one subject.
            if square > 1e-6 {
                // The group that comes later in the user's order counts as positive.
                let sign = if self.exchange.groups[0] > self.exchange.groups[1] { 1.0 } else { -1.0 };
                all.push(weights.iter().map(|weight| sign * weight / square.sqrt()).collect());
            }
        }
        debug_assert_eq!(all.len(), self.vectors, "the rank is that of the model in every draw");
        all.into()
    }

    fn push(&self, draw: &[u32], out: &mut Vectors) {
        out.members.resize(self.exchange.groups.len() - 1, Vec::new());
        self.exchange.fill_groups(draw, &mut out.members);
        for weights in self.weights(draw).iter() {
            for (members, &weight) in out.members.iter().zip(weights) {
                let subjects = members.iter().map(|&place| self.exchange.order[place as usize] as u32);
                out.terms.extend(subjects.map(|subject| Term { subject, weight }));
            }
            out.ends.push(out.terms.len());
        }
    }
}

/// Blocks whose signs are flipped.
pub(crate) struct Flipping {
    /// The block of each subject.
    pub(crate) block_of: Vec<usize>,
    pub(crate) blocks: usize,
    /// The subjects of each absorbed level that a flip can give a mean. A level inside one block never gets one.
    levels: Vec<Vec<usize>>,
}

impl Flipping {
    fn new(subjects: &Subjects, model: &Model) -> Self {
        let units = subjects.units();
        let mut block_of = vec![0; subjects.count];
        for (block, unit) in units.iter().enumerate() {
            for &subject in unit {
                block_of[subject] = block;
            }
        }
        let mut levels = model.absorbed.factor().map_or(Vec::new(), Factor::members);
        levels.retain(|level| level.iter().any(|&subject| block_of[subject] != block_of[level[0]]));
        Self { block_of, blocks: units.len(), levels }
    }

    fn push(&self, model: &Model, draw: &[u32], out: &mut Vectors) {
        let sign = |subject: usize| 1.0 - 2.0 * f64::from(draw[self.block_of[subject]]);
        for level in &self.levels {
            let entry = (level.len() as f64).sqrt().recip();
            out.terms.extend(level.iter().map(|&row| Term { subject: row as u32, weight: sign(row) * entry }));
            out.ends.push(out.terms.len());
        }
        for vector in &model.basis {
            out.dense.extend(vector.iter().enumerate().map(|(subject, entry)| sign(subject) * entry));
        }
    }
}

fn push_permuted(exchange: &Exchange, model: &Model, draw: &[u32], out: &mut Vectors) {
    exchange.fill_rows(draw, &mut out.rows);
    for vector in &model.basis {
        out.dense.extend(out.rows.iter().map(|&row| vector[row]));
    }
    let Absorbed::Covariate(factor) = &model.absorbed else { return };
    out.members.resize(factor.levels(), Vec::new());
    for (subject, &row) in out.rows.iter().enumerate() {
        out.members[factor.codes[row]].push(subject as u32);
    }
    for members in &mut out.members {
        let weight = (members.len() as f64).sqrt().recip();
        out.terms.extend(members.drain(..).map(|subject| Term { subject, weight }));
        out.ends.push(out.terms.len());
    }
}

/// One way of drawing a model again.
pub(crate) enum Scheme {
    /// Groups alone get new labels.
    Relabel(Relabelling),
    /// The rows of the design are exchanged.
    Permute(Exchange),
    Flip(Flipping),
}

impl Scheme {
    /// The model of a study, and the scheme of each part of the `null`. Permutations come first.
    pub(crate) fn all(ctx: &Context, subjects: &Subjects, null: Null) -> Result<(Model, Vec<Self>)> {
        let (permutes, flips) = match null {
            Null::Permute => (true, false),
            Null::Flip => (false, true),
            Null::Both => (true, true),
        };
        // What is wrong with the groups alone is said better here than by the model.
        let labels = subjects.groups_alone().filter(|_| permutes);
        let relabelled = labels.map(|labels| Exchange::relabelling(subjects, labels)).transpose()?;
        let model = Model::new(ctx, subjects)?;
        let mut schemes = Vec::new();
        if let Some(exchange) = relabelled {
            schemes.push(Self::Relabel(Relabelling::new(subjects, exchange, model.degrees.tested)));
        } else if permutes {
            schemes.push(Self::Permute(Exchange::permuting(subjects)?));
        }
        schemes.extend(flips.then(|| Self::Flip(Flipping::new(subjects, &model))));
        Ok((model, schemes))
    }

    pub(crate) fn layout(&self, model: &Model) -> Layout {
        let dense =
            Layout { dense_nuisance: model.nuisance().len(), dense_tested: model.degrees.tested, ..Layout::default() };
        match (self, &model.absorbed) {
            (Self::Relabel(relabelling), _) => Layout { listed_tested: relabelling.vectors, ..Layout::default() },
            (Self::Permute(_), Absorbed::Covariate(factor)) => Layout { listed_nuisance: factor.levels(), ..dense },
            (Self::Permute(_), Absorbed::Nothing | Absorbed::Strata(_)) => dense,
            (Self::Flip(flipping), _) => Layout { listed_nuisance: flipping.levels.len(), ..dense },
        }
    }

    /// Adds the vectors of one draw.
    pub(crate) fn push(&self, model: &Model, draw: &[u32], out: &mut Vectors) {
        match self {
            Self::Relabel(relabelling) => relabelling.push(draw, out),
            Self::Permute(exchange) => push_permuted(exchange, model, draw, out),
            Self::Flip(flipping) => flipping.push(model, draw, out),
        }
    }
}
