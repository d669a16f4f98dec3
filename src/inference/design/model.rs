//! The linear model of a study, as one absorbed factor and orthonormal vectors.
//!
//! The square of a response's product with such a vector is the variance that the vector explains. So fitting the model
//! to a draw takes one product for each vector, and no system is solved. A factor with many levels, such as the strata,
//! gets no vectors. It is absorbed: the mean of each level is subtracted from all else.

use super::subjects::{Column, Factor, Subjects, Tested};
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{binary_unit, divide, dot, extremes, largest_magnitude, orthogonalize, standardize};

/// A column is redundant if other columns explain all but this share of its length, as in R's `lm`.
const REDUNDANT: f64 = 1e-7;
/// A response is explained fully if no more than this share of its length is left.
const EXPLAINED: f64 = 1e-10;
/// A fit that leaves less than this share of the variance is perfect: what is left is mostly rounding.
pub(crate) const PERFECT_FIT: f64 = 1e-11;
/// A covariate with this many levels is cheaper to absorb than to give vectors.
const ABSORBED_FROM: usize = 6;

/// The degrees of freedom of the predictor and of the residual.
#[derive(Clone, Copy)]
pub(crate) struct Degrees {
    pub(crate) tested: usize,
    pub(crate) residual: usize,
}

impl Degrees {
    /// The factor that turns a ratio of explained to unexplained variance into F.
    pub(crate) fn scale(self) -> f64 {
        self.residual as f64 / self.tested as f64
    }

    /// F, given the shares of a variance that the predictor explains and that nothing does.
    pub(crate) fn f_statistic(self, explained: f64, left: f64) -> f64 {
        self.scale() * explained / if left.abs() <= PERFECT_FIT { 0.0 } else { left }
    }

    /// How much F moves if the shares move by 1, which is the size of what cancels in it.
    pub(crate) fn cancellation(self, f: f64) -> f64 {
        self.scale() * (1.0 + f.abs() / self.scale()).powi(2)
    }
}

/// What the model absorbs.
pub(crate) enum Absorbed {
    /// Not even an intercept, because the mean is tested.
    Nothing,
    /// The strata, or else the intercept. A permutation keeps every subject in its level.
    Strata(Factor),
    /// A covariate, among whose levels a permutation moves the subjects.
    Covariate(Factor),
}

pub(crate) struct Model {
    pub(crate) absorbed: Absorbed,
    /// Unit vectors that are orthogonal to each other and to what is absorbed: for the covariates, then the predictor.
    pub(crate) basis: Vec<Column>,
    pub(crate) degrees: Degrees,
    /// The length of what the covariates leave of the predictor's first column, in the predictor's own unit.
    pub(crate) predictor_length: f64,
}

/// Removes the means of the levels of `factor`, and the parts along the orthonormal `basis`.
fn project(values: &mut [f64], factor: Option<&Factor>, basis: &[Column]) {
    if let Some(factor) = factor {
        let mut means = vec![0.0; factor.levels()];
        for (value, &code) in values.iter().zip(&factor.codes) {
            means[code] += value;
        }
        for (mean, &size) in means.iter_mut().zip(&factor.sizes) {
            *mean /= size as f64;
        }
        for (value, &code) in values.iter_mut().zip(&factor.codes) {
            *value -= means[code];
        }
    }
    orthogonalize(values, basis);
}

/// Makes the values a unit vector that is orthogonal to the `factor` and the `basis`, and returns the length that was
/// left of them. If that is nothing but rounding, or less than the share `least`, they become zero.
fn residualize(values: &mut [f64], factor: Option<&Factor>, basis: &[Column], least: f64) -> f64 {
    let half_range = |values: &[f64]| {
        let (high, low) = extremes(values);
        high / 2.0 - low / 2.0
    };
    let (unit, rounding) = if factor.is_some() {
        let before = half_range(values);
        let Some(rounding) = standardize(values) else { return 0.0 };
        (before / half_range(values), rounding)
    } else {
        let unit = binary_unit(largest_magnitude(values));
        divide(values, unit);
        (unit, 0.0)
    };
    project(values, factor.filter(|factor| factor.levels() > 1), basis);
    let length = dot(values, values).sqrt();
    if length <= least + rounding {
        values.fill(0.0);
        return 0.0;
    }
    divide(values, length);
    unit * length
}

impl Absorbed {
    pub(crate) fn factor(&self) -> Option<&Factor> {
        match self {
            Self::Nothing => None,
            Self::Strata(factor) | Self::Covariate(factor) => Some(factor),
        }
    }
}

impl Model {
    /// The model with the strata as a factor.
    pub(crate) fn new(ctx: &Context, subjects: &Subjects) -> Result<Self> {
        Self::with_strata(ctx, subjects, subjects.strata.clone())
    }

