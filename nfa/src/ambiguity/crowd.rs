//! A word on which many paths are tried though their number is bounded, as on `(a|a)(a|a)(a|a)…` or `(|){28}`.
//!
//! To find the most would take a subset construction with counts. This search is greedy: it follows a word further
//! only if that brings far more paths to some state than any word before it.

use std::collections::BTreeMap;

use super::Budget;
use super::graph::{Graph, START};

/// The search ends at a word with this many steps at one place, which is surely too many.
const ENOUGH_STEPS: f64 = 1e8;
/// Below this many, a word is not worth counting.
const FEW_STEPS: f64 = 2_000.0;
/// What "far more" is. It is under 1.6, so that paths which grow as Fibonacci's numbers do are followed.
const GAIN: f64 = 1.5;

/// The paths of a word, by the state that they end in.
type Crowd = BTreeMap<usize, f64>;

/// The labels of the most crowded word that turns up before the work runs out, and its busiest state.
pub(super) fn most_crowded(graph: &Graph, budget: &Budget) -> Option<(Vec<usize>, usize)> {
    let load = |(&state, paths): (&usize, &f64)| paths * graph.states[state].effort;
    let steps = |crowd: &Crowd| crowd.iter().map(load).sum::<f64>();
    let mut most_paths = vec![0.0; graph.states.len()];
    // Each word is an earlier one and a label.
    let mut words: Vec<(Crowd, Option<(usize, usize)>)> = vec![([(START, 1.0)].into(), None)];
    let (mut done, mut worst) = (0, 0);
    while done < words.len() && steps(&words[worst].0) < ENOUGH_STEPS {
        let work = words[done].0.keys().map(|&state| 4 * graph.states[state].arcs.len()).sum();
        if budget.spend(work).is_err() {
            break;
        }
        for (label, crowd) in after_each_label(graph, &words[done].0) {
            if crowd.iter().any(|(&state, &paths)| paths >= GAIN * most_paths[state]) {
                crowd.iter().for_each(|(&state, &paths)| most_paths[state] = paths.max(most_paths[state]));
                if steps(&crowd) > steps(&words[worst].0) {
                    worst = words.len();
                }
                words.push((crowd, Some((done, label))));
            }
        }
        done += 1;
    }
    let crowd = &words[worst].0;
    let busiest = *crowd.iter().max_by(|&a, &b| load(a).total_cmp(&load(b)))?.0;
    let backwards = std::iter::successors(words[worst].1, |&(earlier, _)| words[earlier].1);
    let mut labels = Vec::from_iter(backwards.map(|(_, label)| label));
    labels.reverse();
    (steps(crowd) >= FEW_STEPS).then_some((labels, busiest))
}

fn after_each_label(graph: &Graph, crowd: &Crowd) -> BTreeMap<usize, Crowd> {
    let mut crowds: BTreeMap<usize, Crowd> = BTreeMap::new();
    for (&state, paths) in crowd {
        for arc in &graph.states[state].arcs {
            *crowds.entry(arc.label).or_default().entry(arc.to).or_default() += paths * arc.paths;
        }
    }
    crowds
}
