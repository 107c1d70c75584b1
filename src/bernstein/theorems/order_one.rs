//! Annihilators that operators of order one generate (Calderón-Moreno and Narváez-Macarro).
//!
//! A syzygy a₀·f + Σ aᵢ·∂f/∂xᵢ = 0 gives the operator a₀·s + Σ aᵢ·∂ᵢ, which kills f^s. The symbol
//! of any operator that kills f^s vanishes at s = f, ξ = df, and up to a power of f the symbols
//! of order one generate all such polynomials. So if f is no zero divisor modulo them, induction
//! on the order shows that their operators generate Ann(f^s). Then f is of *linear Jacobian type*.
//! For several polynomials each has its own a₀ and s, and none may be a zero divisor.
//!
//! What a power of f kills lies over the singular points of f = 0. If s vanishes there wherever the
//! symbols do, a power of s kills it too. So it is enough that s is no zero divisor, which is far
//! cheaper to see.

use super::higher_order::annihilator_of_higher_order;
use crate::Result;
use crate::algebra::{Algebra, Gradings, Operator, Space, Submodule};
use crate::bernstein::elimination::{briancon_maisonobe, oaku};
use crate::bernstein::polynomials::tjurina;
use crate::bernstein::rings::{s_first, weight_on, with_exponents};
use crate::bernstein::saturation::by_saturation;
use crate::commutative::{factors_of, is_unit, quotient};
use crate::field::Field;
use crate::groebner::{Engine, Plan};
use crate::module::Graph;
use crate::order::{GradedReverseLex, Position, Weights};
use crate::setting::{Route, coordinates, is_polynomial_ring};

/// The work that each way gets at first: some tenths of a second.
const FIRST_TURN: usize = 1 << 24;

/// Generators of the annihilator in the space `with_s`. Noro's route has none of its own.
pub fn generators<F: Field>(
    route: Route,
    f: &Operator<F>,
    ideal: &Submodule<F>,
    engine: &Engine,
) -> Result<Submodule<F>> {
    generators_of_several(route, &f.clone().into(), ideal, engine)
}

/// The same for f₁^s₁···fᵣ^sᵣ, in the space [`with_exponents`]. Oaku's route takes only one.
pub fn generators_of_several<F: Field>(
    route: Route,
    polynomials: &Submodule<F>,
    ideal: &Submodule<F>,
    engine: &Engine,
) -> Result<Submodule<F>> {
    let engine = &engine.within("annihilator");
    if route == Route::Automatic
        && is_polynomial_ring(ideal)
        && let Some(generators) =
            annihilator_of_order_one(polynomials, &engine.within("order one"))?
    {
        return Ok(generators);
    }
    if let (Route::Automatic, [f]) = (route, polynomials.generators()) {
        let found = if is_polynomial_ring(ideal) {
            by_turns(f, ideal, engine)?
        } else {
            by_saturation(f, ideal, engine)?
        };
        if let Some(generators) = found {
            return Ok(generators);
        }
    }
    match (route, polynomials.generators()) {
        (Route::Oaku, [f]) => oaku(f, ideal, engine),
        _ => briancon_maisonobe(polynomials, ideal, engine),
    }
}

/// Operators of higher order and elimination take turns, since either can run away where the other is
/// quick. `None` once only elimination is left.
fn by_turns<F: Field>(
    f: &Operator<F>,
    ring: &Submodule<F>,
    engine: &Engine,
) -> Result<Option<Submodule<F>>> {
    let mut allowance = FIRST_TURN;
    loop {
        if let Some(verdict) =
            engine.attempt(allowance, |engine| annihilator_of_higher_order(f, engine))?
        {
            return Ok(verdict);
        }
        let eliminate = |engine: &Engine| briancon_maisonobe(&f.clone().into(), ring, engine);
        if let found @ Some(_) = engine.attempt(allowance, eliminate)? {
            return Ok(found);
        }
        allowance = allowance.saturating_mul(4);
    }
}

