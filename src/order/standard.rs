//! The orders that Macaulay2 and Singular offer. In each, the first variable is the largest.

use super::MonomialOrder;
use crate::{Error, Result};

fn unit(variables: usize, index: usize, weight: i64) -> Vec<i64> {
    let mut row = vec![0; variables];
    row[index] = weight;
    row
}

/// The lexicographic order.
#[derive(Clone, Copy, Debug)]
pub struct Lex;

impl MonomialOrder for Lex {
    fn weights(&self, n: usize) -> Result<Vec<Vec<i64>>> {
        Ok((0..n).map(|i| unit(n, i, 1)).collect())
    }
}

/// Total degree, then [`Lex`].
#[derive(Clone, Copy, Debug)]
pub struct GradedLex;

impl MonomialOrder for GradedLex {
    fn weights(&self, n: usize) -> Result<Vec<Vec<i64>>> {
        let ties = (1..n).map(|i| unit(n, i - 1, 1));
        Ok(std::iter::once(vec![1; n]).chain(ties).collect())
    }
}

/// Total degree, then the smaller power of the last variable that differs (grevlex).
#[derive(Clone, Copy, Debug)]
pub struct GradedReverseLex;

impl MonomialOrder for GradedReverseLex {
    fn weights(&self, n: usize) -> Result<Vec<Vec<i64>>> {
        let ties = (1..n).rev().map(|i| unit(n, i, -1));
        Ok(std::iter::once(vec![1; n]).chain(ties).collect())
    }
}

/// A weight vector, then another order for ties.
#[derive(Clone, Debug)]
pub struct Weights<O> {
    weights: Vec<i64>,
    ties: O,
}

impl<O: MonomialOrder> Weights<O> {
    /// Variables past the end of `weights` have weight zero.
    pub fn new(weights: Vec<i64>, ties: O) -> Self {
        Self { weights, ties }
    }
}

impl<O: MonomialOrder> MonomialOrder for Weights<O> {
    fn weights(&self, n: usize) -> Result<Vec<Vec<i64>>> {
        let mut first = self.weights.clone();
        if first.len() > n {
            let count = first.len();
            return Err(Error::input(format!("the order has {count} weights for {n} variables")));
        }
        first.resize(n, 0);
        Ok(std::iter::once(first).chain(self.ties.weights(n)?).collect())
    }
}

/// One order on the first variables, then another on the rest. Nest it for more blocks.
#[derive(Clone, Debug)]
pub struct Blocks<A, B> {
    size: usize,
    first: A,
    rest: B,
}

impl<A: MonomialOrder, B: MonomialOrder> Blocks<A, B> {
    /// The first block holds `size` variables.
    pub fn new(size: usize, first: A, rest: B) -> Self {
        Self { size, first, rest }
    }
}

impl<A: MonomialOrder, B: MonomialOrder> MonomialOrder for Blocks<A, B> {
    fn weights(&self, n: usize) -> Result<Vec<Vec<i64>>> {
        let size = self.size;
        let Some(others) = n.checked_sub(size) else {
            return Err(Error::input(format!(
                "the order has a block of {size} variables, but only {n} are left"
            )));
        };
        let first =
            self.first.weights(size)?.into_iter().map(|row| [row, vec![0; others]].concat());
        let rest = self.rest.weights(others)?.into_iter().map(|row| [vec![0; size], row].concat());
        Ok(first.chain(rest).collect())
    }
}

/// The order of a matrix, whose rows are the weight vectors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    rows: Vec<Vec<i64>>,
}

impl Matrix {
    /// The rows must have full column rank, which is checked where the order is used.
    pub fn new(rows: Vec<Vec<i64>>) -> Self {
        Self { rows }
    }
}

impl MonomialOrder for Matrix {
    fn weights(&self, _: usize) -> Result<Vec<Vec<i64>>> {
        Ok(self.rows.clone())
    }
}
