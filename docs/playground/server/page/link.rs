//! Joins modules into one script: each is a block, which comes after those that it imports.

use std::collections::HashMap;

use super::module::{self, Import};
use super::{Fault, File, find};

/// The entry, and every module that it needs.
pub fn script<'a>(files: &'a [File<'a>], entry: File<'a>) -> Result<String, Fault> {
    let script = "const $modules = {};\n".to_owned();
    let mut linker = Linker { files, path: Vec::new(), exports: HashMap::new(), script };
    linker.add(entry)?;
    Ok(linker.script)
}

struct Linker<'a> {
    files: &'a [File<'a>],
    /// The chain of imports from the entry to the module being read.
    path: Vec<&'a str>,
    /// What each module that is already in the script exports.
    exports: HashMap<&'a str, Vec<&'a str>>,
    script: String,
}

impl<'a> Linker<'a> {
    fn add(&mut self, file: File<'a>) -> Result<(), Fault> {
        let (name, module) = (file.0, module::read(file)?);
        self.path.push(name);
        let mut imports = String::new();
        for import in &module.imports {
            self.follow(file, import)?;
            imports += &format!("const {{ {} }} = $modules[{:?}];\n", import.names.join(", "), import.source);
        }
        self.path.pop();
        let (body, exports) = (module.body, module.exports.join(", "));
        self.script += &format!("{{\n{imports}{body}\n$modules[{name:?}] = {{ {exports} }};\n}}\n");
        self.exports.insert(name, module.exports);
        Ok(())
    }

    fn follow(&mut self, importer: File, import: &Import) -> Result<(), Fault> {
        let source = import.source;
        let fault = |message: String| Fault::at(importer, import.offset, message);
        if let Some(start) = self.path.iter().position(|name| *name == source) {
            let cycle = self.path[start..].join(" → ");
            return Err(fault(format!("these imports form a cycle: {cycle} → {source}")));
        }
        if !self.exports.contains_key(source) {
            let file =
                find(self.files, source).ok_or_else(|| fault(format!("there is no module {source}")))?;
            self.add(file)?;
        }
        match import.names.iter().find(|name| !self.exports[source].contains(name)) {
            Some(name) => Err(fault(format!("{source} does not export `{name}`"))),
            None => Ok(()),
        }
    }
}
