//! Many polynomials in k variables from their values, modulo a prime.
//!
//! Each variable has random nodes, and the point with the index α has node αᵥ in place v. The
//! coefficient with index α in Newton's form depends only on the points with smaller indices. It is
//! nonzero just if some monomial is a multiple of xᵅ. So the grid is explored upwards from 0, as
//! far as a random combination of the polynomials has nonzero coefficients. All of them are then
//! converted together, one variable after another.

use std::array::from_fn;
use std::sync::Mutex;

use super::axis::Axis;
use crate::algebra::{Operator, Space};
use crate::field::{Field, LANES, PrimeField};
use crate::groebner::vectorized;
use crate::macaulay::{Forms, Octet};
use crate::{Context, Result, parallel};

/// So many polynomials are converted side by side.
const BLOCK: usize = 4 * LANES;
type ValueBlock = [Octet; BLOCK / LANES];

/// So many points are sampled before their values are filed.
const CHUNK: usize = 256 * LANES;

const ABSENT: u32 = u32::MAX;

/// The values of all the polynomials at eight points, given those of the variables.
pub type Evaluation<'a> = dyn Fn(&[Octet]) -> Result<Vec<Octet>> + Sync + 'a;

/// One variable of one point.
#[derive(Clone, Copy)]
struct GridPosition {
    index: u32,
    /// The points whose indices are one less and one more here.
    below: u32,
    above: u32,
    /// The combination, after divided differences in the earlier variables.
    stage: u32,
}

struct Lattice {
    forms: Forms,
    axes: Vec<Axis>,
    /// The points with nonzero coefficients, by ascending degree: one position for each axis.
    positions: Vec<GridPosition>,
    points: usize,
    /// For each block of polynomials, their values at each point.
    tables: Vec<Vec<ValueBlock>>,
}

/// The `count` polynomials in the `free` variables of `ring` that have these values.
pub fn interpolate(
    ring: &Space<PrimeField>,
    free: &[usize],
    count: usize,
    evaluation: &Evaluation,
    context: &Context,
) -> Result<Vec<Operator<PrimeField>>> {
    let mut lattice = Lattice::explored(*ring.field(), free.len(), count, evaluation, context)?;
    let mut monomials = vec![0; lattice.points * ring.width()];
    for (point, monomial) in monomials.chunks_mut(ring.width()).enumerate() {
        free.iter().zip(lattice.at(point)).for_each(|(&x, position)| monomial[x] = position.index);
    }
    let descending = ring.order().descending(&monomials);
    let lines: Vec<_> = (0..free.len()).map(|v| lattice.lines(v)).collect();
    let tables = Vec::from_iter(std::mem::take(&mut lattice.tables).into_iter().map(Mutex::new));
    let blocks = parallel::try_map(&tables, |table| {
        let mut table = std::mem::take(&mut *table.lock().expect("no holder panics"));
        lattice.convert(&mut table, &lines, context)?;
        let mut block = vec![ring.zero(); BLOCK];
        for point in descending.iter().map(|&point| point as usize) {
            let monomial = &monomials[point * ring.width()..][..ring.width()];
            let terms = block.iter_mut().zip(table[point].as_flattened());
            terms.filter(|(_, c)| **c != 0).for_each(|(f, &c)| f.push(c, monomial));
        }
        Ok(block)
    })?;
    Ok(blocks.into_iter().flatten().take(count).collect())
}

impl Lattice {
    fn explored(
        field: PrimeField,
        variables: usize,
        count: usize,
        evaluation: &Evaluation,
        context: &Context,
    ) -> Result<Self> {
        let mut random = fastrand::Rng::with_seed(field.characteristic().rotate_left(29));
        let weights: Vec<u32> = (0..count).map(|_| random.u32(1..field.prime())).collect();
        let (forms, tables) = (Forms::new(field), vec![Vec::new(); count.div_ceil(BLOCK)]);
        let axes = (0..variables).map(|_| Axis::default()).collect();
        let mut lattice = Self { forms, axes, positions: Vec::new(), points: 0, tables };
        let origin = GridPosition { index: 0, below: ABSENT, above: ABSENT, stage: 0 };
        let mut level = vec![vec![origin; variables]];
        while !level.is_empty() {
            lattice.axes.iter_mut().try_for_each(|axis| axis.grow(&forms, &mut random))?;
            let start = lattice.points;
            for chunk in level.chunks_mut(CHUNK) {
                context.report(|| format!("interpolating, {} terms", lattice.points));
                let samples = parallel::try_map(&Vec::from_iter(chunk.chunks(LANES)), |points| {
                    context.check()?;
                    let (values, mut sums) = (evaluation(&lattice.place(points))?, [0; LANES]);
                    for (value, &weight) in values.iter().zip(&weights) {
                        forms.subtract(&mut sums, value, &[weight; LANES]);
                    }
                    Ok((values, forms.reduced(sums)))
                })?;
                for (number, point) in chunk.iter_mut().enumerate() {
                    let ((values, combination), lane) = (&samples[number / LANES], number % LANES);
                    if lattice.coefficient(point, combination[lane]) != 0 {
                        lattice.keep(point, values, lane);
                    }
                }
            }
            level = lattice.above(start);
        }
        Ok(lattice)
    }

