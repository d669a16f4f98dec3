//! The recorded answers of `tests/fixtures`, through the C ABI.

use std::ffi::{CStr, CString};
use std::path::Path;

use matfile::{MatFile, NumericData};
use phstat::api::{self, Kind};

use crate::abi::{Value, call};

pub struct Case {
    pub function: String,
    label: String,
    pub inputs: Vec<Value>,
    pub options: Vec<(&'static CStr, Value)>,
    outputs: Vec<Value>,
    tolerance: f64,
    entrywise: bool,
}

fn numbers(file: &MatFile, key: &str) -> Option<([usize; 3], Vec<f64>)> {
    let array = file.find_by_name(key)?;
    let real = match array.data() {
        NumericData::Double { real, .. } => real.clone(),
        NumericData::Int64 { real, .. } => real.iter().map(|&value| value as f64).collect(),
        _ => panic!("{key} is not double"),
    };
    Some((std::array::from_fn(|k| *array.size().get(k).unwrap_or(&1)), real))
}

fn unflatten(file: &MatFile, key: &str) -> Option<Value> {
    let size =
        |suffix: &str| numbers(file, &format!("{key}{suffix}")).map(|(_, size)| [size[0] as usize, size[1] as usize]);
    if let Some((shape, values)) = numbers(file, key) {
        return Some(Value::Full(shape, values));
    }
    if let Some((_, codes)) = numbers(file, &format!("{key}_text")) {
        return Some(Value::Text(CString::new(codes.iter().map(|&code| code as u8).collect::<Vec<_>>()).unwrap()));
    }
    if let Some([rows, cols]) = size("_cell") {
        return Some(Value::Cell(
            [rows, cols],
            (1..=rows * cols).map(|k| unflatten(file, &format!("{key}_{k}")).unwrap()).collect(),
        ));
    }
    if let Some([rows, cols]) = size("_sparse") {
        let (ijv, mut entries) = (numbers(file, &format!("{key}_ijv")).unwrap().1, sprs::TriMat::new((rows, cols)));
        let count = ijv.len() / 3;
        (0..count)
            .for_each(|k| entries.add_triplet(ijv[k] as usize - 1, ijv[count + k] as usize - 1, ijv[2 * count + k]));
        let (start, index, values) = entries.to_csc::<usize>().into_raw_storage();
        return Some(Value::Sparse([rows, cols], start, index, values));
    }
    let prefix = format!("{key}__");
    let names = file.arrays().iter().filter_map(|array| array.name().strip_prefix(&prefix));
    // The parts of a cell in a field are stored as field_cell, field_1 and so on.
    let names = names.filter(|name| name.rsplit_once('_').is_none_or(|(_, part)| part.parse::<usize>().is_err()));
    let field = |name: &str| (CString::new(name).unwrap(), unflatten(file, &format!("{prefix}{name}")).unwrap());
    let fields: Vec<_> = names.map(|name| field(name.trim_end_matches("_cell"))).collect();
    (!fields.is_empty()).then_some(Value::Struct(fields))
}

fn read_case(path: &Path) -> Case {
    let file = MatFile::parse(std::fs::File::open(path).unwrap()).unwrap();
    let label = path.file_stem().unwrap().to_str().unwrap().to_owned();
    let numbered =
        |stem: &str| -> Vec<Value> { (1..).map_while(|k| unflatten(&file, &format!("{stem}{k}"))).collect() };
    let input = |key: &str| unflatten(&file, key).unwrap();
    let mut inputs = numbered("in");
    // The reader skips char arrays, so the option names of cases that hold them are supplied here.
    let function = path.parent().unwrap().file_name().unwrap().to_str().unwrap().to_owned();
    let is_word = |place: usize| {
        api::find(&function).unwrap().inputs().get(place).is_some_and(|input| input.kind() == Kind::Text)
    };
    let options = match label.as_str() {
        "new_nonzero_edges" => vec![(c"Edges", Value::Text(c"nonzero".into()))],
        "new_strata" => vec![(c"Strata", input("in4"))],
        "new_threshold" => vec![(c"Threshold", input("in4"))],
        _ if label.starts_with("new_nonmetric") => {
            vec![(c"Input", Value::Text(c"distance".into())), (c"Field", input("in6"))]
        }
        _ => {
            let first = (0..inputs.len())
                .find(|&place| matches!(inputs[place], Value::Text(_)) && !is_word(place))
                .unwrap_or(inputs.len());
            let name = |name: &Value| if let Value::Text(name) = name { &*Box::leak(name.clone().into()) } else { c"" };
            inputs.split_off(first).chunks(2).map(|pair| (name(&pair[0]), pair[1].clone())).collect()
        }
    };
    let (tolerance, entrywise) = (numbers(&file, "tol").unwrap().1[0], file.find_by_name("entrywise").is_some());
    Case { function, label, inputs, options, outputs: numbered("out"), tolerance, entrywise }
}

pub fn cases() -> Vec<Case> {
    let folders = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").read_dir().unwrap();
    let files = folders.filter_map(|folder| folder.unwrap().path().read_dir().ok()).flatten();
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| read_case(path)).collect()
}

impl Case {
    fn close(&self, found: &[f64], wanted: &[f64]) -> bool {
        let largest =
            wanted.iter().filter(|value| value.is_finite()).fold(1.0f64, |largest, value| largest.max(value.abs()));
        let near = |(a, b): (&f64, &f64)| {
            a == b || b.is_finite() && (a - b).abs() <= self.tolerance * if self.entrywise { b.abs() } else { largest }
        };
        found.len() == wanted.len() && found.iter().zip(wanted).all(near)
    }

    fn matches(&self, found: &Value, wanted: &Value) -> bool {
        match (found, wanted) {
            (Value::Full(a, found), Value::Full(b, wanted)) => {
                (a == b || wanted.is_empty()) && self.close(found, wanted)
            }
            (Value::Sparse(a, b, c, found), Value::Sparse(d, e, f, wanted)) => {
                (a, b, c) == (d, e, f) && self.close(found, wanted)
            }
            (Value::Cell(a, found), Value::Cell(b, wanted)) => {
                a == b && found.iter().zip(wanted).all(|(a, b)| self.matches(a, b))
            }
            (Value::Struct(found), Value::Struct(wanted)) => {
                wanted.iter().all(|(name, b)| found.iter().any(|(known, a)| known == name && self.matches(a, b)))
            }
            _ => false,
        }
    }
}

#[test]
fn every_recorded_case_matches() {
    let cases = cases();
    assert!(cases.len() >= 165 && cases.iter().all(|case| !case.outputs.is_empty()));
    let passes = |case: &&Case| {
        let found = call(&case.function, &case.inputs, &case.options, case.outputs.len(), None).unwrap();
        found.iter().zip(&case.outputs).all(|(found, wanted)| case.matches(found, wanted))
    };
    let failed: Vec<_> =
        cases.iter().filter(|case| !passes(case)).map(|case| format!("{}/{}", case.function, case.label)).collect();
    assert!(failed.is_empty(), "{failed:?}");
}
