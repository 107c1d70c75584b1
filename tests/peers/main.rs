//! Tests against real Macaulay2 and real Singular.

mod output;
mod systems;
mod weights;
