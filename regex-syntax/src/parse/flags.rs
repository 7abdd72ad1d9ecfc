//! The flags and the engine, and what they make of classes and of case.

use crate::charset::code_point_range;
use crate::engine::js_white_space;
use crate::{CharSet, Engine, unicode, utf16};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub verbose: bool,
    /// The flag `u` or `a`, if either was given.
    pub unicode: Option<bool>,
    pub engine: Option<Engine>,
    /// Whether the text is surely JavaScript's, as a literal is. Then `\A` is a letter, and nothing else's syntax is read.
    pub is_only_js: bool,
    /// Whether a text is a row of [16-bit units](utf16), as in JavaScript without the flag `u`.
    pub reads_units: bool,
    /// Whether a surrogate that is named has a [stand-in](utf16). A text in Python or JavaScript can hold one.
    pub keeps_surrogates: bool,
}

impl Flags {
    /// No flag, in this engine.
    pub fn of(engine: Option<Engine>) -> Flags {
        Flags { engine, ..Flags::default() }
    }

    /// Returns whether the letter is a flag.
    pub fn set(&mut self, letter: char, on: bool) -> bool {
        match letter {
            'i' => self.ignore_case = on,
            'm' => self.multi_line = on,
            's' => self.dot_all = on,
            'x' => self.verbose = on,
            'u' => self.unicode = Some(on),
            'a' => self.unicode = Some(!on),
            _ => return false,
        }
        true
    }

    pub fn is_js(self) -> bool {
        self.engine == Some(Engine::Js)
    }

    pub fn is_unicode(self) -> bool {
        self.unicode.unwrap_or(self.engine == Some(Engine::Python))
    }

    /// Whether any flag is on, the engine aside.
    pub fn has_any(self) -> bool {
        let changes_classes = !self.is_js() && self.is_unicode() != Flags::of(self.engine).is_unicode();
        self.ignore_case || self.multi_line || self.dot_all || self.verbose || changes_classes
    }

    /// What `\d`, `\w` or `\s` stands for.
    pub fn shorthand(self, letter: char) -> Result<CharSet, String> {
        match letter {
            's' if self.is_js() && self.unicode != Some(false) => Ok(js_white_space()),
            // Under both flags the long s and the Kelvin sign are letters, since they fold to `s` and `k`.
            'w' if self.is_js() && self.is_unicode() => self.folded(CharSet::shorthand('w')),
            _ if self.is_js() || !self.is_unicode() => Ok(CharSet::shorthand(letter)),
            _ => unicode::shorthand(letter),
        }
    }

    /// The set, with the other cases of its letters if case is ignored.
    pub fn folded(self, set: CharSet) -> Result<CharSet, String> {
        match (self.ignore_case, self.is_js(), self.is_unicode()) {
            (false, ..) => Ok(set),
            (true, false, false) => Ok(unicode::fold_ascii_case(&set)),
            (true, false, true) => unicode::fold_case_as_python(&set),
            (true, true, true) => unicode::fold_case(&set),
            // JavaScript then folds all letters, but none into ASCII or out of it.
            (true, true, false) => {
                let ascii = CharSet::from('\0'..='\x7F');
                let others = unicode::fold_case(&set.difference(&ascii))?.difference(&ascii);
                Ok(unicode::fold_ascii_case(&set).union(&others))
            }
        }
    }

    /// What a range of code points in a class stands for.
    pub fn code_points(self, first: u32, last: u32) -> CharSet {
        let characters = CharSet::from(code_point_range(first, last));
        if self.reads_units {
            utf16::units_of(first, last)
        } else if self.keeps_surrogates && [first, last].into_iter().any(utf16::is_surrogate) {
            characters.union(&utf16::surrogates_of(first, last))
        } else {
            characters
        }
    }
}
