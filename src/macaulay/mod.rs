//! Macaulay matrices over K(x), at a point modulo a prime (Chestnov, Gasparotto, Mandal, Mastrolia,
//! Matsubara-Heo, Munch and Takayama, arXiv:2204.12983).
//!
//! The rows are the operators ∂ᵅ·g for the generators g, by ascending order, and the columns are
//! the monomials in the derivatives. At all points off some hypersurface the elimination goes as it
//! does over K(x). A row that reduces to zero there is the leading term of a syzygy, so its own
//! derivatives are left out (Faugère's F5).

mod batch;
mod columns;
mod echelon;
mod leads;
mod leibniz;
mod polynomials;
mod program;

use rustc_hash::FxHashMap;

use crate::algebra::{Commutator, Operator, Space, Submodule};
use crate::field::{Field, Multivariate, PrimeField, Univariate};
use crate::groebner::GrowingSpan;
use crate::{Context, Result};
pub use batch::{Forms, Octet};
use columns::Columns;
use echelon::{Elimination, RowOrigin, SparseEchelon};
use leads::Leads;
use leibniz::{Prolongation, RowCoefficients, Summand};
pub use polynomials::Polynomials;
pub use program::Program;

/// Whether a space has only Weyl pairs, and compares the orders of operators first.
pub fn suits<F: Field>(space: &Space<F>) -> bool {
    let (relations, levels) = (space.algebra().relations(), space.order().levels());
    let (weights, shifts) = &levels[0];
    let first = relations.first().map_or(0, |relation| weights[relation.d]);
    let is_alike =
        relations.iter().all(|r| r.commutator == Commutator::One && weights[r.d] == first);
    first > 0 && is_alike && shifts.is_empty()
}

/// A value for each variable. The prime is random, so it can be the seed.
pub fn random_point(space: &Space<PrimeField>) -> Vec<u32> {
    let mut random = fastrand::Rng::with_seed(space.field().characteristic().rotate_left(17));
    (0..space.variables()).map(|_| random.u32(1..space.field().prime())).collect()
}

struct Generator {
    rows: Prolongation,
    /// The columns of the last α whose rows were independent.
    multipliers: Vec<usize>,
}

pub struct Macaulay<'a> {
    space: Space<PrimeField>,
    columns: Columns,
    coefficients: RowCoefficients,
    generators: Vec<Generator>,
    /// The independent rows.
    rows: Vec<Vec<Summand>>,
    echelon: SparseEchelon,
    leads: Leads,
    context: &'a Context,
}

impl<'a> Macaulay<'a> {
    /// The empty matrix of a module in a space that [`suits`]. It will have room to express
    /// operators by this many others.
    pub fn new(
        module: &Submodule<PrimeField>,
        point: &[u32],
        tags: usize,
        context: &'a Context,
    ) -> Self {
        let space = module.space().clone();
        let mut random = fastrand::Rng::with_seed(space.field().characteristic());
        let columns = Columns::new(&space, tags, &mut random);
        let mut coefficients = RowCoefficients::at(point);
        // Short rows make the best pivots, and spare most rows of the generators after them.
        let mut nonzero: Vec<_> = module.generators().iter().filter(|g| !g.is_zero()).collect();
        nonzero.sort_by_key(|g| g.len());
        let generators = nonzero.into_iter().map(|g| Generator {
            rows: Prolongation::new(g, &columns, &mut coefficients),
            multipliers: Vec::new(),
        });
        let (generators, echelon) = (generators.collect(), SparseEchelon::new(*space.field()));
        let (rows, leads) = Default::default();
        Self { space, columns, coefficients, generators, rows, echelon, leads, context }
    }

    /// The highest order of a row, plus one.
    pub fn orders(&self) -> usize {
        self.columns.next_order()
    }

    /// The number of independent rows.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds rows until there are so many orders. False if the matrix would be too large.
    pub fn grow_to(&mut self, orders: usize) -> Result<bool> {
        while self.orders() < orders {
            if !self.columns.can_reach(orders - 1) || !self.columns.grow() {
                return Ok(false);
            }
            self.add_rows(self.orders() - 1)?;
        }
        Ok(true)
    }

    fn add_rows(&mut self, order: usize) -> Result<()> {
        let width = self.columns.len();
        self.context.report(|| format!("Macaulay matrix of order {order}, {width} columns"));
        self.echelon.widen(width);
        let mut found = Vec::new();
        for index in 0..self.generators.len() {
            let mut independent = Vec::new();
            for multiplier in self.next_multipliers(index, order) {
                self.context.check()?;
                let rows = &mut self.generators[index].rows;
                let row = rows.row(multiplier, &self.columns, &mut self.coefficients);
                let step = self.reduced(&row);
                if let Some(&lead) = step.columns.first() {
                    found.push(lead as usize);
                    independent.push(multiplier);
                    self.rows.push(row);
                    self.echelon.insert(step);
                }
            }
            self.generators[index].multipliers = independent;
        }
        found.sort_unstable();
        for &column in &found {
            if !self.columns.parents(column).any(|parent| self.echelon.has_pivot(parent)) {
                let monomial = self.columns.monomial(column);
                self.leads.insert(monomial, self.columns.order(monomial), order);
            }
        }
        (found.first().copied().unwrap_or(width)..width).try_for_each(|column| {
            self.echelon.shorten(column);
            self.context.check()
        })
    }

