//! Tests against real Macaulay2 and real Singular.

mod fields;
mod output;
mod systems;
mod weights;
