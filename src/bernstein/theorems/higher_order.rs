//! The annihilator of f^s from its operators of low order, with no elimination: they are syzygies
//! over R, and often enough for a [completion](crate::bernstein::completion).

use crate::Result;
use crate::algebra::{Gradings, Operator, Space, Submodule};
use crate::bernstein::completion::completed;
use crate::bernstein::rings::with_s;
use crate::field::Field;
use crate::groebner::Engine;
use crate::module::Graph;
use crate::order::{GradedReverseLex, Position};
use crate::setting::{coordinates, polynomial_ring};

/// Past this order, elimination is faster.
const MAX_ORDER: u32 = 3;

/// Generators in the space `with_s`, unless they need too high an order.
pub fn annihilator_of_higher_order<F: Field>(
    f: &Operator<F>,
    engine: &Engine,
) -> Result<Option<Submodule<F>>> {
    for order in 2..=MAX_ORDER {
        let engine = &engine.within(&format!("order {order}"));
        let start = operators_up_to(f, order, engine)?;
        if let Some(annihilator) = completed(f, &start, engine)? {
            return Ok(Some(annihilator));
        }
    }
    Ok(None)
}

/// The syzygies over R among the ∂ᵝ·sⁱ·f^s. Each is g(x, ∂ₜ)·δ(t − f), a polynomial in ∂ₜ.
fn operators_up_to<F: Field>(f: &Operator<F>, order: u32, engine: &Engine) -> Result<Submodule<F>> {
    let (target, ring, n) =
        (with_s(f.space())?, polynomial_ring(f.space())?, coordinates(f.space()));
    let with_t =
        Space::new(ring.field().clone(), ring.algebra().extended("dt")?, GradedReverseLex)?;
    let (t, f) = (with_t.generator(n), f.moved_to(&with_t));
    let (mut level, mut all) = (vec![(target.one(), with_t.one(), 0)], Vec::new());
    for _ in 0..order {
        let mut next = Vec::new();
        for (operator, g, first) in &level {
            for v in *first..=n {
                let image = match v < n {
                    true => g.derivative(v).minus(&f.derivative(v).times(&t)?.times(g)?)?,
                    false => t.times(&g.derivative(n).minus(&f.times(g)?)?)?,
                };
                next.push((target.generator(n + v).times(operator)?, image, v));
            }
        }
        all.extend(next.iter().cloned());
        level = next;
    }
    let rows = ring.free_module(order as usize, Position::default());
    let row = |g: &Operator<F>| {
        g.map_terms(&rows, |term, monomial| {
            monomial[..n].copy_from_slice(&term.monomial[..n]);
            monomial[n] = order - term.monomial[n];
            Some(term.coefficient().clone())
        })
    };
    let images: Vec<_> = all.iter().map(|(_, g, _)| row(g)).collect();
    let operators: Vec<_> = all.into_iter().map(|(operator, ..)| operator).collect();
    let mut graph = Graph::new(&images, &Submodule::new(&rows, Vec::new())?)?;
    if let Some(degrees) = Gradings::of(&rows, &images).positive(&Vec::from_iter(0..n)) {
        graph = graph.graded(&degrees, &images);
    }
    let kernel = graph.kernel_generators(engine)?;
    let kernel = kernel.moved_to(&target.free_module(operators.len(), Position::default()));
    kernel.map(&target, |row| row.times_matrix(&operators, &target))
}
