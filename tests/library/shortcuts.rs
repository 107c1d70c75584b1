//! The theorems that shorten a computation, and input that just misses their hypotheses.

use fastrand::Rng;
use weylgb::field::Rationals;
use weylgb::{Options, annihilator, bfunction, local_cohomology, localize, lyubeznik};

use crate::cohomology::modules;
use crate::dmodules::roots;
use crate::support::*;

/// The answer with shortcuts, which must be the answer without them.
#[track_caller]
fn either_way<T: PartialEq + std::fmt::Debug>(
    input: &str,
    compute: impl Fn(&Options<Rationals>) -> T,
) -> T {
    let short = compute(&Options::default());
    assert_eq!(short, compute(&Options::default().with_shortcuts(false)), "{input}");
    short
}

fn b_roots(coordinates: &str, f: &str, options: &Options<Rationals>) -> String {
    roots(&bfunction(&operator(&weyl(coordinates), f), options, &context()).unwrap().value)
}

fn table(coordinates: &str, ideal: &str, options: &Options<Rationals>) -> Vec<Vec<u64>> {
    lyubeznik(&span(&weyl(coordinates), ideal), options, &context()).unwrap().value
}

/// The 2×2 minors of a matrix whose entries are letters.
fn minors(rows: &[&str]) -> String {
    let pairs = |n: usize| (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
    let entry = |i: usize, j: usize| &rows[i][j..=j];
    let minor =
        |(i, j), (k, l)| format!("{}*{}-{}*{}", entry(i, k), entry(j, l), entry(i, l), entry(j, k));
    let all = pairs(rows.len()).flat_map(|r| pairs(rows[0].len()).map(move |c| (r, c)));
    all.map(|(rows, columns)| minor(rows, columns)).collect::<Vec<_>>().join(";")
}

#[test]
fn isolated_singularities_have_the_roots_of_their_milnor_algebras() {
    for (coordinates, f, expected) in [
        ("x y", "x^3+x*y^3", "-5/9 -7/9 -8/9 -1 -1 -10/9 -11/9 -13/9"),
        ("x y", "x*y*(x+y)", "-2/3 -1 -1 -4/3"),
        ("x y z", "x^3+y^3+z^3+x*y*z", "-1 -1 -4/3 -5/3 -2"),
        ("x y z", "x*z+y^2", "-1 -3/2"),
        ("x y z", "x+y^2", "-1"),
    ] {
        assert_eq!(either_way(f, |options| b_roots(coordinates, f, options)), expected);
    }
    // The Milnor algebra of a form of degree d in n variables has the degrees 0 to n·(d − 2).
    let found = b_roots("w x y z", "w^9+x^9+y^9+z^9+w^2*x^2*y^2*z^3", &Options::default());
    assert!(found.starts_with("-4/9 -5/9") && found.ends_with("-31/9 -32/9"), "{found}");
    assert_eq!(found.split(' ').count(), 4 * 7 + 2);
}

#[test]
fn sums_and_products_in_separate_variables_have_the_roots_of_the_general_route() {
    let (parts, mut random) =
        (["X^2", "X*Y", "X^2*Y", "X^2+Y^3", "X*(X+1)", "X^2*(X-1)^3", "X*Y+1"], Rng::with_seed(20));
    for round in 0..12 {
        let [g, h] = [["w", "x"], ["y", "z"]]
            .map(|[x, y]| parts[random.usize(0..parts.len())].replace('X', x).replace('Y', y));
        let f = format!("({g}){}({h})", ["+", "*"][round % 2]);
        either_way(&f, |options| b_roots("w x y z", &f, options));
    }
}

#[test]
fn polynomials_that_miss_a_hypothesis_take_the_general_route() {
    for f in [
        // Weighted homogeneous, but singular along a line.
        "x^2+y^2*z",
        "x^2*(x+y)",
        // Isolated, but only the leading part is weighted homogeneous.
        "x^4+y^5+x*y^4",
        // Homogeneous for a negative weight alone.
        "x^2*y^2+x^3*y^3",
        // The critical values of the parts cancel, and neither lies in its Jacobian ideal.
        "x^3-3*x+y^3-3*y",
        "x^2+y^2+1",
        // The terms of a product, with other coefficients.
        "x*y+x+y+2",
    ] {
        either_way(f, |options| b_roots("x y z", f, options));
    }
}

#[test]
fn annihilators_are_whole_whether_or_not_order_one_generates_them() {
    // The fourth is free and has an Euler field, and still needs an operator of order two.
    let special = ["x*y*z", "x^2+y^2*z", "x*y*z*(x+y+z)", "x*y*(x+y)*(x*z+y)", "x^4+y^5+x*y^4"];
    let mut random = Rng::with_seed(21);
    let drawn = (0..10).map(|_| random_text(&["x", "y", "z"], 2, 3, &mut random) + "+x*y");
    for text in special.map(String::from).into_iter().chain(drawn) {
        let f = operator(&weyl("x y z"), &text);
        either_way(&text, |options| annihilator(&f, options, &context()).unwrap().value);
        either_way(&text, |options| {
            let localization = localize(&f, options, &context()).unwrap().value;
            (localization.exponent(), localization.ideal().clone())
        });
    }
}

#[test]
fn an_elimination_that_would_be_long_is_completed_from_its_beginning() {
    let f = operator(&weyl("x y z"), "(x*y+z)*(y^3+z^4+y*z^3)");
    let expected = annihilator(&f, &Options::default(), &context()).unwrap().value;
    for proof in [false, true] {
        let (context, log) = listening(context().with_proof(proof));
        let found = annihilator(&f, &Options::default().with_shortcuts(false), &context).unwrap();
        assert_eq!((&found.value, found.proved), (&expected, proof));
        // The whole elimination goes past degree 60.
        assert!(log.has("annihilator: completion") && !log.has("annihilator: degree 50"));
    }
}

#[test]
fn monomial_ideals_have_the_modules_and_the_table_of_the_cech_complex() {
    let (letters, mut random) = (["v", "w", "x", "y", "z"], Rng::with_seed(22));
    for round in 0..10 {
        let mut letter = |_| letters[random.usize(0..5)];
        let generator = |i: usize| (0..2 + i % 2).map(&mut letter).collect::<Vec<_>>().join("*");
        let ideal = (0..2 + round % 4).map(generator).collect::<Vec<_>>().join(";");
        either_way(&ideal, |options| {
            (modules("v w x y z", &ideal, options), table("v w x y z", &ideal, options))
        });
    }
}

#[test]
fn cones_have_the_betti_numbers_of_their_projective_varieties() {
    let first_row =
        |coordinates, ideal: &str| table(coordinates, ideal, &Options::default()).remove(0);
    // λ(0, j) is b(j − 1) − b(j − 3) for 1 < j < d, and λ(0, 1) is b(0) − 1.
    let (line_times_plane, two_planes) = (minors(&["abc", "def"]), minors(&["abc", "def", "ghi"]));
    assert_eq!(first_row("a b c d e f", &line_times_plane), [0, 0, 0, 1, 0]);
    assert_eq!(first_row("a b c d e f g h i", &two_planes), [0, 0, 0, 1, 0, 0]);
    let elliptic_times_line = format!(
        "{line_times_plane}; a^3+b^3+c^3; a^2*d+b^2*e+c^2*f; a*d^2+b*e^2+c*f^2; d^3+e^3+f^3"
    );
    assert_eq!(first_row("a b c d e f", &elliptic_times_line), [0, 0, 2, 0]);
}

#[test]
fn cones_and_what_just_fails_to_be_one_have_the_modules_of_the_cech_complex() {
    for ideal in [
        minors(&["wxy", "xyz"]).as_str(),
        // Two skew lines, plain and with weights.
        "(w+y)*y; (w+y)*z; x*y; x*z",
        "(w+y^2)*y; (w+y^2)*z; x*y; x*z",
        // Components of two dimensions, each smooth.
        "(w+y)*z; x*z; y*z",
        // Three planes through a line.
        "x*(y+z); x*z; (y+z)*z",
        // Not reduced along a component, or at the origin alone.
        "(w+y)^2*y; (w+y)*z; x*y; x*z",
        "w*(w*x+y*z); x*(w*x+y*z); y*(w*x+y*z); z*(w*x+y*z)",
        // Planes that are no cone, and a smooth complete intersection.
        "w*(y-1)*y; w*z; x*(y-1)*y; x*z",
        "w+x^2; y+z^2+z",
    ] {
        either_way(ideal, |options| {
            (modules("w x y z", ideal, options), table("w x y z", ideal, options))
        });
    }
}

#[test]
fn one_degree_of_a_shortcut_is_that_module_of_the_whole() {
    for ideal in ["w*y; w*z; x*y; x*z", "(w+y)*y; (w+y)*z; x*y; x*z"] {
        let compute = |options: &Options<Rationals>| {
            local_cohomology(&span(&weyl("w x y z"), ideal), options, &context()).unwrap().value
        };
        let parts = (0..5).flat_map(|k| compute(&Options::default().with_degree(k)));
        let whole = compute(&Options::default());
        assert_eq!(whole.iter().map(|module| module.degree()).collect::<Vec<_>>(), [2, 3]);
        assert_eq!(parts.collect::<Vec<_>>(), whole);
    }
}
