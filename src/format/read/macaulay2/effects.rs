//! What a statement of Macaulay2 that cannot be evaluated might have changed.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::names::Binding;
use super::{Script, core};
use crate::format::read::grammar::unfold;
use crate::format::read::script::Guess;
use crate::format::read::source::Fault;
use crate::format::read::token::Notation::Macaulay2;
use crate::format::read::tree::{ADJACENT, Expression, Node};

#[derive(Default)]
struct Effects<'a> {
    /// Global names, each with what it is given.
    assigned: Vec<(&'a str, Guess)>,
    /// Names that hold code, which may run.
    mentioned: Vec<&'a str>,
    /// Whether variables may pass to another ring.
    uses_ring: bool,
    /// A call that runs text which we cannot see.
    runs_text: Option<&'a str>,
    locals: Vec<&'a str>,
}

pub fn is_assignment(statement: &Expression) -> bool {
    core(statement).links().1.first().is_some_and(|link| matches!(link.operator, "=" | ":=" | "<-"))
}

/// The names that an assignment to `target` changes.
fn targets<'a>(target: &Expression<'a>) -> Vec<&'a str> {
    match &target.node {
        Node::Name => vec![target.text],
        Node::Group(_, items) => items.iter().flat_map(targets).collect(),
        Node::Prefix(_, inner) => targets(inner),
        // `I.cache.x = ...` and `I#key = ...` leave the generators alone.
        Node::Chain(first, links) if matches!(links[0].operator, "_" | ADJACENT) => targets(first),
        _ => Vec::new(),
    }
}

impl<'a> Script<'a> {
    /// Keeps a statement that may define a function, for when a call of it cannot be evaluated.
    pub(super) fn remember_code(&mut self, statement: Expression<'a>) {
        if !is_assignment(&statement) {
            return;
        }
        let (target, links) = core(&statement).links();
        let is_alias =
            links[0].operand.name().is_some_and(|name| self.names.code.contains_key(name));
        if is_alias || statement.text.contains("->") {
            let names = targets(target);
            let statement = Rc::new(links[0].operand.clone());
            names
                .into_iter()
                .for_each(|name| self.names.code.entry(name).or_default().push(statement.clone()));
        }
    }

    /// Marks all that the statement might have changed with the reason why it is not known.
    pub(super) fn give_up(&mut self, statement: Expression<'a>, fault: &Fault) {
        let (mut effects, mut seen) = (Effects::default(), FxHashSet::default());
        self.collect(&statement, &mut effects);
        while let Some(name) = effects.mentioned.pop() {
            for code in
                self.names.code.get(name).filter(|_| seen.insert(name)).into_iter().flatten()
            {
                match self.reading.budget.spend(code.text.len() as u64 / 8 + 1, name) {
                    Ok(()) => self.collect(code, &mut effects),
                    Err(_) => effects.runs_text = Some(name),
                }
            }
        }
        if let Some(call) = effects.runs_text {
            let fault =
                Fault::new(call, "this runs code that is not in the file, and may change anything");
            self.names.doubt_everything(self.reading.tick(), &fault);
        } else if effects.uses_ring {
            self.names.doubt_variables(self.reading.tick(), fault);
        }
        for (at, guess) in effects.assigned {
            let time = self.reading.tick();
            self.names.assign(at, Binding { value: Err(fault.clone()), guess, at, time });
        }
        self.remember_code(statement);
    }

    fn collect(&self, expression: &Expression<'a>, effects: &mut Effects<'a>) {
        let outer = effects.locals.len();
        match &expression.node {
            Node::Name => match expression.text {
                name if self.names.code.contains_key(name) => effects.mentioned.push(name),
                "use" | "frac" | "toField" | "makeWA" | "makeWeylAlgebra" => {
                    effects.uses_ring = true
                }
                "clearAll" | "erase" => effects.runs_text = Some(expression.text),
                _ => {}
            },
            Node::Group(_, items) => items.iter().for_each(|item| self.collect(item, effects)),
            Node::Prefix(_, operand) => self.collect(operand, effects),
            Node::Folded => {
                unfold(expression, Macaulay2).iter().for_each(|e| self.collect(e, effects))
            }
            Node::Clauses(clauses) => {
                let is_loop = clauses[0].operator == "for";
                effects.locals.extend(clauses[0].operand.name().filter(|_| is_loop));
                clauses.iter().for_each(|clause| self.collect(&clause.operand, effects));
                effects.locals.truncate(if is_loop { outer } else { usize::MAX });
            }
            Node::Chain(first, links) => {
                let (operator, right) = (links[0].operator, &links[0].operand);
                match operator {
                    "->" => effects.locals.extend(targets(first).into_iter().chain([""])),
                    ":=" if outer > 0 => effects.locals.extend(targets(first)),
                    "=" | ":=" | "<-" => {
                        let is_whole = first.name().is_some() || first.sides(ADJACENT).is_some();
                        let guess = if is_whole { self.guess(right) } else { Guess::Unknown };
                        effects.uses_ring |= self.guess(right) == Guess::Ring;
                        let names = targets(first)
                            .into_iter()
                            .filter(|name| !effects.locals.contains(name));
                        effects
                            .assigned
                            .extend(names.map(|name| (name, guess)).collect::<Vec<_>>());
                    }
                    ADJACENT if right.items('[').is_some() => effects.uses_ring = true,
                    ADJACENT if self.runs_text(first, right) => {
                        effects.runs_text = Some(first.text)
                    }
                    _ => {}
                }
                if !matches!(operator, "->" | "=" | ":=") || first.name().is_none() {
                    self.collect(first, effects);
                }
                links.iter().for_each(|link| self.collect(&link.operand, effects));
                effects.locals.truncate(if operator == "->" { outer } else { usize::MAX });
            }
            _ => {}
        }
    }

    fn runs_text(&self, function: &Expression, argument: &Expression) -> bool {
        let is_package = ["\"Dmodules.m2\"", "\"D-modules.m2\""].contains(&core(argument).text);
        let loads = ["load", "needs", "input", "value"].contains(&function.text);
        loads && !is_package && self.names.is_free(function.text)
    }
}
