//! The part of an elimination that its results depend on, to be repeated at other points.

use rustc_hash::FxHashMap;

use super::batch::{Forms, Octet, OctetSums};
use super::echelon::{Elimination, RowOrigin};
use super::leibniz::{RowCoefficients, Summand};
use super::polynomials::Polynomials;
use crate::algebra::Space;
use crate::field::{Field, LANES, PrimeField, Residues};
use crate::groebner::vectorized;

struct Instruction {
    /// The row to start from, negated, unless it starts from the result of an `earlier` instruction.
    summands: Vec<Summand>,
    earlier: Option<usize>,
    reducers: Vec<usize>,
    /// The column of the leading 1, for a pivot.
    pivot: Option<u32>,
    /// The columns of the other entries, and where their values are kept.
    tail: Vec<u32>,
    start: usize,
}

/// Computes the coordinates of some targets in a basis.
pub struct Program {
    forms: Forms,
    coefficients: Polynomials,
    instructions: Vec<Instruction>,
    columns: usize,
    /// The target and the element of the basis for each coordinate that is not zero.
    entries: Vec<(usize, usize)>,
}

/// Numbers things from 0 as they first occur.
#[derive(Default)]
struct Renumbering {
    numbers: FxHashMap<u32, u32>,
    things: Vec<u32>,
}

impl Renumbering {
    fn of(&mut self, thing: u32) -> u32 {
        *self.numbers.entry(thing).or_insert_with(|| {
            self.things.push(thing);
            self.things.len() as u32 - 1
        })
    }
}

impl Program {
    /// The steps from `first_target` on give the results.
    pub(super) fn new(
        space: &Space<PrimeField>,
        steps: Vec<Elimination>,
        first_target: usize,
        rows: &[Vec<Summand>],
        coefficients: &RowCoefficients,
    ) -> Self {
        let (field, forms) = (*space.field(), Forms::new(*space.field()));
        let mut is_needed: Vec<bool> = (0..steps.len()).map(|i| i >= first_target).collect();
        for (index, step) in steps.iter().enumerate().rev() {
            if is_needed[index] {
                step.reducers.iter().for_each(|&reducer| is_needed[reducer as usize] = true);
                if let RowOrigin::Step(earlier) = step.source {
                    is_needed[earlier] = true;
                }
            }
        }
        let (mut columns, mut used) = (Renumbering::default(), Renumbering::default());
        let (mut places, mut instructions, mut start) = (vec![0; steps.len()], Vec::new(), 0);
        for (index, step) in steps.iter().enumerate().filter(|&(index, _)| is_needed[index]) {
            let (row, earlier) = match step.source {
                RowOrigin::Row(row) => (&rows[row][..], None),
                RowOrigin::Step(earlier) => (&[][..], Some(places[earlier])),
            };
            let summands = row.iter().map(|summand| Summand {
                column: columns.of(summand.column),
                coefficient: used.of(summand.coefficient),
                factor: forms.of_negative(summand.factor),
            });
            let summands = summands.collect();
            let mut tail: Vec<u32> = step.columns.iter().map(|&c| columns.of(c)).collect();
            let pivot = step.is_pivot.then(|| tail.remove(0));
            let reducers = step.reducers.iter().map(|&reducer| places[reducer as usize]).collect();
            places[index] = instructions.len();
            let length = tail.len();
            instructions.push(Instruction { summands, earlier, reducers, pivot, tail, start });
            start += length;
        }
        let entries = steps[first_target..].iter().enumerate().flat_map(|(target, step)| {
            step.columns.iter().map(move |&element| (target, element as usize))
        });
        let polynomials = used.things.iter().map(|&c| &coefficients.polynomials[c as usize]);
        Self {
            forms,
            coefficients: Polynomials::new(field, polynomials),
            instructions,
            columns: columns.things.len(),
            entries: entries.collect(),
        }
    }

    /// The target and the element of the basis for each coordinate that is not zero.
    pub fn entries(&self) -> &[(usize, usize)] {
        &self.entries
    }

    /// The forms of those coordinates at eight points, or `None` if a pivot vanishes at one.
    ///
    /// An entry that cancelled when the steps were recorded cancels here too. It stays in its cell
    /// as a multiple of p, and does no harm.
    pub fn at(&self, point: &[Octet]) -> Option<Vec<Octet>> {
        let (forms, coefficients) = (self.forms, self.coefficients.at(point));
        let (lanes, minus_one) = (Residues([forms.field; LANES]), [forms.of_negative(1); LANES]);
        // The inverse of a form lacks two factors 2³², and a product takes a third.
        let correction = [forms.of(forms.lift); LANES];
        let mut cells: Vec<OctetSums> = vec![[0; LANES]; self.columns];
        let size = self.instructions.last().map_or(0, |last| last.start + last.tail.len());
        let mut values: Vec<Octet> = Vec::with_capacity(size);
        vectorized(
            #[inline(always)]
            || {
                for instruction in &self.instructions {
                    for &Summand { column, coefficient, factor } in &instruction.summands {
                        let value = &coefficients[coefficient as usize];
                        forms.subtract(&mut cells[column as usize], &[factor; LANES], value);
                    }
                    if let Some(earlier) = instruction.earlier {
                        self.instructions[earlier].subtract(&forms, &mut cells, &values, minus_one);
                    }
                    for reducer in
                        instruction.reducers.iter().map(|&index| &self.instructions[index])
                    {
                        let factor = take(&forms, &mut cells, reducer.pivot?);
                        reducer.subtract(&forms, &mut cells, &values, factor);
                    }
                    for &column in &instruction.tail {
                        values.push(take(&forms, &mut cells, column));
                    }
                    if let Some(pivot) = instruction.pivot.filter(|_| instruction.earlier.is_none())
                    {
                        let inverse = lanes.inverse(&take(&forms, &mut cells, pivot))?;
                        let inverse = forms.product(&inverse, &correction);
                        for value in &mut values[instruction.start..] {
                            *value = forms.product(value, &inverse);
                        }
                    }
                }
                Some(())
            },
        )?;
        Some(values.split_off(size - self.entries.len()))
    }
}

impl Instruction {
    /// Subtracts a multiple of the tail of its result.
    #[inline(always)]
    fn subtract(&self, forms: &Forms, cells: &mut [OctetSums], values: &[Octet], factor: Octet) {
        for (&column, value) in self.tail.iter().zip(&values[self.start..]) {
            forms.subtract(&mut cells[column as usize], &factor, value);
        }
    }
}

#[inline(always)]
fn take(forms: &Forms, cells: &mut [OctetSums], column: u32) -> Octet {
    forms.reduced(std::mem::take(&mut cells[column as usize]))
}
