//! The localization M[1/f] of a holonomic module M = D/L (Oaku, Walther).
//!
//! If the b-function has no integer root below a, then fᵃ generates M[1/f], and its annihilator
//! is that of f^s at s = a. M may have f-torsion. That adds to `D[s]`/J a part on which s has only
//! the eigenvalues 0, 1, 2, ..., and a negative a removes it.

use super::annihilator::{generators, specialized};
use super::bfunction::from_annihilator;
use super::polynomial_in_s::{integer_roots, solve_with_integer_roots};
use super::setting::is_polynomial_ring;
use super::{Options, Route, Setting};
use crate::algebra::{Operator, Submodule, monomial};
use crate::field::Field;
use crate::groebner::{Engine, GroebnerBasis};
use crate::memo::{Algorithm, Topic};
use crate::modular::{Bundle, Problem, Steps};
use crate::module::preimage;
use crate::{Answer, Context, Result};

/// M[1/f] as D/J, where the class of 1 is fᵃ times the generator of M.
#[derive(Clone, Debug, PartialEq)]
pub struct Localization<F: Field> {
    ideal: GroebnerBasis<F>,
    exponent: i64,
    map: Operator<F>,
}

impl<F: Field> Localization<F> {
    /// J, for grevlex on x₁..xₙ, ∂₁..∂ₙ.
    pub fn ideal(&self) -> &GroebnerBasis<F> {
        &self.ideal
    }

    /// a, which is negative.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// f⁻ᵃ. The map from M multiplies by it on the right.
    pub fn map(&self) -> &Operator<F> {
        &self.map
    }
}

/// The localization at a nonzero polynomial. Of the options, this reads the module and the
/// shortcuts.
pub fn localize<F: Field>(
    f: &Operator<F>,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<Localization<F>>> {
    Steps::answer(context, |steps| {
        let (f, ideal) = Setting::hypersurface(f, options, steps, context)?;
        localized(&f, &ideal, -1, options, steps, context)
    })
}

/// The localization of Dʳ/`ideal`, with an exponent of `at_most` or less, which is negative.
pub(crate) fn localized<F: Field>(
    f: &Operator<F>,
    ideal: &Submodule<F>,
    at_most: i64,
    options: &Options<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Localization<F>> {
    let input = Bundle { numbers: vec![at_most], modules: vec![f.clone().into(), ideal.clone()] };
    // Oaku's route needs a module without torsion, and it is this localization that removes that.
    let route = if options.route() == Route::Automatic {
        Route::Automatic
    } else {
        Route::BrianconMaisonobe
    };
    let mut answer = solve_with_integer_roots(&Localize(route), input, steps, context)?;
    let exponent = answer.numbers[0];
    let map = f.power(monomial::checked_exponent(exponent.unsigned_abs())?)?;
    Ok(Localization { ideal: GroebnerBasis::from_reduced(answer.modules.remove(0)), exponent, map })
}

/// The input's numbers bound the exponent from above, and the answer's number is the exponent.
struct Localize(Route);

impl Problem for Localize {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Localize).by(self.0.name()).of_spans(&[0, 1])
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let (f, ideal) = (&input.modules[0].generators()[0], &input.modules[1]);
        let annihilator = generators(self.0, f, ideal, engine)?;
        let (roots, rest) = integer_roots(from_annihilator(f, ideal, &annihilator, engine)?)?;
        let exponent = roots.iter().chain(&input.numbers).fold(-1, |least, &root| root.min(least));
        let basis = engine.groebner(&specialized(
            &annihilator,
            f.space().field().small(exponent),
            ideal.space(),
        )?)?;
        Ok(Bundle { numbers: vec![exponent], modules: vec![basis.into_submodule(), rest] })
    }
}

/// The reduced basis of the annihilator of the class of an operator modulo an ideal.
pub(crate) fn annihilator_of_element<F: Field>(
    element: &Operator<F>,
    ideal: &Submodule<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Submodule<F>> {
    let input = Bundle::of([element.clone().into(), ideal.clone()]);
    Ok(steps.solve(&AnnihilatorOfElement, &input, context)?.modules.remove(0))
}

struct AnnihilatorOfElement;

impl Problem for AnnihilatorOfElement {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::AnnihilatorOfElement).of_spans(&[1])
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        Ok(Bundle::of([
            preimage(input.modules[0].generators(), &input.modules[1], engine)?.into_submodule()
        ]))
    }
}

/// f, and the ideal of D/L modulo its f-torsion, which f^s ⊗ 1 does not see.
pub(super) fn without_torsion<F: Field>(
    f: &Operator<F>,
    options: &Options<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Bundle<F>> {
    let (f, ideal) = Setting::hypersurface(f, options, steps, context)?;
    let ideal = match is_polynomial_ring(&ideal) {
        true => ideal,
        false => {
            let localization = localized(&f, &ideal, -1, options, steps, context)?;
            annihilator_of_element(
                &localization.map,
                localization.ideal.submodule(),
                steps,
                context,
            )?
        }
    };
    Ok(Bundle::of([f.into(), ideal]))
}
