//! One `\node`, `\path` or `\draw`, up to its semicolon.

use super::Picture;
use crate::Error;
use crate::alphabet::label::{from_latex, group};
use crate::format::draft::Skipped;
use crate::format::draft::drawing::{Edge, Node, Outline};
use crate::format::draft::marks::Roles;
use crate::format::draft::shortened;

/// An `edge`, `to` or `--` that is being read. An end that is `None` is a bare point.
#[derive(Default)]
struct Stroke {
    from: Option<usize>,
    to: Option<usize>,
    /// An `edge` leaves the path where it was.
    is_edge: bool,
    has_arrived: bool,
    keys: Vec<String>,
    labels: Vec<String>,
    line: usize,
}

fn has(keys: &[String], wanted: &[&str]) -> bool {
    keys.iter().any(|key| wanted.contains(&key.as_str()))
}

/// Whether the last key that sets arrow tips puts one at the start, and at the end.
fn tips<'a>(keys: impl DoubleEndedIterator<Item = &'a String>) -> (bool, bool) {
    let is_a_tip = |tip: &str| {
        ["<", ">", "latex", "stealth", "to", "triangle"]
            .iter()
            .any(|name| tip.to_lowercase().trim_start_matches('{').starts_with(name))
    };
    let of = |key: &String| {
        let (start, end) = key.strip_prefix("arrows=").unwrap_or(key).split_once('-')?;
        Some((is_a_tip(start.trim()), is_a_tip(end.trim()))).filter(|&(start, end)| start || end)
    };
    keys.rev().find_map(of).unwrap_or((false, true))
}

