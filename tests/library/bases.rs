//! Gröbner bases and normal forms.

use std::time::Duration;

use fastrand::Rng;
use weylgb::algebra::{Algebra, Space, Submodule};
use weylgb::field::{Field, PrimeField, Rationals};
use weylgb::order::{
    Blocks, GradedLex, GradedReverseLex, Lex, Matrix, MonomialOrder, Position, Weights,
};
use weylgb::{Context, ErrorKind, buchberger, groebner, reduce};

use crate::support::*;

fn orders(n: usize) -> Vec<Matrix> {
    let orders: [&dyn MonomialOrder; 4] = [
        &GradedReverseLex,
        &GradedLex,
        &Weights::new(vec![1, 3, 2], Lex),
        &Blocks::new(1, Lex, GradedReverseLex),
    ];
    orders.iter().map(|order| Matrix::new(order.weights(n).unwrap())).collect()
}

/// Returns how many bases had more elements than their input, which shows that pairs mattered.
fn compare_with_buchberger<F: Field>(field: F, rounds: usize, random: &mut Rng) -> usize {
    let algebras = [
        Algebra::weyl(&["x", "y"]).unwrap(),
        Algebra::new(["s", "dx", "x"], &[(2, 1)]).unwrap(),
        Algebra::new(["a", "b", "c"], &[]).unwrap(),
    ];
    let positions = [
        Position::TermOverPositionUp,
        Position::TermOverPositionDown,
        Position::PositionUpOverTerm,
        Position::PositionDownOverTerm,
    ];
    let grown = (0..rounds).filter(|round| {
        let algebra = algebras[round % 3].clone();
        let order = orders(algebra.names().len()).swap_remove(random.usize(0..4));
        let rank = 1 + usize::from(round % 4 == 0);
        let space = Space::new(field.clone(), algebra, order)
            .unwrap()
            .free_module(rank, positions[random.usize(0..4)]);
        // A common right factor keeps the module from being everything.
        let factor = random_element(&space, 2, 1, random);
        let mut generator = |_| match rank {
            1 => random_element(&space, 2, 3, random).times(&factor).unwrap(),
            _ => random_element(&space, 1, 2, random),
        };
        let module = Submodule::new(&space, (0..=rank).map(&mut generator).collect()).unwrap();
        let basis = groebner(&module, &context()).unwrap().value;
        assert_eq!(basis, buchberger(&module, &context()).unwrap().value, "{module:?}");
        basis.generators().len() > module.generators().len()
    });
    grown.count()
}

#[test]
fn f4_equals_buchberger_on_ideals_and_submodules() {
    let random = &mut Rng::with_seed(2);
    assert!(compare_with_buchberger(Rationals, 60, random) >= 8);
    for p in [2, 7, 2147483647] {
        assert!(compare_with_buchberger(PrimeField::new(p).unwrap(), 60, random) >= 4);
    }
}

#[test]
fn exponents_widen_in_the_middle_of_a_computation() {
    // Lex makes the last exponent 6⁶ out of exponents of 6, among enough variables to fill words.
    for spare in [0, 20, 120] {
        let names = (0..7 + spare).map(|i| format!("x{i}"));
        let space = Space::new(Rationals, Algebra::new(names, &[]).unwrap(), Lex).unwrap();
        let chain: Vec<_> = (0..6).map(|i| format!("x{i}-x{}^6", i + 1)).collect();
        let basis = groebner(&span(&space, &chain.join(";")), &context()).unwrap().value;
        assert_eq!(basis.generators()[5].to_string(), "x0-x6^46656");
    }
}

#[test]
fn an_exponent_past_the_limit_is_an_error() {
    let space = Space::new(Rationals, Algebra::new(["x", "y"], &[]).unwrap(), Lex).unwrap();
    let error = groebner(&span(&space, "x-y^2000000000; x^2"), &context()).unwrap_err();
    assert!(error.to_string().contains("too large"), "{error}");
}

const APPELL: &str = "dx*(x*dx-4/5)-(x*dx+y*dy+1/2)*(x*dx+y*dy+1/3); dy*(y*dy-5/7)-(x*dx+y*dy+1/2)*(x*dx+y*dy+123456789/1000003)";

#[test]
fn the_result_does_not_depend_on_the_threads_and_says_how_sure_it_is() {
    let system = span(&weyl("x y"), APPELL);
    let exact = buchberger(&system, &context()).unwrap();
    for threads in [1, 2, 5] {
        let lifted = groebner(&system, &Context::default().with_threads(threads)).unwrap();
        assert_eq!(lifted.value, exact.value);
        assert!(exact.proved && !lifted.proved);
    }
}

#[test]
fn members_reduce_to_zero_and_cosets_to_one_normal_form() {
    let (space, random) = (weyl("x y"), &mut Rng::with_seed(3));
    let ideal = span(&space, "2*x*dx+3*y*dy+6; 3*x^2*dy-2*y*dx");
    for _ in 0..5 {
        let member = combination(&[(); 2].map(|()| random_element(&space, 3, 3, random)), &ideal);
        let normal_form = |element| reduce(&ideal, &element, &context()).unwrap().value;
        assert_eq!(
            normal_form(member.plus(&operator(&space, "dy^2-x/3")).unwrap()).to_string(),
            "dy^2-1/3*x"
        );
        assert!(normal_form(member).is_zero());
    }
}

#[test]
fn a_cancelled_or_expired_context_stops_the_work() {
    let system = span(&weyl("x y"), APPELL);
    let (cancelled, expired) = (context(), context().with_time_limit(Duration::ZERO));
    cancelled.clone().cancel();
    assert_eq!(groebner(&system, &cancelled).unwrap_err().kind(), ErrorKind::Interrupted);
    assert_eq!(groebner(&system, &expired).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        groebner(&system, &context().with_memory_limit(1)).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

/// F4 on these generators alone passes degree 100 and fills gigabytes. The expected basis is that
/// of Singular's `slimgb`.
fn check_runaway<F: Field>(field: F, is_proof: bool) {
    let ring = Space::new(field, Algebra::weyl(&["x", "y", "z"]).unwrap(), Lex).unwrap();
    let space = ring.free_module(2, Position::PositionUpOverTerm);
    let rows = "[x^3, x^3*dx]; [y*dy+3-y, (y*dy+3-y)*dx]; [z^4, z^4*dx]; \
        [0, dy^2-dz]; [0, y*dy+2*z*dz-5/7]";
    let module = span(&space, rows);
    let limited = context().with_proof(is_proof).with_time_limit(Duration::from_secs(120));

    let expected = include_str!("fixtures/runaway-basis.txt").lines();
    let expected: Vec<_> = expected.map(|row| operator(&space, row)).collect();
    assert_eq!(groebner(&module, &limited).unwrap().value.generators(), expected);

    let (member, remainder) = (&expected[0], operator(&space, "[x, z]"));
    let element = member.plus(&remainder).unwrap();
    assert_eq!(reduce(&module, &element, &limited).unwrap().value, remainder);
    let division = weylgb::standard_expression(&module, &element, &limited).unwrap().value;
    assert_eq!(&combination(division.cofactors(), &module), member);

    let syzygies = weylgb::syzygies(&module, &limited).unwrap().value;
    assert!(!syzygies.generators().is_empty());
    for syzygy in syzygies.generators() {
        assert!(combination(&syzygy.entries(), &module).is_zero());
    }
}

#[test]
fn degrees_that_run_away_under_lex_are_caught() {
    check_runaway(PrimeField::new(32003).unwrap(), false);
    check_runaway(Rationals, false);
    check_runaway(Rationals, true);
}
