//! Renders a report to memory, and one proof of it alone.

use kbreport::{Excerpt, Medium, Options, Problem, Report, render_excerpt};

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

    let report = Report::new(&log[..], &Options::default())?;
    for (name, _text) in report.files().filter(|(name, _)| name.starts_with("report")) {
        println!("{name}");
    }
    let proof = render_excerpt(&log[..], &Excerpt::Goal(0), Medium::Markdown, &Options::default())?;
    print!("{}", proof.ok_or("there is no such goal")?);
    Ok(())
}
