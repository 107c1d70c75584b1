//! D-module algorithms: annihilators and b-functions.

mod annihilator;
mod bfunction;
mod degrees;
mod options;
mod setting;

pub use annihilator::annihilator;
pub use bfunction::{BFunction, bfunction};
pub use options::{Options, Route};
