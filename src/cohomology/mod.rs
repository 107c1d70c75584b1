//! Local cohomology as a D-module, and Lyubeznik numbers (Walther).

mod ambient;
mod cech;
mod cech_homology;
mod commutative;
mod cone;
mod double_complex;
mod duality;
mod generators;
mod local;
mod localizations;
mod monomial;
mod origin;
mod peeling;
mod question;
mod smooth_part;

pub use local::local_cohomology;
pub use origin::{AtOrigin, local_cohomology_at_origin, lyubeznik};
