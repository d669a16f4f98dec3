//! Where an id can stand in a path.
//!
//! A path is a list of tokens: runs of letters and digits, in lower case and without leading zeros. An id matches whole
//! tokens, so 1 never matches 10. A token after a key such as `run` belongs to that key, so 1 does not match `run-1`. If a
//! path has the key `sub`, the id stands there and nowhere else. Otherwise it stands in the part that differs among the
//! paths.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

/// The most tokens of one id.
const MOST_TOKENS: usize = 8;
/// Longer ones first, since they may be glued to a number.
const SUBJECT_KEYS: [&str; 4] = ["participant", "subject", "subj", "sub"];
const OTHER_KEYS: [&str; 19] = [
    "session", "ses", "run", "visit", "scan", "echo", "rest", "task", "acq", "dir", "rec", "space", "atlas", "seg",
    "res", "den", "desc", "roi", "rois",
];

fn is_key(token: &str) -> bool {
    SUBJECT_KEYS.contains(&token) || OTHER_KEYS.contains(&token)
}

/// Without the zeros that lead a run of digits.
fn without_zeros(word: &str) -> String {
    let letters: Vec<char> = word.chars().collect();
    let mut kept = String::new();
    for run in letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let zeros = run[..run.len() - 1].iter().take_while(|&&digit| digit == '0').count();
        kept.extend(&run[zeros..]);
    }
    kept
}

fn tokens(text: &str) -> Vec<String> {
    let text = text.nfc().collect::<String>().to_lowercase();
    let mut tokens = Vec::new();
    for word in text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()) {
        // A key may be glued to its number, as in sub001.
        let stem = word.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let (key, value) = word.split_at(if is_key(stem) && stem != word { stem.len() } else { 0 });
        tokens.extend([key, value].into_iter().filter(|part| !part.is_empty()).map(without_zeros));
    }
    tokens
}

/// Tokens as one text, in which only a break between two numbers is kept. So NDAR_INV1 is NDARINV1.
fn joined(tokens: &[String]) -> String {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let mut text = String::new();
    for token in tokens {
        if text.ends_with(is_digit) && token.starts_with(is_digit) {
            text.push('_');
        }
        text += token;
    }
    text
}

/// An id in the form in which it is looked for.
pub(super) fn canonical(id: &str) -> String {
    let tokens = tokens(id);
    joined(&tokens[usize::from(tokens.len() > 1 && SUBJECT_KEYS.contains(&tokens[0].as_str()))..])
}

/// A value of a further column, such as the session, as it is looked for.
pub(super) struct Detail {
    key: Option<&'static str>,
    value: String,
}

/// One word for `ses` and `session`.
fn other_key(token: &str) -> Option<&'static str> {
    OTHER_KEYS.into_iter().find(|&key| key == token).map(|key| if key == "session" { "ses" } else { key })
}

impl Detail {
    /// Its key is its own, as in `ses-1`, or else that in the name of its `column`.
    pub(super) fn new(column: &str, value: &str) -> Self {
        let own = tokens(value);
        match own.first().and_then(|first| other_key(first)).filter(|_| own.len() > 1) {
            Some(key) => Self { key: Some(key), value: joined(&own[1..]) },
            None => Self { key: tokens(column).first().and_then(|first| other_key(first)), value: joined(&own) },
        }
    }
}

/// Consecutive tokens of a name, and their text.
pub(super) type Run = (Range<usize>, String);

/// A path, or the id in a row of measures.
pub(super) struct Name {
    tokens: Vec<String>,
    /// The tokens that are not the same in all names.
    varying: Range<usize>,
}

impl Name {
    pub(super) fn all(texts: &[String]) -> Vec<Self> {
        let lists: Vec<Vec<String>> = texts.iter().map(|text| tokens(text)).collect();
        let shortest = lists.iter().map(Vec::len).min().filter(|_| lists.len() > 1).unwrap_or(0);
        let head = (0..shortest).take_while(|&k| lists.iter().all(|own| own[k] == lists[0][k])).count();
        let from_end = |own: &Vec<String>, k: usize| own[own.len() - 1 - k] == lists[0][lists[0].len() - 1 - k];
        let tail = (0..shortest - head).take_while(|&k| lists.iter().all(|own| from_end(own, k))).count();
        lists.into_iter().map(|tokens| Self { varying: head..tokens.len() - tail, tokens }).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.tokens.len()
    }

    fn key_before(&self, place: usize) -> &str {
        place.checked_sub(1).map_or("", |before| &self.tokens[before])
    }

    /// Whether a key says that a subject's id stands at this place.
    pub(super) fn is_keyed(&self, place: usize) -> bool {
        SUBJECT_KEYS.contains(&self.key_before(place))
    }

    /// The runs of tokens from `start` on, the longest first, each with its text.
    fn runs(&self, start: usize) -> impl Iterator<Item = Run> {
        (start + 1..=self.len().min(start + MOST_TOKENS))
            .rev()
            .map(move |end| (start..end, joined(&self.tokens[start..end])))
    }

    /// The runs that may be a subject's id, grouped by where they start.
    pub(super) fn candidates(&self) -> Vec<Vec<Run>> {
        let has_key = |place: &usize| self.is_keyed(*place);
        // A key in the folders that all paths share says nothing.
        let keyed: Vec<usize> = (self.varying.start..self.len()).filter(has_key).collect();
        if !keyed.is_empty() {
            return keyed.into_iter().map(|start| self.runs(start).collect()).collect();
        }
        let is_free = |place: &usize| has_key(place) || other_key(self.key_before(*place)).is_none();
        let varies =
            |(run, _): &Run| has_key(&run.start) || run.end > self.varying.start && run.start < self.varying.end;
        (0..self.len()).filter(is_free).map(|start| self.runs(start).filter(varies).collect()).collect()
    }

    /// Whether the name has a detail, outside the tokens of the `id`.
    pub(super) fn has(&self, detail: &Detail, id: &Range<usize>) -> bool {
        let key = |place: usize| other_key(self.key_before(place));
        let is_keyed = detail.key.is_some() && (0..self.len()).any(|place| key(place) == detail.key);
        let may_hold = |&place: &usize| {
            let is_subject = id.contains(&place) || self.is_keyed(place);
            if is_keyed { key(place) == detail.key } else { !is_subject && place >= self.varying.start.min(id.start) }
        };
        (0..self.len()).filter(may_hold).any(|start| self.runs(start).any(|(_, text)| text == detail.value))
    }
}

/// The ids of files that have no table: their `sub-` label, or else the words in which the paths differ.
pub(super) fn own_ids(paths: &[String]) -> Vec<String> {
    let is_break = |letter: char| !letter.is_alphanumeric();
    let words: Vec<Vec<&str>> = paths.iter().map(|path| path.split(is_break).collect()).collect();
    let shortest = words.iter().map(Vec::len).min().unwrap_or(0);
    let head = (0..shortest).take_while(|&k| words.iter().all(|own| own[k] == words[0][k])).count();
    let from_end = |own: &Vec<&str>, k: usize| own[own.len() - 1 - k] == words[0][words[0].len() - 1 - k];
    let tail = (0..shortest - head).take_while(|&k| words.iter().all(|own| from_end(own, k))).count();
    let id = |(path, words): (&String, &Vec<&str>)| match words.windows(2).rfind(|pair| pair[0] == "sub") {
        Some(pair) => format!("sub-{}", pair[1]),
        None if head == shortest => path.clone(),
        None => words[head..words.len() - tail].join("_"),
    };
    paths.iter().zip(&words).map(id).collect()
}
