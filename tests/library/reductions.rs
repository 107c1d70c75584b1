//! The reductions that any input can meet: better coordinates, the radical, gradings, and
//! annihilators of low order. None may change an answer.

use fastrand::Rng;
use weylgb::field::{BigRational, Rationals};
use weylgb::{Method, Options, Route};

use crate::cohomology::modules;
use crate::dmodules::roots;
use crate::support::*;

type Table = Vec<Vec<u64>>;

/// Two planes that meet in a point, a plane with a line through it, and three lines.
const VARIETIES: [(&str, &[&[u64]]); 3] = [
    ("w*y; w*z; x*y; x*z", &[&[0, 1, 0], &[0, 0, 0], &[0, 0, 2]]),
    ("w; x*z; y*z", &[&[0, 0, 0], &[0, 0, 0], &[0, 0, 1]]),
    ("w; x*y; x*z; y*z", &[&[0, 0], &[0, 1]]),
];

/// The table, whose alternating sum must be 1.
#[track_caller]
fn table(coordinates: &str, ideal: &str, options: &Options<Rationals>) -> Table {
    let generators = span(&weyl(coordinates), ideal);
    let table = weylgb::lyubeznik(&generators, options, &context()).unwrap().value;
    let alternating = |sum: i64, entry: i64| entry - sum;
    let rows = table.iter().map(|row| row.iter().rev().map(|&n| n as i64).fold(0, alternating));
    assert_eq!(rows.rev().fold(0, alternating), 1, "{ideal}");
    table
}

fn general() -> Options<Rationals> {
    Options::default().with_shortcuts(false)
}

fn walther() -> Options<Rationals> {
    Options::default().with_method(Method::Walther)
}

/// The ideal after two curved shears that fix the origin.
fn sheared(ideal: &str, random: &mut Rng) -> String {
    let mut letters = ["w", "x", "y", "z"];
    random.shuffle(&mut letters);
    let [x, y, u, v] = letters;
    let [a, b] = [(); 2].map(|()| random.i64(1..4));
    ideal.replace(x, &format!("({x}+{a}*{u}^2+{u})")).replace(y, &format!("({y}-{b}*{u}*{v})"))
}

/// The multiplicity changes with curved coordinates. The degree and the support do not.
fn supports(coordinates: &str, ideal: &str, options: &Options<Rationals>) -> Vec<(i64, usize)> {
    modules(coordinates, ideal, options).into_iter().map(|(k, support, _)| (k, support)).collect()
}

#[test]
fn shears_change_neither_the_table_nor_the_supports() {
    let mut random = Rng::with_seed(50);
    for (ideal, expected) in VARIETIES {
        for options in [Options::default(), general()] {
            let curved = sheared(ideal, &mut random);
            assert_eq!(table("w x y z", &curved, &options), expected, "{curved}");
            let plain = supports("w x y z", ideal, &Options::default());
            assert_eq!(supports("w x y z", &curved, &options), plain, "{curved}");
        }
    }
}

#[test]
fn a_free_variable_moves_the_table_along_its_diagonal_and_a_solved_one_leaves_it() {
    let mut random = Rng::with_seed(51);
    for (ideal, expected) in VARIETIES {
        let mut moved = vec![vec![0; expected.len() + 1]];
        moved.extend(expected.iter().map(|row| [&[0], *row].concat()));
        let graph = format!("{ideal}; v+x*({})", random_text(&["w", "y", "z"], 2, 2, &mut random));
        let plain = supports("w x y z", ideal, &Options::default());
        for options in [Options::default(), general()] {
            assert_eq!(table("v w x y z", &ideal.replace('x', "(x+v)"), &options), moved);
            assert_eq!(table("v w x y z", &graph, &options), expected, "{graph}");
            let raised: Vec<_> = plain.iter().map(|&(k, support)| (k + 1, support)).collect();
            assert_eq!(supports("v w x y z", &graph, &options), raised, "{graph}");
        }
    }
}

#[test]
fn only_the_radical_matters() {
    for (ideal, radical) in [
        ("x^2+y^2*z; x*y; y^2; x*z^2+y^3", "x; y"),
        ("(x*z)^2; x*y*z^2; (y*z)^2+(x*z)^3", "x*z; y*z"),
        ("x^2-y*z; x*y; x*z", "x; y*z"),
        ("x*(x*y-z^2); y*(x*y-z^2); z*(x*y-z^2)", "x*y-z^2"),
    ] {
        let expected = (modules("x y z", radical, &walther()), table("x y z", radical, &general()));
        for options in [Options::default(), general()] {
            let found = (modules("x y z", ideal, &options), table("x y z", ideal, &options));
            assert_eq!(found, expected, "{ideal}");
        }
    }
}

/// Walther's method takes the ideal as it is, so the multiplicities test the way back too.
#[test]
fn modules_come_back_in_the_given_coordinates() {
    let mut random = Rng::with_seed(52);
    for shape in ["X*y", "X; y*z", "X*z; y*z", "X^2-y^3", "X-1; y*(z-2)", "(X-1)*(y+2)"] {
        let ideal = shape.replace('X', &format!("(x+{}*y^2+z)", random.i64(1..4)));
        let expected = modules("x y z", &ideal, &walther());
        assert_eq!(modules("x y z", &ideal, &Options::default()), expected, "{ideal}");
    }
}

