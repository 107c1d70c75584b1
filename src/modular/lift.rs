//! The lifting loop.
//!
//! The algorithm runs in full at two primes, which vote: if their answers differ in shape, more
//! primes run until two agree. One of the two, the *leader*, is replayed at further primes until
//! its answer lifts to ℚ. The other, the *witness*, shares no step with it and takes no part in
//! the lifting. It confirms each lifted operator, and with it the rows that replays skip.

use std::array::from_fn;

use rayon::prelude::*;

use super::race::{Ballot, first_ballots};
use super::reconstruct::Moduli;
use super::{Bundle, Problem};
use crate::algebra::Operator;
use crate::field::{BigRational, Field, LANES, PrimeField, Rationals, Residues};
use crate::groebner::Engine;
use crate::{Context, Error, ErrorKind, Result};

/// A prime is unlucky with a chance near one in a million, so this many mean a bug.
const MAX_BALLOTS: usize = 24;

/// A replay fails where its own primes are unlucky. If this many fail in a row, the leader was.
const MAX_FAILED_REPLAYS: usize = 3;

pub fn lift(
    problem: &impl Problem,
    input: &Bundle<Rationals>,
    mut primes: impl Iterator<Item = PrimeField> + Send,
    context: &Context,
) -> Result<Bundle<Rationals>> {
    let next_image = |primes: &mut dyn Iterator<Item = PrimeField>| loop {
        let field = primes.next().expect("there are fifty million primes");
        if let Some(image) = input.image(&field) {
            break (field, image);
        }
    };
    let (leader, witness) =
        first_ballots(problem, [next_image(&mut primes), next_image(&mut primes)], context)?;
    let (route, mut newest, mut earlier) = (leader.route, leader, vec![witness]);
    while earlier.len() < MAX_BALLOTS {
        for witness in &earlier {
            match (&newest.outcome, &witness.outcome) {
                (Ok(a), Ok(b)) if a.has_shape_of(b) => {
                    let lifting = Lifting { problem, input, leader: &newest, shape: a, context };
                    if let Some(answer) = lifting.run((&witness.field, b), &mut primes)? {
                        return Ok(answer);
                    }
                }
                (Err(a), Err(b)) if a == b => return Err(a.clone()),
                _ => {}
            }
        }
        let ballot = Ballot::cast(problem, route, &next_image(&mut primes), true, context)?;
        earlier.push(std::mem::replace(&mut newest, ballot).without_tape());
    }
    Err(Error::inconsistent("no two primes agree on the answer; please report this input as a bug"))
}

struct Lifting<'a, P> {
    problem: &'a P,
    input: &'a Bundle<Rationals>,
    leader: &'a Ballot,
    /// The leader's answer.
    shape: &'a Bundle<PrimeField>,
    context: &'a Context,
}

/// The coefficients of each operator of the answer, modulo eight primes.
type Images = Vec<Vec<[u32; LANES]>>;

impl<P: Problem> Lifting<'_, P> {
    /// The answer, or `None` if the leader or the witness is unlucky.
    fn run(
        &self,
        (field, witness): (&PrimeField, &Bundle<PrimeField>),
        primes: &mut impl Iterator<Item = PrimeField>,
    ) -> Result<Option<Bundle<Rationals>>> {
        let operators: Vec<_> = self.shape.operators().zip(witness.operators()).collect();
        let mut lifted: Vec<Option<Vec<BigRational>>> = vec![None; operators.len()];
        let (mut fields, mut images, mut failures) =
            (vec![self.leader.field], Vec::<Images>::new(), 0);
        loop {
            let t0 = std::time::Instant::now();
            let moduli = Moduli::new(&fields);
            let open = lifted.par_iter_mut().enumerate().filter(|(_, lifted)| lifted.is_none());
            let conflicts = open.map(|(index, lifted)| {
                self.context.check()?;
                let (first, confirming) = operators[index];
                let residue = |term: usize, prime: usize| match prime.checked_sub(1) {
                    None => first.coefficients()[term],
                    Some(later) => images[later / LANES][index][term][later % LANES],
                };
                let Some(candidate) = moduli.reconstruct(first.len(), residue) else {
                    return Ok(false);
                };
                *lifted = confirms(field, confirming, &candidate).then_some(candidate);
                Ok(lifted.is_none() && moduli.is_safe())
            });
            if conflicts.try_reduce(|| false, |a, b| Ok(a || b))? || failures >= MAX_FAILED_REPLAYS
            {
                return Ok(None);
            }
            let left = lifted.iter().filter(|lifted| lifted.is_none()).count();
            if crate::groebner::knob("LOG", 0) >= 1 {
                eprintln!("reconstruct {} primes, {left} left, {:?}", fields.len(), t0.elapsed());
            }
            if left == 0 {
                return Ok(Some(
                    self.shape
                        .with_coefficients(&Rationals, lifted.into_iter().flatten().collect()),
                ));
            }
            self.context
                .report(|| format!("lifting {left} operators from {} primes", fields.len()));
            // Growing by a quarter keeps both the spare primes and the failed attempts cheap.
            let count = (images.len() / 4).max(rayon::current_num_threads().min(images.len() + 2));
            let batch =
                |_| Residues(from_fn(|_| primes.next().expect("there are fifty million primes")));
            let batches: Vec<Residues> = (0..count).map(batch).collect();
            let replays =
                batches.par_iter().map(|batch| self.replay(batch)).collect::<Result<Vec<_>>>()?;
            for (batch, replay) in batches.iter().zip(replays) {
                failures = if replay.is_some() { 0 } else { failures + 1 };
                fields.extend(batch.0.iter().filter(|_| replay.is_some()));
                images.extend(replay);
            }
        }
    }

    fn replay(&self, field: &Residues) -> Result<Option<Images>> {
        let Some(input) = self.input.image(field) else { return Ok(None) };
        match self.problem.run(
            self.leader.route,
            &input,
            &Engine::replaying(self.context, &self.leader.tape),
        ) {
            Ok(answer) if answer.has_shape_of(self.shape) => Ok(Some(
                answer.operators().map(|operator| operator.coefficients().to_vec()).collect(),
            )),
            Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::Interrupted) => {
                Err(error)
            }
            _ => Ok(None),
        }
    }
}

fn confirms(field: &PrimeField, witness: &Operator<PrimeField>, candidate: &[BigRational]) -> bool {
    let agrees = |(q, image): (&BigRational, &u32)| {
        field.integer(q.numer()) == field.multiply(image, &field.integer(q.denom()))
    };
    candidate.iter().zip(witness.coefficients()).all(agrees)
}
