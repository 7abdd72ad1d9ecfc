"""Labels words with Python's re: a request as JSON in, and a string of digits for each pattern out."""

import json
import re
import sys


def verdicts(pattern: str, words: list[str], search: bool) -> str:
    """Gives 1 for each word that matches, and 0 for each other."""
    # From Python 3.14 on, \B holds in the empty word. Kleene follows the versions before it.
    pattern = pattern.replace(r"\B", r"(?:\B(?!\A\Z))") if sys.version_info >= (3, 14) else pattern
    compiled = re.compile(pattern, re.ASCII)
    match = compiled.search if search else compiled.fullmatch
    return "".join("1" if match(word) else "0" for word in words)


request = json.load(sys.stdin)
answers = [verdicts(pattern, request["words"], request["search"]) for pattern in request["patterns"]]
json.dump(answers, sys.stdout)
