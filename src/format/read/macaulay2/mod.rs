//! The declarations of a Macaulay2 script.
//!
//! Each statement is evaluated if that is possible. If not, whatever it might have changed is
//! marked with the reason, which surfaces only when the chosen object needs it.

mod classic;
mod effects;
mod evaluate;
mod fields;
mod functions;
mod guess;
mod matrices;
mod names;
mod operators;
mod order;
mod rings;
mod value;
mod variables;

use std::rc::Rc;

use rustc_hash::FxHashSet;

use self::names::Names;
use self::value::Value;
use super::grammar::Grammar;
use super::script::{Entry, Grid, Guess, QUOTIENT_RING, Reading, Ring};
use super::source::{Fault, Outcome, refuse};
use super::token::Notation;
use super::tree::{Expression, Node};
use crate::Result;
use crate::format::document::{Document, Kind};

struct Script<'a> {
    reading: Reading<'a>,
    names: Names<'a>,
    /// The parameters and local variables of the functions and loops that are running.
    locals: Vec<(&'a str, Value<'a>)>,
    /// How deep the evaluation is. At 0 a statement begins.
    depth: usize,
    /// The ring that was used last.
    ring: Option<Rc<Ring>>,
    /// Holds the entries of matrices and ideals that have only numbers.
    numbers: Option<Rc<Ring>>,
    /// The rings that hold the elements of fields with parameters.
    scalars: FxHashSet<usize>,
    /// Statements that are only an expression.
    unnamed: Vec<Entry<'a>>,
}

pub fn read(text: &str, file: &str) -> Result<Document> {
    let mut script = Script {
        reading: Reading::new(file, text),
        names: Names::default(),
        locals: Vec::new(),
        depth: 0,
        ring: None,
        numbers: None,
        scalars: FxHashSet::default(),
        unnamed: Vec::new(),
    };
    match script.run(text) {
        Ok(()) => Ok(script.finish(text)),
        Err(fault) => Err(script.reading.source.error(&fault)),
    }
}

impl<'a> Script<'a> {
    /// Fails only for bad syntax.
    fn run(&mut self, text: &'a str) -> Outcome<()> {
        let mut grammar = Grammar::new(text, Notation::Macaulay2, true)?;
        while !grammar.at_end() && !matches!(grammar.next.text, "end" | "exit" | "quit") {
            if grammar.accept(";")? {
                continue;
            }
            let first = grammar.next;
            let statement = grammar.sequence()?;
            if statement.text.is_empty() {
                return grammar.expected("a statement");
            }
            if !grammar.at_end() && !grammar.next.starts_line && !grammar.sees(";") {
                return grammar.expected("the end of the statement");
            }
            if matches!(first.text, "+" | "-" | "*")
                && first.starts_line
                && self.names.has_objects()
            {
                let cause = "Macaulay2 ends a complete statement at the end of its line, so this \
                             line is no part of the one before";
                self.reading.warn(first.text, cause);
            }
            self.statement(statement);
        }
        Ok(())
    }

    fn statement(&mut self, statement: Expression<'a>) {
        let is_bare = !effects::is_assignment(&statement) && statement.name().is_none();
        let outcome = self.value(&statement);
        let (guess, value) = match outcome {
            Ok(_) if !is_bare => return self.remember_code(statement),
            Ok(value) => match self.object(value, statement.text) {
                Some((kind, grid)) => (Guess::Object(kind), grid),
                None => return,
            },
            Err(fault) => {
                let guess = self.guess(&statement);
                let is_object = is_bare && guess::is_declaration(&statement, guess);
                self.give_up(statement.clone(), &fault);
                if !is_object {
                    return;
                }
                (guess, Err(fault))
            }
        };
        let (at, time) = (statement.text, self.reading.tick());
        self.unnamed.push(Entry { name: None, at, time, guess, value });
    }

    /// The value as something that a command can take.
    fn object(&self, value: Value<'a>, at: &str) -> Option<(Kind, Outcome<Rc<Grid>>)> {
        let (kind, grid) = match value {
            Value::Element(f) => (Kind::Polynomial, Rc::new(Grid::row(&f.ring, [f.value]))),
            Value::Grid(kind, grid) => (kind, grid),
            Value::Basis(grid) => (Kind::Matrix, grid),
            Value::Free(ring, rank) => {
                (Kind::Quotient, Rc::new(Grid::new(&ring, rank, Vec::new())))
            }
            _ => return None,
        };
        match (self.holds_numbers(&grid.ring), kind) {
            (false, _) => Some((kind, Ok(grid))),
            (true, Kind::Ideal) => Some((kind, self.printed_ideal(&grid, at))),
            (true, _) => None,
        }
    }

    /// `toString` prints the zero and the unit ideal without their ring.
    fn printed_ideal(&self, ideal: &Grid, at: &str) -> Outcome<Rc<Grid>> {
        let one = ideal.ring.space.one();
        let is_printed = ideal.entries().all(|entry| entry.is_zero() || **entry == one);
        let Some(ring) = self.ring.as_ref().filter(|_| is_printed) else {
            let cause =
                "this is an ideal of ZZ, QQ or another field: name the ring of a number, as in 2_R";
            return Err(self.names.doubt().unwrap_or_else(|| Fault::new(at, cause)));
        };
        if self.names.doubt().is_some() {
            return refuse(at, "the ring of this ideal is not known");
        }
        self.reading.warn(at, "this ideal of ZZ is taken in the last ring, as 0_R or 1_R would be");
        self.substitute(ideal, ring, at).map(Rc::new)
    }

    fn finish(mut self, text: &'a str) -> Document {
        let (mut rings, mut entries) = (Vec::from_iter(self.ring.clone()), Vec::new());
        for (name, binding) in self.names.assigned() {
            let (guess, value) = match binding.value {
                Err(fault) => (binding.guess, Err(fault)),
                Ok(Value::Ring(ring)) => {
                    rings.push(ring);
                    continue;
                }
                // With no polynomial ring after it, it was not just a step towards `toField`.
                Ok(Value::QuotientRing(generator))
                    if self.ring.as_ref().is_some_and(|last| last.id == generator.ring.id) =>
                {
                    (Guess::Ring, refuse(binding.at, QUOTIENT_RING))
                }
                Ok(value) => match self.object(value, binding.at) {
                    Some((kind, grid)) => (Guess::Object(kind), grid),
                    None => continue,
                },
            };
            let (name, at, time) = (Some(name), binding.at, binding.time);
            entries.push(Entry { name, at, time, guess, value });
        }
        // Where objects have names, a bare expression only shows something. But generators are
        // often named first, and then put into a bare ideal.
        let rank = |entry: &Entry| match entry.guess {
            Guess::Ring | Guess::Other => 0,
            Guess::Object(Kind::Polynomial) => 1,
            _ => 2,
        };
        let named = entries.iter().map(rank).max().unwrap_or(0);
        entries
            .extend(self.unnamed.drain(..).filter(|entry| rank(entry) == 0 || rank(entry) > named));
        self.reading.document(rings, entries, text)
    }

    fn holds_numbers(&self, ring: &Ring) -> bool {
        self.numbers.as_ref().is_some_and(|numbers| numbers.id == ring.id)
            || self.scalars.contains(&ring.id)
    }
}

/// Looks through `time` and through parentheses around one thing.
fn core<'e, 'a>(mut expression: &'e Expression<'a>) -> &'e Expression<'a> {
    loop {
        expression = match &expression.node {
            Node::Prefix("time" | "elapsedTime", inner) => inner,
            Node::Group('(', items) if items.len() == 1 => &items[0],
            _ => return expression,
        }
    }
}
