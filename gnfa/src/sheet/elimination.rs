//! State elimination as blanks: a state to remove, then an arc for each of its pairs, on the student's own labels.

use std::collections::{BTreeMap, BTreeSet};

use super::worksheet::{Answers, Blank, Working};
use crate::nfa::internal::authoring::{Author, NewArc, Role, Scene, Shot, table};
use crate::nfa::{Alphabet, Description, LabeledAutomaton, NfaBuilder, StateId};
use crate::syntax::{Node, Notation, Note, Parser, Regex};
use crate::{Error, Gnfa, Limits};

pub(super) const BETWEEN_STEPS: &str = "\n---\n";

const TITLE: &str = "Your automaton";

const PLUS: &str = "between two parts + is union, and one or more is a^+";

/// A longer label would be no picture, and nobody types one.
const LONGEST_LABEL: usize = 2000;

type Pair = (StateId, StateId);

/// The automaton after some removals. Its states keep the ids that they have in the first GNFA.
#[derive(Clone)]
struct Board {
    states: BTreeSet<StateId>,
    arcs: BTreeMap<Pair, Regex>,
}

/// What a blank is about.
#[derive(Clone, Copy)]
struct Subject {
    board: usize,
    /// The state that goes, and the arc that is asked for.
    bypass: Option<(StateId, Pair)>,
}

pub(super) struct Boards {
    gnfa: Gnfa,
    /// The first has the new start and accepting states, and each of the others one state less.
    boards: Vec<Board>,
    blanks: Vec<Blank>,
    subjects: Vec<Subject>,
}

impl Boards {
    pub fn new(
        automaton: &Description,
        alphabet: &Alphabet,
        answers: &Answers,
        limits: Limits,
    ) -> Result<Boards, Error> {
        let gnfa = Gnfa::new(automaton, alphabet, limits)?;
        let labeled = gnfa.to_labeled()?;
        let arcs =
            labeled.labeled_transitions().iter().map(|(from, label, to)| ((*from, *to), label.clone()));
        let first = Board { states: gnfa.states().collect(), arcs: arcs.collect() };
        let mut boards = Boards { gnfa, boards: vec![first], blanks: Vec::new(), subjects: Vec::new() };
        // The states that are gone are part of each key, so another order has blanks of its own.
        let mut gone = "without".to_owned();
        while let Some(state) = boards.choose(&gone, answers) {
            gone += &format!(" {}", state.index());
            if !boards.remove(state, &gone, answers) {
                break;
            }
        }
        Ok(boards)
    }

    fn last(&self) -> &Board {
        self.boards.last().expect("there is a first")
    }

    fn removable(&self, board: &Board) -> Vec<(StateId, String)> {
        let old = board
            .states
            .iter()
            .filter(|&&state| state != self.gnfa.start() && state != self.gnfa.accepting());
        old.map(|&state| (state, self.gnfa.state_name(state))).collect()
    }

    fn choose(&mut self, gone: &str, answers: &Answers) -> Option<StateId> {
        let removable = Some(self.removable(self.last())).filter(|states| !states.is_empty())?;
        let question =
            format!("Which state do you remove {}?", if self.boards.len() == 1 { "first" } else { "next" });
        let mut blank = Blank::new(format!("{gone}, next"), question);
        blank.choices =
            removable.iter().map(|(state, name)| (state.index().to_string(), name.clone())).collect();
        let chosen = blank.read(answers, |text| {
            let state =
                removable.iter().map(|&(state, _)| state).find(|state| state.index().to_string() == text);
            state.ok_or_else(|| Error::Invalid("there is no such state to remove".to_owned()))
        });
        self.blanks.push(blank);
        self.subjects.push(Subject { board: self.boards.len() - 1, bypass: None });
        chosen
    }

