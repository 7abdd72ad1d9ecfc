//! What every command has: the options, and a way to print an automaton or a regex as they ask.

use kleene_gnfa::dfa::{Determinizer, Dfa, compile};
use kleene_gnfa::nfa::format::{Format, Writer};
use kleene_gnfa::nfa::{Alphabet, Description, Nfa, Progress, Stage};
use kleene_gnfa::syntax::Notation;
use kleene_gnfa::{Converter, Error, Pattern};

use crate::args::{Options, PERL, Target};
use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::progress::with_progress;
use crate::terminal;

/// How a command that did its work ends.
pub enum Outcome {
    Yes,
    No,
}

impl From<bool> for Outcome {
    fn from(holds: bool) -> Outcome {
        if holds { Outcome::Yes } else { Outcome::No }
    }
}

pub struct Context<'a> {
    pub options: &'a Options,
    pub output: Output<'a>,
    /// Whether the command is `nfa`, whose result is one even if it has no choice.
    pub wants_an_nfa: bool,
}

/// Does long work with progress, and with advice if the minimal DFA reaches a limit.
pub fn working<T>(work: impl FnOnce(Progress) -> std::result::Result<T, Error>) -> Result<T> {
    with_advice(", or use `match` or `subset`, which build only what they need", work)
}

/// The same, for work that builds the textbook's subset DFA.
pub fn working_by_the_book<T>(work: impl FnOnce(Progress) -> std::result::Result<T, Error>) -> Result<T> {
    with_advice(
        ", or use `min` with no steps, which avoids the subset DFA where the minimal one is small",
        work,
    )
}

fn with_advice<T>(
    advice: &'static str,
    work: impl FnOnce(Progress) -> std::result::Result<T, Error>,
) -> Result<T> {
    with_progress("working", |progress| {
        work(progress.clone()).map_err(|error| match progress.stage() {
            Some(Stage::Determinizing) => Failure::from(error).or_else(advice),
            _ => error.into(),
        })
    })
}

impl Context<'_> {
    pub fn writer(&self, format: Format) -> Writer {
        let writer = Writer::new(format).limits(self.options.limits()).signs(self.options.signs());
        let writer = self.options.att_zero.into_iter().fold(writer, Writer::att_zero);
        let writer = self.options.direction.into_iter().fold(writer, Writer::direction);
        self.options.highlight.as_deref().into_iter().fold(writer, Writer::highlight)
    }

    pub fn determinizer(&self, progress: Progress) -> Determinizer {
        Determinizer::new().limits(self.options.limits()).progress(progress)
    }

    pub fn minimal(&self, nfa: &Nfa) -> Result<Dfa> {
        working(|progress| self.determinizer(progress).minimal(nfa))
    }

    pub fn print_dfa(&self, dfa: Dfa) -> Result<()> {
        let dfa = if self.options.trim { dfa.trim() } else { dfa };
        if self.output.target == Some(Target::Format(Format::Stats)) {
            return self.output.print_line(dfa.stats());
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
                return self.print_regex(automaton, automaton.alphabet());
            }
            Some(Target::Format(format)) => format,
            Some(_) => {
                return Err(self.output.unsuitable("an automaton", "a format such as fa, table or svg"));
            }
        };
        let writer = self.writer(format).as_nfa(self.wants_an_nfa);
        writer.warnings(automaton).iter().for_each(|warning| terminal::warning(&warning.to_string()));
        self.output.write(|out| Ok(writer.write(automaton, out)?))
    }

    /// Prints a regex in its own notation, unless something else was asked for.
    pub fn print_regex(&self, description: &Description, alphabet: Alphabet) -> Result<()> {
        let limits = self.options.limits();
        let converter = |progress| {
            let converter = Converter::new().alphabet(alphabet.clone()).limits(limits).progress(progress);
            self.options.engine.into_iter().fold(converter, Converter::engine)
        };
        let is_for_an_engine =
            self.options.engine.is_some() && matches!(self.output.target, None | Some(Target::Text));
        if self.output.target == Some(PERL) || is_for_an_engine {
            let text = working(|progress| converter(progress).to_notation(description, Notation::Perl))?;
            terminal::notes(&Pattern::portability(&text, self.options.engine));
            return self.output.print_line(text);
        }
        let regex = working(|progress| converter(progress).regex_of(description))?;
        let signs = self.options.signs();
        match self.output.target {
            None | Some(Target::Text)
                if self.options.signs.is_some() && regex.notation() == Notation::Textbook =>
            {
                match self.options.notation() {
                    Some(_) => self.output.print_line(signs.respell(&regex.to_string())),
                    None => self.output.print_line(signs.unambiguous_text(&regex)),
                }
            }
            None | Some(Target::Text)
                if self.options.notation().is_some() || regex.notation() == Notation::Jflap =>
            {
                self.output.print_line(regex)
            }
            // With no --syntax, what is printed will most likely be read back with none.
            None | Some(Target::Text) => self.output.print_line(regex.to_unambiguous_text()?),
            Some(Target::Format(Format::Re)) => self.output.write(|out| {
                Ok(converter(Progress::default()).write(
                    &regex.into_owned().into(),
                    &self.writer(Format::Re),
                    out,
                )?)
            }),
            Some(Target::Notation(notation)) => {
                let text = working(|progress| {
                    converter(progress).to_notation(&regex.into_owned().into(), notation)
                })?;
                self.output.print_line(if notation == Notation::Latex {
                    signs.respell_latex(&text)
                } else {
                    signs.respell(&text)
                })
            }
            Some(_) => self.print_nfa(compile(description, &alphabet, limits)?),
        }
    }
}
