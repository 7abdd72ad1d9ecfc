//! The operations on languages: `union`, `intersect`, `star`, `map` and the others.

use kleene_gnfa::Error;
use kleene_gnfa::dfa::{self, Compiler, Dfa, explain_complement};
use kleene_gnfa::nfa::construct::Construction;
use kleene_gnfa::nfa::walkthrough::Walkthrough;
use kleene_gnfa::nfa::{Homomorphism, Nfa};
use kleene_gnfa::syntax::Notation;

use crate::args::{Many, Single, StepArgs, Two};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::language::Language;
use crate::progress::with_progress;
use crate::terminal;

/// What an operation gives. It is handed a walkthrough if steps are wanted.
type Made = std::result::Result<Nfa, Error>;

/// A regex becomes an NFA by the construction that was asked for.
fn operand(language: Language, construction: Option<Construction>) -> Result<Nfa> {
    let Some(construction) = construction else { return language.into_nfa() };
    let compiler = Compiler::new().construction(construction).alphabet(language.alphabet());
    Ok(compiler.limits(language.limits).run(&language.description)?)
}

fn print(context: &Context, result: Nfa, walkthrough: Option<Walkthrough>) -> Result<()> {
    walkthrough.map_or_else(|| context.print_nfa(result), |walkthrough| context.print_steps(&walkthrough))
}

fn of_many(
    context: &Context,
    many: &Many,
    heading: &str,
    construction: Option<Construction>,
    operation: impl Fn(&Nfa, &Nfa, Option<&mut Walkthrough>) -> Made,
) -> Result<()> {
    if many.operands.len() < 2 {
        return Err(Failure::usage("this command needs two or more operands"));
    }
    let mut languages = Language::load_all(&many.operands, context.options)?;
    let names = Vec::from_iter(languages.iter().map(|language| language.name.as_str())).join(" and ");
    let mut walkthrough = context.walkthrough(&many.steps, heading, &names)?;
    let mut result = operand(languages.remove(0), construction)?;
    for language in languages {
        let nfa = operand(language, construction)?;
        result = with_progress("combining", |_| operation(&result, &nfa, walkthrough.as_mut()))?;
    }
    print(context, result, walkthrough)
}

fn of_one(
    context: &Context,
    single: &Single,
    heading: &str,
    construction: Option<Construction>,
    operation: impl Fn(&Nfa, Option<&mut Walkthrough>) -> Made,
) -> Result<()> {
    let language = Language::load(&single.input.operand, context.options)?;
    let mut walkthrough = context.walkthrough(&single.steps, heading, &language.name)?;
    let result = operation(&operand(language, construction)?, walkthrough.as_mut())?;
    print(context, result, walkthrough)
}

pub fn union(context: &Context, many: &Many, is_by_product: bool) -> Result<()> {
    let limits = context.options.limits();
    of_many(context, many, "The union of", None, |left, right, steps| match (steps, is_by_product) {
        (None, false) => left.union(right, limits),
        (None, true) => dfa::product_union(left, right, limits)?.to_nfa(limits),
        (Some(steps), false) => left.explain_union(right, limits, steps),
        (Some(steps), true) => dfa::explain_product_union(left, right, limits, steps)?.to_nfa(limits),
    })
}

pub fn intersect(context: &Context, many: &Many) -> Result<()> {
    let limits = context.options.limits();
    of_many(context, many, "The intersection of", None, |left, right, steps| match steps {
        None => dfa::intersection(left, right, limits),
        Some(steps) => dfa::explain_intersection(left, right, limits, steps),
    })
}

pub fn difference(context: &Context, many: &Many) -> Result<()> {
    let limits = context.options.limits();
    of_many(context, many, "The difference of", None, |left, right, steps| match steps {
        None => dfa::difference(left, right, limits),
        Some(steps) => dfa::explain_difference(left, right, limits, steps),
    })
}

