//! `group_test FILE.mat VARIABLE N1`: compares the first N1 networks of a stack with the rest.

use phstat::inference::{Measured, Predictor, Study, StudyOptions, study_test};
use phstat::network::Stack;
use phstat::{Context, Labels, matfile};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [file, variable, n1] = &arguments[..] else { return Err("usage: group_test FILE.mat VARIABLE N1".into()) };
    let n1: usize = n1.parse()?;
    let ctx = Context::default();

    let data = matfile::read(&ctx, file.as_ref(), variable)?;
    let networks = Stack::new(&ctx, data.view())?;
    let labels = Labels::new("group", (0..networks.count()).map(|subject| f64::from(subject < n1)))?;
    let study = Study::new(Predictor::Groups(labels));
    let result = study_test(&ctx, Measured::Networks(&networks), &study, &StudyOptions::default())?.test;
    println!("ratio {}\np {:.6}", format!("{:.14}", result.statistic).trim_end_matches('0'), result.p);
    Ok(())
}
