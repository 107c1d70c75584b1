//! Gröbner bases in Weyl algebras, and the D-module algorithms that rest on them.

mod error;
mod parallel;

pub mod field;

pub mod order;

pub mod algebra;

mod memo;

mod context;

mod groebner;

mod modular;

mod module;

mod dmodule;

mod cohomology;

mod files;

pub mod format;

#[doc(hidden)]
pub mod cli;

pub use cohomology::{AtOrigin, local_cohomology, local_cohomology_at_origin, lyubeznik};
pub use context::{Answer, Context};
pub use dmodule::{
    BFunction, Cohomology, Localization, Method, Options, Route, annihilator, annihilator_of_power,
    bernstein_operator, bfunction, localize, restrict,
};
pub use error::{Error, ErrorKind, Result};
pub use groebner::{GroebnerBasis, buchberger};
pub use modular::{groebner, initial_ideal, reduce};
pub use module::{Info, StandardExpression, info, resolution, standard_expression, syzygies};