    pub(crate) fn with_strata(ctx: &Context, subjects: &Subjects, strata: Factor) -> Result<Self> {
        let count = subjects.count;
        let has_strata = strata.levels() > 1;
        let is_mean = matches!(subjects.tested, Tested::Mean);
        ensure!(
            !is_mean || !has_strata,
            Option,
            "Strata and Within remove the mean that is to be tested; for several rows of a person, use 'Blocks'"
        );
        let mut factors: Vec<&Factor> = subjects.factors.iter().collect();
        factors.sort_by_key(|factor| factor.levels());
        let can_absorb = subjects.strata.levels() == 1 && !is_mean;
        let absorbed = match factors.pop_if(|largest| can_absorb && largest.levels() >= ABSORBED_FROM) {
            Some(largest) => Absorbed::Covariate(largest.clone()),
            None => Absorbed::Strata(strata),
        };

        let mut basis = Vec::new();
        let mut extend = |columns: Vec<Column>| {
            let mut first_length = None;
            for mut column in columns {
                let length = residualize(&mut column, absorbed.factor(), &basis, REDUNDANT);
                first_length.get_or_insert(length);
                basis.extend((length > 0.0).then_some(column));
                ctx.check()?;
            }
            Ok((basis.len(), first_length.unwrap_or(0.0)))
        };
        let (mut nuisance, _) = extend(subjects.numbers.clone())?;
        for factor in factors {
            (nuisance, _) = extend(factor.indicators(ctx)?)?;
        }
        let varies = (1..count).any(|subject| subjects.differ(0, subject));
        ensure!(varies || is_mean, Groups, "the predictor is the same for all subjects, so there is nothing to test");
        let (absorbed, predictor_length) = match &subjects.tested {
            Tested::Groups(labels) => {
                let (_, length) = extend(Factor::of(labels).indicators(ctx)?)?;
                (absorbed, length)
            }
            Tested::Scores(scores) => {
                let (_, length) = extend(scores.clone())?;
                (absorbed, length)
            }
            Tested::Mean => {
                basis.push(vec![(count as f64).sqrt().recip(); count]);
                (Absorbed::Nothing, (count as f64).sqrt())
            }
        };

        let columns = basis.len() + absorbed.factor().map_or(0, Factor::levels);
        ensure!(
            columns < count,
            Groups,
            "no degrees of freedom are left: the model has as many columns as there are subjects ({count}). Use fewer \
             covariates, and note that a text column{} takes one for each of its values",
            if has_strata { " or a column of Strata" } else { "" }
        );
        let (cause, advice) = match (subjects.is_within, has_strata) {
            (true, _) => {
                ("Covariates and the people", "to compare different people, use 'Blocks' in place of 'Within'")
            }
            (false, true) => ("Covariates and Strata", "some stratum must hold different values of it"),
            (false, false) => {
                ("Covariates", "this study cannot tell them apart, unless one was given twice by mistake")
            }
        };
        ensure!(
            basis.len() > nuisance,
            Groups,
            "the {cause} explain the predictor fully, so its effect cannot be told from theirs; {advice}"
        );
        let degrees = Degrees { tested: basis.len() - nuisance, residual: count - columns };
        Ok(Self { absorbed, basis, degrees, predictor_length })
    }

    /// The vectors of the covariates.
    pub(crate) fn nuisance(&self) -> &[Column] {
        &self.basis[..self.basis.len() - self.degrees.tested]
    }

    /// The vectors of the predictor.
    pub(crate) fn tested(&self) -> &[Column] {
        &self.basis[self.nuisance().len()..]
    }

    /// Replaces a response by its residual on all but the predictor, scaled to unit length. Returns the length that the
    /// residual had, or 0 if nothing is left.
    pub(crate) fn reduce(&self, response: &mut [f64]) -> f64 {
        residualize(response, self.absorbed.factor(), self.nuisance(), EXPLAINED)
    }

    /// The same on the whole model.
    pub(crate) fn reduce_fully(&self, response: &mut [f64]) -> f64 {
        residualize(response, self.absorbed.factor(), &self.basis, EXPLAINED)
    }

    /// Replaces a response of ordinary size by its residual on the whole model.
    pub(crate) fn remove_fit(&self, response: &mut [f64]) {
        project(response, self.absorbed.factor(), &self.basis);
    }

    /// Each subject's entry on the diagonal of the hat matrix of the predictor's vectors.
    pub(crate) fn influences(&self) -> Vec<f64> {
        (0..self.basis[0].len()).map(|row| self.tested().iter().map(|vector| vector[row].powi(2)).sum()).collect()
    }

    /// The share of each subject's variance that its residual on the whole model keeps: one less its leverage.
    pub(crate) fn residual_shares(&self) -> Vec<f64> {
        let share = |row: usize| {
            let absorbed =
                self.absorbed.factor().map_or(0.0, |factor| (factor.sizes[factor.codes[row]] as f64).recip());
            1.0 - absorbed - self.basis.iter().map(|vector| vector[row].powi(2)).sum::<f64>()
        };
        (0..self.basis[0].len()).map(share).collect()
    }
}
