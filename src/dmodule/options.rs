//! What a caller can choose about a D-module computation.

use crate::algebra::Submodule;
use crate::field::Field;

/// The way to an annihilator or a b-function. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// The one that is fastest as a rule, which is Briançon and Maisonobe's.
    #[default]
    Automatic,
    /// Eliminates ∂ₜ in the algebra with the shift pair.
    BrianconMaisonobe,
    /// Takes the part of weight zero of the Malgrange ideal. It is slow, and serves as a check.
    Oaku,
    /// Takes the initial ideal of the Malgrange ideal. It gives the b-function only.
    Noro,
}

impl Route {
    /// For the cache, where the default has no name.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Automatic => "",
            Self::BrianconMaisonobe => "briancon-maisonobe",
            Self::Oaku => "oaku",
            Self::Noro => "noro",
        }
    }
}

/// The way to local cohomology. Both give the same modules, in different presentations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Peels off a regular sequence, and reaches the origin by restriction.
    #[default]
    Automatic,
    /// Walther's full Čech complex, and his double complex at the origin. It serves as a check.
    Walther,
}

impl Method {
    /// For the cache, where the default has no name.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Automatic => "",
            Self::Walther => "walther",
        }
    }
}

/// The choices of a D-module computation. Each function says which of them it reads.
#[derive(Clone, Debug)]
pub struct Options<F: Field> {
    pub(crate) route: Route,
    pub(crate) method: Method,
    pub(crate) module: Option<Submodule<F>>,
    pub(crate) ambient: Option<Submodule<F>>,
    pub(crate) degree: Option<i64>,
}

impl<F: Field> Default for Options<F> {
    fn default() -> Self {
        Self {
            route: Route::Automatic,
            method: Method::Automatic,
            module: None,
            ambient: None,
            degree: None,
        }
    }
}

impl<F: Field> Options<F> {
    /// Takes this route to an annihilator or a b-function.
    pub fn with_route(self, route: Route) -> Self {
        Self { route, ..self }
    }

    /// Takes this way to local cohomology.
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Works on the holonomic module D/`ideal` in place of the polynomial ring. D is the Weyl
    /// algebra of `ideal`, and the variables of the other input are found in it by name.
    pub fn with_module(self, ideal: Submodule<F>) -> Self {
        Self { module: Some(ideal), ..self }
    }

    /// Takes local cohomology inside the smooth variety V(`ideal`).
    pub fn with_ambient(self, ideal: Submodule<F>) -> Self {
        Self { ambient: Some(ideal), ..self }
    }

    /// Computes local cohomology in this degree only.
    pub fn with_degree(self, degree: i64) -> Self {
        Self { degree: Some(degree), ..self }
    }
}
