//! The inner loop of F4: reducing sparse rows by monic pivots.
//!
//! Each row is spread into a dense accumulator and swept from left to right. Over a prime field
//! eight rows share one sweep, a row in each lane of a vector, so that each pivot is read once.
//! Over [`Residues`] the lanes hold eight primes. Any other field takes the plain loop.

mod generic;
mod lanes;
mod portable;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::{Arc, LazyLock};

use crate::field::{Field, LANES, PrimeField, Residues, generalize, specialize};
use lanes::{AddMultiples, Job, PrimesInLanes, RowsInLanes};

/// A sparse row. Its terms are in any order, but a pivot has its leading 1 first.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row<E> {
    pub columns: Arc<[u32]>,
    pub coefficients: Arc<[E]>,
}

impl<E: Clone> Row<E> {
    pub fn tail(&self) -> Self {
        Self { columns: self.columns[1..].into(), coefficients: self.coefficients[1..].into() }
    }
}

/// The pivot of each column, if it has one. A pivot's other terms lie in later columns.
pub(crate) struct Pivots<E>(pub Vec<Option<Row<E>>>);

/// At most [`rows_per_sweep`] rows.
pub(crate) struct Batch<E>(pub Vec<Row<E>>);

/// What is left of a row, with ascending columns, and the columns whose pivots went into it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Remainder<E> {
    pub columns: Vec<u32>,
    pub coefficients: Vec<E>,
    pub pivots: Vec<u32>,
}

impl<E> Remainder<E> {
    pub fn empty() -> Self {
        Self { columns: Vec::new(), coefficients: Vec::new(), pivots: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, column: u32, coefficient: E) {
        self.columns.push(column);
        self.coefficients.push(coefficient);
    }
}

/// The instruction `target[to] += factor·source[from]`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Update {
    pub from: u32,
    pub to: u32,
    pub factor: u32,
}

/// The instructions that the sweep runs on.
#[derive(Clone, Copy, Debug)]
enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl Kernel {
    /// Those that this processor can run, by name, with the fastest last.
    fn available() -> Vec<(&'static str, Self)> {
        let kernels = [
            Some(("portable", Self::Portable)),
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(|token| ("avx2", Self::Avx2(token))),
            #[cfg(target_arch = "x86_64")]
            x86::Avx512::detect().map(|token| ("avx512", Self::Avx512(token))),
        ];
        kernels.into_iter().flatten().collect()
    }

    /// The one that `WEYLGB_KERNEL` names if this processor has it, else the fastest.
    fn chosen() -> Self {
        static CHOSEN: LazyLock<Kernel> = LazyLock::new(|| {
            let (kernels, wanted) = (Kernel::available(), std::env::var("WEYLGB_KERNEL"));
            let named = kernels.iter().find(|(name, _)| wanted.as_deref() == Ok(name));
            named.or(kernels.last()).map_or(Kernel::Portable, |&(_, kernel)| kernel)
        });
        *CHOSEN
    }

    fn run<J: Job<LANES>>(self, job: J) -> J::Output {
        match self {
            Self::Portable => job.run(portable::Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(token) => token.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(token) => token.run(job),
        }
    }
}

/// The prime field that `field` is, if the lanes can serve it: Montgomery's reduction needs an
/// odd modulus.
fn odd_prime<F: Field>(field: &F) -> Option<&PrimeField> {
    specialize::<PrimeField>(field).filter(|field| field.prime() != 2)
}

/// How many rows to pass to [`reduce`] at once.
pub(crate) fn rows_per_sweep<F: Field>(field: &F) -> usize {
    if odd_prime(field).is_some() { LANES } else { 1 }
}

/// The remainder of each row.
pub(crate) fn reduce<F: Field>(
    field: &F,
    pivots: &Pivots<F::Element>,
    rows: &Batch<F::Element>,
) -> Vec<Remainder<F::Element>> {
    Kernel::chosen().reduce(field, pivots, rows)
}

/// `source`, padded with zeros to `length`, after the updates.
pub(crate) fn add_multiples<F: Field>(
    field: &F,
    source: &Arc<[F::Element]>,
    length: usize,
    updates: &[Update],
) -> Arc<[F::Element]> {
    Kernel::chosen().add_multiples(field, source, length, updates)
}

impl Kernel {
    fn reduce<F: Field>(
        self,
        field: &F,
        pivots: &Pivots<F::Element>,
        rows: &Batch<F::Element>,
    ) -> Vec<Remainder<F::Element>> {
        if let (Some(field), Some(pivots), Some(rows)) =
            (odd_prime(field), specialize(pivots), specialize(rows))
        {
            let job = RowsInLanes { field, pivots, rows };
            // A lone row gains nothing from lanes, and its accumulator is smaller without them.
            return generalize(if rows.0.len() == 1 {
                Job::<1>::run(job, portable::Portable)
            } else {
                self.run(job)
            });
        }
        if let (Some(field), Some(pivots), Some(Batch(rows))) =
            (specialize::<Residues>(field), specialize(pivots), specialize(rows))
        {
            return generalize(
                rows.iter()
                    .map(|row| self.run(PrimesInLanes { field, pivots, row }))
                    .collect::<Vec<_>>(),
            );
        }
        rows.0.iter().map(|row| generic::reduce(field, pivots, row)).collect()
    }

    fn add_multiples<F: Field>(
        self,
        field: &F,
        source: &Arc<[F::Element]>,
        length: usize,
        updates: &[Update],
    ) -> Arc<[F::Element]> {
        let mut padded: Arc<[F::Element]> = std::iter::repeat_n(field.zero(), length).collect();
        Arc::make_mut(&mut padded)[..source.len()].clone_from_slice(source);
        let any: &mut dyn std::any::Any = &mut padded;
        match (
            specialize::<Residues>(field),
            specialize::<Arc<[_]>>(source),
            any.downcast_mut::<Arc<[_]>>(),
        ) {
            (Some(field), Some(source), Some(target)) => {
                self.run(AddMultiples { field, source, target: Arc::make_mut(target), updates })
            }
            _ => generic::add_multiples(field, source, Arc::make_mut(&mut padded), updates),
        }
        padded
    }
}
