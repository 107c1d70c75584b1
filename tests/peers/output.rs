//! Macaulay2 and Singular load what we write, and find it equal to what they compute themselves.
//!
//! Each case is our output followed by claims in the peer's language. One process checks them all.

use std::process::Command;

use serde_json::json;

use crate::systems::{MACAULAY2, SINGULAR};

const GKZ: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/data/examples/gkz.m2");
const GKZ_IDEAL: &str = "ideal(dx3^2-dx2*dx4, dx2*dx3-dx1*dx4, dx2^2-dx1*dx3, \
                         x1*dx1+x2*dx2+x3*dx3+x4*dx4-1/2, x2*dx2+2*x3*dx3+3*x4*dx4-1/3)";
const APPELL: [&str; 2] = ["x*dx^2-y*dy^2+1/2*dx-dy", "x*dx+y*dy+1/3"];
const REIFFEN: &str = "x^4+y^5+x*y^4";

/// Orders whose blocks both systems must start at the right variable.
const ORDERS: [&str; 6] = [
    "lex",
    "glex",
    "0,0,1,1",
    "grevlex(2),grevlex(2)",
    "lex(1),weights(1,3),grevlex(3)",
    "matrix([1,2,1,1],[0,1,-1,0],[0,0,0,-1],[0,-1,0,0])",
];
const POSITIONS: [&str; 4] = ["term-up", "term-down", "up-term", "down-term"];

/// Our output for `arguments`, with `file` as input.json.
pub fn ours(format: &str, arguments: &[&str], file: &serde_json::Value) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("input.json"), file.to_string()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_weylgb"));
    command.current_dir(&folder).args(arguments).args(["--to", format, "--no-cache"]);
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn weyl(position: &str, objects: serde_json::Value) -> serde_json::Value {
    let (variables, pairs) = (["x", "y", "dx", "dy"], [["x", "dx"], ["y", "dy"]]);
    let ring = json!({ "name": "W", "variables": variables, "pairs": pairs, "position": position });
    json!({ "rings": [ring], "objects": objects })
}

fn submodule(position: &str) -> serde_json::Value {
    let rows = [["dx", "x"], ["y", "dx"], ["0", "x*dy"]];
    weyl(position, json!([{ "kind": "submodule", "value": rows }]))
}

/// Objects of each kind, with entries that do not commute, and the corner cases of each syntax.
fn objects() -> serde_json::Value {
    weyl(
        "term-up",
        json!([
            { "name": "M", "kind": "matrix", "value": [["dx*x", "y"], ["x*dx", "0"], ["1/2", "dy"]] },
            { "name": "v", "kind": "vector", "value": ["1", "-1/3"] },
            { "name": "c", "kind": "polynomial", "value": "-2/3" },
            { "name": "long", "kind": "polynomial", "value": "(x-y+1/7)^50*dx+x^32767" },
            { "name": "Z", "kind": "ideal", "value": [] },
            { "name": "U", "kind": "ideal", "value": ["1"] },
            { "name": "S", "kind": "submodule", "rank": 3, "value": [] },
            { "name": "Q", "kind": "quotient", "value": [["x", "0"]] },
        ]),
    )
}

/// Names that each system reserves or forbids, and one that is code.
fn awkward_names() -> serde_json::Value {
    let variables = ["pi", "std", "u_(1,2)", "w(3)", "v'", "\"; exit 1; quit; \""];
    let ring = json!({ "name": "ring", "variables": variables, "pairs": [["pi", "std"]] });
    let value = "std*pi+u_(1,2)^2*w(3)*v'";
    json!({ "rings": [ring], "objects": [{ "name": "f", "kind": "polynomial", "value": value }] })
}

/// Our script, and claims about it.
pub type Case = (String, Vec<String>);

fn case(format: &str, arguments: &[&str], file: serde_json::Value, claims: &[&str]) -> Case {
    (ours(format, arguments, &file), claims.iter().map(ToString::to_string).collect())
}

/// The bases that each system must confirm, with the input in its own language.
fn bases(format: &str, claim: impl Fn(&str) -> String, module: &str) -> Vec<Case> {
    let (none, appell) = (json!(null), claim(&format!("ideal({})", APPELL.join(","))));
    let mut cases = vec![case(format, &["groebner", GKZ], none.clone(), &[&claim(GKZ_IDEAL)])];
    for flags in ORDERS.map(|order| ["--order", order]).into_iter().chain([["--field", "ZZ/101"]]) {
        let arguments = [&["groebner"], &APPELL[..], &flags].concat();
        cases.push(case(format, &arguments, none.clone(), &[&appell]));
    }
    let arguments = ["groebner", "input.json"];
    cases.extend(POSITIONS.map(|p| case(format, &arguments, submodule(p), &[&claim(module)])));
    cases
}

