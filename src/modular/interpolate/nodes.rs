//! Interpolation in one variable, at nodes that serve many polynomials.

use crate::field::{Field, PrimeField};
use crate::modular::bundle::inverses;

pub struct Nodes {
    field: PrimeField,
    nodes: Vec<u32>,
    /// For each gap g from 1 on, the inverses of tᵢ − tᵢ₋g from i = g on.
    inverses: Vec<u32>,
}

/// Distinct nonzero residues at random.
pub fn distinct(field: &PrimeField, count: usize, random: &mut fastrand::Rng) -> Vec<u32> {
    let mut nodes = Vec::with_capacity(count);
    while nodes.len() < count {
        let node = random.u32(1..field.prime());
        nodes.extend((!nodes.contains(&node)).then_some(node));
    }
    nodes
}

impl Nodes {
    /// For distinct nodes.
    pub fn new(field: &PrimeField, nodes: &[u32]) -> Self {
        let pairs = (1..nodes.len()).flat_map(|gap| nodes[gap..].iter().zip(nodes));
        let differences: Vec<u32> = pairs.map(|(a, b)| field.subtract(a, b)).collect();
        let inverses = inverses(field, &differences).expect("the nodes are distinct");
        Self { field: *field, nodes: nodes.to_vec(), inverses }
    }

    pub fn field(&self) -> &PrimeField {
        &self.field
    }

    pub fn nodes(&self) -> &[u32] {
        &self.nodes
    }

    /// The coefficients in Newton's basis of the polynomial with these values at the first nodes.
    pub fn differences(&self, values: impl Iterator<Item = u32>) -> Vec<u32> {
        let (field, mut row) = (&self.field, &self.inverses[..]);
        let mut table: Vec<u32> = values.collect();
        for gap in 1..table.len() {
            let mut previous = table[gap - 1];
            for (entry, inverse) in table[gap..].iter_mut().zip(row) {
                let difference = field.subtract(entry, &previous);
                previous = std::mem::replace(entry, field.multiply(&difference, inverse));
            }
            row = &row[self.nodes.len() - gap..];
        }
        table
    }

    /// The coefficients, from the constant up, of the polynomial with these values at the first nodes.
    pub fn interpolate(&self, values: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut coefficients = self.differences(values);
        expand(&self.field, &mut coefficients, |i| self.nodes[i]);
        coefficients
    }
}

/// Rewrites Σ cᵢ·(t − node(0))···(t − node(i − 1)) in the powers of t.
pub fn expand(field: &PrimeField, coefficients: &mut [u32], node: impl Fn(usize) -> u32) {
    for start in (0..coefficients.len().saturating_sub(1)).rev() {
        let factor = u64::from(field.negate(&node(start)));
        for i in start..coefficients.len() - 1 {
            coefficients[i] =
                field.reduce(u64::from(coefficients[i]) + factor * u64::from(coefficients[i + 1]));
        }
    }
}

/// The polynomials (t − t₀)···(t − tᵢ₋₁) at `at`, for each i up to the number of nodes.
pub fn newton_basis(field: &PrimeField, nodes: &[u32], at: &u32) -> Vec<u32> {
    let products = nodes.iter().scan(1, |product, node| {
        *product = field.multiply(product, &field.subtract(at, node));
        Some(*product)
    });
    [1].into_iter().chain(products).collect()
}
