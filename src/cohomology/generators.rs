//! Good generators for an ideal, of which local cohomology sees only the radical.

use super::commutative::{codimension, coprime_factors, lies_in_radical, squarefree_part};
use crate::algebra::{Operator, Submodule};
use crate::field::Field;
use crate::groebner::Engine;
use crate::memo::{Algorithm, Topic};
use crate::modular::{Bundle, Problem, Steps};
use crate::{Context, Result};

/// The indices of some factors, ascending. It stands for their product.
pub type Product = Vec<usize>;

/// Squarefree generators up to radical, as products of coprime factors.
pub struct Generators<F: Field> {
    pub factors: Submodule<F>,
    pub products: Vec<Product>,
    /// This many of the first generators are a regular sequence in R.
    pub regular: usize,
    /// The codimension of the ideal, or a lower bound for it.
    pub codimension: usize,
}

impl<F: Field> Generators<F> {
    /// Each nonzero generator in its place. A constant is the empty product.
    pub fn as_given(ideal: &Submodule<F>, steps: &Steps, context: &Context) -> Result<Self> {
        Ok(Self::unpack(steps.solve(&Factorize, &Bundle::of([ideal.clone()]), context)?))
    }

    /// Few generators, of which as many as possible form a regular sequence.
    pub fn simplified(ideal: &Submodule<F>, steps: &Steps, context: &Context) -> Result<Self> {
        let context = context.within(|| "generators".into());
        Ok(Self::unpack(steps.solve(&Simplify, &Bundle::of([ideal.clone()]), &context)?))
    }

    /// Whether the generators are a regular sequence, so that there is only one module.
    pub fn are_regular(&self) -> bool {
        self.regular == self.products.len()
    }

    fn pack(
        polynomials: &Submodule<F>,
        regular: usize,
        codimension: usize,
        engine: &Engine,
    ) -> Result<Bundle<F>> {
        let (factors, products) = coprime_factors(polynomials, engine)?;
        let products = products
            .iter()
            .flat_map(|product| product.iter().map(|&factor| factor as i64).chain([-1]));
        Ok(Bundle {
            numbers: [regular as i64, codimension as i64].into_iter().chain(products).collect(),
            modules: vec![factors],
        })
    }

    fn unpack(mut bundle: Bundle<F>) -> Self {
        let products = bundle.numbers[2..].split_inclusive(|&number| number < 0);
        let products = products
            .map(|product| product.iter().filter_map(|&factor| factor.try_into().ok()).collect())
            .collect();
        Self {
            factors: bundle.modules.remove(0),
            products,
            regular: bundle.numbers[0] as usize,
            codimension: bundle.numbers[1] as usize,
        }
    }
}

fn squarefree_parts<F: Field>(ideal: &Submodule<F>, engine: &Engine) -> Result<Vec<Operator<F>>> {
    ideal.generators().iter().filter(|f| !f.is_zero()).map(|f| squarefree_part(f, engine)).collect()
}

struct Factorize;

impl Problem for Factorize {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Factorize)
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let ideal = &input.modules[0];
        Generators::pack(
            &Submodule::new(ideal.space(), squarefree_parts(ideal, engine)?)?,
            0,
            0,
            engine,
        )
    }
}

struct Simplify;

impl Problem for Simplify {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Simplify)
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let (ideal, ring) = (&input.modules[0], input.modules[0].space());
        let Some(height) = codimension(ideal, engine)? else {
            return Generators::pack(&ring.one().into(), 0, 0, engine);
        };
        let mut generators = squarefree_parts(ideal, engine)?;
        generators.sort_by_key(|f| (degree(f), f.len()));
        for index in (0..generators.len()).rev() {
            let f = generators.remove(index);
            if generators.len() < height
                || !lies_in_radical(&f, &Submodule::new(ring, generators.clone())?, engine)?
            {
                generators.insert(index, f);
            }
        }
        while generators.len() > height && merge_two(&mut generators, engine)? {}
        generators.sort_by_key(|f| (degree(f), f.len()));

        // R is Cohen-Macaulay, so a sequence is regular if each member raises the codimension.
        let (mut regular, mut rest) = (Submodule::new(ring, Vec::new())?, Vec::new());
        for f in generators {
            let longer = regular.plus([f.clone()])?;
            match codimension(&longer, engine)? == Some(longer.generators().len()) {
                true => regular = longer,
                false => rest.push(f),
            }
        }
        Generators::pack(&regular.plus(rest)?, regular.generators().len(), height, engine)
    }
}

fn degree<F: Field>(f: &Operator<F>) -> Option<i64> {
    f.degree(&vec![1; f.space().variables()])
}

/// Replaces two generators by their sum, if that keeps the radical (Schmitt and Vogel).
///
/// Monomials are left alone, since they localize at almost no cost and their sums do not. So are
/// generators of unequal degrees, whose sum would spoil a grading.
fn merge_two<F: Field>(generators: &mut Vec<Operator<F>>, engine: &Engine) -> Result<bool> {
    for (i, j) in (0..generators.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let (f, g) = (&generators[i], &generators[j]);
        let sum = f.plus(g)?;
        if f.len() == 1 || g.len() == 1 || degree(f) != degree(g) || sum.is_zero() {
            continue;
        }
        let mut fewer = generators.clone();
        fewer[i] = sum;
        fewer.remove(j);
        if lies_in_radical(f, &Submodule::new(f.space(), fewer.clone())?, engine)? {
            fewer[i] = squarefree_part(&fewer[i], engine)?;
            *generators = fewer;
            return Ok(true);
        }
    }
    Ok(false)
}
