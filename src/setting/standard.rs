//! The Weyl algebra in which the algorithms work, and the way into it from a user's ring.
//!
//! From this layer on, D has the variables x₁..xₙ, ∂₁..∂ₙ in that order, under grevlex. Other
//! algebras add their variables after those.

use super::holonomicity::{holonomic, holonomic_off};
use super::options::Options;
use crate::algebra::{Algebra, Operator, Space, Submodule};
use crate::field::{Field, require_characteristic_zero};
use crate::modular::Steps;
use crate::order::{GradedReverseLex, Position};
use crate::{Context, Error, Result};

/// The standard D for a user's ring.
pub(crate) struct Setting<F: Field> {
    pub weyl: Space<F>,
}

/// What the cache is asked before any work, in D.
pub(crate) struct Asked<F: Field> {
    pub polynomials: Submodule<F>,
    /// The ideal of the module, if one is given.
    pub module: Option<Submodule<F>>,
}

impl<F: Field> Setting<F> {
    /// The coordinates are all variables of a polynomial ring. Of a Weyl algebra they are the x's
    /// of its pairs, and the central variables that occur in `polynomials`.
    pub fn new(ring: &Space<F>, polynomials: &[Operator<F>]) -> Result<Self> {
        require_characteristic_zero(ring.field())?;
        let (source, pairs) = (ring.algebra(), ring.algebra().pairs());
        let derivative = |x| pairs.iter().find(|pair| pair.0 == x).map(|pair| pair.1);
        let occurs = |v| pairs.is_empty() || polynomials.iter().any(|f| f.involves(v));
        let is_coordinate =
            |&v: &usize| derivative(v).is_some() || source.is_central(v) && occurs(v);
        let coordinates: Vec<usize> = (0..ring.variables()).filter(is_coordinate).collect();

        let n = coordinates.len();
        let mut names: Vec<String> =
            coordinates.iter().map(|&x| source.names()[x].clone()).collect();
        for (i, &x) in coordinates.iter().enumerate() {
            names.push(match derivative(x) {
                Some(d) => source.names()[d].clone(),
                None => Algebra::fresh_name(
                    &[source.names(), &names].concat(),
                    &format!("d{}", names[i]),
                ),
            });
        }
        let algebra = Algebra::new(names, &(0..n).map(|i| (i, n + i)).collect::<Vec<_>>())?;
        Ok(Self { weyl: Space::new(ring.field().clone(), algebra, GradedReverseLex)? })
    }

