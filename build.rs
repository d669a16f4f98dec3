//! Generates the C header, and gives the shared library its soname.

use std::env;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for input in ["src/ffi", "cbindgen.toml"] {
        println!("cargo::rerun-if-changed={input}");
    }
    // A build never writes into the source tree: `make header` copies this file, and a test compares the two.
    let header = PathBuf::from(env::var("OUT_DIR")?).join("phstat.h");
    let config = cbindgen::Config::from_file("cbindgen.toml")?;
    cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate()?.write_to_file(header);

    if env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libphstat.so.1");
    }
    Ok(())
}
