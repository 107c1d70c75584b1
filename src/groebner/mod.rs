//! Gröbner bases over one field: Buchberger as the reference, F4, and what a basis answers.

mod buchberger;
mod detour;
mod early;
mod engine;
mod f4;
mod homogenize;
mod integral;
mod kernel;
mod minimal_polynomial;
mod proof;
mod span;
mod tape;

use std::fmt;

use crate::algebra::{Grading, Operator, Space, Submodule, monomial};
use crate::field::Field;
use crate::{Error, Result};
pub use buchberger::buchberger;
pub(crate) use early::Early;
pub use engine::Engine;
pub(crate) use f4::{Reducer, irredundant};
pub(crate) use homogenize::Homogenization;
pub(crate) use kernel::vectorized;
pub(crate) use span::GrowingSpan;
pub(crate) use tape::Tape;

/// A reduced left Gröbner basis: monic elements, in ascending order of their leading monomials.
/// For an order that is not a well-order, see [`groebner`](crate::groebner()).
#[derive(Clone, Debug, PartialEq)]
pub struct GroebnerBasis<F: Field>(Submodule<F>);

impl<F: Field> GroebnerBasis<F> {
    /// The caller vouches that these generators are such a basis.
    pub(crate) fn from_reduced(basis: Submodule<F>) -> Self {
        Self(basis)
    }

    /// The free module, or the algebra, in which the basis lies.
    pub fn space(&self) -> &Space<F> {
        self.0.space()
    }

    /// The elements of the basis.
    pub fn generators(&self) -> &[Operator<F>] {
        self.0.generators()
    }

    /// The basis as a list of generators.
    pub fn submodule(&self) -> &Submodule<F> {
        &self.0
    }

    pub(crate) fn into_submodule(self) -> Submodule<F> {
        self.0
    }

    pub(crate) fn reducer(&self) -> Reducer<F> {
        Reducer::new(self.space(), self.generators())
    }
}

/// The elements, as `(a, b)`.
impl<F: Field> fmt::Display for GroebnerBasis<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// What a caller knows about a basis that it asks for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// A positive degree for each variable, by which pairs are taken. It changes only the time.
    pub degrees: Option<Grading>,
    /// Elements whose leading monomials hold one of these variables are not wanted.
    pub eliminated_variables: Vec<usize>,
    /// Nor are those whose leading terms lie in a component before this one.
    pub eliminated_components: usize,
    /// Generators of the later components will do, so no pairs are formed there. The result is
    /// then no Gröbner basis.
    pub generators_suffice: bool,
    /// Whether the homogenized generators get turns too. It changes only the time.
    pub may_detour: bool,
}

impl Plan {
    fn degrees<F: Field>(&self, space: &Space<F>) -> Grading {
        self.degrees.clone().unwrap_or_else(|| Grading::unshifted(vec![1; space.variables()]))
    }

    fn keeps(&self, lead: &[u32]) -> bool {
        monomial::component(lead) >= self.eliminated_components
            && self.eliminated_variables.iter().all(|&v| lead[v] == 0)
    }
}

fn require_well_order<F: Field>(space: &Space<F>) -> Result<()> {
    match space.order().variable_below_one() {
        None => Ok(()),
        Some(variable) => Err(Error::input(format!(
            "this needs a well-order, so that division ends, but in this order {} is smaller than 1",
            space.algebra().names()[variable]
        ))),
    }
}
