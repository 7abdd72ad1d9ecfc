//! Serves the playground on this computer, or packs it into one file.

mod engine;
mod page;
mod server;
mod site;
mod wait;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

/// All of Kleene in a web page, served to this computer alone.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// The port; 0 takes any that is free [default: 1956, or else any]
    #[arg(long)]
    port: Option<u16>,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
    /// Print the page as one file, with this gzipped WebAssembly as its engine
    #[arg(long, value_name = "WASM", hide = true)]
    pack: Option<PathBuf>,
}

fn run(arguments: Arguments) -> Result<(), String> {
    if let Some(path) = arguments.pack {
        let engine = std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        let page = page::assemble(Some(&engine)).map_err(|fault| fault.to_string())?;
        return std::io::stdout().write_all(page.as_bytes()).map_err(|error| error.to_string());
    }
    let page = page::assemble(None).map_err(|fault| fault.to_string())?;
    let engine = engine::Engine::new(kleene_playground::answer);
    let server = server::Server::listen(arguments.port, page, engine)?;
    println!("The playground is at {}/ (Ctrl-C stops it)", server.origin());
    if !arguments.no_open && open::that_detached(server.origin()).is_err() {
        println!("No browser could be opened, so open that address yourself.");
    }
    server.serve()
}

fn main() -> ExitCode {
    run(Arguments::parse()).map_or_else(
        |message| {
            eprintln!("error: {message}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}
