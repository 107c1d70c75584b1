//! Integration along coordinates t, which is restriction after the Fourier transform t ↦ −∂ₜ,
//! ∂ₜ ↦ t (Oaku and Takayama), and the de Rham cohomology that it gives.

use super::presented::Cohomology;
use super::restriction::restricted;
use super::restriction_ideal::restricted_ideal;
use crate::algebra::{Algebra, Operator, Space, Submodule};
use crate::bernstein::{Exponent, inverted};
use crate::commutative::{as_polynomial, product_of, separated_factors};
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::memo::{Algorithm, Topic};
use crate::modular::{Span, Steps};
use crate::order::GradedReverseLex;
use crate::setting::{Options, Setting, coordinates, derivatives, fourier};
use crate::{Answer, Context, Error, Result};

/// The nonzero cohomology of the derived integral of the quotient by `relations`, which must be
/// holonomic, along some coordinates t.
///
/// The degrees ascend from −c to 0, and the module in degree 0 is M/Σ ∂ₜ·M. The modules are over
/// the Weyl algebra of the other coordinates; if there are none, each is a vector space.
///
/// ```
/// use weylgb::algebra::{Algebra, Space};
/// use weylgb::{Context, field::Rationals, format::parse_operator, order::GradedReverseLex};
///
/// let weyl = Space::new(Rationals, Algebra::weyl(&["t"])?, GradedReverseLex)?;
/// let cubic = parse_operator(&weyl, "dt + 3*t^2")?;
/// let modules = weylgb::integrate(&cubic.into(), &["t"], &Context::default())?.value;
/// assert_eq!((modules[0].degree(), modules[0].multiplicity()), (0, 2));
/// # Ok::<(), weylgb::Error>(())
/// ```
pub fn integrate<F: Field>(
    relations: &Submodule<F>,
    along: &[impl AsRef<str>],
    context: &Context,
) -> Result<Answer<Vec<Cohomology<F>>>> {
    let setting = Setting::new(relations.space(), &[])?;
    let along = setting.places(along)?;
    let transformed = fourier(&setting.import(relations)?, &along)?;
    Steps::answer(context, |steps| {
        restricted(&setting.holonomic(&transformed, steps, context)?, &along, steps, context)
    })
}

/// (I + Σ ∂ₜ·D) ∩ D′ for a holonomic ideal I, where D′ is the Weyl algebra of the other
/// coordinates. These operators kill the integral of a solution over a cycle. The ideal is given by
/// its reduced basis for grevlex, and is the unit ideal if the integrand is exact.
///
/// ```
/// use weylgb::algebra::{Algebra, Space, Submodule};
/// use weylgb::{Context, field::Rationals, format::parse_operator, order::GradedReverseLex};
///
/// // These kill exp(x·t − t²).
/// let weyl = Space::new(Rationals, Algebra::weyl(&["t", "x"])?, GradedReverseLex)?;
/// let operators = vec![parse_operator(&weyl, "dt + 2*t - x")?, parse_operator(&weyl, "dx - t")?];
/// let integrand = Submodule::new(&weyl, operators)?;
/// let ideal = weylgb::integration_ideal(&integrand, &["t"], &Context::default())?.value;
/// assert_eq!(ideal.generators()[0].to_string(), "x-2*dx");
/// # Ok::<(), weylgb::Error>(())
/// ```
pub fn integration_ideal<F: Field>(
    ideal: &Submodule<F>,
    along: &[impl AsRef<str>],
    context: &Context,
) -> Result<Answer<GroebnerBasis<F>>> {
    let ideal = Setting::system_of_one_unknown(ideal)?;
    let along = Setting::new(ideal.space(), &[])?.places(along)?;
    restricted_ideal(fourier(&ideal, &along)?, along, context)
}

/// The Betti numbers b₀..bₙ of the complement of f = 0 in affine n-space: the dimensions of its de
/// Rham cohomology, which is the integral of R[1/f] along all coordinates. Fails if f is zero.
///
/// ```
/// use weylgb::algebra::{Algebra, Space};
/// use weylgb::{Context, field::Rationals, format::parse_operator, order::GradedReverseLex};
///
/// let plane = Space::new(Rationals, Algebra::new(["x", "y"], &[])?, GradedReverseLex)?;
/// let axes = parse_operator(&plane, "x*y")?;
/// assert_eq!(weylgb::de_rham(&axes, &Context::default())?.value, [1, 2, 1]);
/// # Ok::<(), weylgb::Error>(())
/// ```
pub fn de_rham<F: Field>(f: &Operator<F>, context: &Context) -> Result<Answer<Vec<u64>>> {
    let setting = Setting::new(f.space(), std::slice::from_ref(f))?;
    let f = setting.polynomials(&f.clone().into())?.into_generators().remove(0);
    if f.is_zero() {
        return Err(Error::input(
            "the polynomial is zero, so the complement of its zeros is empty",
        ));
    }
    Steps::whole(Topic::of(Algorithm::DeRham), Span(f.clone()), context, |steps| {
        let mut dimensions = vec![0; coordinates(f.space()) + 1];
        let reduced = product_of(&separated_factors(vec![as_polynomial(&f)], context)?, f.space());
        // A coordinate that does not occur only multiplies the complement by a line.
        let f = in_own_variables(&reduced)?;
        let (weyl, n) = (f.space(), coordinates(f.space()));
        if n == 0 {
            dimensions[0] = 1;
            return Ok(dimensions);
        }
        let local = inverted(
            &f,
            &derivatives(weyl)?,
            Exponent::AtMost(-1),
            &Options::default(),
            steps,
            context,
        )?;
        let all: Vec<usize> = (0..n).collect();
        for module in restricted(&fourier(local.ideal.submodule(), &all)?, &all, steps, context)? {
            dimensions[n - module.degree().unsigned_abs() as usize] = module.multiplicity();
        }
        Ok(dimensions)
    })
}

/// A polynomial of the standard D, in that of the coordinates that occur in it.
fn in_own_variables<F: Field>(f: &Operator<F>) -> Result<Operator<F>> {
    let space = f.space();
    let occurring: Vec<usize> = (0..coordinates(space)).filter(|&x| f.involves(x)).collect();
    let names: Vec<_> = occurring.iter().map(|&x| &space.algebra().names()[x]).collect();
    let weyl = Space::new(space.field().clone(), Algebra::weyl(&names)?, GradedReverseLex)?;
    Ok(f.map_terms(&weyl, |term, monomial| {
        monomial.iter_mut().zip(&occurring).for_each(|(e, &x)| *e = term.monomial[x]);
        Some(term.coefficient().clone())
    }))
}
