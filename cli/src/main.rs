//! The `kleene` command: arguments, files, terminal output and reports. The algorithms are in the libraries.

mod args;
mod commands;
mod failure;
mod grade;
mod html;
mod input;
mod language;
mod operand;
mod output;
mod progress;
mod terminal;
mod text;
mod tree;
mod walkthrough;

use std::process::ExitCode;

use clap::Parser;
use commands::Outcome;

fn main() -> ExitCode {
    let args::Cli { command, options } = args::Cli::parse();
    match commands::run(command, &options) {
        Ok(Outcome::Yes) => ExitCode::SUCCESS,
        Ok(Outcome::No) => ExitCode::from(1),
        Err(failure) => failure.report(),
    }
}
