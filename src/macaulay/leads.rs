//! The least leading monomials found so far, and whether they are all.
//!
//! Let V(d) be the span of the rows of order at most d. An element that first appears in V(d), but
//! has the order d − e, has the *fall* e. If no element of a set G falls by more than e, then
//! dividing an S-polynomial of order k by G stays within V(k + e), and so does dividing a
//! generator of order k. If V(k + e) has no leading monomial that G lacks, the remainder is zero.
//! So Buchberger's criterion is met without forming an S-polynomial.

use crate::algebra::monomial;
use crate::{Context, Result};

struct Lead {
    monomial: Vec<u32>,
    order: usize,
    fall: usize,
}

#[derive(Default)]
pub struct Leads(Vec<Lead>);

impl Leads {
    /// Notes a leading monomial of this order in V(`found_at`).
    pub fn insert(&mut self, monomial: &[u32], order: usize, found_at: usize) {
        if !self.0.iter().any(|lead| monomial::divides(&lead.monomial, monomial)) {
            self.0.retain(|lead| !monomial::divides(monomial, &lead.monomial));
            self.0.push(Lead { monomial: monomial.to_vec(), order, fall: found_at - order });
        }
    }

    pub fn into_monomials(self) -> Vec<Vec<u32>> {
        self.0.into_iter().map(|lead| lead.monomial).collect()
    }

    /// How many components lie in the module.
    pub fn units(&self) -> usize {
        self.0.iter().filter(|lead| lead.order == 0).count()
    }

    /// The d for which V(d) holds the division of an element of this order.
    pub fn reach(&self, order: usize) -> usize {
        let divisors = self.0.iter().filter(|lead| lead.order <= order);
        order + divisors.map(|lead| lead.fall).max().unwrap_or(0)
    }

    /// Whether V(`order`) holds the division of each S-polynomial that Buchberger's chain
    /// criterion leaves.
    pub fn pairs_lie_within(&self, order: usize, context: &Context) -> Result<bool> {
        let fall = self.0.iter().map(|lead| lead.fall).max().unwrap_or(0);
        for (j, b) in self.0.iter().enumerate() {
            context.check()?;
            for (i, a) in self.0[..j].iter().enumerate() {
                if monomial::component(&a.monomial) != monomial::component(&b.monomial) {
                    continue;
                }
                let lcm = monomial::lcm(&a.monomial, &b.monomial);
                let degree = monomial::exponents(&lcm).iter().map(|&e| e as usize).sum::<usize>();
                if degree + fall > order && self.reach(degree) > order && !self.chained(i, j, &lcm)
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether pairs whose least common multiples properly divide `lcm` lead from one to the other.
    fn chained(&self, from: usize, to: usize, lcm: &[u32]) -> bool {
        let at = |index: usize| &self.0[index].monomial;
        let is_smaller =
            |a, b| at(a).iter().zip(at(b)).zip(lcm).any(|((a, b), top)| a.max(b) < top);
        let mut rest: Vec<usize> =
            (0..self.0.len()).filter(|&c| c != from && monomial::divides(at(c), lcm)).collect();
        let mut reached = vec![from];
        while let Some(a) = reached.pop() {
            if is_smaller(a, to) {
                return true;
            }
            reached.extend(rest.extract_if(.., |&mut b| is_smaller(a, b)));
        }
        false
    }
}
