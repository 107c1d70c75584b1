//! Local cohomology and Lyubeznik numbers.

use fastrand::Rng;
use weylgb::field::Rationals;
use weylgb::{Method, Options, local_cohomology, local_cohomology_at_origin, lyubeznik};

use crate::support::*;

/// The degree, the dimension of the support and the multiplicity of each module.
pub fn modules(
    coordinates: &str,
    ideal: &str,
    options: &Options<Rationals>,
) -> Vec<(i64, usize, u64)> {
    let modules =
        local_cohomology(&span(&weyl(coordinates), ideal), options, &context()).unwrap().value;
    modules.iter().map(|m| (m.degree(), m.support_dimension(), m.multiplicity())).collect()
}

fn table(coordinates: &str, ideal: &str, method: Method) -> Vec<Vec<u64>> {
    lyubeznik(&span(&weyl(coordinates), ideal), &Options::default().with_method(method), &context())
        .unwrap()
        .value
}

fn both_methods() -> [Options<Rationals>; 2] {
    [Method::Automatic, Method::Walther].map(|method| Options::default().with_method(method))
}

#[test]
fn the_top_cohomology_of_the_minors_is_the_module_of_the_origin() {
    let space = weyl("a b c d e f");
    let found = local_cohomology(
        &span(&space, "a*e-b*d; a*f-c*d; b*f-c*e"),
        &Options::default(),
        &context(),
    )
    .unwrap()
    .value;
    assert_eq!(found.iter().map(|module| module.degree()).collect::<Vec<_>>(), [2, 3]);
    assert_eq!(found[1].relations().submodule(), &reference_basis(&space, "a; b; c; d; e; f"));
}

#[test]
fn edge_cases_are_answers() {
    for options in both_methods() {
        assert_eq!(modules("x y z", "x; y; x+y; x^2; 0", &options), [(2, 1, 1)]);
        assert_eq!(modules("x y", "0", &options), [(0, 2, 1)]);
        assert_eq!(modules("x y", "", &options), [(0, 2, 1)]);
        assert_eq!(modules("x y", "x; x-1", &options), []);
        assert_eq!(modules("x y", "3", &options), []);
        for (degree, expected) in
            [(-1, vec![]), (1, vec![(1, 2, 1)]), (2, vec![(2, 1, 2)]), (i64::MAX, vec![])]
        {
            assert_eq!(
                modules("x y z", "x*z; y*z", &options.clone().with_degree(degree)),
                expected
            );
        }
    }
}

/// Two or three products of linear forms, which vanish at the origin.
fn random_ideals(seed: u64, count: usize) -> impl Iterator<Item = Vec<String>> {
    let (forms, mut random) = (["x", "y", "z", "(x+y)"], Rng::with_seed(seed));
    (0..count).map(move |round| {
        let generator = |_| format!("{}*{}", forms[random.usize(0..4)], forms[random.usize(0..4)]);
        (0..2 + round % 2).map(generator).collect()
    })
}

#[test]
fn neither_the_method_nor_the_generators_nor_linear_coordinates_change_the_modules() {
    for generators in random_ideals(10, 8) {
        let ([peeling, walther], ideal) = (both_methods(), generators.join(";"));
        let expected = modules("x y z", &ideal, &peeling);
        assert_eq!(modules("x y z", &ideal, &walther), expected, "{ideal}");
        let other = format!(
            "{}+2*{}; ({})^2; {}",
            generators[0],
            generators[1],
            generators[1],
            generators[2..].join(";")
        );
        assert_eq!(modules("x y z", other.trim_end(), &peeling), expected, "{other}");
        assert_eq!(
            modules("x y z", &ideal.replace('z', "(z-2*x+y)"), &peeling),
            expected,
            "{ideal}"
        );
    }
}

#[test]
fn lyubeznik_numbers_survive_curved_coordinates_and_have_alternating_sum_one() {
    for ideal in random_ideals(11, 6).map(|generators| generators.join(";")) {
        let expected = table("x y z", &ideal, Method::Automatic);
        assert_eq!(
            table("x y z", &ideal.replace('z', "(z+x^2+x*y^2+y)"), Method::Automatic),
            expected,
            "{ideal}"
        );
        let entries = (0..)
            .zip(&expected)
            .flat_map(|(i, row)| (0..).zip(row).map(move |(j, &n)| (i + j, n as i64)));
        assert_eq!(
            entries.map(|(sum, n): (u32, _)| (-1i64).pow(sum) * n).sum::<i64>(),
            1,
            "{ideal}"
        );
    }
}

#[test]
fn two_planes_that_meet_in_a_point_have_a_nontrivial_table_by_both_methods() {
    for method in [Method::Automatic, Method::Walther] {
        assert_eq!(
            table("w x y z", "w*y; w*z; x*y; x*z", method),
            [[0, 1, 0], [0, 0, 0], [0, 0, 2]]
        );
        assert_eq!(table("x y", "x^2+y^3", method), [[0, 0], [0, 1]]);
    }
}

#[test]
fn the_table_sees_only_the_components_through_the_origin() {
    assert_eq!(table("x y", "x*(x-1); y*(x-1)", Method::Automatic), [[1]]);
    let error = lyubeznik(&span(&weyl("x y"), "x-1"), &Options::default(), &context()).unwrap_err();
    assert!(error.to_string().contains("misses the origin"), "{error}");
}

#[test]
fn a_module_with_torsion_has_cohomology_in_degree_zero() {
    for options in both_methods() {
        // The Heaviside function in x has the torsion δ, and modulo that it is R.
        let options = options.with_module(span(&weyl("x y"), "x*dx; dy"));
        assert_eq!(modules("x y", "x", &options), [(0, 1, 1), (1, 1, 1)]);
        assert_eq!(modules("x y", "y; x", &options), [(1, 0, 1), (2, 0, 1)]);
        let at_origin = local_cohomology_at_origin(&span(&weyl("x y"), "x"), &options, &context())
            .unwrap()
            .value;
        assert_eq!(
            at_origin.iter().map(|m| (m.i, m.k, m.copies)).collect::<Vec<_>>(),
            [(1, 0, 1), (1, 1, 1)]
        );
    }
}

#[test]
fn an_ambient_variety_lowers_the_degrees_and_must_be_smooth_and_contain_the_ideal() {
    let inside = |ambient| Options::default().with_ambient(span(&weyl("x y z"), ambient));
    assert_eq!(modules("x y z", "x-1; y; z", &inside("x^2+y^2+z^2-1")), [(2, 0, 1)]);
    assert_eq!(modules("x y z", "x; y; z", &inside("y-x^2; z-x^3; z-x*y")), [(1, 0, 1)]);
    let refusal = |ambient| {
        local_cohomology(&span(&weyl("x y z"), "x; y; z"), &inside(ambient), &context())
            .unwrap_err()
            .to_string()
    };
    assert!(refusal("x^2+y^2-z^2").contains("singular"));
    assert!(refusal("(z-1)*z; (z-1)*(x^2-y^3)").contains("singular"));
    assert!(refusal("x^2+y^2+z^2-1").contains("does not lie in"));
}