    /// Adds the board without a state, unless none of its new arcs is filled in yet. Returns whether they all are.
    fn remove(&mut self, state: StateId, gone: &str, answers: &Answers) -> bool {
        let mut board = self.last().clone();
        let mut sources = Vec::from_iter(
            board.arcs.keys().filter(|&&(from, to)| to == state && from != state).map(|arc| arc.0),
        );
        let targets = Vec::from_iter(
            board.arcs.keys().filter(|&&(from, to)| from == state && to != state).map(|arc| arc.1),
        );
        // The arcs are asked for as one reads them, from the start.
        sources.sort_by_key(|&source| source != self.gnfa.start());
        board.states.remove(&state);
        board.arcs.retain(|&(from, to), _| from != state && to != state);
        let mut filled = 0;
        for pair @ (from, to) in sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to))) {
            let [name, source, target] = [state, from, to].map(|state| self.gnfa.state_name(state));
            let question = format!("Once {name} is removed, what does the arc {source} → {target} read?");
            let mut blank = Blank::new(format!("{gone}, {} to {}", from.index(), to.index()), question);
            if let Some((label, note)) = blank.read(answers, |text| self.parse(text)) {
                (blank.note, filled) = (note, filled + 1);
                board.arcs.insert(pair, label);
            }
            self.blanks.push(blank);
            self.subjects.push(Subject { board: self.boards.len() - 1, bypass: Some((state, pair)) });
        }
        board.arcs.retain(|_, label| *label.node(label.root()) != Node::Empty);
        let is_whole = filled == sources.len() * targets.len();
        if is_whole || filled > 0 {
            self.boards.push(board);
        }
        is_whole
    }

    /// As in the drill, `eps` is ε and `U` is union, unless the automaton has those letters.
    fn parse(&self, text: &str) -> Result<(Regex, Option<Note>), Error> {
        if text.len() > LONGEST_LABEL {
            return Err(Error::Invalid("this label is too long".to_owned()));
        }
        let (alphabet, limits) = (self.gnfa.alphabet(), self.gnfa.limits);
        let parsed = Parser::new()
            .notation(Notation::Textbook)
            .letters(alphabet.characters())
            .limits(limits)
            .parse(text)?;
        if parsed.regex.has_boolean_operators() {
            return Err(Error::Invalid("an arc reads a plain regex, with no ∩, ¬ or condition".to_owned()));
        }
        let label = alphabet.spell_any_symbol(&parsed.regex);
        // What no arc could hold, such as a stray symbol, is refused here, where the student sees it.
        let mut trial = NfaBuilder::new(alphabet.clone());
        let state = trial.add_state();
        LabeledAutomaton::new(trial.build(), vec![(state, label.clone(), state)]).map_err(
            |error| match error {
                Error::OutsideAlphabet(symbol) => {
                    Error::Invalid(format!("the automaton has no symbol `{symbol}`"))
                }
                other => other,
            },
        )?;
        // Only the student knows what a `+` was meant as, since the hand-in has the label as it was read.
        let on_plus = text.contains('+').then(|| Note::new(format!("this is read as {label}; {PLUS}")));
        Ok((label, parsed.notes.into_iter().next().or(on_plus)))
    }

    /// With `keeps_ids`, the states that are gone are still there, with no arc.
    fn automaton(&self, board: &Board, keeps_ids: bool) -> LabeledAutomaton {
        let states = if keeps_ids { &self.boards[0].states } else { &board.states };
        let mut builder = NfaBuilder::new(self.gnfa.alphabet().clone());
        let ids = BTreeMap::from_iter(
            states.iter().map(|&state| (state, builder.add_named_state(&self.gnfa.state_name(state)))),
        );
        builder.add_start(ids[&self.gnfa.start()]);
        builder.add_accepting(ids[&self.gnfa.accepting()]);
        let arcs = board.arcs.iter().map(|((from, to), label)| (ids[from], label.clone(), ids[to]));
        LabeledAutomaton::new(builder.build(), arcs.collect::<Vec<_>>())
            .expect("each label was tried on an arc")
    }

    fn shot(&self, board: &Board, author: &mut Author) -> Shot {
        let diagram = self.automaton(board, true).diagram().retain(|state| board.states.contains(&state));
        Shot::of(TITLE, Some(author.add_figure(diagram, false, None)))
    }

    fn with_its_arcs(&self, scene: Scene, board: &Board, author: &mut Author) -> Scene {
        let name = |state: &StateId| self.gnfa.state_name(*state);
        let rows = board.arcs.iter().map(|((from, to), label)| vec![name(from), name(to), label.to_string()]);
        scene.figure(self.shot(board, author)).words(vec![table(["from", "to", "regex"], rows)])
    }
}

impl Working for Boards {
    fn blanks(&self) -> &[Blank] {
        &self.blanks
    }

    fn text(&self) -> String {
        let steps =
            self.boards.iter().map(|board| Description::from(self.automaton(board, false)).to_string());
        if self.boards.len() > 1 { Vec::from_iter(steps).join(&BETWEEN_STEPS[1..]) } else { String::new() }
    }

    fn scene(&self, blank: Option<usize>, author: &mut Author) -> Scene {
        let Some(blank) = blank else {
            let last = self.last();
            let regex = last
                .arcs
                .get(&(self.gnfa.start(), self.gnfa.accepting()))
                .map_or("∅".to_owned(), Regex::to_string);
            let is_done = self.blanks.iter().all(|blank| blank.is_filled);
            let caption = if is_done {
                format!("No old state is left, so your regex is {regex}.")
            } else {
                "Some blanks are still empty.".to_owned()
            };
            return self.with_its_arcs(Scene::new(TITLE, caption), last, author);
        };
        let (Subject { board, bypass }, question) = (self.subjects[blank], &self.blanks[blank].question);
        let board = &self.boards[board];
        let Some((state, (from, to))) = bypass else {
            let caption = "Click it, or choose below. The new start and accepting states stay to the end.";
            return self
                .with_its_arcs(Scene::new(question, caption), board, author)
                .choices(self.removable(board));
        };
        let [name, source, target] = [state, from, to].map(|state| self.gnfa.state_name(state));
        let mut shot = self.shot(board, author).light(Role::Moved, format!("{name} goes"), &[state], &[]);
        let arcs = [(from, state), (state, state), (state, to), (from, to)];
        for (term, arc) in (1..).zip(arcs) {
            shot = shot.light(Role::Term(term), "", &[], &[arc]);
        }
        let meanings = [
            format!("in, {source} → {name}"),
            format!("the loop on {name}"),
            format!("out, {name} → {target}"),
            format!("the old arc {source} → {target}"),
        ];
        // The labels are the student's own, and a long one is hard to read off the picture.
        let terms = [0, 1, 2, 3].map(|term| {
            (meanings[term].clone(), board.arcs.get(&arcs[term]).map_or("∅".to_owned(), Regex::to_string))
        });
        let arc = NewArc { ends: [source, target], terms, working: Vec::new(), label: String::new() };
        Scene::new(question, format!("Type any regex with the right words: {PLUS}.")).figure(shot).arc(arc)
    }
}
