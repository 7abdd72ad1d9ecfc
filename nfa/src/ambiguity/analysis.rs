//! From a pattern to a verdict: a bound from the graph of its paths, and words whose counted steps reach it.

use std::cell::OnceCell;

use super::attack::{Attack, Target};
use super::contexts::{Contexts, Knowledge};
use super::graph::{Graph, Scan};
use super::letters::Letters;
use super::loops::{Suspect, suspects};
use super::model::Model;
use super::program::{Counts, Options};
use super::{Backtracking, Budget, Doubt, Growth, Spent, Use, blame, crowd};
use crate::Limits;
use crate::syntax::Look;
use crate::syntax::internal::{Group, Part, Verbatim};

/// A count is large if it lets a word take more steps than this for each of its letters.
const MOST_STEPS_A_LETTER: f64 = 500.0;
/// Likewise for the paths through a lookbehind, which is tried at each letter.
const MOST_PATHS_BEHIND: f64 = 10_000.0;
/// How many suffixes are tried where the contexts do not name one.
const SUFFIXES_TRIED: usize = 2;

/// One pattern, with what its uses have in common.
struct Analysis<'a> {
    pattern: &'a Verbatim,
    model: Model<'a>,
    limits: Limits,
    /// By [`Knowledge`].
    contexts: [OnceCell<Contexts>; 3],
    failing_suffixes: OnceCell<Vec<Vec<usize>>>,
}

/// The verdict for each of these uses.
pub fn analyze(pattern: &Verbatim, uses: &[Use], limits: Limits) -> Vec<Backtracking> {
    let letters = Letters::of(&[pattern], &Budget::of(limits));
    let analysis = |is_whole: bool| {
        let options = Options { is_whole, ..Options::default() };
        let model = Model::of(&[pattern], letters.as_ref().ok()?, options, &Budget::of(limits)).ok()?;
        Some(Analysis {
            pattern,
            model,
            limits,
            contexts: Default::default(),
            failing_suffixes: OnceCell::new(),
        })
    };
    let analyses = [OnceCell::new(), OnceCell::new()];
    let verdict = |&usage: &Use| {
        let is_whole = usage == Use::Whole;
        let verdict = match (analyses[usize::from(is_whole)].get_or_init(|| analysis(is_whole)), &letters) {
            (Some(analysis), _) => analysis.verdict(usage),
            (None, Ok(letters)) => with_loops_for_counts(pattern, letters, usage, limits),
            (None, Err(Spent)) => Backtracking::unsure(Growth::Exponential, Doubt::Size),
        };
        match doubt_beyond_the_graph(pattern) {
            Some(doubt) if verdict.growth <= Some(Growth::Linear) => {
                Backtracking::unsure(Growth::Exponential, doubt)
            }
            Some(doubt) if verdict.growth != Some(Growth::Exponential) => {
                Backtracking { at_most: Growth::Exponential, doubt: Some(doubt), ..verdict }
            }
            _ => verdict,
        }
    };
    uses.iter().map(verdict).collect()
}

/// The graph has neither the work of a backreference nor that inside a lookbehind.
fn doubt_beyond_the_graph(pattern: &Verbatim) -> Option<Doubt> {
    if pattern.has_backreference() {
        return Some(Doubt::Backreference);
    }
    let mut paths: Vec<f64> = Vec::new();
    for part in &pattern.parts {
        let below = part.children().iter().map(|&child| paths[child]);
        let own = match *part {
            Part::Choice(_) => below.sum(),
            Part::Repeat { inner, min, max: Some(max), .. } => {
                f64::from(max - min + 1) * paths[inner].powf(max.into())
            }
            Part::Repeat { .. } => f64::INFINITY,
            _ => below.product(),
        };
        if own > MOST_PATHS_BEHIND
            && matches!(part, Part::Group(Group::Look(Look::Behind | Look::NotBehind), _))
        {
            return Some(Doubt::Lookaround);
        }
        paths.push(own);
    }
    None
}

