//! `completions` and `man`.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::args::Cli;
use crate::failure::Result;

pub fn completions(shell: Shell, out: &mut dyn Write) -> Result<()> {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "kleene", &mut script);
    Ok(out.write_all(&script)?)
}

/// One page, with a section for each command.
pub fn man_page(out: &mut dyn Write) -> Result<()> {
    let whole = clap_mangen::Man::new(Cli::command());
    for section in [
        clap_mangen::Man::render_title,
        clap_mangen::Man::render_name_section,
        clap_mangen::Man::render_synopsis_section,
    ] {
        section(&whole, out)?;
    }
    whole.render_options_section(out)?;
    for command in Cli::command().get_subcommands() {
        let page = clap_mangen::Man::new(command.clone().bin_name(format!("kleene {}", command.get_name())));
        let mut text = Vec::new();
        for section in [
            clap_mangen::Man::render_description_section,
            clap_mangen::Man::render_options_section,
            clap_mangen::Man::render_extra_section,
        ] {
            section(&page, &mut text)?;
        }
        writeln!(out, ".SH \"KLEENE {}\"", command.get_name().to_uppercase())?;
        for line in String::from_utf8_lossy(&text).lines().filter(|line| !line.contains(".ds Aq")) {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    Ok(whole.render_extra_section(out)?)
}
