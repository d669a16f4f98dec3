//! What every export does around its kernel: read the options, catch panics and hand over the outputs.

use std::ops::Deref;

use super::array::{PHSTAT_TEXT, phstat_array};
use super::input::Input;
use super::options::phstat_options;
use super::output::{Owned, Value};
use super::status::{guard, phstat_status};
use crate::array::Array;
use crate::error::{Result, number};
use crate::runtime::Context;

/// Where the caller wants an output; either pointer may be null.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    Array(*mut *mut phstat_array),
    Number(*mut f64),
}

impl From<*mut *mut phstat_array> for Slot {
    fn from(pointer: *mut *mut phstat_array) -> Self {
        Self::Array(pointer)
    }
}

impl From<*mut f64> for Slot {
    fn from(pointer: *mut f64) -> Self {
        Self::Number(pointer)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Settings<'a>(&'a [(String, Owned)]);

/// One call's context, to which it dereferences, and its options.
pub(super) struct Call<'a> {
    context: Context,
    pub(super) options: Settings<'a>,
}

impl Deref for Call<'_> {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.context
    }
}

impl<'a> Settings<'a> {
    /// The value of an option, unless it is not set or is an empty numeric array.
    pub(super) fn get(self, name: &'static str) -> Option<Input<'a>> {
        let (_, setting) = self.0.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some(setting.as_input(name)).filter(|value| !value.array().is_ok_and(|numbers| numbers.is_empty()))
    }

    pub(super) fn array(self, name: &'static str) -> Result<Option<Array<'a>>> {
        match self.get(name) {
            Some(value) if value.is(PHSTAT_TEXT) => fail!(Option, "{name} is '{}'; it must be numeric", value.text()?),
            value => value.map(|value| value.array()).transpose(),
        }
    }

    pub(super) fn numbers<const N: usize>(self, name: &'static str) -> Result<Option<[f64; N]>> {
        let Some(array) = self.array(name)? else { return Ok(None) };
        ensure!(array.len() == N, Option, "{name} is {}; it must be 1x{N}", array.size());
        Ok(Some(std::array::from_fn(|at| array.get(at, 0))))
    }

    pub(super) fn number(self, name: &'static str) -> Result<Option<f64>> {
        Ok(self.numbers(name)?.map(|[value]| value))
    }

    pub(super) fn wholes<const N: usize>(self, name: &'static str) -> Result<Option<[usize; N]>> {
        let values = self.numbers::<N>(name)?;
        for &value in values.iter().flatten() {
            let whole = value.fract() == 0.0 && (0.0..=(1u64 << 53) as f64).contains(&value);
            ensure!(whole, Option, "{name} holds {}; it must be a whole number from 0 to 2^53", number(value));
        }
        Ok(values.map(|values| values.map(|value| value as usize)))
    }

    pub(super) fn whole(self, name: &'static str) -> Result<Option<usize>> {
        Ok(self.wholes(name)?.map(|[value]| value))
    }

    pub(super) fn flag(self, name: &'static str) -> Result<Option<bool>> {
        match self.number(name)? {
            Some(value) if value != 0.0 && value != 1.0 => {
                fail!(Option, "{name} is {}; it must be true or false", number(value))
            }
            value => Ok(value.map(|value| value == 1.0)),
        }
    }

    pub(super) fn seed(self) -> Result<u64> {
        use rand::TryRng;
        let fresh = || {
            rand::rngs::SysRng
                .try_next_u64()
                // A result reports its seed as a double, which holds 53 bits.
                .map(|seed| seed >> 11)
                .map_err(|cause| error!(Option, "the system gave no seed ({cause}); set Seed"))
        };
        self.whole("Seed")?.map_or_else(fresh, |seed| Ok(seed as u64))
    }

    /// The meaning of a text option. The first choice is the default.
    pub(super) fn choice<T: Copy>(self, name: &'static str, choices: &[(&str, T)]) -> Result<T> {
        match self.get(name) {
            None => Ok(choices[0].1),
            Some(value) if value.is(PHSTAT_TEXT) => choose(name, &value.text()?, choices),
            Some(_) => fail!(Option, "{name} is not text; it must be {}", alternatives(choices)),
        }
    }
}

fn alternatives<T>(choices: &[(&str, T)]) -> String {
    choices.iter().map(|(word, _)| format!("'{word}'")).collect::<Vec<_>>().join(" or ")
}

pub(super) fn choose<T: Copy>(name: &str, text: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
    found
        .map(|choice| choice.1)
        .ok_or_else(|| error!(Option, "{name} is '{text}'; it must be {}", alternatives(choices)))
}

fn prepare<'a>(options: Option<&'a phstat_options>, own: &[&str]) -> Result<Call<'a>> {
    let settings = Settings(options.map_or(&[], |options| &options.settings));
    let known = [own, &["Threads", "MemoryLimit"]].concat();
    for (name, _) in settings.0 {
        let is_known = known.iter().any(|known| known.eq_ignore_ascii_case(name));
        ensure!(is_known, Option, "there is no option '{name}'; the options are {}", known.join(", "));
    }
    let mut context = Context::default();
    if let Some(threads) = settings.whole("Threads")? {
        context = context.with_threads(threads)?;
    }
    if let Some(bytes) = settings.number("MemoryLimit")? {
        context = context.with_memory_limit(bytes)?;
    }
    if let Some(options) = options {
        context = options.attach(context);
    }
    Ok(Call { context, options: settings })
}

/// Runs `kernel` as the export `function`, which takes the options `own` besides the common ones.
///
/// # Safety
///
/// `options` and the slots are each null or valid.
pub(super) unsafe fn run<const N: usize>(
    function: &str,
    options: *const phstat_options,
    own: &[&str],
    slots: [Slot; N],
    kernel: impl FnOnce(&Call) -> Result<[Value; N]>,
) -> phstat_status {
    guard(function, || {
        // SAFETY: the caller's promise.
        let call = prepare(unsafe { options.as_ref() }, own)?;
        for (slot, value) in slots.into_iter().zip(kernel(&call)?) {
            // SAFETY: the caller's promise, and each pointer is checked against null.
            unsafe {
                match (slot, value) {
                    (Slot::Array(to), value) if !to.is_null() => to.write(value.release()),
                    (Slot::Number(to), Value::Full(value)) if !to.is_null() => to.write(value[0]),
                    _ => {}
                }
            }
        }
        Ok(call.take_warnings())
    })
}
