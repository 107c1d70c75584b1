//! What each call of a front end computes, with its result in the ring where the user expects it.

use clap::ValueEnum;

use super::reply::{Columns, Reply};
use super::request::Problem;
use crate::algebra::{Algebra, Operator, Space, Submodule};
use crate::field::Field;
use crate::order::{GradedReverseLex, Position};
use crate::{BFunction, Context, Error, GroebnerBasis, Options, Result};

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Task {
    Groebner,
    Syzygies,
    Annihilator,
    Bfunction,
    Operator,
    /// The operator, and all else that Singular's `operatorBM` returns.
    OperatorAndAnnihilators,
    Localize,
    Cohomology,
    Lyubeznik,
}

impl Task {
    /// The first matrix is the input. A second is the ideal L of a module D/L.
    pub fn run<F: Field>(self, problem: &Problem<F>, context: &Context) -> Result<Reply<F>> {
        let Problem { ring, matrices, degree } = problem;
        let input = matrices.first().ok_or_else(|| Error::input("the request has no matrix"))?;
        let mut options = Options::default();
        if let Some(module) = matrices.get(1) {
            options = options.with_module(module.clone());
        }
        if let Some(degree) = *degree {
            options = options.with_degree(degree);
        }
        if !matches!(self, Self::Groebner | Self::Syzygies) {
            require_derivatives(input)?;
        }
        let f = || input.generators().first().ok_or_else(|| Error::input("no polynomial is given"));
        let mut reply = Reply::new(ring);
        match self {
            Self::Groebner => {
                let basis = reply.note(crate::groebner(input, context)?);
                reply.matrices.push(Columns::span(basis.submodule(), true)?);
            }
            Self::Syzygies => {
                let syzygies = reply.note(crate::syzygies(input, context)?);
                reply.matrices.push(Columns::span(&syzygies, false)?);
            }
            Self::Annihilator => {
                let basis = reply.note(crate::annihilator(f()?, &options, context)?);
                reply.matrices.push(basis_in(&basis, &with_s(ring)?)?);
            }
            Self::Bfunction => {
                let b = reply.note(crate::bfunction(f()?, &options, context)?);
                reply.numbers = roots(&b)?;
            }
            Self::Operator | Self::OperatorAndAnnihilators => {
                let (b, operator) = reply.note(crate::bernstein_operator(f()?, &options, context)?);
                let target = with_s(ring)?;
                reply.numbers = roots(&b)?;
                reply.matrices.push(Columns::exact(moved(&operator.into(), &target)?));
                if matches!(self, Self::OperatorAndAnnihilators) {
                    let generic = reply.note(crate::annihilator(f()?, &options, context)?);
                    let special = at_least_integer_root(generic.submodule(), &reply.numbers)?;
                    let special = reply.note(crate::groebner(&special, context)?);
                    reply
                        .matrices
                        .extend([basis_in(&generic, &target)?, basis_in(&special, &target)?]);
                    reply.matrices.push(Columns::exact(input.moved_to(&target)));
                }
            }
            Self::Localize => {
                let localization = reply.note(crate::localize(f()?, &options, context)?);
                reply.numbers.push(localization.exponent());
                reply.matrices.push(basis_in(localization.ideal(), &weyl(ring)?)?);
            }
            Self::Cohomology => {
                for module in reply.note(crate::local_cohomology(input, &options, context)?) {
                    reply.numbers.push(module.degree());
                    let mut relations = basis_in(module.relations(), &weyl(ring)?)?;
                    relations.is_basis &= module.relations().space().rank() == 1;
                    reply.matrices.push(relations);
                }
            }
            Self::Lyubeznik => {
                let table = reply.note(crate::lyubeznik(input, &options, context)?);
                reply.numbers.push(small(table.len())?);
                for entry in table.concat() {
                    reply.numbers.push(small(entry)?);
                }
            }
        }
        Ok(reply)
    }
}

