//! The rational Weyl algebra, against known equations and the conditions of integrability.

use weylgb::algebra::{Algebra, Operator, Space, Submodule};
use weylgb::field::{Field, RationalFunctions};
use weylgb::format::parse_operator;
use weylgb::order::{GradedReverseLex, Position};
use weylgb::{Context, Pfaffian, pfaffian, rational_groebner, rational_reduce};

type Parametric = Submodule<RationalFunctions>;

fn weyl(coordinates: &[&str]) -> Space<RationalFunctions> {
    let field = RationalFunctions::new(["a", "b", "c", "e"]).unwrap();
    Space::new(field, Algebra::weyl(coordinates).unwrap(), GradedReverseLex).unwrap()
}

fn span(space: &Space<RationalFunctions>, generators: &[&str]) -> Parametric {
    let generators = generators.iter().map(|text| parse_operator(space, text).unwrap());
    Submodule::new(space, generators.collect()).unwrap()
}

fn assert_equals<F: Field>(found: &Operator<F>, expected: &str) {
    assert_eq!(*found, parse_operator(found.space(), expected).unwrap());
}

/// ∂₂A₁ + A₁A₂ = ∂₁A₂ + A₂A₁ for Aᵢ = Pᵢ/qᵢ, multiplied by q₁²q₂².
fn assert_integrable<F: Field>(system: &Pfaffian<F>) {
    let parts = system.connections().iter().map(|connection| {
        let rows = connection.rows().generators().iter().map(Operator::entries);
        (connection.denominator(), rows.collect::<Vec<_>>())
    });
    let parts: Vec<_> = parts.collect();
    let (ring, rank) = (parts[0].0.space(), parts[0].1.len());
    let product = |a: &Operator<F>, b: &Operator<F>| a.times(b).unwrap();
    let side = |first: usize, second: usize, by: &str, i: usize, j: usize| {
        let ((q, p), (other_q, other_p)) = (&parts[first], &parts[second]);
        let derive = |f| ring.variable(by).unwrap().apply(f).unwrap();
        let slope = product(q, &derive(&p[i][j])).minus(&product(&p[i][j], &derive(q))).unwrap();
        let entries = (0..rank).map(|k| product(q, &product(&p[i][k], &other_p[k][j])));
        product(other_q, &entries.fold(product(other_q, &slope), |sum, e| sum.plus(&e).unwrap()))
    };
    for (i, j) in (0..rank).flat_map(|i| (0..rank).map(move |j| (i, j))) {
        assert_eq!(side(0, 1, "dy", i, j), side(1, 0, "dx", i, j));
    }
}

#[test]
fn the_pfaffian_system_of_gauss_is_the_companion_matrix() {
    let gauss = span(&weyl(&["x"]), &["x^2*(x*(1-x)*dx^2+(c-(a+b+1)*x)*dx-a*b)"]);
    let system = pfaffian(&gauss, &Context::default()).unwrap().value;
    let [connection] = system.connections() else { panic!("there is one derivative") };
    assert_equals(connection.denominator(), "x^2-x");
    assert_equals(&connection.rows().generators()[0], "[0, x^2-x]");
    assert_equals(&connection.rows().generators()[1], "[-a*b, c-(a+b+1)*x]");
}

#[test]
fn appell_systems_have_their_ranks_and_are_integrable() {
    let f1 =
        ["dx*(x*dx+y*dy+c-1)-(x*dx+y*dy+a)*(x*dx+b)", "dy*(x*dx+y*dy+c-1)-(x*dx+y*dy+a)*(y*dy+e)"];
    let f4 =
        ["dx*(x*dx+c-1)-(x*dx+y*dy+a)*(x*dx+y*dy+b)", "dy*(y*dy+e-1)-(x*dx+y*dy+a)*(x*dx+y*dy+b)"];
    for (generators, rank) in [(f1, 3), (f4, 4)] {
        let system = pfaffian(&span(&weyl(&["x", "y"]), &generators), &Context::default());
        let system = system.unwrap().value;
        assert_eq!(system.standard_monomials().generators().len(), rank);
        assert_integrable(&system);
    }
}

#[test]
fn normal_forms_are_the_derivatives_of_a_solution() {
    // The solution is f^a for f = x² + y³.
    let space = weyl(&["x", "y"]);
    let ideal = span(&space, &["3*x*dx+2*y*dy-6*a", "3*y^2*dx-2*x*dy"]);
    for prove in [false, true] {
        let context = Context::default().with_proof(prove);
        let basis = rational_groebner(&ideal, &context).unwrap().value;
        let [by_y, by_x] = basis.submodule().generators() else { panic!("{basis:?}") };
        assert_equals(by_y, "(x^2+y^3)*dy-3*a*y^2");
        assert_equals(by_x, "(x^2+y^3)*dx-2*a*x");
        let element = parse_operator(&space, "dx*dy").unwrap();
        let form = rational_reduce(&ideal, &element, &context).unwrap().value;
        assert_equals(form.numerator(), "6*a*(a-1)*x*y^2");
        assert_equals(form.denominator(), "(x^2+y^3)^2");
    }
}

#[test]
fn ranks_may_be_zero_or_infinite_and_add_up_over_components() {
    let (space, context) = (weyl(&["x", "y"]), Context::default());
    let rank = |module: &Parametric| {
        let basis = rational_groebner(module, &context).unwrap().value;
        basis.standard_monomials().unwrap().map(|monomials| monomials.generators().len())
    };
    assert_eq!(rank(&span(&space, &["x", "dy"])), Some(0));
    assert_eq!(rank(&span(&space, &["dx^2"])), None);
    assert!(pfaffian(&span(&space, &["dx^2"]), &context).is_err());
    for position in [Position::TermOverPositionUp, Position::PositionDownOverTerm] {
        let rows = ["[x*dx, -1]", "[0, x*dx-a]", "[dy^2, 0]", "[0, dy^2]"];
        let module = span(&space.free_module(2, position), &rows);
        assert_eq!(rank(&module), Some(4));
        assert_integrable(&pfaffian(&module, &context).unwrap().value);
    }
}
