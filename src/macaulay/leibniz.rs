//! The rows ∂ᵅ·g, by Leibniz's rule: ∂ᵅ·c·∂ᵝ is the sum of C(α, γ)·c⁽ᵞ⁾·∂ᵅ⁻ᵞ⁺ᵝ over γ ≤ α.

use rustc_hash::FxHashMap;

use super::columns::Columns;
use crate::algebra::Operator;
use crate::field::{Exponents, Field, Multivariate, PrimeField};

/// A multiple of one of the [`RowCoefficients`], in one column of a row.
#[derive(Clone, Copy)]
pub struct Summand {
    pub column: u32,
    pub coefficient: u32,
    pub factor: u32,
}

/// The polynomials c⁽ᵞ⁾ that rows refer to, and their values at one point.
pub struct RowCoefficients {
    /// A value for each variable. Those of the derivatives are not used.
    point: Vec<u32>,
    pub polynomials: Vec<Multivariate<PrimeField>>,
    pub values: Vec<u32>,
}

impl RowCoefficients {
    pub fn at(point: &[u32]) -> Self {
        Self { point: point.to_vec(), polynomials: Vec::new(), values: Vec::new() }
    }

    pub fn push(&mut self, polynomial: Multivariate<PrimeField>) -> u32 {
        self.values.push(polynomial.value(polynomial.field(), &self.point, |&c| c));
        self.polynomials.push(polynomial);
        self.values.len() as u32 - 1
    }
}

/// An operator with its coefficients differentiated by γ.
struct Differentiated {
    operator: Operator<PrimeField>,
    /// The pairs in γ, ascending, with their orders.
    orders: Vec<(usize, u32)>,
    /// The key of β − γ for each coefficient.
    terms: Vec<(u64, u32)>,
}

/// An operator whose rows can be written down.
pub struct Prolongation {
    pub order: usize,
    pairs: Vec<(usize, usize)>,
    /// The nonzero ones for each |γ| so far.
    levels: Vec<Vec<Differentiated>>,
}

impl Prolongation {
    pub fn new(g: &Operator<PrimeField>, columns: &Columns, table: &mut RowCoefficients) -> Self {
        let order = g.terms().map(|term| columns.order(term.monomial)).max().unwrap_or(0);
        let mut this = Self { order, pairs: g.space().algebra().pairs(), levels: Vec::new() };
        this.levels.push(vec![this.derivative(g.clone(), Vec::new(), columns, table)]);
        this
    }

    fn derivative(
        &self,
        operator: Operator<PrimeField>,
        orders: Vec<(usize, u32)>,
        columns: &Columns,
        table: &mut RowCoefficients,
    ) -> Differentiated {
        let space = operator.space();
        let mut gamma = vec![0; space.width()];
        orders.iter().for_each(|&(pair, order)| gamma[self.pairs[pair].1] = order);
        let mut by_key: FxHashMap<u64, Vec<_>> = FxHashMap::default();
        for term in operator.terms() {
            let mut exponents = Exponents::from_slice(term.exponents());
            self.pairs.iter().for_each(|&(_, d)| exponents[d] = 0);
            let key = columns.key_of(term.monomial).wrapping_sub(columns.key_of(&gamma));
            by_key.entry(key).or_default().push((exponents, *term.coefficient()));
        }
        let terms = by_key.into_iter().map(|(key, terms)| {
            (key, table.push(Multivariate::new(space.field(), space.variables(), terms)))
        });
        Differentiated { terms: terms.collect(), operator, orders }
    }

    fn add_level(&mut self, columns: &Columns, table: &mut RowCoefficients) {
        let mut level = Vec::new();
        for parent in &self.levels[self.levels.len() - 1] {
            for pair in parent.orders.last().map_or(0, |last| last.0)..self.pairs.len() {
                if !parent.operator.involves(self.pairs[pair].0) {
                    continue;
                }
                let mut orders = parent.orders.clone();
                match orders.last_mut() {
                    Some(last) if last.0 == pair => last.1 += 1,
                    _ => orders.push((pair, 1)),
                }
                let operator = parent.operator.derivative(self.pairs[pair].0);
                level.push(self.derivative(operator, orders, columns, table));
            }
        }
        self.levels.push(level);
    }

    /// The row for the α of a column in component 0. The columns must reach its order.
    pub fn row(
        &mut self,
        multiplier: usize,
        columns: &Columns,
        table: &mut RowCoefficients,
    ) -> Vec<Summand> {
        let (alpha, key) = (columns.monomial(multiplier), columns.key(multiplier));
        while self.levels.len() <= columns.order(alpha)
            && !self.levels[self.levels.len() - 1].is_empty()
        {
            self.add_level(columns, table);
        }
        let mut row = Vec::new();
        for Differentiated { operator, orders, terms } in self.levels.iter().flatten() {
            let field = operator.space().field();
            let choices = orders.iter().map(|&(pair, order)| (alpha[self.pairs[pair].1], order));
            if choices.clone().any(|(all, chosen)| chosen > all) {
                continue;
            }
            let factor = choices.fold(1, |c, (n, k)| field.multiply(&c, &binomial(field, n, k)));
            row.extend(terms.iter().map(|&(shift, coefficient)| {
                let column = columns.with_key(key.wrapping_add(shift)) as u32;
                Summand { column, coefficient, factor }
            }));
        }
        row
    }
}

/// For k ≤ n, both below the prime.
fn binomial(field: &PrimeField, n: u32, k: u32) -> u32 {
    let (mut above, mut below) = (1, 1);
    for i in 0..k.min(n - k) {
        (above, below) = (field.multiply(&above, &(n - i)), field.multiply(&below, &(i + 1)));
    }
    field.multiply(&above, &field.inverse(&below).expect("an order is below the prime"))
}
