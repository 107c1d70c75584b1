//! Tests against real Macaulay2 and real Singular.

mod fields;
#[cfg(unix)]
mod front_ends;
mod output;
mod systems;
mod weights;
