//! The declarations of a Singular script.
//!
//! Declarations and assignments are evaluated. Loops, conditions and procedures are not: whatever
//! they might change is marked with the reason, which surfaces only when the chosen object needs it.

mod assign;
mod convert;
mod effects;
mod evaluate;
mod functions;
mod names;
mod operators;
mod rings;
mod short;
mod value;

use std::rc::Rc;

use self::names::{Binding, Names};
use self::value::{Type, Value};
use super::grammar::Grammar;
use super::script::{Entry, Grid, Guess, Reading, Ring};
use super::source::{Fault, Outcome, refuse};
use super::token::{Class, Notation};
use super::tree::Expression;
use crate::Result;
use crate::field::Field;
use crate::format::document::{Document, Kind};

struct Script<'a> {
    reading: Reading<'a>,
    names: Names<'a>,
    /// The current ring, or why it is not known. `None` before the first.
    ring: Option<Outcome<Rc<Ring>>>,
}

pub fn read(text: &str, file: &str) -> Result<Document> {
    let mut script =
        Script { reading: Reading::new(file, text), names: Names::default(), ring: None };
    let outcome = match is_written_ring(text) {
        true => script.written(text),
        false => script.run(text).map(|()| script.names.remains()),
    };
    match outcome {
        Ok((rings, entries)) => Ok(script.reading.document(rings, entries, text)),
        Err(fault) => Err(script.reading.source.error(&fault)),
    }
}

/// Whether the text begins as `write` prints a ring: `(QQ),(x,y),(dp(2),C)`.
pub fn is_written_ring(text: &str) -> bool {
    let line = text.trim_start().lines().next().unwrap_or_default().trim_end();
    line.starts_with('(')
        && line.contains("),(")
        && (line.ends_with(",C)")
            || line.ends_with(",c)")
            || line.contains(",(c,")
            || line.contains(",(C,"))
}

impl<'a> Script<'a> {
    /// Fails only for bad syntax.
    fn run(&mut self, text: &'a str) -> Outcome<()> {
        let mut grammar = Grammar::new(text, Notation::Singular, false)?;
        while !grammar.at_end() {
            let first = grammar.next.text;
            let second = grammar.second().map(|token| token.class);
            let names_something = matches!(second, Some(Class::Name | Class::Sign("`")));
            match (first, Type::named(first)) {
                ("quit" | "exit" | "$" | "RETURN" | "return", _) => break,
                (";", _) => drop(grammar.advance()?),
                ("proc" | "static", _) if names_something => self.procedure(&mut grammar, text)?,
                (
                    "{" | "if" | "else" | "for" | "while" | "<" | "help" | "?" | "example" | "~",
                    _,
                ) => {
                    let code = effects::skip_statement(&mut grammar, text)?;
                    let cause = "loops, conditions and other files are not evaluated, and this one may change the object";
                    self.give_up(code, &Fault::new(first, cause));
                }
                (_, declared) => {
                    let is_command =
                        ["LIB", "setring", "kill", "keepring", "export", "type"].contains(&first);
                    let declared = declared.filter(|_| names_something);
                    if is_command || declared.is_some() {
                        grammar.advance()?;
                    }
                    let left = grammar.list()?;
                    let right = if grammar.accept("=")? { Some(grammar.list()?) } else { None };
                    if !grammar.sees(";") {
                        return grammar.expected("`;`");
                    }
                    let code = effects::between(text, first, grammar.advance()?.text);
                    self.statement(code, first, declared, &left, right.as_deref());
                }
            }
        }
        Ok(())
    }

    fn statement(
        &mut self,
        code: &'a str,
        first: &'a str,
        declared: Option<Type>,
        left: &[Expression<'a>],
        right: Option<&[Expression<'a>]>,
    ) {
        let outcome = match (first, declared, right) {
            (_, Some(declared), _) => return self.declare(declared, left, right, code),
            ("LIB" | "export" | "type", ..) => Ok(()),
            ("setring" | "keepring", ..) => {
                let ring = self.value(&left[0]).and_then(|value| value.ring(left[0].text));
                self.ring = Some(ring);
                Ok(())
            }
            ("kill", ..) => left.iter().try_for_each(|target| self.kill(target)),
            (_, _, Some(right)) => self.assign(left, right),
            ("attrib", ..) => self.attribute(&left[0]),
            _ => refuse(first, "this statement is not evaluated, and may change the object"),
        };
        if let Err(fault) = outcome {
            self.give_up(code, &fault);
        }
    }

    fn procedure(&mut self, grammar: &mut Grammar<'a>, text: &'a str) -> Outcome<()> {
        if grammar.advance()?.text == "static" {
            grammar.advance()?;
        }
        let at = grammar.next.text;
        let code = effects::skip_statement(grammar, text)?;
        let (value, time) = (Ok(Value::Procedure(code)), self.reading.tick());
        self.names.set(
            at,
            None,
            Binding { declared: Type::Other, guess: Guess::Other, value, at, time },
        );
        if grammar.next.text == "example" {
            effects::skip_statement(grammar, text)?;
        }
        Ok(())
    }

    fn kill(&mut self, target: &Expression<'a>) -> Outcome<()> {
        for name in self.spelled(target)? {
            let killed = self.names.remove(&name, self.scope());
            self.release(killed, target.text);
        }
        Ok(())
    }

    /// When the last name of the current ring goes, so does the ring.
    fn release(&mut self, binding: Option<Binding<'a>>, at: &str) {
        if let Some(Binding { value: Ok(Value::Ring(ring)), .. }) = binding
            && self.scope() == Some(ring.id)
            && !self.names.holds(&ring)
        {
            self.ring = Some(refuse(at, "this removes the current ring"));
        }
    }

    /// The ring that new objects belong to, if it is known.
    fn scope(&self) -> Option<usize> {
        self.ring.as_ref()?.as_ref().ok().map(|ring| ring.id)
    }

    fn ring(&self, at: &str) -> Outcome<Rc<Ring>> {
        self.ring.clone().unwrap_or_else(|| refuse(at, "no ring has been declared before this"))
    }

    /// What `write` prints of a ring and then of its objects, one on each line.
    fn written(&mut self, text: &'a str) -> Outcome<(Vec<Rc<Ring>>, Vec<Entry<'a>>)> {
        let mut grammar = Grammar::new(text, Notation::Singular, true)?;
        let at = grammar.next.text;
        let ring = self.declared_ring(&grammar.list()?, at)?;
        self.reading
            .warn(at, "`write` leaves out noncommutative relations: this ring is commutative");
        if ring.space.field().symbols().len() == 1 {
            self.reading
                .warn(at, "`write` leaves out any minpoly: this parameter is transcendental");
        }
        self.ring = Some(Ok(ring.clone()));
        let mut entries = Vec::new();
        while !grammar.at_end() {
            if !grammar.next.starts_line {
                return grammar.expected("the end of the line");
            }
            let at = grammar.next.text;
            let values = self.values(&grammar.list()?)?;
            let kind =
                match (values.len(), values.iter().any(|value| matches!(value, Value::Grid(..)))) {
                    (_, true) => Kind::Submodule,
                    (1, false) => Kind::Polynomial,
                    (_, false) => Kind::Ideal,
                };
            let grid: Grid = self.generators(kind == Kind::Submodule, &values, at)?;
            let (guess, time) = (Guess::Object(kind), self.reading.tick());
            entries.push(Entry { name: None, at, time, guess, value: Ok(Rc::new(grid)) });
        }
        Ok((vec![ring], entries))
    }
}
