//! The set-up that all flows on one complex share, and the projections of one flow.
//!
//! The flows without curl are spanned by the gradients and by one sparse cocycle for each hole, which exact elimination
//! finds. Projecting on those takes a system of about the size of the graph, however many triangles there are. Where
//! that route is closed (weighted triangles, or too much fill), the projections are iterative.

use std::sync::OnceLock;

use super::laplacian::around_edges;
use super::least_squares::{Fit, LeastSquares};
use super::projector::Projector;
use crate::array::Sparse;
use crate::array::sparse::{Builder, Columns, View, transposed};
use crate::complex::{Chain, cocycles, is_integral};
use crate::discrete::forest::Forest;
use crate::error::Result;
use crate::runtime::Context;

const PROMISED_ACCURACY: f64 = 1e-10;

/// The components of a graph. One node of each is held at potential zero, which makes the others independent.
struct Grounding {
    root: Vec<usize>,
    /// The number of each node among those that are not roots.
    number: Vec<usize>,
    free: usize,
}

impl Grounding {
    /// `None` unless every column is empty or is w at one node and −w at another.
    fn new(edges: Columns) -> Option<Self> {
        let mut forest = Forest::new(edges.rows);
        for col in 0..edges.cols() {
            match (edges.indices(col), &edges.value[edges.start[col]..edges.start[col + 1]]) {
                (&[i, j], &[a, b]) if a == -b => drop(forest.join(i, j)),
                ([], _) => {}
                _ => return None,
            }
        }
        let root: Vec<usize> = (0..edges.rows).map(|node| forest.root(node)).collect();
        let mut number: Vec<usize> = (0..edges.rows).map(|node| usize::from(root[node] != node)).collect();
        Some(Self { free: crate::discrete::counts_to_offsets(&mut number), root, number })
    }

    /// The rows of `edges` that are not roots, followed by the rows of `extra`.
    fn vectors(&self, ctx: &Context, edges: Columns, extra: Option<Columns>) -> Result<Sparse> {
        let mut builder =
            Builder::new(ctx, edges.cols(), edges.value.len() + extra.map_or(0, |extra| extra.value.len()))?;
        for col in 0..edges.cols() {
            let nodes = edges
                .entries(col)
                .filter(|&(node, _)| self.root[node] != node)
                .map(|(node, value)| (self.number[node], value));
            builder.push_column(
                nodes.chain(
                    extra.iter().flat_map(|extra| extra.entries(col)).map(|(row, value)| (self.free + row, value)),
                ),
            );
        }
        Ok(builder.finish(self.free + extra.map_or(0, |extra| extra.rows)))
    }

    /// The potential of least norm: its mean is zero on each component.
    fn potential(&self, coefficients: &[f64]) -> Vec<f64> {
        let value = |node: usize| if self.root[node] == node { 0.0 } else { coefficients[self.number[node]] };
        let mut totals = vec![(0.0, 0.0); self.root.len()];
        for (node, &root) in self.root.iter().enumerate() {
            totals[root] = (totals[root].0 + value(node), totals[root].1 + 1.0);
        }
        self.root.iter().enumerate().map(|(node, &root)| value(node) - totals[root].0 / totals[root].1).collect()
    }
}

pub(super) struct Solver<'a> {
    pub(super) edges: View<'a>,
    /// `None` if there are none.
    pub(super) triangles: Option<View<'a>>,
    grounding: Option<Grounding>,
    gradients: Option<Projector>,
    /// The number of holes, if their cocycles were found.
    holes: Option<usize>,
    curl_free: Option<Projector>,
    iterative: [OnceLock<Result<LeastSquares>>; 2],
}

