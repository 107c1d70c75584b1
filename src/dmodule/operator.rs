//! The Bernstein operator: P in `D[s]` with P·f^(s+1) = b(s)·f^s.

use super::bfunction::Power;
use super::polynomial_in_s::unpack;
use super::{BFunction, Options, Setting};
use crate::algebra::{Operator, Submodule};
use crate::field::Field;
use crate::groebner::Engine;
use crate::memo::{Algorithm, Topic};
use crate::modular::{Bundle, Problem, Steps};
use crate::module::Graph;
use crate::{Answer, Context, Error, Result};

/// The b-function, and its operator in `D[s]`, reduced modulo Ann(f^(s+1)) for grevlex.
/// Of the options, this reads the route and the module.
pub fn bernstein_operator<F: Field>(
    f: &Operator<F>,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<(BFunction<F>, Operator<F>)>> {
    let (_, question) = Setting::question(&f.clone().into(), options)?;
    let topic = Topic::of(Algorithm::BernsteinOperator).by(options.route().name()).of_spans(&[1]);
    let answer = Steps::whole(topic, &question, context, |steps| {
        let Power { mut input, basis, b: mut answer } = Power::new(f, options, steps, context)?;
        input.modules.extend([basis, unpack(&answer)?.polynomial().clone().into()]);
        answer.modules.extend(steps.solve(&Cofactor, &input, context)?.modules);
        Ok(answer)
    })?;
    answer.try_map(|both| Ok((unpack(&both)?, both.modules[1].generators()[0].clone())))
}

/// Divides b by f modulo the annihilator. The input is f, L, the annihilator's generators, its
/// basis for grevlex, and b.
struct Cofactor;

impl Problem for Cofactor {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Cofactor)
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let [f, _, generators, basis, b] = [0, 1, 2, 3, 4].map(|i| &input.modules[i]);
        let (space, s) = (generators.space(), generators.space().variables() - 1);
        let b = b.generators()[0].map_terms(space, |term, monomial| {
            monomial[s] = term.monomial[0];
            Some(term.coefficient().clone())
        });
        let graph = Graph::new(f.moved_to(space).generators(), generators)?
            .knowing(&shifted(generators)?)?;
        let (remainder, operator) = graph.divide(&b, engine)?;
        if !remainder.is_zero() {
            return Err(Error::inconsistent("the b-function has no operator"));
        }
        let operator = operator.moved_to(basis.space());
        Ok(Bundle::of([engine
            .groebner(&shifted(basis)?)?
            .reducer()
            .normal_form(&operator, engine.context())?
            .into()]))
    }
}

/// The ideal at s + 1.
fn shifted<F: Field>(ideal: &Submodule<F>) -> Result<Submodule<F>> {
    let (space, s) = (ideal.space(), ideal.space().variables() - 1);
    let next = space.generator(s).plus(&space.one())?;
    ideal.map(space, |g| g.substituted(s, &next))
}