    /// The setting for some polynomials, and the ideal L of the module D/L that they act on.
    pub fn with_module(
        polynomials: &Submodule<F>,
        options: &Options<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<(Self, Submodule<F>)> {
        let Some(ideal) = &options.module else {
            let setting = Self::new(polynomials.space(), polynomials.generators())?;
            let ideal = derivatives(&setting.weyl)?;
            return Ok((setting, ideal));
        };
        let setting = Self::new(ideal.space(), &[])?;
        let ideal = setting.holonomic(cyclic(ideal)?, steps, context)?;
        Ok((setting, ideal))
    }

    pub fn question(polynomials: &Submodule<F>, options: &Options<F>) -> Result<(Self, Asked<F>)> {
        let setting = match &options.module {
            Some(ideal) => Self::new(ideal.space(), &[])?,
            None => Self::new(polynomials.space(), polynomials.generators())?,
        };
        let polynomials = setting.polynomials(polynomials)?;
        let module = options.module.as_ref().map(|ideal| setting.import(ideal)).transpose()?;
        Ok((setting, Asked { polynomials, module }))
    }

    /// A nonzero f in D, and the ideal L of the module D/L that it acts on, which is holonomic off
    /// f = 0.
    pub fn hypersurface(
        f: &Operator<F>,
        options: &Options<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<(Operator<F>, Submodule<F>)> {
        if f.is_zero() {
            return Err(Error::input("the polynomial is zero, and f^s needs a nonzero f"));
        }
        let (setting, Asked { polynomials, module }) = Self::question(&f.clone().into(), options)?;
        let f = polynomials.into_generators().remove(0);
        let ideal = match module {
            Some(relations) => holonomic_off(&f, cyclic(&relations)?.clone(), steps, context)?,
            None => derivatives(&setting.weyl)?,
        };
        Ok((f, ideal))
    }

    /// The same submodule over D, whose variables are found by name.
    pub fn import(&self, module: &Submodule<F>) -> Result<Submodule<F>> {
        if module.space().field() != self.weyl.field() {
            return Err(Error::input("the inputs have different fields of coefficients"));
        }
        let mut moves = Vec::new();
        for (v, name) in module.space().algebra().names().iter().enumerate() {
            match self.weyl.algebra().names().iter().position(|known| known == name) {
                Some(place) => moves.push((v, place)),
                None if module.generators().iter().any(|g| g.involves(v)) => {
                    return Err(Error::input(format!(
                        "the variable {name} is not one of the paired variables of the Weyl algebra"
                    )));
                }
                None => {}
            }
        }
        let target = self.weyl.free_module(module.space().rank(), Position::default());
        module.map(&target, |element| {
            Ok(element.map_terms(&target, |term, monomial| {
                moves.iter().for_each(|&(v, place)| monomial[place] = term.monomial[v]);
                monomial[target.variables()] = term.component() as u32;
                Some(term.coefficient().clone())
            }))
        })
    }

    /// The same polynomials in D. Fails if a derivative occurs.
    pub fn polynomials(&self, polynomials: &Submodule<F>) -> Result<Submodule<F>> {
        if polynomials.space().rank() != 1 {
            return Err(Error::input("polynomials are needed here, not vectors"));
        }
        let refuse_derivatives = |ideal: &Submodule<F>| {
            let algebra = ideal.space().algebra();
            match algebra
                .pairs()
                .into_iter()
                .find(|&(_, d)| ideal.generators().iter().any(|f| f.involves(d)))
            {
                Some((_, d)) => Err(Error::input(format!(
                    "a polynomial is needed here, but the derivative {} occurs",
                    algebra.names()[d]
                ))),
                None => Ok(()),
            }
        };
        refuse_derivatives(polynomials)?;
        let imported = self.import(polynomials)?;
        refuse_derivatives(&imported)?;
        Ok(imported)
    }

    /// The reduced basis over D of the relations of a module. Fails unless it is holonomic.
    pub fn holonomic(
        &self,
        relations: &Submodule<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<Submodule<F>> {
        holonomic(self.import(relations)?, steps, context)
    }
}

fn cyclic<F: Field>(relations: &Submodule<F>) -> Result<&Submodule<F>> {
    match relations.space().rank() {
        1 => Ok(relations),
        rank => Err(Error::input(format!(
            "the module must be cyclic, D/L for an ideal L, but it has {rank} generators"
        ))),
    }
}

/// n, for a space over the standard D or over an algebra that extends it by central variables.
pub(crate) fn coordinates<F: Field>(space: &Space<F>) -> usize {
    space.algebra().pairs().len()
}

/// The polynomial ring of the standard D.
pub(crate) fn polynomial_ring<F: Field>(weyl: &Space<F>) -> Result<Space<F>> {
    let algebra = Algebra::new(&weyl.algebra().names()[..coordinates(weyl)], &[])?;
    Space::new(weyl.field().clone(), algebra, GradedReverseLex)
}

/// The ideal (∂₁..∂ₙ), as its reduced basis. Its quotient is the polynomial ring.
pub(crate) fn derivatives<F: Field>(weyl: &Space<F>) -> Result<Submodule<F>> {
    let n = coordinates(weyl);
    Submodule::new(weyl, (n..2 * n).rev().map(|d| weyl.generator(d)).collect())
}

/// The Fourier transform t ↦ −∂ₜ, ∂ₜ ↦ t along some coordinates.
pub(crate) fn fourier<F: Field>(module: &Submodule<F>, along: &[usize]) -> Result<Submodule<F>> {
    let (space, ring, n) = (module.space(), module.space().ring(), coordinates(module.space()));
    module.map(space, |g| {
        let terms = g.terms().map(|term| {
            let (mut left, mut right) = (vec![0; space.width()], term.monomial.to_vec());
            for &t in along {
                (left[n + t], right[t], right[n + t]) = (right[t], right[n + t], 0);
            }
            let is_odd = along.iter().filter(|&&t| left[n + t] % 2 == 1).count() % 2 == 1;
            let sign = space.field().small(if is_odd { -1 } else { 1 });
            ring.term(sign, left).times(&space.term(term.coefficient().clone(), right))
        });
        Operator::sum(space, terms.collect::<Result<Vec<_>>>()?)
    })
}

/// Whether a reduced basis is that of (∂₁..∂ₙ).
pub(crate) fn is_polynomial_ring<F: Field>(ideal: &Submodule<F>) -> bool {
    derivatives(ideal.space()).is_ok_and(|derivatives| derivatives == *ideal)
}

/// The image of a submodule under ∂ᵢ ↦ ∂ᵢ + (∂f/∂xᵢ)·`factor`, over the algebra of `factor`.
pub(crate) fn twisted<F: Field>(
    ideal: &Submodule<F>,
    f: &Operator<F>,
    factor: &Operator<F>,
) -> Result<Submodule<F>> {
    let (space, n) = (factor.space(), coordinates(f.space()));
    let image = |i| space.generator(n + i).plus(&f.derivative(i).moved_to(space).times(factor)?);
    let images = (0..n).map(image).collect::<Result<Vec<_>>>()?;
    let target = space.free_module(ideal.space().rank(), Position::default());
    ideal.map(&target, |row| {
        let entries =
            row.entries().into_iter().map(|g| g.moved_to(space).with_derivatives(&images));
        target.row(&entries.collect::<Result<Vec<_>>>()?)
    })
}
