//! Inverting one polynomial f on a holonomic module M = D/L (Oaku, Walther).
//!
//! If the b-function has no integer root below a, then fᵃ generates M[1/f], and its annihilator
//! is that of f^s at s = a. M may have f-torsion. That adds to `D[s]`/J a part on which s has only
//! the eigenvalues 0, 1, 2, ..., and a negative a removes it. A power of f kills that part, so
//! the b-function exists, and all this holds, even if M is holonomic only off f = 0.

use super::approximation::approximated;
use super::hypersurface::{Hypersurface, Inverted};
use super::minimal::from_annihilator;
use super::rings::specialized;
use super::theorems::{generators, known_roots};
use crate::algebra::{Operator, Submodule, monomial};
use crate::field::Field;
use crate::groebner::{Engine, GroebnerBasis};
use crate::memo::{Algorithm, Topic};
use crate::modular::{Problem, Span, Steps};
use crate::module::{SizeProblem, preimage};
use crate::setting::{IntegerRoots, Method, Options, ProblemWithRoots, Route, Setting};
use crate::setting::{integers, is_polynomial_ring};
use crate::{Context, Result, flat};

/// Which power of f is to generate a localization.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Exponent {
    /// The greatest negative one that does.
    Greatest,
    /// Any that is no greater than this negative one.
    AtMost(i64),
}

/// The localization of Dʳ/`ideal`. For the greatest exponent, r must be 1.
pub(crate) fn inverted<F: Field>(
    f: &Operator<F>,
    ideal: &Submodule<F>,
    exponent: Exponent,
    options: &Options<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Inverted<F>> {
    // Oaku's route needs a module without torsion, and it is this localization that removes that.
    let route = match options.route() {
        Route::Automatic => Route::Automatic,
        _ => Route::BrianconMaisonobe,
    };
    let at_most = match exponent {
        Exponent::Greatest => -1,
        Exponent::AtMost(bound) => bound,
    };
    let input = Bounded { on: Hypersurface { f: f.clone(), ideal: ideal.clone() }, at_most };
    let is_eliminated = options.names_a_route()
        || options.method == Method::Walther
        || exponent == Exponent::Greatest
            && Localize(route).is_stored(input.clone(), steps, context)
        || route == Route::Automatic
            && is_polynomial_ring(ideal)
            && steps.solve(&HasKnownRoots, Span(f.clone()), context)?;
    if !is_eliminated && let Some(found) = approximated(&input.on, at_most, steps, context)? {
        // Each step down can multiply the size of all that is later built on the module.
        return match ideal.space().rank() {
            1 => raised(found, f, at_most, steps, context),
            _ => Ok(found),
        };
    }
    Localize(route).solve(input, steps, context)
}

/// The same cyclic module, with f times the generator in its place for as long as that is one,
/// and its exponent is `at_most` or less.
fn raised<F: Field>(
    mut found: Inverted<F>,
    f: &Operator<F>,
    at_most: i64,
    steps: &Steps,
    context: &Context,
) -> Result<Inverted<F>> {
    while found.exponent < at_most {
        let relations = found.ideal.submodule();
        if steps.solve(&SizeProblem, Span(relations.plus([f.clone()])?), context)?.is_some() {
            break;
        }
        let ideal = annihilator_of_element(f, relations, steps, context)?;
        found =
            Inverted { exponent: found.exponent + 1, ideal: GroebnerBasis::from_reduced(ideal) };
    }
    Ok(found)
}

/// Whether a theorem gives the b-function on the ring.
struct HasKnownRoots;

impl Problem for HasKnownRoots {
    type Input<K: Field> = Span<Operator<K>>;
    type Output<K: Field> = bool;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::HasKnownRoots)
    }

    fn run<K: Field>(&self, Span(f): Span<Operator<K>>, engine: &Engine) -> Result<bool> {
        Ok(known_roots(&f, engine)?.is_some())
    }
}

#[derive(Clone)]
struct Bounded<F: Field> {
    on: Hypersurface<F>,
    at_most: i64,
}
flat!(Bounded<F> { on, at_most });

struct Localize(Route);

impl ProblemWithRoots for Localize {
    type Input<K: Field> = Bounded<K>;
    type Output<K: Field> = Inverted<K>;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Localize).by(self.0.name())
    }

    fn run<K: Field>(
        &self,
        input: Bounded<K>,
        roots: &mut IntegerRoots<K>,
        engine: &Engine,
    ) -> Result<Inverted<K>> {
        let Hypersurface { f, ideal } = &input.on;
        let annihilator = generators(self.0, f, ideal, engine)?;
        let has_shortcuts = self.0 == Route::Automatic && is_polynomial_ring(ideal);
        let known = if has_shortcuts { known_roots(f, engine)? } else { None };
        let roots = match known {
            Some(known) => integers(known)?,
            None => roots.of(from_annihilator(f, ideal, &annihilator, engine)?)?,
        };
        let exponent = roots.into_iter().fold(input.at_most, i64::min);
        let relations =
            specialized(&annihilator, f.space().field().small(exponent), ideal.space())?;
        Ok(Inverted { exponent, ideal: engine.groebner(&relations)? })
    }
}

/// The reduced basis of the annihilator of the class of an operator modulo an ideal.
pub(crate) fn annihilator_of_element<F: Field>(
    element: &Operator<F>,
    ideal: &Submodule<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Submodule<F>> {
    let class = ResidueClass { element: element.clone(), ideal: ideal.clone() };
    steps.solve(&AnnihilatorOfElement, class, context)
}

struct ResidueClass<F: Field> {
    element: Operator<F>,
    ideal: Submodule<F>,
}
flat!(ResidueClass<F> { element, ideal as Span });

struct AnnihilatorOfElement;

impl Problem for AnnihilatorOfElement {
    type Input<K: Field> = ResidueClass<K>;
    type Output<K: Field> = Submodule<K>;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::AnnihilatorOfElement)
    }

    fn run<K: Field>(&self, class: ResidueClass<K>, engine: &Engine) -> Result<Submodule<K>> {
        Ok(preimage(&[class.element], &class.ideal, engine)?.into_submodule())
    }
}

/// f, and the ideal of D/L modulo its f-torsion, which f^s ⊗ 1 does not see.
pub(super) fn without_torsion<F: Field>(
    f: &Operator<F>,
    options: &Options<F>,
    steps: &Steps,
    context: &Context,
) -> Result<Hypersurface<F>> {
    let (f, mut ideal) = Setting::hypersurface(f, options, steps, context)?;
    if !is_polynomial_ring(&ideal) {
        let localization = inverted(&f, &ideal, Exponent::Greatest, options, steps, context)?;
        let image = f.power(monomial::checked_exponent(localization.exponent.unsigned_abs())?)?;
        ideal = annihilator_of_element(&image, localization.ideal.submodule(), steps, context)?;
    }
    Ok(Hypersurface { f, ideal })
}
