//! Singular's short notation: `3/2x2y` is one word, in which each letter is a variable.

use nom::character::complete::{char, digit0, digit1, satisfy};
use nom::combinator::{all_consuming, opt, recognize};
use nom::multi::many0;
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::Script;
use crate::field::{BigRational, Field};
use crate::format::read::arithmetic::{exponent, fraction, integer};
use crate::format::read::script::{Element, Ring};
use crate::format::read::source::{Outcome, excerpt, refuse, unknown_variable};

/// The numerator and the denominator, then each letter with its digits.
type Parts<'a> = (Option<(&'a str, Option<&'a str>)>, Vec<(&'a str, &'a str)>);

fn parts(word: &str) -> IResult<&str, Parts<'_>, ()> {
    let coefficient = opt((digit1, opt(preceded(char('/'), digit1))));
    let power = (recognize(satisfy(|c| c.is_ascii_alphabetic())), digit0);
    all_consuming((coefficient, many0(power))).parse(word)
}

/// The coefficient of a word, and its powers of variables as they are written.
pub fn monomial(word: &str, ring: &Ring) -> Outcome<(BigRational, Vec<(usize, u32)>)> {
    monomial_after(0, word, ring)
}

/// The powers of parameters in a word. They stand before its variables.
fn parameters<'w>(word: &'w str, ring: &Ring) -> Vec<(&'w str, &'w str)> {
    let written = parts(word).map_or(Vec::new(), |(_, (_, written))| written).into_iter();
    written
        .take_while(|(letter, _)| ring.space.field().symbols().iter().any(|a| a == letter))
        .collect()
}

/// As [`monomial`], without the first letters.
fn monomial_after(
    skipped: usize,
    word: &str,
    ring: &Ring,
) -> Outcome<(BigRational, Vec<(usize, u32)>)> {
    let unknown = || refuse(word, unknown_variable(letters(word), ring.names()));
    let Ok((_, (coefficient, written))) = parts(word) else { return unknown() };
    let mut powers = Vec::with_capacity(written.len());
    for (letter, digits) in written.into_iter().skip(skipped) {
        let Some(variable) = ring.index(letter) else { return unknown() };
        powers.push((variable, power(digits)?));
    }
    let coefficient = match coefficient {
        Some((numerator, Some(denominator))) => {
            let (p, characteristic) = (integer(denominator)?, ring.space.field().characteristic());
            if characteristic > 0 && p % characteristic == 0.into() {
                return refuse(
                    denominator,
                    format!("division by zero in characteristic {characteristic}"),
                );
            }
            fraction(numerator, denominator)?
        }
        Some((numerator, None)) => integer(numerator)?.into(),
        None => BigRational::from_integer(1.into()),
    };
    Ok((coefficient, powers))
}

fn power(digits: &str) -> Outcome<u32> {
    if digits.is_empty() { Ok(1) } else { exponent(&integer(digits)?, digits) }
}

/// The word without its coefficient.
pub fn letters(word: &str) -> &str {
    word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '/')
}

impl Script<'_> {
    /// The letters multiply in the order of the ring's variables, however they are written.
    pub(super) fn short(&self, word: &str) -> Outcome<Element> {
        let (ring, budget) = (self.ring(word)?, &self.reading.budget);
        let parameters = parameters(word, &ring);
        let (coefficient, mut powers) = monomial_after(parameters.len(), word, &ring)?;
        let first = |variable| powers.iter().position(|&(v, _)| v == variable);
        let last = |variable| powers.iter().rposition(|&(v, _)| v == variable);
        let mut pairs = ring.space.algebra().pairs().into_iter();
        let is_reordered =
            pairs.any(|(x, d)| first(x.max(d)).zip(last(x.min(d))).is_some_and(|(a, b)| a < b));
        powers.sort_by_key(|&(variable, _)| variable);
        let mut product = ring.constant(&coefficient, word)?;
        for (base, digits) in parameters.iter().filter_map(|(a, n)| Some((ring.parameter(a)?, n))) {
            let power = budget.power(&base.value, power(digits)?, word)?;
            product = product.combine("*", &ring.element(power), budget, word)?;
        }
        for (variable, n) in powers {
            let power = budget.power(&ring.space.generator(variable), n, word)?;
            product = product.combine("*", &ring.element(power), budget, word)?;
        }
        if is_reordered || self.hides_name(word, &ring) {
            let (shown, meaning) = (excerpt(word), excerpt(&product.value.to_string()));
            self.reading.warn(
                word,
                format!("Singular reads {shown} as the monomial {meaning}; write * for a product"),
            );
        }
        Ok(product)
    }

    /// Whether the word looks like a number times a longer name, which Singular does not see in it.
    pub(super) fn hides_name(&self, word: &str, ring: &Ring) -> bool {
        let name = letters(word);
        let is_name = || {
            name.len() > 1
                && (ring.index(name).is_some() || ring.space.field().symbol(name).is_some())
                || !self.names.is_free(name, Some(ring.id))
        };
        name.len() < word.len() && is_name()
    }
}
