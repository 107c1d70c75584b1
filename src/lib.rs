//! Gröbner bases in Weyl algebras, and the D-module algorithms that rest on them.

mod error;

pub mod field;

pub mod order;

pub mod algebra;

mod context;

pub mod format;

pub use context::{Answer, Context};
pub use error::{Error, ErrorKind, Result};
