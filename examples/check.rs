//! Compares a run with what its problem expects.

use std::io::Cursor;

use kbreport::{Options, Problem};

const GROUPS: &str = "
equations:
  - e * x = x
  - i(x) * x = e
  - (x * y) * z = x * (y * z)
expect: {outcome: complete, rule_count: 10}
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = Problem::parse("groups.yaml", GROUPS)?;
    let check = problem.check(&Options::default(), Cursor::new(Vec::new()))?;
    for comparison in &check.comparisons {
        println!("{}: expected {}, found {}", comparison.subject, comparison.expected, comparison.found);
    }
    println!("{}", if check.passed() { "passed" } else { "failed" });
    Ok(())
}
