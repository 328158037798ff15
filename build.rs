//! Links the binary for a quick start, where that is known to work. A contest's whole input takes
//! about five milliseconds, so a tenth of one shows.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = env::var("TARGET").unwrap_or_default();
    let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    let is_native = env::var("HOST").is_ok_and(|host| host == target);
    let is_static = features.contains("crt-static");
    if target == "x86_64-unknown-linux-gnu" && is_native && !is_static {
        // The tables hold over ten thousand pointers, and moving them would copy fifty pages.
        println!("cargo::rustc-link-arg-bins=-no-pie");
        // With the unwinder inside, there is one library less to load.
        println!(
            "cargo::rustc-link-arg-bins=-Wl,--whole-archive,-lgcc_eh,--no-whole-archive"
        );
    }
}
