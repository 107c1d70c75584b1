//! Bad input gives status 2, the place and the cause, and nothing on standard output.

use serde_json::json;

use crate::support::Folder;

const WEYL: &str = "W = QQ[x,dx, WeylAlgebra=>{x=>dx}]\n";

#[track_caller]
fn typed_is_refused(arguments: &[&str], parts: &[&str]) {
    Folder::new().run(arguments).fails(2, parts);
}

#[track_caller]
fn file_is_refused(command: &str, name: &str, text: &str, parts: &[&str]) {
    Folder::with(name, text).run(&[command, name]).fails(2, parts);
}

#[test]
fn a_syntax_error_is_refused() {
    typed_is_refused(&["bfunction", "x^2+*y"], &[":1:5", "expected"]);
    file_is_refused("groebner", "a.m2", &format!("{WEYL}I = ideal(x+,dx)"), &["a.m2:2:13"]);
    file_is_refused("bfunction", "a.sing", "ring r=0,(x),dp;\npoly f=(x;", &["a.sing:2:"]);
}

#[test]
fn an_unknown_variable_is_refused() {
    typed_is_refused(&["bfunction", "--vars", "x,y", "x+z"], &[":1:3", "unknown", "z"]);
    typed_is_refused(
        &["reduce", "dx", "--vars=x", "--element", "x+z"],
        &["--element", "unknown", "z"],
    );
    file_is_refused("groebner", "a.m2", &format!("{WEYL}I = ideal(x+z)"), &["a.m2:2:13", "z"]);
}

#[test]
fn a_negative_exponent_is_refused() {
    typed_is_refused(&["bfunction", "x^-1"], &[":1:3", "negative"]);
    file_is_refused(
        "groebner",
        "a.m2",
        &format!("{WEYL}I = ideal(x^-2)"),
        &["a.m2:2:", "negative"],
    );
}

#[test]
fn division_by_zero_or_by_a_variable_is_refused() {
    typed_is_refused(&["bfunction", "x/0"], &[":1:3", "division by zero"]);
    typed_is_refused(&["groebner", "x/5", "--field", "ZZ/5"], &[":1:3", "division by zero"]);
    typed_is_refused(&["bfunction", "1/x"], &[":1:3", "division by"]);
    typed_is_refused(&["bfunction", "x/y"], &[":1:3", "division by"]);
}

#[test]
fn the_zero_polynomial_is_refused() {
    for command in ["annihilator", "bfunction"] {
        typed_is_refused(&[command, "x-x"], &["argument 1", "zero"]);
        file_is_refused(command, "a.sing", "ring r=0,(x),dp;\npoly f=0;", &["a.sing:2:", "zero"]);
    }
}

#[test]
fn a_derivative_inside_f_is_refused() {
    typed_is_refused(&["bfunction", "x*dx"], &[":1:3", "derivative"]);
    file_is_refused("annihilator", "a.m2", &format!("{WEYL}f = x*dx"), &["a.m2:2:", "derivative"]);
}

#[test]
fn a_malformed_pairing_is_refused() {
    for (pairs, cause) in [("x=>dx, y=>dx", "paired twice"), ("x=>x", "paired with itself")] {
        let text = format!("W = QQ[x,y,dx, WeylAlgebra=>{{{pairs}}}]\nI = ideal(x)");
        file_is_refused("groebner", "a.m2", &text, &["a.m2:1:", cause]);
    }
}

#[test]
fn a_characteristic_that_is_not_prime_is_refused() {
    typed_is_refused(&["groebner", "x", "--field", "ZZ/6"], &["--field", "not a prime"]);
    file_is_refused("groebner", "a.m2", "R = ZZ/6[x]\nI = ideal(x)", &["a.m2:1:", "not a prime"]);
}

#[test]
fn a_b_function_in_characteristic_p_is_refused() {
    typed_is_refused(&["bfunction", "x", "--field", "ZZ/7"], &["characteristic"]);
    let text = "ring r=7,(x),dp;\npoly f=x;";
    file_is_refused("bfunction", "a.sing", text, &["a.sing:2:", "characteristic"]);
}

#[test]
fn an_order_that_is_not_admissible_is_refused() {
    typed_is_refused(&["groebner", "x*dx", "--order", "-1,-1"], &["--order", "not admissible"]);
    let singular = "matrix([1,1],[2,2])";
    typed_is_refused(&["groebner", "x*dx", "--order", singular], &["--order", "not admissible"]);
    file_is_refused("groebner", "a.sing", "ring r=0,(x),ds;\nideal I=x;", &["a.sing:1:", "local"]);
}

#[test]
fn an_exponent_never_wraps_around() {
    for text in ["x^4294967297", "(x^65536)^65536", "x^2147483647*x^2147483647*x^3"] {
        typed_is_refused(&["groebner", text], &[":1:", "too large"]);
    }
    let result = Folder::new().json(&["groebner", "x^65537", "x^70000+y"]);
    assert_eq!(result["basis"], json!(["y", "x^65537"]));
}

#[test]
fn degenerate_input_is_no_error() {
    let folder = Folder::new();
    assert_eq!(folder.json(&["groebner", "--vars", "x", "0"])["basis"], json!([]));
    assert_eq!(folder.json(&["groebner", "x", "dx"])["basis"], json!(["1"]));
    assert_eq!(folder.json(&["groebner", "dx", "2*dx", "dx"])["basis"], json!(["dx"]));
    let constant = folder.json(&["bfunction", "5"]);
    assert_eq!((&constant["polynomial"], &constant["roots"]), (&json!("1"), &json!([])));
    let unused = folder.json(&["annihilator", "--vars", "x,y", "x"]);
    assert_eq!(unused["basis"], json!(["dy", "x*dx-s"]));
}

#[test]
fn a_path_that_names_no_file_is_never_a_polynomial() {
    for path in ["cusp.sing", "CUSP.M2", "data/cusp", "./x", "x^2.m2"] {
        typed_is_refused(&["bfunction", path], &[path, "no such file"]);
    }
    typed_is_refused(&["groebner", "x", "b.m2"], &["b.m2", "names no file"]);
}

#[test]
fn flags_that_would_have_no_effect_are_refused() {
    let folder = Folder::with("a.m2", format!("{WEYL}I = ideal(x)"));
    folder.run(&["groebner", "a.m2", "--field", "ZZ/7"]).fails(2, &["--field"]);
    folder.run(&["groebner", "a.m2", "--vars", "x"]).fails(2, &["--vars"]);
    folder.run(&["groebner", "x", "--name", "I"]).fails(2, &["--name"]);
    folder.run(&["groebner", "a.m2", "--name", "J"]).fails(2, &["a.m2", "J", "ideal I"]);
}

#[test]
fn several_polynomials_are_not_one() {
    typed_is_refused(&["bfunction", "x", "y"], &["one polynomial"]);
}

#[test]
fn a_mistyped_flag_is_not_a_generator() {
    typed_is_refused(&["groebner", "x", "-t", "4"], &["'-t'"]);
}
