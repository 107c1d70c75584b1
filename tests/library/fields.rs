//! Number fields and parameters on the tuned path, against formulas and exact arithmetic.

use weylgb::algebra::{Algebra, Space, Submodule};
use weylgb::field::{
    AlgebraicNumber, BigInt, BigRational, Field, NumberField, RationalFunctions, Rationals,
};
use weylgb::format::parse_operator;
use weylgb::order::GradedReverseLex;
use weylgb::{Context, Options, bfunction, buchberger, groebner};

fn number_field(minimal: &[i64]) -> NumberField {
    NumberField::new("a", &Vec::from_iter(minimal.iter().map(|&c| Rationals.small(c)))).unwrap()
}

fn parameters(names: &str) -> RationalFunctions {
    RationalFunctions::new(names.split(',')).unwrap()
}

fn ideal<F: Field>(field: F, generators: &[&str]) -> Submodule<F> {
    let space = Space::new(field, Algebra::weyl(&["x", "y"]).unwrap(), GradedReverseLex).unwrap();
    let generators = generators.iter().map(|text| parse_operator(&space, text).unwrap());
    Submodule::new(&space, generators.collect()).unwrap()
}

fn bernstein<F: Field>(field: F, f: &str, prove: bool) -> String {
    let context = Context::default().with_proof(prove);
    let b = bfunction(&ideal(field, &[f]).generators()[0], &Options::default(), &context).unwrap();
    assert_eq!(b.proved, prove);
    b.value.polynomial().to_string()
}

fn assert_lifts_to_the_exact_basis<F: Field>(ideal: &Submodule<F>) {
    let lifted = groebner(ideal, &Context::default()).unwrap();
    assert!(!lifted.proved);
    assert!(lifted.value.generators().len() > 1);
    assert_eq!(lifted.value, buchberger(ideal, &Context::default()).unwrap().value);
}

#[test]
fn a_quadric_is_a_square_just_where_its_discriminant_vanishes() {
    for prove in [false, true] {
        let f = "x^2+2*a*x*y+2*y^2";
        assert_eq!(bernstein(number_field(&[-2, 0, 1]), f, prove), "s^2+3/2*s+1/2");
        assert_eq!(bernstein(number_field(&[-3, 0, 1]), f, prove), "s^2+2*s+1");
        assert_eq!(bernstein(parameters("a"), f, prove), "s^2+2*s+1");
    }
}

#[test]
fn bases_over_number_fields_lift_whatever_the_galois_group() {
    // x^n − x − 1 has the full symmetric group (Osada), so for n = 9 no split prime is found.
    let selmer = |n: usize| [vec![-1, -1], vec![0; n - 2], vec![1]].concat();
    for minimal in [vec![5, 3], vec![1, 0, 1], vec![1, 0, -10, 0, 3], selmer(3), selmer(9)] {
        let generators =
            ["(a^2+1234567/101)*x*dx+(a-7)*y*dy+a/3", "(a+98765432109)*x*dx^2*y*dy-y*dy"];
        assert_lifts_to_the_exact_basis(&ideal(number_field(&minimal), &generators));
    }
}

#[test]
fn bases_with_parameters_lift_in_lowest_terms() {
    let appell =
        ["dx*(x*dx+y*dy+c-1)-(x*dx+y*dy+a)*(x*dx+b)", "dy*(x*dx+y*dy+c-1)-(x*dx+y*dy+a)*(y*dy+e)"];
    assert_lifts_to_the_exact_basis(&ideal(parameters("a,b,c,e"), &appell));
    let tall = [
        "(a^9+123456789/1001)*x*dx+(a-7)*y*dy+1/(a+3)",
        "(a+98765432109876543210)*x*dx^2*y*dy-y*dy",
    ];
    assert_lifts_to_the_exact_basis(&ideal(parameters("a"), &tall));
    let mixed = ["(a*b-c)*x*dx+(b+1)/(a-c)*y*dy+c^2", "b*x*dx^2*y*dy-12345678901*y*dy"];
    assert_lifts_to_the_exact_basis(&ideal(parameters("a,unused,b,c"), &mixed));
}

/// ℚ(√2) as a user might write it, without [`Field::project`].
#[derive(Clone, Debug, PartialEq)]
struct Bare(NumberField);

impl Field for Bare {
    type Element = AlgebraicNumber;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, n: &BigInt) -> AlgebraicNumber {
        self.0.integer(n)
    }

    fn add(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> AlgebraicNumber {
        self.0.add(a, b)
    }

    fn negate(&self, a: &AlgebraicNumber) -> AlgebraicNumber {
        self.0.negate(a)
    }

    fn multiply(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> AlgebraicNumber {
        self.0.multiply(a, b)
    }

    fn inverse(&self, a: &AlgebraicNumber) -> Option<AlgebraicNumber> {
        self.0.inverse(a)
    }

    fn format(&self, a: &AlgebraicNumber) -> String {
        self.0.format(a)
    }

    fn as_rational(&self, a: &AlgebraicNumber) -> Option<BigRational> {
        self.0.as_rational(a)
    }

    fn symbol(&self, name: &str) -> Option<AlgebraicNumber> {
        self.0.symbol(name)
    }
}

#[test]
fn a_field_that_cannot_project_is_refused_rather_than_losing_a_root() {
    let module = ideal(Bare(number_field(&[-2, 0, 1])), &["(x*dx-5000000/7)*(x*dx-a)", "dy"]);
    let f = module.space().variable("x").unwrap();
    let error =
        bfunction(&f, &Options::default().with_module(module), &Context::default()).unwrap_err();
    assert!(error.to_string().contains("must implement Field::project"), "{error}");
}
