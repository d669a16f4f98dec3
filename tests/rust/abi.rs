//! Calls by name through the C ABI, for the recorded cases and the fuzzer, and the checks that the exports are complete.

use std::ffi::{CStr, CString};
use std::ptr::{null, null_mut};

use phstat::api::{self, Argument};
use phstat::ffi::array::*;
use phstat::ffi::call::*;
use phstat::ffi::options::*;
use phstat::ffi::output::phstat_free;
use phstat::ffi::status::{phstat_last_error, phstat_status};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    Full([usize; 3], Vec<f64>),
    Sparse([usize; 2], Vec<usize>, Vec<usize>, Vec<f64>),
    Text(CString),
    Cell([usize; 2], Vec<Value>),
    Struct(Vec<(CString, Value)>),
}

impl Value {
    pub fn number(value: f64) -> Self {
        Self::Full([1; 3], vec![value])
    }

    fn describe(&self, lists: &mut Vec<Vec<phstat_array>>) -> phstat_array {
        match self {
            Self::Full([rows, cols, pages], values) => {
                phstat_array { pages: *pages, ..phstat_matrix(values.as_ptr(), *rows, *cols) }
            }
            Self::Sparse([rows, cols], start, index, values) => {
                phstat_sparse(values.as_ptr(), *rows, *cols, start.as_ptr(), index.as_ptr())
            }
            Self::Text(text) => {
                phstat_array { r#type: PHSTAT_TEXT, ..phstat_matrix(text.as_ptr().cast(), 1, text.count_bytes()) }
            }
            Self::Cell([rows, cols], items) => {
                let list = items.iter().map(|item| item.describe(lists)).collect();
                lists.push(list);
                phstat_cell(lists.last().unwrap().as_ptr(), *rows, *cols)
            }
            Self::Null => phstat_matrix(null(), 1, 1),
            Self::Struct(fields) => {
                let list =
                    fields.iter().map(|(name, item)| phstat_array { name: name.as_ptr(), ..item.describe(lists) });
                let list = list.collect();
                lists.push(list);
                phstat_struct(lists.last().unwrap().as_ptr(), fields.len())
            }
        }
    }

    fn read(array: &phstat_array) -> Self {
        let len = array.rows * array.cols * array.pages;
        // SAFETY: the library's outputs are valid for the sizes they state.
        unsafe {
            let items = || std::slice::from_raw_parts(array.data.cast::<phstat_array>(), len).iter();
            let values = |len| std::slice::from_raw_parts(phstat_values(array), len).to_vec();
            match array.r#type {
                PHSTAT_CELL => Self::Cell([array.rows, array.cols], items().map(Self::read).collect()),
                PHSTAT_TEXT => {
                    Self::Text(CString::new(std::slice::from_raw_parts(array.data.cast::<u8>(), len)).unwrap())
                }
                PHSTAT_STRUCT => {
                    Self::Struct(items().map(|item| (CStr::from_ptr(item.name).into(), Self::read(item))).collect())
                }
                _ if array.col_start.is_null() => Self::Full([array.rows, array.cols, array.pages], values(len)),
                _ => {
                    let start = std::slice::from_raw_parts(array.col_start, array.cols + 1).to_vec();
                    let stored = start[array.cols];
                    Self::Sparse(
                        [array.rows, array.cols],
                        start,
                        std::slice::from_raw_parts(array.row_index, stored).to_vec(),
                        values(stored),
                    )
                }
            }
        }
    }
}

pub type Outcome = Result<Vec<Value>, (phstat_status, String)>;

