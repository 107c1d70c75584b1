//! The Pfaffian system of a module of finite rank: the action of each derivative on the standard
//! monomials over K(x).

use super::reduction::Reducer;
use super::staircase::{derivative_part, standard_monomials};
use super::{Task, derivatives_first};
use crate::algebra::{Operator, Submodule};
use crate::field::Field;
use crate::modular::{Bundle, solve};
use crate::order::Position;
use crate::{Answer, Context, Error, Result};

/// The equations ∂ᵢ·F = (1/qᵢ)·Pᵢ·F for the column F of the standard monomials applied to a solution.
#[derive(Clone, Debug, PartialEq)]
pub struct Pfaffian<F: Field> {
    monomials: Submodule<F>,
    connections: Vec<Connection<F>>,
}

/// One equation ∂·F = (1/q)·P·F of a [`Pfaffian`] system.
#[derive(Clone, Debug, PartialEq)]
pub struct Connection<F: Field> {
    denominator: Operator<F>,
    rows: Submodule<F>,
}

impl<F: Field> Pfaffian<F> {
    /// In ascending order. Their number is the holonomic rank.
    pub fn standard_monomials(&self) -> &Submodule<F> {
        &self.monomials
    }

    /// One for each of the algebra's [`pairs`](crate::algebra::Algebra::pairs).
    pub fn connections(&self) -> &[Connection<F>] {
        &self.connections
    }
}

impl<F: Field> Connection<F> {
    /// The monic polynomial q, the least common denominator of the matrix.
    pub fn denominator(&self) -> &Operator<F> {
        &self.denominator
    }

    /// The rows of P, whose entries are polynomials.
    pub fn rows(&self) -> &Submodule<F> {
        &self.rows
    }
}

/// The Pfaffian system of the quotient by `module`, in the standard monomials of
/// [`rational_groebner`](crate::rational_groebner()). Fails if the rank is infinite.
pub fn pfaffian<F: Field>(module: &Submodule<F>, context: &Context) -> Result<Answer<Pfaffian<F>>> {
    Ok(solve(&Task::Pfaffian, &Bundle::of([derivatives_first(module)?]), context)?.map(
        |mut found| {
            let connection = |pair: &[Submodule<F>]| Connection {
                denominator: pair[0].generators()[0].clone(),
                rows: pair[1].clone(),
            };
            let connections = found.modules[1..].chunks(2).map(connection).collect();
            Pfaffian { monomials: found.modules.swap_remove(0), connections }
        },
    ))
}

/// The standard monomials, and then each denominator with its rows.
pub(super) fn matrices<F: Field>(reducer: &mut Reducer<F>) -> Result<Bundle<F>> {
    let standard = standard_monomials(&reducer.basis()?)?.ok_or_else(|| {
        Error::input("the holonomic rank is infinite, so there is no Pfaffian system")
    })?;
    let (space, monomials) = (standard.space(), standard.generators());
    let target = space.free_module(monomials.len(), Position::default());
    let mut modules = vec![standard.clone()];
    for (_, d) in space.algebra().pairs() {
        let derivative = space.ring().generator(d);
        let forms =
            monomials.iter().map(|monomial| reducer.normal_form(&derivative.times(monomial)?));
        let forms = forms.collect::<Result<Vec<_>>>()?;
        let (denominator, numerators) = reducer.over_one_denominator(&forms)?;
        let row = |numerator: &Operator<F>| {
            numerator.map_terms(&target, |term, image| {
                let part = derivative_part(space.algebra(), term.monomial);
                let column = monomials.binary_search_by(|m| space.order().compare(m.lead(), &part));
                (0..space.variables()).for_each(|v| image[v] = term.monomial[v] - part[v]);
                image[space.variables()] = column.expect("a normal form is standard") as u32;
                Some(term.coefficient().clone())
            })
        };
        modules.extend([
            denominator.into(),
            Submodule::new(&target, numerators.iter().map(row).collect())?,
        ]);
    }
    Ok(Bundle::of(modules))
}
