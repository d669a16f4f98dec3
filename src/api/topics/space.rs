//! The options that say how points or distances are given, which complexes and persistence share.

use super::prelude::*;
use crate::api::parameter::Parameter;
use crate::complex::{Distance, Space};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Points,
    Distances,
}

const INPUT: Choice<Form> = Choice { name: "Input", words: &[("points", Form::Points), ("distance", Form::Distances)] };
const DISTANCE: Choice<Distance> = Choice {
    name: "Distance",
    words: &[
        ("euclidean", Distance::Euclidean),
        ("cosine", Distance::Cosine),
        ("correlation", Distance::Correlation),
        ("cityblock", Distance::CityBlock),
        ("chebychev", Distance::Chebychev),
    ],
};

pub(super) const OPTIONS: &[Parameter] = &[choice(&INPUT).or_word("points"), choice(&DISTANCE).or_word("euclidean")];

/// The input X, as these options describe it.
pub(super) fn space<'a>(call: &'a Call) -> Result<Space<'a>> {
    match call.choose(&INPUT)? {
        Form::Points => Ok(Space::PointsUnder(call.get("X").array()?, call.choose(&DISTANCE)?)),
        Form::Distances if call.has("Distance") => {
            fail!(Option, "Distance is for points, and 'Input', 'distance' has none")
        }
        Form::Distances => Ok(Space::Distances(call.get("X").array()?)),
    }
}
