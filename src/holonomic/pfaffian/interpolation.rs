//! Pfaffian systems from their values. The denominators are found and lifted first, mostly from one
//! prime. The numerators are then polynomials, and share one grid of points.

use super::denominators::denominators;
use super::grid::interpolate;
use super::sampler::{Sampler, Slice, unlucky};
use super::system::{Connection, differentiated};
use super::torus::Torus;
use crate::algebra::{Operator, Space, Submodule, monomial};
use crate::commutative::as_polynomial;
use crate::field::{Field, PrimeField, invert};
use crate::macaulay::{Octet, Polynomials};
use crate::memo::{Algorithm, Topic};
use crate::modular::{ProblemAtPrime, Steps};
use crate::order::Position;
use crate::{Context, Error, Result, flat, parallel};

/// The matrices, unless the sampler declines.
pub(super) fn interpolated<F: Field>(
    slice: &Slice<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Option<Vec<Connection<F>>>> {
    let Some(denominators) = Denominators.solve(slice.clone(), steps, context)? else {
        return Ok(None);
    };
    let input = (denominators.clone(), slice.clone());
    let Some(entries) = Numerators.solve(input, steps, context)? else { return Ok(None) };
    let (torus, basis) = (slice.torus(), slice.basis.generators());
    let (products, ring) = (differentiated(&slice.basis)?, denominators.space());
    let space = slice.basis.space().free_module(basis.len(), Position::default());
    let mut matrices: Vec<_> = denominators.generators().iter().map(|q| (q, Vec::new())).collect();
    for (&(target, column), numerator) in entries.places.iter().zip(entries.numerators.generators())
    {
        let degrees = torus.scalings.iter().map(|(_, grading)| {
            grading.degree(products[target].lead()) - grading.degree(basis[column].lead())
        });
        let (row, degrees) = (target % basis.len(), degrees.collect());
        matrices[target / basis.len()].1.push(MatrixEntry { row, column, numerator, degrees });
    }
    let connection =
        |(q, cells): &(&Operator<F>, Vec<_>)| homogenized(q, cells, &torus, ring, &space);
    parallel::try_map(&matrices, connection).map(Some)
}

/// The numerator of an entry where the scaled coordinates are 1, and the degrees of the entry.
struct MatrixEntry<'a, F: Field> {
    row: usize,
    column: usize,
    numerator: &'a Operator<F>,
    degrees: Vec<i64>,
}

/// Gives each term the powers of the scaled coordinates that its degrees call for, and clears the
/// negative ones.
fn homogenized<F: Field>(
    denominator: &Operator<F>,
    cells: &[MatrixEntry<F>],
    torus: &Torus,
    ring: &Space<F>,
    space: &Space<F>,
) -> Result<Connection<F>> {
    let power = |k: usize, degree: i64, monomial: &[u32]| {
        let (x, grading) = &torus.scalings[k];
        let own = |monomial| monomial::degree(monomial, &grading.variables);
        (degree + own(denominator.lead()) - own(monomial)) / grading.variables[*x]
    };
    let below = MatrixEntry {
        row: 0,
        column: 0,
        numerator: denominator,
        degrees: vec![0; torus.scalings.len()],
    };
    let least = |k: usize| {
        let powers = cells.iter().chain([&below]).flat_map(|cell| {
            cell.numerator.terms().map(move |term| power(k, cell.degrees[k], term.monomial))
        });
        powers.min().unwrap_or(0)
    };
    let least: Vec<i64> = (0..torus.scalings.len()).map(least).collect();
    let sum = |cells: &[MatrixEntry<F>], space: &Space<F>| -> Result<Operator<F>> {
        let (mut coefficients, mut monomials) = (Vec::new(), Vec::new());
        for cell in cells {
            coefficients.extend_from_slice(cell.numerator.coefficients());
            for term in cell.numerator.terms() {
                let start = monomials.len();
                monomials.extend(term.exponents().iter().chain(&[cell.column as u32]));
                for (k, (x, _)) in torus.scalings.iter().enumerate() {
                    let exponent = power(k, cell.degrees[k], term.monomial) - least[k];
                    monomials[start + x] = monomial::checked_exponent(exponent as u64)?;
                }
            }
        }
        Ok(Operator::from_terms(space, coefficients, monomials))
    };
    let q = sum(std::slice::from_ref(&below), ring)?;
    let mut rows = vec![space.zero(); space.rank()];
    for row in cells.chunk_by(|a, b| a.row == b.row) {
        rows[row[0].row] = sum(row, space)?;
    }
    if q.coefficients()[0] != ring.field().one() {
        let scale = invert(ring.field(), &q.coefficients()[0])?;
        rows.iter_mut().for_each(|row| *row = row.scaled(&scale));
    }
    Ok(Connection { denominator: q.monic()?, rows: Submodule::new(space, rows)? })
}

