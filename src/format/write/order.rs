//! Finds the named blocks in the weight matrix of an order.

use super::joined;
use crate::algebra::Space;
use crate::field::Field;
use crate::order::{GradedLex, GradedReverseLex, Lex, MonomialOrder};
use crate::{Error, Result};

/// One step of an order. It starts at the first variable that no earlier block has settled.
#[derive(Debug, PartialEq)]
pub(super) enum Block {
    /// Settles as many variables as it has degrees.
    ReverseLex {
        degrees: Vec<i64>,
    },
    Lex {
        size: usize,
    },
    /// Settles none.
    Weights(Vec<i64>),
}

/// The order as Macaulay2 and Singular can declare it. `system` is for the refusal.
pub(super) fn blocks<F: Field>(space: &Space<F>, system: &str) -> Result<Vec<Block>> {
    if let Some(variable) = space.order().variable_below_one() {
        let name = &space.algebra().names()[variable];
        return Err(Error::input(format!(
            "{system} cannot express this order: {name} < 1, so it is not a well-order"
        )));
    }
    let mut rows = space.order().weights();
    let (mut blocks, mut unsettled) = (Vec::new(), space.variables());
    while unsettled > 0 {
        rows.retain(|row| row.iter().any(|&w| w != 0));
        let (block, used) = next_block(&rows, unsettled);
        let size = match &block {
            Block::ReverseLex { degrees } => degrees.len(),
            Block::Lex { size } => *size,
            Block::Weights(_) => 0,
        };
        // Later rows only compare monomials that agree in the settled variables.
        rows = rows[used..].iter().map(|row| row[size..].to_vec()).collect();
        unsettled -= size;
        match (blocks.last_mut(), block) {
            (Some(Block::Lex { size }), Block::Lex { size: more }) => *size += more,
            (_, block) => blocks.push(block),
        }
    }
    Ok(blocks)
}

/// The block that the nonzero `rows` begin with, and the number of rows that it stands for.
fn next_block(rows: &[Vec<i64>], unsettled: usize) -> (Block, usize) {
    // With no rows left the weights so far break every tie, but the peers want each variable named.
    let Some(first) = rows.first() else { return (Block::Lex { size: unsettled }, 0) };
    let size = first.iter().rposition(|&w| w != 0).map_or(0, |last| last + 1);
    let leading = first[..size].to_vec();
    let is_minus_unit =
        |row: &[i64], at| row.iter().enumerate().all(|(i, &w)| w == -i64::from(i == at));
    let reverses = (1..size).all(|k| rows.get(k).is_some_and(|row| is_minus_unit(row, size - k)));
    match leading.iter().all(|&w| w > 0) && reverses {
        true if size == 1 => (Block::Lex { size }, 1),
        true => (Block::ReverseLex { degrees: leading }, size),
        false => (Block::Weights(leading), 1),
    }
}

/// The order as `--order` takes it.
pub(super) fn name<F: Field>(space: &Space<F>) -> String {
    let (rows, n) = (space.order().weights(), space.variables());
    let known = [
        ("grevlex", GradedReverseLex.weights(n)),
        ("lex", Lex.weights(n)),
        ("glex", GradedLex.weights(n)),
    ];
    let find = |rows: &[Vec<i64>]| {
        known.iter().find(|(_, weights)| n == 0 || weights.as_deref() == Ok(rows)).map(|k| k.0)
    };
    if let Some(name) = find(&rows) {
        return name.into();
    }
    match find(&rows[1..]) {
        Some(ties) => format!("weights({}),{ties}", joined(&rows[0], ",")),
        None => format!("matrix([{}])", joined(rows.iter().map(|row| joined(row, ",")), "],[")),
    }
}
