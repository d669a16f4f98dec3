//! Where groups differ: one linear model for each feature, with the family-wise error controlled by the largest score of
//! each draw (Nichols and Holmes 2002).

mod alone;
mod null;
mod result;
mod setting;
mod systems;

pub use null::FeatureCounts;
pub use result::Localization;
pub(crate) use result::Verdict;
use setting::{Kind, Setting};
use systems::SystemPairs;

use crate::array::{Array, Matrix};
use crate::error::{Result, number};
use crate::inference::design::study::Study;
use crate::inference::online::Tail;
use crate::inference::statistics::features::Features;
use crate::inference::statistics::subnetwork::Subnetworks;
use crate::labels::Labels;
use crate::network::{CycleBasis, Stack, mean_network, write_by_rows};
use crate::runtime::Context;
use crate::runtime::simd::larger;

/// The features of networks that [`localize`] tests.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum By {
    /// The weight of each edge, in lexicographic order.
    #[default]
    Edge,
    /// Each node's strongest edge: the threshold at which the node is cut off.
    Node,
    /// The weakest edge of each cycle of the mean network: the threshold at which the cycle breaks.
    Cycle,
    /// The weight of each edge, scored by the connected subnetwork in which it lies.
    Subnetwork,
}

/// How to run [`localize`]. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LocalizeOptions {
    /// The kind of feature.
    pub by: By,
    /// The sign of t that counts. The right tail is where the later group, or a larger predictor, has larger values.
    pub tail: Tail,
    /// For subnetworks, the statistic that an edge must exceed. Without it, the score integrates over all levels.
    pub threshold: Option<f64>,
    /// The powers of the subnetwork's size and of the level in that integral.
    pub exponents: [f64; 2],
}

impl Default for LocalizeOptions {
    fn default() -> Self {
        Self { by: By::Edge, tail: Tail::Both, threshold: None, exponents: [0.4, 3.0] }
    }
}

fn check_scoring(options: &LocalizeOptions) -> Result<()> {
    let LocalizeOptions { by, threshold, exponents, .. } = *options;
    let has_exponents = exponents != LocalizeOptions::default().exponents;
    ensure!(
        by == By::Subnetwork || threshold.is_none() && !has_exponents,
        Option,
        "Threshold and Exponents are for 'By', 'subnetwork'"
    );
    ensure!(
        threshold.is_none() || !has_exponents,
        Option,
        "Exponents are for the score without a Threshold; give one of the two"
    );
    if let Some(level) = threshold.filter(|level| !(0.0..f64::INFINITY).contains(level)) {
        fail!(
            Value,
            "Threshold is {}; it must be finite and not negative. For negative t, use 'Tail', 'left'",
            number(level)
        )
    }
    ensure!(
        exponents.iter().all(|power| (0.0..=10.0).contains(power)),
        Value,
        "Exponents must be two numbers from 0 to 10"
    );
    Ok(())
}

fn by_edge(ctx: &Context, stack: &Stack, setting: &Setting, options: &LocalizeOptions) -> Result<Localization> {
    let nodes = stack.nodes()?;
    let mut ends = ctx.reserve(crate::discrete::pairs(nodes), "the list of edges")?;
    ends.extend((0..nodes as u32).flat_map(|i| (i + 1..nodes as u32).map(move |j| [i, j])));
    let features = Features::of_networks(ctx, stack, ends.len(), |network, _, out| {
        write_by_rows(&network.matrix, nodes, 0, out);
    })?;
    let edges = Matrix::from_rows(&ends.iter().map(|edge| edge.map(|node| f64::from(node + 1))).collect::<Vec<_>>());
    let LocalizeOptions { by, threshold, exponents: [extent, height], .. } = *options;
    let what = match (by, threshold) {
        (By::Subnetwork, Some(level)) => format!("each edge, scored by its subnetwork above {}", number(level)),
        (By::Subnetwork, None) => {
            format!("each edge, scored by its subnetworks at all thresholds (exponents {extent} and {height})")
        }
        _ => "each edge".to_owned(),
    };
    let subnetworks =
        (by == By::Subnetwork).then(|| Subnetworks::new(ends, nodes, setting.scale, threshold, [extent, height]));
    Ok(Localization { edges, ..setting.run(ctx, features, &Kind { subnetworks, ..Kind::plain(&what) })? })
}

