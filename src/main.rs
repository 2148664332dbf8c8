//! The `kbreport` command.

fn main() -> std::process::ExitCode {
    kbreport::cli_main()
}