    /// The α that give rows of this order, and all of whose divisors gave independent ones.
    fn next_multipliers(&self, index: usize, order: usize) -> Vec<usize> {
        let (generator, columns) = (&self.generators[index], &self.columns);
        if generator.rows.order == order {
            return vec![columns.with_key(0)];
        }
        let mut counts: FxHashMap<usize, usize> = FxHashMap::default();
        for child in generator.multipliers.iter().flat_map(|&parent| columns.children(parent)) {
            *counts.entry(child).or_default() += 1;
        }
        counts.retain(|&child, count| columns.parents(child).count() == *count);
        let mut multipliers: Vec<usize> = counts.into_keys().collect();
        multipliers.sort_unstable();
        multipliers
    }

    /// The remainder of a row that would be the next one.
    fn reduced(&mut self, row: &[Summand]) -> Elimination {
        for summand in row {
            let value = self.coefficients.values[summand.coefficient as usize];
            self.echelon.add(summand.column, summand.factor, value);
        }
        self.echelon.reduce(RowOrigin::Row(self.rows.len()))
    }

    pub fn highest_order(&self, operators: &[Operator<PrimeField>]) -> usize {
        let terms = operators.iter().flat_map(Operator::terms);
        terms.map(|term| self.columns.order(term.monomial)).max().unwrap_or(0)
    }

    /// Adds rows until the leading monomials are all known. False if the matrix would be too large.
    pub fn complete(&mut self) -> Result<bool> {
        let top = self.generators.iter().map(|g| g.rows.order).max().unwrap_or(0);
        while self.columns.can_reach(top) && self.grow_to(self.orders() + 1)? {
            let order = self.orders() - 1;
            if self.leads.units() == self.space.rank()
                || self.leads.reach(top) <= order
                    && self.leads.pairs_lie_within(order, self.context)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds to a [`complete`](Self::complete) matrix the rows that take these operators to their
    /// normal forms. False if it would be too large.
    pub fn cover(&mut self, operators: &[Operator<PrimeField>]) -> Result<bool> {
        self.grow_to(self.leads.reach(self.highest_order(operators)) + 1)
    }

    /// That of `theta` on the quotient by an ideal, which it must keep when it multiplies on the
    /// right. The matrix must be [`complete`](Self::complete). `None` if it would be too large.
    pub fn minimal_polynomial(
        &mut self,
        theta: &Operator<PrimeField>,
    ) -> Result<Option<Univariate<PrimeField>>> {
        let (mut span, mut power) = (GrowingSpan::new(self.space.field()), self.space.one());
        while self.cover(std::slice::from_ref(&power))? {
            let row = self.row_of(&power);
            let Elimination { columns, values, .. } = self.reduced(&row);
            let monomials = columns.iter().map(|&c| self.columns.monomial(c as usize).to_vec());
            let terms = values.into_iter().zip(monomials).map(|(c, m)| self.space.term(c, m));
            let form = Operator::sum(&self.space, terms)?;
            if let found @ Some(_) = span.insert(&form, self.context)? {
                return Ok(found);
            }
            // The coefficients stand on the left, so their values at the point are enough.
            power = form.times(theta)?;
        }
        Ok(None)
    }

    /// The minimal leading monomials, in ascending order.
    pub fn into_leads(self) -> Result<Submodule<PrimeField>> {
        let mut monomials = self.leads.into_monomials();
        monomials.sort_by(|a, b| self.space.order().compare(a, b));
        Submodule::new(&self.space, monomials.into_iter().map(|m| self.space.term(1, m)).collect())
    }

    fn row_of(&mut self, operator: &Operator<PrimeField>) -> Vec<Summand> {
        let mut rows = Prolongation::new(operator, &self.columns, &mut self.coefficients);
        rows.row(self.columns.with_key(0), &self.columns, &mut self.coefficients)
    }

    /// Adds a row for each element of `basis`, less its tag. False if they are dependent.
    /// The columns must reach their order, and no more rows may follow.
    pub fn tag(&mut self, basis: &[Operator<PrimeField>]) -> bool {
        let field = *self.space.field();
        let one = self.coefficients.push(Multivariate::one(&field, self.space.variables()));
        for (column, element) in (0..).zip(basis) {
            let mut row = self.row_of(element);
            row.push(Summand { column, coefficient: one, factor: field.negate(&1) });
            let step = self.reduced(&row);
            if (step.columns[0] as usize) < self.columns.tags {
                return false;
            }
            self.rows.push(row);
            self.echelon.insert(step);
        }
        true
    }

    /// The program that expresses `targets` by the [tagged](Self::tag) elements, if the rows are
    /// enough for that. The columns must reach their order.
    pub fn expressing(mut self, targets: &[Operator<PrimeField>]) -> Option<Program> {
        let first = self.echelon.steps.len();
        for target in targets {
            let row = self.row_of(target);
            let step = self.reduced(&row);
            if step.columns.first().is_some_and(|&lead| lead as usize >= self.columns.tags) {
                return None;
            }
            self.rows.push(row);
            self.echelon.steps.push(step);
        }
        Some(Program::new(&self.space, self.echelon.steps, first, &self.rows, &self.coefficients))
    }
}
