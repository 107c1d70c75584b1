//! The Weyl algebra in which the algorithms work, and the way into it from a user's ring.
//!
//! Inside this layer D has the variables x₁..xₙ, ∂₁..∂ₙ in that order, and other algebras add
//! their variables after those.

use crate::algebra::{Algebra, Operator, Space, Submodule};
use crate::field::Field;
use crate::order::GradedReverseLex;
use crate::{Error, Result};

/// The standard D for a user's ring.
pub(crate) struct Setting<F: Field> {
    pub weyl: Space<F>,
    source: Algebra,
    /// Where each variable of the source goes, if anywhere.
    places: Vec<Option<usize>>,
}

impl<F: Field> Setting<F> {
    /// The coordinates are all variables of a polynomial ring. Of a Weyl algebra they are the x's
    /// of its pairs, and the central variables that occur in `polynomials`.
    pub fn new(ring: &Space<F>, polynomials: &[Operator<F>]) -> Result<Self> {
        let characteristic = ring.field().characteristic();
        if characteristic != 0 {
            return Err(Error::input(format!(
                "this needs a field of characteristic 0, not {characteristic}: D-modules behave differently in characteristic p"
            )));
        }
        let (source, pairs) = (ring.algebra(), ring.algebra().pairs());
        let derivative = |x| pairs.iter().find(|pair| pair.0 == x).map(|pair| pair.1);
        let occurs =
            |v| pairs.is_empty() || polynomials.iter().any(|f| f.space() == ring && f.involves(v));
        let is_coordinate =
            |&v: &usize| derivative(v).is_some() || source.is_central(v) && occurs(v);
        let coordinates: Vec<usize> = (0..ring.variables()).filter(is_coordinate).collect();

        let n = coordinates.len();
        let mut places = vec![None; ring.variables()];
        let mut names: Vec<String> =
            coordinates.iter().map(|&x| source.names()[x].clone()).collect();
        for (i, &x) in coordinates.iter().enumerate() {
            places[x] = Some(i);
            names.push(match derivative(x) {
                Some(d) => {
                    places[d] = Some(n + i);
                    source.names()[d].clone()
                }
                None => Algebra::fresh_name(
                    &[source.names(), &names].concat(),
                    &format!("d{}", names[i]),
                ),
            });
        }
        let algebra = Algebra::new(names, &(0..n).map(|i| (i, n + i)).collect::<Vec<_>>())?;
        Ok(Self {
            weyl: Space::new(ring.field().clone(), algebra, GradedReverseLex)?,
            source: source.clone(),
            places,
        })
    }

    /// An element of a free module over the user's ring, in `target`, which is one over D.
    pub fn element(&self, element: &Operator<F>, target: &Space<F>) -> Result<Operator<F>> {
        if *element.space().algebra() != self.source || element.space().field() != target.field() {
            return Err(Error::input("the operators differ in their field or algebra"));
        }
        if let Some(v) =
            (0..self.places.len()).find(|&v| self.places[v].is_none() && element.involves(v))
        {
            let name = &self.source.names()[v];
            return Err(Error::input(format!(
                "the variable {name} has no derivative, so this is not a module over a Weyl algebra"
            )));
        }
        Ok(element.map_terms(target, |term, monomial| {
            let moves = self.places.iter().zip(term.exponents());
            moves
                .filter_map(|(place, &e)| Some(((*place)?, e)))
                .for_each(|(place, e)| monomial[place] = e);
            monomial[target.variables()] = term.component() as u32;
            Some(term.coefficient().clone())
        }))
    }

    /// Fails if a derivative occurs.
    pub fn polynomial(&self, f: &Operator<F>) -> Result<Operator<F>> {
        if f.space().rank() != 1 {
            return Err(Error::input("a polynomial is needed here, not a vector"));
        }
        if let Some((_, d)) = self
            .source
            .pairs()
            .into_iter()
            .find(|&(_, d)| *f.space().algebra() == self.source && f.involves(d))
        {
            let name = &self.source.names()[d];
            return Err(Error::input(format!(
                "a polynomial is needed here, but the derivative {name} occurs"
            )));
        }
        self.element(f, &self.weyl)
    }

    pub fn nonzero_polynomial(&self, f: &Operator<F>) -> Result<Operator<F>> {
        if f.is_zero() {
            return Err(Error::input("the polynomial is zero, and f^s needs a nonzero f"));
        }
        self.polynomial(f)
    }
}

/// n, for a space over the standard D or over an algebra that extends it by central variables.
pub(crate) fn coordinates<F: Field>(space: &Space<F>) -> usize {
    space.algebra().pairs().len()
}

/// The ideal (∂₁..∂ₙ), whose quotient is the polynomial ring.
pub(crate) fn derivatives<F: Field>(weyl: &Space<F>) -> Result<Submodule<F>> {
    let n = coordinates(weyl);
    Submodule::new(weyl, (n..2 * n).map(|d| weyl.generator(d)).collect())
}

/// The image of an ideal of D under ∂ᵢ ↦ ∂ᵢ + (∂f/∂xᵢ)·`factor`, in the space of `factor`.
pub(crate) fn twisted<F: Field>(
    ideal: &Submodule<F>,
    f: &Operator<F>,
    factor: &Operator<F>,
) -> Result<Submodule<F>> {
    let (space, n) = (factor.space(), coordinates(f.space()));
    let image = |i| space.generator(n + i).plus(&f.derivative(i).moved_to(space).times(factor)?);
    let images = (0..n).map(image).collect::<Result<Vec<_>>>()?;
    ideal.map(space, |operator| operator.moved_to(space).with_derivatives(&images))
}
