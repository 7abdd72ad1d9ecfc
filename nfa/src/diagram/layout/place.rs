//! Where the nodes go. Automata get layers from graphlay; a tree keeps its operands in order.

use std::collections::HashMap;

use graphlay::{Direction, GraphBuilder, LayoutOptions, Margins, RankConstraint, RoutingStyle, Shape, Size};
use indexmap::IndexMap;

use super::geometry::{Point, point};
use super::{Frame, LOOP_REACH};
use crate::Error;

/// The centers of the nodes, and for each long edge some points that a route could pass through.
#[derive(Default)]
pub(super) struct Placement {
    pub centers: HashMap<usize, Point>,
    pub corridors: HashMap<(usize, usize), Vec<Point>>,
}

impl Placement {
    pub fn spread(&mut self, x: f64, y: f64) {
        self.centers
            .values_mut()
            .chain(self.corridors.values_mut().flatten())
            .for_each(|at| *at = point(at.x * x, at.y * y));
    }
}

/// The nodes come in post-order, so leaves come from left to right, and each parent after its children.
pub(super) fn tree(frame: &Frame) -> Placement {
    let level = frame.states.iter().map(|state| 2.0 * state.radius).fold(0.0, f64::max) + 22.0;
    let mut at = vec![Point::default(); frame.states.len()];
    let mut right_edge = 0.0;
    for (index, state) in frame.states.iter().enumerate() {
        let children: Vec<f64> =
            frame.edges.iter().filter(|edge| edge.from == index).map(|edge| at[edge.to].x).collect();
        at[index].x = match *children {
            [first, .., last] => (first + last) / 2.0,
            [only] => only,
            [] => {
                right_edge += level.min(2.0 * state.radius + 30.0);
                right_edge - state.radius
            }
        };
    }
    for edge in frame.edges.iter().rev() {
        at[edge.to].y = at[edge.from].y + level;
    }
    Placement {
        centers: frame.states.iter().map(|state| state.key).zip(at).collect(),
        ..Placement::default()
    }
}

pub(super) fn layered(frame: &Frame) -> Result<Placement, Error> {
    let order = left_to_right(frame);
    // The two arcs of a pair share one edge, with room for both labels.
    let mut rooms: IndexMap<(usize, usize), Point> = IndexMap::new();
    let mut loops = vec![Point::default(); frame.states.len()];
    for edge in &frame.edges {
        let size = edge.label.half * 2.0;
        if edge.from == edge.to {
            loops[edge.from] = point(size.x, size.y + LOOP_REACH);
        } else {
            let ends =
                if order[edge.from] < order[edge.to] { (edge.from, edge.to) } else { (edge.to, edge.from) };
            rooms
                .entry(ends)
                .and_modify(|room| *room = point(room.x.max(size.x), room.y + size.y + 16.0))
                .or_insert(size);
        }
    }

    let mut builder = GraphBuilder::new();
    let mut ids = Vec::new();
    for (index, state) in frame.states.iter().enumerate() {
        let overhang = (loops[index].x / 2.0 - state.radius).max(0.0);
        let is_first = state.is_start && rooms.keys().all(|&(_, to)| to != index);
        ids.push(builder.add_node(graphlay::Node {
            size: Size::new(2.0 * state.radius, 2.0 * state.radius),
            shape: Shape::Ellipse,
            rank: if is_first { RankConstraint::First } else { RankConstraint::Free },
            margin: Margins {
                along_neg: overhang,
                along_pos: overhang,
                cross_neg: loops[index].y,
                cross_pos: 0.0,
            },
            ..graphlay::Node::default()
        }));
    }
    for (&(from, to), room) in &rooms {
        let label_size = Some(Size::new(room.x, room.y));
        builder.add_edge(graphlay::Edge { label_size, ..graphlay::Edge::new(ids[from], ids[to]) });
    }
    let mut options = LayoutOptions::layered_default();
    options.direction = Direction::LeftRight;
    options.routing.style = RoutingStyle::Diagonal;
    (options.spacing.layer_gap, options.spacing.node_gap, options.spacing.dummy_gap) = (36.0, 34.0, 16.0);
    let layout = graphlay::layout(&builder.build(), &options).map_err(|_| Error::TooLargeToDraw)?;

    let key = |index: usize| frame.states[index].key;
    let mut placement = Placement::default();
    placement.centers.extend(
        layout
            .nodes
            .iter()
            .enumerate()
            .map(|(index, node)| (key(index), point(node.center.x, node.center.y))),
    );
    for (&(from, to), route) in rooms.keys().zip(&layout.edges) {
        let inner = route.points.iter().skip(1).take(route.points.len().saturating_sub(2));
        let mut corridor: Vec<Point> = inner.map(|at| point(at.x, at.y)).collect();
        placement.corridors.insert((key(from), key(to)), corridor.clone());
        corridor.reverse();
        placement.corridors.insert((key(to), key(from)), corridor);
    }
    Ok(placement)
}

/// A rank for each node, by which few arcs point left and the start state comes first.
fn left_to_right(frame: &Frame) -> Vec<usize> {
    let count = frame.states.len();
    let successors =
        |node: usize| frame.edges.iter().filter(move |edge| edge.from == node).map(|edge| edge.to);
    let roots = || (0..count).filter(|&node| frame.states[node].is_start).chain(0..count);

    // Reverse post-order leaves only the arcs that close a cycle pointing left.
    let (mut seen, mut finished) = (vec![false; count], Vec::new());
    for root in roots() {
        let mut path = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&node) = path.last() {
            match successors(node).find(|&next| !seen[next]) {
                Some(next) => {
                    seen[next] = true;
                    path.push(next);
                }
                None => finished.extend(path.pop()),
            }
        }
    }
    finished.sort_by_key(|&node| frame.states[node].is_start);
    finished.reverse();

    // In a dense automaton that order is one long row, and breadth first gives a rounder picture.
    let mut by_distance: Vec<usize> = Vec::new();
    for root in roots() {
        let mut next = by_distance.len();
        by_distance.extend((!by_distance.contains(&root)).then_some(root));
        while let Some(&node) = by_distance.get(next) {
            by_distance.extend(successors(node).filter(|to| !by_distance.contains(to)).collect::<Vec<_>>());
            next += 1;
        }
    }

    let ranked = |order: Vec<usize>| {
        let mut rank = vec![0; count];
        order.iter().enumerate().for_each(|(place, &node)| rank[node] = place);
        let mut layer = vec![0usize; count];
        for &node in &order {
            let neighbors = frame.edges.iter().filter_map(|edge| {
                (edge.to == node).then_some(edge.from).or((edge.from == node).then_some(edge.to))
            });
            layer[node] = neighbors
                .filter(|&other| rank[other] < rank[node])
                .map(|other| layer[other] + 1)
                .max()
                .unwrap_or(0);
        }
        let cost = |edge: &super::Link| {
            layer[edge.from].abs_diff(layer[edge.to]) + 4 * usize::from(rank[edge.to] < rank[edge.from])
        };
        (frame.edges.iter().map(cost).sum::<usize>(), rank)
    };
    ranked(finished).min(ranked(by_distance)).1
}
