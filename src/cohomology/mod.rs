//! Local cohomology as a D-module, and Lyubeznik numbers (Walther).

mod ambient;
mod cech;
mod commutative;
mod double_complex;
mod generators;
mod local;
mod localizations;
mod origin;

pub use local::local_cohomology;
pub use origin::{AtOrigin, local_cohomology_at_origin, lyubeznik};