/// Generators of the annihilator, if the polynomials are of linear Jacobian type.
fn annihilator_of_order_one<F: Field>(
    polynomials: &Submodule<F>,
    engine: &Engine,
) -> Result<Option<Submodule<F>>> {
    let (n, r) = (coordinates(polynomials.space()), polynomials.generators().len());
    let target = with_exponents(polynomials.space(), r)?;
    let commutative = Algebra::new(target.algebra().names(), &[])?;
    let ring = Space::new(target.field().clone(), commutative, s_first(n, r))?;
    let all = polynomials.moved_to(&ring).into_generators();
    let rows = ring.free_module(r, Position::default());
    let partials =
        (0..n).map(|x| rows.row(&all.iter().map(|f| f.derivative(x)).collect::<Vec<_>>()));
    let multiples = all.iter().enumerate().map(|(j, f)| f.times(&rows.unit(j)));
    let jacobian = partials.chain(multiples).collect::<Result<Vec<_>>>()?;
    let none = Submodule::new(&rows, Vec::new())?;
    let syzygies = Graph::new(&jacobian, &none)?.kernel_generators(engine)?;

    // Near each of its zeros such an f lies in the ideal of its derivatives, which is soon seen.
    let f = all.iter().try_fold(ring.one(), |product, f| f.times(&product))?;
    let factors_of_s =
        syzygies.map(&ring, |row| Operator::sum(&ring, row.entries().split_off(n)))?;
    if !is_unit(&engine.groebner(&factors_of_s.plus([f.clone()])?)?) {
        return Ok(None);
    }
    let letters: Vec<_> = (n..2 * n + r).map(|v| ring.generator(v)).collect();
    let symbols = syzygies.map(&ring, |syzygy| syzygy.times_matrix(&letters, &ring))?;
    let is_linear = match r {
        1 => s_vanishes_at_singularities(&f, &symbols, engine)? && s_is_regular(&symbols, engine)?,
        _ => are_regular(&all, &symbols, engine)?,
    };
    Ok(is_linear.then(|| symbols.moved_to(&target)))
}

/// Whether s vanishes wherever the symbols do over a singular point of f = 0.
fn s_vanishes_at_singularities<F: Field>(
    f: &Operator<F>,
    symbols: &Submodule<F>,
    engine: &Engine,
) -> Result<bool> {
    let (ring, s) = (symbols.space(), symbols.space().variables() - 1);
    let chart = symbols.map(ring, |symbol| symbol.substituted(s, &ring.one()))?;
    let chart = chart.plus(tjurina(f)?.into_generators())?;
    // Factor by factor: on all of x₁···xₙ = 0 at once, the way to 1 leads through 2ⁿ elements.
    for factor in factors_of(f, engine.context())? {
        if !is_unit(&engine.groebner(&chart.plus([factor])?)?) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The symbols are homogeneous in ξ and s. So if the terms with the most ξ lead, s is a zero
/// divisor only if it divides a leading term of their basis (Bayer).
fn s_is_regular<F: Field>(symbols: &Submodule<F>, engine: &Engine) -> Result<bool> {
    let (ring, s) = (symbols.space(), symbols.space().variables() - 1);
    let order = Weights::new(weight_on(s / 2..s), GradedReverseLex);
    let space = Space::new(ring.field().clone(), ring.algebra().clone(), order)?;
    let degrees = Gradings::of(ring, symbols.generators()).positive(&(0..=s).collect::<Vec<_>>());
    let basis =
        engine.groebner_with(&symbols.moved_to(&space), &Plan { degrees, ..Plan::default() })?;
    Ok(basis.generators().iter().all(|g| g.lead()[s] == 0))
}

/// Whether none of the polynomials is a zero divisor modulo the symbols.
fn are_regular<F: Field>(
    all: &[Operator<F>],
    symbols: &Submodule<F>,
    engine: &Engine,
) -> Result<bool> {
    let basis = engine.groebner(symbols)?;
    for f in all {
        if quotient(basis.submodule(), &f.clone().into(), engine)? != basis {
            return Ok(false);
        }
    }
    Ok(true)
}
