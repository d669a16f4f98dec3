//! `group_test FILE.mat VARIABLE N1`: compares the first N1 networks of a stack with the rest.

use phstat::inference::{TestOptions, network_test};
use phstat::network::Stack;
use phstat::{Array, Context, matfile};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [file, variable, n1] = &arguments[..] else { return Err("usage: group_test FILE.mat VARIABLE N1".into()) };
    let (ctx, n1): (Context, usize) = (Context::default(), n1.parse()?);

    let data = matfile::read(&ctx, file.as_ref(), variable)?;
    let networks = Stack::new(&ctx, data.view())?;
    let labels: Vec<f64> = (0..networks.count()).map(|subject| f64::from(subject < n1)).collect();
    let result = network_test(&ctx, &networks, Array::from(&labels[..]), &TestOptions::default())?;
    println!("ratio {}\np {:.6}", format!("{:.14}", result.statistic).trim_end_matches('0'), result.p);
    Ok(())
}
