//! Syzygies, free resolutions and standard expressions.

use super::Graph;
use crate::algebra::{Grading, Operator, Submodule};
use crate::field::Field;
use crate::groebner::{Engine, irredundant};
use crate::memo::{Algorithm, Topic};
use crate::modular::{Bundle, Problem, solve};
use crate::order::Position;
use crate::{Answer, Context, Result};

/// The input's number is the most steps to take.
struct Resolution;

impl Problem for Resolution {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Resolution)
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let (mut map, mut maps) = (input.modules[0].clone(), Vec::new());
        let engine = &engine.guarding(map.space());
        let mut degrees = Grading::unshifted(vec![1; map.space().variables()]);
        for _ in 0..input.numbers[0] {
            let (rows, zero) = (map.generators(), Submodule::new(map.space(), Vec::new())?);
            let kernel = Graph::schreyer(rows, &zero)?.graded(&degrees, rows).kernel(engine)?;
            degrees = degrees.induced(rows);
            map = kernel.submodule().select(&irredundant(
                kernel.submodule(),
                &degrees,
                engine.context(),
            )?);
            maps.push(
                map.moved_to(&map.space().free_module(map.space().rank(), Position::default())),
            );
            if map.generators().is_empty() {
                break;
            }
        }
        Ok(Bundle::of(maps))
    }
}

/// Generators of the left syzygies: the rows v with Σ vᵢ·generatorᵢ = 0.
pub fn syzygies<F: Field>(
    module: &Submodule<F>,
    context: &Context,
) -> Result<Answer<Submodule<F>>> {
    Ok(resolution(module, 1, context)?.map(|mut maps| maps.remove(0)))
}

/// The syzygies of `module`, their syzygies, and so on: the further maps of a free resolution of
/// its quotient. They stop after `steps`, or at the first that has no generators.
pub fn resolution<F: Field>(
    module: &Submodule<F>,
    steps: usize,
    context: &Context,
) -> Result<Answer<Vec<Submodule<F>>>> {
    let input = Bundle {
        numbers: vec![steps.try_into().unwrap_or(i64::MAX)],
        modules: vec![module.clone()],
    };
    Ok(solve(&Resolution, &input, context)?.map(|maps| maps.modules))
}

/// An element, written as Σ cofactorᵢ·generatorᵢ + remainder.
#[derive(Clone, Debug, PartialEq)]
pub struct StandardExpression<F: Field> {
    remainder: Operator<F>,
    cofactors: Vec<Operator<F>>,
}

impl<F: Field> StandardExpression<F> {
    /// The normal form of the element.
    pub fn remainder(&self) -> &Operator<F> {
        &self.remainder
    }

    /// One for each of the given generators.
    pub fn cofactors(&self) -> &[Operator<F>] {
        &self.cofactors
    }
}

struct Division;

impl Problem for Division {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Division)
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let (module, element) = (&input.modules[0], &input.modules[1].generators()[0]);
        let graph =
            Graph::schreyer(module.generators(), &Submodule::new(module.space(), Vec::new())?)?;
        let (remainder, cofactors) = graph.divide(element, &engine.guarding(module.space()))?;
        Ok(Bundle::of([
            remainder.into(),
            Submodule::new(&module.space().ring(), cofactors.entries())?,
        ]))
    }
}

/// The normal form of `element`, with the cofactors that lead to it from the given generators.
pub fn standard_expression<F: Field>(
    module: &Submodule<F>,
    element: &Operator<F>,
    context: &Context,
) -> Result<Answer<StandardExpression<F>>> {
    module.space().require_element(element)?;
    let answer = solve(&Division, &Bundle::of([module.clone(), element.clone().into()]), context)?;
    Ok(answer.map(|mut found| StandardExpression {
        remainder: found.modules[0].generators()[0].clone(),
        cofactors: found.modules.remove(1).into_generators(),
    }))
}
