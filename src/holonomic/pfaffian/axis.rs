//! Newton's interpolation at random nodes, as two triangular matrices that grow.

use super::sampler::unlucky;
use crate::Result;
use crate::field::Field;
use crate::macaulay::Forms;

/// The entries of both matrices are [forms of negatives](Forms::of_negative).
#[derive(Default)]
pub struct Axis {
    pub nodes: Vec<u32>,
    /// Row i takes the values at the first i + 1 nodes to the i-th coefficient in Newton's form.
    pub differences: Vec<Vec<u32>>,
    /// Row i takes those coefficients, from the i-th on, to the coefficient of xⁱ.
    pub powers: Vec<Vec<u32>>,
    /// The last polynomial of Newton's basis, from the constant up.
    product: Vec<u32>,
}

impl Axis {
    pub fn grow(&mut self, forms: &Forms, random: &mut fastrand::Rng) -> Result<()> {
        let (field, mut row, mut own) = (&forms.field, Vec::new(), 1);
        let node = random.u32(1..field.prime());
        let invert = |a: u32| field.inverse(&a).ok_or_else(unlucky);
        for (earlier, weight) in self.nodes.iter().zip(self.differences.last().unwrap_or(&vec![])) {
            row.push(field.multiply(weight, &invert(field.subtract(earlier, &node))?));
            own = field.multiply(&own, &field.subtract(&node, earlier));
        }
        row.push(forms.of_negative(invert(own)?));
        self.differences.push(row);

        self.product.insert(0, u32::from(self.nodes.is_empty()));
        for i in 1..self.product.len() {
            let shifted = field.multiply(&self.nodes[self.nodes.len() - 1], &self.product[i]);
            self.product[i - 1] = field.subtract(&self.product[i - 1], &shifted);
        }
        self.powers.push(Vec::new());
        self.powers
            .iter_mut()
            .zip(&self.product)
            .for_each(|(row, &c)| row.push(forms.of_negative(c)));
        self.nodes.push(node);
        Ok(())
    }
}
