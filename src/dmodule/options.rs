//! What a caller can choose about an annihilator or a b-function.

use crate::algebra::Submodule;
use crate::field::Field;

/// The way to an annihilator or a b-function. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// Whichever is the fastest.
    #[default]
    Automatic,
    /// Eliminates ∂ₜ in the algebra with the shift pair.
    BrianconMaisonobe,
    /// Takes the part of weight zero of the Malgrange ideal. It is slow, and serves as a check.
    Oaku,
    /// Takes the initial ideal of the Malgrange ideal. It gives the b-function only.
    Noro,
}

/// The choices for [`annihilator`](crate::annihilator()), [`bfunction`](crate::bfunction()) and what rests on them.
#[derive(Clone, Debug)]
pub struct Options<F: Field> {
    pub(crate) route: Route,
    pub(crate) module: Option<Submodule<F>>,
}

impl<F: Field> Default for Options<F> {
    fn default() -> Self {
        Self { route: Route::Automatic, module: None }
    }
}

impl<F: Field> Options<F> {
    /// Takes this route.
    pub fn with_route(self, route: Route) -> Self {
        Self { route, ..self }
    }
}
