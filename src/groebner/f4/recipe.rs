//! How the coefficients of a matrix row come from those of a basis element.
//!
//! The row xᵃ∂ᵇ·g has the coefficients of ∂ᵇ·g, and those come from a smaller b by a few
//! multiply-adds. Which ones depends only on the monomials of g, so a recipe serves every field.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, RwLock};

use rustc_hash::FxHashMap;

use crate::field::Field;
use crate::groebner::kernel::{self, Update};

/// The coefficients of ∂ᵇ·g for some b and some element g.
#[derive(Clone)]
pub struct Recipe {
    /// The number of g.
    pub element: u32,
    /// `None` for b = 0.
    last: Option<Arc<Derivation>>,
}

/// One more derivative.
struct Derivation {
    previous: Option<Arc<Derivation>>,
    length: usize,
    updates: Vec<Update>,
}

/// A chain is as long as an exponent, so it must not be dropped by recursion.
impl Drop for Derivation {
    fn drop(&mut self) {
        let mut next = self.previous.take();
        while let Some(mut last) = next.and_then(Arc::into_inner) {
            next = last.previous.take();
        }
    }
}

impl Recipe {
    pub fn of(element: u32) -> Self {
        Self { element, last: None }
    }

    /// These coefficients, padded with zeros to `length`, after the updates.
    pub fn then(&self, length: usize, updates: Vec<Update>) -> Self {
        let last = Derivation { previous: self.last.clone(), length, updates };
        Self { element: self.element, last: Some(Arc::new(last)) }
    }
}

/// The value holds the derivation, so that no other can take its address, which is the key.
type Derived<E> = FxHashMap<usize, (Arc<Derivation>, Arc<[E]>)>;

/// The coefficients of the elements, and of the recipes that were asked for.
pub struct Coefficients<F: Field> {
    field: F,
    elements: Vec<Arc<[F::Element]>>,
    derived: RwLock<Derived<F::Element>>,
    derived_terms: AtomicUsize,
}

impl<F: Field> Coefficients<F> {
    pub fn new(field: &F) -> Self {
        Self {
            field: field.clone(),
            elements: Vec::new(),
            derived: RwLock::default(),
            derived_terms: AtomicUsize::new(0),
        }
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn set(&mut self, element: u32, coefficients: Arc<[F::Element]>) {
        self.elements.resize(self.elements.len().max(element as usize + 1), Arc::new([]));
        self.elements[element as usize] = coefficients;
    }

    /// Frees memory; whatever is asked for again is computed again.
    pub fn forget_derived(&mut self) {
        (self.derived, self.derived_terms) = Default::default();
    }

    pub fn derived_terms(&self) -> usize {
        self.derived_terms.load(Relaxed)
    }

    pub fn get(&self, recipe: &Recipe) -> Arc<[F::Element]> {
        let key = |derivation| Arc::as_ptr(derivation) as usize;
        let (mut missing, mut next) = (Vec::new(), &recipe.last);
        let mut coefficients = loop {
            let Some(derivation) = next else {
                break self.elements[recipe.element as usize].clone();
            };
            if let Some((_, known)) =
                self.derived.read().expect("no holder panics").get(&key(derivation))
            {
                break known.clone();
            }
            missing.push(derivation);
            next = &derivation.previous;
        };
        for derivation in missing.into_iter().rev() {
            coefficients = kernel::add_multiples(
                &self.field,
                &coefficients,
                derivation.length,
                &derivation.updates,
            );
            self.derived_terms.fetch_add(derivation.length, Relaxed);
            let entry = (derivation.clone(), coefficients.clone());
            self.derived.write().expect("no holder panics").insert(key(derivation), entry);
        }
        coefficients
    }
}
