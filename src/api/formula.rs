//! The call form in which a test takes the struct of `WS_study` and a formula.

use super::call::Call;
use super::input::Input;
use super::parameter::{Parameter, array};
use super::value::{Fields, Value};
use crate::array::Matrix;
use crate::cohort::{Analysis, AnalysisOptions, Grouping};
use crate::error::Result;
use crate::files::Table;
use crate::inference::{Null, Study};
use crate::network::Stack;
use crate::runtime::Context;

pub(super) const FORMULA: &[Parameter] = &[array("Reference").optional(), array("Rows").optional()];

/// The struct of `WS_study`, which its user may have changed.
#[derive(Clone, Copy)]
pub(super) struct Stored<'a>(Input<'a>);

impl<'a> Stored<'a> {
    pub(super) fn of(input: Input<'a>) -> Option<Self> {
        (input.field("table").is_some() && input.field("id").is_some()).then_some(Self(input.named("S")))
    }

    /// A field that is there and is not empty.
    pub(super) fn field(&self, name: &str) -> Option<Input<'a>> {
        self.0.field(name).and_then(Input::filled)
    }

    pub(super) fn texts(&self, ctx: &Context, name: &str) -> Result<Vec<String>> {
        self.field(name).map_or(Ok(Vec::new()), |field| Ok(field.column(ctx)?.texts()))
    }

    /// The ids and the table, which have as many rows as the data.
    pub(super) fn rows(&self, ctx: &Context) -> Result<(Vec<String>, Table)> {
        let ids = self.texts(ctx, "id")?;
        let table = self.field("table").map_or(Ok(Table::default()), |table| table.named("S.table").table(ctx))?;
        let count = match self.measures() {
            Some(measures) => measures.array()?.matrix_shape()?.0,
            None => self.stack(ctx)?.count(),
        };
        ensure!(
            ids.len() == count && table.rows() == count,
            Shape,
            "S has data for {count} rows, {} ids, and a table of {} rows. To use some rows, leave S whole and set 'Rows'",
            ids.len(),
            table.rows()
        );
        Ok((ids, table))
    }

    pub(super) fn measures(&self) -> Option<Input<'a>> {
        self.field("X").filter(|_| self.field("W").is_none()).map(|measures| measures.named("S.X"))
    }

    pub(super) fn stack(&self, ctx: &Context) -> Result<Stack<'a>> {
        self.field("W").ok_or_else(|| error!(Type, "S has no networks in its field W"))?.named("S.W").stack(ctx)
    }
}

/// A study with a formula applied to it.
pub(super) struct Applied<'a> {
    pub(super) stored: Stored<'a>,
    analysis: Analysis,
    formula: String,
    ids: Vec<String>,
}

fn rows(ctx: &Context, given: &Input, count: usize) -> Result<Vec<usize>> {
    let values = given.array()?.vector()?.doubles(ctx)?;
    if values.len() == count && values.iter().all(|&value| value == 0.0 || value == 1.0) {
        return Ok((0..count).filter(|&row| values[row] == 1.0).collect());
    }
    let is_row = |value: &f64| value.fract() == 0.0 && (1.0..=count as f64).contains(value);
    ensure!(
        values.iter().all(is_row),
        Value,
        "Rows must be a mask with an entry for each of the {count} rows, or their numbers"
    );
    let mut rows: Vec<usize> = values.iter().map(|&value| value as usize - 1).collect();
    rows.sort_unstable();
    Ok(rows)
}

/// Names of columns, or labels for the `count` rows.
fn groupings(call: &Call, option: &str, count: usize) -> Result<Vec<Grouping>> {
    let Some(given) = call.get(option).given() else { return Ok(Vec::new()) };
    if given.is_text() || given.is_cell() && given.items()?.len() < count {
        return Ok(given.texts()?.into_iter().map(Grouping::Named).collect());
    }
    Ok(vec![Grouping::Given(given.column(call)?)])
}

impl<'a> Applied<'a> {
    /// `None` if the first argument of the test is no study.
    pub(super) fn of(call: &Call, first: Input<'a>, second: Input) -> Result<Option<Self>> {
        let Some(stored) = Stored::of(first) else {
            ensure!(
                !call.has("Reference") && !call.has("Rows"),
                Option,
                "Reference and Rows go with a study from WS_study and a formula"
            );
            return Ok(None);
        };
        ensure!(
            second.is_text(),
            Type,
            "a study is tested by a formula on the columns of its table, such as 'group + age'"
        );
        ensure!(
            !call.has("Covariates") && !call.has("Predictor"),
            Option,
            "the formula names the predictor and the covariates; add any others to S.table"
        );
        let (ids, table) = stored.rows(call)?;
        let one = |option: &str| {
            let mut all = groupings(call, option, ids.len())?;
            ensure!(all.len() <= 1, Option, "{option} takes one column");
            Ok(all.pop())
        };
        let options = AnalysisOptions {
            rows: call.get("Rows").optional(|given| rows(call, given, ids.len()))?,
            reference: call.get("Reference").optional(|level| {
                if level.is_text() { level.text() } else { level.number().map(crate::error::number) }
            })?,
            strata: groupings(call, "Strata", ids.len())?,
            blocks: one("Blocks")?,
            within: one("Within")?,
        };
        let formula = second.text()?;
        Ok(Some(Self { analysis: Analysis::new(call, &table, &ids, &formula, &options)?, stored, formula, ids }))
    }

    /// The networks of the rows that are used.
    pub(super) fn stack(&self, ctx: &Context) -> Result<Stack<'a>> {
        self.stored.stack(ctx)?.select(&self.analysis.rows)
    }

    /// Their measures, if the study has such.
    pub(super) fn measures(&self, ctx: &Context) -> Result<Option<Matrix>> {
        let Some(all) = self.stored.measures() else { return Ok(None) };
        let rows = &self.analysis.rows;
        let values = all.array()?.doubles(ctx)?;
        let picked = values.chunks(self.ids.len()).flat_map(|column| rows.iter().map(|&row| column[row]));
        Ok(Some(Matrix::new([rows.len(), all.shape()[1], 1], picked.collect())))
    }

    /// The design, under the `usual` null unless the options name one.
    pub(super) fn study(&self, call: &Call, usual: Null) -> Result<Study<'_>> {
        call.with_draws(Study { null: Some(usual), ..self.analysis.study() })
    }

    /// What a result carries of the study.
    pub(super) fn fields(&self, ctx: &Context) -> Result<Fields> {
        let ids = |rows: &[usize]| Value::texts(rows.iter().map(|&row| self.ids[row].clone()));
        let coordinates = self.stored.field("coordinates").map(|own| own.array()?.to_matrix(ctx)).transpose()?;
        let unread = |name| {
            let own = self.stored.field("excluded").and_then(|all| all.field(name)).and_then(Input::filled);
            own.map_or(Ok(Vec::new()), |own| own.texts()).map(Value::texts)
        };
        Ok(vec![
            ("formula", self.formula.trim().into()),
            ("terms", Value::texts(self.analysis.terms.clone())),
            ("id", ids(&self.analysis.rows)),
            ("excluded", ids(&self.analysis.excluded)),
            ("study_excluded", Value::fields([("id", unread("id")?), ("reason", unread("reason")?)])),
            ("rows", Value::column(self.analysis.rows.iter().map(|&row| (row + 1) as f64).collect())),
            ("regions", Value::texts(self.stored.texts(ctx, "regions")?)),
            ("systems", Value::texts(self.stored.texts(ctx, "systems")?)),
            ("coordinates", coordinates.into()),
        ])
    }
}
