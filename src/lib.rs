//! Gröbner bases in Weyl algebras, and the D-module algorithms that rest on them.
//!
//! A [`Space`](algebra::Space) joins a [`Field`](field::Field), an [`Algebra`](algebra::Algebra) and a
//! [`MonomialOrder`](order::MonomialOrder). Its elements are [`Operator`](algebra::Operator)s, and a
//! [`Submodule`](algebra::Submodule) lists the generators of a left ideal or module. Each computation
//! takes a [`Context`] with its threads and limits. It returns an [`Answer`], which says whether it
//! is proved.
//!
//! | Task | Functions |
//! |---|---|
//! | bases and modules | [`groebner()`], [`reduce`], [`syzygies()`], [`resolution`], [`info()`] |
//! | over K(x)⟨∂⟩ | [`rational_groebner`], [`rational_reduce`], [`holonomic_rank`], [`pfaffian()`] |
//! | systems | [`gkz()`], [`singular_locus()`], [`weyl_closure`], [`indicial()`], [`rational_solutions`] |
//! | powers of polynomials | [`annihilator()`], [`bfunction()`], [`local_bfunction`], [`bernstein_ideal`] |
//! | singularities of ideals | [`ideal_bfunction`], [`lct`], [`multiplier_ideals`] |
//! | functors | [`localize`], [`restrict`], [`integrate`], [`integration_ideal`] |
//! | cohomology | [`de_rham`], [`local_cohomology`], [`lyubeznik()`] |
//!
//! Over ℚ, a [`NumberField`](field::NumberField) or [`RationalFunctions`](field::RationalFunctions),
//! they run modulo primes and lift the answer, unless [`Context::with_proof`] asks for a proof.
//!
//! # Your own algorithm
//!
//! A [`Problem`](modular::Problem) is written once, for any field. [`modular::solve`] runs it on
//! the tuned path, with the threads and limits of its context, and exactly if that asks for a
//! proof. This is `examples/own_algorithm.rs`:
//!
//! ```
#![doc = include_str!("../examples/own_algorithm.rs")]
//! ```
//!
//! # Your own order
//!
//! An order is a list of weight vectors: the first that tells two monomials apart decides. The
//! engine compiles them into sort keys, so a new order runs on the same F4 as the built-in ones.
//! [`order::check_axioms`] decides whether it is a well-order. This is `examples/own_order.rs`:
//!
//! ```
#![doc = include_str!("../examples/own_order.rs")]
//! ```
//!
//! # Your own field
//!
//! A field is a value that does the arithmetic of its elements, which it keeps in a normal form.
//! [`field::check_axioms`] tests it on samples. Every algorithm then runs in that arithmetic, so
//! each answer is proved. A b-function with irrational coefficients also needs
//! [`Field::project`](field::Field::project). This is `examples/own_field.rs`:
//!
//! ```
#![doc = include_str!("../examples/own_field.rs")]
//! ```

#![cfg_attr(fuzzing, allow(unused))]

mod error;
#[doc(hidden)]
pub mod parallel;
mod sorting;

mod answer;

pub mod field;

pub mod order;

pub mod algebra;

mod memo;

mod context;

mod groebner;

pub mod modular;

mod module;

mod macaulay;

mod setting;

mod commutative;

mod bernstein;

mod dmodule;

mod holonomic;

mod cohomology;

// Hidden items serve the command alone, and may change in any release.
#[doc(hidden)]
pub mod files;

pub mod format;

#[doc(hidden)]
pub mod cache;

pub use answer::Answer;
#[doc(hidden)]
pub use bernstein::coordinate_names;
pub use bernstein::{
    BernsteinIdeal, BernsteinVariant, Jump, MultiplierIdeals, Stratification, Stratum, annihilator,
    annihilator_generators, annihilator_generators_of_several, annihilator_of_power,
    annihilator_of_several, bernstein_ideal, bernstein_operator, bfunction, bfunction_strata,
    ideal_bfunction, lct, local_bfunction, multiplier_ideal, multiplier_ideals,
};
pub use cache::Cache;
pub use cohomology::{AtOrigin, local_cohomology, local_cohomology_at_origin, lyubeznik};
pub use context::Context;
pub use dmodule::{Cohomology, Localization, localize, restrict};
pub use dmodule::{de_rham, integrate, integration_ideal, restriction_ideal};
pub use error::{Error, ErrorKind, Result};
pub use groebner::{GroebnerBasis, buchberger};
#[doc(hidden)]
pub use holonomic::cancelled;
pub use holonomic::{
    Connection, Fraction, Pfaffian, RationalBasis, gkz, pfaffian, rational_groebner,
    rational_reduce,
};
pub use holonomic::{PfaffianOptions, Solution, holonomic_rank, indicial, pfaffian_with};
pub use holonomic::{polynomial_solutions, rational_solutions, singular_locus, weyl_closure};
#[doc(hidden)]
pub use modular::weighted;
#[doc(inline)]
pub use modular::{groebner, initial_ideal, reduce};
pub use module::{
    Info, Size, StandardExpression, info, resolution, size, standard_expression, syzygies,
};
pub use setting::{BFunction, Method, Options, Route};
#[doc(hidden)]
pub use setting::{ring_of_coordinates, ring_without};
