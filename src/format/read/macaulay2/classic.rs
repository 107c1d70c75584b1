//! The short notation of `ideal"x2y,y3"`: a letter is a variable, and a number after it a power.

use nom::Parser;
use nom::character::complete::{digit1, multispace0, one_of, satisfy};
use nom::combinator::recognize;
use nom::sequence::preceded;

use super::Script;
use super::value::Value;
use crate::format::read::arithmetic::integer;
use crate::format::read::limits::MAX_NESTING;
use crate::format::read::source::{Outcome, refuse};

/// Takes what `parser` matches after any spaces.
fn take<'a, T>(
    rest: &mut &'a str,
    parser: impl Parser<&'a str, Output = T, Error = ()>,
) -> Option<&'a str> {
    let (after, word) = preceded(multispace0, recognize(parser)).parse(rest).ok()?;
    *rest = after;
    Some(word)
}

impl<'a> Script<'a> {
    pub(super) fn classic(&mut self, mut rest: &'a str) -> Outcome<Vec<Value<'a>>> {
        self.reading.budget.spend(rest.len() as u64, rest)?;
        let mut generators = vec![self.classic_sum(&mut rest, 0)?];
        while take(&mut rest, one_of(",")).is_some() {
            generators.push(self.classic_sum(&mut rest, 0)?);
        }
        match rest.trim_start() {
            "" => Ok(generators),
            rest => refuse(rest, "expected a letter, a number, +, - or a comma"),
        }
    }

    fn classic_sum(&mut self, rest: &mut &'a str, depth: usize) -> Outcome<Value<'a>> {
        if depth == MAX_NESTING {
            return refuse(
                rest,
                format!("the nesting is too deep: the limit is {MAX_NESTING} levels"),
            );
        }
        let (mut sum, mut sign) =
            (Value::Integer(0.into()), take(rest, one_of("+-")).or(Some("+")));
        while let Some(operator) = sign {
            let at = *rest;
            let term = self.classic_term(rest, depth)?;
            sum = self.binary(sum, operator, term, (at, at))?;
            sign = take(rest, one_of("+-"));
        }
        Ok(sum)
    }

    fn classic_term(&mut self, rest: &mut &'a str, depth: usize) -> Outcome<Value<'a>> {
        let at = *rest;
        let number = |digits| integer(digits).map(Value::Integer);
        let mut term = take(rest, digit1).map(number).transpose()?;
        if let Some(numerator) = &term
            && let Some(slash) = take(rest, (one_of("/"), digit1))
        {
            term = Some(self.binary(numerator.clone(), "/", number(&slash[1..])?, (at, slash))?);
        }
        while let Some(start) = take(rest, satisfy(|c| c.is_ascii_alphabetic() || c == '(')) {
            let mut factor = match start {
                "(" => self.classic_sum(rest, depth + 1)?,
                letter => self.names.value(letter)?,
            };
            if start == "(" && take(rest, one_of(")")).is_none() {
                return refuse(start, "this `(` is never closed");
            }
            if let Some(digits) = take(rest, digit1) {
                factor = self.binary(factor, "^", number(digits)?, (start, digits))?;
            }
            let product = term.unwrap_or(Value::Integer(1.into()));
            term = Some(self.binary(product, "*", factor, (at, start))?);
        }
        term.map_or_else(|| refuse(rest, "expected a letter or a number"), Ok)
    }
}
