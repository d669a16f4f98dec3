//! The test of any features: their model, the warnings that their residuals call for, and the run over the draws.

use super::null::{Scoring, signs};
use super::result::{Localization, Verdict};
use crate::array::Matrix;
use crate::error::Result;
use crate::inference::design::model::{Model, PERFECT_FIT};
use crate::inference::design::null;
use crate::inference::design::spread::Variances;
use crate::inference::design::study::{Description, Null, Study};
use crate::inference::design::subjects::Subjects;
use crate::inference::design::vectors::Scheme;
use crate::inference::draws::schedule::Schedule;
use crate::inference::draws::ties;
use crate::inference::online::Tail;
use crate::inference::statistics::effects::Estimator;
use crate::inference::statistics::features::{self, Features, Residuals, Scale};
use crate::inference::statistics::subnetwork::{self, Subnetworks};
use crate::runtime::Context;

/// The draws where the study names no number.
const USUAL_DRAWS: u64 = 10_000;
/// Features count as skewed if their mean squared skewness is this far above that of normal values.
const SKEWED: f64 = 0.25;

/// What the features are.
pub(super) struct Kind<'a> {
    /// What the method calls them and their score.
    pub(super) what: &'a str,
    pub(super) subnetworks: Option<Subnetworks>,
    /// Whether each is a largest or smallest weight, which moves with the noise.
    pub(super) is_extreme: bool,
}

impl<'a> Kind<'a> {
    pub(super) fn plain(what: &'a str) -> Self {
        Self { what, subnetworks: None, is_extreme: false }
    }
}

/// A checked study, and what its statistic is.
pub(super) struct Setting {
    subjects: Subjects,
    null: Null,
    model: Model,
    schemes: Vec<Scheme>,
    pub(super) scale: Scale,
    tail: Tail,
}

impl Setting {
    pub(super) fn new(ctx: &Context, study: &Study, count: usize, tail: Tail) -> Result<Self> {
        let subjects = Subjects::new(ctx, study, count)?;
        let null = null::choose(ctx, &subjects)?;
        let (model, schemes) = Scheme::all(ctx, &subjects, null)?;
        null::warn_of_within(ctx, &subjects, &model);
        let is_signed = subjects.tested_columns() == 1;
        ensure!(
            is_signed || tail == Tail::Both,
            Option,
            "Tail needs two groups or one continuous predictor; with more the statistic is F, which has no sign"
        );
        let scale = Scale { is_signed, degrees: model.degrees.scale() };
        Ok(Self { subjects, null, model, schemes, scale, tail })
    }

    fn warn_of_residuals(&self, ctx: &Context, kind: &Kind, residuals: &Residuals) {
        let variances = Variances::new(&self.subjects, &residuals.squares, &self.model.residual_shares());
        if self.null == Null::Permute {
            let advice = "Use 'Null', 'both', which allows spreads to differ";
            variances.warn(ctx, &self.model.influences(), &self.model.basis, advice);
        }
        if kind.is_extreme && self.model.tested().iter().any(|vector| variances.vary_with(vector)) {
            let found = "the features' spread varies with the predictor. Noisier networks have more extreme edges";
            let advice = "so a finding here may be a difference in noise, under any Null. 'By', 'edge' is free of that";
            ctx.warn("noise", format!("{found}, {advice}"));
        }
        // The skewness of n normal values has a variance of about 6 / n, and their mean square is chi-squared.
        let count = residuals.skewness.len() as f64;
        let chance = 6.0 / self.subjects.units().len() as f64 * (1.0 + 4.0 * (2.0 / count).sqrt());
        let squares = residuals.skewness.iter().map(|skewness| skewness * skewness).sum::<f64>() / count;
        if squares > SKEWED + chance {
            let found = format!("the features have a skewness of about {:.1}", squares.sqrt());
            let doubt =
                "Flips test a mean only if the values lie symmetrically around it, and else reject far too often";
            ctx.warn("skew", format!("{found}. {doubt}. Test differences between two conditions, or Fisher's z"));
        }
    }

    fn describe(&self, what: &str) -> Description {
        let statistic = match (self.scale.is_signed, self.tail) {
            (false, _) => "F",
            (true, Tail::Right) => "right-tailed t",
            (true, Tail::Left) => "left-tailed t",
            (true, Tail::Both) => "two-tailed t",
        };
        let what = format!("the {statistic} of {what}, with the family-wise error controlled");
        self.subjects.describe(if self.scale.is_signed { "t" } else { "F" }, &what, self.null, "Freedman-Lane")
    }

    pub(super) fn run(&self, ctx: &Context, mut features: Features, kind: &Kind) -> Result<Localization> {
        let Self { subjects, model, scale, tail, .. } = self;
        let estimator = scale.is_signed.then(|| Estimator::new(ctx, subjects, model)).transpose()?;
        let residuals = features.reduce(ctx, model, estimator.as_ref())?;
        self.warn_of_residuals(ctx, kind, &residuals);

        let subnetworks = kind.subnetworks.as_ref();
        let scoring = |scheme| Scoring { features: &features, model, scheme, scale: *scale, tail: *tail, subnetworks };
        let [fits, scores] = scoring(&self.schemes[0]).observed(ctx)?;
        ensure!(
            scores.iter().all(|score| score.is_finite()),
            Value,
            "the scores are too large for a double; use smaller Exponents"
        );
        let goal = |&score: &f64| match subnetworks {
            Some(_) => ties::goal(score, subnetwork::cancellation(score)),
            // All perfect fits tie.
            None => ties::goal(score.min(1.0 - PERFECT_FIT / 10.0), features::cancellation(score)),
        };
        let goals: Vec<f64> = scores.iter().map(goal).collect();
        let mut each_null = Vec::new();
        for scheme in &self.schemes {
            each_null.push(scoring(scheme).count(ctx, &Schedule::new(scheme.into(), subjects, USUAL_DRAWS), &goals)?);
        }
        let Verdict { counts, q, nulls } = Verdict::new(ctx, each_null)?;
        let statistics = |fits: &[f64]| fits.iter().map(|&fit| scale.statistic(fit)).collect();
        Ok(Localization {
            statistic: statistics(&fits),
            component: subnetworks.map_or(Vec::new(), |rule| rule.components(&fits, signs(*tail))),
            score: if subnetworks.is_some() { scores } else { statistics(&scores) },
            p: counts.p,
            uncorrected: counts.uncorrected,
            q,
            r_squared: fits.iter().map(|fit| fit.abs().min(1.0)).collect(),
            effects: residuals.effects,
            count: counts.count,
            uncorrected_count: counts.uncorrected_count,
            draws: counts.draws,
            exact: counts.exact,
            nulls,
            degrees: [model.degrees.tested, model.degrees.residual],
            nodes: 0,
            edges: Matrix::from_rows::<2>(&[]),
            cycles: Vec::new(),
            systems: Vec::new(),
            description: self.describe(kind.what),
        })
    }
}
