//! The elements that F4 has met. Each monomial is stored once, and packed.

use std::sync::Arc;

use super::divisors::DivisorIndex;
use super::packing::Layout;
use crate::algebra::{Commutator, Operator, Relation, Space, monomial};
use crate::field::Field;
use crate::groebner::kernel::Scalars;
use crate::order::TermOrder;
use crate::{Error, Result};

/// A nonzero operator without its space or the type of its field, on its way in or out of F4.
#[derive(Clone)]
pub struct BareOperator {
    /// End to end.
    pub monomials: Vec<u32>,
    pub coefficients: Scalars,
}

impl BareOperator {
    pub fn of<F: Field>(operators: &[Operator<F>]) -> Vec<Self> {
        let terms = |operator: &Operator<F>| Self {
            monomials: operator.monomials().to_vec(),
            coefficients: Scalars::new(operator.coefficients().to_vec()),
        };
        operators.iter().map(terms).collect()
    }

    pub fn operators<F: Field>(all: Vec<Self>, space: &Space<F>) -> Vec<Operator<F>> {
        let operator = |Self { monomials, coefficients }| {
            Operator::from_sorted(space, coefficients.into_values(), monomials)
        };
        all.into_iter().map(operator).collect()
    }
}

/// Why a matrix could not be reduced.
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

/// The terms of ∂ᵇ·g, the leading one first. Terms that cancel by accident are kept.
#[derive(Clone)]
pub struct Support {
    /// A multiple of every monomial but for the component, and then the monomials.
    pub packed: Vec<u64>,
    pub coefficients: Scalars,
}

#[derive(Clone)]
pub struct StoredElement {
    pub support: Support,
    /// A mask for the derivatives that do not commute with the element.
    pub acting: Vec<u64>,
}

#[derive(Clone)]
pub struct ElementStore {
    pub layout: Arc<Layout>,
    pub relations: Vec<Relation>,
    order: TermOrder,
    /// A multiple of every monomial that had to be packed so far.
    largest: Vec<u32>,
    /// `None` once it is dropped.
    all: Vec<Option<StoredElement>>,
    reducers: Vec<u32>,
    /// The reducers again, by component.
    divisors: Vec<DivisorIndex>,
}

fn raise(largest: &mut [u32], monomial: &[u32]) {
    largest.iter_mut().zip(monomial).for_each(|(most, &e)| *most = e.max(*most));
}

/// The least common multiple of some monomials, in component 0.
pub fn hull(monomials: &[u32], width: usize) -> Vec<u32> {
    let mut hull = vec![0; width];
    monomials.chunks_exact(width).for_each(|monomial| raise(&mut hull, monomial));
    hull[width - 1] = 0;
    hull
}

impl ElementStore {
    pub fn new<F: Field>(space: &Space<F>) -> Self {
        let mut largest = vec![3; space.width()];
        largest[space.variables()] = space.rank().saturating_sub(1) as u32;
        let (relations, order) = (space.algebra().relations().to_vec(), space.order().clone());
        for relation in &relations {
            if let Commutator::Homogenized { variable, power } = relation.commutator {
                largest[variable] = largest[variable].max(power);
            }
        }
        let layout = Arc::new(Layout::new(&largest, &order));
        Self { layout, relations, order, largest, all: vec![], reducers: vec![], divisors: vec![] }
    }

    /// How many there have been.
    pub fn count(&self) -> u32 {
        self.all.len() as u32
    }

    #[inline]
    pub fn get(&self, element: u32) -> &StoredElement {
        self.all[element as usize].as_ref().expect("a dropped element is not asked for")
    }

    pub fn monomials(&self, element: u32) -> &[u64] {
        &self.get(element).support.packed[self.layout.words()..]
    }

    pub fn length(&self, element: u32) -> usize {
        self.monomials(element).len() / self.layout.words()
    }

    pub fn lead(&self, element: u32) -> &[u64] {
        &self.monomials(element)[..self.layout.words()]
    }

