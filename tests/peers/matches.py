"""Finds matches with Python's re. A request as JSON comes in, with a use and some patterns, each with its words.

For each pattern the answer is null if it does not compile. Otherwise it has the CPU seconds and, for each word, the
spans of the groups of each match.
"""

import json
import re
import signal
import sys
import time
import warnings

Spans = list[tuple[int, int] | None]


def matches(pattern: re.Pattern[str], word: str, use: str) -> list[Spans]:
    """The groups of each match, of which the first is the whole match."""
    once = {"whole": pattern.fullmatch, "start": pattern.match, "search": pattern.search}
    found = pattern.finditer(word) if use == "all" else filter(None, [once[use](word)])
    groups = range(pattern.groups + 1)
    return [[match.span(group) if match.start(group) >= 0 else None for group in groups] for match in found]


def answer(text: str, words: list[str], use: str) -> dict[str, object] | None:
    """What one pattern finds."""
    try:
        pattern = re.compile(text)
    except re.error:
        return None
    start = time.process_time()
    return {"matches": [matches(pattern, word, use) for word in words], "seconds": time.process_time() - start}


# A slow pattern must fail its test, not hang it.
signal.alarm(120)
warnings.simplefilter("ignore")
request = json.load(sys.stdin)
json.dump([answer(case["pattern"], case["words"], request["use"]) for case in request["cases"]], sys.stdout)
