//! Commutative algebra in R, on polynomials that lie in D. D is free over R, so a left ideal
//! that polynomials generate has the basis that it would have in R.

mod coordinates;
mod divisors;
mod factors;
mod ideals;
mod radical;
mod variety;

pub(crate) use coordinates::{Shear, Straightened, straightened};
pub(crate) use divisors::{as_operator, as_polynomial, coefficients_in, common_divisor, content};
pub(crate) use divisors::{exact_quotient, factors_of, partial, product_of, separated_factors};
pub(crate) use factors::{coprime_factors, squarefree_part};
pub(crate) use ideals::{elimination, is_unit, meet, product, quotient, saturation};
pub(crate) use radical::radical;
pub(crate) use variety::{codimension, lies_in_radical};
