//! Gröbner bases and normal forms, on the tuned path.

use super::weights::canonical_basis;
use super::{Bundle, Problem, solve};
use crate::algebra::{Operator, Submodule};
use crate::field::Field;
use crate::groebner::{Engine, GroebnerBasis};
use crate::memo::{Algorithm, Topic};
use crate::{Answer, Context, Result};

pub(crate) struct Basis;

impl Problem for Basis {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Basis).of_spans(&[0]).staying_in_space()
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        Ok(Bundle::of([canonical_basis(&input.modules[0], engine)?]))
    }
}

/// The reduced left Gröbner basis of an ideal or a submodule, in the order of its space.
///
/// If that is not a well-order, as with the weights (−w, w), no basis need be reduced. The result
/// is then the reduced basis of the homogenized module, at h = 1. It is monic, it generates the
/// module, and its leading terms generate those of all elements.
pub fn groebner<F: Field>(
    module: &Submodule<F>,
    context: &Context,
) -> Result<Answer<GroebnerBasis<F>>> {
    let answer = solve(&Basis, &Bundle::of([module.clone()]), context)?;
    Ok(answer.map(|mut basis| GroebnerBasis::from_reduced(basis.modules.remove(0))))
}

struct NormalForm;

impl Problem for NormalForm {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::NormalForm).of_spans(&[0]).staying_in_space()
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let basis = engine.guarding(input.modules[0].space()).groebner(&input.modules[0])?;
        let form =
            basis.reducer().normal_form(&input.modules[1].generators()[0], engine.context())?;
        Ok(Bundle::of([form.into()]))
    }
}

/// The normal form of `element` modulo an ideal or a submodule. It is zero for a member.
///
/// Fails unless the order is a well-order: under any other, division need not end.
pub fn reduce<F: Field>(
    module: &Submodule<F>,
    element: &Operator<F>,
    context: &Context,
) -> Result<Answer<Operator<F>>> {
    module.space().require_element(element)?;
    let answer =
        solve(&NormalForm, &Bundle::of([module.clone(), element.clone().into()]), context)?;
    Ok(answer.map(|form| form.modules[0].generators()[0].clone()))
}
