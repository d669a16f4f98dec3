//! One call of a function: its arguments by name, with their defaults, and which outputs are wanted.

use std::ops::Deref;

use rand::TryRng;

use super::argument::Argument;
use super::input::Input;
use super::parameter::{Choice, Parameter, count, number};
use crate::error::Result;
use crate::runtime::Context;

/// The options of every function.
pub(super) const COMMON: [Parameter; 2] = [count("Threads").optional(), number("MemoryLimit").optional()];
/// The option of every random function.
pub(super) const SEED: Parameter = count("Seed").optional();

/// The arguments of a call as they arrive.
pub(crate) struct Request<'a> {
    /// The inputs in order. Optional ones at the end may be missing.
    pub(crate) inputs: &'a [Argument<'a>],
    /// Names and values. Of two with one name the later counts.
    pub(crate) options: Vec<(String, &'a Argument<'a>)>,
    /// For each output in order, whether it is wanted. Those past the end are not.
    pub(crate) wanted: Vec<bool>,
    /// Whether the call comes through the function's named C export.
    pub(crate) is_export: bool,
}

/// A parameter and its value in one call.
struct Binding<'a> {
    name: &'static str,
    is_option: bool,
    given: Option<&'a Argument<'a>>,
    default: Argument<'static>,
}

impl<'a> Binding<'a> {
    fn new(parameter: &Parameter, argument: Option<&'a Argument<'a>>, is_option: bool) -> Self {
        let asks_for_default = |argument: &Argument| match argument {
            Argument::Absent => true,
            Argument::Numbers(array) if parameter.keeps_empty => array.shape()[..2] == [0, 0],
            Argument::Numbers(array) => array.is_empty() && !parameter.is_required(),
            _ => false,
        };
        let given = argument.filter(|argument| !asks_for_default(argument));
        Self { name: parameter.name, is_option, given, default: parameter.default() }
    }
}

/// What the code of a function's entry gets. It dereferences to the call's context.
pub(super) struct Call<'a> {
    context: Context,
    bindings: Vec<Binding<'a>>,
    wanted: Vec<&'static str>,
}

impl Deref for Call<'_> {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.context
    }
}

impl<'a> Call<'a> {
    /// Gives each of the `inputs` and `options` its value, and applies the common options to the context.
    pub(super) fn new(
        context: Context,
        [inputs, options, outputs]: [&[Parameter]; 3],
        request: &Request<'a>,
    ) -> Result<Self> {
        for (name, _) in &request.options {
            let names = || options.iter().map(|option| option.name).collect::<Vec<_>>().join(", ");
            let is_known = options.iter().any(|option| option.name.eq_ignore_ascii_case(name));
            ensure!(is_known, Option, "there is no option '{name}'; the options are {}", names());
        }
        let mut bindings = Vec::new();
        for (place, input) in inputs.iter().enumerate() {
            bindings.push(Binding::new(input, request.inputs.get(place), false));
        }
        for option in options {
            let last = request.options.iter().rfind(|(name, _)| option.name.eq_ignore_ascii_case(name));
            let mut binding = Binding::new(option, last.map(|(_, argument)| *argument), true);
            if option.is_off_in_export && request.is_export {
                binding.default = 0.0.into();
            }
            bindings.push(binding);
        }
        let wanted = outputs.iter().zip(&request.wanted).filter(|(_, is_wanted)| **is_wanted);
        let mut call = Self { context, bindings, wanted: wanted.map(|(output, _)| output.name).collect() };
        if let Some(threads) = call.get("Threads").optional(Input::count)? {
            call.context = call.context.with_threads(threads)?;
        }
        if let Some(bytes) = call.get("MemoryLimit").optional(Input::number)? {
            call.context = call.context.with_memory_limit(bytes)?;
        }
        Ok(call)
    }

    fn binding(&self, name: &str) -> &Binding<'a> {
        self.bindings.iter().find(|binding| binding.name == name).expect("an entry reads only its own parameters")
    }

    /// The input or option of this name, or its default.
    pub(super) fn get(&self, name: &str) -> Input<'_> {
        let binding = self.binding(name);
        let argument = binding.given.unwrap_or(&binding.default);
        if binding.is_option { Input::option(binding.name, argument) } else { Input::new(binding.name, argument) }
    }

    /// Whether the caller gave this input or option.
    pub(super) fn has(&self, name: &str) -> bool {
        self.binding(name).given.is_some()
    }

    /// Whether the output of this name is wanted.
    pub(super) fn wants(&self, name: &str) -> bool {
        self.wanted.contains(&name)
    }

    pub(super) fn choose<T: Copy + Sync>(&self, choice: &Choice<T>) -> Result<T> {
        self.get(choice.name).choose(choice)
    }

    /// The meaning of a choice that has no default.
    pub(super) fn chosen<T: Copy + Sync>(&self, choice: &Choice<T>) -> Result<Option<T>> {
        self.get(choice.name).optional(|input| input.choose(choice))
    }

    /// The option Seed, or else a seed from the system.
    pub(super) fn seed(&self) -> Result<u64> {
        if let Some(seed) = self.get(SEED.name).optional(Input::count)? {
            return Ok(seed as u64);
        }
        match rand::rngs::SysRng.try_next_u64() {
            // A result reports its seed as a double, which holds 53 bits.
            Ok(seed) => Ok(seed >> 11),
            Err(cause) => fail!(Option, "the system gave no seed ({cause}); set Seed"),
        }
    }
}
