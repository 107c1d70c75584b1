//! The `weylgb` command.

fn main() -> std::process::ExitCode {
    weylgb::cli::main()
}
