//! The packed monomials of the basis elements and of their left multiples.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, RwLock};

use rustc_hash::FxHashMap;

use super::packing::{ABSENT, Layout, Numbering, Packed};
use super::recipe::Recipe;
use crate::algebra::{Commutator, Relation};
use crate::groebner::kernel::Update;
use crate::{Context, Error};

/// Why a matrix could not be built.
pub enum Obstacle {
    /// The layout must be widened to hold this monomial, which may exceed the largest exponent.
    Overflow(Vec<u64>),
    Stopped(Error),
}

impl From<Error> for Obstacle {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

/// The monomials of ∂ᵇ·g, the leading one first. Terms that cancel by accident are kept.
pub struct Support<const W: usize> {
    pub monomials: Vec<Packed<W>>,
    pub recipe: Recipe,
    /// A multiple of every monomial, but for the component.
    hull: Packed<W>,
}

struct Element<const W: usize> {
    support: Arc<Support<W>>,
    /// The derivatives that do not commute with the element.
    acting: Packed<W>,
}

/// A row before it has columns: a support, with each monomial multiplied by `shift`.
pub struct Multiple<const W: usize> {
    pub support: Arc<Support<W>>,
    pub shift: Packed<W>,
}

type Derived<const W: usize> = FxHashMap<(u32, Packed<W>), Arc<Support<W>>>;

pub struct Supports<const W: usize> {
    pub layout: Layout<W>,
    relations: Vec<Relation>,
    elements: Vec<Element<W>>,
    derived: RwLock<Derived<W>>,
    derived_terms: AtomicUsize,
}

impl<const W: usize> Supports<W> {
    pub fn new(layout: Layout<W>, relations: &[Relation]) -> Self {
        Self {
            layout,
            relations: relations.to_vec(),
            elements: Vec::new(),
            derived: RwLock::default(),
            derived_terms: AtomicUsize::new(0),
        }
    }

    /// Adds the next element, whose monomials lie end to end and divide `hull`.
    pub fn push(&mut self, monomials: &[u32], hull: &[u32]) {
        let acting = self.relations.iter().filter(|relation| hull[relation.x] > 0);
        let support = Support {
            monomials: monomials.chunks_exact(hull.len()).map(|m| self.layout.pack(m)).collect(),
            recipe: Recipe::of(self.elements.len() as u32),
            hull: self.layout.pack(&hull[..hull.len() - 1]),
        };
        let acting = self.layout.mask(acting.map(|relation| relation.d));
        self.elements.push(Element { support: Arc::new(support), acting });
    }

    pub fn lead(&self, element: u32) -> Packed<W> {
        self.elements[element as usize].support.monomials[0]
    }

    pub fn derived_terms(&self) -> usize {
        self.derived_terms.load(Relaxed)
    }

    /// The left multiple of an element that has this leading monomial.
    pub fn multiple(
        &self,
        element: u32,
        lead: Packed<W>,
        context: &Context,
    ) -> Result<Multiple<W>, Obstacle> {
        let factor = lead.over(self.lead(element));
        let derivatives = factor.masked(self.elements[element as usize].acting);
        let support = self.derivative(element, derivatives, context)?;
        let shift = factor.over(derivatives);
        self.product(support.hull, shift)?;
        Ok(Multiple { support, shift })
    }

    fn product(&self, a: Packed<W>, b: Packed<W>) -> Result<Packed<W>, Obstacle> {
        if self.layout.product_fits(a, b) {
            return Ok(a.times(b));
        }
        let sums = self.layout.unpack(a).zip(self.layout.unpack(b));
        Err(Obstacle::Overflow(sums.map(|(a, b)| u64::from(a) + u64::from(b)).collect()))
    }

    /// The support of ∂ᵇ·g, built from the nearest one that is known.
    fn derivative(
        &self,
        element: u32,
        mut b: Packed<W>,
        context: &Context,
    ) -> Result<Arc<Support<W>>, Obstacle> {
        let mut missing = Vec::new();
        let mut support = loop {
            if b == Packed::ONE {
                break self.elements[element as usize].support.clone();
            }
            let derived = self.derived.read().expect("no holder panics");
            if let Some(known) = derived.get(&(element, b)) {
                break known.clone();
            }
            let without = |relation: &Relation| b.over(self.layout.power(relation.d, 1));
            let mut present = self.relations.iter().filter(|r| self.layout.exponent(b, r.d) > 0);
            let known = present.clone().find(|r| derived.contains_key(&(element, without(r))));
            let relation = known.or(present.next()).expect("b holds only derivatives");
            missing.push((relation, b));
            b = without(relation);
            context.check()?;
        };
        for (relation, b) in missing.into_iter().rev() {
            context.check()?;
            let next = Arc::new(self.differentiate(&support, relation)?);
            support = self
                .derived
                .write()
                .expect("no holder panics")
                .entry((element, b))
                .or_insert_with(|| {
                    self.derived_terms.fetch_add(next.monomials.len(), Relaxed);
                    next
                })
                .clone();
        }
        Ok(support)
    }

    /// Multiplies on the left by d: a term t with xᶜ gives t·d, and c·t·[d, x]/x.
    fn differentiate(
        &self,
        support: &Support<W>,
        relation: &Relation,
    ) -> Result<Support<W>, Obstacle> {
        let layout = &self.layout;
        let (x, d) = (layout.power(relation.x, 1), layout.power(relation.d, 1));
        let (lost, gained) = match relation.commutator {
            Commutator::One => (x, Packed::ONE),
            Commutator::Homogenized { variable, power } => (x, layout.power(variable, power)),
            Commutator::Shift => (Packed::ONE, Packed::ONE),
        };
        let hull = self.product(self.product(support.hull, d)?, gained)?;
        let shifted = Numbering::new(support.monomials.iter().map(|m| m.times(d)).collect());
        // These vectors are most of F4's memory, so they get no spare capacity.
        let affected = support.monomials.iter().filter(|&&m| layout.exponent(m, relation.x) > 0);
        let mut updates = Vec::with_capacity(affected.count());
        let mut further = Vec::with_capacity(updates.capacity());
        for (from, &monomial) in (0..).zip(&support.monomials) {
            let factor = layout.exponent(monomial, relation.x);
            if factor > 0 {
                let lower = monomial.over(lost).times(gained);
                let mut to = shifted.find(lower);
                if to == ABSENT {
                    to = (support.monomials.len() + further.len()) as u32;
                    further.push(lower);
                }
                updates.push(Update { from, to, factor });
            }
        }
        let monomials = [shifted.monomials(), &further].concat();
        Ok(Support { recipe: support.recipe.then(monomials.len(), updates), monomials, hull })
    }
}
