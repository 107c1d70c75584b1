//! Gröbner bases in Weyl algebras, and the D-module algorithms that rest on them.

mod error;

pub mod field;

pub mod order;

pub mod algebra;

mod context;

mod groebner;

mod modular;

mod dmodule;

mod files;

pub mod format;

#[doc(hidden)]
pub mod cli;

pub use context::{Answer, Context};
pub use dmodule::{BFunction, Options, Route, annihilator, bfunction};
pub use error::{Error, ErrorKind, Result};
pub use groebner::{GroebnerBasis, buchberger};
pub use modular::{groebner, reduce};