pub fn assert_in_macaulay2(prelude: &str, cases: &[Case]) {
    let verdict = |claim: &str| format!("print(\"verdict \" | toString({claim}));\n");
    if let Some(printed) = MACAULAY2.run(&script_of(prelude, cases, verdict)) {
        assert_all_hold(cases, &printed);
    }
}

pub fn assert_in_singular(prelude: &str, cases: &[Case]) {
    let verdict = |claim: &str| format!("print(\"verdict \" + string({claim}));\n");
    if let Some(printed) = SINGULAR.run(&script_of(prelude, cases, verdict)) {
        assert!(!printed.contains(" ? "), "{printed}");
        assert_all_hold(cases, &printed);
    }
}

fn script_of(prelude: &str, cases: &[Case], verdict: impl Fn(&str) -> String) -> String {
    let mut script = prelude.to_owned();
    for (ours, claims) in cases {
        script += ours;
        script.extend(claims.iter().map(|claim| verdict(claim)));
    }
    script
}

/// Each claim must have printed a line `true`.
fn assert_all_hold(cases: &[Case], printed: &str) {
    let mut verdicts = printed.lines().filter_map(|line| line.strip_prefix("verdict "));
    for (script, claims) in cases {
        let script: String = script.chars().take(1500).collect();
        for claim in claims {
            let holds = matches!(verdicts.next(), Some("true" | "1"));
            assert!(holds, "{claim}\nfails after\n{script}\nThe peer printed:\n{printed}");
        }
    }
}

#[test]
fn macaulay2_finds_our_output_equal_to_its_own() {
    let case =
        |arguments: &[&str], file, claims: &[&str]| case("macaulay2", arguments, file, claims);
    let claim = |input: &str| format!("monic gens G == monic gens gb {input}");
    let mut cases = bases("macaulay2", claim, "matrix{{dx,y,0},{x,dx,x*dy}}");
    let in_weyl_algebra = "(use QQ[x,y,dx,dy,WeylAlgebra=>{x=>dx,y=>dy}]; x^2+y^3)";
    cases.extend([
        case(&["annihilator", "x^2+y^3"], json!(null), &[&format!(
            "(A = AnnFs {in_weyl_algebra}; \
             monic gens AnnF == monic gens gb (map(resultRing, ring A, gens resultRing)) A)"
        )]),
        case(&["bfunction", "x^2+y^3"], json!(null), &[
            &format!("(B = globalBFunction {in_weyl_algebra}; b == (map(ring b, ring B, gens ring b)) B)"),
            "product(bRoots, r -> (resultRing_0 - r#0)^(r#1)) == b",
        ]),
        case(&["convert", "input.json"], objects(), &[
            "entries M == {{x*dx+1, x*dx, 1/2*1_W}, {y, 0_W, dy}}",
            "ring v === W and entries v == {1_W, -1/3*1_W} and ring c === W and 3*c == -2",
            "long == (x-y+1/7)^50*dx+x^32767",
            "ring Z === W and numgens Z == 0 and U == ideal 1_W",
            "ambient S == W^3 and numgens S == 0 and Q === coker matrix{{x},{0}}",
        ]),
        case(&["convert", "input.json"], awkward_names(), &[
            "(g = gens ring f; #g == 6 and f == g#1*g#0 + g#2^2*g#3*g#4 and size f == 3)",
        ]),
        case(&["syzygies", "x", "dx"], json!(null), &["Syz == image matrix entries syz matrix{{x,dx}}"]),
        case(&["info", GKZ], json!(null), &["moduleIsHolonomic and moduleDimension == dim Ch and moduleRank == 3"]),
        case(&["localize", "x^2+y^3"], json!(null), &["generatorExponent == -1 and J == RatAnn(x^2+y^3)"]),
        case(&["cohomology", "x*z", "y*z"], json!(null), &[
            "(H = localCohom ideal(x*z, y*z); cohomologicalDimension == 2 and \
             (C = charIdeal H#1; radical C == radical sub(charIdeal H1, vars ring C)) and Ddim H2 == 3)",
        ]),
        case(&["lyubeznik", "x", "--vars", "x,y"], json!(null), &["lyubeznikTable == matrix{{0,0},{0,1}}"]),
    ]);
    let prelude = "needsPackage \"Dmodules\";\n\
         monic = m -> set apply(numcols m, j -> (\n\
           c := leadCoefficient first select(flatten entries leadTerm m_{j}, e -> e != 0);\n\
           apply(flatten entries m_{j}, e -> 1/c * e)));\n\
         Set == Set := (a, b) -> a === b;\n";
    assert_in_macaulay2(prelude, &cases);
}