/// Calls an export for its first `wanted` outputs.
pub fn call(
    name: &str,
    inputs: &[Value],
    settings: &[(&CStr, Value)],
    wanted: usize,
    monitor: phstat_monitor,
) -> Outcome {
    let mut lists = Vec::new();
    let views: Vec<_> = inputs.iter().map(|input| input.describe(&mut lists)).collect();
    let mut outputs = vec![null_mut(); wanted];
    let name = CString::new(name).unwrap();
    // SAFETY: the options live until they are freed here, and each output is read before it is freed.
    unsafe {
        let options = phstat_options_new();
        phstat_options_set_monitor(options, monitor, null_mut());
        let mut statuses = settings
            .iter()
            .map(|(name, value)| phstat_options_set(options, name.as_ptr(), &value.describe(&mut lists)));
        let status = statuses.find(|&status| status != phstat_status::PHSTAT_OK).unwrap_or_else(|| {
            phstat_call(name.as_ptr(), views.as_ptr(), views.len(), options, outputs.as_mut_ptr(), wanted)
        });
        phstat_options_free(options);
        if status != phstat_status::PHSTAT_OK {
            assert!(outputs.iter().all(|output| output.is_null()), "{name:?} wrote an output and failed");
            return Err((status, CStr::from_ptr(phstat_last_error()).to_string_lossy().into_owned()));
        }
        let values = outputs.iter().map(|&output| Value::read(&*output)).collect();
        outputs.into_iter().for_each(|output| phstat_free(output));
        Ok(values)
    }
}

#[path = "../../tools/exports/main.rs"]
mod generator;

#[test]
fn the_named_exports_are_those_of_the_table() {
    assert!(generator::exports() == include_str!("../../src/ffi/exports.rs"), "exports.rs is stale; run make header");
    for function in api::functions() {
        assert!(include_str!("../../include/phstat.h").contains(&format!(" {}(", function.name())));
        assert!(function.inputs().is_sorted_by_key(|input| !input.is_required()), "{}", function.name());
        assert!(function.options().iter().all(|option| !option.is_required()), "{}", function.name());
    }
}

#[test]
fn the_defaults_of_the_rust_options_are_those_of_the_table() {
    use phstat::persistence::{MatchingOptions, RipsOptions};
    let default = |function: &str, name: &str| {
        let function = api::find(function).unwrap();
        let parameters = [function.inputs(), &function.options()].concat();
        match parameters.iter().find(|parameter| parameter.name() == name).unwrap().default() {
            Argument::Number(number) => number.to_string(),
            Argument::Text(word) => String::from_utf8(word.into()).unwrap(),
            other => panic!("{other:?}"),
        }
    };
    let rips = RipsOptions::default();
    let series = phstat::signal::ConnectivityOptions::default();
    let localize = phstat::inference::LocalizeOptions::default();
    let defaults = [
        ("PH_persistence", "Threshold", rips.threshold.to_string()),
        ("PH_persistence", "Field", rips.field.to_string()),
        ("PH_wasserstein", "r", MatchingOptions::default().order.to_string()),
        ("PH_morse", "Cells", format!("{:?}", phstat::persistence::Cells::default())),
        ("PH_betti_test", "Method", format!("{:?}", phstat::inference::RankMethod::default())),
        ("WS_connectivity", "Method", format!("{:?}", series.method)),
        ("WS_connectivity", "Fisher", u8::from(series.fisher).to_string()),
        ("WS_localize", "By", format!("{:?}", localize.by)),
        ("WS_localize", "Tail", format!("{:?}", localize.tail)),
    ];
    for (function, name, own) in defaults {
        assert_eq!(default(function, name), own.to_lowercase(), "{function}, {name}");
    }
}

#[test]
fn an_empty_array_asks_for_the_default_of_every_optional_input() {
    let cases = crate::recorded::cases();
    let mut tried = 0;
    for function in api::functions() {
        let required = function.inputs().iter().filter(|input| input.is_required()).count();
        let Some(case) = cases.iter().find(|case| case.function == function.name()) else { continue };
        let mut inputs = case.inputs[..required].to_vec();
        let without = call(function.name(), &inputs, &[], 1, None);
        while inputs.len() < function.inputs().len() {
            inputs.push(Value::Full([0, 0, 1], Vec::new()));
            assert_eq!(call(function.name(), &inputs, &[], 1, None), without, "{}", function.name());
            tried += usize::from(without.is_ok());
        }
    }
    assert!(tried >= 10, "{tried}");
}
