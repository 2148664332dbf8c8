//! Builds a problem in code, and reads the size of the group.

use kbreport::{Options, ProblemBuilder, Structure};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for sides in 3..=6 {
        let problem = ProblemBuilder::words(["r", "s"])
            .structure(Structure::Group)
            .equation(&format!("r^{sides} = 1"))
            .equation("s^2 = 1")
            .equation("(r s)^2 = 1")
            .build()?;
        let size = problem.run(&Options::default())?.cardinality().and_then(|size| size.to_u128());
        println!("a polygon with {sides} sides has {} symmetries", size.ok_or("the size is not known")?);
    }
    Ok(())
}
