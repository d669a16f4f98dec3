//! Calls of the table's functions: by name, and on behalf of their named exports.

use std::ffi::c_char;
use std::sync::OnceLock;

use super::array::{phstat_array, phstat_item};
use super::input::{argument, c_text, slice};
use super::option_set::phstat_options;
use super::output::{Owned, release};
use super::status::{guard, phstat_status};
use crate::api::{self, Argument, Flaw, Function, Request, Value};
use crate::error::{Result, Warning};

/// An input as a named export gets it.
#[derive(Clone, Copy)]
pub(super) enum Passed {
    Array(*const phstat_array),
    Number(f64),
    Count(usize),
    Text(*const c_char),
}

/// Where the caller wants an output; either pointer may be null.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    Array(*mut *mut phstat_array),
    Number(*mut f64),
}

impl Slot {
    fn is_wanted(&self) -> bool {
        match self {
            Self::Array(to) => !to.is_null(),
            Self::Number(to) => !to.is_null(),
        }
    }
}

/// Runs a function with the `options` before those of the `request`, and writes its outputs.
///
/// # Safety
///
/// `options` and the slots are each null or valid.
unsafe fn serve(
    function: &Function,
    request: Request,
    options: *const phstat_options,
    slots: &[Slot],
) -> Result<Vec<Warning>> {
    let none = phstat_options::default();
    // SAFETY: the caller's promise.
    let options = unsafe { options.as_ref() }.unwrap_or(&none);
    let settings = options.arguments();
    let stored = settings.iter().map(|(name, value)| (name.clone(), value));
    let request = Request { options: stored.chain(request.options).collect(), ..request };
    let outcome = function.serve(options.context(), &request)?;
    for (slot, value) in slots.iter().zip(outcome.outputs).filter(|(slot, _)| slot.is_wanted()) {
        // SAFETY: the caller's promise, and the pointer is not null.
        unsafe {
            match *slot {
                Slot::Array(to) => to.write(release(value)),
                Slot::Number(to) => to.write(value.as_matrix().expect("the table says that it is a number")[0]),
            }
        }
    }
    Ok(outcome.warnings)
}

/// The body of the export of this name.
///
/// # Safety
///
/// The contract of the C ABI holds for all pointers.
pub(super) unsafe fn export(
    name: &str,
    inputs: &[Passed],
    options: *const phstat_options,
    slots: &[Slot],
) -> phstat_status {
    // SAFETY: the caller's promise.
    guard(name, || unsafe {
        let read = |input: &Passed| match *input {
            Passed::Array(raw) => argument(raw),
            Passed::Number(number) => number.into(),
            Passed::Count(count) => count.into(),
            Passed::Text(raw) => c_text("", raw).map_or(Argument::Absent, |text| Argument::Text(text.to_bytes())),
        };
        let inputs: Vec<Argument> = inputs.iter().map(read).collect();
        let wanted = slots.iter().map(Slot::is_wanted).collect();
        serve(
            api::find(name)?,
            Request { inputs: &inputs, options: Vec::new(), wanted, is_export: true },
            options,
            slots,
        )
    })
}

/// Runs the function `name` as MATLAB would. The `count` `arguments` are its inputs, of which optional ones may be left
/// out, and then any pairs of an option's name and its value; these take precedence over `options`. Numbers and texts
/// are arrays too. The first `wanted` outputs are written to `outputs`, each as an array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_call(
    name: *const c_char,
    arguments: *const phstat_array,
    count: usize,
    options: *const phstat_options,
    outputs: *mut *mut phstat_array,
    wanted: usize,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let function = c_text("name", name).and_then(|name| api::find(&name.to_string_lossy()));
        guard(function.as_ref().map_or("phstat_call", |function| function.name()), || {
            let function = function?;
            let descriptors = slice(arguments, count, "array").map_err(|cause| Flaw::from(cause).error("arguments"))?;
            let arguments: Vec<Argument> = descriptors.iter().map(|descriptor| argument(descriptor)).collect();
            let request = function.request(&arguments, wanted)?;
            ensure!(wanted == 0 || !outputs.is_null(), Null, "outputs is NULL");
            let slots: Vec<Slot> = (0..wanted).map(|place| Slot::Array(outputs.add(place))).collect();
            serve(function, request, options, &slots)
        })
    }
}

/// The table's entry for the function `name`, or NULL if there is none. For a NULL name it is a cell of all entries.
/// An entry is a struct with name, about, random, and the cells inputs, options and outputs. Those hold structs with
/// name, kind ("array", "number", "count", "flag" or "text"), required, default, choices and internal. The result is
/// static, and must not be released.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_describe(name: *const c_char) -> *const phstat_array {
    static TABLE: OnceLock<Owned> = OnceLock::new();
    let table = TABLE.get_or_init(|| Owned::new(Value::cell(1, api::functions().map(Function::describe))));
    // SAFETY: the contract of the C ABI, and the table is valid for ever.
    unsafe {
        let Ok(name) = c_text("name", name) else { return &table.descriptor };
        let place = api::functions().position(|function| function.name().as_bytes() == name.to_bytes());
        phstat_item(&table.descriptor, place.unwrap_or(usize::MAX))
    }
}
