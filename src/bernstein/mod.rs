//! f^s, and all that follows from it: annihilators, b-functions, Bernstein-Sato ideals and
//! multiplier ideals.

mod annihilator;
mod approximation;
mod bfunction;
mod combination;
mod completion;
mod eigenpart;
mod elimination;
mod germs;
mod graded;
mod hypersurface;
mod ideals;
mod inversion;
mod jumps;
mod linear_factors;
mod local;
mod low_order;
mod minimal;
mod multiplier;
mod operator;
mod points;
mod polynomials;
mod power;
mod rings;
mod saturation;
mod several;
mod strata;
mod subscheme;
mod supports;
mod theorems;

pub use annihilator::{annihilator, annihilator_generators};
pub use bfunction::bfunction;
pub(crate) use hypersurface::Inverted;
pub use ideals::{BernsteinIdeal, BernsteinVariant, bernstein_ideal};
pub(crate) use inversion::{Exponent, annihilator_of_element, inverted};
pub use jumps::Jump;
pub use local::{coordinate_names, local_bfunction};
pub use multiplier::{MultiplierIdeals, lct, multiplier_ideal, multiplier_ideals};
pub use operator::bernstein_operator;
pub use power::annihilator_of_power;
pub use several::{annihilator_generators_of_several, annihilator_of_several};
pub use strata::{Stratification, Stratum, bfunction_strata};
pub use subscheme::ideal_bfunction;
