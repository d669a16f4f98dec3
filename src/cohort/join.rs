//! Which row of the table each file belongs to. Files are joined by id and never by order; see [`super::ids`].

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::ids::{Detail, Name, Run, canonical};
use super::study::listed;
use crate::error::{Error, Result};
use crate::files::Table;
use crate::runtime::Context;

/// The columns that tell the rows of one subject apart, if the user names none.
const DETAILS: [&str; 6] = ["session_id", "session", "ses", "visit", "run_id", "run"];

pub(super) struct Joined {
    /// The column of ids.
    pub(super) column: usize,
    /// The row of each name.
    pub(super) rows: Vec<Option<usize>>,
}

/// The names, with the runs of tokens that may be their ids.
struct Joiner<'a> {
    table: &'a Table,
    texts: &'a [String],
    names: Vec<Name>,
    candidates: Vec<Vec<Vec<Run>>>,
}

/// How the values of one column meet the names.
struct Attempt {
    column: usize,
    /// The names that hold some value, and the tokens that those values cover.
    met: usize,
    covered: usize,
    /// The distinct values that are met.
    distinct: usize,
    rows: Result<Vec<Option<usize>>>,
}

/// A value that a name holds: where, and the rows that have it.
type Meeting<'a> = (Range<usize>, &'a [usize]);