/// A result could not lie in the user's Weyl algebra if that lacks a derivative.
fn require_derivatives<F: Field>(polynomials: &Submodule<F>) -> Result<()> {
    let algebra = polynomials.space().algebra();
    let occurs = |v| polynomials.generators().iter().any(|f| f.involves(v));
    match (0..algebra.names().len()).find(|&v| algebra.is_central(v) && occurs(v)) {
        Some(v) if !algebra.pairs().is_empty() => Err(Error::input(format!(
            "the variable {} has no derivative in this Weyl algebra",
            algebra.names()[v]
        ))),
        _ => Ok(()),
    }
}

/// The ring itself if it has pairs. Otherwise its variables, then their derivatives, under grevlex.
fn weyl<F: Field>(ring: &Space<F>) -> Result<Space<F>> {
    if !ring.algebra().pairs().is_empty() {
        return Ok(ring.clone());
    }
    Space::new(ring.field().clone(), Algebra::weyl(ring.algebra().names())?, GradedReverseLex)
}

/// The variables of [`weyl`], then s, under grevlex.
fn with_s<F: Field>(ring: &Space<F>) -> Result<Space<F>> {
    Space::new(ring.field().clone(), weyl(ring)?.algebra().extended("s")?, GradedReverseLex)
}

/// A result over x₁..xₙ, ∂₁..∂ₙ and perhaps s, moved to the pairs and the last variable of `ring`.
fn moved<F: Field>(module: &Submodule<F>, ring: &Space<F>) -> Result<Submodule<F>> {
    let (xs, ds): (Vec<_>, Vec<_>) = ring.algebra().pairs().into_iter().unzip();
    let places = [xs, ds, vec![ring.variables().saturating_sub(1)]].concat();
    let target = ring.free_module(module.space().rank(), Position::default());
    module.map(&target, |element| {
        Ok(element.map_terms(&target, |term, monomial| {
            places.iter().zip(term.exponents()).for_each(|(&place, &e)| monomial[place] = e);
            monomial[target.variables()] = term.component() as u32;
            Some(term.coefficient().clone())
        }))
    })
}

/// It stays a basis if the variables and the order stay.
fn basis_in<F: Field>(basis: &GroebnerBasis<F>, ring: &Space<F>) -> Result<Columns<F>> {
    let source = basis.space();
    let is_basis = source.algebra().pairs() == ring.algebra().pairs()
        && source.order().weights() == ring.order().weights();
    Columns::span(&moved(basis.submodule(), ring)?, is_basis)
}

/// The numerator, the denominator and the multiplicity of each root, from the largest down.
fn roots<F: Field>(b: &BFunction<F>) -> Result<Vec<i64>> {
    if b.cofactor().as_constant().is_none() {
        return Err(Error::inconsistent("the b-function has a root that is not rational"));
    }
    let mut roots = b.roots().to_vec();
    roots.sort_by(|a, b| b.cmp(a));
    let parts = |(root, multiplicity): &(crate::field::BigRational, usize)| {
        [small(root.numer()), small(root.denom()), small(*multiplicity)]
    };
    roots.iter().flat_map(parts).collect()
}

/// The annihilator where s is the least integer among the [`roots`], or −1 if there are none.
fn at_least_integer_root<F: Field>(ideal: &Submodule<F>, roots: &[i64]) -> Result<Submodule<F>> {
    let least = roots.chunks(3).filter(|root| root[1] == 1).map(|root| root[0]).min();
    let space = ideal.space();
    let value: Operator<F> = space.constant(space.field().small(least.unwrap_or(-1)));
    ideal.map(space, |operator| operator.substituted(space.variables() - 1, &value))
}

/// Singular's integers have 32 bits.
fn small(number: impl TryInto<i32>) -> Result<i64> {
    number.try_into().map(i64::from).map_err(|_| Error::limit("a number exceeds 2^31"))
}
