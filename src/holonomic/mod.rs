//! Holonomic systems: their ranks, Pfaffian systems, singularities, closures and solutions.

mod cancellation;
mod closure;
mod gkz;
mod indicial;
mod order_filtration;
mod pfaffian;
mod rank;
mod rational;
mod reduction;
mod singular_locus;
mod singularities;
mod solutions;
mod staircase;
mod toric;

pub use cancellation::cancelled;
pub use closure::weyl_closure;
pub(crate) use gkz::euler_operators;
pub use gkz::gkz;
pub use indicial::indicial;
pub use pfaffian::{Connection, Pfaffian, PfaffianOptions, pfaffian, pfaffian_with};
pub use rank::holonomic_rank;
pub use rational::{Fraction, RationalBasis, rational_groebner, rational_reduce};
pub use singular_locus::singular_locus;
pub use solutions::{Solution, polynomial_solutions, rational_solutions};
pub(crate) use toric::toric_ideal;
