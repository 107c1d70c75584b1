//! The homology of a Čech complex, once its terms are made localizations of a module.

use super::cech::Cech;
use super::generators::Product;
use super::localizations::Localizations;
use crate::algebra::Submodule;
use crate::dmodule::{Cohomology, Options};
use crate::field::Field;
use crate::groebner::Engine;
use crate::memo::{Algorithm, Topic};
use crate::modular::{Bundle, Problem, Steps};
use crate::module::homology;
use crate::{Context, Result, parallel};

/// The nonzero modules. Each pair of degrees has a place in the complex, and the degree
/// that its module is given.
pub fn cech_homology<F: Field>(
    module: &Submodule<F>,
    factors: &Submodule<F>,
    complex: &Cech,
    degrees: &[(i64, i64)],
    options: &Options<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Vec<Cohomology<F>>> {
    let products =
        |k| complex.in_degree(k).map(|(_, term)| term.product.clone()).collect::<Vec<Product>>();
    let needed = degrees.iter().flat_map(|(k, _)| k - 1..=k + 1).flat_map(products);
    let terms = Localizations::new(module, factors, needed, options, steps, context)?;

    let differential = |k| {
        let (sources, targets): (Vec<_>, Vec<_>) =
            (complex.in_degree(k).collect(), complex.in_degree(k + 1).collect());
        terms.matrix(&products(k), &products(k + 1), |i, j| sources[i].1.images.get(&targets[j].0))
    };
    let modules = parallel::try_map(degrees, |&(k, degree)| {
        let modules = vec![
            differential(k - 1)?,
            terms.relations(&products(k))?,
            differential(k)?,
            terms.relations(&products(k + 1))?,
        ];
        let found = steps.solve(
            &Homology,
            &Bundle { numbers: vec![degree], modules },
            &context.within(|| format!("H^{degree}")),
        )?;
        Ok(Cohomology::unpack(found))
    });
    Ok(modules?.concat())
}

/// The input is the four arguments of [`homology`], and the degree.
struct Homology;

impl Problem for Homology {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Homology)
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let [incoming, relations, outgoing, next] = [0, 1, 2, 3].map(|i| &input.modules[i]);
        let mut answer = Bundle::of([]);
        Cohomology::pack(
            input.numbers[0],
            homology(incoming, relations, outgoing, next, engine)?,
            &mut answer,
            engine,
        )?;
        Ok(answer)
    }
}
