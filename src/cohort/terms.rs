//! From a formula on a table to the design of a test.
//!
//! The columns of a product are centred first. That leaves the test of the product as it is, and makes the test of a
//! lower term one at the mean of the others.

use super::formula::{Part, parse};
use super::study::listed;
use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::files::{Column, Table};
use crate::inference::{Covariate, Null, Predictor, Study};
use crate::labels::{Label, Labels};
use crate::runtime::{Context, bytes_of};
use crate::vector::mean;

/// The most columns that one product may take in the design matrix.
const MOST_COLUMNS: usize = 10_000;
/// Parts of the names of columns whose numbers are usually codes, and of those whose few numbers are usually amounts.
const CODES: [&str; 9] = ["site", "scanner", "center", "centre", "batch", "cohort", "race", "ethnic", "group"];
const AMOUNTS: [&str; 9] = ["time", "visit", "ses", "wave", "age", "dose", "year", "month", "day"];

/// Labels of the rows of a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Grouping {
    /// The column of this name.
    Named(String),
    /// A label for every row.
    Given(Column),
}

/// What a formula is applied with. Start from [`Default`] and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AnalysisOptions {
    /// The rows to use, from 0; all by default.
    pub rows: Option<Vec<usize>>,
    /// The level that the others of the tested factor are set against; the first by default.
    pub reference: Option<String>,
    /// See [`Study::strata`].
    pub strata: Vec<Grouping>,
    /// See [`Study::blocks`]. By default repeated ids are blocks.
    pub blocks: Option<Grouping>,
    /// See [`Study::within`].
    pub within: Option<Grouping>,
}

/// One term's part of the design.
#[derive(Clone, Debug)]
enum Values {
    Factor(Labels),
    Numbers(Matrix),
}

/// A formula, applied to a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The rows that are used, from 0.
    pub rows: Vec<usize>,
    /// The rows that lack a value.
    pub excluded: Vec<usize>,
    /// Each term in words, the tested one first.
    pub terms: Vec<String>,
    /// `None` for the mean.
    tested: Option<Values>,
    covariates: Vec<Values>,
    strata: Vec<Labels>,
    blocks: Option<Labels>,
    within: Option<Labels>,
}

fn labels(name: &str, column: &Column) -> Result<Labels> {
    match column {
        Column::Numbers(values) => Labels::new(name, values.iter().copied()),
        Column::Texts(texts) => Labels::new(name, texts.iter().map(String::as_str)),
    }
}

/// A column of the formula, in the rows that are used.
struct Variable {
    name: String,
    values: Values,
}

impl Variable {
    fn new(ctx: &Context, name: &str, column: &Column, is_factor: bool, is_tested: bool) -> Result<Self> {
        let levels = labels(name, column)?;
        let count = levels.groups().len();
        ensure!(
            count > 1 || !is_tested,
            Groups,
            "{name} is {} in all rows that are used, so there is nothing to test",
            levels.groups()[0].quoted()
        );
        let values = match column {
            Column::Numbers(values) if !(is_factor || is_tested && count == 2) => {
                let has = |words: &[&str]| words.iter().any(|word| name.to_lowercase().contains(word));
                let is_like_codes = has(&CODES) && 2 * count <= values.len()
                    || count <= 6 && 5 * count <= values.len() && !has(&AMOUNTS);
                if count > 2 && is_like_codes && values.iter().all(|value| value.fract() == 0.0) {
                    let found = format!("{name} holds only {count} whole numbers, and was fitted as a slope");
                    ctx.warn(
                        "factor",
                        format!("{found}. If those are codes, as of sites or diagnoses, write factor({name})"),
                    );
                }
                Values::Numbers(Matrix::column(values.clone()))
            }
            Column::Texts(texts) if !is_factor => {
                let is_number = |text: &&String| text.parse::<f64>().is_ok();
                let numbers = texts.iter().filter(is_number).count();
                if let Some(word) =
                    texts.iter().find(|text| !is_number(text)).filter(|_| 3 * numbers >= 2 * texts.len() && count > 5)
                {
                    fail!(
                        Groups,
                        "{name} is mostly numbers, but also holds '{word}'. Correct or empty such cells; if they are all codes, write factor({name})"
                    )
                }
                levels.warn_of_numbers_as_text(ctx);
                Values::Factor(levels)
            }
            Column::Numbers(_) | Column::Texts(_) => Values::Factor(levels),
        };
        Ok(Self { name: name.to_owned(), values })
    }

