//! The test that every [`MonomialOrder`] must pass.

use super::{MonomialOrder, TermOrder};
use crate::{Error, Result};

/// Checks that `order` is a well-order on the monomials in this many variables.
///
/// Any sequence of weights is transitive and respects multiplication. So two axioms are left,
/// and both are decided exactly: distinct monomials never tie, and 1 is the least monomial.
pub fn check_axioms(order: &impl MonomialOrder, variables: usize) -> Result<()> {
    match TermOrder::new(order, variables)?.variable_below_one() {
        None => Ok(()),
        Some(index) => Err(Error::input(format!(
            "the order is not a well-order: variable {} is smaller than 1",
            index + 1
        ))),
    }
}
