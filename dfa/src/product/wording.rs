//! The complement and the product construction, as a lecturer would write them.

use kleene_nfa::internal::authoring::serde_json::Value;
use kleene_nfa::internal::authoring::{
    Author, Entry, Role, Shot, arc_formula, arc_json, edges_from, formula, json, names, sentence, symbol_name,
};
use kleene_nfa::walkthrough::{Block, Walkthrough};
use kleene_nfa::{Error, Limits, Nfa, StateId};

use super::{over_one_alphabet, product, ready};
use crate::subset::wording::{push_result, result as result_step};
use crate::{Determinizer, Dfa};

/// The DFA for the words over its alphabet that an automaton rejects, with the steps in a walkthrough: make it a DFA,
/// complete that, and swap. A DFA keeps its own states.
///
/// # Errors
/// If a limit is reached.
pub fn explain_complement(nfa: &Nfa, limits: Limits, walkthrough: &mut Walkthrough) -> Result<Dfa, Error> {
    let author = &mut Author::new(walkthrough);
    let operand = Shot::of("The automaton", author.given(nfa));
    author.begin("The complement");
    complementing(author, nfa, operand, limits)
}

/// The automaton itself if it is a DFA, or else its minimal DFA, with a step that says why.
pub(crate) fn as_dfa(
    author: &mut Author,
    nfa: &Nfa,
    title: &str,
    why: &str,
    limits: Limits,
) -> Result<Dfa, Error> {
    if let Some(dfa) = Dfa::from_deterministic(nfa) {
        return Ok(dfa);
    }
    let dfa = Determinizer::new().limits(limits).minimal(nfa)?;
    let listed = dfa.to_nfa(limits)?;
    let (figure, why) = (
        author.figure_of(&listed),
        sentence(format!("{why} The subset construction and minimisation give this DFA.")),
    );
    author.push(author.automaton_step(title, &listed, figure).after(vec![why]));
    Ok(dfa)
}

fn complementing(author: &mut Author, nfa: &Nfa, operand: Shot, limits: Limits) -> Result<Dfa, Error> {
    let why = "Swapping works only on a DFA: in an NFA, one word can have both a path that accepts and one that does not.";
    let dfa = as_dfa(author, nfa, "First, a DFA", why, limits)?;
    let result = dfa.complement(limits)?;
    let listed = result.to_nfa(limits)?;
    if author.is_too_large(&listed) {
        author.cut_short("The DFA is large, so its steps are");
        return push_result(author, "The DFA for the complement", &result, &listed, None, limits)
            .map(|()| result);
    }
    let complete = dfa.complete().to_nfa(limits)?;
    let dead = complete.states().nth(dfa.state_count());
    let added = Vec::from_iter(complete.arcs().filter(|&(.., to)| Some(to) == dead));
    let mut blocks = vec![sentence(match dead {
        None => format!("Every state has an arc on each symbol of {}, so nothing is added.", dfa.alphabet()),
        Some(dead) => format!(
            "A word that meets a missing arc is rejected, and it needs a state to be accepted in. So a dead state, {}, takes those arcs.",
            complete.state_name(dead)
        ),
    })];
    blocks.extend(added.iter().map(|&arc| formula(arc_formula(&complete, arc))));
    let data = json!({"dead": dead.map(|dead| complete.state_name(dead)), "arcs": added.iter().map(|&arc| arc_json(&complete, arc)).collect::<Value>()});
    let (figure, edges) =
        (author.figure_of(&complete), added.iter().map(|&(from, _, to)| (from, to)).collect());
    author.push(
        Entry::new("complete", "Complete it", blocks, data)
            .showing(figure)
            .beside([operand.clone()])
            .marking(Vec::from_iter(dead), edges),
    );

    let [old, new] = [&complete, &listed].map(|dfa| Vec::from_iter(dfa.accepting_states()));
    let blocks = vec![sentence(format!(
        "Each word now ends in exactly one state. The DFA accepted in {}, so the complement accepts in the others, {}.",
        listed.set_name(&old),
        listed.set_name(&new)
    ))];
    let figure = author.figure_of(&listed);
    author.push(
        Entry::new(
            "swap",
            "Swap accepting and not accepting",
            blocks,
            json!({"accepting": names(&listed, &new)}),
        )
        .showing(figure)
        .beside([operand.clone()])
        .marking(new, Vec::new()),
    );
    let (step, _) = result_step(author, "The DFA for the complement", &result, &listed, figure, limits)?;
    author.push(step.beside([operand]));
    Ok(result)
}

/// [`intersection`](crate::intersection), with each pair as a step of a walkthrough.
///
/// # Errors
/// If a limit is reached.
pub fn explain_intersection(
    left: &Nfa,
    right: &Nfa,
    limits: Limits,
    walkthrough: &mut Walkthrough,
) -> Result<Nfa, Error> {
    let author = &mut Author::new(walkthrough);
    let operands = author.given_pair(left, right);
    intersecting(author, [left, right], operands, "The automaton for the intersection", limits)
}

