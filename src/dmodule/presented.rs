//! Holonomic modules as results: a small presentation, with its invariants.

use super::coordinates;
use crate::algebra::{Space, Submodule};
use crate::field::Field;
use crate::groebner::{Engine, GroebnerBasis};
use crate::modular::Bundle;
use crate::module::{bernstein_size, support_dimension};
use crate::order::Position;
use crate::{Error, Result};

/// One nonzero cohomology module of a complex, presented as Dʳ/N.
#[derive(Clone, Debug, PartialEq)]
pub struct Cohomology<F: Field> {
    degree: i64,
    relations: GroebnerBasis<F>,
    support_dimension: usize,
    multiplicity: u64,
}

impl<F: Field> Cohomology<F> {
    /// The cohomological degree.
    pub fn degree(&self) -> i64 {
        self.degree
    }

    /// N, for grevlex and then position. The rank of its space is the number of generators.
    pub fn relations(&self) -> &GroebnerBasis<F> {
        &self.relations
    }

    /// The dimension of the support.
    pub fn support_dimension(&self) -> usize {
        self.support_dimension
    }

    /// The multiplicity for the Bernstein filtration. With no variables it is the dimension.
    pub fn multiplicity(&self) -> u64 {
        self.multiplicity
    }

    /// A sum of copies of D/(x₁..xₙ).
    pub(crate) fn at_origin(degree: i64, copies: u64, weyl: &Space<F>) -> Result<Self> {
        let free =
            Submodule::new(&weyl.free_module(copies as usize, Position::default()), Vec::new())?;
        let variables: Vec<_> = (0..coordinates(weyl)).map(|x| weyl.generator(x)).collect();
        let mut relations = free.plus_multiples(&variables)?.into_generators();
        relations.sort_by(|a, b| free.space().order().compare(a.lead(), b.lead()));
        let relations = GroebnerBasis::from_reduced(Submodule::new(free.space(), relations)?);
        Ok(Self { degree, relations, support_dimension: 0, multiplicity: copies })
    }

    pub(crate) fn shifted(self, by: i64) -> Self {
        Self { degree: self.degree + by, ..self }
    }

    /// Adds a holonomic module to a bundle as its relations and three numbers, unless it is zero.
    pub(crate) fn pack(
        degree: i64,
        relations: GroebnerBasis<F>,
        bundle: &mut Bundle<F>,
        engine: &Engine,
    ) -> Result<()> {
        let Some(size) = bernstein_size(&relations, engine.context())? else { return Ok(()) };
        let (ring, n) = (relations.space().ring(), coordinates(relations.space()));
        if size.dimension != n {
            return Err(Error::inconsistent("a cohomology module is not holonomic"));
        }
        let support = support_dimension(relations.submodule(), engine)?.unwrap_or(0);
        // A module that lives at the origin is a sum of copies of D/(x₁..xₙ) (Kashiwara).
        let relations = if support == 0 && lives_at_origin(&relations, engine)? {
            Self::at_origin(degree, size.multiplicity, &ring)?.relations
        } else {
            relations
        };
        let multiplicity = size
            .multiplicity
            .try_into()
            .map_err(|_| Error::limit("a multiplicity exceeds 2^63"))?;
        bundle.numbers.extend([degree, support as i64, multiplicity]);
        bundle.modules.push(relations.into_submodule());
        Ok(())
    }

    /// The inverse of [`Self::unpack`].
    pub(crate) fn bundle(modules: impl IntoIterator<Item = Self>) -> Bundle<F> {
        let mut bundle = Bundle::of([]);
        for Self { degree, relations, support_dimension, multiplicity } in modules {
            bundle.numbers.extend([degree, support_dimension as i64, multiplicity as i64]);
            bundle.modules.push(relations.into_submodule());
        }
        bundle
    }

    pub(crate) fn unpack(bundle: Bundle<F>) -> Vec<Self> {
        let modules =
            bundle.numbers.chunks(3).zip(bundle.modules).map(|(numbers, relations)| Self {
                degree: numbers[0],
                relations: GroebnerBasis::from_reduced(relations),
                support_dimension: numbers[1] as usize,
                multiplicity: numbers[2] as u64,
            });
        modules.collect()
    }
}

/// For a module with finite support: whether a power of each coordinate kills each generator.
fn lives_at_origin<F: Field>(relations: &GroebnerBasis<F>, engine: &Engine) -> Result<bool> {
    let (space, ring) = (relations.space(), relations.space().ring());
    for (x, component) in
        (0..coordinates(space)).flat_map(|x| (0..space.rank()).map(move |c| (x, c)))
    {
        let minimal = relations.minimal_polynomial(
            &ring.generator(x),
            &space.unit(component),
            engine.context(),
        )?;
        if minimal.coefficients().iter().filter(|c| !space.field().is_zero(c)).count() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}
