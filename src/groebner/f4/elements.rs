//! The elements that F4 has met, in the three forms that it needs: as operators, as packed
//! monomials, and as coefficients.

use super::recipe::Coefficients;
use super::supports::Obstacle;
use super::symbolic::{self, Matrix, Request, Symbolic};
use crate::algebra::{Commutator, Operator, Space, monomial};
use crate::field::Field;
use crate::groebner::kernel::Row;
use crate::{Context, Result};

/// Past this many terms, the derivatives that were kept for reuse are freed.
const DERIVED_TERMS: usize = 1 << 24;

pub struct Elements<F: Field> {
    space: Space<F>,
    operators: Vec<Operator<F>>,
    reducers: Vec<u32>,
    /// A multiple of every monomial that had to be packed so far.
    largest: Vec<u32>,
    symbolic: Box<dyn Symbolic>,
    pub coefficients: Coefficients<F>,
}

/// The least common multiple of the monomials, with the largest component.
fn hull<F: Field>(operator: &Operator<F>) -> Vec<u32> {
    let mut hull = vec![0; operator.space().width()];
    operator.terms().for_each(|term| raise(&mut hull, term.monomial));
    hull
}

fn raise(largest: &mut [u32], monomial: &[u32]) {
    largest.iter_mut().zip(monomial).for_each(|(most, &e)| *most = e.max(*most));
}

impl<F: Field> Elements<F> {
    pub fn new(space: &Space<F>) -> Self {
        let mut largest = vec![3; space.width()];
        largest[space.variables()] = space.rank().saturating_sub(1) as u32;
        for relation in space.algebra().relations() {
            if let Commutator::Homogenized { variable, power } = relation.commutator {
                largest[variable] = largest[variable].max(power);
            }
        }
        Self {
            symbolic: symbolic::narrowest(&largest, space.algebra().relations(), space.order()),
            coefficients: Coefficients::new(space.field()),
            space: space.clone(),
            operators: Vec::new(),
            reducers: Vec::new(),
            largest,
        }
    }

    pub fn get(&self, element: u32) -> &Operator<F> {
        &self.operators[element as usize]
    }

    /// Adds a nonzero element, and returns its number.
    pub fn push(&mut self, operator: Operator<F>) -> u32 {
        let (number, hull) = (self.operators.len() as u32, hull(&operator));
        self.make_room(&hull);
        self.symbolic.push(operator.monomials(), &hull);
        self.coefficients.set(number, operator.coefficients().into());
        self.operators.push(operator);
        number
    }

    /// These elements must be monic. The shortest that can reduce a monomial will.
    pub fn set_reducers(&mut self, elements: impl Iterator<Item = u32>) {
        let mut reducers: Vec<u32> = elements.collect();
        reducers.sort_by_key(|&element| self.get(element).len());
        self.symbolic.set_reducers(&reducers);
        self.reducers = reducers;
    }

    /// Widens the packing, if need be, to hold this monomial.
    pub fn make_room(&mut self, monomial: &[u32]) {
        raise(&mut self.largest, monomial);
        if !self.symbolic.holds(monomial) {
            self.repack();
        }
    }

    fn repack(&mut self) {
        self.symbolic = symbolic::narrowest(
            &self.largest,
            self.space.algebra().relations(),
            self.space.order(),
        );
        for operator in &self.operators {
            self.symbolic.push(operator.monomials(), &hull(operator));
        }
        self.symbolic.set_reducers(&self.reducers);
        self.coefficients.forget_derived();
    }

    pub fn limit_memory(&mut self) {
        if self.symbolic.derived_terms() > DERIVED_TERMS {
            self.repack();
        }
    }

    /// Builds a matrix, unless its monomials overflow their packing.
    pub fn build(
        &self,
        known: Matrix,
        requests: &[Request],
        context: &Context,
    ) -> std::result::Result<Matrix, Obstacle> {
        self.symbolic.build(known, requests, context)
    }

    /// Widens the packing after an overflow, so that the work can be tried again.
    pub fn overcome(&mut self, obstacle: Obstacle) -> Result<()> {
        match obstacle {
            Obstacle::Stopped(error) => Err(error),
            Obstacle::Overflow(exponents) => {
                let exponents = exponents.into_iter().map(monomial::checked_exponent);
                self.make_room(&exponents.collect::<Result<Vec<u32>>>()?);
                Ok(())
            }
        }
    }

    /// The operator that a row with ascending columns stands for.
    pub fn operator(&self, row: &Row<F::Element>, matrix: &Matrix) -> Operator<F> {
        let width = self.space.width();
        let mut monomials = Vec::with_capacity(row.columns.len() * width);
        for &column in row.columns.iter() {
            monomials.extend_from_slice(&matrix.monomials[column as usize * width..][..width]);
        }
        Operator::from_sorted(&self.space, row.coefficients.to_vec(), monomials)
    }
}