impl Joiner<'_> {
    fn row_name(&self, column: usize, row: usize) -> String {
        format!("'{}' (row {})", self.table.columns()[column].1.text(row), row + 1)
    }

    fn ambiguous(&self, place: usize, column: usize, rows: impl Iterator<Item = usize>, advice: &str) -> Error {
        let choices = listed(rows.map(|row| self.row_name(column, row)), 6);
        let name = &self.table.columns()[column].0;
        error!(Groups, "{} fits several rows of the column {name}: {choices}. {advice}", self.texts[place])
    }

    /// Fails unless the ids stand in one place of all names, counted from their start or from their end.
    fn require_one_place(&self, column: usize, meetings: &[Vec<Meeting>]) -> Result<()> {
        let met = || meetings.iter().enumerate().filter(|(_, own)| !own.is_empty());
        let places = |name: usize, (run, _): &Meeting| [(true, run.start), (false, self.names[name].len() - run.end)];
        let mut counts = BTreeMap::new();
        for place in met().flat_map(|(name, own)| own.iter().flat_map(move |meeting| places(name, meeting))) {
            *counts.entry(place).or_insert(0) += 1;
        }
        let usual = [true, false]
            .map(|side| counts.iter().filter(|((own, _), _)| *own == side).max_by_key(|(_, count)| **count));
        let is_usual = |place: &(bool, usize)| usual.iter().flatten().any(|(known, _)| *known == place);
        let is_sure = |name: usize, meeting: &Meeting| {
            self.names[name].is_keyed(meeting.0.start) || places(name, meeting).iter().any(is_usual)
        };
        match met().find(|(name, own)| !own.iter().any(|meeting| is_sure(*name, meeting))) {
            None => Ok(()),
            Some((name, own)) => fail!(
                Groups,
                "{} holds the id {} in another place than the other files hold theirs, so that may be chance. Leave \
                 the file out, or add its subject to the table",
                self.texts[name],
                self.row_name(column, own[0].1[0])
            ),
        }
    }

    fn assign(&self, column: usize, details: &[usize], meetings: &[Vec<Meeting>]) -> Result<Vec<Option<usize>>> {
        let columns = self.table.columns();
        let mut owners = HashMap::new();
        let mut assigned = Vec::new();
        for (place, own) in meetings.iter().enumerate() {
            let Some((run, rows)) = own.first() else {
                assigned.push(None);
                continue;
            };
            if own.iter().any(|(_, other)| other != rows) {
                let advice = "Name the files so that only the subject's id differs, or give it the prefix sub-";
                return Err(self.ambiguous(place, column, own.iter().map(|(_, rows)| rows[0]), advice));
            }
            let has = |row: usize, &detail: &usize| {
                self.names[place].has(&Detail::new(&columns[detail].0, &columns[detail].1.text(row)), run)
            };
            let fitting: Vec<usize> =
                rows.iter().copied().filter(|&row| details.iter().all(|detail| has(row, detail))).collect();
            if fitting.len() > 1 {
                let advice = "Remove the repeated rows, or name the columns that tell them apart, as in 'ID', {'subject', 'session'}";
                return Err(self.ambiguous(place, column, fitting.into_iter(), advice));
            }
            if let Some(other) = fitting.first().and_then(|&row| owners.insert(row, place)) {
                fail!(
                    Groups,
                    "both {} and {} belong to {}. Narrow the pattern to one file for each row, or give the table a row \
                     for each file and name its columns, as in 'ID', {{'subject', 'session'}}",
                    self.texts[other],
                    self.texts[place],
                    self.row_name(column, fitting[0])
                )
            }
            assigned.push(fitting.first().copied());
        }
        self.require_one_place(column, meetings).map(|()| assigned)
    }

    fn attempt(&self, column: usize, details: &[usize]) -> Attempt {
        let mut index: HashMap<String, Vec<usize>> = HashMap::new();
        for (row, text) in self.table.columns()[column].1.texts().iter().enumerate() {
            index.entry(canonical(text)).or_default().push(row);
        }
        let longest = |runs: &Vec<Run>| runs.iter().find_map(|(run, text)| Some((run.clone(), &index.get(text)?[..])));
        let mut meetings: Vec<Vec<Meeting>> =
            self.candidates.iter().map(|own| own.iter().filter_map(longest).collect()).collect();
        for own in &mut meetings {
            // A part of a longer id is no id.
            own.dedup_by(|later, earlier| later.0.end <= earlier.0.end);
        }
        let firsts = || meetings.iter().filter_map(|own| own.first());
        Attempt {
            column,
            met: firsts().count(),
            covered: firsts().map(|(run, _)| run.len()).sum(),
            distinct: firsts().map(|(_, rows)| rows[0]).collect::<std::collections::HashSet<_>>().len(),
            rows: self.assign(column, details, &meetings),
        }
    }

    /// The attempt with the column's own values, or, if those repeat, also with the session or the run.
    fn attempt_alone(&self, column: usize) -> Attempt {
        let plain = self.attempt(column, &[]);
        let details: Vec<usize> =
            DETAILS.iter().filter_map(|name| self.table.find(name)).filter(|&own| own != column).collect();
        let has_sessions = |attempt: &Attempt| attempt.rows.as_ref().is_ok_and(|rows| rows.iter().any(Option::is_some));
        let detailed = (plain.met > 0 && !details.is_empty()).then(|| self.attempt(column, &details));
        detailed.filter(has_sessions).unwrap_or(plain)
    }

    /// The attempt of the column of ids, among those of all columns.
    fn search(&self, ctx: &Context) -> Result<Attempt> {
        if let Some(attempt) =
            self.table.find("participant_id").map(|column| self.attempt_alone(column)).filter(|own| own.met > 0)
        {
            return Ok(attempt);
        }
        let mut attempts = ctx.map(0..self.table.columns().len(), |column| Ok(self.attempt_alone(column)))?;
        // A site or a session is in many names too, but has few values.
        let most = attempts.iter().map(|attempt| attempt.distinct).max().unwrap_or(0);
        attempts.retain(|attempt| 2 * attempt.distinct > most);
        attempts.sort_by_key(|attempt| std::cmp::Reverse((attempt.distinct, attempt.rows.is_ok(), attempt.covered)));
        let mut attempts = attempts.into_iter();
        let Some(best) = attempts.next().filter(|best| 4 * best.met >= self.texts.len().min(self.table.rows())) else {
            fail!(
                Groups,
                "no column of the table holds the ids of the files, such as {}; name it as 'ID'. The columns are {}",
                self.texts[0],
                listed(self.table.columns().iter().map(|(name, _)| name), 30)
            )
        };
        for other in attempts {
            let (Ok(first), Ok(second)) = (&best.rows, &other.rows) else { continue };
            if let Some(place) = first.iter().zip(second).position(|pair| matches!(pair, (Some(a), Some(b)) if a != b))
            {
                let [a, b] = [best.column, other.column].map(|column| &self.table.columns()[column].0);
                fail!(
                    Groups,
                    "the columns {a} and {b} both fit the files, but give {} different rows; name one as 'ID'",
                    self.texts[place]
                )
            }
        }
        Ok(best)
    }
}

/// Joins paths, or the ids in a table of measures, to the rows. `id` names the columns, if the user did.
pub(super) fn join(ctx: &Context, table: &Table, id: &[String], texts: &[String]) -> Result<Joined> {
    let names = Name::all(texts);
    let joiner = Joiner { table, texts, candidates: names.iter().map(Name::candidates).collect(), names };
    let columns = id.iter().map(|name| table.place(name)).collect::<Result<Vec<usize>>>()?;
    let attempt = match columns[..] {
        [] => joiner.search(ctx)?,
        [column] => joiner.attempt_alone(column),
        [column, ref details @ ..] => joiner.attempt(column, details),
    };
    let rows = attempt.rows?;
    let (name, column) = &table.columns()[attempt.column];
    ensure!(
        rows.iter().any(Option::is_some),
        Groups,
        "no file fits a row: the column {name} starts with {}, and the first file is {}",
        listed(column.texts().iter().take(3), 3),
        texts[0]
    );
    Ok(Joined { column: attempt.column, rows })
}