impl<'a> Solver<'a> {
    /// Without `with_curl`, only [`Self::remove_gradient`] is prepared.
    pub(super) fn new(ctx: &Context, chain: &'a Chain, with_curl: bool) -> Result<Self> {
        let (edges, triangles) = around_edges(chain)?;
        let (columns, triangles) = (Columns::of(edges), triangles.filter(|triangles| triangles.cols() > 0));
        ctx.begin("Hodge set-up", 0);
        let grounding = Grounding::new(columns);
        let project = |extra: Option<Columns>| match &grounding {
            Some(grounding) => Projector::new(ctx, grounding.vectors(ctx, columns, extra)?),
            None => Ok(None),
        };
        let around_holes = || match triangles.map(Columns::of) {
            Some(triangles) if with_curl && grounding.is_some() && is_integral(columns) && is_integral(triangles) => {
                let holes = cocycles(ctx, columns, triangles)?;
                let extra = holes.as_ref().filter(|holes| holes.rows() > 0).map(|holes| Columns::of(holes.view()));
                Ok((if extra.is_some() { project(extra)? } else { None }, holes.as_ref().map(Sparse::rows)))
            }
            _ => Ok((None, None)),
        };
        let (gradients, (curl_free, holes)) =
            ctx.join(|| chain.require_exact(ctx, 2).and_then(|()| project(None)), around_holes)?;
        Ok(Self { edges, triangles, grounding, gradients, holes, curl_free, iterative: Default::default() })
    }

    /// Fits the gradients (`side` 0) or the curls (1) iteratively.
    fn iterate(&self, ctx: &Context, side: usize, target: &[f64], scale: f64) -> Result<Fit> {
        let solver = self.iterative[side].get_or_init(|| match self.triangles.filter(|_| side == 1) {
            Some(triangles) => LeastSquares::new(ctx, triangles),
            None => LeastSquares::new(ctx, transposed(ctx, self.edges)?.view()),
        });
        let fit = solver.as_ref().map_err(Clone::clone)?.fit(ctx, target, scale)?;
        ensure!(
            fit.error.is_finite(),
            Value,
            "the solver broke down; the entries of B span too many orders of magnitude"
        );
        if fit.error > PROMISED_ACCURACY * scale {
            let part = ["gradient", "curl"][side];
            ctx.warn(
                "accuracy",
                format!("the {part} is accurate to about {:.0e} of the flow, not to 1e-10", fit.error / scale),
            );
        }
        Ok(fit)
    }

    /// The flow less its gradient part, and the node potential of least norm. `scale` is the flow's length.
    pub(super) fn remove_gradient(&self, ctx: &Context, flow: &[f64], scale: f64) -> Result<Fit> {
        if let (Some(grounding), Some(gradients)) = (&self.grounding, &self.gradients)
            && let Some(fit) = gradients.fit(ctx, flow, scale)?
        {
            return Ok(Fit { coefficients: grounding.potential(&fit.coefficients), ..fit });
        }
        self.iterate(ctx, 0, flow, scale)
    }

    /// The curl part of a flow without gradient, and the triangle potential if it was found on the way.
    pub(super) fn curl(&self, ctx: &Context, flow: &[f64], scale: f64) -> Result<(Vec<f64>, Option<Vec<f64>>)> {
        if self.triangles.is_none() {
            return Ok((vec![0.0; flow.len()], Some(Vec::new())));
        }
        if self.holes == Some(0) {
            return Ok((flow.to_vec(), None));
        }
        if let Some(curl_free) = &self.curl_free
            && let Some(fit) = curl_free.fit(ctx, flow, scale)?
        {
            return Ok((fit.residual, None));
        }
        let fit = self.iterate(ctx, 1, flow, scale)?;
        Ok((flow.iter().zip(&fit.residual).map(|(flow, rest)| flow - rest).collect(), Some(fit.coefficients)))
    }

    /// The triangle potential of least norm for a curl flow.
    pub(super) fn curl_potential(&self, ctx: &Context, curl: &[f64], scale: f64) -> Result<Vec<f64>> {
        Ok(self.iterate(ctx, 1, curl, scale)?.coefficients)
    }

    /// The harmonic part of a flow of moderate size.
    pub(super) fn harmonic(&self, ctx: &Context, flow: &[f64]) -> Result<Vec<f64>> {
        let scale = crate::vector::dot(flow, flow).sqrt();
        let mut rest = self.remove_gradient(ctx, flow, scale)?.residual;
        let curl = self.curl(ctx, &rest, scale)?.0;
        crate::vector::add_scaled(&mut rest, -1.0, &curl);
        Ok(rest)
    }
}