fn by_node(ctx: &Context, stack: &Stack, setting: &Setting) -> Result<Localization> {
    let features = Features::of_networks(ctx, stack, stack.nodes()?, |network, buffer, strongest| {
        strongest.fill(f64::NEG_INFINITY);
        for j in 1..network.nodes {
            let weights = network.above(j, buffer);
            for (best, &weight) in strongest.iter_mut().zip(weights) {
                *best = larger(*best, weight);
            }
            strongest[j] = crate::vector::extremes(weights).0;
        }
    })?;
    setting.run(ctx, features, &Kind { is_extreme: true, ..Kind::plain("each node's strongest edge") })
}

fn by_cycle(ctx: &Context, stack: &Stack, setting: &Setting) -> Result<Localization> {
    stack.require_nodes(3, "a cycle")?;
    let mean = mean_network(ctx, stack)?;
    let basis = CycleBasis::new(ctx, &Stack::new(ctx, mean.view())?, None)?;
    let features = Features::of_networks(ctx, stack, basis.len(), |network, buffer, out| {
        basis.weakest_edges(network, buffer, out);
    })?;
    let kind = Kind { is_extreme: true, ..Kind::plain("each cycle's weakest edge") };
    Ok(Localization { edges: basis.death_edges(), cycles: basis.cycles(ctx)?, ..setting.run(ctx, features, &kind)? })
}

/// Finds the edges, nodes, cycles or subnetworks that differ with the predictor of a study (`WS_localize`).
///
/// ```
/// use phstat::inference::{LocalizeOptions, Predictor, Study, localize};
/// use phstat::network::Stack;
/// use phstat::{Array, Context, Labels};
///
/// // Eight triangles, of which the last four have a stronger edge between nodes 1 and 2.
/// let triangle = |k: usize| [0.0, 0.0, 0.0, (k / 4 * 9 + k % 4) as f64, 0.0, 0.0, (k % 3) as f64, 1.0, 0.0];
/// let (ctx, weights) = (Context::default(), (0..8).flat_map(triangle).collect::<Vec<_>>());
/// let study = Study::new(Predictor::Groups(Labels::new("group", (0..8).map(|k| f64::from(k / 4)))?));
/// let stack = Stack::new(&ctx, Array::full([3, 3, 8], &weights)?)?;
/// let found = localize(&ctx, &stack, &study, &LocalizeOptions::default())?;
/// assert!(found.p[0] < 0.05 && found.p[1] > 0.5 && found.p[2] == 1.0);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn localize(ctx: &Context, stack: &Stack, study: &Study, options: &LocalizeOptions) -> Result<Localization> {
    check_scoring(options)?;
    let nodes = stack.nodes()?;
    stack.require_nodes(2, "an edge")?;
    let setting = Setting::new(ctx, study, stack.count(), options.tail)?;
    let found = match options.by {
        By::Edge | By::Subnetwork => by_edge(ctx, stack, &setting, options),
        By::Node => by_node(ctx, stack, &setting),
        By::Cycle => by_cycle(ctx, stack, &setting),
    };
    Ok(Localization { nodes, ..found? })
}

/// [`localize`] for the mean weight within each system of regions and between each two. `systems` has a label for
/// each region.
pub fn localize_systems(
    ctx: &Context,
    stack: &Stack,
    systems: &Labels,
    study: &Study,
    tail: Tail,
) -> Result<Localization> {
    let nodes = stack.nodes()?;
    stack.require_nodes(2, "an edge")?;
    let pairs = SystemPairs::new(ctx, systems, nodes)?;
    let setting = Setting::new(ctx, study, stack.count(), tail)?;
    let features =
        Features::of_networks(ctx, stack, pairs.len(), |network, buffer, out| pairs.means(network, buffer, out))?;
    let found = setting.run(ctx, features, &Kind::plain("the mean weight within and between systems"))?;
    let systems = systems.groups().iter().map(ToString::to_string).collect();
    Ok(Localization { nodes, edges: pairs.table(), systems, ..found })
}

/// [`localize`] for any features, such as Betti curves or landscapes. `table` has a row for each subject.
pub fn localize_columns(ctx: &Context, table: Array, study: &Study, tail: Tail) -> Result<Localization> {
    ensure!(
        !table.is_empty(),
        Shape,
        "{table} is empty; it must have a row for each subject and a column for each feature"
    );
    let setting = Setting::new(ctx, study, table.matrix_shape()?.0, tail)?;
    setting.run(ctx, Features::of_table(ctx, table)?, &Kind::plain("each column"))
}
