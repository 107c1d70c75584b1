//! Bases whose beginning may be enough.
//!
//! What a caller wants often appears in the first rounds of F4, and nearly all the time goes into
//! showing that nothing more will come. So the run pauses each time its work has doubled, and
//! shows the caller what it has.

use super::detour::Itinerary;
use super::f4::{BareOperator, Run};
use super::{GroebnerBasis, Plan};
use crate::Result;
use crate::field::Field;

/// The matrix entries before the first pause.
const FIRST_PAUSE: usize = if cfg!(test) { 1 << 4 } else { 1 << 18 };

/// The reduced basis, or else what the caller made of its beginning.
pub(crate) enum Early<F: Field, T> {
    Whole(GroebnerBasis<F>),
    Enough(T),
}

/// The elements that the plan keeps at a pause. They lie in the module, and that is all.
pub struct Beginning {
    pub elements: Vec<BareOperator>,
    /// The way to them, if the run is traced.
    pub itinerary: Option<Itinerary>,
    /// The matrix entries so far.
    pub entries: usize,
}

/// Advances a run until it is done, or until one of its beginnings gives a result.
pub fn until_enough<T>(
    run: &mut Run,
    plan: &Plan,
    mut try_beginning: impl FnMut(Beginning) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let mut pause = FIRST_PAUSE;
    while !run.is_done() {
        let entries = run.entries();
        if entries >= pause {
            let (elements, recording) = run.snapshot(plan)?;
            let itinerary = recording.map(|recording| Itinerary {
                recording,
                is_detour: false,
                is_whole: false,
                entries,
            });
            if let found @ Some(_) = try_beginning(Beginning { elements, itinerary, entries })? {
                return Ok(found);
            }
            pause = entries.saturating_mul(2);
        }
        run.reduce_pairs()?;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Context;
    use crate::algebra::{Algebra, Space, Submodule};
    use crate::field::{PrimeField, Rationals, Residues};
    use crate::groebner::{Engine, buchberger};
    use crate::order::GradedReverseLex;

    /// The GKZ system of (1 1 1 1; 0 1 3 4) at (1, 2).
    fn system<F: Field>(field: F) -> Submodule<F> {
        let weyl = Algebra::weyl(&["a", "b", "c", "d"]).unwrap();
        let space = Space::new(field, weyl, GradedReverseLex).unwrap();
        let term = |c: i64, variables: &[usize]| {
            let mut monomial = vec![0; space.width()];
            variables.iter().for_each(|&v| monomial[v] += 1);
            space.term(space.field().small(c), monomial)
        };
        let generators = [
            vec![
                term(1, &[0, 4]),
                term(1, &[1, 5]),
                term(1, &[2, 6]),
                term(1, &[3, 7]),
                term(-1, &[]),
            ],
            vec![term(1, &[1, 5]), term(3, &[2, 6]), term(4, &[3, 7]), term(-2, &[])],
            vec![term(1, &[5, 6]), term(-1, &[4, 7])],
            vec![term(1, &[5, 5, 5]), term(-1, &[4, 4, 6])],
        ];
        let sums = generators.map(|terms| crate::algebra::Operator::sum(&space, terms).unwrap());
        Submodule::new(&space, sums.into()).unwrap()
    }

    /// The first beginning with so many elements. Each try asks for a basis of its own.
    fn beginning<F: Field>(field: F, size: usize, engine: &Engine) -> Early<F, GroebnerBasis<F>> {
        let try_part = &mut |part: &GroebnerBasis<F>, _, engine: &Engine| {
            engine.groebner(&part.submodule().select(&[0]))?;
            Ok((part.generators().len() >= size).then(|| part.clone()))
        };
        engine.groebner_unless(&system(field), &Plan::default(), try_part).unwrap()
    }

    fn check<F: Field>(field: F) {
        let (context, module) = (Context::default(), system(field.clone()));
        let (engine, whole) =
            (Engine::plain(&context), buchberger(&module, &context).unwrap().value);
        let never = beginning(field.clone(), usize::MAX, &engine);
        assert!(matches!(never, Early::Whole(basis) if basis == whole));
        let Early::Enough(part) = beginning(field, 5, &engine) else { panic!("it went on") };
        assert!(part != whole);
        assert!(
            engine.normal_forms(&whole, part.generators()).unwrap().iter().all(|g| g.is_zero())
        );
    }

    #[test]
    fn a_beginning_lies_in_the_module_and_a_run_that_goes_on_gives_the_basis() {
        check(Rationals);
        check(PrimeField::new(32003).unwrap());
    }

    #[test]
    fn a_replay_repeats_only_the_tries_and_attempts_that_succeeded() {
        let (field, context) = (PrimeField::new(32003).unwrap(), Context::default());
        let engine = Engine::recording(&context);
        let Early::Enough(part) = beginning(field, 5, &engine) else { panic!("it went on") };
        let basis_within =
            |entries| engine.attempt(entries, |engine| engine.groebner(&system(field)));
        assert_eq!(basis_within(100).unwrap(), None);
        let basis = basis_within(1 << 30).unwrap().unwrap();
        let tape = engine.into_tape().unwrap();

        let (lanes, engine) = (Residues([field; 8]), Engine::replaying(&context, &tape));
        let Early::Enough(again) = beginning(lanes.clone(), 5, &engine) else {
            panic!("it went on")
        };
        let in_lanes = |basis: &GroebnerBasis<PrimeField>| -> Vec<_> {
            basis
                .generators()
                .iter()
                .map(|g| g.map_coefficients(again.space(), |&c| [c; 8]))
                .collect()
        };
        assert_eq!(again.generators(), in_lanes(&part));
        let next_attempt =
            || engine.attempt(0, |engine| engine.groebner(&system(lanes.clone()))).unwrap();
        assert_eq!(next_attempt(), None);
        assert_eq!(next_attempt().unwrap().generators(), in_lanes(&basis));
    }

    #[test]
    fn an_attempt_ends_at_its_own_allowance_and_passes_on_the_end_of_an_outer_one() {
        let (module, engine) = (system(Rationals), Engine::plain(&Context::default()));
        let within =
            |engine: &Engine, entries| engine.attempt(entries, |engine| engine.groebner(&module));
        assert_eq!(within(&engine, 100).unwrap(), None);
        assert_eq!(within(&engine, 1 << 30).unwrap(), Some(engine.groebner(&module).unwrap()));
        assert_eq!(engine.attempt(100, |engine| within(engine, 1 << 30)).unwrap(), None);
    }
}
