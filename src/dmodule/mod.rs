//! D-module algorithms: annihilators, b-functions, localization and restriction.

mod annihilator;
mod bfunction;
mod known_roots;
mod localization;
mod operator;
mod options;
mod order_one;
mod polynomial_in_s;
mod power;
mod presented;
mod restriction;
mod setting;
mod strict_resolution;
mod truncation;

pub use annihilator::annihilator;
pub use bfunction::bfunction;
pub use localization::{Localization, localize};
pub(crate) use localization::{annihilator_of_element, localized};
pub use operator::bernstein_operator;
pub use options::{Method, Options, Route};
pub use polynomial_in_s::BFunction;
pub use power::annihilator_of_power;
pub use presented::Cohomology;
pub use restriction::restrict;
pub(crate) use restriction::restricted;
pub(crate) use setting::{Setting, coordinates, derivatives, is_polynomial_ring};
