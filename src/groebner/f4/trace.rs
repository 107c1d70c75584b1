//! The useful part of an F4 run, kept so that other primes need only its arithmetic (Traverso,
//! "Gröbner trace algorithms", 1988).
//!
//! It holds only an element and a leading monomial for each row, and the monomials of the
//! elements. The matrices are built when the first replay asks for them.

use std::ops::Range;
use std::sync::Arc;

use super::echelon::Goal;
use super::elements::ElementStore;
use super::packing::Layout;
use crate::groebner::kernel::Scalars;

/// Left multiples of elements, each known by its packed leading monomial.
#[derive(Clone, Default)]
pub struct Multiples {
    pub elements: Vec<u32>,
    pub leads: Vec<u64>,
}

impl Multiples {
    pub fn push(&mut self, element: u32, lead: &[u64]) {
        self.elements.push(element);
        self.leads.extend_from_slice(lead);
    }
}

/// One matrix, cut down to its useful rows and pivots.
#[derive(Clone)]
pub struct TracedStep {
    pub goal: Goal,
    /// How the leading monomials were packed at the time.
    pub layout: Arc<Layout>,
    pub rows: Multiples,
    /// In any order, and perhaps with repeats.
    pub pivots: Multiples,
    /// The elements that it gave.
    pub results: Range<u32>,
}

/// A Gröbner basis computation without its coefficients.
pub struct Trace {
    pub elements: ElementStore,
    /// How many of the elements are the generators, which come first.
    pub inputs: u32,
    /// The steps of one round do not depend on each other.
    pub rounds: Vec<Vec<TracedStep>>,
    pub outputs: Vec<u32>,
}

impl Trace {
    /// Keeps only the steps that lead to an output, and the monomials of their elements.
    pub fn pruned(mut self) -> Self {
        let mut is_needed = vec![false; self.elements.count() as usize];
        for element in (0..self.inputs).chain(self.outputs.iter().copied()) {
            is_needed[element as usize] = true;
        }
        for round in self.rounds.iter_mut().rev() {
            round.retain(|step| step.results.clone().any(|element| is_needed[element as usize]));
            for step in round {
                let sources = step.rows.elements.iter().chain(&step.pivots.elements).copied();
                sources.chain(step.results.clone()).for_each(|e| is_needed[e as usize] = true);
            }
        }
        self.elements.set_reducers(Vec::new());
        self.elements.retain(&is_needed);
        let nothing = Scalars::new::<()>(Vec::new());
        for element in 0..self.elements.count() {
            self.elements.set_coefficients(element, nothing.clone());
        }
        self
    }
}
