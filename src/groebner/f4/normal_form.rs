//! Normal forms by F4's matrices.

use super::elements::Elements;
use super::linear::{self, Task};
use super::symbolic::{Matrix, Request, Role};
use crate::algebra::{Operator, Space};
use crate::field::Field;
use crate::{Context, Result};

/// Reduces by a Gröbner basis. The pivots stay from one call to the next, so a sequence of
/// elements with similar monomials builds its matrix only once.
pub(crate) struct Reducer<F: Field> {
    space: Space<F>,
    elements: Elements<F>,
    matrix: Matrix,
}

impl<F: Field> Reducer<F> {
    /// For monic elements.
    pub fn new(space: &Space<F>, basis: &[Operator<F>]) -> Self {
        let mut elements = Elements::new(space);
        let numbers: Vec<u32> =
            basis.iter().map(|element| elements.push(element.clone())).collect();
        elements.set_reducers(numbers.into_iter());
        Self { space: space.clone(), elements, matrix: Matrix::default() }
    }

    pub fn normal_forms(
        &mut self,
        operators: &[Operator<F>],
        context: &Context,
    ) -> Result<Vec<Operator<F>>> {
        operators.iter().try_for_each(|operator| self.space.require_element(operator))?;
        let nonzero = operators.iter().filter(|operator| !operator.is_zero());
        let request = |operator| Request {
            element: self.elements.push(Operator::clone(operator)),
            lead: operator.lead(),
            role: Role::Alone,
        };
        let requests: Vec<Request> = nonzero.map(request).collect();
        self.matrix = loop {
            match self.elements.build(std::mem::take(&mut self.matrix), &requests, context) {
                Ok(matrix) => break matrix,
                Err(obstacle) => self.elements.overcome(obstacle)?,
            }
        };
        let outcome = linear::solve(
            Task::Reduce,
            &self.matrix.pattern,
            &self.elements.coefficients,
            context,
        )?;
        let mut forms = outcome.rows.iter().map(|row| self.elements.operator(row, &self.matrix));
        let form = |operator: &Operator<F>| if operator.is_zero() { None } else { forms.next() };
        Ok(operators
            .iter()
            .map(form)
            .map(|form| form.unwrap_or_else(|| self.space.zero()))
            .collect())
    }

    pub fn normal_form(
        &mut self,
        operator: &Operator<F>,
        context: &Context,
    ) -> Result<Operator<F>> {
        Ok(self.normal_forms(std::slice::from_ref(operator), context)?.remove(0))
    }
}
