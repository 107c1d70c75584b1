//! The minimal polynomial of an operator modulo a submodule.

use super::{GroebnerBasis, proof};
use crate::algebra::Operator;
use crate::field::{Field, Univariate, generalize, invert, specialize};
use crate::{Context, Result};

impl<F: Field> GroebnerBasis<F> {
    /// The monic b of least degree with b(`theta(i)`)·eᵢ in the submodule for each basis vector eᵢ.
    pub(crate) fn minimal_polynomial_on_generators(
        &self,
        theta: impl Fn(usize) -> Result<Operator<F>>,
        context: &Context,
    ) -> Result<Univariate<F>> {
        (0..self.space().rank()).try_fold(Univariate::one(self.space().field()), |lcm, i| {
            let minimal = self.minimal_polynomial(&theta(i)?, &self.space().unit(i), context)?;
            Ok(lcm.times(&minimal.divide(&lcm.gcd(&minimal)?).0))
        })
    }

    /// The monic b of least degree with b(θ)·`start` in the submodule, which must exist.
    ///
    /// It is the first linear dependence among the normal forms of start, θ·start, θ²·start, ...
    /// The submodule is a left one, so each normal form comes from the one before.
    pub(crate) fn minimal_polynomial(
        &self,
        theta: &Operator<F>,
        start: &Operator<F>,
        context: &Context,
    ) -> Result<Univariate<F>> {
        if let (Some(basis), Some(theta), Some(start)) =
            (specialize(self), specialize(theta), specialize(start))
            && let Some(polynomial) = proof::split_minimal_polynomial(basis, theta, start, context)?
        {
            return Ok(generalize(polynomial));
        }
        let field = self.space().field();
        let mut reducer = self.reducer();
        // Monic normal forms of p(θ)·start with distinct leads, each with its p.
        let mut echelon: Vec<(Operator<F>, Univariate<F>)> = Vec::new();
        let (mut next, mut polynomial) = (start.clone(), Univariate::one(field));
        loop {
            context.report(|| format!("minimal polynomial, degree {}", echelon.len()));
            let mut form = reducer.normal_form(&next, context)?;
            while let Some((pivot, its_polynomial)) =
                echelon.iter().find(|(pivot, _)| !form.is_zero() && pivot.lead() == form.lead())
            {
                let factor = field.negate(&form.coefficients()[0]);
                form = form.plus(&pivot.scaled(&factor))?;
                polynomial = polynomial.plus(&its_polynomial.scaled(&factor));
            }
            if form.is_zero() {
                return polynomial.monic();
            }
            let inverse = invert(field, &form.coefficients()[0])?;
            let reduced = (form.scaled(&inverse), polynomial.scaled(&inverse));
            (next, polynomial) = (theta.times(&reduced.0)?, reduced.1.times_linear(&field.zero()));
            echelon.push(reduced);
        }
    }
}
