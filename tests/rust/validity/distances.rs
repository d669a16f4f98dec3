//! What each distance between networks can see.

use phstat::inference::*;
use phstat::network::{NetworkDistance, Stack};

use super::*;
use crate::study::labels;

const NODES: usize = 30;

/// How strongly two nodes are linked, from 0 to 1.
type Pattern = fn(usize, usize) -> f64;

fn modules<const COUNT: usize>(i: usize, j: usize) -> f64 {
    f64::from(i * COUNT / NODES == j * COUNT / NODES)
}

fn chain(i: usize, j: usize) -> f64 {
    (-(i.abs_diff(j) as f64) / 8.0).exp()
}

fn ring(i: usize, j: usize) -> f64 {
    chain(0, i.abs_diff(j).min(NODES - i.abs_diff(j)))
}

/// A network whose mean does not depend on the pattern, and whose overall strength varies between people.
fn network(rng: &mut Rng, pattern: Pattern, shift: f64) -> Dense {
    let links = Dense::from_fn(NODES, NODES, |i, j| if i == j { 0.0 } else { pattern(i, j) });
    let centre = links.sum() / (NODES * (NODES - 1)) as f64;
    let level = 0.3 + 0.1 * (normal(rng) + shift);
    (links.add_scalar(-centre) * 0.3 + symmetric(NODES, || 0.1 * normal(rng))).add_scalar(level)
}

#[test]
fn each_distance_sees_what_it_is_for() {
    use NetworkDistance::*;
    let changes: [(Pattern, Pattern, f64); 5] = [
        (modules::<3>, modules::<3>, 0.0),
        (modules::<3>, modules::<3>, 1.0),
        (modules::<3>, modules::<5>, 0.0),
        (chain, ring, 0.0),
        (modules::<3>, |i, j| modules::<3>((i + 3) % NODES, (j + 3) % NODES), 0.0),
    ];
    let distances = [D01, Rank, Linkage, Edges];
    let rates = changes.map(|(first, second, shift)| {
        means(studies() / 2, |ctx, rng| {
            let networks: Vec<Dense> =
                (0..40).map(|k| if k < 20 { network(rng, first, 0.0) } else { network(rng, second, shift) }).collect();
            let stack = Stack::from_matrices(&views(&networks)).unwrap();
            let mut study = Study::new(Predictor::Groups(labels(&[[0.0; 20], [1.0; 20]].concat())));
            (study.permutations, study.seed, study.null) = (Some(DRAWS), rng.random(), Some(Null::Both));
            let test = |distance| {
                let mut options = StudyOptions::default();
                options.distance = distance;
                rejects(study_test(ctx, Measured::Networks(&stack), &study, &options).unwrap().test.p)
            };
            distances.map(test).to_vec()
        })
    });
    for (place, distance) in distances.iter().enumerate() {
        let cells: Vec<String> = rates.iter().map(|own| format!("{:.2}", own[place])).collect();
        println!("| `'{}'` | {} |", distance.name(), cells.join(" | "));
    }
    let [same, stronger, five, _, moved] = rates;
    let limit = 0.09 + slack(studies() / 2);
    assert!(same.iter().chain([&stronger[1], &moved[0], &moved[1]]).all(|&rate| rate <= limit));
    assert!(stronger[0] > 0.6 && five[1] > 0.9 && five[1] > five[0] + 0.5 && moved[2] > 0.3);
}
