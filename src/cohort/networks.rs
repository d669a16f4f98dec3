//! The networks of many files, read in parallel and straight into the result.
//!
//! The result's size must be known first. Ordinarily the first file shows it, and every file is read once. Where
//! subjects or regions may be dropped, or windows or edge lists decide the size, a survey reads all files before.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::dead::{Kept, decide};
use super::options::{CohortOptions, DataKind, Time};
use super::regions::{Regions, places};
use super::scan::{Scan, time_of};
use super::study::listed;
use crate::array::Matrix;
use crate::error::Result;
use crate::files::{Numbers, read};
use crate::runtime::{Context, blocks, split_mut};
use crate::signal::{Correlator, warn_of_transposed};

/// The files of the subjects, and how they are read.
pub(super) struct Reader<'a> {
    pub(super) ctx: &'a Context,
    pub(super) paths: &'a [PathBuf],
    pub(super) ids: &'a [&'a str],
    pub(super) kind: DataKind,
    pub(super) options: &'a CohortOptions,
}

/// All that decides the size of the result.
pub(super) struct Plan {
    time: Time,
    /// The number of the first region in edge lists.
    base: usize,
    /// All regions, of which some are kept.
    pub(super) regions: Regions,
    /// Whether a file's regions are found by their names.
    is_by_name: bool,
    pub(super) kept: Kept,
    /// The networks of each file.
    pub(super) counts: Vec<usize>,
}

/// What the survey finds in one file.
struct Found {
    names: Vec<String>,
    is_dead: Vec<bool>,
    rows: usize,
    node_range: [usize; 2],
}

pub(super) fn read_file(ctx: &Context, path: &Path, options: &CohortOptions) -> Result<Numbers> {
    let file = ctx.in_own_memory(|| read(ctx, path, &options.reading))?;
    ensure!(
        file.values.shape()[2] == 1 && !file.values.is_empty(),
        Shape,
        "{} holds an array of the size {:?}; a study takes one matrix from each file. A stack can go to the tests as it is",
        path.display(),
        file.size
    );
    Ok(file)
}

