//! Full runs at one prime, and the race among routes that picks the first two.

use super::{Bundle, Problem};
use crate::field::PrimeField;
use crate::groebner::{Engine, Tape};
use crate::{Context, ErrorKind, Result};

/// A prime, and the input modulo it.
pub type Image = (PrimeField, Bundle<PrimeField>);

/// What one prime makes of a problem. A complaint about the input counts as a vote too, since an
/// unlucky prime can cause one.
pub struct Ballot {
    pub field: PrimeField,
    pub route: usize,
    pub outcome: Result<Bundle<PrimeField>>,
    pub tape: Tape,
}

impl Ballot {
    pub fn cast(
        problem: &impl Problem,
        route: usize,
        (field, input): &Image,
        record: bool,
        context: &Context,
    ) -> Result<Self> {
        let engine = if record { Engine::recording(context) } else { Engine::plain(context) };
        match problem.run(route, input, &engine) {
            Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::Interrupted) => {
                Err(error)
            }
            outcome => Ok(Self {
                field: *field,
                route,
                outcome,
                tape: engine.into_tape().unwrap_or_default(),
            }),
        }
    }

    pub fn without_tape(self) -> Self {
        Self { tape: Tape::default(), ..self }
    }
}

/// A leader, with its tape, and a witness.
pub fn first_ballots(
    problem: &impl Problem,
    [first, second]: [Image; 2],
    context: &Context,
) -> Result<(Ballot, Ballot)> {
    let (leader, witness) = rayon::join(
        || Ballot::cast(problem, 0, &first, true, context),
        || Ballot::cast(problem, 0, &second, false, context),
    );
    Ok((leader?, witness?))
}
