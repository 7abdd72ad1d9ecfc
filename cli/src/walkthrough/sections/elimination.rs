//! Automaton → regex.

use kleene_gnfa::nfa::{StateId, Steps};
use kleene_gnfa::syntax::Regex;
use kleene_gnfa::{Bypass, Gnfa};
use serde_json::{Value, json};

use super::{formula, sentence};
use crate::failure::Result;
use crate::walkthrough::{Block, Step, Walkthrough};

/// A GNFA with more states than this gets no figures, of which there would be one for each state.
const LARGEST_SERIES: usize = 34;

/// The series of figures stops at a label wider than this.
const WIDEST_DRAWN: u64 = 80;

impl Walkthrough {
    pub fn can_show(&self, gnfa: &Gnfa) -> bool {
        gnfa.state_count() <= self.most_steps.max(100)
    }

    pub fn elimination(&mut self, gnfa: Gnfa, order: &[StateId], shorter: Option<Regex>) -> Result<Regex> {
        self.begin("Automaton to regex, by state elimination");
        let count = gnfa.state_count();
        if !self.can_show(&gnfa) {
            self.cut_short("The automaton is large, so its steps are");
            return self.elimination_result(gnfa.eliminate(order)?, shorter, None);
        }
        let [start, accepting] = [gnfa.start(), gnfa.accepting()].map(|state| gnfa.state_name(state));
        let mut figure = self.gnfa_figure(&gnfa, false).filter(|_| count <= LARGEST_SERIES);
        let (table, arcs) = arcs_of(&gnfa)?;
        let line = format!(
            "The new state {start} has an ε-arc to each old start state, and each old accepting state has an ε-arc to the new state {accepting}."
        );
        let step = Step::new(
            "gnfa",
            "A new start and a new accepting state",
            vec![sentence(line), table],
            json!({"start": start, "accepting": accepting, "arcs": arcs}),
        );
        self.push(step.printing(figure).marking(vec![gnfa.start(), gnfa.accepting()], Vec::new()));

        let mut steps = Steps::up_to(self.most_steps);
        let regex = gnfa.watch_eliminate(order, &mut steps)?;
        for step in steps.recorded() {
            let (gnfa, name) = (&step.remaining, step.remaining.state_name(step.state));
            let mut blocks = vec![sentence(if step.bypasses.is_empty() {
                "No accepted word passes through it, so it just goes."
            } else {
                "Each way in, R1, joins each way out, R3, around the loop R2 and beside the old arc R4."
            })];
            let row = |bypass: &Bypass| {
                let regexes = [
                    &bypass.way_in,
                    &bypass.own_loop,
                    &bypass.way_out,
                    &bypass.direct,
                    &bypass.raw(),
                    &bypass.simplified,
                ]
                .map(Regex::to_string);
                [gnfa.state_name(bypass.from), gnfa.state_name(bypass.to)]
                    .into_iter()
                    .chain(regexes)
                    .collect::<Vec<_>>()
            };
            let rows: Vec<Vec<String>> = step.bypasses.iter().map(row).collect();
            let keys = ["from", "to", "r1", "r2", "r3", "r4", "raw", "simplified"];
            let pairs: Value =
                rows.iter().map(|row| keys.into_iter().zip(row.iter().cloned()).collect::<Value>()).collect();
            let header = ["from", "to", "R1", "R2", "R3", "R4", "R1 R2* R3 ∪ R4", "simplified"]
                .map(str::to_owned)
                .to_vec();
            blocks.extend((!rows.is_empty()).then(|| Block::Table([vec![header], rows].concat())));
            let through = step.bypasses.iter().flat_map(|bypass| {
                [(bypass.from, step.state), (step.state, step.state), (step.state, bypass.to)]
            });
            let removal =
                Step::new("remove", format!("Remove {name}"), blocks, json!({"state": name, "pairs": pairs}));
            self.push(removal.showing(figure).marking(vec![step.state], through.collect()));

            figure = figure.and_then(|_| self.gnfa_figure(gnfa, true));
            let (table, arcs) = arcs_of(gnfa)?;
            let left =
                Step::new("gnfa", format!("The GNFA without {name}"), vec![table], json!({"arcs": arcs}));
            self.push(
                left.printing(figure).marking(
                    Vec::new(),
                    step.bypasses.iter().map(|bypass| (bypass.from, bypass.to)).collect(),
                ),
            );
        }
        if steps.omitted() > 0 && steps.recorded().len() < self.most_steps {
            self.push(Step::new(
                "cut",
                "Cut short",
                vec![sentence("From here on the labels are too wide to show.")],
                Value::Null,
            ));
        } else {
            self.note_omitted(steps.omitted());
        }
        self.elimination_result(regex, shorter, figure.filter(|_| steps.omitted() == 0))
    }

    fn elimination_result(
        &mut self,
        regex: Regex,
        shorter: Option<Regex>,
        figure: Option<usize>,
    ) -> Result<Regex> {
        let shorter = shorter.filter(|shorter| shorter.width() < regex.width());
        let mut blocks = vec![sentence("The last arc left is the answer."), formula(regex.to_string())];
        if let Some(shorter) = &shorter {
            let line = format!(
                "It has width {}. Without --steps, `kleene regex` finds a shorter one, of width {}:",
                regex.width(),
                shorter.width()
            );
            blocks.extend([sentence(line), formula(shorter.to_string())]);
        }
        let data = json!({"regex": regex.to_string(), "shorter": shorter.map(|shorter| shorter.to_string())});
        self.push(Step::new("regex", "The regex", blocks, data).showing(figure));
        Ok(regex)
    }

    fn gnfa_figure(&mut self, gnfa: &Gnfa, continues: bool) -> Option<usize> {
        let is_readable = gnfa
            .to_labeled()
            .ok()?
            .labeled_transitions()
            .iter()
            .all(|(_, regex, _)| regex.width() <= WIDEST_DRAWN);
        gnfa.diagram().ok().filter(|_| is_readable).map(|diagram| self.add_figure(diagram, continues, None))
    }
}

fn arcs_of(gnfa: &Gnfa) -> Result<(Block, Value)> {
    let labeled = gnfa.to_labeled()?;
    let mut arcs: Vec<_> = labeled.labeled_transitions().iter().collect();
    arcs.sort_by_key(|(from, ..)| *from != gnfa.start());
    let rows: Vec<Vec<String>> = arcs
        .into_iter()
        .map(|(from, regex, to)| vec![gnfa.state_name(*from), gnfa.state_name(*to), regex.to_string()])
        .collect();
    let data = rows.iter().map(|row| json!({"from": row[0], "to": row[1], "regex": row[2]})).collect();
    Ok((Block::Table([vec![["from", "to", "regex"].map(str::to_owned).to_vec()], rows].concat()), data))
}
