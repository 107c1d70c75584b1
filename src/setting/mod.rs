//! What all D-module algorithms share: the standard Weyl algebra, a caller's options, and
//! polynomials in s.

mod cyclic;
mod holonomicity;
mod integer_roots;
mod options;
mod polynomial_in_s;
mod standard;
mod systems;

pub(crate) use cyclic::with_cyclic_module;
pub(crate) use integer_roots::{IntegerRoots, ProblemWithRoots, integers};
pub use options::{Method, Options, Route};
pub use polynomial_in_s::BFunction;
pub(crate) use polynomial_in_s::Factored;
pub(crate) use standard::{
    Asked, Setting, coordinates, derivatives, fourier, is_polynomial_ring, polynomial_ring, twisted,
};
pub(crate) use systems::other_coordinates;
pub use systems::{ring_of_coordinates, ring_without};
