//! Reads the checked proof of a goal.

use kbreport::{Options, Problem, Proofs};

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

    let proof = Proofs::read(&log[..])?.prove(0).ok_or("the goal was not proved")?;
    for chain in proof.lemmas.iter().chain([&proof.main]) {
        println!("{} = {}, since\n    {}", chain.start, chain.end(), chain.start);
        for step in &chain.steps {
            println!("  = {}    by {}", step.result, step.reason);
        }
    }
    Ok(())
}
