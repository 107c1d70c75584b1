//! The matrices of a Pfaffian system as a black box: their values at points modulo a prime.

use super::system::{differentiated, pole};
use super::torus::Torus;
use crate::algebra::{Operator, Submodule};
use crate::field::{Field, LANES, PrimeField, Univariate};
use crate::macaulay::{Forms, Macaulay, Octet, Program, random_point};
use crate::modular::interpolate::{Nodes, distinct};
use crate::{Context, Error, Result, flat, parallel};

/// A module, a nonempty basis of its quotient, and the coordinates that have values.
#[derive(Clone)]
pub(super) struct Slice<F: Field> {
    pub module: Submodule<F>,
    pub basis: Submodule<F>,
    pub fixed: Vec<(usize, Operator<F>)>,
}
flat!(Slice<F> { module as Span, basis, fixed });

impl<F: Field> Slice<F> {
    pub fn torus(&self) -> Torus {
        let elements = [self.module.generators(), self.basis.generators()].concat();
        let fixed: Vec<usize> = self.fixed.iter().map(|&(x, _)| x).collect();
        Torus::of(self.module.space(), &elements, &fixed)
    }
}

/// A quotient is accepted once it fits this many more values than determine it.
const SPARE_VALUES: usize = 2;

/// Cauchy's interpolation takes memory that is quadratic in the number of values.
const MAX_VALUES: usize = 1 << 14;

pub(super) struct Sampler {
    pub program: Program,
    pub forms: Forms,
    /// A value for each variable, which is random unless the slice or the torus fixes it.
    base: Vec<u32>,
    /// For each entry, its matrix and a random weight.
    pub entries: Vec<(usize, u32)>,
    matrices: usize,
}

/// The random combination of a matrix's entries, on a line.
pub(super) struct OnLine {
    /// The degree of its numerator.
    pub above: usize,
    /// Monic.
    pub below: Univariate<PrimeField>,
}

impl OnLine {
    pub fn unknowns(&self) -> usize {
        self.above + self.below.degree() + 1
    }
}

impl Sampler {
    /// `None` if the matrix is too large, or if it degenerates on the slice although the system may
    /// be regular there.
    ///
    /// Where the rows keep their rank and the basis stays independent, the quotient by the rows is
    /// a vector bundle. The coordinates in the basis are then regular, and have the values found.
    pub fn new(slice: &Slice<PrimeField>, context: &Context) -> Result<Option<Self>> {
        let (space, basis) = (slice.module.space(), slice.basis.generators());
        let targets = differentiated(&slice.basis)?;
        let matrix_at = |point: &[u32]| Macaulay::new(&slice.module, point, basis.len(), context);
        let general = random_point(space);
        let mut orders = matrix_at(&general).highest_order(&targets);
        let (program, rows) = loop {
            orders += 1;
            let mut matrix = matrix_at(&general);
            if !matrix.grow_to(orders)? {
                return Ok(None);
            }
            let rows = matrix.rank();
            if !matrix.tag(basis) {
                return Err(unlucky());
            }
            if let Some(program) = matrix.expressing(&targets) {
                break (program, rows);
            }
        };
        let mut base = general.clone();
        slice.fixed.iter().for_each(|(x, value)| base[*x] = value.as_constant().unwrap_or(0));
        let mut sampler = Self::running(program, base, slice);
        if !slice.fixed.is_empty() {
            let mut matrix = matrix_at(&sampler.base);
            let is_sound = matrix.grow_to(orders)? && matrix.rank() == rows && matrix.tag(basis);
            let Some(program) = is_sound.then(|| matrix.expressing(&targets)).flatten() else {
                // A line that meets the slice at its parameter 0 shows most poles.
                let across: Vec<_> = slice.fixed.iter().map(|&(x, _)| (x, general[x])).collect();
                let lines = sampler.on_line(&across, context)?;
                let has_pole = lines.iter().any(|line| line.below.value(&0) == 0);
                return if has_pole { Err(pole(space, &slice.fixed)) } else { Ok(None) };
            };
            sampler = Self::running(program, sampler.base, slice);
        }
        slice.torus().scalings.iter().for_each(|&(x, _)| sampler.base[x] = 1);
        Ok(Some(sampler))
    }

    fn running(program: Program, base: Vec<u32>, slice: &Slice<PrimeField>) -> Self {
        let (space, rank) = (slice.module.space(), slice.basis.generators().len());
        let (forms, matrices) = (Forms::new(*space.field()), space.algebra().pairs().len());
        let mut random = fastrand::Rng::with_seed(forms.field.characteristic().rotate_left(11));
        let weighted =
            |entry: &(usize, usize)| (entry.0 / rank, random.u32(1..forms.field.prime()));
        let entries = program.entries().iter().map(weighted).collect();
        Self { program, forms, base, entries, matrices }
    }

    /// The values of all variables, where the first few of `free` have these.
    pub fn place(&self, free: &[usize], values: &[Octet]) -> Vec<Octet> {
        let mut place: Vec<Octet> = self.base.iter().map(|&value| [value; LANES]).collect();
        free.iter().zip(values).for_each(|(&x, value)| place[x] = *value);
        place
    }

    /// For each matrix, one fixed random combination of its entries.
    pub fn combinations(&self, place: &[Octet]) -> Result<Vec<Octet>> {
        let values = self.program.at(place).ok_or_else(unlucky)?;
        let mut sums = vec![[0; LANES]; self.matrices];
        for (&(matrix, weight), value) in self.entries.iter().zip(&values) {
            self.forms.subtract(&mut sums[matrix], &[weight; LANES], value);
        }
        Ok(sums.into_iter().map(|sums| self.forms.reduced(sums)).collect())
    }

    /// Those on the line from the base along which some variables take these steps.
    pub fn on_line(&self, steps: &[(usize, u32)], context: &Context) -> Result<Vec<OnLine>> {
        let field = &self.forms.field;
        let mut random = fastrand::Rng::with_seed(field.characteristic().rotate_left(23));
        let mut count = 2 * LANES;
        while count <= MAX_VALUES {
            let times = distinct(field, count, &mut random);
            let samples = parallel::try_map(times.as_chunks::<LANES>().0, |times| {
                context.check()?;
                let mut place = self.place(&[], &[]);
                for &(x, step) in steps {
                    place[x] = times.map(|t| field.add(&self.base[x], &field.multiply(&step, &t)));
                }
                self.combinations(&place)
            })?;
            let nodes = Nodes::new(field, &times);
            let line = |matrix: usize| {
                let values = samples.iter().flat_map(|all| all[matrix]);
                let fits = |above: usize, below: usize| above + below + SPARE_VALUES < count;
                let (above, below) = nodes.quotient(values, fits)?;
                Some(OnLine { above: above.degree(), below: below.monic().ok()? })
            };
            if let Some(lines) = (0..self.matrices).map(line).collect() {
                return Ok(lines);
            }
            count *= 2;
        }
        Err(Error::limit("an entry of the Pfaffian system has a degree above 2^13"))
    }
}

pub(super) fn unlucky() -> Error {
    Error::inconsistent("a random point is not general")
}