    /// Puts a level first, if this is a factor that has it.
    fn set_reference(&mut self, level: &str) -> bool {
        let Values::Factor(labels) = &mut self.values else { return false };
        let found: Option<Label> = labels.groups().iter().find(|group| group.to_string() == level).cloned();
        *labels = labels.clone().in_order(found.as_slice());
        found.is_some()
    }

    /// Its centred columns: the numbers, or an indicator for each level but the first.
    fn centred(&self) -> Vec<Vec<f64>> {
        let mut columns = match &self.values {
            Values::Numbers(values) => vec![values.to_vec()],
            Values::Factor(labels) => (1..labels.groups().len())
                .map(|level| labels.codes().iter().map(|&code| f64::from(code == level)).collect())
                .collect(),
        };
        for column in &mut columns {
            let centre = mean(column);
            column.iter_mut().for_each(|value| *value -= centre);
        }
        columns
    }

    fn width(&self) -> usize {
        if let Values::Factor(labels) = &self.values { labels.groups().len() - 1 } else { 1 }
    }

    fn describe(&self) -> String {
        match &self.values {
            Values::Numbers(_) => format!("{}, a slope", self.name),
            Values::Factor(labels) if labels.groups().len() > 6 => {
                format!("{}, a factor of {} levels", self.name, labels.groups().len())
            }
            Values::Factor(labels) => {
                format!("{}, a factor ({})", self.name, listed(labels.groups().iter().map(Label::to_string), 6))
            }
        }
    }
}

/// A term's values, and its description. `None` if it has a factor with one level, and so takes no column.
fn product(ctx: &Context, parts: &[&Variable], rows: usize) -> Result<Option<(Values, String)>> {
    if let [only] = parts {
        return Ok(Some((only.values.clone(), only.describe())));
    }
    let name = parts.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(":");
    let width = parts.iter().map(|part| part.width()).fold(1, usize::saturating_mul);
    ensure!(width <= MOST_COLUMNS.min(rows), Groups, "the term {name} would take {width} columns, for {rows} rows");
    if width == 0 {
        return Ok(None);
    }
    ctx.admit(bytes_of::<f64>(3 * width * rows), "the design matrix")?;
    let mut columns = vec![vec![1.0; rows]];
    for part in parts {
        let times = |a: &Vec<f64>, b: &Vec<f64>| a.iter().zip(b).map(|(a, b)| a * b).collect();
        columns = part.centred().iter().flat_map(|own| columns.iter().map(move |before| times(own, before))).collect();
    }
    Ok(Some((Values::Numbers(Matrix::new([rows, width, 1], columns.concat())), format!("{name}, a product"))))
}

/// The terms, each as the ascending places of its columns, and then the lower terms that their products bring.
fn with_lower_terms(mut terms: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    for term in terms.clone() {
        let subset =
            |mask: u32| term.iter().enumerate().filter(|(k, _)| mask >> k & 1 == 1).map(|(_, &place)| place).collect();
        terms.extend((1..1 << term.len()).map(subset));
    }
    let mut seen = std::collections::HashSet::new();
    terms.retain(|term| seen.insert(term.clone()));
    terms
}

impl Grouping {
    fn column<'a>(&'a self, table: &'a Table, option: &'a str) -> Result<(&'a str, &'a Column)> {
        match self {
            Self::Named(name) => Ok((name, table.column(name)?)),
            Self::Given(column) if column.len() == table.rows() => Ok((option, column)),
            Self::Given(column) => fail!(
                Groups,
                "{option} has {} labels; it must name a column, or have one for each of the {} rows",
                column.len(),
                table.rows()
            ),
        }
    }
}

