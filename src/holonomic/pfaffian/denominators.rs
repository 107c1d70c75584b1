//! The common denominator q of each matrix, which is that of a random combination of its entries.
//!
//! The variables are freed one after another, while the later ones keep random values. On a line
//! along the newest, Cauchy's interpolation gives q up to a factor. The stage before knows q at one
//! point of that line, which fixes the factor. So the coefficients of q in the newest variable can
//! be evaluated, and are interpolated as polynomials in the earlier ones.

use super::grid::interpolate;
use super::sampler::{OnLine, Sampler, unlucky};
use crate::algebra::{Operator, Space};
use crate::commutative::as_polynomial;
use crate::field::{Field, LANES, PrimeField};
use crate::macaulay::{Octet, Polynomials};
use crate::modular::interpolate::{Nodes, distinct};
use crate::{Context, Result};

/// One for each matrix, in the `free` variables of `ring`, up to a constant.
pub(super) fn denominators(
    sampler: &Sampler,
    ring: &Space<PrimeField>,
    free: &[usize],
    context: &Context,
) -> Result<Vec<Operator<PrimeField>>> {
    let mut found = vec![ring.one(); ring.algebra().pairs().len()];
    for (stage, &x) in free.iter().enumerate() {
        let lines = sampler.on_line(&[(x, 1)], context)?;
        // Matrices that agree on this line and at the stage before agree at this stage.
        let is_alike =
            |i: usize, j: usize| lines[i].below == lines[j].below && found[i] == found[j];
        let first = |i: usize| (0..i).find(|&j| is_alike(i, j)).unwrap_or(i);
        let firsts: Vec<usize> = (0..found.len()).map(first).collect();
        let open = (0..found.len()).filter(|&i| firsts[i] == i && lines[i].below.degree() > 0);
        let open: Vec<_> = open.map(|i| (i, &lines[i])).collect();
        if open.is_empty() {
            continue;
        }
        let count = open.iter().map(|(_, line)| line.below.degree() + 1).sum();
        let coefficients = NewestCoefficients::new(sampler, &free[..=stage], &open, &found);
        let all = interpolate(ring, &free[..stage], count, &|at| coefficients.at(at), context)?;
        let mut all = all.into_iter();
        for (i, line) in open {
            let powers = (0..=line.below.degree() as u32).zip(&mut all);
            let terms = powers.map(|(power, c)| ring.generator(x).power(power)?.times(&c));
            found[i] = Operator::sum(ring, terms.collect::<Result<Vec<_>>>()?)?;
        }
        found = firsts.iter().map(|&first| found[first].clone()).collect();
    }
    Ok(found)
}

/// Those of some denominators in the last of the `free` variables.
struct NewestCoefficients<'a> {
    sampler: &'a Sampler,
    free: &'a [usize],
    /// The number of each matrix, and its degrees.
    open: &'a [(usize, &'a OnLine)],
    /// Their denominators at the stage before.
    earlier: Polynomials,
    nodes: Nodes,
}

impl<'a> NewestCoefficients<'a> {
    fn new(
        sampler: &'a Sampler,
        free: &'a [usize],
        open: &'a [(usize, &'a OnLine)],
        found: &[Operator<PrimeField>],
    ) -> Self {
        let field = sampler.forms.field;
        let earlier: Vec<_> = open.iter().map(|&(i, _)| as_polynomial(&found[i])).collect();
        let count = open.iter().map(|(_, line)| line.unknowns()).max().unwrap_or(0);
        let mut random = fastrand::Rng::with_seed(field.characteristic().rotate_left(5));
        let nodes = Nodes::new(&field, &distinct(&field, count, &mut random));
        Self { sampler, free, open, earlier: Polynomials::new(field, earlier.iter()), nodes }
    }

    fn at(&self, values: &[Octet]) -> Result<Vec<Octet>> {
        let (forms, x) = (&self.sampler.forms, self.free[values.len()]);
        let mut place = self.sampler.place(self.free, values);
        let (known, earlier) = (place[x][0], self.earlier.at(&place));
        let mut samples = Vec::new();
        for &node in self.nodes.nodes() {
            place[x] = [node; LANES];
            samples.push(self.sampler.combinations(&place)?);
        }
        let mut coefficients = Vec::new();
        for (&(matrix, line), earlier) in self.open.iter().zip(&earlier) {
            let mut own = vec![[0; LANES]; line.below.degree() + 1];
            for (lane, wanted) in forms.plain(earlier).into_iter().enumerate() {
                let values = samples[..line.unknowns()].iter().map(|all| all[matrix][lane]);
                let quotient = self.nodes.quotient(values, |above, _| above <= line.above);
                let (_, q) =
                    quotient.filter(|(_, q)| q.degree() + 1 == own.len()).ok_or_else(unlucky)?;
                let inverse = forms.field.inverse(&q.value(&known)).ok_or_else(unlucky)?;
                let q = q.scaled(&forms.field.multiply(&wanted, &inverse));
                own.iter_mut().zip(q.coefficients()).for_each(|(octet, &c)| octet[lane] = c);
            }
            coefficients.extend(own);
        }
        Ok(coefficients)
    }
}
