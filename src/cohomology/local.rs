//! The local cohomology H^k_I(M): the cohomology of the Čech complex on generators of I, whose
//! terms are localizations of M (Walther).
//!
//! If f in I is injective on M, then H^k_I(M) = H^(k−1)_I(M[1/f]/M), and that quotient is cyclic
//! again. So a regular sequence is peeled off first, and the complex is built on the rest.

use super::ambient::smooth_codimension;
use super::cech::Cech;
use super::generators::{Generators, Product};
use super::localizations::Localizations;
use crate::algebra::Submodule;
use crate::dmodule::{Cohomology, Method, Options, Setting, annihilator_of_element, derivatives};
use crate::field::Field;
use crate::groebner::Engine;
use crate::memo::{Algorithm, Topic};
use crate::modular::{Basis, Bundle, Problem, Steps};
use crate::module::homology;
use crate::{Answer, Context, Error, Result, parallel};

/// The nonzero modules H^k_I(R) in ascending degrees. The last degree is the cohomological
/// dimension. This reads the method, the module, the ambient variety and the degree of the options.
///
/// Inside a smooth V(J) of codimension c, H^k_I(R/J) is presented by its direct image on the
/// affine space, which is H^(k+c)_I(R). It is the part of that module that J kills.
pub fn local_cohomology<F: Field>(
    ideal: &Submodule<F>,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<Vec<Cohomology<F>>>> {
    let answer = whole(Algorithm::LocalCohomology, ideal, options, context, |question, steps| {
        let modules = question.modules(steps, context)?.into_iter();
        Ok(Cohomology::bundle(modules.map(|module| module.shifted(-question.ambient_codimension))))
    })?;
    Ok(answer.map(Cohomology::unpack))
}

/// What `work` makes of the checked input, as one answer for the cache.
pub fn whole<F: Field>(
    algorithm: Algorithm,
    ideal: &Submodule<F>,
    options: &Options<F>,
    context: &Context,
    work: impl FnOnce(&Question<F>, &Steps) -> Result<Bundle<F>> + Send,
) -> Result<Answer<Bundle<F>>> {
    let (setting, mut asked) = Setting::question(ideal, options)?;
    if let Some(ambient) = &options.ambient {
        asked.modules.push(setting.polynomials(ambient)?);
    }
    asked.numbers.push(options.ambient.is_some().into());
    asked.numbers.extend(options.degree);
    let topic = Topic::of(algorithm).by(options.method.name()).of_spans(&[0, 1, 2]);
    Steps::whole(topic, &asked, context, |steps| {
        work(&Question::new(ideal, options, steps, context)?, steps)
    })
}

/// Checked input, over the standard D.
pub struct Question<F: Field> {
    pub ideal: Submodule<F>,
    /// The ideal L of M = D/L.
    pub module: Submodule<F>,
    pub method: Method,
    pub ambient_codimension: i64,
    /// In the affine space.
    degree: Option<i64>,
}

impl<F: Field> Question<F> {
    pub fn new(
        ideal: &Submodule<F>,
        options: &Options<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<Self> {
        let (setting, module) = Setting::with_module(ideal, options, steps, context)?;
        let ideal = setting.polynomials(ideal)?;
        let ambient_codimension = match (&options.ambient, &options.module) {
            (None, _) => 0,
            (Some(ambient), None) => {
                smooth_codimension(&setting.polynomials(ambient)?, &ideal, steps, context)?
            }
            (Some(_), Some(_)) => {
                return Err(Error::input("an ambient variety and a module cannot both be given"));
            }
        };
        let degree = options.degree.map(|degree| degree.saturating_add(ambient_codimension));
        Ok(Self { ideal, module, method: options.method, ambient_codimension, degree })
    }

    pub fn asks_for(&self, degree: i64) -> bool {
        self.degree.is_none_or(|asked| asked == degree)
    }

    /// The nonzero modules that are asked for, by their degrees in the affine space.
    pub fn modules(&self, steps: &Steps, context: &Context) -> Result<Vec<Cohomology<F>>> {
        let is_ring = self.module == derivatives(self.module.space())?;
        // The presentations depend on the generators, and must not depend on what is cached.
        let ideal = self.ideal.normalized()?;
        let generators = match self.method {
            Method::Automatic => {
                Generators::simplified(&ideal, steps, &context.within(|| "generators".into()))?
            }
            Method::Walther => Generators::as_given(&ideal, steps, context)?,
        };
        let (module, peeled) = peel(&self.module, is_ring, &generators, steps, context)?;
        let complex = match self.method {
            Method::Automatic => Cech::minimal(&generators.products[peeled..], context)?,
            Method::Walther => Cech::full(&generators.products)?,
        };
        // H^k_I(R) vanishes below the codimension.
        let lowest = if is_ring { generators.codimension - peeled } else { 0 };
        let degrees: Vec<i64> = (lowest as i64..=complex.length() as i64)
            .filter(|k| self.asks_for(k + peeled as i64))
            .collect();
        let products = |k| {
            complex.in_degree(k).map(|(_, term)| term.product.clone()).collect::<Vec<Product>>()
        };
        let needed = degrees.iter().flat_map(|k| k - 1..=k + 1).flat_map(products);
        let terms = Localizations::new(&module, &generators.factors, needed, steps, context)?;

        let differential = |k| {
            let (sources, targets): (Vec<_>, Vec<_>) =
                (complex.in_degree(k).collect(), complex.in_degree(k + 1).collect());
            terms.matrix(&products(k), &products(k + 1), |i, j| {
                sources[i].1.images.get(&targets[j].0)
            })
        };
        let modules = parallel::try_map(&degrees, |&k| {
            let modules = vec![
                differential(k - 1)?,
                terms.relations(&products(k))?,
                differential(k)?,
                terms.relations(&products(k + 1))?,
            ];
            let degree = k + peeled as i64;
            let found = steps.solve(
                &Homology,
                &Bundle { numbers: vec![degree], modules },
                &context.within(|| format!("H^{degree}")),
            )?;
            Ok(Cohomology::unpack(found))
        });
        Ok(modules?.concat())
    }
}

/// The ideal of what is left of D/`ideal` after peeling off the first generators, and how many
/// those are. A sequence that is regular on R need not be on another module, so there it is checked.
fn peel<F: Field>(
    ideal: &Submodule<F>,
    is_ring: bool,
    generators: &Generators<F>,
    steps: &Steps,
    context: &Context,
) -> Result<(Submodule<F>, usize)> {
    let mut ideal = ideal.clone();
    for (peeled, product) in generators.products[..generators.regular].iter().enumerate() {
        let context = context
            .within(|| format!("peeling generator {} of {}", peeled + 1, generators.regular));
        let terms =
            Localizations::new(&ideal, &generators.factors, [product.clone()], steps, &context)?;
        let (localization, map) = (terms.ideal(product), terms.natural_map(&[], product)?);
        if !is_ring && annihilator_of_element(&map, localization, steps, &context)? != ideal {
            return Ok((ideal, peeled));
        }
        ideal = steps
            .solve(&Basis, &Bundle::of([localization.plus([map])?]), &context)?
            .modules
            .remove(0);
    }
    Ok((ideal, generators.regular))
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