pub fn concat(context: &Context, many: &Many, construction: Option<Construction>) -> Result<()> {
    let (limits, rule) = (context.options.limits(), construction.unwrap_or(Construction::Inductive));
    of_many(context, many, "The concatenation of", construction, |left, right, steps| match steps {
        None => left.concat_by(right, rule, limits),
        Some(steps) => left.explain_concat_by(right, rule, limits, steps),
    })
}

pub fn quotient(context: &Context, Two { a, b }: Two, is_left: bool, steps: StepArgs) -> Result<()> {
    let (limits, many) = (context.options.limits(), Many { operands: vec![a, b], steps });
    of_many(context, &many, "The quotient of", None, |left, right, steps| match (steps, is_left) {
        (None, false) => left.right_quotient(right, limits),
        (None, true) => left.left_quotient(right, limits),
        (Some(steps), false) => left.explain_right_quotient(right, limits, steps),
        (Some(steps), true) => left.explain_left_quotient(right, limits, steps),
    })
}

pub fn reverse(context: &Context, single: &Single) -> Result<()> {
    of_one(context, single, "The reversal of", None, |nfa, steps| {
        Ok(steps.map_or_else(|| nfa.reverse(), |steps| nfa.explain_reverse(steps)))
    })
}

pub fn star(context: &Context, single: &Single, construction: Option<Construction>) -> Result<()> {
    let (limits, rule) = (context.options.limits(), construction.unwrap_or(Construction::Inductive));
    of_one(context, single, "The star of", construction, |nfa, steps| match steps {
        None => nfa.star_by(rule, limits),
        Some(steps) => nfa.explain_star_by(rule, limits, steps),
    })
}

pub fn map(context: &Context, single: &Single, rules: &str, is_inverse: bool) -> Result<()> {
    let (limits, homomorphism) = (context.options.limits(), rules.parse::<Homomorphism>()?);
    let heading = if is_inverse { "The inverse image of" } else { "The image of" };
    let symbols = if is_inverse { homomorphism.range() } else { homomorphism.domain() };
    let language = Language::load_beside(&[&single.input.operand], Some(symbols), context.options)?.remove(0);
    let mut walkthrough = context.walkthrough(&single.steps, heading, &language.name)?;
    let nfa = language.into_nfa()?;
    let strangers = homomorphism.range().characters().difference(&nfa.alphabet().characters());
    if let Some(letter) = strangers.iter().next().filter(|_| is_inverse && !nfa.alphabet().has_names()) {
        terminal::note(&format!(
            "the language has no symbol {letter}, so no image with it is accepted; the empty word is ε"
        ));
    }
    if !is_inverse {
        terminal::notes(&homomorphism.doubt());
    }
    let result = match (walkthrough.as_mut(), is_inverse) {
        (None, false) => nfa.map(&homomorphism, limits),
        (None, true) => nfa.inverse_map(&homomorphism, limits),
        (Some(steps), false) => nfa.explain_map(&homomorphism, limits, steps),
        (Some(steps), true) => nfa.explain_inverse_map(&homomorphism, limits, steps),
    };
    print(context, result?, walkthrough)
}

pub fn complement(context: &Context, single: &Single) -> Result<()> {
    let mut language = Language::load(&single.input.operand, context.options)?;
    let is_a_pattern = language.description.notation() == Notation::Perl || context.options.search;
    language.shared = language.shared.for_complement(is_a_pattern);
    terminal::notes(&language.shared.note);
    let walkthrough = context.walkthrough(&single.steps, "The complement of", &language.name)?;
    let (limits, nfa) = (language.limits, language.into_nfa()?);
    if let Some(mut walkthrough) = walkthrough {
        with_progress("working", |_| explain_complement(&nfa, limits, &mut walkthrough))?;
        return context.print_steps(&walkthrough);
    }
    // A DFA keeps its own states and their names.
    let dfa = Dfa::from_deterministic(&nfa).map_or_else(|| context.minimal(&nfa), Ok)?;
    context.print_dfa(dfa.complement(limits)?)
}
