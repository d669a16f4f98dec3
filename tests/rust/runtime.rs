use std::io::Write;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use phstat::complex::{Chain, Space, rips};
use phstat::inference::{TestOptions, permutation_test, transpositions};
use phstat::persistence::{RipsOptions, rips_persistence};
use phstat::{Context, ErrorKind, hodge};

use crate::support::*;

/// Stops at the third poll in the given stage.
fn stopping(count: usize, stage: &'static str) -> Context {
    let (polls, caller) = (AtomicU32::new(0), std::thread::current().id());
    threads(count).with_monitor(Box::new(move |now, done| {
        assert!(std::thread::current().id() == caller && (done.is_nan() || (0.0..=1.0).contains(&done)));
        polls.fetch_add(u32::from(now.starts_with(stage)), Relaxed) < 2
    }))
}

#[test]
fn long_work_stops_when_asked() {
    let (points, labels) = (cloud(&mut rng(0), 400, 3), (0..400).map(|k| f64::from(k % 2)).collect::<Vec<_>>());
    let (d, mut endless) = (distances(&points), TestOptions::default());
    endless.permutations = 1_000_000_000_000;
    let few = d.view((0, 0), (42, 42)).into_owned();
    let sphere = Dense::from_fn(500, 3, |i, j| {
        [(i as f64).cos() * (i as f64 * 7.3).sin(), (i as f64).sin() * (i as f64 * 7.3).sin(), (i as f64 * 7.3).cos()]
            [j]
    });
    let path = crate::complex::boundaries(&listed(&[
        (0..20_000).map(|k| vec![k]).collect(),
        (1..20_000).map(|k| vec![k - 1, k]).collect(),
    ]));
    for count in [1, 2] {
        let stops = |stage, work: &dyn Fn(&Context) -> phstat::Result<()>| {
            assert_fails(work(&stopping(count, stage)), ErrorKind::Interrupted, "interrupted")
        };
        stops("permutations", &|ctx| permutation_test(ctx, view(&d), vector(&labels), &endless).map(drop));
        stops("permutations", &|ctx| permutation_test(ctx, view(&few), vector(&labels[..42]), &endless).map(drop));
        stops("transpositions", &|ctx| {
            transpositions(ctx, view(&d), [200, 200], 50_000_000, usize::MAX, 0, false).map(drop)
        });
        stops("reduction", &|ctx| {
            rips_persistence(ctx, Space::Points(view(&sphere)), 2, &RipsOptions::default()).map(drop)
        });
        stops("counting simplices", &|ctx| {
            rips(
                &stopping(ctx.threads(), "counting simplices").with_memory_limit(1e15)?,
                Space::Points(view(&points)),
                6,
                9.0,
            )
            .map(drop)
        });
        stops("diffusion", &|ctx| {
            hodge::diffuse(ctx, vector(&[1.0; 19_999]), &Chain::from_matrices(ctx, &path)?, vector(&[1e9])).map(drop)
        });
    }
}

#[test]
fn the_instructions_in_use_are_named() {
    // SAFETY: the text is static.
    let name = unsafe { std::ffi::CStr::from_ptr(phstat::ffi::status::phstat_instructions()) }.to_str().unwrap();
    // Written past the harness, which would hide it, so that the log of every run says what was tested.
    writeln!(std::io::stderr(), "These tests run with the instructions: {name}").unwrap();
    let possible: &[&str] = match std::env::var("PHSTAT_SIMD").as_deref() {
        Ok("baseline") => &["baseline"],
        _ if cfg!(target_arch = "aarch64") => &["neon"],
        Ok("avx2") => &["avx2", "baseline"],
        _ => &["avx512", "avx2", "baseline"],
    };
    assert!(possible.contains(&name));
}

#[test]
fn the_memory_limit_follows_the_machine() {
    // Half of the 16 GB that are assumed where the system does not tell.
    let limit = Context::default().memory_limit();
    assert!(limit > 1e8 && limit != 8e9, "{limit}");
}
