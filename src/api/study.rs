//! The options that describe a study, which all permutation tests share.

use super::call::Call;
use super::input::Input;
use super::parameter::{Choice, Parameter, array, choice, count};
use crate::array::Array;
use crate::error::Result;
use crate::files;
use crate::inference::{Covariate, LEAVE_OUT, Null, Predictor, Study};
use crate::labels::{Label, Labels};
use crate::network::Stack;
use crate::runtime::Context;

/// What the second argument of a test holds.
#[derive(Clone, Copy, PartialEq)]
enum Tested {
    Groups,
    Continuous,
    Mean,
}

const PREDICTOR: Choice<Tested> = Choice {
    name: "Predictor",
    words: &[("groups", Tested::Groups), ("continuous", Tested::Continuous), ("mean", Tested::Mean)],
};
const NULL: Choice<Null> =
    Choice { name: "Null", words: &[("permute", Null::Permute), ("flip", Null::Flip), ("both", Null::Both)] };

pub(super) const STUDY: &[Parameter] = &[
    choice(&PREDICTOR).or_word("groups"),
    array("Covariates").optional(),
    array("Strata").optional(),
    array("Blocks").optional(),
    array("Within").optional(),
    choice(&NULL).optional(),
    count("Permutations").optional(),
    array("Shard").optional(),
];

/// One column of a table of subjects, or several numeric ones.
enum Column<'a> {
    Numbers(Array<'a>),
    /// Elements of a cell array, under the name that messages use.
    Listed(String, Vec<Label>),
    Factor(Labels),
}

/// The columns of a matrix, of a struct or a cell of columns, or of a cell with one element for each subject and column.
fn columns<'a>(ctx: &Context, table: Input<'a>) -> Result<Vec<Column<'a>>> {
    if table.is_text() || table.is_categorical() {
        return Ok(vec![Column::Factor(table.labels(ctx)?)]);
    } else if table.is_struct() {
        let column = |(name, own): &(String, files::Column)| match own {
            files::Column::Numbers(values) => {
                Column::Listed(format!("{table}.{name}"), values.iter().map(|&value| value.into()).collect())
            }
            files::Column::Texts(texts) => {
                Column::Listed(format!("{table}.{name}"), texts.iter().map(|text| text.as_str().into()).collect())
            }
        };
        return Ok(table.table(ctx)?.columns().iter().map(column).collect());
    } else if !table.is_cell() {
        return Ok(vec![Column::Numbers(table.array()?)]);
    }
    let (items, [rows, cols, _]) = (table.items()?, table.shape());
    let is_column = |item: &Input| !item.is_text() && !item.array().is_ok_and(|array| array.len() <= 1);
    if items.len() <= 1 || items.iter().any(is_column) {
        let all: Result<Vec<_>> = items.into_iter().map(|item| columns(ctx, item)).collect();
        return Ok(all?.into_iter().flatten().collect());
    }
    let (labels, len) = (table.listed_labels()?, if rows == 1 { cols } else { rows });
    let name = |column| if len == labels.len() { table.to_string() } else { format!("column {column} of {table}") };
    Ok(labels.chunks(len).zip(1..).map(|(labels, column)| Column::Listed(name(column), labels.to_vec())).collect())
}

/// A listed column as numbers, or `None` if it is text.
fn listed_numbers(name: &str, labels: &[Label]) -> Result<Option<Vec<f64>>> {
    let number = |label: &Label| if let Label::Number(value) = label { Some(*value) } else { None };
    if labels.iter().all(|label| number(label).is_none_or(f64::is_nan)) {
        return Ok(None);
    } else if let Some(at) = labels.iter().position(|label| number(label).is_none()) {
        fail!(Groups, "{name} holds numbers, but {} for subject {}; {LEAVE_OUT}", labels[at].quoted(), at + 1)
    }
    Ok(Some(labels.iter().filter_map(number).collect()))
}

fn strata(ctx: &Context, given: Input) -> Result<Vec<Labels>> {
    let mut strata = Vec::new();
    for column in columns(ctx, given)? {
        match column {
            Column::Numbers(array) if array.is_vector() => strata.push(Labels::from_numbers(ctx, array)?),
            Column::Numbers(array) => {
                for (values, column) in array.doubles(ctx)?.chunks(array.shape()[0].max(1)).zip(1..) {
                    strata.push(Labels::new(&format!("column {column} of {array}"), values.iter().copied())?);
                }
            }
            Column::Listed(name, labels) => strata.push(Labels::new(&name, labels)?),
            Column::Factor(labels) => strata.push(labels),
        }
    }
    Ok(strata)
}

impl Call<'_> {
    /// The second argument of a test, as labels or as numbers.
    pub(super) fn predictor<'a>(&self, second: Input<'a>) -> Result<Predictor<'a>> {
        Ok(match self.choose(&PREDICTOR)? {
            Tested::Groups => Predictor::Groups(second.named("labels").labels(self)?),
            Tested::Continuous => Predictor::Continuous(second.named("the predictor").array()?),
            Tested::Mean => {
                ensure!(second.filled().is_none(), Option, "a test of the mean has no labels; pass [] for them");
                Predictor::Mean
            }
        })
    }

    /// If the first two arguments of a test are two stacks: both as one, and their groups.
    pub(super) fn two_stacks<'a>(
        &self,
        first: Input<'a>,
        second: Input<'a>,
    ) -> Result<Option<(Stack<'a>, Predictor<'a>)>> {
        let both = if self.choose(&PREDICTOR)? == Tested::Groups { first.as_two_groups(self, second)? } else { None };
        Ok(both.map(|(stack, labels)| (stack, Predictor::Groups(labels))))
    }

    /// Runs `work` on the study that the options describe.
    pub(super) fn with_study<T>(&self, predictor: Predictor, work: impl FnOnce(&Study) -> Result<T>) -> Result<T> {
        let (mut covariates, mut listed) = (Vec::new(), Vec::new());
        for column in self.get("Covariates").given().map_or(Ok(Vec::new()), |table| columns(self, table))? {
            match column {
                Column::Numbers(array) => covariates.push(Covariate::Numbers(array)),
                Column::Factor(labels) => covariates.push(Covariate::Factor(labels)),
                Column::Listed(name, labels) => match listed_numbers(&name, &labels)? {
                    Some(numbers) => listed.push(numbers),
                    None => covariates.push(Covariate::Factor(Labels::new(&name, labels)?)),
                },
            }
        }
        for covariate in &covariates {
            if let Covariate::Factor(labels) = covariate {
                labels.warn_of_numbers_as_text(self);
            }
        }
        covariates
            .extend(listed.iter().map(|numbers| Covariate::Numbers(Array::from(&numbers[..]).named("Covariates"))));
        work(&self.with_draws(Study {
            covariates,
            strata: self.get("Strata").given().map_or(Ok(Vec::new()), |given| strata(self, given))?,
            blocks: self.get("Blocks").optional(|blocks| blocks.labels(self))?,
            within: self.get("Within").optional(|people| people.labels(self))?,
            ..Study::new(predictor)
        })?)
    }

    /// The study with the options for its draws.
    pub(super) fn with_draws<'a>(&self, study: Study<'a>) -> Result<Study<'a>> {
        Ok(Study {
            null: self.chosen(&NULL)?.or(study.null),
            permutations: self.get("Permutations").optional(Input::count)?.map(|count| count as u64),
            seed: self.seed()?,
            shard: self.get("Shard").optional(Input::counts)?.unwrap_or([1, 1]),
            ..study
        })
    }
}
