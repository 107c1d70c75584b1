//! b-functions that theorems give, or reduce to those of polynomials in fewer variables.
//!
//! Roots here are those of the reduced b-function b(s)/(s + 1), with their multiplicities.

use std::collections::{BTreeMap, BTreeSet};

use super::brieskorn::{has_isolated_singularities, reduced_polynomial};
use super::order_one::generators;
use super::prehomogeneous::polynomial_from_symmetries;
use crate::Result;
use crate::algebra::{Gradings, Operator, Submodule};
use crate::bernstein::minimal::from_annihilator;
use crate::bernstein::polynomials::{components, in_own_ring};
use crate::field::{BigRational, Field, Roots, Univariate, is_rationals};
use crate::groebner::Engine;
use crate::module::bernstein_size;
use crate::setting::{Route, coordinates, derivatives};

/// The largest degree of a Milnor algebra that is written out.
const MAX_SOCLE_DEGREE: i64 = 1 << 20;

type Reduced = BTreeMap<BigRational, usize>;

/// How the roots of a part of f are found, for a theorem that reduces to its parts.
type Means<F> = fn(&Operator<F>, &Engine) -> Result<Option<Reduced>>;

/// The roots of the b-function of f, if a theorem applies to it.
pub fn known_roots<F: Field>(f: &Operator<F>, engine: &Engine) -> Result<Option<Roots>> {
    Ok(by_theorem(f, by_any_means, engine)?.map(with_minus_one))
}

/// The same, unless some part of f needs the general algorithm.
pub fn roots_by_theorems_alone<F: Field>(
    f: &Operator<F>,
    engine: &Engine,
) -> Result<Option<Roots>> {
    Ok(by_theorems_alone(f, engine)?.map(with_minus_one))
}

/// Whether [`known_roots`] has a theorem for f, whatever its parts may need.
pub fn has_theorem<F: Field>(f: &Operator<F>, engine: &Engine) -> Result<bool> {
    Ok(by_theorem(f, |_, _| Ok(Some(Reduced::new())), engine)?.is_some())
}

fn minus_one() -> BigRational {
    BigRational::from_integer((-1).into())
}

fn with_minus_one(mut roots: Reduced) -> Roots {
    *roots.entry(minus_one()).or_default() += 1;
    roots.into_iter().rev().collect()
}

fn by_theorem<F: Field>(
    f: &Operator<F>,
    parts: Means<F>,
    engine: &Engine,
) -> Result<Option<Reduced>> {
    let variables: Vec<usize> = (0..coordinates(f.space())).filter(|&x| f.involves(x)).collect();
    if variables.is_empty() {
        return Ok(None);
    }
    if let found @ Some(_) = isolated(f, &variables, engine)? {
        return Ok(found);
    }
    for theorem in [sum, product] {
        if let found @ Some(_) = theorem(f, &variables, parts, engine)? {
            return Ok(found);
        }
    }
    let f = in_own_ring(f)?;
    if let Some(b) = polynomial_from_symmetries(&f, engine.context())? {
        return roots_of(without_minus_one(&b));
    }
    // Over ℚ the lattice of a plane curve swells more than its annihilator does.
    let lattice_pays = variables.len() > 2 || !is_rationals(f.space().field());
    if lattice_pays
        && has_isolated_singularities(&f, engine)?
        && let Some(reduced) = reduced_polynomial(&f, &f.clone().into(), engine)?
    {
        return roots_of(reduced);
    }
    Ok(None)
}

fn by_theorems_alone<F: Field>(f: &Operator<F>, engine: &Engine) -> Result<Option<Reduced>> {
    by_theorem(f, by_theorems_alone, engine)
}

/// For a part of f, which is not constant.
fn by_any_means<F: Field>(f: &Operator<F>, engine: &Engine) -> Result<Option<Reduced>> {
    if let found @ Some(_) = by_theorem(f, by_any_means, engine)? {
        return Ok(found);
    }
    let ring = derivatives(f.space())?;
    let annihilator = generators(Route::Automatic, f, &ring, engine)?;
    roots_of(without_minus_one(&from_annihilator(f, &ring, &annihilator, engine)?))
}

fn without_minus_one<F: Field>(b: &Univariate<F>) -> Univariate<F> {
    b.divide(&Univariate::linear(b.field(), &b.field().small(-1))).0
}

/// `None` if a root is too large to see modulo a prime.
fn roots_of<F: Field>(mut reduced: Univariate<F>) -> Result<Option<Reduced>> {
    let roots = reduced.remove_rational_roots()?;
    Ok((reduced.degree() == 0).then(|| roots.into_iter().collect()))
}

fn partials<F: Field>(f: &Operator<F>, variables: &[usize]) -> Result<Submodule<F>> {
    Submodule::new(f.space(), variables.iter().map(|&x| f.derivative(x)).collect())
}