#[test]
fn the_table_is_that_of_the_double_complex_even_if_a_larger_component_misses_the_origin() {
    for ideal in ["x*(z-1); y*(z-1)", "(x+y)*z; y*z", "x*(x-1); y*(x-1); z*(x-1)", "x*y-z^2; x*z"] {
        assert_eq!(table("x y z", ideal, &general()), table("x y z", ideal, &walther()), "{ideal}");
    }
}

/// The roots of a b-function, which are minus these fractions.
fn listed(fractions: impl IntoIterator<Item = (i64, i64)>) -> String {
    let mut all =
        Vec::from_iter(fractions.into_iter().map(|(a, b)| BigRational::new(a.into(), b.into())));
    all.sort();
    Vec::from_iter(all.iter().map(|c| (-c).to_string())).join(" ")
}

fn b_roots(coordinates: &str, f: &str) -> String {
    let f = operator(&weyl(coordinates), f);
    roots(&weylgb::bfunction(&f, &Options::default(), &context()).unwrap().value)
}

/// For n + 1 hyperplanes in n variables, b is (s + 1)ⁿ⁻¹ times the s + j/(n + 1) for n ≤ j ≤ 2n.
#[test]
fn generic_arrangements_have_the_b_function_of_walther() {
    let mut random = Rng::with_seed(53);
    for (coordinates, n) in [("x y z", 3), ("w x y z", 4)] {
        let terms = coordinates.split(' ').map(|x| format!("{}*{x}", random.i64(1..9)));
        let f = format!("{}*({})", coordinates.replace(' ', "*"), Vec::from_iter(terms).join("+"));
        let fractions = (n..=2 * n).map(|j| (j, n + 1)).chain((1..n).map(|_| (1, 1)));
        assert_eq!(b_roots(coordinates, &f), listed(fractions), "{f}");
    }
}

/// A free arrangement has b(s) = ±b(−s − 2) (Narváez Macarro, 2015). The default reads the roots off
/// one matrix, and a proof tests each candidate.
#[test]
fn the_origin_adds_the_same_roots_to_a_free_arrangement_with_and_without_proof() {
    let f = operator(&weyl("x y z"), "x*y*z*(x^2-y^2)*(x^2-z^2)");
    let [likely, proved] = [false, true].map(|proof| {
        let (context, log) = listening(context().with_proof(proof));
        let b = weylgb::bfunction(&f, &Options::default(), &context).unwrap().value;
        assert_eq!(log.has("at the origin: Macaulay matrix"), !proof);
        assert_eq!(log.has("root -1, multiplicity 2"), proof);
        b.roots().to_vec()
    });
    assert_eq!(likely, proved);
    let two = BigRational::from_integer(2.into());
    let mirrored = likely.iter().rev().map(|(root, times)| (-root - &two, *times));
    assert_eq!(Vec::from_iter(mirrored), likely);
    assert!(likely.contains(&(BigRational::new((-3).into(), 7.into()), 1)), "{likely:?}");
}

/// The discriminant of a reflection group has the roots −1/2 − j/d, for each of the group's degrees
/// d and 0 < j < d. This is that of t⁵ + a·t³ + b·t² + c·t + e.
#[test]
fn the_discriminant_of_the_quintic_has_the_b_function_of_opdam() {
    let f = "108*a^5*e^2-72*a^4*b*c*e+16*a^4*c^3+16*a^3*b^3*e-4*a^3*b^2*c^2-900*a^3*c*e^2\
        +825*a^2*b^2*e^2+560*a^2*b*c^2*e-128*a^2*c^4-630*a*b^3*c*e+144*a*b^2*c^3-3750*a*b*e^3\
        +2000*a*c^2*e^2+108*b^5*e-27*b^4*c^2+2250*b^2*c*e^2-1600*b*c^3*e+256*c^5+3125*e^4";
    let fractions = (2..=5).flat_map(|d| (1..d).map(move |j| (d + 2 * j, 2 * d)));
    assert_eq!(b_roots("a b c e", f), listed(fractions));
}

#[test]
fn a_variable_that_does_not_occur_changes_no_b_function() {
    for f in ["(x*y+w^2)*x^5", "w*(x+y)^2*(w+y)^4"] {
        let general = weylgb::bfunction(&operator(&weyl("w x y"), f), &general(), &context());
        let expected = roots(&general.unwrap().value);
        for coordinates in ["w x y", "w x y z", "v w x y"] {
            assert_eq!(b_roots(coordinates, f), expected, "{f} in {coordinates}");
        }
    }
}

#[test]
fn operators_of_low_order_give_the_localization_that_elimination_gives() {
    let plane = weyl("x y");
    for (f, module) in [
        ("x^4+y^5+x*y^4", "dx; dy"),
        ("x*y", "x*dx-2; y*dy+3"),
        ("x+y", "x*dx^2+3*dx; dy-1"),
        ("x^2+y^3", "x*dx+1; dy"),
        ("x*(y-1)", "x^2; dy^2-y"),
        ("x-y^2", "x^2*dx+1; dy"),
    ] {
        let (f, options) =
            (operator(&plane, f), Options::default().with_module(span(&plane, module)));
        let [low, eliminated] = [options.clone(), options.with_route(Route::BrianconMaisonobe)]
            .map(|options| {
                let localization = weylgb::localize(&f, &options, &context()).unwrap().value;
                (localization, weylgb::annihilator(&f, &options, &context()).unwrap().value)
            });
        assert_eq!(low, eliminated, "{f} on {module}");
    }
}
