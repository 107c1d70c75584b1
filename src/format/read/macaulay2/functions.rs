//! The functions of Macaulay2 that declarations are made of.

use std::rc::Rc;

use super::Script;
use super::value::{Value, spliced};
use crate::format::document::Kind::{Ideal, Matrix, Quotient, Submodule, Vector};
use crate::format::read::flags::prime_field;
use crate::format::read::script::Grid;
use crate::format::read::source::{At, Outcome, excerpt, refuse};

const FUNCTIONS: &[&str] = &[
    "apply",
    "coefficientRing",
    "coker",
    "cokernel",
    "comodule",
    "det",
    "determinant",
    "Eliminate",
    "entries",
    "first",
    "flatten",
    "forceGB",
    "frac",
    "generators",
    "genericMatrix",
    "genericSkewMatrix",
    "genericSymmetricMatrix",
    "gens",
    "GF",
    "ideal",
    "image",
    "join",
    "last",
    "makeWA",
    "makeWeylAlgebra",
    "map",
    "matrix",
    "minors",
    "module",
    "monoid",
    "numgens",
    "product",
    "ProductOrder",
    "promote",
    "relations",
    "ring",
    "scan",
    "splice",
    "sub",
    "substitute",
    "sum",
    "toField",
    "toList",
    "toSequence",
    "transpose",
    "use",
    "vars",
    "vector",
    "VerticalList",
];

impl<'a> Script<'a> {
    /// Fails, before any argument is evaluated, unless we can call this.
    pub(super) fn require_function(&self, function: &Value, at: &str) -> Outcome<()> {
        match function {
            Value::Function(..) | Value::Field(_) => Ok(()),
            Value::Symbol(name) if FUNCTIONS.contains(&&**name) => Ok(()),
            Value::Symbol(name) => {
                refuse(at, format!("cannot evaluate the function {}", excerpt(name)))
            }
            Value::Element(_) | Value::Integer(_) | Value::Rational(_) => {
                refuse(at, "in Macaulay2, things side by side are no product: write * between them")
            }
            _ => refuse(at, format!("cannot apply {} as a function", function.describe())),
        }
    }

