//! Free resolutions that are strict for a V-filtration (Oaku and Takayama).
//!
//! A complex is strict when its graded complex is exact too. That holds if the rows of each map
//! have initial forms that generate the initial module of the previous kernel, and each free
//! generator weighs what its row does. The work is done in the homogenized algebra, where the
//! weights give a term order, and where rows can be chosen minimally.

use crate::Result;
use crate::algebra::{Grading, Space, Submodule};
use crate::field::Field;
use crate::groebner::{Engine, Homogenization, irredundant};
use crate::module::Graph;
use crate::order::Position;

/// One map of a strict resolution, and then the next.
pub(super) struct StrictResolution<F: Field> {
    /// Homogeneous rows.
    rows: Submodule<F>,
    /// Of the target of the map.
    degrees: Grading,
    pub weights: Grading,
}

impl<F: Field> StrictResolution<F> {
    /// The first map, from the homogeneous basis of the relations.
    pub fn new(
        basis: &Submodule<F>,
        homogenization: &Homogenization<F>,
        weights: Grading,
        engine: &Engine,
    ) -> Result<Self> {
        Self::from_basis(basis, homogenization.degrees.clone(), weights, engine)
    }

    fn from_basis(
        basis: &Submodule<F>,
        degrees: Grading,
        weights: Grading,
        engine: &Engine,
    ) -> Result<Self> {
        let initial = basis.map(basis.space(), |g| Ok(weights.initial_form(g)))?;
        Ok(Self {
            rows: basis.select(&irredundant(&initial, &degrees, engine.context())?),
            degrees,
            weights,
        })
    }

    /// The rows of the map over `weyl`, at h = 1.
    pub fn map(&self, weyl: &Space<F>) -> Submodule<F> {
        self.rows.moved_to(&weyl.free_module(self.rows.space().rank(), Position::default()))
    }

    /// The weights of the source of the map.
    pub fn source_weights(&self) -> Grading {
        self.weights.induced(self.rows.generators())
    }

    /// The map onto the kernel of this one. Schreyer's order compares the shifted weights.
    pub fn next(&self, engine: &Engine) -> Result<Self> {
        let (rows, zero) = (self.rows.generators(), Submodule::new(self.rows.space(), Vec::new())?);
        let graph = Graph::schreyer(rows, &zero)?.graded(&self.degrees, rows);
        // The kernel of a graded map is its own initial module, so any generators will do.
        let kernel = match rows.iter().all(|row| self.weights.initial_form(row) == *row) {
            true => graph.kernel_generators(engine)?,
            false => graph.kernel(engine)?.into_submodule(),
        };
        Self::from_basis(&kernel, self.degrees.induced(rows), self.source_weights(), engine)
    }
}
