//! Syzygies, resolutions, standard expressions and invariants.

use fastrand::Rng;
use weylgb::algebra::{Algebra, Space, Submodule};
use weylgb::field::{Field, PrimeField, Rationals};
use weylgb::order::{GradedReverseLex, Position};
use weylgb::{info, reduce, resolution, standard_expression, syzygies};

use crate::support::*;

fn check_random_modules<F: Field>(field: F, random: &mut Rng) {
    let ring = Space::new(field, Algebra::weyl(&["x", "y"]).unwrap(), GradedReverseLex).unwrap();
    for round in 0..12 {
        let rank = 1 + round % 2;
        let space = ring.free_module(
            rank,
            [Position::TermOverPositionUp, Position::PositionDownOverTerm][round / 2 % 2],
        );
        let generators = (0..=rank).map(|_| random_element(&space, 3 - rank, 2, random)).collect();
        let module = Submodule::new(&space, generators).unwrap();
        // A hidden relation, which the syzygies must generate.
        let mut hidden: Vec<_> = (0..=rank).map(|_| random_element(&ring, 1, 2, random)).collect();
        let module = Submodule::new(
            &space,
            [module.generators(), &[combination(&hidden, &module)]].concat(),
        )
        .unwrap();
        hidden.push(operator(&ring, "-1"));

        let maps = resolution(&module, 3, &context()).unwrap().value;
        for (map, previous) in maps.iter().zip(std::iter::once(&module).chain(&maps)) {
            assert!(
                map.generators().iter().all(|row| combination(&row.entries(), previous).is_zero()),
                "{module:?}"
            );
        }
        assert!(
            reduce(&maps[0], &maps[0].space().row(&hidden).unwrap(), &context())
                .unwrap()
                .value
                .is_zero(),
            "{module:?}"
        );

        let element = random_element(&space, 3, 4, random);
        let expression = standard_expression(&module, &element, &context()).unwrap().value;
        assert_eq!(
            combination(expression.cofactors(), &module).plus(expression.remainder()).unwrap(),
            element
        );
        assert_eq!(*expression.remainder(), reduce(&module, &element, &context()).unwrap().value);
    }
}

#[test]
fn syzygies_multiply_to_zero_and_cofactors_give_the_element_back() {
    check_random_modules(Rationals, &mut Rng::with_seed(8));
    check_random_modules(PrimeField::new(32003).unwrap(), &mut Rng::with_seed(9));
}

#[test]
fn the_syzygies_of_x_and_its_derivative_are_those_that_both_peers_print() {
    let found = syzygies(&span(&weyl("x"), "x; dx"), &context()).unwrap().value;
    let expected = reference_basis(found.space(), "[dx^2, -x*dx-2]; [x*dx-1, -x^2]");
    assert_eq!(weylgb::groebner(&found, &context()).unwrap().value.submodule(), &expected);
}

#[test]
fn the_resolution_of_the_polynomial_ring_is_the_koszul_complex() {
    let maps = resolution(&span(&weyl("x y z w"), "dx; dy; dz; dw"), 9, &context()).unwrap().value;
    assert_eq!(maps.iter().map(|map| map.generators().len()).collect::<Vec<_>>(), [6, 4, 1, 0]);
}

#[test]
fn invariants_are_those_of_known_systems() {
    let invariants = |module: Submodule<Rationals>| {
        let info = info(&module, &context()).unwrap().value;
        let ideal = info.characteristic_ideal().generators().iter().map(ToString::to_string);
        (
            info.dimension(),
            info.multiplicity(),
            info.is_holonomic(),
            info.rank(),
            ideal.collect::<Vec<_>>().join(" "),
        )
    };
    let (line, plane) = (weyl("x"), weyl("x y"));
    let gauss = span(&line, "x*(1-x)*dx^2+(1/5-11/6*x)*dx-1/6");
    assert_eq!(invariants(gauss), (Some(1), 4, true, Some(2), "x^2*dx^2-x*dx^2".into()));
    assert_eq!(invariants(span(&plane, "x^2; y^3")), (Some(2), 6, true, Some(0), "x^2 y^3".into()));
    assert_eq!(invariants(span(&plane, "dx^2-dy")), (Some(3), 2, false, None, "dx^2".into()));
    assert_eq!(invariants(span(&plane, "x; dx")), (None, 0, true, Some(0), "1".into()));
    let sum = span(&line.free_module(2, Position::default()), "[x, 0]; [0, dx]");
    assert_eq!(invariants(sum), (Some(1), 2, true, Some(1), "x*dx".into()));
}
