//! The local cohomology H^k_I(M): the cohomology of the Čech complex on generators of I, whose
//! terms are localizations of M (Walther).
//!
//! If f in I is injective on M, then H^k_I(M) = H^(k−1)_I(M[1/f]/M), and that quotient is cyclic
//! again. So a regular sequence is peeled off first, and the complex is built on the rest.

use super::ambient::smooth_codimension;
use super::cech::Cech;
use super::cone::Cone;
use super::generators::{Generators, Product};
use super::localizations::Localizations;
use super::monomial::Monomials;
use super::smooth_part::SmoothPart;
use crate::algebra::Submodule;
use crate::dmodule::{
    Cohomology, Method, Options, Setting, annihilator_of_element, is_polynomial_ring,
};
use crate::field::Field;
use crate::groebner::Engine;
use crate::memo::{Algorithm, Topic};
use crate::modular::{Basis, Bundle, Problem, Steps};
use crate::module::homology;
use crate::{Answer, Context, Error, Result, parallel};

/// The nonzero modules H^k_I(R) in ascending degrees. The last degree is the cohomological
/// dimension. Of the options, this reads all but the route.
///
/// Inside a smooth V(J) of codimension c, H^k_I(R/J) is presented by its direct image on the
/// affine space, which is H^(k+c)_I(R). It is the part of that module that J kills.
pub fn local_cohomology<F: Field>(
    ideal: &Submodule<F>,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<Vec<Cohomology<F>>>> {
    let answer = whole(Algorithm::LocalCohomology, ideal, options, context, |question, steps| {
        let modules =
            question.modules(&question.shape(steps, context)?, steps, context)?.into_iter();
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
    let topic = Topic::of(algorithm).by(options.method_name()).of_spans(&[0, 1, 2]);
    Steps::whole(topic, &asked, context, |steps| {
        work(&Question::new(ideal, options, steps, context)?, steps)
    })
}

/// Checked input, over the standard D.
pub struct Question<'a, F: Field> {
    /// Normalized, since presentations depend on the generators and must not on what is cached.
    pub ideal: Submodule<F>,
    /// The ideal L of M = D/L.
    pub module: Submodule<F>,
    pub options: &'a Options<F>,
    pub ambient_codimension: i64,
}

/// What is known of an ideal before any D-module is made.
pub enum Shape<F: Field> {
    Monomial(Monomials<F>),
    /// The generators serve if the cone's own way does not.
    Cone(Cone, Generators<F>),
    General(Generators<F>),
}

impl<'a, F: Field> Question<'a, F> {
    pub fn new(
        ideal: &Submodule<F>,
        options: &'a Options<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<Self> {
        let (setting, module) = Setting::with_module(ideal, options, steps, context)?;
        let ideal = setting.polynomials(ideal)?.normalized()?;
        let ambient_codimension = match (&options.ambient, &options.module) {
            (None, _) => 0,
            (Some(ambient), None) => {
                smooth_codimension(&setting.polynomials(ambient)?, &ideal, steps, context)?
            }
            (Some(_), Some(_)) => {
                return Err(Error::input("an ambient variety and a module cannot both be given"));
            }
        };
        Ok(Self { ideal, module, options, ambient_codimension })
    }

    /// For a degree in the affine space.
    pub fn asks_for(&self, degree: i64) -> bool {
        self.options.degree.is_none_or(|asked| asked == degree - self.ambient_codimension)
    }

    pub fn has_shortcuts(&self) -> bool {
        self.options.has_shortcuts() && is_polynomial_ring(&self.module)
    }

    pub fn shape(&self, steps: &Steps, context: &Context) -> Result<Shape<F>> {
        if self.options.method == Method::Walther {
            return Generators::as_given(&self.ideal, steps, context).map(Shape::General);
        }
        if self.has_shortcuts()
            && let Some(monomials) = Monomials::of(&self.ideal, context)?
        {
            return Ok(Shape::Monomial(monomials));
        }
        let generators =
            Generators::simplified(&self.ideal, steps, &context.within(|| "generators".into()))?;
        if self.has_shortcuts()
            && !generators.are_regular()
            && let Some(cone) = Cone::of(&self.ideal, steps, context)?
        {
            return Ok(Shape::Cone(cone, generators));
        }
        Ok(Shape::General(generators))
    }

    /// The nonzero modules that are asked for, by their degrees in the affine space.
    pub fn modules(
        &self,
        shape: &Shape<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<Vec<Cohomology<F>>> {
        match shape {
            Shape::Monomial(monomials) => monomials.modules(|k| self.asks_for(k), steps, context),
            Shape::Cone(cone, generators) => match self.of_cone(cone, steps, context)? {
                Some(modules) => Ok(modules),
                None => self.by_peeling(generators, steps, context),
            },
            Shape::General(generators) => self.by_peeling(generators, steps, context),
        }
    }

    fn of_cone(
        &self,
        cone: &Cone,
        steps: &Steps,
        context: &Context,
    ) -> Result<Option<Vec<Cohomology<F>>>> {
        let (c, mut modules) = (cone.codimension as i64, Vec::new());
        if self.asks_for(c) {
            let input = Bundle { numbers: vec![c], modules: vec![self.ideal.clone()] };
            let found =
                steps.solve(&SmoothPart, &input, &context.within(|| "the smooth part".into()))?;
            let [relations, cuts] = &found.modules[..] else { return Ok(None) };
            let mut complex = Cech::full(&[vec![0], vec![1]])?;
            complex.0.retain(|_, term| term.degree > 0);
            modules = self.homology(relations, cuts, &complex, &[(1, c)], steps, context)?;
        }
        for (k, copies) in cone.higher_modules().filter(|&(k, _)| self.asks_for(k as i64)) {
            modules.push(Cohomology::at_origin(k as i64, copies, self.ideal.space())?);
        }
        Ok(Some(modules))
    }

    fn by_peeling(
        &self,
        generators: &Generators<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<Vec<Cohomology<F>>> {
        let (module, peeled) = self.peel(generators, steps, context)?;
        let complex = match self.options.method {
            Method::Automatic => Cech::minimal(&generators.products[peeled..], context)?,
            Method::Walther => Cech::full(&generators.products)?,
        };
        // H^k_I(R) vanishes below the codimension.
        let lowest =
            if is_polynomial_ring(&self.module) { generators.codimension - peeled } else { 0 };
        let degrees = (lowest as i64..=complex.length() as i64).map(|k| (k, k + peeled as i64));
        let degrees: Vec<_> = degrees.filter(|&(_, degree)| self.asks_for(degree)).collect();
        self.homology(&module, &generators.factors, &complex, &degrees, steps, context)
    }

    /// The nonzero homology of a complex of localizations. Each pair of degrees has a place in the
    /// complex, and the degree that its module is given.
    fn homology(
        &self,
        module: &Submodule<F>,
        factors: &Submodule<F>,
        complex: &Cech,
        degrees: &[(i64, i64)],
        steps: &Steps,
        context: &Context,
    ) -> Result<Vec<Cohomology<F>>> {
        let products = |k| {
            complex.in_degree(k).map(|(_, term)| term.product.clone()).collect::<Vec<Product>>()
        };
        let needed = degrees.iter().flat_map(|(k, _)| k - 1..=k + 1).flat_map(products);
        let terms = Localizations::new(module, factors, needed, self.options, steps, context)?;

        let differential = |k| {
            let (sources, targets): (Vec<_>, Vec<_>) =
                (complex.in_degree(k).collect(), complex.in_degree(k + 1).collect());
            terms.matrix(&products(k), &products(k + 1), |i, j| {
                sources[i].1.images.get(&targets[j].0)
            })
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

    /// The ideal of what is left of M after peeling off the first generators, and how many those
    /// are. A sequence that is regular on R need not be on another module, so there it is checked.
    fn peel(
        &self,
        generators: &Generators<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<(Submodule<F>, usize)> {
        let (mut ideal, is_ring) = (self.module.clone(), is_polynomial_ring(&self.module));
        for (peeled, product) in generators.products[..generators.regular].iter().enumerate() {
            let context = context
                .within(|| format!("peeling generator {} of {}", peeled + 1, generators.regular));
            let terms = Localizations::new(
                &ideal,
                &generators.factors,
                [product.clone()],
                self.options,
                steps,
                &context,
            )?;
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
