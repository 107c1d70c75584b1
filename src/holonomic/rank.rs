//! The holonomic rank: the dimension of a module over K(x).

use super::order_filtration::{by_order, is_involutive};
use super::rational::derivatives_first;
use super::staircase::derivative_part;
use crate::algebra::{Space, Submodule};
use crate::field::{Field, PrimeField};
use crate::groebner::{Engine, GroebnerBasis};
use crate::macaulay::{Macaulay, random_point, suits};
use crate::memo::{Algorithm, Topic};
use crate::modular::{Problem, ProblemAtPrime, Span, Steps};
use crate::module::bernstein_size;
use crate::order::{GradedReverseLex, Position};
use crate::{Answer, Context, Error, Result, flat};

/// The holonomic rank of the quotient by `module`, or `None` if it is infinite. It counts the
/// independent solutions near a general point. The field must have characteristic 0.
///
/// ```
/// use weylgb::algebra::{Algebra, Space};
/// use weylgb::{Context, field::Rationals, format::parse_operator, order::GradedReverseLex};
///
/// let weyl = Space::new(Rationals, Algebra::weyl(&["x"])?, GradedReverseLex)?;
/// let airy = parse_operator(&weyl, "dx^2 - x")?;
/// assert_eq!(weylgb::holonomic_rank(&airy.into(), &Context::default())?.value, Some(2));
/// # Ok::<(), weylgb::Error>(())
/// ```
pub fn holonomic_rank<F: Field>(
    module: &Submodule<F>,
    context: &Context,
) -> Result<Answer<Option<u64>>> {
    let module = under_grevlex(module)?;
    Steps::whole(Topic::of(Algorithm::Rank), Span(module.clone()), context, |steps| {
        rank(&module, steps, context)
    })
}

fn under_grevlex<F: Field>(module: &Submodule<F>) -> Result<Submodule<F>> {
    let space = module.space();
    let ring = Space::new(space.field().clone(), space.algebra().clone(), GradedReverseLex)?;
    Ok(module.moved_to(&ring.free_module(space.rank(), Position::default())))
}

/// The rank, or an error that names what an infinite one rules out.
pub(super) fn finite_rank<F: Field>(
    module: &Submodule<F>,
    task: &str,
    steps: &Steps,
    context: &Context,
) -> Result<u64> {
    let refusal = || format!("the holonomic rank is infinite, and {task} only for a finite one");
    rank(&under_grevlex(module)?, steps, context)?.ok_or_else(|| Error::input(refusal()))
}

fn rank<F: Field>(module: &Submodule<F>, steps: &Steps, context: &Context) -> Result<Option<u64>> {
    let (over_fractions, by_order) = (derivatives_first(module)?, by_order(module)?);
    let no_elements = Submodule::new(over_fractions.space(), Vec::new())?;
    let leads = if is_involutive(&by_order, context)? {
        derivative_parts(&by_order)?
    } else if let Some(survey) = surveyed(&over_fractions, &no_elements, steps, context)? {
        survey.leads
    } else {
        steps.solve(&LeadsOfBasis, Span(by_order), context)?
    };
    let coordinates = module.space().variables() - module.space().algebra().pairs().len();
    Ok(match bernstein_size(&GroebnerBasis::from_reduced(leads), context)? {
        Some(size) => (size.dimension == coordinates).then_some(size.multiplicity),
        None => Some(0),
    })
}

/// What a Macaulay matrix shows of a module.
pub(super) struct Survey<F: Field> {
    /// The leading monomials over K(x).
    pub leads: Submodule<F>,
    /// Whether some given elements are independent in the quotient.
    pub are_independent: bool,
}
flat!(Survey<F> { leads, are_independent });

/// For a space that compares the derivatives first. `None` if the matrix is not the way to go.
pub(super) fn surveyed<F: Field>(
    module: &Submodule<F>,
    elements: &Submodule<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Option<Survey<F>>> {
    match suits(module.space()) {
        true => LeadsOfMatrix.solve((Span(module.clone()), elements.clone()), steps, context),
        false => Ok(None),
    }
}

struct LeadsOfMatrix;

impl ProblemAtPrime for LeadsOfMatrix {
    type Input<K: Field> = (Span<Submodule<K>>, Submodule<K>);
    type Output<K: Field> = Survey<K>;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Rank).by("matrix")
    }

    fn run(
        &self,
        (Span(module), elements): Self::Input<PrimeField>,
        context: &Context,
    ) -> Result<Option<Survey<PrimeField>>> {
        let (point, elements) = (random_point(module.space()), elements.generators());
        let mut matrix = Macaulay::new(&module, &point, elements.len(), context);
        if !matrix.complete()? || !matrix.cover(elements)? {
            return Ok(None);
        }
        let are_independent = matrix.tag(elements);
        Ok(Some(Survey { leads: matrix.into_leads()?, are_independent }))
    }
}

struct LeadsOfBasis;

impl Problem for LeadsOfBasis {
    type Input<K: Field> = Span<Submodule<K>>;
    type Output<K: Field> = Submodule<K>;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Rank).by("basis")
    }

    fn run<K: Field>(&self, Span(module): Self::Input<K>, engine: &Engine) -> Result<Submodule<K>> {
        derivative_parts(engine.groebner(&module)?.submodule())
    }
}

/// Those of the leading monomials of a basis. For each order of operators, the symbols and their
/// leading monomials leave quotients of the same rank over `K[x]`.
fn derivative_parts<F: Field>(basis: &Submodule<F>) -> Result<Submodule<F>> {
    let space = basis.space();
    basis.map(space, |g| {
        Ok(space.term(space.field().one(), derivative_part(space.algebra(), g.lead())))
    })
}