/// [`difference`](crate::difference), with the complement of `right` and then each pair as steps of a walkthrough.
///
/// # Errors
/// If a limit is reached.
pub fn explain_difference(
    left: &Nfa,
    right: &Nfa,
    limits: Limits,
    walkthrough: &mut Walkthrough,
) -> Result<Nfa, Error> {
    let ([left, right], author) = (over_one_alphabet(left, right, limits)?, &mut Author::new(walkthrough));
    let [first, second] = author.given_pair(&left, &right);
    author.begin("The complement of the second");
    let plan = sentence(
        "The difference has the words that the first accepts and the second rejects. So it is the intersection of the first with the complement of the second.",
    );
    author.push(
        Entry::new("plan", "The plan", vec![plan], Value::Null).beside([first.clone(), second.clone()]),
    );
    let complement = complementing(author, &right, second, limits)?.to_nfa(limits)?;
    let operands = [first, Shot::of("The complement of the second", author.figure_of(&complement))];
    intersecting(author, [&left, &complement], operands, "The automaton for the difference", limits)
}

fn intersecting(
    author: &mut Author,
    given: [&Nfa; 2],
    mut operands: [Shot; 2],
    title: &str,
    limits: Limits,
) -> Result<Nfa, Error> {
    author.begin("The product, pair by pair");
    let halves = ready(given[0], given[1], limits)?;
    for (index, which) in
        ["first", "second"].into_iter().enumerate().filter(|&(index, _)| given[index].has_epsilon())
    {
        let (figure, why) = (
            author.figure_of(&halves[index]),
            sentence(
                "The two will move together, a symbol at a time, so ε-arcs go first, and with them any state that no accepted word needs.",
            ),
        );
        let title = format!("The {which}, without ε-arcs");
        author.push(author.automaton_step(&title, &halves[index], figure).after(vec![why]));
        operands[index] = Shot::of(title, figure);
    }
    let (result, pairs) = product(&halves[0], &halves[1], |in_left, in_right| in_left && in_right, limits)?;
    let figure = author.figure_of(&result);
    let rule =
        "A pair says where the first automaton is, and where the second is. It accepts if both halves do.";
    let verdict = |state: StateId| {
        let (p, q) = pairs[state.index()];
        match (halves[0].is_accepting(p), halves[1].is_accepting(q)) {
            (true, true) => "Both halves accept, so the pair accepts.",
            (false, false) => "Neither half accepts.",
            (true, false) => "Only the first half accepts, so the pair does not.",
            (false, true) => "Only the second half accepts, so the pair does not.",
        }
        .to_owned()
    };
    let halves = Halves { operands, pairs: &pairs };
    push_pairs(author, &result, result.state_count(), rule, verdict, figure, &halves);
    author.push_result(title, &result, figure, &halves.operands);
    Ok(result)
}

/// [`product_union`](crate::product_union), with each pair as a step of a walkthrough.
///
/// # Errors
/// If a limit is reached.
pub fn explain_product_union(
    left: &Nfa,
    right: &Nfa,
    limits: Limits,
    walkthrough: &mut Walkthrough,
) -> Result<Dfa, Error> {
    let ([left, right], author) = (over_one_alphabet(left, right, limits)?, &mut Author::new(walkthrough));
    _ = author.given_pair(&left, &right);
    author.begin("The product, pair by pair");
    let first = as_complete_dfa(author, &left, "The first", limits)?;
    let second = as_complete_dfa(author, &right, "The second", limits)?;
    let (listed_first, listed_second) = (first.to_nfa(limits)?, second.to_nfa(limits)?);
    let shots = [("The first, complete", listed_first), ("The second, complete", listed_second)]
        .map(|(title, dfa)| Shot::of(title, author.figure_of(&dfa)));
    Ok(explain_product(author, [&first, &second], shots, Joint::Either, "The DFA for the union", limits)?.0)
}

/// One operand of a union, with a step for each change to it.
fn as_complete_dfa(author: &mut Author, nfa: &Nfa, name: &str, limits: Limits) -> Result<Dfa, Error> {
    let why = "One half may accept after the other is stuck, so each must be a complete DFA.";
    let dfa = as_dfa(author, nfa, &format!("{name}, as a DFA"), why, limits)?;
    let complete = dfa.complete();
    if let Some(dead) = complete.states().nth(dfa.state_count()) {
        let listed = complete.to_nfa(limits)?;
        let said =
            sentence(format!("{why} A dead state, {}, takes the missing arcs.", complete.state_name(dead)));
        let figure = author.figure_of(&listed);
        author.push(author.automaton_step(&format!("{name}, complete"), &listed, figure).after(vec![said]));
    }
    Ok(complete)
}

/// When a pair accepts.
#[derive(Clone, Copy)]
pub(crate) enum Joint {
    Both,
    Either,
    SecondIfFirst,
}

