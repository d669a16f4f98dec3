//! One entry of the table, and how it is called.

use super::argument::Argument;
use super::call::{COMMON, Call, Request, SEED};
use super::input::Input;
use super::parameter::Parameter;
use super::value::Value;
use crate::error::{Result, Warning};
use crate::runtime::Context;

/// All that is known of one function.
#[derive(Clone, Copy, Debug)]
pub struct Function {
    pub(super) name: &'static str,
    /// Its comment in the C header.
    pub(super) about: &'static str,
    /// The required inputs, and then the optional ones.
    pub(super) inputs: &'static [Parameter],
    /// Its own options, in lists that functions may share. Seed, Threads and MemoryLimit are added to them.
    pub(super) options: &'static [&'static [Parameter]],
    pub(super) outputs: &'static [Parameter],
    /// Whether it draws random numbers, and so takes a seed.
    pub(super) is_random: bool,
    /// What a caller who passes one input too many most likely meant.
    pub(super) example: Option<&'static str>,
    /// How many outputs its named C export has, if that was released with fewer than the function has now.
    pub(super) exported_outputs: Option<usize>,
    /// Gives a value for each output. Those that are not wanted may be anything.
    pub(super) run: fn(&Call) -> Result<Vec<Value>>,
}

/// What an entry does not state.
pub(super) const PLAIN: Function = Function {
    name: "",
    about: "",
    inputs: &[],
    options: &[],
    outputs: &[],
    is_random: false,
    example: None,
    exported_outputs: None,
    run: |_| fail!(Internal, "the entry has no code to run"),
};

/// What a call gave.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The outputs that were asked for.
    pub outputs: Vec<Value>,
    /// Doubts about them.
    pub warnings: Vec<Warning>,
}

impl Function {
    /// The name that it has in MATLAB and in C.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does, in the terms of the C header.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// The required inputs, and then the optional ones.
    pub fn inputs(&self) -> &'static [Parameter] {
        self.inputs
    }

    /// All its options.
    pub fn options(&self) -> Vec<Parameter> {
        let seed = self.is_random.then_some(SEED);
        self.options.concat().into_iter().chain(seed).chain(COMMON).collect()
    }

    /// Its outputs.
    pub fn outputs(&self) -> &'static [Parameter] {
        self.outputs
    }

    /// The outputs that its named C export has.
    pub fn exported_outputs(&self) -> &'static [Parameter] {
        &self.outputs[..self.exported_outputs.unwrap_or(self.outputs.len())]
    }

    /// Whether it draws random numbers. Without the option `Seed` it then takes a seed from the system.
    pub fn is_random(&self) -> bool {
        self.is_random
    }

    /// Computes the first `wanted` outputs. `arguments` are the inputs, and then pairs of an option's name and its value.
    pub fn call(&self, ctx: Context, arguments: &[Argument], wanted: usize) -> Result<Outcome> {
        let mut outcome = self.serve(ctx, &self.request(arguments, wanted)?)?;
        outcome.outputs.truncate(wanted);
        Ok(outcome)
    }

    /// Whether the options start with this argument, which stands where an optional input may.
    fn starts_options(&self, place: usize, argument: &Argument) -> bool {
        let Argument::Text(text) = argument else { return false };
        let is_option = || self.options().iter().any(|option| option.name.as_bytes().eq_ignore_ascii_case(text));
        self.inputs.get(place).is_none_or(|input| !input.may_be_text || is_option())
    }

    /// Tells the inputs from the options.
    pub(crate) fn request<'a>(&self, arguments: &'a [Argument<'a>], wanted: usize) -> Result<Request<'a>> {
        let required = self.inputs.iter().filter(|input| input.is_required()).count();
        let first_option = (required..arguments.len()).find(|&place| self.starts_options(place, &arguments[place]));
        let (inputs, pairs) = arguments.split_at(first_option.unwrap_or(arguments.len()));
        let usage = || {
            let names: Vec<&str> = self.inputs.iter().map(Parameter::name).collect();
            format!("({}); the call is {}({})", arguments.len(), self.name, names.join(", "))
        };
        ensure!(inputs.len() >= required, Arguments, "too few arguments {}", usage());
        if inputs.len() > self.inputs.len() {
            let advice = self.example.map(|example| format!(", and options go by name, as in {example}"));
            fail!(Arguments, "too many arguments {}{}", usage(), advice.unwrap_or_default())
        }
        ensure!(wanted <= self.outputs.len(), Arguments, "too many outputs ({wanted}); it has {}", self.outputs.len());
        let mut options = Vec::new();
        for pair in pairs.chunks(2) {
            let name = Input::new("an option's name", &pair[0]).text()?;
            ensure!(pair.len() == 2, Option, "'{name}' has no value; options come as pairs of a name and a value");
            options.push((name, &pair[1]));
        }
        Ok(Request { inputs, options, wanted: vec![true; wanted], is_export: false })
    }

    /// Runs the function, and gives a value for each of its outputs.
    pub(crate) fn serve(&self, ctx: Context, request: &Request) -> Result<Outcome> {
        let call = Call::new(ctx, [self.inputs, &self.options(), self.outputs], request)?;
        let outputs = (self.run)(&call)?;
        debug_assert_eq!(outputs.len(), self.outputs.len(), "{} gives a value for each output", self.name);
        Ok(Outcome { outputs, warnings: call.take_warnings() })
    }

    /// The entry as a struct.
    pub(crate) fn describe(&self) -> Value {
        let list = |parameters: &[Parameter]| Value::row_cell(parameters.iter().map(Parameter::describe));
        Value::fields([
            ("name", self.name.into()),
            ("about", self.about.into()),
            ("inputs", list(self.inputs)),
            ("options", list(&self.options())),
            ("outputs", list(self.outputs)),
            ("random", f64::from(self.is_random).into()),
        ])
    }
}
