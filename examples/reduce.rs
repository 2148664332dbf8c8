//! Reduces a term to its normal form.

use kbreport::{Options, Problem};

const GROUPS: &str = "
equations:
  - e * x = x
  - i(x) * x = e
  - (x * y) * z = x * (y * z)
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = Problem::parse("groups.yaml", GROUPS)?;
    let options = Options::default();
    let reduction = problem.run(&options)?.reduce("i(a * i(b))", &options)?;
    println!("  {}", reduction.chain.start);
    for step in &reduction.chain.steps {
        println!("→ {}    by {}", step.result, step.reason);
    }
    Ok(())
}
