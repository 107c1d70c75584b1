//! Some polynomial in a central θ that kills a module, from the beginning of its basis.
//!
//! Such a polynomial often has a low degree, and lies in the span of the first rounds of F4 long
//! before the basis is complete.

use super::info::bernstein_size;
use crate::algebra::{Grading, Operator, Submodule};
use crate::field::{Field, Univariate};
use crate::groebner::{Early, Engine, GroebnerBasis, Plan};
use crate::{Context, Result};

/// A monic b for which b(`theta`) kills the quotient by `relations`, whose order is graded.
/// `None` if the quotient seems to be larger than a holonomic module.
pub(crate) fn killing_polynomial<F: Field>(
    relations: &Submodule<F>,
    theta: &Operator<F>,
    engine: &Engine,
) -> Result<Option<Univariate<F>>> {
    let context = engine.context();
    let try_part = &mut |part: &_, _, _: &Engine| within_degree(part, theta, context);
    match engine.groebner_unless(relations, &Plan::default(), try_part)? {
        Early::Enough(b) => Ok(Some(b)),
        Early::Whole(basis) if is_small(&basis, context)? => {
            basis.minimal_polynomial_on_generators(|_| Ok(theta.clone()), context).map(Some)
        }
        Early::Whole(basis) => within_degree(&basis, theta, context),
    }
}

/// Whether the leading terms leave no more than a holonomic module.
fn is_small<F: Field>(part: &GroebnerBasis<F>, context: &Context) -> Result<bool> {
    let size = bernstein_size(part, context)?;
    Ok(size.is_none_or(|size| size.dimension <= part.space().algebra().pairs().len()))
}

/// Such a b, if its degree is not far above those of the elements.
fn within_degree<F: Field>(
    part: &GroebnerBasis<F>,
    theta: &Operator<F>,
    context: &Context,
) -> Result<Option<Univariate<F>>> {
    let degrees = Grading::unshifted(vec![1; part.space().variables()]);
    let top = part.generators().iter().map(|g| degrees.top_degree(g)).max().unwrap_or(0) as usize;
    let limit = if is_small(part, context)? { 4 * top } else { top };
    let mut lcm = Univariate::one(part.space().field());
    for unit in (0..part.space().rank()).map(|component| part.space().unit(component)) {
        let Some(b) = part.first_dependence(theta, &unit, limit, context)? else {
            return Ok(None);
        };
        lcm = lcm.times(&b.divide(&lcm.gcd(&b)?).0);
    }
    Ok(Some(lcm))
}