/// The bound and the suspects of a pattern whose counts are relaxed, as attacks with no suffix.
fn relaxed(
    pattern: &Verbatim,
    letters: &Letters,
    counts: Counts,
    usage: Use,
    limits: Limits,
) -> Result<(Growth, Vec<(Attack, Suspect)>), Spent> {
    let budget = &Budget::of(limits);
    let model = Model::of(
        &[pattern],
        letters,
        Options { counts, is_whole: usage == Use::Whole, has_marks: false },
        budget,
    )?;
    let contexts = Contexts::of(&model, Knowledge::Nothing, budget);
    let scan = blind(Target { pattern, model: &model, usage }.scan());
    let (bound, found) = suspects(&Graph::of(&model, &contexts, scan, budget)?, budget)?;
    Ok((bound, found.into_iter().map(|suspect| (attack(&contexts, &suspect, Vec::new()), suspect)).collect()))
}

/// The verdict on a pattern that is too large to write out.
fn with_loops_for_counts(pattern: &Verbatim, letters: &Letters, usage: Use, limits: Limits) -> Backtracking {
    // A count of what reads nothing has no loop that could stand for it.
    let lengths = pattern.lengths();
    let repeats_nothing =
        |part: &Part| matches!(*part, Part::Repeat { inner, min: 3.., .. } if lengths[inner].0 == 0);
    match relaxed(pattern, letters, Counts::Loops, usage, limits) {
        Ok((Growth::Linear, _)) if !pattern.parts.iter().any(repeats_nothing) => Backtracking::LINEAR,
        other => Backtracking::unsure(other.map_or(Growth::Exponential, |(bound, _)| bound), Doubt::Size),
    }
}

/// If it is not known where matches end, the next try may be anywhere.
fn blind(scan: Scan) -> Scan {
    Scan { everywhere: scan.after_a_match, after_a_match: false, ..scan }
}

fn attack(contexts: &Contexts, suspect: &Suspect, suffix: Vec<usize>) -> Attack {
    Attack { prefix: contexts.letters(&suspect.prefix), pump: contexts.letters(&suspect.pump), suffix }
}

