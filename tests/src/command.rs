//! Running the `kleene` command and other programs.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use serde_json::Value;

/// The command, freshly built with the profile of the caller, or the one that `KLEENE_BINARY` names.
pub fn binary() -> &'static Path {
    static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
        if let Some(given) = std::env::var_os("KLEENE_BINARY") {
            return given.into();
        }
        let mut build = Command::new(env!("CARGO"));
        build
            .args(["build", "--quiet", "--bin", "kleene", "--message-format=json"])
            .current_dir(crate::data::root());
        // What cargo sets for this package would make build scripts run again.
        for (name, _) in
            std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("CARGO_PKG_"))
        {
            build.env_remove(name);
        }
        let messages =
            Outcome::of(build.args((!cfg!(debug_assertions)).then_some("--release")), b"").success();
        let executable =
            |line: &str| serde_json::from_str::<Value>(line).ok()?["executable"].as_str().map(PathBuf::from);
        messages.lines().find_map(executable).expect("cargo names the binary")
    });
    &BINARY
}

/// How a program ended.
#[derive(Debug)]
pub struct Outcome {
    /// The exit code, or −1 after a signal.
    pub code: i32,
    /// Standard output.
    pub out: String,
    /// Standard error.
    pub err: String,
}

impl Outcome {
    /// Runs a program on this input.
    pub fn of(command: &mut Command, input: &[u8]) -> Outcome {
        command.env_remove("KLEENE_SYNTAX").env_remove("CLICOLOR_FORCE");
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child =
            started.unwrap_or_else(|error| panic!("{:?} cannot be run: {error}", command.get_program()));
        let mut stdin = child.stdin.take().expect("it is piped");
        let output = std::thread::scope(|scope| {
            // The program may stop reading early.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().expect("the program ends")
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome {
            code: output.status.code().unwrap_or(-1),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }

    /// Standard output, of a program that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, 0, "{}{}", self.out, self.err);
        self.out
    }

    /// Standard output as JSON.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Asserts that the program ended with this code and said this.
    #[track_caller]
    pub fn fails(&self, code: i32, message: &str) {
        assert!(
            self.code == code && self.err.contains(message),
            "expected exit {code} and {message:?}: {self:?}"
        );
    }
}

/// Runs `kleene` in the folder of the example automata.
pub fn kleene(arguments: &[&str]) -> Outcome {
    kleene_on(arguments, "")
}

/// Like [`kleene`], with standard input.
pub fn kleene_on(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    Outcome::of(
        Command::new(binary()).args(arguments).current_dir(crate::data::folder("examples")),
        input.as_ref(),
    )
}

/// Runs a line of `bash` in a folder, with `kleene` on the path.
pub fn shell(line: &str, folder: impl AsRef<Path>) -> Outcome {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let folders = binary().parent().map(Path::to_owned).into_iter().chain(std::env::split_paths(&inherited));
    let path = std::env::join_paths(folders).expect("the folders came from a path");
    Outcome::of(Command::new("bash").args(["-c", line]).env("PATH", path).current_dir(&folder), b"")
}

/// The Python that `KLEENE_PYTHON` names, or `python3`, ready to run a script of `tests/peers`.
pub fn python(script: &str) -> Command {
    let mut command =
        Command::new(std::env::var_os("KLEENE_PYTHON").as_deref().unwrap_or(OsStr::new("python3")));
    command.arg(crate::data::root().join("tests/peers").join(script));
    command
}
