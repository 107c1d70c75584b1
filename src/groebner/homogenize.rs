//! Gröbner bases for weights that are not well-orders, such as (−w, w), by homogenization
//! (Oaku and Takayama).

use super::{Engine, Plan};
use crate::Result;
use crate::algebra::{Grading, Operator, Space, Submodule, monomial};
use crate::field::Field;
use crate::order::{GradedReverseLex, Position, Weights};

/// A free module over the homogenized algebra, ordered by total degree, then by the weights, then
/// by the degree without h, then by grevlex. [`Operator::moved_to`] leads back, by h = 1.
pub(crate) struct Homogenization<F: Field> {
    pub space: Space<F>,
    /// Includes h, which has degree 1.
    pub degrees: Grading,
}

impl<F: Field> Homogenization<F> {
    /// `degrees` has a positive degree for each variable of `space`.
    pub fn new(space: &Space<F>, weights: &Grading, degrees: Vec<i64>) -> Result<Self> {
        let algebra = space.algebra().homogenized(&degrees)?;
        let total = [&degrees[..], &[1]].concat();
        let ties = Weights::new(total.clone(), Weights::new(degrees, GradedReverseLex));
        let module = Space::new(space.field().clone(), algebra, ties)?
            .free_module(space.rank(), Position::default());
        let order =
            module.order().refining(&weights.variables, &weights.shifts).refining(&total, &[]);
        Ok(Self {
            space: module.with_order(space.rank(), order),
            degrees: Grading::unshifted(total),
        })
    }

    pub fn homogenize(&self, operator: &Operator<F>) -> Result<Operator<F>> {
        let h = operator.space().variables();
        let top = self.degrees.top_degree(operator);
        monomial::checked_exponent(top as u64)?;
        Ok(operator.map_terms(&self.space, |term, monomial| {
            monomial[..h].copy_from_slice(term.exponents());
            monomial[h] = (top - self.degrees.degree(term.monomial)) as u32;
            monomial[h + 1] = term.component() as u32;
            Some(term.coefficient().clone())
        }))
    }

    /// A homogeneous basis. At h = 1 it lies in `module`, and its initial forms for the weights
    /// are a Gröbner basis of the initial module, for the degrees and then grevlex.
    pub fn basis(&self, module: &Submodule<F>, engine: &Engine) -> Result<Submodule<F>> {
        let plan = Plan { degrees: Some(self.degrees.clone()), ..Plan::default() };
        Ok(engine
            .groebner_with(&module.map(&self.space, |g| self.homogenize(g))?, &plan)?
            .into_submodule())
    }
}
