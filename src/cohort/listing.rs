//! The files that a pattern stands for.

use std::path::PathBuf;

use glob::{MatchOptions, Pattern, glob_with};

use crate::error::Result;
use crate::runtime::Context;

const MOST_FILES: usize = 1_000_000;

/// The files that match a pattern, in sorted order. `*` stands for any part of one name, and `**` for any folders.
/// Nothing else is special but a leading `~/`, and hidden files are passed over.
pub fn matching_files(ctx: &Context, pattern: &str) -> Result<Vec<PathBuf>> {
    let home =
        pattern.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| format!("{}/{rest}", home.display()));
    let escaped: Vec<String> = home.as_deref().unwrap_or(pattern).split('*').map(Pattern::escape).collect();
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::new() };
    let found = glob_with(&escaped.join("*"), options)
        .map_err(|cause| error!(File, "'{pattern}' is no pattern: {}", cause.msg))?;
    let mut files = Vec::new();
    let mut has_folders = false;
    for path in found {
        let path =
            path.map_err(|cause| error!(File, "{} cannot be searched: {}", cause.path().display(), cause.error()))?;
        has_folders |= path.is_dir();
        files.extend((!path.is_dir()).then_some(path));
        ensure!(files.len() <= MOST_FILES, File, "'{pattern}' matches over a million files");
        ctx.check()?;
    }
    let advice = if has_folders {
        "it matches folders. Name the files in them, as in 'study/sub-*/series.csv'"
    } else {
        "check it against the current folder"
    };
    ensure!(!files.is_empty(), File, "no file matches '{pattern}'; {advice}");
    Ok(files)
}
