//! Number fields, parameters and the rational Weyl algebra in the command.

use serde_json::{Value, json};

use crate::support::Folder;

const ROOT_OF_TWO: &str = "--field=QQ[a]/(a^2-2)";
const GAUSS: &str = "x*(1-x)*dx^2+(c-(a+b+1)*x)*dx-a*b";

const MACAULAY2: &str = "K = frac(QQ[a,b]); W = K[x, dx, WeylAlgebra => {x => dx}]
c = a/(b+1) - 1
I = ideal(a + c*dx*x, x//a + a^-1, b_W)
L = toField(QQ[g]/(g^2-2)); V = L[y]
f = 1/g*y + g^3
U = (frac(QQ[a, p_1]))[z]
h = p_1*z - a\n";

const SINGULAR: &str =
    "ring r = (0,a,b),(x,y),dp; poly f = (a2+2ab)/(3b)*x2 + 1/2a*y + 2ax + par(2)^-1;
ring s = (0,a),(x,d),dp; poly deleted = x; minpoly = 2a2-3;
def W = nc_algebra(1,1); setring W; ideal I = a2*d*x, x+1/a;\n";

/// The field and the value of each object of a file.
fn contents(folder: &Folder, file: &str) -> Vec<Value> {
    let all = folder.json(&["convert", file, "-"]);
    let objects = all["objects"].as_array().unwrap().iter();
    let field = |object: &Value| &all["rings"][object["ring"].as_u64().unwrap() as usize]["field"];
    objects.map(|object| json!([field(object), object["value"]])).collect()
}

#[test]
fn both_dialects_declare_the_fields_and_every_format_keeps_them() {
    let macaulay2 = json!([
        ["QQ(a,b)", ["(a-b-1)/(b+1)*x*dx+(a*b+2*a-b-1)/(b+1)", "1/a*x+1/a", "b"]],
        ["QQ[g]/(g^2-2)", "1/2*g*y+2*g"],
        ["QQ(a,p_1)", "p_1*z-a"],
    ]);
    let singular = json!([
        ["QQ(a,b)", "(a^2+2*a*b)/(3*b)*x^2+2*a*x+1/2*a*y+1/b"],
        ["QQ[a]/(a^2-3/2)", ["3/2*x*d+3/2", "x+2/3*a"]],
    ]);
    for (file, script, expected) in
        [("in.m2", MACAULAY2, macaulay2), ("in.sing", SINGULAR, singular)]
    {
        let folder = Folder::with(file, script);
        assert_eq!(json!(contents(&folder, file)), expected);
        for other in ["out.m2", "out.sing", "out.json", "out.wgb"] {
            folder.run(&["convert", file, other]).succeeds();
            assert_eq!(json!(contents(&folder, other)), expected, "{other}");
        }
    }
}

#[test]
fn only_a_result_with_parameters_says_that_it_is_generic() {
    let (folder, f) = (Folder::new(), "x^2+2*a*x*y+2*y^2");
    let special = folder.json(&["bfunction", f, ROOT_OF_TWO]);
    assert_eq!(
        (&special["polynomial"], &special["generic"]),
        (&json!("s^2+3/2*s+1/2"), &json!(null))
    );
    let generic = folder.json(&["bfunction", f, "--field=QQ(a)"]);
    assert_eq!((&generic["polynomial"], &generic["generic"]), (&json!("s^2+2*s+1"), &json!(true)));
    for format in ["text", "macaulay2", "singular", "latex"] {
        let run = folder.run(&["groebner", "a*x*dx-1/(a+1)", "--field=QQ(a)", "--to", format]);
        let text = run.succeeds().stdout;
        assert!(text.contains("holds for generic values of the parameters"), "{text}");
        assert_eq!(text.contains(r"-\frac{1}{a^{2}+a}"), format == "latex", "{text}");
    }
}

#[test]
fn the_cache_tells_fields_apart_but_not_the_names_of_their_symbols() {
    let folder = Folder::new();
    for (input, field, basis, cached) in [
        ("a*x*dx-1", ROOT_OF_TWO, "x*dx-1/2*a", false),
        ("a*x*dx-1", "--field=QQ[a]/(a^2-3)", "x*dx-1/3*a", false),
        ("a*x*dx-1", "--field=QQ(a)", "x*dx-1/a", false),
        ("b*x*dx-1", "--field=QQ[b]/(b^2-2)", "x*dx-1/2*b", true),
        ("b*x*dx-1", "--field=QQ(b)", "x*dx-1/b", true),
    ] {
        let result = folder.json(&["groebner", input, field]);
        assert_eq!((&result["basis"], &result["cached"]), (&json!([basis]), &json!(cached)));
    }
}

#[test]
fn a_parameter_named_s_keeps_its_name() {
    let b = Folder::new().json(&["bfunction", "x", "--module=x*dx-s", "--field=QQ(s)"]);
    assert_eq!(b["polynomial"], "s0+(s+1)");
}

#[test]
fn local_cohomology_sees_whether_the_generators_are_proportional() {
    // The determinant of the two linear forms is a² − 2.
    for (field, height) in [(ROOT_OF_TWO, 1), ("--field=QQ(a)", 2), ("--field=QQ[a]/(a^2-3)", 2)] {
        let result = Folder::new().json(&["cohomology", "a*x+2*y", "x+a*y", field]);
        assert_eq!(result["cohomological_dimension"], height);
    }
}

#[test]
fn localization_finds_an_integer_root_beside_one_with_a_parameter() {
    // The solutions x⁵ and xᵃ make b(s) = (s + 6)(s + a + 1).
    for field in [ROOT_OF_TWO, "--field=QQ(a)"] {
        let arguments = ["x", "--module=(x*dx-5)*(x*dx-a)", field];
        let result = Folder::new().json(&[&["localize"], &arguments[..]].concat());
        assert_eq!(result["exponent"], -6);
    }
}

#[test]
fn bad_fields_and_coefficients_are_refused_with_their_cause() {
    let typed = |arguments: &[&str], cause| {
        Folder::new().run(&[&["groebner"], arguments].concat()).fails(2, &[cause]);
    };
    typed(&["x", "--field=QQ[a]/(a^4+4)"], "a^4+4 is reducible");
    typed(&["a*x", "--vars=a,x", "--field=QQ(a)"], "the parameter a is named like a variable");
    typed(&["x/(a^2-2)", ROOT_OF_TWO], "1:3: division by zero");
    typed(&["x/(a*b-b*a)", "--field=QQ(a,b)"], "division by zero");
    typed(&["x*a^99999999", "--field=QQ(a)"], "the degree in a parameter is too large");
    typed(&["x*(a+b+1)^5000", "--field=QQ(a,b)"], "the expansion is too large");
    typed(&["x", "--field=QQ(a,a)"], "declared twice");
    for (file, script, cause) in [
        ("a.m2", "K = toField(QQ[a]/(a^2-1)); R = K[x]; f = x", "is reducible"),
        ("a.m2", "R = (frac(QQ[x]))[x]; f = x", "named like a variable"),
        ("a.m2", "K = toField(QQ[a]/(a^2-2)); R = K[x]; f = 1/(a^2-2)*x", "division by zero"),
        ("a.m2", "K = frac(QQ[a]); R = K[x]; f = x/a", "write (1/a)*x"),
        ("a.m2", "R = QQ[x]/(x^2); f = x", "quotient rings are not supported"),
        ("a.sing", "ring r = (0,a),x,dp; minpoly = a2-1; poly f = x;", "is reducible"),
        ("a.sing", "ring r = (0,x),(x,y),dp; poly f = y;", "named like a variable"),
        ("a.sing", "ring r = (0,a),x,dp; minpoly = a2-2; poly f = x/(a2-2);", "division by zero"),
        ("a.sing", "ring r = (7,a),x,dp; poly f = x;", "only in characteristic 0"),
    ] {
        Folder::with(file, script)
            .run(&["groebner", file])
            .fails(2, &[&format!("{file}:1:"), cause]);
    }
}

#[test]
fn gauss_has_rank_two_and_its_companion_matrix() {
    let run = |arguments: &[&str]| {
        Folder::new().json(&[arguments, &[GAUSS, "--field=QQ(a,b,c)"]].concat())
    };
    let basis = run(&["groebner", "--rational"]);
    assert_eq!((&basis["rank"], &basis["standard_monomials"]), (&json!(2), &json!(["1", "dx"])));
    let form = run(&["reduce", "--rational", "--element=dx^2"]);
    assert_eq!(form["numerator"], "-(a+b+1)*x*dx+c*dx-a*b");
    assert_eq!(form["denominator"], "x^2-x");
    let rows = [["0", "x^2-x"], ["-a*b", "-(a+b+1)*x+c"]];
    let equation = json!({ "derivative": "dx", "denominator": "x^2-x", "rows": rows });
    assert_eq!(run(&["pfaffian"])["equations"], json!([equation]));
    Folder::new().run(&["pfaffian", "dx*dy"]).fails(2, &["the holonomic rank is infinite"]);
    Folder::new().run(&["pfaffian", "dx", "--field=7"]).fails(2, &["characteristic 0"]);
}
