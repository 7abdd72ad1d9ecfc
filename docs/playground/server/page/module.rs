//! Reads what a module imports and exports. Only a few forms are known, and any other is refused.

use super::tokens::{Token, is_name, tokens};
use super::{Fault, File, forbid};

const IMPORT_FORM: &str = "an import must be one line of the form `import { a, b } from \"./x.js\";`";
const EXPORT_FORM: &str =
    "an export must be `export function`, `export async function`, `export class` or `export const NAME =`";

pub struct Import<'a> {
    pub names: Vec<&'a str>,
    pub source: &'a str,
    pub offset: usize,
}

#[derive(Default)]
pub struct Module<'a> {
    pub imports: Vec<Import<'a>>,
    pub exports: Vec<&'a str>,
    /// The text without its imports and the word `export`.
    pub body: String,
}

pub fn read(file: File<'_>) -> Result<Module<'_>, Fault> {
    forbid(file, "</script")?;
    forbid(file, "<!--")?;
    let (text, tokens) = (file.1, tokens(file)?);
    let mut module = Module::default();
    let mut copied = 0;
    for (index, token) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1).map_or("", |token| token.text);
        let is_property = next == ":" || (index > 0 && tokens[index - 1].text == ".");
        let fault = |message: &str| Fault::at(file, token.offset, message);
        let end = match token.text {
            _ if is_property => continue,
            "import" if next == "(" || next == "." => {
                return Err(fault("`import(…)` and `import.meta` cannot work in a page that is one file"));
            }
            "import" => {
                let (import, end) = import(text, &tokens[index..]).ok_or_else(|| fault(IMPORT_FORM))?;
                module.imports.push(import);
                end
            }
            // A method may be called `export`.
            "export" if next != "(" => {
                module.exports.push(export(&tokens[index..]).map_err(fault)?);
                token.offset + "export".len()
            }
            "var" => return Err(fault("a `var` could be seen by other modules; use `let` or `const`")),
            _ => continue,
        };
        module.body += &text[copied..token.offset];
        copied = end;
    }
    module.body += &text[copied..];
    Ok(module)
}

/// The text of a script that runs alone, as the worker does.
pub fn plain_script(file: File<'_>) -> Result<&str, Fault> {
    let module = read(file)?;
    if module.body == file.1 {
        return Ok(file.1);
    }
    let first_change = file.1.bytes().zip(module.body.bytes()).take_while(|(old, new)| old == new).count();
    Err(Fault::at(file, first_change, "the worker runs alone, so it can neither import nor export"))
}

/// The import that these tokens start with, and the offset of its end.
fn import<'a>(text: &str, tokens: &[Token<'a>]) -> Option<(Import<'a>, usize)> {
    let semicolon = tokens.iter().position(|token| token.text == ";")?;
    let (offset, end) = (tokens[0].offset, tokens[semicolon].offset + 1);
    let words: Vec<&str> = tokens[..semicolon].iter().map(|token| token.text).collect();
    let ["import", "{", list @ .., "}", "from", source] = &words[..] else { return None };
    if tokens[0].depth > 0 || text[offset..end].contains('\n') {
        return None;
    }
    let mut names = Vec::new();
    for item in list.chunks(2) {
        match item {
            [name] | [name, ","] if is_name(name) => names.push(*name),
            _ => return None,
        }
    }
    let source = source.strip_prefix("\"./")?.strip_suffix('"')?;
    source.ends_with(".js").then_some((Import { names, source, offset }, end))
}

/// The name in the export that these tokens start with.
fn export<'a>(tokens: &[Token<'a>]) -> Result<&'a str, &'static str> {
    let words: Vec<&str> = tokens.iter().skip(1).take(4).map(|token| token.text).collect();
    let name = match words[..] {
        ["function", name, "(", ..] | ["async", "function", name, "("] => name,
        ["class", name, "{" | "extends", ..] | ["const", name, "=", ..] => name,
        _ => return Err(EXPORT_FORM),
    };
    if tokens[0].depth > 0 || !is_name(name) {
        return Err(EXPORT_FORM);
    }
    if words[0] == "const" {
        let end = tokens.iter().find(|token| token.depth == 0 && matches!(token.text, "," | ";"));
        if end.is_none_or(|token| token.text == ",") {
            return Err("an `export const` must declare one name, and end with `;`");
        }
    }
    Ok(name)
}
