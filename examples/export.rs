//! Exports a proof to Coq.

use kbreport::{Options, Problem, Target, export};

const GROUPS: &str = "
equations:
  - e * x = x
  - i(x) * x = e
  - (x * y) * z = x * (y * z)
goals: [x * e = x]
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = Problem::parse("groups.yaml", GROUPS)?;
    let mut log = Vec::new();
    problem.run_logged(&Options::default(), &mut log)?;

    print!("{}", export(&log[..], Target::Coq)?.text);
    Ok(())
}
