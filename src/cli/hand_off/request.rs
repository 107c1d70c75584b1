//! A ring and matrices, as a front end describes them.
//!
//! Polynomials are parsed in v1, v2, ... and the parameters p1, p2, ..., so any name will do for a
//! variable. The real names serve only in messages.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::algebra::{Algebra, Space, Submodule};
use crate::field::Field;
use crate::format::any_field::AnyField;
use crate::format::parse_operator;
use crate::format::read::{OrderBuilder, parse_field};
use crate::order::{GradedLex, GradedReverseLex, Matrix, Position};
use crate::{Error, Result};

/// Lines of a keyword and its text.
pub(super) struct Request<'a>(Vec<(&'a str, &'a str)>);

/// The user's ring, and the columns of each matrix.
pub(super) struct Problem<F: Field> {
    pub ring: Space<F>,
    pub matrices: Vec<Submodule<F>>,
    /// The only degree of local cohomology that is wanted.
    pub degree: Option<i64>,
}

fn malformed(what: &str) -> Error {
    Error::input(format!("the front end sent a malformed {what}"))
}

fn numbers<T: std::str::FromStr>(text: &str, what: &str) -> Result<Vec<T>> {
    let words = text.split([' ', ',']).filter(|word| !word.is_empty());
    words.map(|word| word.parse().map_err(|_| malformed(what))).collect()
}

/// What stands between the names and the numbers of an expanded polynomial.
const SIGNS: &str = "+-*/^()[], ";

fn starts_name(c: char) -> bool {
    !c.is_ascii_digit() && !SIGNS.contains(c)
}

/// Of the name that `text` begins with. Brackets that follow it at once belong to it: `x(1)(-2)`.
fn name_length(text: &str) -> usize {
    let mut depth = 0;
    let ends = |c| {
        let ends = depth == 0 && c != '(' && SIGNS.contains(c);
        depth += i32::from(c == '(') - i32::from(c == ')');
        ends
    };
    text.find(ends).unwrap_or(text.len())
}

impl<'a> Request<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let mut lines: Vec<_> =
            text.lines().map(|line| line.split_once(' ').unwrap_or((line, ""))).collect();
        match lines.pop() {
            Some(("end", "")) => Ok(Self(lines)),
            _ => Err(malformed("request, which breaks off")),
        }
    }

    fn all(&self, keyword: &'static str) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter(move |(key, _)| *key == keyword).map(|(_, text)| *text)
    }

    pub fn field(&self) -> Result<AnyField> {
        let text = self.all("field").next().ok_or_else(|| malformed("field"))?;
        let field = parse_field(&match text.split_at_checked(3) {
            Some((start @ ("QQ(" | "QQ["), rest)) => format!("{start}{}", self.anonymous(rest)?),
            _ => text.into(),
        });
        // Only a minimal polynomial can be at fault, and it has one parameter.
        let name = self.all("parameter").next().unwrap_or("p1");
        field.map_err(|error| Error::new(error.kind(), error.to_string().replace("p1", name)))
    }

    /// The text in placeholders. A front end may have written it so, or else says `named`.
    fn anonymous(&self, mut text: &str) -> Result<String> {
        if self.all("named").next().is_none() {
            return Ok(text.into());
        }
        let mut placeholders = FxHashMap::default();
        for (keyword, letter) in [("variable", 'v'), ("parameter", 'p')] {
            for (index, name) in (1..).zip(self.all(keyword)) {
                let is_new = placeholders.insert(name, format!("{letter}{index}")).is_none();
                if !is_new || !name.starts_with(starts_name) || name_length(name) != name.len() {
                    return Err(Error::input(format!(
                        "the name {name} is ambiguous in a polynomial"
                    )));
                }
            }
        }
        let mut renamed = String::with_capacity(text.len());
        while let Some(start) = text.find(starts_name) {
            let (name, rest) = text[start..].split_at(name_length(&text[start..]));
            let placeholder = placeholders.get(name).ok_or_else(|| malformed("polynomial"))?;
            renamed.extend([&text[..start], placeholder]);
            text = rest;
        }
        Ok(renamed + text)
    }

    pub fn problem<F: Field>(&self, field: F) -> Result<Problem<F>> {
        let mut names = Vec::new();
        for name in self.all("variable") {
            names.push(Algebra::fresh_name(&names, name));
        }
        let pairs = self.all("pair").map(|text| match numbers::<usize>(text, "pair")?[..] {
            [x, d] => Ok((x.wrapping_sub(1), d.wrapping_sub(1))),
            _ => Err(malformed("pair")),
        });
        let pairs = pairs.collect::<Result<Vec<_>>>()?;
        let (order, position) = self.order(names.len())?;
        let ring = Space::new(field.clone(), Algebra::new(&names, &pairs)?, order.clone())?;
        if let Some(variable) = ring.order().variable_below_one() {
            let name = &names[variable];
            return Err(Error::input(format!("local orders are not supported, and {name} < 1")));
        }
        let placeholders = (1..=names.len()).map(|index| format!("v{index}"));
        let written = Space::new(field, Algebra::new(placeholders, &pairs)?, order)?;
        let matrices = self
            .all("matrix")
            .map(|text| matrix(&self.anonymous(text)?, &written, &ring, &position));
        let degree =
            self.all("degree").next().map(|text| text.parse().map_err(|_| malformed("degree")));
        Ok(Problem {
            matrices: matrices.collect::<Result<_>>()?,
            degree: degree.transpose()?,
            ring,
        })
    }

    /// A misplaced order on components is an error only for those who need one.
    fn order(&self, variables: usize) -> Result<(Matrix, Result<Position>)> {
        let (mut order, mut position) = (OrderBuilder::new(variables), Ok(Position::default()));
        for text in self.all("order") {
            let (block, weights) = text.split_once(' ').unwrap_or((text, ""));
            let weights: Vec<i64> = numbers(weights, "order")?;
            match block {
                "up" | "down" => position = order.position(block == "up"),
                _ if weights.is_empty() => {}
                // Both systems ignore weights past the last variable.
                "weights" => order.weights(&weights[..weights.len().min(order.left())])?,
                "lex" => order.lex(weights.len())?,
                "glex" => order.weighted(&weights, GradedLex)?,
                "grevlex" => order.weighted(&weights, GradedReverseLex)?,
                "matrix" => {
                    let size = weights.len().isqrt();
                    order
                        .block(size, Matrix::new(weights.chunks(size).map(Vec::from).collect()))?;
                }
                _ => return Err(malformed("order")),
            }
        }
        Ok((order.finish(), position))
    }
}

/// The text is the height, the width, and the entries row by row.
fn matrix<F: Field>(
    text: &str,
    written: &Space<F>,
    ring: &Space<F>,
    position: &Result<Position>,
) -> Result<Submodule<F>> {
    let mut parts = text.splitn(3, ' ');
    let mut size = || parts.next().and_then(|word| word.parse::<usize>().ok());
    let (height, width) = size().zip(size()).ok_or_else(|| malformed("matrix"))?;
    let entries: Vec<&str> = parts.next().unwrap_or_default().split_terminator(',').collect();
    if height.checked_mul(width) != Some(entries.len()) {
        return Err(malformed("matrix"));
    }
    let position = if height > 1 { position.clone()? } else { Position::default() };
    let space = ring.free_module(height, position);
    let columns = (0..width).into_par_iter().map(|column| {
        let entry =
            |row| Ok(parse_operator(written, entries[row * width + column])?.moved_to(ring));
        space.row(&(0..height).map(entry).collect::<Result<Vec<_>>>()?)
    });
    Submodule::new(&space, columns.collect::<Result<_>>()?)
}