#[test]
fn singular_finds_our_output_equal_to_its_own() {
    let case =
        |arguments: &[&str], file, claims: &[&str]| case("singular", arguments, file, claims);
    let claim = |input: &str| format!("attrib(G, \"isSB\") and isBasisOf(G, {input})");
    let mut cases = bases("singular", claim, "module([dx,x],[y,dx],[0,x*dy])");
    let backwards = json!({
        "rings": [{ "variables": ["d", "x"], "pairs": [["x", "d"]] }],
        "objects": [{ "name": "f", "kind": "polynomial", "value": "x*d^2" }],
    });
    cases.extend([
        case(&["annihilator", REIFFEN], json!(null), &["isBasisOf(AnnF, reiffenAnnihilator())"]),
        case(&["bfunction", REIFFEN], json!(null), &["b == reiffenB()", "b == expand(bRoots)"]),
        case(&["convert", "input.json"], objects(), &[
            "nrows(M) == 2 and M[1,1] == dx*x and M[1,2] == x*dx and M[2,1] == y and 2*M[1,3] == 1",
            "3*v == 3*gen(1)-gen(2) and 3*c == -2",
            "long == (x-y+1/7)^50*dx+x^32767",
            "size(Z) == 0 and U[1] == 1 and size(S) == 0 and nrows(S) == 3 and nrows(Q) == 2",
        ]),
        case(&["convert", "input.json"], awkward_names(), &[
            "nvars(basering) == 6 and f == var(2)*var(1)+var(3)^2*var(4)*var(5) and size(f) == 3",
        ]),
        case(&["convert", "input.json"], backwards, &["d*x-x*d == 1 and f == x*d*d"]),
        case(&["syzygies", "x", "dx"], json!(null), &["isBasisOf(simplify(std(Syz), 3), syz(ideal(x,dx)))"]),
        case(&["info", GKZ], json!(null), &["moduleIsHolonomic and moduleDimension == dim(Ch) and moduleRank == 3"]),
        case(&["cohomology", "x", "y"], json!(null), &["cohomologicalDimension == 2 and isBasisOf(H2, module([x],[y]))"]),
        case(&["lyubeznik", "x", "--vars", "x,y"], json!(null), &["lyubeznikTable[2,2] == 1 and lyubeznikTable[1,2] == 0"]),
    ]);
    let in_plane = format!("def ours = basering; ring plane = 0,(x,y),dp; poly f = {REIFFEN};");
    let prelude = format!(
        "LIB \"dmod.lib\"; option(redSB); option(redTail); option(noredefine);\n\
         proc isBasisOf(def G, def input) {{\n\
           def H = simplify(std(input), 3); int i; int j; int found;\n\
           for (i = 1; i <= ncols(G); i++) {{ for (j = 1; j <= ncols(H); j++) {{\n\
             found = found + (G[i] == H[j]); }} }}\n\
           return(found == ncols(G) and found == ncols(H)); }}\n\
         proc reiffenAnnihilator() {{ {in_plane} def A = Sannfs(f); setring ours; return(fetch(A, LD)); }}\n\
         proc reiffenB() {{ {in_plane} list B = bfct(f); ideal roots = B[1]; intvec m = B[2];\n\
           setring ours; ideal roots = fetch(plane, roots); poly p = 1; int i;\n\
           for (i = 1; i <= size(m); i++) {{ p = p * (s - roots[i])^m[i]; }} return(p); }}\n\
         proc expand(list L) {{ poly p = 1; int i;\n\
           for (i = 1; i <= size(L); i++) {{ p = p * (s - L[i][1])^L[i][2]; }} return(p); }}\n"
    );
    assert_in_singular(&prelude, &cases);
}
