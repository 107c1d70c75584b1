//! The names of variables in Macaulay2: subscripts and ranges.

use std::rc::Rc;

use super::Script;
use super::value::{Value, spliced};
use crate::algebra::MAX_VARIABLES;
use crate::format::read::source::{Outcome, refuse};

/// Macaulay2's alphabet for ranges such as `a..f`.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The longest name that subscripts may build.
const MAX_NAME: usize = 200;

impl<'a> Script<'a> {
    /// The name that this value gives to a new variable.
    pub(super) fn variable_name(&self, value: &Value, at: &str) -> Outcome<String> {
        let name = match value {
            Value::Symbol(name) => Some(name.to_string()),
            Value::Element(x) => x
                .as_variable()
                .map(|index| x.ring.names()[index].clone())
                .or_else(|| self.parameter_name(x)),
            Value::Text(text) => {
                let is_name = text.starts_with(char::is_alphabetic)
                    && text.chars().all(char::is_alphanumeric);
                is_name.then(|| text.to_string())
            }
            _ => None,
        };
        let cause = || format!("expected the name of a variable, but found {}", value.describe());
        name.map_or_else(|| refuse(at, cause()), Ok)
    }

    /// The name `base_subscript`, as Macaulay2 prints it but without spaces.
    pub(super) fn indexed(&self, base: &str, subscript: &Value, at: &str) -> Outcome<Rc<str>> {
        let atom = |value: &Value| match value {
            Value::Integer(_) => value.small(at).map(|n| n.to_string()),
            _ => self.variable_name(value, at).and_then(|name| match value {
                Value::Text(_) => refuse(at, "a string as a subscript is not supported"),
                _ => Ok(name),
            }),
        };
        let list = |items: &[Value]| {
            Ok(items.iter().take(MAX_NAME).map(atom).collect::<Outcome<Vec<_>>>()?.join(","))
        };
        let name = match subscript {
            Value::Items('(', items) if items.values.len() > 1 => {
                format!("{base}_({})", list(&items.values)?)
            }
            Value::Items('{', items) if !items.values.is_empty() => {
                format!("{base}_{{{}}}", list(&items.values)?)
            }
            _ => match atom(subscript)? {
                negative if negative.starts_with('-') => format!("{base}_({negative})"),
                plain => format!("{base}_{plain}"),
            },
        };
        if name.matches('_').count() > 1 || name.len() > MAX_NAME {
            return refuse(at, "a subscript must be an integer, a name, or a short list of them");
        }
        Ok(name.into())
    }

    /// `vars(0..2)` is `a, b, c`.
    pub(super) fn letters(&self, indices: &Value<'a>, at: &str) -> Outcome<Value<'a>> {
        let indices = spliced(std::slice::from_ref(indices), "({", &self.reading.budget, at)?;
        let letters = indices.iter().map(|index| match index.count(at)? {
            index if index < LETTERS.len() => Ok(Value::Symbol(LETTERS[index..=index].into())),
            _ => refuse(at, "only the 52 letters are supported here"),
        });
        match letters.collect::<Outcome<Vec<_>>>()? {
            one if one.len() == 1 => Ok(one[0].clone()),
            letters => Value::list('(', letters, at),
        }
    }

    /// `1..3`, `a..f`, `x_1..x_3`, `x_(1,1)..x_(2,3)` or `p_1..q_3`.
    pub(super) fn range(
        &self,
        first: &Value<'a>,
        last: &Value<'a>,
        at: &str,
    ) -> Outcome<Value<'a>> {
        if let (Value::Integer(_), Value::Integer(_)) = (first, last) {
            let integers = first.small(at)?..last.small(at)? + 1;
            self.reading.budget.items(integers.size_hint().0, at)?;
            return Value::list('(', integers.map(|n| Value::Integer(n.into())).collect(), at);
        }
        let (from, to) = (self.variable_name(first, at)?, self.variable_name(last, at)?);
        let ends = split_name(&from).zip(split_name(&to)).filter(|(a, b)| a.1.len() == b.1.len());
        let Some(((first_base, low), (last_base, high))) = ends else {
            return refuse(at, format!("cannot make a range from {from} to {to}"));
        };
        let letter = |base: &str| LETTERS.find(base).filter(|_| base.len() == 1);
        let bases = match letter(first_base).zip(letter(last_base)) {
            Some((a, b)) => (a..=b).map(|index| &LETTERS[index..=index]).collect(),
            None if first_base == last_base => vec![first_base],
            None => return refuse(at, format!("cannot make a range from {from} to {to}")),
        };
        let lengths = low.iter().zip(&high).map(|(a, b)| (b - a + 1).max(0) as usize);
        if lengths.fold(bases.len(), usize::saturating_mul) > MAX_VARIABLES {
            return refuse(
                at,
                format!("the range has too many variables: the limit is {MAX_VARIABLES}"),
            );
        }
        let mut subscripts = vec![Vec::new()];
        for (&a, &b) in low.iter().zip(&high).filter(|_| low.iter().zip(&high).all(|(a, b)| a <= b))
        {
            let longer = |s: Vec<Value<'a>>| {
                (a..=b).map(move |i| [&s[..], &[Value::Integer(i.into())]].concat())
            };
            subscripts = subscripts.into_iter().flat_map(longer).collect();
        }
        let mut values = Vec::new();
        for base in bases {
            for subscript in subscripts.iter().filter(|subscript| subscript.len() == low.len()) {
                self.reading.budget.items(4, at)?;
                let name = match &subscript[..] {
                    [] => base.into(),
                    [index] => self.indexed(base, index, at)?,
                    _ => self.indexed(base, &Value::list('(', subscript.clone(), at)?, at)?,
                };
                // A range gives the variables of a ring only if both ends and all between lie in it.
                let ring = first.ring().filter(|a| last.ring().is_some_and(|b| a.id == b.id));
                values.push((ring.and_then(|ring| Some(ring.variable(ring.index(&name)?))), name));
            }
        }
        let in_ring = values.iter().all(|(variable, _)| variable.is_some());
        let value = |(variable, name): (Option<_>, _)| {
            variable.filter(|_| in_ring).map_or(Value::Symbol(name), Value::Element)
        };
        Value::list('(', values.into_iter().map(value).collect(), at)
    }
}

/// The base of a name, and the integers of its subscript.
fn split_name(name: &str) -> Option<(&str, Vec<i64>)> {
    let Some((base, subscript)) = name.split_once('_') else { return Some((name, Vec::new())) };
    let integers = subscript.trim_matches(['(', ')']).split(',').map(|index| index.parse().ok());
    Some((base, integers.collect::<Option<_>>()?))
}