impl Analysis<'_> {
    fn budget(&self) -> Budget {
        Budget::of(self.limits)
    }

    fn contexts(&self, knowledge: Knowledge) -> &Contexts {
        self.contexts[knowledge as usize].get_or_init(|| Contexts::of(&self.model, knowledge, &self.budget()))
    }

    /// The first few contexts have the short suffixes, so a little work finds them.
    fn failing_suffixes(&self) -> &[Vec<usize>] {
        self.failing_suffixes.get_or_init(|| {
            Contexts::of(&self.model, Knowledge::Everything, &self.budget().fraction(32))
                .failing_suffixes(SUFFIXES_TRIED)
        })
    }

    /// Each graph knows more than the one before, and may cost far more, so it is built only if needed.
    fn verdict(&self, usage: Use) -> Backtracking {
        let target = &Target { pattern: self.pattern, model: &self.model, usage };
        let mut verdict = Backtracking::unsure(Growth::Exponential, Doubt::Size);
        let mut graphs = Vec::new();
        for knowledge in [Knowledge::Nothing, Knowledge::OutsideLargeCounts, Knowledge::Everything] {
            if knowledge == Knowledge::OutsideLargeCounts && !self.model.program.has_large_count() {
                continue;
            }
            let (contexts, budget) = (self.contexts(knowledge), &self.budget());
            let scan = if knowledge == Knowledge::Nothing { blind(target.scan()) } else { target.scan() };
            let Ok(graph) = Graph::of(&self.model, contexts, scan, budget) else { continue };
            let Ok((bound, found)) = suspects(&graph, budget) else { continue };
            // The stand-in for a backreference fails where the copy would not, so its graph proves nothing.
            if !self.pattern.has_backreference() {
                verdict.at_most = verdict.at_most.min(bound);
            }
            if verdict.at_most == Growth::Linear {
                return self.if_the_bound_is_small(target, contexts, &graph);
            } else if knowledge == Knowledge::Everything && !self.model.program.is_exact {
                verdict.doubt = Some(Doubt::Lookaround);
            }
            graphs.push((contexts, graph, found));
        }
        // A graph that knows less also blames parts that are not slow, so its suspects come later.
        for (contexts, graph, found) in graphs.iter().rev() {
            self.confirm(&mut verdict, target, contexts, graph, found);
        }
        // Loops that need different pumps raise the degree, and no one pump shows that.
        let is_settled = verdict.growth == Some(verdict.at_most)
            || verdict.growth.is_some() && verdict.at_most < Growth::Exponential;
        Backtracking { doubt: verdict.doubt.filter(|_| !is_settled), ..verdict }
    }

    /// Counts the steps on the words of each suspect, and keeps the slowest.
    fn confirm(
        &self,
        verdict: &mut Backtracking,
        target: &Target,
        contexts: &Contexts,
        graph: &Graph,
        found: &[Suspect],
    ) {
        let (budget, mut tried) = (&self.budget(), Vec::new());
        for suspect in found {
            let own = contexts.suffix(graph.states[suspect.state].context);
            for suffix in [own].into_iter().chain(self.failing_suffixes().iter().cloned()) {
                let attack = attack(contexts, suspect, suffix);
                if verdict.growth >= Some(verdict.at_most) {
                    return;
                } else if tried.contains(&attack) {
                    continue;
                }
                let Ok(growth) = target.growth(&attack, budget) else { return };
                if growth.min(verdict.at_most) > verdict.growth.unwrap_or(Growth::Linear) {
                    verdict.growth = Some(growth.min(verdict.at_most));
                    verdict.slow_words = Some(target.words(&attack));
                    verdict.competing = blame::spans(self.pattern, &suspect.leaves, suspect.is_exponential);
                }
                tried.push(attack);
                if growth > Growth::Linear {
                    break;
                }
            }
        }
    }

    /// The steps a letter are bounded, but `(a|a){1,50}` bounds them by 2⁵⁰.
    fn if_the_bound_is_small(&self, target: &Target, contexts: &Contexts, graph: &Graph) -> Backtracking {
        let Ok((bound, mut candidates)) = self.suspects_in_counts(target) else {
            return Backtracking::unsure(Growth::Exponential, Doubt::Size);
        };
        if let Some((labels, state)) = crowd::most_crowded(graph, &self.budget().fraction(16)) {
            let leaves = Vec::from_iter(graph.states[state].leaf);
            // Engines give up at once on the empty word, so the first letter stands in for it.
            let suffix =
                if labels.is_empty() { vec![0] } else { contexts.suffix(graph.states[state].context) };
            let suspect = Suspect { prefix: labels, pump: Vec::new(), state, leaves, is_exponential: false };
            candidates.push((attack(contexts, &suspect, suffix), suspect));
        }
        let (budget, mut tried) = (&self.budget(), Vec::new());
        let unsure = Backtracking::unsure(
            if bound == Growth::Linear { Growth::Exponential } else { bound },
            Doubt::LargeCount,
        );
        // A long list of words takes a step for each, which is no more than its size leads one to expect.
        let most_steps = MOST_STEPS_A_LETTER.max(self.pattern.parts.len() as f64);
        for (own, suspect) in &candidates {
            for suffix in [&own.suffix].into_iter().chain(self.failing_suffixes()) {
                let attack = Attack { suffix: suffix.clone(), ..own.clone() };
                if tried.contains(&attack) {
                    continue;
                }
                match target.most_steps_a_letter(&attack, budget) {
                    Ok(steps) if steps <= most_steps => tried.push(attack),
                    Ok(_) => {
                        let competing = blame::spans(self.pattern, &suspect.leaves, suspect.is_exponential);
                        return Backtracking { slow_words: Some(target.words(&attack)), competing, ..unsure };
                    }
                    Err(Spent) => return unsure,
                }
            }
        }
        Backtracking::LINEAR
    }

    /// What would be slow if the counts were loops, and how slow.
    fn suspects_in_counts(&self, target: &Target) -> Result<(Growth, Vec<(Attack, Suspect)>), Spent> {
        let with = |counts| relaxed(self.pattern, self.model.letters, counts, target.usage, self.limits);
        let bound = match (target.largest_count() >= 3).then(|| with(Counts::Loops)) {
            None | Some(Ok((Growth::Linear, _))) => return Ok((Growth::Linear, Vec::new())),
            Some(result) => result.map_or(Growth::Exponential, |(bound, _)| bound),
        };
        // The copies that a group must have may be the ambiguous ones, so each such count is loosened in turn.
        let parts = &self.pattern.parts;
        let is_a_counted_group = |&id: &usize| matches!(parts[id], Part::Repeat { inner, min: 3.., .. } if !parts[inner].children().is_empty());
        let mut found = with(Counts::Unbounded(None))?.1;
        for id in (0..parts.len()).filter(is_a_counted_group) {
            found.extend(with(Counts::Unbounded(Some(id)))?.1);
        }
        Ok((bound, found))
    }
}
