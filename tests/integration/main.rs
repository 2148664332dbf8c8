//! Tests of the program as people use it.

mod answers;
mod architecture;
mod audits;
mod bad_input;
mod certificates;
mod checker;
mod claims;
mod commands;
mod docs;
mod documents;
mod examples;
mod formats;
mod library;
#[cfg(target_os = "linux")]
mod limits;
mod logs;
mod mutations;
#[cfg(feature = "outside-programs")]
mod outside;
mod ownership;
mod proofs;
mod random;
mod reports;
mod saved_files;
mod soundness;
mod support;
mod typed;
