//! The `rentforth` command.

fn main() -> std::process::ExitCode {
    rentforth::main()
}
