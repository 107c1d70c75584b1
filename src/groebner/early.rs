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
