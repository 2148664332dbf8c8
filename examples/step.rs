//! Takes a run forward step by step, and watches its events.

use kbreport::{Event, Options, Problem};

const GROUPS: &str = "
equations:
  - e * x = x
  - i(x) * x = e
  - (x * y) * z = x * (y * z)
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = Problem::parse("groups.yaml", GROUPS)?;
    let mut run = problem.start(&Options::default(), std::io::sink())?;
    while let Some(events) = run.step()? {
        for event in events {
            match event {
                Event::Made { rule, pair: Some([inner, outer]), .. } => {
                    println!("{}. {rule}, from {inner} and {outer}", rule.number)
                }
                Event::Made { rule, .. } => println!("{}. {rule}", rule.number),
                Event::Removed(number) => println!("rule {number} goes"),
                _ => {}
            }
        }
    }
    println!("{}", run.finish()?.outcome().name());
    Ok(())
}
