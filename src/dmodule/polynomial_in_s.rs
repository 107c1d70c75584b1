//! Polynomials in s, as results and on their way through the lifting.

use num_traits::ToPrimitive;

use crate::algebra::{Algebra, MAX_EXPONENT, Operator, Space, Submodule};
use crate::field::{BigRational, Field, Roots, Univariate};
use crate::modular::{Bundle, Problem, Steps};
use crate::order::Lex;
use crate::{Context, Error, Result};

/// A monic polynomial in s, split into its rational roots and the rest.
#[derive(Clone, Debug, PartialEq)]
pub struct BFunction<F: Field> {
    polynomial: Operator<F>,
    roots: Roots,
    cofactor: Operator<F>,
}

impl<F: Field> BFunction<F> {
    /// The polynomial, in `K[s]`.
    pub fn polynomial(&self) -> &Operator<F> {
        &self.polynomial
    }

    /// The rational roots with their multiplicities, from the largest to the smallest.
    pub fn roots(&self) -> &[(BigRational, usize)] {
        &self.roots
    }

    /// The monic factor that has no rational root. For f^s alone it is 1 (Kashiwara).
    pub fn cofactor(&self) -> &Operator<F> {
        &self.cofactor
    }
}

fn in_s<F: Field>(polynomial: &Univariate<F>) -> Result<Operator<F>> {
    let space = Space::new(polynomial.field().clone(), Algebra::new(["s"], &[])?, Lex)?;
    let monomials = (0..polynomial.coefficients().len() as u32).flat_map(|power| [power, 0]);
    Ok(Operator::from_terms(&space, polynomial.coefficients().to_vec(), monomials.collect()))
}

/// Small rational roots travel as integers, so that one prime is enough to lift them. The
/// coefficients of their product would need dozens.
pub(super) fn pack<F: Field>(mut polynomial: Univariate<F>) -> Result<Bundle<F>> {
    pack_roots(polynomial.remove_rational_roots()?, polynomial)
}

/// The same for the product of `polynomial` and the linear factors with these roots.
pub(super) fn pack_roots<F: Field>(
    roots: Roots,
    mut polynomial: Univariate<F>,
) -> Result<Bundle<F>> {
    let mut numbers = Vec::new();
    for (root, multiplicity) in roots {
        match (root.numer().to_i64(), root.denom().to_i64(), polynomial.field().rational(&root)) {
            (Some(numerator), Some(denominator), _) => {
                numbers.extend([numerator, denominator, multiplicity as i64])
            }
            (.., root) => root
                .iter()
                .cycle()
                .take(multiplicity)
                .for_each(|root| polynomial = polynomial.times_linear(root)),
        }
    }
    Ok(Bundle { numbers, modules: vec![in_s(&polynomial)?.into()] })
}

pub(super) fn unpack<F: Field>(bundle: &Bundle<F>) -> Result<BFunction<F>> {
    let rest = &bundle.modules[0].generators()[0];
    let field = rest.space().field();
    let mut cofactor = coefficients(rest);
    let mut roots = cofactor.remove_rational_roots()?;
    let small = bundle.numbers.chunks(3);
    roots.extend(
        small.map(|root| (BigRational::new(root[0].into(), root[1].into()), root[2] as usize)),
    );
    roots.sort_by(|a, b| b.0.cmp(&a.0));
    // Over ℚ the factors q·s − p multiply without a gcd.
    let factor = |root: &BigRational| {
        Univariate::new(field, vec![field.integer(&-root.numer()), field.integer(root.denom())])
    };
    let factors = roots
        .iter()
        .flat_map(|(root, multiplicity)| std::iter::repeat_n(factor(root), *multiplicity));
    let polynomial =
        factors.fold(cofactor.clone(), |product, factor| product.times(&factor)).monic()?;
    Ok(BFunction { polynomial: in_s(&polynomial)?, roots, cofactor: in_s(&cofactor)? })
}

fn coefficients<F: Field>(polynomial: &Operator<F>) -> Univariate<F> {
    let field = polynomial.space().field();
    let mut coefficients = vec![field.zero(); polynomial.lead()[0] as usize + 1];
    polynomial
        .terms()
        .for_each(|term| coefficients[term.monomial[0] as usize] = term.coefficient().clone());
    Univariate::new(field, coefficients)
}

fn integers(roots: Roots) -> impl Iterator<Item = Result<i64>> {
    roots.into_iter().filter(|(root, _)| root.is_integer()).map(|(root, _)| {
        let fitting =
            root.to_integer().to_i64().filter(|root| root.unsigned_abs() <= MAX_EXPONENT.into());
        fitting.ok_or_else(|| {
            Error::limit(format!("the root {root} of a b-function is too large for an exponent"))
        })
    })
}

/// The integer roots that this field can see, and the factor of `polynomial` in which others may
/// hide. A problem that relies on them returns that factor as its last module, and is solved by
/// [`solve_with_integer_roots`].
pub(super) fn integer_roots<F: Field>(
    mut polynomial: Univariate<F>,
) -> Result<(Vec<i64>, Submodule<F>)> {
    let roots = integers(polynomial.remove_rational_roots()?).collect::<Result<_>>()?;
    Ok((roots, in_s(&polynomial)?.into()))
}

/// Modulo a prime only small roots are seen. So the factor that is left is lifted, and if it has
/// integer roots the problem is solved again, with those roots added to its numbers.
pub(super) fn solve_with_integer_roots<F: Field>(
    problem: &impl Problem,
    mut input: Bundle<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Bundle<F>> {
    let mut answer = steps.solve(problem, &input, context)?;
    let rest = &answer.modules[answer.modules.len() - 1].generators()[0];
    let (hidden, _) = integer_roots(coefficients(rest))?;
    if !hidden.is_empty() {
        input.numbers.extend(hidden);
        answer = steps.solve(problem, &input, context)?;
    }
    answer.modules.pop();
    Ok(answer)
}
