//! Takes the final rules apart, to print them as S-expressions.

use kbreport::{Expr, Options, Problem, Shape};

const GROUPS: &str = "
equations:
  - e * x = x
  - i(x) * x = e
  - (x * y) * z = x * (y * z)
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = Problem::parse("groups.yaml", GROUPS)?;
    for rule in problem.run(&Options::default())?.system() {
        println!("(rule {} {})", s_expression(&rule.lhs), s_expression(&rule.rhs));
    }
    Ok(())
}

fn s_expression(expr: &Expr) -> String {
    match expr.shape() {
        Shape::Application(name, args) if !args.is_empty() => {
            format!("({name} {})", args.iter().map(s_expression).collect::<Vec<_>>().join(" "))
        }
        _ => expr.to_string(),
    }
}
