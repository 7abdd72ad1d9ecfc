//! Printing an automaton or a regex in the format that was asked for.

use kleene_gnfa::Shortener;
use kleene_gnfa::dfa::{Determinizer, Dfa, compile};
use kleene_gnfa::nfa::format::{Format, Writer};
use kleene_gnfa::nfa::{Alphabet, Description, Nfa};
use kleene_gnfa::syntax::{Node, Notation, Regex};

use super::Context;
use crate::failure::{Failure, Result};
use crate::output::Target;
use crate::progress::{Measure, with_progress};

impl Context<'_> {
    pub fn writer(&self, format: Format) -> Writer {
        let writer = Writer::new(format).limits(self.options.limits());
        self.options.att_zero.map_or(writer.clone(), |zero| writer.att_zero(zero))
    }

    /// Runs a determinizer, with progress and with advice if it reaches a limit.
    pub fn determinizing<T>(
        &self,
        work: impl FnOnce(Determinizer) -> std::result::Result<T, kleene_gnfa::Error>,
    ) -> Result<T> {
        let determinizer = Determinizer::new().limits(self.options.limits());
        let result = with_progress("building the DFA", Measure::States, |progress| {
            work(determinizer.progress(progress))
        });
        result.map_err(|error| {
            Failure::from(error).or_else(", or use `match` or `subset`, which build only what they need")
        })
    }

    pub fn minimal(&self, nfa: &Nfa) -> Result<Dfa> {
        self.determinizing(|determinizer| determinizer.minimal(nfa))
    }

    pub fn shorten(&self, shortener: Shortener, description: &Description) -> Result<Regex> {
        let shortener = shortener.limits(self.options.limits());
        Ok(with_progress("looking for a short regex", Measure::UpTo(100), |progress| {
            shortener.progress(progress).run(description)
        })?)
    }

    pub fn trimmed(&self, dfa: Dfa) -> Dfa {
        if self.options.trim { dfa.trim() } else { dfa }
    }

    pub fn print_dfa(&self, dfa: Dfa) -> Result<()> {
        let dfa = self.trimmed(dfa);
        if self.output.target == Some(Target::Format(Format::Stats)) {
            return self.output.print(&format!("{}\n", dfa.stats()));
        }
        self.print_automaton(&dfa.to_nfa(self.options.limits())?.into())
    }

    pub fn print_nfa(&self, nfa: Nfa) -> Result<()> {
        self.print_automaton(&if self.options.trim { nfa.trim() } else { nfa }.into())
    }

    pub fn print_automaton(&self, automaton: &Description) -> Result<()> {
        let has_table = !matches!(automaton, Description::Labeled(_));
        let format = match self.output.target {
            None if self.output.is_terminal() && has_table => Format::Table,
            None => Format::Fa,
            Some(Target::Text) => Format::Table,
            Some(Target::Notation(_) | Target::Format(Format::Re)) => {
                return self.print_regex(&self.shorten(Shortener::new(), automaton)?, &automaton.alphabet());
            }
            Some(Target::Format(format)) => format,
            Some(_) => {
                return Err(self.output.unsuitable("an automaton", "a format such as fa, table or svg"));
            }
        };
        self.output.write(|out| Ok(self.writer(format).write(automaton, out)?))
    }

    /// Prints a regex in its own notation, unless something else was asked for.
    pub fn print_regex(&self, regex: &Regex, alphabet: &Alphabet) -> Result<()> {
        let is_symbol =
            |node: &Node| matches!(node, Node::Char(_) | Node::Class(_) | Node::Named(_) | Node::AnySymbol);
        self.options.limits().check_width(regex.nodes().filter(|(_, node)| is_symbol(node)).count() as u64)?;
        let spelled = || alphabet.spell_any_symbol(regex);
        let text = match self.output.target {
            // With no --syntax, what is printed will most likely be read back with none.
            None | Some(Target::Text)
                if self.options.notation().is_some() || regex.notation() == Notation::Jflap =>
            {
                format!("{regex}\n")
            }
            None | Some(Target::Text) => self.writer(Format::Re).to_text(&regex.clone().into())?,
            Some(Target::Format(Format::Re)) => self.writer(Format::Re).to_text(&spelled().into())?,
            Some(Target::Notation(Notation::Perl)) => {
                spelled().restyle(Notation::Perl).to_text(Notation::Perl)? + "\n"
            }
            Some(Target::Notation(notation)) => {
                let bare = regex.without_end_anchors();
                let plain = if bare.has_assertions() {
                    self.shorten(Shortener::new().alphabet(alphabet.clone()), &bare.into())?
                } else {
                    bare
                };
                plain.to_text(notation)? + "\n"
            }
            Some(_) => {
                return self.print_nfa(compile(&regex.clone().into(), alphabet, self.options.limits())?);
            }
        };
        self.output.print(&text)
    }
}
