//! A monomial order of one's own, which gets the tuned F4.

use weylgb::algebra::{Algebra, Space, Submodule};
use weylgb::field::Rationals;
use weylgb::format::parse_operator;
use weylgb::order::{MonomialOrder, check_axioms};
use weylgb::{Context, Result, buchberger, groebner};

/// For x₁..xₙ, ∂₁..∂ₙ: the order of an operator decides, and then the last variable that differs.
struct HighestDerivative;

impl MonomialOrder for HighestDerivative {
    fn weights(&self, variables: usize) -> Result<Vec<Vec<i64>>> {
        let order = (0..variables).map(|v| i64::from(2 * v >= variables)).collect();
        let unit = |last| (0..variables).map(|v| i64::from(v == last)).collect();
        Ok(std::iter::once(order).chain((0..variables).rev().map(unit)).collect())
    }
}

fn main() -> Result<()> {
    check_axioms(&HighestDerivative, 4)?;
    let weyl = Space::new(Rationals, Algebra::weyl(&["x", "y"])?, HighestDerivative)?;
    let operator = |text| parse_operator(&weyl, text);

    // These annihilate the cusp x² + y³.
    let ideal =
        Submodule::new(&weyl, vec![operator("3*x*dx+2*y*dy-6")?, operator("3*y^2*dx-2*x*dy")?])?;
    let context = Context::default();
    let basis = groebner(&ideal, &context)?.value;
    for element in basis.generators() {
        println!("{element}");
        assert!(element.apply(&operator("x^2+y^3")?)?.is_zero());
    }
    assert_eq!(basis, buchberger(&ideal, &context)?.value);
    Ok(())
}
