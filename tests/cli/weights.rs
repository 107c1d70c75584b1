//! Weights that are not well-orders. The peers check the values, in their own tests.

use serde_json::{Value, json};

use crate::support::Folder;

const SYSTEM: [&str; 2] = ["x*dx+2*y*dy-3", "dx^2-dy"];

fn groebner(generators: &[&str], flags: &[&str]) -> Value {
    Folder::new().json(&[&["groebner"], generators, flags].concat())
}

#[test]
fn the_initial_ideal_of_bessels_operator_is_its_indicial_part() {
    let bessel = ["(x*dx)^2+x^2-1/9"];
    let initial = |weights| groebner(&bessel, &["--initial", "--weights", weights]);
    assert_eq!(initial("-1,1")["initial"], json!(["x^2*dx^2+x*dx-1/9"]));
    assert_eq!(initial("1,-1")["initial"], json!(["x^2"]));
    assert_eq!(initial("{-1, 1}")["rings"][0]["pairs"], json!([["x", "dx"]]));
    assert_eq!(initial("0,1")["initial"], json!(["x^2*dx^2"]));
    assert_eq!(initial("0,1")["rings"][0]["pairs"], json!([]));
}

#[test]
fn the_initial_submodule_holds_what_cancellation_uncovers() {
    // The rows differ by [0, x − x²], and the module is free on that and the first.
    let result = groebner(&["[dx, x]", "[dx, x^2]"], &["--weights", "-1,1", "--initial"]);
    assert_eq!(result["initial"], json!([["dx", "0"], ["0", "x"]]));
}

#[test]
fn a_basis_for_weights_depends_on_neither_the_generators_nor_the_mode() {
    let others = ["dx^2-dy+(x^3+y)*(x*dx+2*y*dy-3)", "x*dx+2*y*dy-3", "x^2*y^3*(dx^2-dy)", "0"];
    for flags in [["--weights", "-1,-3,1,3"], ["--order", "2,-1,-2,1"], ["--order", "-1,0,2,0"]] {
        let expected = &groebner(&SYSTEM, &flags)["basis"];
        assert_eq!(&groebner(&others, &flags)["basis"], expected);
        assert_eq!(&groebner(&others, &[&flags[..], &["--prove"]].concat())["basis"], expected);
    }
}

#[test]
fn a_basis_under_a_local_order_generates_the_ideal_and_not_only_its_localization() {
    // x − x² has the leading term x, but is no generator of (x).
    let basis = groebner(&["x-x^2", "x^3"], &["--order", "-1,1"]);
    assert_eq!(basis["basis"], json!(["x"]));
}

#[test]
fn only_a_basis_for_the_order_of_its_ring_is_marked_as_one() {
    let mark = |flags: &[&str]| groebner(&SYSTEM, flags)["objects"][0]["is_basis"] == true;
    assert!(mark(&["--order", "-1,-1,1,1"]) && mark(&["--weights", "-1,-1,1,1", "--initial"]));
    assert!(!mark(&["--weights", "-1,-1,1,1"]));
}

#[test]
fn bad_weights_are_refused_with_their_cause() {
    let refuses = |flags: &[&str], parts: &[&str]| {
        Folder::new().run(&[&["groebner"], &SYSTEM[..], flags].concat()).fails(2, parts)
    };
    refuses(&["--weights", "1,-2,1,1"], &["--weights", "y*dy", "u + v >= 0"]);
    refuses(&["--weights", "1,-2,1,1", "--initial"], &["--weights", "y*dy", "u + v >= 0"]);
    refuses(&["--order", "1,-2,1,1"], &["--order", "y*dy", "u + v >= 0"]);
    refuses(&["--weights", "-1,1"], &["2 weights", "x, y, dx, dy"]);
    refuses(&["--weights", "0,0,1,99999999"], &["too large"]);
    refuses(&["--weights", "0,0,1/2,1"], &["integers"]);
    refuses(&["--initial"], &["--weights"]);
}

#[test]
fn a_normal_form_that_would_never_end_is_refused() {
    let words = ["reduce", "x-x^2", "--element", "x", "--order", "-1,1"];
    Folder::new().run(&words).fails(2, &["--order", "well-order"]);
    Folder::new().run(&[&words[..], &["--prove"]].concat()).fails(2, &["--order", "well-order"]);
}
