//! Theorems on special polynomials. Each checks its hypotheses.

mod brieskorn;
mod charts;
mod delta_quotient;
mod dependences;
mod fourier_fibre;
mod germ;
mod graded_form;
mod higher_order;
mod known_roots;
mod order_one;
mod prehomogeneous;
mod test_points;
mod vector_field;

pub(super) use brieskorn::{is_isolated_at_origin, reduced_polynomial};
pub(super) use charts::{CommonDegree, candidate_roots};
pub(super) use delta_quotient::maps_onto_delta;
pub(super) use fourier_fibre::{GradedPower, RootsOnFibre};
pub(super) use germ::germs;
pub(super) use known_roots::known_roots;
pub(super) use order_one::{generators, generators_of_several};
pub(super) use test_points::{TestPoints, test_points};
