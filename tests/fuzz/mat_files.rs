//! Coverage-guided fuzzing of the MAT-file readers: any bytes give a matrix or an error, in bounded memory and time.
#![no_main]

use phstat::matfile::{list, read, read_sparse};
use phstat::{Context, ErrorKind, Result};

fn accept<T>(outcome: Result<T>) {
    assert!(outcome.err().is_none_or(|error| error.kind != ErrorKind::Internal));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("phstat-fuzz-{}.mat", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let ctx = Context::default().with_threads(1).unwrap().with_memory_limit(2e7).unwrap();
    accept(list(&ctx, &path));
    for name in ["flat", "links", "con", "study.scans", "subjects(2).con", "scans{1,2}"] {
        accept(read(&ctx, &path, name));
    }
    accept(read_sparse(&ctx, &path, "links"));
});
