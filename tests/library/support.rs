//! Rings, operators and seeded random input.

use std::sync::{Arc, Mutex};

use fastrand::Rng;
use weylgb::Context;
use weylgb::algebra::{Algebra, Operator, Space, Submodule};
use weylgb::field::{Field, Rationals};
use weylgb::format::parse_operator;
use weylgb::order::GradedReverseLex;

pub fn context() -> Context {
    Context::default().with_threads(2)
}

/// The Weyl algebra over ℚ on coordinates that are separated by spaces.
pub fn weyl(coordinates: &str) -> Space<Rationals> {
    let names: Vec<&str> = coordinates.split(' ').collect();
    Space::new(Rationals, Algebra::weyl(&names).unwrap(), GradedReverseLex).unwrap()
}

pub fn operator<F: Field>(space: &Space<F>, text: &str) -> Operator<F> {
    parse_operator(space, text).unwrap()
}

/// The submodule with generators that are separated by semicolons.
pub fn span<F: Field>(space: &Space<F>, generators: &str) -> Submodule<F> {
    let generators = generators.split(';').filter(|text| !text.is_empty());
    Submodule::new(space, generators.map(|text| operator(space, text)).collect()).unwrap()
}

/// The reduced basis of the same span, by the reference algorithm.
pub fn reference_basis<F: Field>(space: &Space<F>, generators: &str) -> Submodule<F> {
    weylgb::buchberger(&span(space, generators), &context()).unwrap().value.submodule().clone()
}

/// A sum of this many products, each of at most `degree` of the variables in any order.
pub fn random_text(
    variables: &[impl AsRef<str>],
    terms: usize,
    degree: usize,
    random: &mut Rng,
) -> String {
    let term = |_| {
        let mut factors = vec![format!("({})", [-3, -2, -1, 1, 2, 7][random.usize(0..6)])];
        for _ in 0..random.usize(degree.saturating_sub(2)..=degree) {
            factors.push(variables[random.usize(0..variables.len())].as_ref().into());
        }
        factors.join("*")
    };
    (0..terms).map(term).collect::<Vec<_>>().join("+")
}

pub fn random_element<F: Field>(
    space: &Space<F>,
    terms: usize,
    degree: usize,
    random: &mut Rng,
) -> Operator<F> {
    let entry =
        |_| operator(&space.ring(), &random_text(space.algebra().names(), terms, degree, random));
    space.row(&(0..space.rank()).map(entry).collect::<Vec<_>>()).unwrap()
}

/// Σ factorᵢ·generatorᵢ.
pub fn combination<F: Field>(factors: &[Operator<F>], module: &Submodule<F>) -> Operator<F> {
    assert_eq!(factors.len(), module.generators().len());
    let products = factors.iter().zip(module.generators()).map(|(a, g)| a.times(g).unwrap());
    products.fold(module.space().zero(), |sum, product| sum.plus(&product).unwrap())
}

/// The progress lines of a context.
pub struct Log(Arc<Mutex<Vec<String>>>);

impl Log {
    pub fn has(&self, words: &str) -> bool {
        self.0.lock().unwrap().iter().any(|line| line.contains(words))
    }
}

pub fn listening(context: Context) -> (Context, Log) {
    let lines = Arc::new(Mutex::new(Vec::new()));
    let log = Log(lines.clone());
    (context.with_progress(move |line| lines.lock().unwrap().push(line.into())), log)
}
