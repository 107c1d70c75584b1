//! The `weylgb` command.

// F4 allocates each row of each matrix, and the system's allocator is slower at that.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    weylgb::cli::main()
}
