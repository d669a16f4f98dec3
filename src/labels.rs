//! Labels that put subjects into groups: diagnoses, sites, families or clusters.

use std::cmp::Ordering;
use std::fmt;

use crate::array::Array;
use crate::error::{Result, number};
use crate::runtime::Context;

/// What spreadsheets and other programs write for a missing value. Each could also be the name of a real group.
const LIKE_MISSING: [&str; 8] = ["na", "n/a", "nan", "null", "<missing>", "<undefined>", "-999", "-9999"];
/// The most groups that a message lists.
const LISTED: usize = 12;

/// The name of one group. Numbers sort before texts.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum Label {
    /// A finite number.
    Number(f64),
    /// A text that is not blank.
    Text(String),
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(value) => f.write_str(&number(value + 0.0)),
            Self::Text(text) => f.write_str(text),
        }
    }
}

impl From<f64> for Label {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

impl From<&str> for Label {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl Label {
    fn compare(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).expect("labels are not NaN")
    }

    /// The label as messages show it.
    pub(crate) fn quoted(&self) -> String {
        if matches!(self, Self::Text(_)) { format!("'{self}'") } else { self.to_string() }
    }

    /// What is left when case and blanks are ignored.
    fn folded(&self) -> String {
        self.to_string().split_whitespace().collect::<String>().to_lowercase()
    }
}

/// One label for each subject, none of them missing.
///
/// ```
/// let labels = phstat::Labels::new("diagnosis", ["patient", "control", "patient"])?;
/// assert_eq!((labels.groups()[0].to_string(), labels.codes()), ("control".into(), &[1, 0, 1][..]));
/// assert!(phstat::Labels::new("diagnosis", ["patient", ""]).is_err());
/// # Ok::<(), phstat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Labels {
    name: String,
    groups: Vec<Label>,
    codes: Vec<usize>,
}

impl fmt::Display for Labels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl Labels {
    /// From numbers or texts; `name` is what messages call them. Groups are in sorted order.
    pub fn new(name: &str, labels: impl IntoIterator<Item = impl Into<Label>>) -> Result<Self> {
        const ADVICE: &str = "give the subject its true label, or leave it out of all arguments";
        let labels: Vec<Label> = labels.into_iter().map(Into::into).collect();
        for (label, subject) in labels.iter().zip(1usize..) {
            match label {
                Label::Number(value) if !value.is_finite() => {
                    fail!(NonFinite, "{name}({subject}) is {label}, a missing label; {ADVICE}")
                }
                Label::Text(text) if text.trim().is_empty() => {
                    fail!(Groups, "{name}({subject}) is blank, a missing label; {ADVICE}")
                }
                _ => {}
            }
        }
        let mut groups: Vec<&Label> = labels.iter().collect();
        groups.sort_unstable_by(|a, b| a.compare(b));
        groups.dedup();
        let codes = labels.iter().map(|label| groups.partition_point(|group| *group < label)).collect();
        Ok(Self { name: name.to_owned(), groups: groups.into_iter().cloned().collect(), codes })
    }

    /// From a vector of numbers.
    pub fn from_numbers(ctx: &Context, array: Array) -> Result<Self> {
        ensure!(
            array.is_vector() || array.is_empty(),
            Shape,
            "{array} is {}; it must be a vector with one label for each subject. For a design matrix X with one 0/1 \
             column for each group, pass X * (1:size(X, 2))'; other columns belong in 'Covariates'",
            array.size()
        );
        let labels = ctx.collect(array.doubles(ctx)?.iter().map(|&value| Label::Number(value)), "the labels")?;
        Self::new(&array.to_string(), labels)
    }

    /// The labels 1 and 2, for `first` subjects and then `second` more.
    pub(crate) fn two_groups(first: usize, second: usize) -> Self {
        let codes = (0..first + second).map(|subject| usize::from(subject >= first)).collect();
        Self { name: "labels".to_owned(), groups: vec![1.0.into(), 2.0.into()], codes }
    }

