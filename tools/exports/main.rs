//! Prints `src/ffi/exports.rs`, the named C exports of the table's functions. `make header` runs it.

use phstat::api::{Function, Kind, Parameter, TOPICS};

/// The width of a comment's text, so that the header's lines stay within 120 characters.
const WIDTH: usize = 112;

fn comment(about: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in about.lines() {
        lines.push(String::new());
        for word in paragraph.split(' ') {
            match lines.last_mut() {
                Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
                _ => lines.push(format!(" {word}")),
            }
        }
    }
    lines.iter().map(|line| format!("    ///{line}\n")).collect()
}

/// A parameter's declaration, and the expression that passes it on.
fn input(parameter: &Parameter) -> [String; 2] {
    let (declared, variant) = match parameter.kind() {
        Kind::Number => ("f64", "Number"),
        Kind::Count => ("usize", "Count"),
        Kind::Text => ("*const std::ffi::c_char", "Text"),
        _ => ("*const phstat_array", "Array"),
    };
    [format!("{}: {declared}", parameter.name()), format!("Passed::{variant}({})", parameter.name())]
}

fn output(parameter: &Parameter) -> [String; 2] {
    let (declared, variant) =
        if parameter.kind() == Kind::Number { ("*mut f64", "Number") } else { ("*mut *mut phstat_array", "Array") };
    [format!("{}: {declared}", parameter.name()), format!("Slot::{variant}({})", parameter.name())]
}

fn shim(function: &Function) -> String {
    let (mut declared, inputs): (Vec<_>, Vec<_>) = function.inputs().iter().map(|own| input(own).into()).unzip();
    let (outputs, slots): (Vec<_>, Vec<_>) = function.exported_outputs().iter().map(|own| output(own).into()).unzip();
    declared.push("options: *const phstat_options".to_owned());
    declared.extend(outputs);
    let name = function.name();
    let [declared, inputs, slots] = [declared, inputs, slots].map(|list| list.join(", "));
    format!(
        "\n{}    #[unsafe(no_mangle)]
    pub unsafe extern \"C\" fn {name}({declared}) -> phstat_status {{
        // SAFETY: the contract of the C ABI.
        unsafe {{ export(\"{name}\", &[{inputs}], options, &[{slots}]) }}
    }}\n",
        comment(function.about())
    )
}

/// The text of the file.
pub fn exports() -> String {
    let mut text =
        "//! The named exports. `make header` generates this file from the table in `src/api`; do not edit it.

use super::array::phstat_array;
use super::call::{Passed, Slot, export};
use super::option_set::phstat_options;
use super::status::phstat_status;
"
        .to_owned();
    for topic in TOPICS {
        text += &format!("\n/// The exports of this topic.\npub mod {} {{\n    use super::*;\n", topic.name);
        text.extend(topic.functions().map(shim));
        text += "}\n";
    }
    text
}

#[cfg(not(test))]
fn main() {
    print!("{}", exports());
}
