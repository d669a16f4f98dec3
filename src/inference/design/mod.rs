//! What a study is: its subjects, the linear model of them, and the ways in which a null may rearrange them.

pub(super) mod exchange;
pub(super) mod model;
pub(super) mod null;
pub(super) mod slips;
pub(super) mod spread;
pub(super) mod study;
pub(super) mod subjects;
pub(super) mod vectors;
