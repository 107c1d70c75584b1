//! The kernels for any field, which are also the reference for the tuned ones.

use super::{Pivots, Remainder, Row, Update};
use crate::field::Field;

pub fn reduce<F: Field>(
    field: &F,
    pivots: &Pivots<F::Element>,
    row: &Row<F::Element>,
) -> Remainder<F::Element> {
    let mut dense: Vec<Option<F::Element>> = vec![None; pivots.0.len()];
    for (&column, coefficient) in row.columns.iter().zip(&*row.coefficients) {
        dense[column as usize] = Some(coefficient.clone());
    }
    let mut remainder = Remainder::empty();
    for (column, pivot) in pivots.0.iter().enumerate() {
        let Some(value) = dense[column].take().filter(|value| !field.is_zero(value)) else {
            continue;
        };
        let Some(pivot) = pivot else {
            remainder.push(column as u32, value);
            continue;
        };
        remainder.pivots.push(column as u32);
        let factor = field.negate(&value);
        for (&later, coefficient) in pivot.columns.iter().zip(&*pivot.coefficients).skip(1) {
            let (cell, product) =
                (&mut dense[later as usize], field.multiply(&factor, coefficient));
            *cell = Some(match cell {
                Some(sum) => field.add(sum, &product),
                None => product,
            });
        }
    }
    remainder
}

pub fn add_multiples<F: Field>(
    field: &F,
    source: &[F::Element],
    target: &mut [F::Element],
    updates: &[Update],
) {
    for update in updates {
        let product =
            field.multiply(&field.small(update.factor.into()), &source[update.from as usize]);
        target[update.to as usize] = field.add(&target[update.to as usize], &product);
    }
}