/// The product of two complete DFAs, with a step for each pair and one for the result, and the result's figure.
pub(crate) fn explain_product(
    author: &mut Author,
    [left, right]: [&Dfa; 2],
    operands: [Shot; 2],
    joint: Joint,
    title: &str,
    limits: Limits,
) -> Result<(Dfa, Option<usize>), Error> {
    let (accepts, when): (fn(bool, bool) -> bool, _) = match joint {
        Joint::Both => (|first, second| first && second, "both halves do"),
        Joint::Either => (|first, second| first || second, "either half does"),
        Joint::SecondIfFirst => {
            (|first, second| !first || second, "the second half does, or the first does not")
        }
    };
    let (left, right) = (left.to_nfa(limits)?, right.to_nfa(limits)?);
    let [left, right] = over_one_alphabet(&left, &right, limits)?;
    let (result, pairs) = product(&left, &right, accepts, limits)?;
    let verdict = |state: StateId| {
        let (p, q) = pairs[state.index()];
        let halves = match (left.is_accepting(p), right.is_accepting(q)) {
            (true, true) => "Both halves accept",
            (false, false) => "Neither half accepts",
            (true, false) => "Only the first half accepts",
            (false, true) => "Only the second half accepts",
        };
        format!("{halves}, so the pair {}.", if result.is_accepting(state) { "accepts" } else { "does not" })
    };
    let rule = &format!("A pair says where the first DFA is, and where the second is. It accepts if {when}.");
    let (figure, halves) = (author.figure_of(&result), Halves { operands, pairs: &pairs });
    push_pairs(author, &result, result.state_count(), rule, verdict, figure, &halves);
    author.push_result(title, &result, figure, &halves.operands);
    Ok((Dfa::from_deterministic(&result).expect("a product of DFAs is one"), figure))
}

/// The figures of a product's two automata, and the two halves of each of its states.
pub(crate) struct Halves<'a> {
    pub operands: [Shot; 2],
    pub pairs: &'a [(StateId, StateId)],
}

impl Halves<'_> {
    /// The two figures, with the halves of these states lit, and those of these arcs.
    fn lit(&self, states: &[StateId], arcs: &[(StateId, StateId)]) -> [Shot; 2] {
        [0, 1].map(|side| {
            let half = |state: StateId| <[StateId; 2]>::from(self.pairs[state.index()])[side];
            let arcs = Vec::from_iter(arcs.iter().map(|&(from, to)| (half(from), half(to))));
            self.operands[side].clone().light(
                Role::Current,
                "",
                &Vec::from_iter(states.iter().copied().map(half)),
                &arcs,
            )
        })
    }
}

/// A step for the start of a product, and one for each of its first `count` pairs.
pub(crate) fn push_pairs(
    author: &mut Author,
    product: &Nfa,
    count: usize,
    rule: &str,
    verdict: impl Fn(StateId) -> String,
    figure: Option<usize>,
    halves: &Halves,
) {
    if product.alphabet().len() > author.most_rows() || product.starts().len() > author.most_rows() {
        return author.cut_short("The automata are large, so the pairs are");
    }
    let starts = names(product, product.starts());
    let first = if starts.is_empty() {
        "One of the two has no start, so there is no pair.".to_owned()
    } else {
        format!("Pairs are found breadth first, from {}.", starts.join(", "))
    };
    author.push(
        Entry::new("start", "The start", vec![sentence(rule), sentence(first)], json!({"states": starts}))
            .showing(figure)
            .beside(halves.lit(product.starts(), &[]))
            .adding(product.starts().to_vec(), Vec::new()),
    );
    // The pairs are numbered as they are found.
    let mut found = product.starts().len();
    for state in product.states().take(count.min(author.most_steps())) {
        let name = product.state_name(state);
        let (mut blocks, mut moves, mut reached) = (vec![sentence(verdict(state))], Vec::new(), vec![state]);
        for (symbol, _) in product.alphabet().iter() {
            let (targets, on) =
                (Vec::from_iter(product.targets(state, Some(symbol))), symbol_name(product, Some(symbol)));
            let known = found;
            found = targets.iter().fold(found, |found, target| found.max(target.index() + 1));
            let (value, remark) = match *targets {
                [] => ("∅".to_owned(), "a half has no such arc"),
                [only] => (product.state_name(only), ""),
                _ => (product.set_name(&targets), ""),
            };
            blocks.push(Block::Formula(
                format!("δ({name}, {on}) = {value}"),
                if found > known { "new" } else { remark }.to_owned(),
            ));
            moves.push(json!({"symbol": on, "targets": names(product, &targets), "new": found > known}));
            reached.extend(targets);
        }
        let data = json!({"state": name, "accepting": product.is_accepting(state), "moves": moves});
        let step = Entry::new("pair", format!("The pair {name}"), blocks, data)
            .showing(figure)
            .beside(halves.lit(&[state], &edges_from(product, state)));
        author.push(
            step.adding(reached, edges_from(product, state)).marking(vec![state], edges_from(product, state)),
        );
    }
    author.note_omitted(count.saturating_sub(author.most_steps()));
}
