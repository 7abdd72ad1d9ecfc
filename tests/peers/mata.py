"""The benchmark's way to libmata: `check`, `min FILE` or `subset LEFT RIGHT`."""

import sys

from libmata import alphabets, parser
from libmata.nfa import nfa

command, *paths = sys.argv[1:]
alphabet = alphabets.OnTheFlyAlphabet()
automata = [parser.from_mata(path, alphabet) for path in paths]

if command == "min":
    automaton = automata[0]
    automaton.trim()
    if not automaton.is_deterministic():
        automaton = nfa.determinize(automaton)
    # The default, Brzozowski's algorithm, is far slower.
    if automaton.num_of_states() > 0:
        automaton = nfa.minimize(automaton, {"algorithm": "hopcroft"})
    print("states", automaton.num_of_states())
elif command == "subset":
    print("yes" if nfa.is_included(automata[0], automata[1], alphabet) else "no")
