"""Lists the patterns that Python's standard library spells out in calls of `re`, as JSON, with their flags inline."""

import ast
import json
import re
import sys
import sysconfig
import warnings
from collections.abc import Iterator
from pathlib import Path

FUNCTIONS = {"compile", "match", "fullmatch", "search", "findall", "finditer", "split", "sub", "subn"}
FLAGS = {"a": re.ASCII, "i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "x": re.VERBOSE}
NOT_THE_LIBRARY = {"test", "tests", "idle_test", "site-packages", "dist-packages"}


def is_from_re(node: ast.AST) -> bool:
    """Whether this is `re.something`."""
    return isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id == "re"


def inline_flags(call: ast.Call) -> str:
    """Gives `(?im)` for a call that mentions `re.I` and `re.M`."""
    names = [node.attr for node in ast.walk(call) if isinstance(node, ast.Attribute) and is_from_re(node)]
    given = [getattr(re, name) for name in names if name.isupper()]
    letters = "".join(letter for letter, flag in FLAGS.items() if flag in given)
    return f"(?{letters})" if letters else ""


def patterns(source: Path) -> Iterator[str]:
    """The patterns of one file."""
    for call in ast.walk(ast.parse(source.read_bytes())):
        if not (isinstance(call, ast.Call) and isinstance(call.func, ast.Attribute) and call.args):
            continue
        first = call.args[0]
        is_a_use = is_from_re(call.func) and call.func.attr in FUNCTIONS
        if is_a_use and isinstance(first, ast.Constant) and isinstance(first.value, str):
            yield inline_flags(call) + first.value


warnings.simplefilter("ignore")
root = Path(sysconfig.get_path("stdlib"))
files = [file for file in root.rglob("*.py") if not NOT_THE_LIBRARY & set(file.relative_to(root).parts)]
json.dump(sorted({pattern for file in files for pattern in patterns(file)}), sys.stdout)