/// An isolated singularity of degree d for positive weights w has the simple root −(k + Σw)/d for
/// each degree k of its Milnor algebra, whose Hilbert series is Π (1 − tᵈ⁻ʷ)/(1 − tʷ) (Malgrange).
fn isolated<F: Field>(
    f: &Operator<F>,
    variables: &[usize],
    engine: &Engine,
) -> Result<Option<Reduced>> {
    let gradings = Gradings::of(f.space(), std::slice::from_ref(f));
    let Some(grading) = gradings.positive(variables) else { return Ok(None) };
    let Some(size) = bernstein_size(&engine.groebner(&partials(f, variables)?)?, engine.context())?
    else {
        return Ok(Some(Reduced::new()));
    };
    let (d, weights) = (grading.top_degree(f), variables.iter().map(|&x| grading.variables[x]));
    let socle = weights.clone().fold(0, |sum: i64, w| sum.saturating_add(d - 2 * w));
    if size.dimension + variables.len() != f.space().variables() || socle > MAX_SOCLE_DEGREE {
        return Ok(None);
    }
    // The final coefficients add up to the Milnor number, which fits, so wrapping is exact.
    let mut series = vec![0u64; socle as usize + 1];
    series[0] = 1;
    for (above, below) in weights.clone().map(|w| ((d - w) as usize, w as usize)) {
        (above..series.len())
            .rev()
            .for_each(|k| series[k] = series[k].wrapping_sub(series[k - above]));
        (below..series.len()).for_each(|k| series[k] = series[k].wrapping_add(series[k - below]));
    }
    let degrees = (weights.sum::<i64>()..).zip(series).filter(|&(_, dimension)| dimension > 0);
    Ok(Some(degrees.map(|(k, _)| (BigRational::new((-k).into(), d.into()), 1)).collect()))
}

/// For g(x) + h(y), with g in the ideal of its derivatives, roots of multiplicities m and n add up
/// to one of multiplicity m + n − 1, or more if another pair gives more (Saito).
fn sum<F: Field>(
    f: &Operator<F>,
    variables: &[usize],
    means: Means<F>,
    engine: &Engine,
) -> Result<Option<Reduced>> {
    let meet = |x, y| f.terms().any(|term| term.monomial[x] > 0 && term.monomial[y] > 0);
    for block in separate(variables, meet) {
        let g = f.map_terms(f.space(), |term, monomial| {
            monomial.copy_from_slice(term.monomial);
            block.iter().any(|&x| monomial[x] > 0).then(|| term.coefficient().clone())
        });
        let jacobian = engine.groebner(&partials(&g, &block)?)?;
        if !jacobian.reducer().normal_form(&g, engine.context())?.is_zero() {
            continue;
        }
        let parts = means(&g, engine)?.zip(means(&f.minus(&g)?, engine)?);
        let Some((first, second)) = parts else { return Ok(None) };
        let mut roots = Reduced::new();
        for (a, m) in &first {
            engine.context().check()?;
            for (b, n) in &second {
                let multiplicity = roots.entry(a + b).or_default();
                *multiplicity = (m + n - 1).max(*multiplicity);
            }
        }
        return Ok(Some(roots));
    }
    Ok(None)
}

/// The b-function of g(x)·h(y) is the product of theirs (Shi and Zuo, *On the tensor property of
/// Bernstein-Sato polynomial*, 2024).
fn product<F: Field>(
    f: &Operator<F>,
    variables: &[usize],
    means: Means<F>,
    engine: &Engine,
) -> Result<Option<Reduced>> {
    // Variables of different factors occur with every pair of their exponents.
    let count = |x, y| {
        let pairs = f.terms().map(|term| (term.monomial[x], term.monomial[y]));
        pairs.collect::<BTreeSet<(u32, u32)>>().len()
    };
    for block in separate(variables, |x, y| count(x, y) != count(x, x) * count(y, y)) {
        // The terms that agree with the leading one outside, or inside, the block.
        let [g, h] = [true, false].map(|is_inside| {
            f.map_terms(f.space(), |term, monomial| {
                for &x in variables {
                    if block.contains(&x) == is_inside {
                        monomial[x] = term.monomial[x];
                    } else if term.monomial[x] != f.lead()[x] {
                        return None;
                    }
                }
                Some(term.coefficient().clone())
            })
        });
        if g.len() * h.len() != f.len() || g.times(&h)? != f.scaled(&f.coefficients()[0]) {
            continue;
        }
        let parts = means(&g, engine)?.zip(means(&h, engine)?);
        return Ok(parts.map(|(mut roots, others)| {
            for (root, multiplicity) in others.into_iter().chain([(minus_one(), 1)]) {
                *roots.entry(root).or_default() += multiplicity;
            }
            roots
        }));
    }
    Ok(None)
}

/// The connected components of a graph on the variables, or none if it is connected.
fn separate(variables: &[usize], are_joined: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let blocks = components(variables, are_joined);
    if blocks.len() > 1 { blocks } else { Vec::new() }
}
