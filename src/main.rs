//! The `rentforth` command.

#[global_allocator]
static ALLOCATOR: rentforth::Allocator = rentforth::Allocator;

fn main() -> std::process::ExitCode {
    rentforth::main()
}