impl Analysis {
    /// Applies a `formula`, such as `group + age + factor(site)`, to a table whose rows have these `ids`.
    pub fn new(ctx: &Context, table: &Table, ids: &[String], formula: &str, options: &AnalysisOptions) -> Result<Self> {
        ensure!(
            table.rows() == ids.len(),
            Shape,
            "the table has {} rows, and there are {} ids",
            table.rows(),
            ids.len()
        );
        let parsed = parse(formula)?;
        let place = |part: &Part| table.place(part.column);
        let mut terms =
            parsed.iter().map(|term| term.iter().map(place).collect()).collect::<Result<Vec<Vec<usize>>>>()?;
        let factors =
            parsed.iter().flatten().filter(|part| part.is_factor).map(place).collect::<Result<Vec<usize>>>()?;
        terms.iter_mut().for_each(|term| term.sort_unstable());
        let terms = with_lower_terms(terms);
        let places: Vec<usize> = terms.iter().filter(|term| term.len() == 1).map(|term| term[0]).collect();

        let strata = options.strata.iter().map(|own| own.column(table, "Strata")).collect::<Result<Vec<_>>>()?;
        let blocks = options.blocks.as_ref().map(|own| own.column(table, "Blocks")).transpose()?;
        let within = options.within.as_ref().map(|own| own.column(table, "Within")).transpose()?;
        let named = places.iter().map(|&place| &table.columns()[place]).map(|(name, column)| (name.as_str(), column));
        let needed: Vec<(&str, &Column)> = named.chain(strata.clone()).chain(blocks).chain(within).collect();
        let picked = options.rows.clone().unwrap_or_else(|| (0..ids.len()).collect());
        ensure!(
            picked.is_sorted_by(|a, b| a < b) && picked.last().is_some_and(|&last| last < ids.len()),
            Value,
            "Rows must pick some of the {} rows, each once",
            ids.len()
        );
        let (excluded, rows): (Vec<usize>, Vec<usize>) =
            picked.iter().partition(|&&row| needed.iter().any(|(_, column)| column.is_missing(row)));
        let gaps =
            needed.iter().map(|(name, column)| (name, excluded.iter().filter(|&&row| column.is_missing(row)).count()));
        let gaps = listed(gaps.filter(|(_, count)| *count > 0).map(|(name, count)| format!("{name} in {count}")), 10);
        ensure!(!rows.is_empty(), Groups, "every row lacks a value: {gaps}");
        if !excluded.is_empty() {
            ctx.warn(
                "excluded",
                format!(
                    "{} of {} rows lack a value and were left out: {gaps}. The field excluded has their ids",
                    excluded.len(),
                    picked.len()
                ),
            );
        }

        let mut variables = Vec::new();
        for &place in &places {
            let (name, column) = &table.columns()[place];
            let is_tested = terms[0].contains(&place)
                && terms.iter().all(|term| term.iter().filter(|&&own| own == place).count() < 2);
            variables.push(Variable::new(ctx, name, &column.select(&rows), factors.contains(&place), is_tested)?);
        }
        if let Some(level) = &options.reference {
            let mut tested = variables.iter_mut().zip(&places).filter(|(_, place)| terms[0].contains(place));
            let is_set = tested.any(|(variable, _)| variable.set_reference(level));
            let described = variables
                .iter()
                .zip(&places)
                .filter(|(_, place)| terms[0].contains(place))
                .map(|(own, _)| own.describe());
            ensure!(
                is_set,
                Option,
                "Reference is '{level}', which is no level of the tested term: {}",
                listed(described, 4)
            );
        }
        let mut values = Vec::new();
        let mut described = Vec::new();
        for term in &terms {
            let parts: Vec<&Variable> = term
                .iter()
                .filter_map(|place| places.iter().position(|own| own == place))
                .map(|at| &variables[at])
                .collect();
            if let Some(pair) = parts
                .windows(2)
                .find(|pair| pair[0].name == pair[1].name && matches!(pair[0].values, Values::Factor(_)))
            {
                fail!(Option, "{} is a factor, and has no square", pair[0].name)
            }
            let (own, words) = if parts.is_empty() {
                (None, Some("the mean".to_owned()))
            } else {
                product(ctx, &parts, rows.len())?.unzip()
            };
            values.push(own);
            described.extend(words);
        }
        let grouping = |(name, column): (&str, &Column)| labels(name, &column.select(&rows));
        let people = Labels::new("id", rows.iter().map(|&row| ids[row].as_str()))?;
        let repeated = (within.is_none() && people.groups().len() < rows.len()).then_some(people);
        Ok(Self {
            terms: described,
            tested: values.remove(0),
            covariates: values.into_iter().flatten().collect(),
            strata: strata.into_iter().map(grouping).collect::<Result<_>>()?,
            blocks: blocks.map(grouping).transpose()?.or(repeated),
            within: within.map(grouping).transpose()?,
            rows,
            excluded,
        })
    }

    /// The design for the data of [`Self::rows`], under both nulls.
    pub fn study(&self) -> Study<'_> {
        let numbers = |values| Array::named(Matrix::view(values), "a column of the formula");
        let predictor = match &self.tested {
            None => Predictor::Mean,
            Some(Values::Factor(labels)) => Predictor::Groups(labels.clone()),
            Some(Values::Numbers(values)) => Predictor::Continuous(numbers(values)),
        };
        let covariates = self.covariates.iter().map(|values| match values {
            Values::Factor(labels) => Covariate::Factor(labels.clone()),
            Values::Numbers(values) => Covariate::Numbers(numbers(values)),
        });
        Study {
            covariates: covariates.collect(),
            strata: self.strata.clone(),
            blocks: self.blocks.clone(),
            within: self.within.clone(),
            null: Some(Null::Both),
            ..Study::new(predictor)
        }
    }
}