impl Reader<'_> {
    /// Where time runs: as the user says, or the first file shows, or along the side whose length varies.
    fn time(&self) -> Result<Time> {
        let first = &read_file(self.ctx, &self.paths[0], self.options)?;
        let regions = self.options.regions.as_ref().map(Regions::len);
        if let Some(time) = self.options.time.or_else(|| time_of(first, regions)) {
            return Ok(time);
        }
        let [rows, cols, _] = first.values.shape();
        // Files from one site are often neighbours, so they are tried in a scattered order.
        let mut order: Vec<usize> = (1..self.paths.len()).collect();
        order.sort_by_key(|place| (*place as u32).wrapping_mul(0x9e37_79b9));
        for batch in blocks(order.len(), self.ctx.threads()) {
            let shapes = self.ctx.map(order[batch].iter(), |&place| {
                Ok(read_file(self.ctx, &self.paths[place], self.options)?.values.shape())
            })?;
            match shapes.iter().map(|shape| [shape[0] == rows, shape[1] == cols]).find(|same| same[0] != same[1]) {
                Some([true, _]) => return Ok(Time::Columns),
                Some(_) => return Ok(Time::Rows),
                None => {}
            }
        }
        fail!(
            Shape,
            "the series have {rows} rows and {cols} columns, and nothing shows which of those are the regions. Set 'Time' \
             to 'rows' if each row is a time point, or to 'columns'; or give 'Regions'"
        )
    }

    fn scan(&self, place: usize, time: Time) -> Result<Scan> {
        let path = &self.paths[place];
        let file = read_file(self.ctx, path, self.options)?;
        match self.kind {
            DataKind::Series => Scan::series(self.ctx, file, time, self.options.volumes),
            DataKind::Edges => Scan::edges(path, file),
            DataKind::Matrices | DataKind::Measures => Scan::network(path, file),
        }
    }

    fn examine(&self, scan: &Scan) -> Found {
        let (is_dead, node_range) = match self.kind {
            DataKind::Series => (scan.dead_in_series(), [0; 2]),
            DataKind::Edges => (Vec::new(), scan.node_range()),
            DataKind::Matrices | DataKind::Measures => (scan.dead_in_network(), [0; 2]),
        };
        Found { names: scan.names.clone(), is_dead, rows: scan.values.rows(), node_range }
    }

    /// The regions of the study, and whether they are found by name.
    fn regions(&self, found: &[Found]) -> Result<(Regions, bool)> {
        let mut seen = HashSet::new();
        let all: Vec<String> =
            found.iter().flat_map(|own| &own.names).filter(|&name| seen.insert(name)).cloned().collect();
        match &self.options.regions {
            Some(given) if given.choose_among(&all) => {
                places(&given.names, "Regions")?;
                let absent: Vec<&String> = given.names.iter().filter(|name| !seen.contains(name)).collect();
                ensure!(
                    absent.len() < given.len(),
                    Value,
                    "Regions has the names {}, but the files have {}",
                    listed(absent, 4),
                    listed(&all, 4)
                );
                Ok((given.clone(), true))
            }
            Some(given) if !given.is_count() || all.is_empty() => Ok((given.clone(), false)),
            Some(given) if given.len() != all.len() => {
                fail!(Shape, "Regions is {}, but the files name {}", given.len(), all.len())
            }
            _ if all.is_empty() => Ok((Regions::counted(found[0].is_dead.len())?, false)),
            _ => Ok((Regions::named(all), true)),
        }
    }

    /// The base and the regions of edge lists.
    fn numbering(&self, found: &[Found]) -> Result<(usize, Regions)> {
        let low = found.iter().map(|own| own.node_range[0]).min().unwrap_or(0);
        let high = found.iter().map(|own| own.node_range[1]).max().unwrap_or(0);
        let count = self.options.regions.as_ref().map(Regions::len);
        let base =
            self.options.base.or((low == 0).then_some(0)).or(count.is_none_or(|count| high >= count).then_some(1));
        let Some(base) = base else {
            fail!(
                Value,
                "the edges join the regions {low} to {high}, which may count from 0 or from 1; set 'Base' to one of those"
            )
        };
        Ok((base, self.options.regions.clone().map_or_else(|| Regions::counted((high + 1).saturating_sub(base)), Ok)?))
    }

    /// Each region's column in a file; `None` if the file lacks it.
    fn columns(&self, place: usize, found: &Found, regions: &Regions, is_by_name: bool) -> Result<Vec<Option<usize>>> {
        let path = self.paths[place].display().to_string();
        if is_by_name {
            ensure!(!found.names.is_empty(), Value, "{path} has no names of regions, and other files have");
            let own = places(&found.names, &path)?;
            return Ok(regions.names.iter().map(|name| own.get(name.as_str()).copied()).collect());
        }
        let wanted =
            if self.options.regions.is_some() { "Regions".to_owned() } else { self.paths[0].display().to_string() };
        ensure!(
            found.is_dead.len() == regions.len(),
            Shape,
            "{path} has {} regions, and {wanted} has {}",
            found.is_dead.len(),
            regions.len()
        );
        Ok((0..regions.len()).map(Some).collect())
    }

    /// The plan that follows from what was `found` in the first files, for those files.
    fn plan(&self, time: Time, found: &[Found]) -> Result<Plan> {
        let ids = &self.ids[..found.len()];
        if self.kind == DataKind::Edges {
            let (base, regions) = self.numbering(found)?;
            let kept = Kept { reasons: vec![None; ids.len()], regions: (0..regions.len()).collect() };
            return Ok(Plan { time, base, regions, is_by_name: false, kept, counts: vec![1; ids.len()] });
        }
        let (regions, is_by_name) = self.regions(found)?;
        let window = self.options.connectivity.and_then(|options| options.window);
        let least = self.options.volumes.unwrap_or(0).max(window.map_or(0, |[length, _]| length));
        let mut dead = Vec::new();
        for (place, own) in found.iter().enumerate() {
            let columns = self.columns(place, own, &regions, is_by_name)?;
            let is_dead =
                |region: &usize| own.rows >= least && columns[*region].is_none_or(|column| own.is_dead[column]);
            dead.push((0..regions.len()).filter(is_dead).collect());
        }
        let what = if self.kind == DataKind::Series { "constant or missing" } else { "missing" };
        let mut kept = decide(&dead, ids, &regions.names, what, self.options.discard)?;
        for (reason, own) in kept.reasons.iter_mut().zip(found).filter(|(_, own)| own.rows < least) {
            *reason = Some(format!("fewer than {least} time points: {}", own.rows));
        }
        ensure!(kept.reasons.contains(&None), Shape, "no subject is left with {least} time points");
        let count = |own: &Found| window.map_or(1, |[length, step]| (own.rows - length) / step + 1);
        let counts = found
            .iter()
            .zip(&kept.reasons)
            .map(|(own, reason)| if reason.is_some() { 0 } else { count(own) })
            .collect();
        Ok(Plan { time, base: 0, regions, is_by_name, kept, counts })
    }

    fn survey(&self, time: Time) -> Result<Plan> {
        self.ctx.begin("checking files", self.paths.len() as u64);
        let found = self.ctx.map(0..self.paths.len(), |place| {
            let found = self.examine(&self.scan(place, time)?);
            self.ctx.advance(1).map(|()| found)
        })?;
        self.plan(time, &found)
    }

    /// The plan, from the first file if that is enough.
    fn prepare(&self) -> Result<Plan> {
        let CohortOptions { discard, volumes, connectivity, .. } = self.options;
        let time = if self.kind == DataKind::Series { self.time()? } else { Time::Rows };
        let scan = self.scan(0, time)?;
        if self.kind == DataKind::Series
            && self.options.time.is_none()
            && scan.names.is_empty()
            && self.options.regions.is_none()
        {
            warn_of_transposed(self.ctx, scan.values.view().named("the first series"), "set 'Time'")?;
        }
        let has_windows = connectivity.is_some_and(|options| options.window.is_some());
        if discard.is_some() || volumes.is_some() || has_windows || self.kind == DataKind::Edges {
            return self.survey(time);
        }
        // The survey's error lists all subjects.
        let mut plan = self.plan(time, &[self.examine(&scan)]).or_else(|_| self.survey(time))?;
        plan.kept.reasons = vec![None; self.paths.len()];
        plan.counts = vec![1; self.paths.len()];
        Ok(plan)
    }

    /// Writes the networks of one file, and returns its number of rows. `None` if its regions are not as planned.
    fn fill(&self, place: usize, plan: &Plan, correlator: &Correlator, out: &mut [f64]) -> Result<Option<usize>> {
        let path = &self.paths[place];
        let scan = self.scan(place, plan.time)?;
        let nodes = plan.kept.regions.len();
        if self.kind == DataKind::Edges {
            return scan.fill_network(path, plan.base, nodes, out).map(|()| Some(0));
        }
        let found = self.examine(&scan);
        let all = self.columns(place, &found, &plan.regions, plan.is_by_name)?;
        let alive = |&region: &usize| all[region].filter(|&column| !found.is_dead[column]);
        let has_others = self.options.regions.is_none() && all.iter().flatten().count() < found.is_dead.len();
        let Some(columns) = plan.kept.regions.iter().map(alive).collect::<Option<Vec<usize>>>().filter(|_| !has_others)
        else {
            return Ok(None);
        };
        let given = scan.values.columns();
        if self.kind == DataKind::Matrices {
            for (out, &col) in out.chunks_mut(nodes).zip(&columns) {
                for (weight, &row) in out.iter_mut().zip(&columns) {
                    *weight = given[col][row];
                }
            }
            return Ok(Some(0));
        }
        let [length, step] = correlator.window(found.rows);
        let mut series = self.ctx.reserve(length * nodes, "one scan")?;
        for (start, out) in (0..).step_by(step).zip(out.chunks_mut(nodes * nodes)) {
            series.clear();
            for &column in &columns {
                series.extend_from_slice(&given[column][start..][..length]);
            }
            correlator.correlate(
                &mut series,
                nodes,
                || format!("time points {} to {} of {}", start + 1, start + length, path.display()),
                out,
            )?;
            self.ctx.check()?;
        }
        Ok(Some(found.rows))
    }

    /// The plan, the networks, and the length of each file's series.
    pub(super) fn read(&self) -> Result<(Plan, Matrix, Vec<usize>)> {
        let ctx = self.ctx;
        let correlator = Correlator::new(self.options.connectivity.unwrap_or_default())?;
        let shapes = |plan: &Plan| {
            let nodes = plan.kept.regions.len();
            (vec![[nodes, nodes, plan.counts.iter().sum()]], "the networks".to_owned())
        };
        let (plan, mut results) = ctx.planned_results(|| self.prepare(), shapes)?;
        let mut networks = results.remove(0);
        let area = plan.kept.regions.len().pow(2);
        let parts = split_mut(&mut networks, plan.counts.iter().map(|count| count * area));
        ctx.begin("files", self.paths.len() as u64);
        let lengths = ctx.map(parts.into_iter().enumerate(), |(place, out)| {
            let length = if out.is_empty() { Some(0) } else { self.fill(place, &plan, &correlator, out)? };
            ctx.advance(1).map(|()| length)
        })?;
        let Some(lengths) = lengths.into_iter().collect::<Option<Vec<usize>>>() else {
            self.survey(plan.time)?;
            fail!(File, "the files changed while they were read")
        };
        correlator.warn(
            ctx,
            lengths.iter().copied().filter(|&length| length > 0),
            "Set 'Volumes' to cut all to one length",
        );
        Ok((plan, networks, lengths))
    }
}