    /// Adds an element, and returns its number.
    pub fn push(&mut self, terms: &BareOperator) -> u32 {
        let hull = hull(&terms.monomials, self.layout.width());
        self.make_room(&hull);
        self.all.push(Some(self.packed(&hull, &terms.monomials, terms.coefficients.clone())));
        self.count() - 1
    }

    fn packed(&self, hull: &[u32], monomials: &[u32], coefficients: Scalars) -> StoredElement {
        let layout = &self.layout;
        let mut acting = vec![0; layout.words()];
        for relation in self.relations.iter().filter(|relation| hull[relation.x] > 0) {
            layout.fill(&mut acting, relation.d);
        }
        let mut packed = Vec::with_capacity((1 + monomials.len() / hull.len()) * layout.words());
        layout.pack_into(hull, &mut packed);
        layout.pack_into(monomials, &mut packed);
        StoredElement { support: Support { packed, coefficients }, acting }
    }

    /// Drops the elements from this one on, so that their numbers are free again.
    pub fn truncate(&mut self, count: u32) {
        self.all.truncate(count as usize);
    }

    /// Drops the elements that are not wanted, which no reducer may be.
    pub fn retain(&mut self, is_wanted: &[bool]) {
        for (element, _) in self.all.iter_mut().zip(is_wanted).filter(|(_, wanted)| !**wanted) {
            *element = None;
        }
    }

    /// Replaces the coefficients of an element, unless it is dropped.
    pub fn set_coefficients(&mut self, element: u32, coefficients: Scalars) {
        if let Some(element) = &mut self.all[element as usize] {
            element.support.coefficients = coefficients;
        }
    }

    /// These elements must be normalized. The shortest that can reduce a monomial will.
    pub fn set_reducers(&mut self, mut reducers: Vec<u32>) {
        let key = |e: u32| (self.length(e) as u64) << 32 | u64::from(e);
        let mut keyed: Vec<u64> = reducers.iter().map(|&element| key(element)).collect();
        keyed.sort_unstable();
        reducers.iter_mut().zip(keyed).for_each(|(element, key)| *element = key as u32);
        self.reducers = reducers;
        self.index_reducers();
    }

    fn index_reducers(&mut self) {
        let (layout, mut divisors) = (&self.layout, Vec::new());
        for &element in &self.reducers {
            let component = layout.exponent(self.lead(element), layout.width() - 1) as usize;
            divisors.resize(divisors.len().max(component + 1), DivisorIndex::default());
            divisors[component].push(element, self.lead(element));
        }
        divisors.iter_mut().for_each(|divisors| divisors.make_tables(layout));
        self.divisors = divisors;
    }

    /// The element that reduces a monomial, which is given in both forms.
    #[inline]
    pub fn reducer(&self, packed: &[u64], monomial: &[u32]) -> Option<u32> {
        let divisors = self.divisors.get(monomial::component(monomial))?;
        divisors.first(packed, monomial::exponents(monomial), &self.layout)
    }

    /// Widens the layout, if need be, to hold this monomial.
    pub fn make_room(&mut self, monomial: &[u32]) {
        raise(&mut self.largest, monomial);
        if self.layout.holds(monomial) {
            return;
        }
        let wider = Arc::new(Layout::new(&self.largest, &self.order));
        let old = std::mem::replace(&mut self.layout, wider);
        for index in 0..self.all.len() {
            if let Some(StoredElement { support, .. }) = self.all[index].take() {
                let unpacked = old.unpack(&support.packed);
                let (hull, monomials) = unpacked.split_at(old.width());
                self.all[index] = Some(self.packed(hull, monomials, support.coefficients));
            }
        }
        self.index_reducers();
    }

    /// Widens the layout after an overflow, so that the work can be tried again.
    pub fn overcome(&mut self, obstacle: Obstacle) -> Result<()> {
        match obstacle {
            Obstacle::Stopped(error) => Err(error),
            Obstacle::Overflow(exponents) => {
                let exponents = exponents.into_iter().map(monomial::checked_exponent);
                self.make_room(&exponents.collect::<Result<Vec<u32>>>()?);
                Ok(())
            }
        }
    }
}
