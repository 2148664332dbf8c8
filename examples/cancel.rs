//! Cancels a run that would never end, from another thread.

use std::thread;
use std::time::Duration;

use kbreport::{Options, ProblemBuilder};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut problem = ProblemBuilder::words(["a", "b"]).equation("a b a = b a b").build()?;
    problem.set_order("shortlex")?;

    let options = Options::default();
    let token = options.cancel.clone();
    thread::spawn(move || {
        thread::sleep(Duration::from_millis(100));
        token.cancel();
    });
    println!("{}", problem.run(&options)?.outcome().name());
    Ok(())
}