    pub(super) fn builtin(
        &mut self,
        function: &Value<'a>,
        argument: Value<'a>,
        at: &'a str,
    ) -> Outcome<Value<'a>> {
        let (name, budget) = (function.symbol().unwrap_or("a ring"), &self.reading.budget);
        let mut arguments = argument.arguments();
        // These options change no entry.
        while let [rest @ .., last] = arguments
            && matches!(last.option(), Some(("Degree" | "SetVariables", _)))
        {
            arguments = rest;
        }
        Ok(match (name, arguments) {
            ("ideal", _) => self.ideal(&argument, at)?,
            ("matrix", [Value::Items('{', rows)]) => {
                Value::grid(Matrix, self.matrix(None, &rows.values, at)?)
            }
            ("matrix", [Value::Ring(ring), Value::Items('{', rows)]) => {
                Value::grid(Matrix, self.matrix(Some(ring), &rows.values, at)?)
            }
            ("vector", [Value::Items('{', entries)]) => self.vector(&entries.values, at)?,
            ("map", [Value::Free(ring, rank), source, entries]) => {
                self.map(ring, *rank, source, entries, at)?
            }
            ("matrix", [Value::Grid(Matrix | Vector, grid)])
            | ("relations", [Value::Grid(Quotient, grid)])
            | ("gens" | "generators", [Value::Grid(Ideal | Submodule, grid)]) => {
                Value::Grid(Matrix, grid.clone())
            }
            ("image", [Value::Grid(Matrix, grid)]) | ("module", [Value::Grid(Ideal, grid)]) => {
                Value::Grid(Submodule, grid.clone())
            }
            ("coker" | "cokernel", [Value::Grid(Matrix, grid)])
            | ("comodule", [Value::Grid(Ideal, grid)]) => Value::Grid(Quotient, grid.clone()),
            ("forceGB", [Value::Grid(Matrix, grid)]) => {
                grid.is_basis.set(true);
                Value::Basis(grid.clone())
            }
            ("transpose", [Value::Grid(Matrix, grid)]) => {
                Value::grid(Matrix, grid.transposed(budget, at)?)
            }
            ("minors", [size, Value::Grid(Matrix, grid)]) => {
                Value::grid(Ideal, grid.minors(size.count(at)?, budget, at)?)
            }
            ("det" | "determinant", [Value::Grid(Matrix, grid)])
                if !self.holds_numbers(&grid.ring) =>
            {
                Value::Element(grid.determinant(budget, at)?)
            }
            (
                "genericMatrix" | "genericSymmetricMatrix" | "genericSkewMatrix",
                [Value::Ring(ring), rest @ ..],
            ) => self.generic(name, ring, rest, at)?,
            ("sub" | "substitute", [Value::Element(f), Value::Ring(ring)]) => {
                let image = self.substitute(&Grid::row(&f.ring, [f.value.clone()]), ring, at)?;
                Value::Element(image.element(0, 0))
            }
            (
                "sub" | "substitute",
                [Value::Grid(kind @ (Ideal | Matrix | Vector), grid), Value::Ring(ring)],
            ) => Value::grid(*kind, self.substitute(grid, ring, at)?),
            ("sub" | "substitute" | "promote", [number, Value::Ring(ring)]) => {
                Value::Element(self.element(number, ring, at)?)
            }
            ("entries", [Value::Grid(Matrix, grid)]) if !self.holds_numbers(&grid.ring) => {
                let rows = grid.transposed(budget, at)?.columns;
                let rows = rows.iter().map(|row| self.list_of(&grid.ring, row.iter(), at));
                Value::list('{', rows.collect::<Outcome<_>>()?, at)?
            }
            ("gens" | "generators", [Value::Ring(ring)]) => {
                self.list_of(ring, ring.variables().iter(), at)?
            }
            ("vars", [Value::Ring(ring)]) => {
                budget.items(ring.names().len().pow(2), at)?;
                Value::grid(Matrix, Grid::row(ring, ring.variables()))
            }
            ("vars", _) => self.letters(&argument, at)?,
            ("numgens", [Value::Ring(ring)]) => Value::Integer(ring.names().len().into()),
            ("numgens", [Value::Grid(Ideal, ideal)]) => Value::Integer(ideal.columns.len().into()),
            ("ring", [value]) if value.ring().is_some_and(|ring| !self.holds_numbers(ring)) => {
                value.ring().map_or(Value::Null, |ring| Value::Ring(Rc::clone(ring)))
            }
            ("use", [Value::Ring(ring)]) => self.use_ring(ring, at).map(|()| argument.clone())?,
            ("makeWA" | "makeWeylAlgebra", [Value::Ring(ring)])
                if argument.arguments().len() == 1 =>
            {
                self.weyl_algebra(ring, at)?
            }
            ("use", [Value::Field(field)]) => self.use_field(field, at)?,
            ("frac", [Value::Field(_)]) => argument.clone(),
            ("frac", [Value::Ring(ring)]) => self.fractions(ring, at)?,
            ("toField", [Value::QuotientRing(minimal)]) => self.number_field(minimal, at)?,
            ("coefficientRing", [Value::Ring(ring)]) => Value::Field(ring.space.field().clone()),
            ("GF", [Value::Integer(p)]) => Value::Field(prime_field(&p.to_string()).at(at)?),
            ("Eliminate" | "ProductOrder", [size]) => {
                Value::list('=', vec![function.clone(), size.clone()], at)?
            }
            _ => return self.list_function(name, &argument, at),
        })
    }

    fn list_function(
        &mut self,
        name: &str,
        argument: &Value<'a>,
        at: &'a str,
    ) -> Outcome<Value<'a>> {
        let budget = &self.reading.budget;
        match (name, argument, argument.arguments()) {
            ("monoid", Value::Items('[', items), _) => Ok(Value::Items('m', items.clone())),
            ("toList" | "VerticalList", Value::Items('{' | '(', items), _) => {
                Ok(Value::Items('{', items.clone()))
            }
            ("toSequence", Value::Items('{' | '(', items), _) => {
                Ok(Value::Items('(', items.clone()))
            }
            ("first" | "last", Value::Items('{' | '(', items), _) if !items.values.is_empty() => {
                Ok(items.values[if name == "first" { 0 } else { items.values.len() - 1 }].clone())
            }
            ("flatten" | "splice", Value::Items('{', items), _) => {
                self.concatenate('{', &items.values, if name == "splice" { "(" } else { "{" }, at)
            }
            ("join", _, lists @ [Value::Items(bracket @ ('{' | '('), _), _, ..])
                if lists.iter().all(|list| list.items("{(").is_some()) =>
            {
                self.concatenate(*bracket, lists, "{(", at)
            }
            ("apply", _, [list, function]) => self.apply(list, function, at),
            ("scan", _, [list, function]) => self.apply(list, function, at).map(|_| Value::Null),
            ("apply", _, [Value::Items('{', a), Value::Items('{', b), function])
                if a.values.len() == b.values.len() =>
            {
                budget.items(a.values.len(), at)?;
                let pairs = a.values.iter().zip(&b.values);
                let pairs = pairs.map(|(a, b)| Value::list('(', vec![a.clone(), b.clone()], at));
                self.apply(&Value::list('{', pairs.collect::<Outcome<_>>()?, at)?, function, at)
            }
            ("sum" | "product", _, [list, function @ Value::Function(..)]) => {
                let list = self.apply(list, function, at)?;
                self.fold(name, list.items("{(").unwrap_or_default(), at)
            }
            ("sum" | "product", Value::Items('{', items), _) => self.fold(name, &items.values, at),
            _ => {
                let given = spliced(argument.arguments(), "", budget, at)?;
                if let Some(symbol) = given.iter().find_map(|value| value.symbol()) {
                    return Err(self.unknown(symbol, at));
                }
                let given: Vec<_> = given.iter().take(5).map(|value| value.describe()).collect();
                refuse(at, format!("cannot evaluate {name} of {}", given.join(" and ")))
            }
        }
    }

    /// The items, with the contents of these brackets in their place.
    fn concatenate(
        &self,
        bracket: char,
        items: &[Value<'a>],
        opened: &str,
        at: &str,
    ) -> Outcome<Value<'a>> {
        let parts =
            items.iter().map(|item| item.items(opened).unwrap_or(std::slice::from_ref(item)));
        self.reading.budget.items(parts.clone().map(|part| part.len().max(1)).sum(), at)?;
        Value::list(bracket, parts.flatten().cloned().collect(), at)
    }

    /// The images of the items of a list, or of the integers below a number.
    pub(super) fn apply(
        &mut self,
        list: &Value<'a>,
        function: &Value<'a>,
        at: &'a str,
    ) -> Outcome<Value<'a>> {
        let (bracket, items) = match list {
            Value::Items(bracket @ ('{' | '('), items) => (*bracket, items.values.clone()),
            _ => ('{', (0..list.count(at)?).map(|i| Value::Integer(i.into())).collect()),
        };
        self.reading.budget.items(items.len(), at)?;
        let images = items.into_iter().map(|item| self.call(function, item, at));
        Value::list(bracket, images.collect::<Outcome<_>>()?, at)
    }

    fn fold(&mut self, name: &str, items: &[Value<'a>], at: &'a str) -> Outcome<Value<'a>> {
        let (operator, empty) = if name == "sum" { ("+", 0) } else { ("*", 1) };
        let Some((first, rest)) = items.split_first() else {
            return Ok(Value::Integer(empty.into()));
        };
        self.reading.budget.items(items.len(), at)?;
        rest.iter().try_fold(first.clone(), |total, item| {
            self.binary(total, operator, item.clone(), (at, at))
        })
    }
}
