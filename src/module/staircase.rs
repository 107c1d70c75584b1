//! The dimension and the degree of a quotient by monomials: the leading term of its Hilbert
//! polynomial.
//!
//! For a monomial p, the sequence 0 → R/(I : p) → R/I → R/(I + p) → 0 is exact. So the dimension
//! is the larger of two, and the degrees of that dimension add up (Bayer and Stillman, Bigatti).

use crate::{Context, Error, Result};

/// The codimension and the degree, or `None` for the zero quotient.
pub type Measure = Option<(usize, u64)>;

fn too_large() -> Error {
    Error::limit("a multiplicity exceeds 2^64")
}

/// The measure of a direct sum, or of an extension.
pub fn combined(a: Measure, b: Measure) -> Result<Measure> {
    Ok(match (a, b) {
        (Some(a), Some(b)) if a.0 == b.0 => {
            Some((a.0, a.1.checked_add(b.1).ok_or_else(too_large)?))
        }
        _ => a.into_iter().chain(b).min(),
    })
}

/// The measure of the polynomial ring modulo monomials, given by their exponents.
pub fn measure(monomials: Vec<Vec<u32>>, context: &Context) -> Result<Measure> {
    let (mut total, mut waiting): (Measure, _) = (None, vec![monomials]);
    while let Some(ideal) = waiting.pop() {
        context.check()?;
        let ideal = minimal(ideal);
        let support = |m: &Vec<u32>| m.iter().filter(|&&e| e > 0).count();
        if ideal.iter().any(|m| support(m) == 0)
            || total.is_some_and(|(least, _)| coprime_count(&ideal) > least)
        {
            continue;
        }
        let mixed: Vec<_> = ideal.iter().filter(|m| support(m) > 1).collect();
        let occurrences = |&v: &usize| mixed.iter().filter(|m| m[v] > 0).count();
        let Some(variable) = mixed.first().and_then(|m| (0..m.len()).max_by_key(occurrences))
        else {
            let degree = ideal
                .iter()
                .flatten()
                .try_fold(1u64, |product, &e| product.checked_mul(e.max(1).into()));
            total = combined(total, Some((ideal.len(), degree.ok_or_else(too_large)?)))?;
            continue;
        };
        let mut pivot = vec![0; mixed[0].len()];
        pivot[variable] = mixed.iter().map(|m| m[variable]).filter(|&e| e > 0).min().unwrap_or(1);
        waiting.push(
            ideal
                .iter()
                .map(|m| m.iter().zip(&pivot).map(|(e, p)| e.saturating_sub(*p)).collect())
                .collect(),
        );
        waiting.push(ideal.into_iter().chain([pivot]).collect());
    }
    Ok(total)
}

/// The minimal generators, by ascending degree.
fn minimal(mut monomials: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    monomials.sort_by_cached_key(|m| m.iter().map(|&e| u64::from(e)).sum::<u64>());
    let mut kept: Vec<Vec<u32>> = Vec::new();
    for monomial in monomials {
        if !kept.iter().any(|divisor| divisor.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            kept.push(monomial);
        }
    }
    kept
}

/// The size of some set of pairwise coprime generators, which bounds the codimension from below.
fn coprime_count(ideal: &[Vec<u32>]) -> usize {
    let mut is_used = vec![false; ideal.first().map_or(0, Vec::len)];
    let coprime = ideal.iter().filter(|m| {
        let is_coprime = m.iter().zip(&is_used).all(|(&e, &used)| e == 0 || !used);
        is_used.iter_mut().zip(*m).for_each(|(used, &e)| *used |= is_coprime && e > 0);
        is_coprime
    });
    coprime.count()
}
