//! The build script: lists the scripts and styles in `page`, so that the program carries each of them.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // The WebAssembly holds no page, and is slow to build again.
    if env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rerun-if-changed=server/build.rs");
        return Ok(());
    }
    println!("cargo::rerun-if-changed=page");

    let mut list = String::from("&[\n");
    for entry in fs::read_dir("page")? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        // Editors keep hidden files beside those that are open.
        if !name.starts_with('.') && (name.ends_with(".js") || name.ends_with(".css")) {
            list += &format!(
                "({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/page/\", {name:?}))),\n"
            );
        }
    }
    let folder = env::var_os("OUT_DIR").expect("cargo names a folder for a build script's output");
    fs::write(Path::new(&folder).join("page_files.rs"), list + "]\n")
}
