//! The annihilator of fᵃ for a rational a (Kashiwara; Saito, Sturmfels and Takayama).
//!
//! Putting s = a in Ann(f^s) gives all of it unless b has a root among a − 1, a − 2, ... If the
//! least such root is c, then it does for c, and fᵃ is fᵃ⁻ᶜ times fᶜ.

use num_traits::{Signed, ToPrimitive};

use super::annihilator::specialized;
use super::bfunction::Power;
use super::localization::annihilator_of_element;
use super::polynomial_in_s::unpack;
use super::{Options, Setting};
use crate::algebra::Operator;
use crate::field::{BigRational, Field};
use crate::groebner::GroebnerBasis;
use crate::memo::{Algorithm, Topic};
use crate::modular::{Bundle, Steps};
use crate::{Answer, Context, Error, Result};

/// Ann(f^`power`), as its reduced basis in D for grevlex on x₁..xₙ, ∂₁..∂ₙ.
/// Of the options, this reads the route and the module.
pub fn annihilator_of_power<F: Field>(
    f: &Operator<F>,
    power: &BigRational,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<GroebnerBasis<F>>> {
    let (setting, mut question) = Setting::question(&f.clone().into(), options)?;
    let exponent = setting.weyl.field().rational(power);
    let exponent = exponent
        .ok_or_else(|| Error::inconsistent("a field of characteristic 0 lacks a fraction"))?;
    question.modules.insert(1, setting.weyl.constant(exponent.clone()).into());
    let topic = Topic::of(Algorithm::Power).by(options.route().name()).of_spans(&[0, 2]);
    let answer = Steps::whole(topic, &question, context, |steps| {
        let Power { input, b, .. } = Power::new(f, options, steps, context)?;
        let b = unpack(&b)?;

        let gaps = b
            .roots()
            .iter()
            .map(|(root, _)| power - root)
            .filter(|gap| gap.is_integer() && gap.is_positive());
        let gap = gaps.max().unwrap_or_default();
        let f = &input.modules[0].generators()[0];
        let field = f.space().field();
        let least = field.subtract(&exponent, &field.integer(gap.numer()));
        let too_large =
            || Error::input(format!("the power {power} is too large: the limit is 2^31 - 1"));
        let multiplier = f.power(gap.to_integer().to_u32().ok_or_else(too_large)?)?;
        let ideal = specialized(&input.modules[2], least, f.space())?;
        Ok(Bundle::of([annihilator_of_element(&multiplier, &ideal, steps, context)?]))
    })?;
    Ok(answer.map(|mut basis| GroebnerBasis::from_reduced(basis.modules.remove(0))))
}