/// One for each derivative, where the scaled coordinates are 1.
struct Denominators;

impl ProblemAtPrime for Denominators {
    type Input<K: Field> = Slice<K>;
    type Output<K: Field> = Submodule<K>;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Pfaffian).by("denominators")
    }

    fn run(
        &self,
        slice: Slice<PrimeField>,
        context: &Context,
    ) -> Result<Option<Submodule<PrimeField>>> {
        let context = &context.within(|| "denominators".into());
        let Some(sampler) = Sampler::new(&slice, context)? else { return Ok(None) };
        let (torus, ring) = (slice.torus(), slice.module.space().ring());
        let mut scaled = Vec::new();
        for q in denominators(&sampler, &ring, &torus.free, context)? {
            // It is scaled to be monic once it is homogeneous, which spares scaling the numerators.
            let whole = homogenized(&q, &[], &torus, &ring, &ring)?.denominator;
            let mut lead = whole.lead().to_vec();
            torus.scalings.iter().for_each(|&(x, _)| lead[x] = 0);
            let term = q.terms().find(|term| term.monomial == lead);
            let term =
                term.ok_or_else(|| Error::inconsistent("a denominator is not homogeneous"))?;
            scaled.push(q.scaled(&invert(ring.field(), term.coefficient())?));
        }
        Submodule::new(&ring, scaled).map(Some)
    }
}

/// The nonzero entries, where the scaled coordinates are 1.
struct Entries<F: Field> {
    /// The row among those of all the matrices, ascending, and the column.
    places: Vec<(usize, usize)>,
    numerators: Submodule<F>,
}
flat!(Entries<F> { places, numerators });

struct Numerators;

impl ProblemAtPrime for Numerators {
    type Input<K: Field> = (Submodule<K>, Slice<K>);
    type Output<K: Field> = Entries<K>;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Pfaffian).by("numerators")
    }

    fn run(
        &self,
        (denominators, slice): Self::Input<PrimeField>,
        context: &Context,
    ) -> Result<Option<Entries<PrimeField>>> {
        let Some(sampler) = Sampler::new(&slice, context)? else { return Ok(None) };
        let (ring, field) = (denominators.space(), *denominators.space().field());
        let denominators: Vec<_> = denominators.generators().iter().map(as_polynomial).collect();
        let denominators = Polynomials::new(field, denominators.iter());
        let (forms, free) = (sampler.forms, slice.torus().free);
        let numerators = |values: &[Octet]| {
            let place = sampler.place(&free, values);
            let mut entries = sampler.program.at(&place).ok_or_else(unlucky)?;
            let q: Vec<_> = denominators.at(&place).iter().map(|q| forms.plain(q)).collect();
            for (entry, &(matrix, _)) in entries.iter_mut().zip(&sampler.entries) {
                *entry = forms.product(entry, &q[matrix]);
            }
            Ok(entries)
        };
        let context = &context.within(|| "numerators".into());
        let found = interpolate(ring, &free, sampler.entries.len(), &numerators, context)?;
        let places = sampler.program.entries().to_vec();
        Ok(Some(Entries { places, numerators: Submodule::new(ring, found)? }))
    }
}
