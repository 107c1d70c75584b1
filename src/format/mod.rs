//! Reading and writing: the text of Macaulay2 and Singular, typed polynomials and our own formats.

pub(crate) mod any_field;
pub(crate) mod document;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzz;
pub(crate) mod json;
pub(crate) mod read;
pub(crate) mod report;
#[cfg(test)]
mod round_trips;
pub(crate) mod wgb;
pub(crate) mod write;

pub use read::parse_operator;