    fn at(&self, point: usize) -> &[GridPosition] {
        &self.positions[point * self.axes.len()..][..self.axes.len()]
    }

    /// Spare lanes repeat the points.
    fn place(&self, points: &[Vec<GridPosition>]) -> Vec<Octet> {
        let node = |v: usize, point: &[GridPosition]| self.axes[v].nodes[point[v].index as usize];
        let octet = |v| from_fn(|lane| node(v, &points[lane % points.len()]));
        (0..self.axes.len()).map(octet).collect()
    }

    /// That of the combination in Newton's form, up to a constant. It also fills in the stages.
    fn coefficient(&self, point: &mut [GridPosition], mut value: u32) -> u32 {
        for (v, position) in point.iter_mut().enumerate() {
            position.stage = value;
            let (mut sum, mut next) = (0, *position);
            for &weight in self.axes[v].differences[position.index as usize].iter().rev() {
                sum += u64::from(self.forms.field.multiply(&weight, &next.stage));
                if next.below != ABSENT {
                    next = self.at(next.below as usize)[v];
                }
            }
            value = self.forms.field.reduce(sum);
        }
        value
    }

    fn keep(&mut self, point: &[GridPosition], values: &[Octet], lane: usize) {
        for (v, position) in point.iter().enumerate().filter(|(_, p)| p.below != ABSENT) {
            self.positions[position.below as usize * point.len() + v].above = self.points as u32;
        }
        self.positions.extend_from_slice(point);
        self.points += 1;
        for (table, values) in self.tables.iter_mut().zip(values.chunks(BLOCK)) {
            let mut block = ValueBlock::default();
            block.as_flattened_mut().iter_mut().zip(values).for_each(|(c, value)| *c = value[lane]);
            table.push(block);
        }
    }

    /// The points one above those from `start` on, if all the points below them were kept.
    fn above(&self, start: usize) -> Vec<Vec<GridPosition>> {
        let mut level = Vec::new();
        for number in start..self.points {
            // Each is made once, from the point that is less in its last nonzero place.
            let last = self.at(number).iter().rposition(|p| p.index > 0).unwrap_or(0);
            for raised in last..self.axes.len() {
                let mut point = self.at(number).to_vec();
                for position in point.iter_mut().filter(|position| position.index > 0) {
                    position.below = self.at(position.below as usize)[raised].above;
                }
                point[raised].index += 1;
                point[raised].below = number as u32;
                if point.iter().all(|position| position.index == 0 || position.below != ABSENT) {
                    level.push(point);
                }
            }
        }
        level
    }

    /// The lines of two or more points along an axis, each ascending and followed by [`ABSENT`].
    fn lines(&self, v: usize) -> Vec<u32> {
        let mut lines = Vec::new();
        for first in 0..self.points {
            let GridPosition { index, above: mut next, .. } = self.at(first)[v];
            if index > 0 || next == ABSENT {
                continue;
            }
            lines.extend([first as u32, next]);
            while next != ABSENT {
                next = self.at(next as usize)[v].above;
                lines.push(next);
            }
        }
        lines
    }

    /// Replaces the values at each point by the coefficients of its monomial.
    fn convert(
        &self,
        table: &mut [ValueBlock],
        lines: &[Vec<u32>],
        context: &Context,
    ) -> Result<()> {
        let (forms, mut old) = (self.forms, Vec::new());
        for is_to_newton in [true, false] {
            for (axis, lines) in self.axes.iter().zip(lines) {
                context.check()?;
                vectorized(
                    #[inline(always)]
                    || {
                        for line in lines.split(|&point| point == ABSENT) {
                            old.clear();
                            old.extend(line.iter().map(|&point| table[point as usize]));
                            for (i, &point) in line.iter().enumerate() {
                                table[point as usize] = match is_to_newton {
                                    true => combination(&forms, &axis.differences[i], &old),
                                    false => combination(&forms, &axis.powers[i], &old[i..]),
                                };
                            }
                        }
                    },
                );
            }
        }
        Ok(())
    }
}

/// For weights that are forms of negatives.
#[inline(always)]
fn combination(forms: &Forms, weights: &[u32], blocks: &[ValueBlock]) -> ValueBlock {
    let (mut sums, mut result) = ([[0; LANES]; BLOCK / LANES], ValueBlock::default());
    for (&weight, block) in weights.iter().zip(blocks) {
        for (sums, values) in sums.iter_mut().zip(block) {
            forms.subtract(sums, &[weight; LANES], values);
        }
    }
    for (result, sums) in result.iter_mut().zip(sums) {
        *result = forms.reduced(sums);
    }
    result
}
