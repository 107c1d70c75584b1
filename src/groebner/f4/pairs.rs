//! The critical pairs that are still to be reduced, thinned by Gebauer and Möller's criteria.
//!
//! The chain criterion holds in all our algebras. The product criterion holds only for elements
//! of the algebra that commute with each other.

use crate::algebra::{Grading, Operator, Relation, monomial};
use crate::field::Field;

/// Two elements whose multiples with the leading monomial `lcm` must agree modulo the basis.
/// With no partner, an element that must be reduced.
pub struct Pair {
    pub element: u32,
    pub partner: Option<u32>,
    pub lcm: Vec<u32>,
    /// The largest degree of a term of the two multiples.
    pub degree: i64,
    mask: u64,
}

struct Member {
    lead: Vec<u32>,
    mask: u64,
    /// The largest degree of a term, less that of the leading one.
    ecart: i64,
    length: usize,
    /// For each relation, folded into 64 bits: whether its x occurs, and whether its d does.
    occurring: (u64, u64),
}

pub struct Pairs {
    degrees: Grading,
    relations: Vec<Relation>,
    is_ideal: bool,
    /// In the components from this one on, an element is paired only with those that it displaces.
    paired: usize,
    /// By the number of the element.
    members: Vec<Option<Member>>,
    /// The elements whose leading monomials are minimal, by component.
    minimal: Vec<Vec<u32>>,
    open: Vec<Pair>,
}

/// A few bits for each exponent, such that a divisor's bits are among its multiple's.
fn mask(monomial: &[u32]) -> u64 {
    let exponents = monomial::exponents(monomial);
    let bits = (64 / exponents.len().max(1)).clamp(1, 16);
    let unary = |(i, &e): (usize, &u32)| ((1u64 << e.min(bits as u32)) - 1) << (i * bits % 64);
    exponents.iter().enumerate().map(unary).fold(0, |mask, part| mask | part)
}

impl Pairs {
    pub fn new(degrees: Grading, relations: &[Relation], rank: usize, paired: usize) -> Self {
        let (relations, minimal) = (relations.to_vec(), vec![Vec::new(); rank]);
        Self {
            degrees,
            relations,
            is_ideal: rank == 1,
            paired,
            members: Vec::new(),
            minimal,
            open: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.open.len()
    }

    pub fn minimal(&self) -> impl Iterator<Item = u32> {
        self.minimal.iter().flatten().copied()
    }

    pub fn has_ecart(&self) -> bool {
        self.minimal().any(|element| self.member(element).ecart > 0)
    }

    fn member(&self, element: u32) -> &Member {
        self.members[element as usize].as_ref().expect("pairs are made of members")
    }

    /// Queues an element for reduction.
    pub fn defer(&mut self, element: u32, lead: &[u32], degree: i64) {
        self.open.push(Pair { element, partner: None, lcm: lead.to_vec(), degree, mask: 0 });
    }

    pub fn least_degree(&self) -> Option<i64> {
        self.open.iter().map(|pair| pair.degree).min()
    }

    /// Takes the pairs of least degree.
    pub fn select(&mut self) -> Vec<Pair> {
        let least = self.least_degree();
        self.open.extract_if(.., |pair| Some(pair.degree) == least).collect()
    }

    /// Makes an element a member of the basis, or defers it if a member can reduce its lead.
    pub fn insert<F: Field>(&mut self, element: u32, operator: &Operator<F>) {
        let degree = self.degrees.top_degree(operator);
        let (lead, component) = (operator.lead(), monomial::component(operator.lead()));
        let occurs = |variable: fn(&Relation) -> usize| {
            let present =
                self.relations.iter().enumerate().filter(|(_, r)| operator.involves(variable(r)));
            present.fold(0, |bits, (i, _)| bits | 1 << (i % 64))
        };
        let new = Member {
            lead: lead.to_vec(),
            mask: mask(lead),
            ecart: degree.saturating_sub(self.degrees.degree(lead)),
            length: operator.len(),
            occurring: (occurs(|r| r.x), occurs(|r| r.d)),
        };
        if self.minimal[component].iter().any(|&old| self.member(old).divides(lead, new.mask)) {
            return self.defer(element, lead, degree);
        }
        let mut open = std::mem::take(&mut self.open);
        open.retain(|pair| !self.is_chained(pair, &new));
        let displaces =
            |pair: &Pair| pair.partner.is_some_and(|old| self.member(old).lead == pair.lcm);
        let pairs = self.pairs_with(element, &new).into_iter();
        open.extend(pairs.filter(|pair| component < self.paired || displaces(pair)));
        self.open = open;

        let mut minimal = std::mem::take(&mut self.minimal[component]);
        minimal.retain(|&old| !new.divides(&self.member(old).lead, self.member(old).mask));
        minimal.push(element);
        self.minimal[component] = minimal;
        self.members.resize_with(self.members.len().max(element as usize + 1), || None);
        self.members[element as usize] = Some(new);
    }

    /// Whether `pair` follows from two pairs with `new` whose lcms are smaller.
    fn is_chained(&self, pair: &Pair, new: &Member) -> bool {
        let is_smaller = |old| {
            let leads = self.member(old).lead.iter().zip(&new.lead);
            leads.zip(&pair.lcm).any(|((a, b), lcm)| a.max(b) != lcm)
        };
        new.divides(&pair.lcm, pair.mask)
            && pair.partner.is_some_and(|partner| is_smaller(partner) && is_smaller(pair.element))
    }

    /// One pair for each minimal lcm of `new` with a member.
    fn pairs_with(&self, element: u32, new: &Member) -> Vec<Pair> {
        let mut candidates: Vec<_> = (self.minimal[monomial::component(&new.lead)].iter())
            .map(|&partner| {
                let old = self.member(partner);
                let degree: u64 =
                    old.lead.iter().zip(&new.lead).map(|(&a, &b)| u64::from(a.max(b))).sum();
                (degree, !(self.is_ideal && old.is_independent_of(new)), old.length, partner)
            })
            .collect();
        candidates.sort_unstable();
        let (mut kept, mut lcm): (Vec<(Pair, bool)>, _) = (Vec::new(), Vec::new());
        for (_, is_needed, _, partner) in candidates {
            let old = self.member(partner);
            let mask = old.mask | new.mask;
            lcm.clear();
            lcm.extend(old.lead.iter().zip(&new.lead).map(|(a, b)| a.max(b)));
            if !kept
                .iter()
                .any(|(pair, _)| pair.mask & !mask == 0 && monomial::divides(&pair.lcm, &lcm))
            {
                let degree = self.degrees.degree(&lcm).saturating_add(old.ecart.max(new.ecart));
                kept.push((
                    Pair { element, partner: Some(partner), lcm: lcm.clone(), degree, mask },
                    is_needed,
                ));
            }
        }
        kept.into_iter().filter_map(|(pair, is_needed)| is_needed.then_some(pair)).collect()
    }
}

impl Member {
    fn divides(&self, monomial: &[u32], mask: u64) -> bool {
        self.mask & !mask == 0 && monomial::divides(&self.lead, monomial)
    }

    /// Whether the two commute and have coprime leading monomials.
    fn is_independent_of(&self, other: &Self) -> bool {
        let commute =
            self.occurring.0 & other.occurring.1 == 0 && self.occurring.1 & other.occurring.0 == 0;
        commute && self.lead.iter().zip(&other.lead).all(|(&a, &b)| a == 0 || b == 0)
    }
}