    /// Puts the groups in the order of `categories`, as a categorical array has them. Others follow as they were.
    #[must_use]
    pub fn in_order(self, categories: &[Label]) -> Self {
        let mut order: Vec<usize> = (0..self.groups.len()).collect();
        let place = |group: &Label| categories.iter().position(|known| known == group).unwrap_or(usize::MAX);
        order.sort_by_cached_key(|&group| place(&self.groups[group]));
        let mut renamed = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| renamed[old] = new);
        let groups = order.iter().map(|&old| self.groups[old].clone()).collect();
        Self { groups, codes: self.codes.iter().map(|&code| renamed[code]).collect(), ..self }
    }

    /// The distinct labels.
    pub fn groups(&self) -> &[Label] {
        &self.groups
    }

    /// Each subject's group, as an index into [`Self::groups`].
    pub fn codes(&self) -> &[usize] {
        &self.codes
    }

    /// The number of subjects in each group.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.groups.len()];
        self.codes.iter().for_each(|&code| sizes[code] += 1);
        sizes
    }

    /// Each subject's label.
    pub(crate) fn each(&self) -> impl Iterator<Item = Label> {
        self.codes.iter().map(|&code| self.groups[code].clone())
    }

    /// The labels of some subjects, with the groups in their present order.
    pub(crate) fn subset(&self, kept: &[usize]) -> Self {
        let labels = kept.iter().map(|&subject| self.groups[self.codes[subject]].clone());
        Self::new(&self.name, labels).expect("these labels were checked").in_order(&self.groups)
    }

    /// Fails unless there is one label for each of `subjects`.
    pub(crate) fn require_length(&self, subjects: usize) -> Result<()> {
        let len = self.codes.len();
        ensure!(
            len == subjects,
            Groups,
            "{self} has length {len}; it must have one entry for each of the {subjects} subjects"
        );
        Ok(())
    }

    /// The groups with their sizes, for messages.
    pub(crate) fn listed(&self) -> String {
        let entries = self.groups.iter().zip(self.sizes()).take(LISTED);
        let entries: Vec<String> = entries.map(|(group, size)| format!("{} ({size})", group.quoted())).collect();
        let rest = self.groups.len() - entries.len();
        entries.join(", ") + &if rest > 0 { format!(" and {rest} more") } else { String::new() }
    }

    /// Warns of labels that were probably meant to be one, or to be missing.
    pub(crate) fn warn_of_slips(&self, ctx: &Context) {
        let mut folded: Vec<(String, &Label)> = self.groups.iter().map(|group| (group.folded(), group)).collect();
        folded.sort_by(|a, b| a.0.cmp(&b.0));
        let doubt = if let Some(pair) = folded.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            format!("{} and {}, which differ only in case or blanks", pair[0].1.quoted(), pair[1].1.quoted())
        } else if let Some((_, group)) = folded.iter().find(|(text, _)| LIKE_MISSING.contains(&text.as_str())) {
            format!("{}, which looks like a missing label but is taken as a group", group.quoted())
        } else {
            return;
        };
        ctx.warn("labels", format!("{self} holds {doubt}; the groups are {}", self.listed()));
    }

    /// Warns of a factor whose levels look like measurements that were read as text, and not like codes of sites.
    pub(crate) fn warn_of_numbers_as_text(&self, ctx: &Context) {
        let parsed = |group: &Label| group.to_string().trim().replace(',', ".").parse::<f64>().ok();
        let numbers: Vec<f64> = self.groups.iter().filter_map(parsed).collect();
        let levels = numbers.len();
        let subjects = self.codes.len();
        let has_fractions = levels >= 5 && numbers.iter().any(|number| number.fract().abs() > 0.0);
        let has_many = (levels >= 10 || levels >= 5 && 2 * levels > subjects) && 2 * levels * levels > subjects;
        // One level may be a word for a missing value.
        if levels + 1 >= self.groups.len() && (has_fractions || has_many) {
            let found = format!("{self} is text, so its {levels} different numbers were fitted as unordered levels");
            let advice =
                "For an age or a score, pass numbers, as from str2double. If they are codes of sites, all is well";
            ctx.warn("covariate", format!("{found}. {advice}"));
        }
    }

    /// Checks the groups that a test compares, and warns if they look mistaken.
    pub(crate) fn check_as_groups(&self, ctx: &Context, subjects: usize) -> Result<()> {
        self.require_length(subjects)?;
        ensure!(self.groups.len() >= 2, Groups, "{self} holds only one group; a test needs at least two groups");
        self.warn_of_slips(ctx);
        if self.groups.len() >= 3 && self.sizes().contains(&1) {
            let advice = "that is often a typing error, or a score that needs 'Predictor', 'continuous'";
            ctx.warn("labels", format!("{self} has a group of one; {advice}. The groups are {}", self.listed()));
        }
        Ok(())
    }
}
