//! Mutation fuzzing of the C ABI. `PHSTAT_FUZZ_ROUNDS` lengthens the run; a failure names its round, which is its seed.

use std::cell::Cell;
use std::ffi::{CString, c_char, c_int, c_void};

use phstat::api::{self, Kind, Parameter};
use phstat::ffi::status::phstat_status;
use rand::seq::{IndexedMutRandom, IndexedRandom};

use crate::abi::{Value, call};
use crate::support::*;

const AWKWARD: [f64; 20] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    2.0,
    3.0,
    7.0,
    0.5,
    64.0,
    1e-320,
    1e-170,
    1e16,
    1e170,
    -1e308,
    1e308,
    4294967296.0,
    2e19,
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
];
const SIZES: [usize; 6] = [0, 1, 1 << 31, 1 << 33, 1 << 61, usize::MAX];

pub fn rounds(default: u64) -> u64 {
    std::env::var("PHSTAT_FUZZ_ROUNDS").map_or(default, |rounds| rounds.parse().unwrap())
}

fn number(rng: &mut Rng) -> f64 {
    if rng.random_bool(0.6) { f64::from(rng.random_range(0..6)) } else { *AWKWARD.choose(rng).unwrap() }
}

fn fresh(rng: &mut Rng) -> Value {
    let order = rng.random_range(0..7);
    let shape = *[[order, order, 1], [order, order, 3], [order, 2, 1], [order, 1, 1], [1, order, 1], [1; 3]]
        .choose(rng)
        .unwrap();
    let is_wild = rng.random_bool(0.2);
    match rng.random_range(0..12) {
        0 => Value::Null,
        1 => Value::Text((*[c"", c"abab", c"Cargo.toml"].choose(rng).unwrap()).into()),
        2 => Value::Cell([order / 2, 1], (0..order / 2).map(|_| fresh(rng)).collect()),
        // Empty, or past the address space; never a size that claims memory which is not there.
        3 => Value::Full([*SIZES.choose(rng).unwrap(), *[0, usize::MAX].choose(rng).unwrap(), 1], Vec::new()),
        4 => Value::Sparse([*SIZES.choose(rng).unwrap(), order], vec![0; order + 1], Vec::new(), Vec::new()),
        _ => Value::Full(
            shape,
            (0..shape.iter().product())
                .map(|_| if is_wild { number(rng) } else { f64::from(rng.random_range(1..5)) })
                .collect(),
        ),
    }
}

/// A value that often suits the parameter.
fn plausible(rng: &mut Rng, parameter: &Parameter) -> Value {
    match (parameter.choices().choose(rng), parameter.kind()) {
        (Some(word), _) => Value::Text(CString::new(*word).unwrap()),
        (_, Kind::Flag) => Value::number(rng.random_range(0..2).into()),
        (_, Kind::Number | Kind::Count) => Value::number(number(rng)),
        _ => fresh(rng),
    }
}

fn mutate(rng: &mut Rng, value: &mut Value) {
    let (choice, at) = (rng.random_range(0..8), rng.random_range(0..1 << 20));
    match value {
        Value::Cell(_, items) if choice > 0 && !items.is_empty() => {
            let at = at % items.len();
            mutate(rng, &mut items[at]);
        }
        Value::Sparse(_, start, _, _) if choice == 1 && start.len() > 2 => {
            let at = at % (start.len() - 1);
            start[at] = *SIZES.choose(rng).unwrap();
        }
        Value::Sparse(_, _, index, _) if choice == 2 && !index.is_empty() => {
            let at = at % index.len();
            index[at] = *SIZES.choose(rng).unwrap();
        }
        Value::Full(_, values) | Value::Sparse(.., values) if choice > 2 && !values.is_empty() => {
            let (at, number) = (at % values.len(), number(rng));
            match choice {
                3 => values.iter_mut().for_each(|value| *value *= number),
                4 => values.iter_mut().for_each(|value| *value = value.round()),
                _ => values[at] = number,
            }
        }
        Value::Full([rows, cols, 1], values) if choice == 1 && !values.is_empty() => {
            let (start, index, values) = sparse(&Dense::from_column_slice(*rows, *cols, values)).into_raw_storage();
            *value = Value::Sparse([*rows, *cols], start, index, values);
        }
        Value::Full(shape, _) if choice == 2 => shape.swap(0, 1 + at % 2),
        _ => *value = fresh(rng),
    }
}

thread_local! {
    static POLLS: Cell<u32> = const { Cell::new(0) };
}

extern "C" fn stop_soon(_: *mut c_void, _: *const c_char, _: f64) -> c_int {
    c_int::from(POLLS.replace(POLLS.get() + 1) >= 2)
}

#[test]
fn no_input_makes_an_export_panic() {
    let cases = crate::recorded::cases();
    let functions: Vec<_> = api::functions().collect();
    let (mut succeeded, mut faults) = (0, Vec::new());
    for round in 0..rounds(20_000) {
        let rng = &mut rng(round);
        let function = functions.choose(rng).unwrap();
        let name = function.name();
        // The function's own recorded inputs, or another's, which often fit too.
        let own: Vec<_> = cases.iter().filter(|case| case.function == name).collect();
        let case =
            own.choose(rng).copied().filter(|_| rng.random_bool(0.8)).unwrap_or_else(|| cases.choose(rng).unwrap());
        let mut inputs = Vec::new();
        for (place, parameter) in function.inputs().iter().enumerate() {
            let fits = case.function == name || parameter.kind() == Kind::Array && rng.random();
            inputs.push(case.inputs.get(place).filter(|_| fits).cloned().unwrap_or_else(|| plausible(rng, parameter)));
        }
        for _ in 0..rng.random_range(0..3) {
            if let Some(input) = inputs.choose_mut(rng) {
                mutate(rng, input);
            }
        }
        let mut options = if case.function == name { case.options.clone() } else { Vec::new() };
        options.push((c"MemoryLimit", Value::number(5e7)));
        let known = function.options();
        // The last two options are the threads and the memory limit.
        while let Some(option) = known[..known.len() - 2].choose(rng).filter(|_| rng.random_bool(0.4)) {
            let value = if rng.random_bool(0.8) { plausible(rng, option) } else { fresh(rng) };
            inputs.extend([Value::Text(CString::new(option.name()).unwrap()), value]);
        }
        POLLS.set(0);
        match call(name, &inputs, &options, rng.random_range(0..=function.outputs().len()), Some(stop_soon)) {
            Ok(_) => succeeded += 1,
            Err((phstat_status::PHSTAT_ERROR_INTERNAL, message)) => faults.push(format!("round {round}: {message}")),
            Err((_, message)) => assert!(message.starts_with(&format!("{name}: ")), "{message}"),
        }
    }
    assert!(faults.is_empty(), "{} faults: {:#?}", faults.len(), &faults[..faults.len().min(20)]);
    assert!(succeeded * 10 > rounds(20_000), "too few calls reach the kernels: {succeeded}");
}
