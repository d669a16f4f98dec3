//! Signals and flat images against the mesh route, and superlevel sets and masks against their plain forms.

use phstat::persistence::*;
use phstat::{Array, ErrorKind, Matrix};

use crate::support::*;

fn diagrams(values: Array, set: impl FnOnce(&mut LevelOptions)) -> Vec<Matrix> {
    let mut options = LevelOptions::default();
    set(&mut options);
    level_persistence(&threads(2), values, &options).unwrap().into_iter().map(|bars| bars.diagram).collect()
}

/// Noise, a random walk, and each with many ties.
fn field(seed: u64, count: usize) -> Vec<f64> {
    let mut values: Vec<f64> = cloud(&mut rng(seed), count, 1).iter().map(|value| value - 0.5).collect();
    (1..count).filter(|_| seed % 2 == 1).for_each(|at| values[at] += values[at - 1]);
    values.iter().map(|value| if seed % 4 > 1 { (6.0 * value).round() } else { *value }).collect()
}

#[test]
fn signals_of_several_pieces_have_the_bars_of_their_path() {
    let count = 200_001;
    let path = Dense::from_fn(count - 1, 2, |i, j| (i + j + 1) as f64);
    for seed in 0..4 {
        let values = field(seed, count);
        let wanted = mesh_persistence(&threads(1), vector(&values), view(&path)).unwrap();
        assert!(image_persistence(&threads(2), vector(&values), Cells::Top).unwrap()[0].diagram == wanted[0].diagram);
        assert!(diagrams(vector(&values), |options| options.lists_entries = false)[0] == wanted[0].diagram);
    }
}

#[test]
fn large_images_have_the_bars_of_a_volume_of_two_equal_pages() {
    let [rows, cols] = [233, 190];
    for seed in 0..8 {
        let (values, cells) = (field(seed, rows * cols), [Cells::Top, Cells::Vertices][seed as usize / 4]);
        let wanted =
            diagrams(Array::full([rows, cols, 2], &values.repeat(2)).unwrap(), |options| options.cells = cells);
        for lists_entries in [true, false] {
            let set = |options: &mut LevelOptions| (options.cells, options.lists_entries) = (cells, lists_entries);
            assert!(diagrams(Array::full([rows, cols, 1], &values).unwrap(), set) == wanted[..2], "seed {seed}");
        }
    }
}

#[test]
fn a_sweep_down_through_a_mask_mirrors_one_up_through_infinite_values() {
    let ctx = threads(1);
    for (seed, shape) in (0..12).zip([[60, 1, 1], [10, 6, 1], [5, 4, 3]].into_iter().cycle()) {
        let (values, inside): (_, Vec<f64>) = (field(seed, 60), (0..60).map(|at| f64::from(at % 11 > 0)).collect());
        let masked = |outside: f64, sign: f64| -> Vec<f64> {
            values
                .iter()
                .zip(&inside)
                .map(|(value, &inside)| if inside > 0.0 { sign * value } else { outside })
                .collect()
        };
        let (given, negated) = (masked(f64::NAN, 1.0), masked(f64::INFINITY, -1.0));
        let mut options = LevelOptions::default();
        (options.direction, options.mask) = (Direction::Down, Some(Array::full(shape, &inside).unwrap()));
        let found = level_persistence(&ctx, Array::full(shape, &given).unwrap(), &options).unwrap();
        for (down, up) in found.iter().zip(diagrams(Array::full(shape, &negated).unwrap(), |_| ())) {
            assert_eq!(dense(&down.diagram), -dense(&up));
            let [down, up] =
                [&down.diagram, &up].map(|bars| [Diagram::in_either_direction(&ctx, bars.view()).unwrap()]);
            let [times, mirrored] = [[-0.3, 0.0, 0.2, 1.0], [0.3, 0.0, -0.2, -1.0]];
            assert_eq!(betti_curves(&ctx, &down, vector(&times)), betti_curves(&ctx, &up, vector(&mirrored)));
            assert_eq!(
                landscapes(&ctx, &down, vector(&times), 2, true),
                landscapes(&ctx, &up, vector(&mirrored), 2, true)
            );
        }
    }
    let [down, up] = [[3.0, 1.0], [1.0, 3.0]].map(|bar| Diagram::in_either_direction(&ctx, vector(&bar)).unwrap());
    assert_fails(bottleneck(&ctx, &down, &up), ErrorKind::Value, "one 'Direction'");
}
