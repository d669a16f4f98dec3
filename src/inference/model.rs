//! The linear model of a study, as orthonormal vectors, and those vectors as each draw rearranges them.
//!
//! The square of a centred response's product with such a vector is the variance that the vector explains. So fitting
//! the model to a draw takes one product for each vector, and no system is solved.

use super::design::Design;
use super::study::{Subjects, indicators};
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{add_scaled, dot, standardize};

/// A column is redundant if other columns explain all but this share of its length, as in R's `lm`.
const REDUNDANT: f64 = 1e-7;

/// Makes the values a unit vector that is orthogonal to the intercept and to the orthonormal `basis`. If nothing but
/// rounding is left of them, or less than the share `least`, they become zero and the result is `false`.
pub(super) fn residualize(values: &mut [f64], basis: &[Vec<f64>], least: f64) -> bool {
    let Some(rounding) = standardize(values) else { return false };
    if basis.is_empty() {
        return true;
    }
    // The second pass removes what rounding left of the first.
    for vector in basis.iter().chain(basis) {
        add_scaled(values, -dot(values, vector), vector);
    }
    if dot(values, values).sqrt() <= least + rounding {
        values.fill(0.0);
    }
    standardize(values).is_some()
}

/// Orthonormal vectors that are orthogonal to the intercept: first for the covariates, and then for the predictor.
pub(super) struct Model {
    pub(super) basis: Vec<Vec<f64>>,
    /// How many of the vectors belong to the covariates.
    pub(super) nuisance: usize,
}

impl Model {
    /// The vectors have the subjects in the user's order.
    pub(super) fn new(ctx: &Context, subjects: &Subjects) -> Result<Self> {
        let tested =
            subjects.labels.as_ref().map_or_else(|| Ok(subjects.scores.clone()), |labels| indicators(ctx, labels))?;
        let varies = tested.iter().any(|column| standardize(&mut column.clone()).is_some());
        ensure!(varies, Groups, "the predictor is the same for all subjects, so there is nothing to test");
        let mut basis = Vec::new();
        let mut extend = |columns: &[Vec<f64>]| {
            for mut column in columns.iter().cloned() {
                if residualize(&mut column, &basis, REDUNDANT) {
                    basis.push(column);
                }
                ctx.check()?;
            }
            Ok(basis.len())
        };
        let (nuisance, all, count) = (extend(&subjects.covariates)?, extend(&tested)?, subjects.count);
        ensure!(
            all + 1 < count,
            Groups,
            "no degrees of freedom are left: the model has as many columns as there are subjects ({count}). Use fewer \
             covariates, and note that a text column takes one for each of its values"
        );
        ensure!(
            all > nuisance,
            Groups,
            "the Covariates explain the predictor fully, so its effect cannot be told from theirs; leave out the covariate \
             that repeats it"
        );
        Ok(Self { basis, nuisance })
    }
}

/// One subject's entry in a vector.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) subject: u32,
    pub(super) weight: f64,
}

/// Vectors of terms, one after another.
#[derive(Default)]
pub(super) struct Vectors {
    terms: Vec<Term>,
    ends: Vec<usize>,
    members: Vec<Vec<u32>>,
}

impl Vectors {
    pub(super) fn clear(&mut self) {
        self.terms.clear();
        self.ends.clear();
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> &[Term] {
        &self.terms[if index == 0 { 0 } else { self.ends[index - 1] }..self.ends[index]]
    }
}

/// A model together with the design that rearranges it.
pub(super) struct Contrasts {
    pub(super) design: Design,
    /// In the design's order of subjects. For groups alone it is empty, since their vectors follow from each draw.
    pub(super) model: Model,
    /// The degrees of freedom of the predictor and of the residual.
    pub(super) degrees: [usize; 2],
}

impl Contrasts {
    pub(super) fn new(ctx: &Context, subjects: &Subjects) -> Result<Self> {
        if let Some(labels) = subjects.groups_alone() {
            let (design, groups) = (Design::relabelling(subjects, labels)?, labels.groups().len());
            let model = Model { basis: Vec::new(), nuisance: 0 };
            return Ok(Self { design, model, degrees: [groups - 1, subjects.count - groups] });
        }
        let (mut model, design) = (Model::new(ctx, subjects)?, Design::permuting(subjects)?);
        model.basis.iter_mut().for_each(|vector| *vector = design.ordered(vector));
        let degrees = [model.basis.len() - model.nuisance, subjects.count - 1 - model.basis.len()];
        Ok(Self { design, model, degrees })
    }

    /// The vectors of each draw, of which the first [`Model::nuisance`] belong to the covariates.
    pub(super) fn count(&self) -> usize {
        self.model.nuisance + self.degrees[0]
    }

    /// Calls `visit` with each subject, and the subject whose row of the design it has in this draw.
    ///
    /// Moving the rows of the design is the same as moving the residuals the opposite way.
    #[inline(always)]
    pub(super) fn for_each_row(&self, draw: &[u32], mut visit: impl FnMut(u32, usize)) {
        if self.design.has_blocks() {
            let subjects = draw.iter().flat_map(|&unit| self.design.subjects_of(unit as usize));
            subjects.enumerate().for_each(|(row, subject)| visit(subject, row));
        } else {
            draw.iter().enumerate().for_each(|(row, &subject)| visit(subject, row));
        }
    }

    /// Adds the vectors of one draw. They hold for responses that sum to zero.
    ///
    /// With groups alone, each vector sets one group against all later ones. A constant is added to it, which such a
    /// response does not see, so that the later groups need no terms. Of two groups, only the smaller is ever read.
    pub(super) fn push(&self, draw: &[u32], out: &mut Vectors) {
        for vector in &self.model.basis {
            self.for_each_row(draw, |subject, row| out.terms.push(Term { subject, weight: vector[row] }));
            out.ends.push(out.terms.len());
        }
        if self.design.groups.is_empty() {
            return;
        }
        out.members.resize(self.degrees[0], Vec::new());
        self.design.fill_groups(draw, &mut out.members);
        // The group that comes later in the user's order counts as positive.
        let sign = if self.design.groups[0] > self.design.groups[1] { 1.0 } else { -1.0 };
        let mut later = self.design.order.len() as f64;
        for (group, own) in out.members.iter().enumerate() {
            let size = own.len() as f64;
            later -= size;
            let shift = sign * (size / (later * (size + later))).sqrt();
            for (earlier, members) in out.members[..=group].iter().enumerate() {
                let weight = if earlier == group { shift * (size + later) / size } else { shift };
                out.terms.extend(members.iter().map(|&subject| Term { subject, weight }));
            }
            out.ends.push(out.terms.len());
        }
    }

    /// F, given the shares of the residual variance that the covariates and the predictor explain in a draw.
    pub(super) fn f_statistic(&self, nuisance: f64, explained: f64) -> f64 {
        let left = 1.0 - nuisance - explained;
        self.scale() * explained / if left.abs() <= PERFECT_FIT { 0.0 } else { left }
    }

    fn scale(&self) -> f64 {
        self.degrees[1] as f64 / self.degrees[0] as f64
    }

    /// The smallest value of [`Self::f_statistic`] that equals `observed` but for rounding.
    pub(super) fn f_tie(&self, observed: f64) -> f64 {
        observed - 0.1 * PERFECT_FIT * self.scale() * (1.0 + observed.abs() / self.scale()).powi(2)
    }
}

/// A fit that leaves less than this share of the variance is perfect: what is left is mostly rounding.
pub(super) const PERFECT_FIT: f64 = 1e-11;
