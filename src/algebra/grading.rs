//! The gradings under which an algebra and some of its elements are homogeneous.

use num_integer::Integer;

use super::{Commutator, Operator, Space, monomial};
use crate::field::Field;

/// Larger degrees are of no use, and could overflow.
const MAX_DEGREE: i128 = 1 << 24;

/// A degree for each variable, followed by one for each component.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grading(pub Vec<i64>);

impl Grading {
    pub fn degree(&self, monomial: &[u32]) -> i64 {
        let shift = self.0[monomial.len() - 1 + monomial::component(monomial)];
        monomial::degree(monomial, &self.0).saturating_add(shift)
    }

    /// Independent gradings of `space` that make each element homogeneous. They span all such
    /// gradings over ℚ, except for any that need huge degrees.
    pub fn all<F: Field>(space: &Space<F>, elements: &[Operator<F>]) -> Vec<Self> {
        let size = space.variables() + space.rank();
        let unit = |i| Self((0..size).map(|j| i64::from(i == j)).collect());
        let mut gradings: Vec<Self> = (0..size).map(unit).collect();
        for relation in space.algebra().relations() {
            require_zero(&mut gradings, |Self(degrees)| match relation.commutator {
                Commutator::One => degrees[relation.x] + degrees[relation.d],
                Commutator::Shift => degrees[relation.d],
                Commutator::Homogenized { variable, power } => {
                    degrees[relation.x] + degrees[relation.d] - i64::from(power) * degrees[variable]
                }
            });
        }
        for element in elements {
            for term in element.terms().skip(1) {
                let gap =
                    |g: &Self| g.degree(term.monomial).saturating_sub(g.degree(element.lead()));
                require_zero(&mut gradings, gap);
            }
        }
        gradings
    }
}

/// Cuts the span of `gradings` down to the kernel of a linear form.
fn require_zero(gradings: &mut Vec<Grading>, form: impl Fn(&Grading) -> i64) {
    let Some(index) = gradings.iter().rposition(|grading| form(grading) != 0) else { return };
    let pivot = gradings.remove(index);
    let a = i128::from(form(&pivot));
    gradings.retain_mut(|grading| {
        let b = i128::from(form(grading));
        if b == 0 {
            return true;
        }
        let pairs = grading.0.iter().zip(&pivot.0);
        let combined: Vec<i128> =
            pairs.map(|(&g, &p)| a * i128::from(g) - b * i128::from(p)).collect();
        let content = combined.iter().fold(0, |gcd, degree| degree.gcd(&gcd)) * a.signum();
        grading.0 = combined.iter().map(|degree| (degree / content) as i64).collect();
        combined.iter().all(|degree| (degree / content).abs() < MAX_DEGREE)
    });
}
