//! Degrees for the variables, which steer the Gröbner computations and change no answer.

use super::setting::coordinates;
use crate::algebra::Operator;
use crate::field::Field;
use crate::groebner::knob;

/// Degrees for x₁..xₙ, ∂₁..∂ₙ, and those of f and of s = −∂ₜt.
pub(crate) struct Degrees {
    pub weyl: Vec<i64>,
    pub f: i64,
    pub pair: i64,
}

impl Degrees {
    pub fn new<F: Field>(f: &Operator<F>) -> Self {
        let n = coordinates(f.space());
        let x: Vec<i64> = (0..n).map(|i| knob(&format!("W{i}"), 1)).collect();
        let degree = f.degree(&x).unwrap_or(0).max(1);
        if knob("DEG", 1) == 0 {
            return Self { weyl: vec![1; 2 * n], f: 1, pair: 2 };
        }
        let pair = degree + knob("DT", 1);
        Self {
            weyl: x.iter().copied().chain(x.iter().map(|w| (pair - w).max(1))).collect(),
            f: degree,
            pair,
        }
    }
}
