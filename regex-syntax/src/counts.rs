//! Gathers classes and counts, as a programmer would: `(0∪1)(0∪1)*` becomes `[01]+`.

use indexmap::IndexSet;

use crate::regex::TreeBuilder;
use crate::{CharSet, Node, NodeId, Notation, Regex};

/// The longest sequence whose copies are looked for.
const LONGEST_PERIOD: usize = 24;

/// A tree in which equal subtrees are one value, so that comparing them costs nothing.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    /// A node of the original tree, with its operands left to the second field.
    Other(Node, Vec<usize>),
    Sequence(Vec<Run>),
    Choice(Vec<usize>),
}

/// From `min` to `max` copies of a shape.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Run {
    shape: usize,
    min: u32,
    max: Option<u32>,
}

impl Run {
    fn once(shape: usize) -> Run {
        Run { shape, min: 1, max: Some(1) }
    }

    fn is_once(self) -> bool {
        self == Run::once(self.shape)
    }
}

#[derive(Default)]
struct Shapes(IndexSet<Shape, foldhash::fast::FixedState>);

pub(crate) fn gather(regex: &Regex) -> Regex {
    let mut shapes = Shapes::default();
    let mut shape_of: Vec<usize> = Vec::new();
    for (_, node) in regex.nodes() {
        let children: Vec<usize> = node.children().iter().map(|child| shape_of[child.index()]).collect();
        shape_of.push(match *node {
            Node::Epsilon => shapes.of_runs(Vec::new()),
            Node::Concat(_) => shapes.sequence(&children),
            Node::Union(_) => shapes.choice(children),
            Node::Repeat { min, max, .. } => shapes.repeat(children[0], min, max),
            _ => shapes.intern(Shape::Other(node.clone(), children)),
        });
    }
    shapes.to_regex(shape_of[regex.root().index()])
}

impl Shapes {
    fn intern(&mut self, shape: Shape) -> usize {
        self.0.insert_full(shape).0
    }

    fn of_runs(&mut self, runs: Vec<Run>) -> usize {
        match *runs {
            [only] if only.is_once() => only.shape,
            _ => self.intern(Shape::Sequence(runs)),
        }
    }

    fn runs(&self, shape: usize) -> Vec<Run> {
        match &self.0[shape] {
            Shape::Sequence(runs) => runs.clone(),
            _ => vec![Run::once(shape)],
        }
    }

    fn repeat(&mut self, shape: usize, min: u32, max: Option<u32>) -> usize {
        let run = match *self.runs(shape) {
            // (x{1,3})? is x{0,3}.
            [inner] if (min, max) == (0, Some(1)) && inner.min <= 1 => Run { min: 0, ..inner },
            _ => Run { shape, min, max },
        };
        self.of_runs(vec![run])
    }

    fn choice(&mut self, mut branches: Vec<usize>) -> usize {
        let epsilon = self.of_runs(Vec::new());
        let optional = branches.contains(&epsilon);
        let mut class = CharSet::default();
        branches.retain(|&branch| {
            match &self.0[branch] {
                Shape::Other(Node::Char(c), _) => class = class.union(&(*c).into()),
                Shape::Other(Node::Class(set), _) => class = class.union(set),
                _ => return branch != epsilon,
            }
            false
        });
        if !class.is_empty() {
            branches.insert(0, self.intern(Shape::Other(class.into(), Vec::new())));
        }
        let shape = match *branches {
            [] => return epsilon,
            [only] => only,
            _ => self.intern(Shape::Choice(branches)),
        };
        if optional { self.repeat(shape, 0, Some(1)) } else { shape }
    }

    fn sequence(&mut self, parts: &[usize]) -> usize {
        let mut runs: Vec<Run> = Vec::new();
        for run in parts.iter().flat_map(|&part| self.runs(part)).collect::<Vec<_>>() {
            runs.push(run);
            while self.merge_at_end(&mut runs) {}
        }
        self.of_runs(runs)
    }

    /// Folds the last runs into one, if they are copies of the same thing.
    fn merge_at_end(&self, runs: &mut Vec<Run>) -> bool {
        let count = runs.len();
        let body = |run: Run| match &self.0[run.shape] {
            Shape::Sequence(body) if !body.is_empty() && body.len() <= LONGEST_PERIOD => {
                Some(body.as_slice())
            }
            _ => None,
        };
        let last = runs[count - 1];
        let (first, kept, added) = if count >= 2 && runs[count - 2].shape == last.shape {
            (count - 2, runs[count - 2], last)
        } else if let Some(body) = body(last).filter(|body| runs[..count - 1].ends_with(body)) {
            (count - 1 - body.len(), last, Run::once(last.shape))
        } else if let Some(first) = (count.saturating_sub(LONGEST_PERIOD + 1)..count - 1)
            .find(|&first| body(runs[first]) == Some(&runs[first + 1..]))
        {
            (first, runs[first], Run::once(runs[first].shape))
        } else {
            return false;
        };
        let Some(min) = kept.min.checked_add(added.min) else { return false };
        let max = match kept.max.zip(added.max).map(|(a, b)| a.checked_add(b)) {
            Some(None) => return false,
            max => max.flatten(),
        };
        runs.truncate(first);
        runs.push(Run { shape: kept.shape, min, max });
        true
    }

    /// Nobody writes `ab{2}` for `abb`.
    fn spelled_out(&self, run: Run) -> Vec<Run> {
        let is_char = matches!(self.0[run.shape], Shape::Other(Node::Char(_), _));
        if is_char && run.max == Some(run.min) && run.min <= 3 {
            return vec![Run::once(run.shape); run.min as usize];
        }
        vec![run]
    }

    fn to_regex(&self, root: usize) -> Regex {
        enum Task<'a> {
            Visit(Run),
            Repeat(Run),
            Join(&'a Shape, usize),
        }
        let mut tree = TreeBuilder::default();
        let mut built: Vec<NodeId> = Vec::new();
        let mut tasks = vec![Task::Visit(Run::once(root))];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(run) if !run.is_once() => {
                    tasks.extend([Task::Repeat(run), Task::Visit(Run::once(run.shape))]);
                }
                Task::Visit(run) => {
                    let shape = &self.0[run.shape];
                    let children: Vec<Run> = match shape {
                        Shape::Sequence(runs) => runs.iter().flat_map(|&run| self.spelled_out(run)).collect(),
                        Shape::Choice(ids) | Shape::Other(_, ids) => {
                            ids.iter().map(|&id| Run::once(id)).collect()
                        }
                    };
                    tasks.push(Task::Join(shape, children.len()));
                    tasks.extend(children.into_iter().rev().map(Task::Visit));
                }
                Task::Repeat(Run { min, max, .. }) => {
                    let inner = built.pop().expect("the operand was built first");
                    built.push(tree.push(Node::Repeat { inner, min, max }));
                }
                Task::Join(shape, count) => {
                    let children = built.split_off(built.len() - count);
                    built.push(match shape {
                        Shape::Sequence(_) => tree.concat(children),
                        Shape::Choice(_) => tree.union(children),
                        Shape::Other(node, _) => tree.push(node.with_children(children)),
                    });
                }
            }
        }
        tree.finish(Notation::Perl)
    }
}