impl Picture<'_> {
    pub(super) fn path(&mut self, command: &str) -> Result<(), Error> {
        let (mut here, mut strokes, mut keys) = (None, Vec::<Stroke>::new(), Vec::new());
        if ["node", "coordinate"].contains(&command) {
            here = Some(self.node(command == "node")?.0);
        }
        // TikZ would miss the last semicolon, but its meaning is clear.
        while !self.word(";") && !self.rest.trim_start().starts_with(r"\end{") {
            let (line, is_open) = (self.line(), strokes.last().is_some_and(|last| !last.has_arrived));
            if self.rest.trim_start().starts_with('[') {
                let more = self.keys();
                if more.is_empty() && self.rest.trim_start().starts_with('[') {
                    return Err(self.unexpected());
                }
                strokes.last_mut().filter(|_| is_open).map_or(&mut keys, |last| &mut last.keys).extend(more);
            } else if let Some(place) = self.take(['(', ')']) {
                let node = if place.trim().is_empty() { here } else { self.node_at(place, line)? };
                match strokes.last_mut().filter(|_| is_open) {
                    Some(last) => {
                        (last.to, last.has_arrived) = (node, true);
                        here = if last.is_edge { here } else { node };
                    }
                    None => here = node,
                }
            } else if self.word("node") {
                let (node, text) = self.node(true)?;
                match (strokes.last_mut(), self.drawing.edges.last_mut()) {
                    _ if self.drawing.nodes[node].outline == Outline::Circle => here = Some(node),
                    (Some(last), _) => last.labels.push(text),
                    // Kleene puts each label on a path of its own, after its edge.
                    (None, Some(edge)) if self.is_ours && edge.label.is_empty() => edge.label = text,
                    (None, _) => {}
                }
            } else if self.word("..") {
                if self.word("controls") {
                    while self.skips_a_point() && self.word("and") {}
                    self.word("..");
                }
                Self::go_on(&mut strokes, here, line);
            } else if self.word("edge") {
                strokes.push(Stroke { from: here, is_edge: true, line, ..Stroke::default() });
            } else if ["to", "--", "-|", "|-"].iter().any(|operation| self.word(operation)) {
                Self::go_on(&mut strokes, here, line);
            } else if !self.word("+") {
                return Err(self.unexpected());
            }
        }
        strokes.into_iter().for_each(|stroke| self.add(stroke, &keys));
        Ok(())
    }

    fn skips_a_point(&mut self) -> bool {
        while self.word("+") {}
        self.take(['(', ')']).is_some()
    }

    /// A line through a bare point is still the same stroke.
    fn go_on(strokes: &mut Vec<Stroke>, here: Option<usize>, line: usize) {
        match strokes.last_mut() {
            Some(last) if here.is_none() && last.to.is_none() && !last.is_edge => last.has_arrived = false,
            _ => strokes.push(Stroke { from: here, line, ..Stroke::default() }),
        }
    }

    /// The node that a coordinate such as `q0` or `[yshift=2pt]q0.north` is on.
    fn node_at(&mut self, place: &str, line: usize) -> Result<Option<usize>, Error> {
        let name = group(place, ['[', ']']).map_or(place, |(_, rest)| rest).trim();
        let nodes = &self.drawing.nodes;
        match nodes.get_index_of(name).or_else(|| nodes.get_index_of(name.rsplit_once('.')?.0)) {
            None if !name.contains([',', ':', '$', '|']) => {
                Err(Error::at(line, format!("no node is called {}", shortened(name))))
            }
            found => Ok(found.filter(|&node| nodes[node].outline != Outline::Point)),
        }
    }

    /// Reads a node's name, options and place in any order, and then its text.
    fn node(&mut self, has_text: bool) -> Result<(usize, String), Error> {
        let (mut name, mut keys, line) = (None, Vec::new(), self.line());
        loop {
            keys.extend(self.keys());
            if self.word("at") {
                self.skips_a_point();
            } else if let Some(given) = self.take(['(', ')']) {
                name = Some(given.trim().to_owned());
            } else {
                break;
            }
        }
        let source = if has_text { self.take(['{', '}']).ok_or_else(|| self.unexpected())? } else { "" };
        if source.contains(r"\nodepart") {
            return Err(Error::at(
                line,
                "this state has an output, so the picture is of a transducer; only plain acceptors can be read",
            ));
        }
        let text = if self.is_ours {
            from_latex(&source.replace(r"\\ ", ""))
        } else {
            from_latex(source).trim().to_owned()
        };
        let name =
            name.or_else(|| keys.iter().find_map(|key| Some(key.strip_prefix("name=")?.trim().to_owned())));
        if name.is_some() {
            keys.extend(self.styles.keys("every node"));
        }
        let with_side = |key: &String, word: &str| {
            key.strip_prefix(word).is_some_and(|rest| {
                ["", " above", " below", " left", " right", " by arrow", " by diamond", " by double", "=true"]
                    .contains(&rest)
            })
        };
        let roles = Roles {
            is_start: keys.iter().any(|key| with_side(key, "initial")),
            is_accepting: keys.iter().any(|key| {
                with_side(key, "accepting") || key == "double" || key.starts_with("double distance")
            }),
        };
        let is_a_state = has(&keys, &["state"])
            || name.is_some()
                && (has(&keys, &["circle", "shape=circle", "ellipse"])
                    && keys.iter().any(|key| key.starts_with("draw"))
                    || roles != Roles::default());
        let outline = if is_a_state && !has(&keys, &["draw=none"]) {
            Outline::Circle
        } else if has_text {
            Outline::None
        } else {
            Outline::Point
        };
        let node = self.drawing.node(&name.unwrap_or_else(|| format!("#{}", self.drawing.nodes.len())));
        self.drawing.nodes[node] =
            Node { text: Some(text.replace('␛', "")), outline, roles, position: None };
        Ok((node, text))
    }

    fn add(&mut self, stroke: Stroke, path_keys: &[String]) {
        let Stroke { from, to, keys, mut labels, line, .. } = stroke;
        let in_quotes =
            keys.iter().filter_map(|key| key.strip_prefix('"')?.rsplit_once('"').map(|(label, _)| label));
        let by_key = keys.iter().filter_map(|key| {
            key.strip_prefix("edge label")?.trim_start_matches(['\'', ' ']).strip_prefix('=')
        });
        labels.extend(in_quotes.chain(by_key).map(from_latex));
        // A loop ends where it starts, whatever is named after it.
        let is_a_loop = keys.iter().chain(path_keys).any(|key| key == "loop" || key.starts_with("loop "));
        let every_edge = self.styles.keys("every edge");
        let (points_back, points_on) =
            tips(self.scopes.iter().flatten().chain(path_keys).chain(&every_edge).chain(&keys));
        let [from, to] = [from, if is_a_loop { from } else { to }].map(|end| {
            end.unwrap_or_else(|| {
                let point = self.drawing.node(&format!("#{}", self.drawing.nodes.len()));
                self.drawing.nodes[point] =
                    Node { text: Some(String::new()), outline: Outline::Point, ..Node::default() };
                point
            })
        });
        if [from, to].iter().all(|&end| self.drawing.nodes[end].outline == Outline::Point) {
            return self.draft.skip(line, Skipped::LooseLine);
        }
        labels.retain(|label| !label.trim().is_empty());
        let ways = [points_on.then_some((from, to)), points_back.then_some((to, from))];
        self.drawing.edges.extend(ways.into_iter().flatten().map(|(from, to)| Edge {
            from,
            to,
            label: labels.join("\n"),
            line,
        }));
    }
}
