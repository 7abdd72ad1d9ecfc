//! Writes counts out, so that only `*`, `+` and `?` are left: `x{1,3}` becomes `x(xx?)?`.

use std::borrow::Cow;
use std::iter::repeat_n;

use crate::syntax::internal::TreeBuilder;
use crate::syntax::{Node, NodeId, Regex};
use crate::{Error, Limits};

const BYTES_PER_NODE: usize = 96;

#[derive(Clone, Copy)]
enum Task {
    Visit(NodeId),
    Concat(usize),
    Union(usize),
    Repeat(u32, Option<u32>),
}

fn is_counted(min: u32, max: Option<u32>) -> bool {
    !matches!((min, max), (0 | 1, None) | (0, Some(1)))
}

pub(super) fn counts(regex: &Regex, limits: Limits) -> Result<Cow<'_, Regex>, Error> {
    // The symbols and the nodes that each subtree will have.
    let mut sizes: Vec<(usize, usize)> = Vec::with_capacity(regex.nodes().len());
    for (_, node) in regex.nodes() {
        let below = node.children().iter().map(|child| sizes[child.index()]);
        let (symbols, nodes) = below
            .fold((usize::from(node.children().is_empty()), 1), |sum, size| (sum.0 + size.0, sum.1 + size.1));
        let size = match *node {
            Node::Repeat { min, max, .. } if is_counted(min, max) => {
                let copies = max.unwrap_or(min) as usize;
                (symbols.saturating_mul(copies), (nodes + 1).saturating_mul(copies))
            }
            _ => (symbols, nodes),
        };
        limits.check_states(size.0)?;
        limits.check_memory(size.1.saturating_mul(BYTES_PER_NODE))?;
        sizes.push(size);
    }
    if !regex.nodes().any(|(_, node)| matches!(*node, Node::Repeat { min, max, .. } if is_counted(min, max)))
    {
        return Ok(Cow::Borrowed(regex));
    }

    let mut tree = TreeBuilder::default();
    let mut built: Vec<NodeId> = Vec::new();
    let mut tasks = vec![Task::Visit(regex.root())];
    while let Some(task) = tasks.pop() {
        let id = match task {
            Task::Concat(count) => tree.concat(built.split_off(built.len() - count)),
            Task::Union(count) => tree.union(built.split_off(built.len() - count)),
            Task::Repeat(min, max) => {
                tree.push(Node::Repeat { inner: built.pop().expect("the operand is built"), min, max })
            }
            Task::Visit(id) if regex.node(id).children().is_empty() => tree.push(regex.node(id).clone()),
            Task::Visit(id) => {
                tasks.extend(plan(regex.node(id)).into_iter().rev());
                continue;
            }
        };
        built.push(id);
    }
    Ok(Cow::Owned(tree.finish(regex.notation())))
}

/// The tasks that build an operator's node, in order.
fn plan(node: &Node) -> Vec<Task> {
    let visits = node.children().iter().map(|&child| Task::Visit(child));
    match *node {
        Node::Repeat { inner, min, max: Some(max) } if is_counted(min, Some(max)) => {
            let optional = (max - min) as usize;
            let nest = (0..optional)
                .flat_map(|level| [Task::Concat(1 + usize::from(level > 0)), Task::Repeat(0, Some(1))]);
            let row = Task::Concat(min as usize + usize::from(optional > 0));
            repeat_n(Task::Visit(inner), max as usize).chain(nest).chain([row]).collect()
        }
        Node::Repeat { inner, min, max: None } if min > 1 => repeat_n(Task::Visit(inner), min as usize)
            .chain([Task::Repeat(1, None), Task::Concat(min as usize)])
            .collect(),
        Node::Repeat { min, max, .. } => visits.chain([Task::Repeat(min, max)]).collect(),
        Node::Union(_) => visits.chain([Task::Union(node.children().len())]).collect(),
        _ => visits.chain([Task::Concat(node.children().len())]).collect(),
    }
}
