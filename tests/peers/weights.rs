//! Bases and initial ideals for weights agree with those of Macaulay2 and Singular.

use serde_json::json;

use crate::output::{Case, assert_in_macaulay2, assert_in_singular, ours};

const SYSTEMS: [&str; 3] = [
    "x*dx+3*y*dy-1/2, dx^3-dy",
    "dx*(x*dx-4/5)-(x*dx+y*dy+1/2)*(x*dx+1/3), dy*(y*dy-5/7)-(x*dx+y*dy+1/2)*(y*dy+3/4)",
    "x-y^2-y^3, dy+(2*y+3*y^2)*dx",
];

/// Of the form (−w, w), which is all for which Singular's initial ideal lies in the right ring.
const OPPOSITE: [&str; 3] = ["-1,-1,1,1", "-1,0,1,0", "2,-1,-2,1"];

fn script(format: &str, system: &str, weights: &str, flags: &[&str]) -> String {
    let arguments = [&["groebner", system, "--weights", weights], flags].concat();
    ours(format, &arguments, &json!(null))
}

#[test]
fn macaulay2_agrees_with_gbw_and_inw() {
    let mut cases: Vec<Case> = Vec::new();
    for system in SYSTEMS {
        for weights in OPPOSITE.into_iter().chain(["0,0,1,1", "-1,-1,1,2", "-1,1,3,0"]) {
            let text = format!(
                "{}w = {{{weights}}}; I = ideal({system});\n{}",
                script("macaulay2", system, weights, &[]),
                script("macaulay2", system, weights, &["--initial"])
            );
            let claims = [
                "spanAlike(G, I)",
                "spanAlike(moved inw(I, w), inI)",
                "spanAlike(moved forms gbw(I, w), inI)",
                "spanAlike(moved forms G, inI)",
            ];
            cases.push((text, claims.map(String::from).into()));
        }
    }
    let prelude = "needsPackage \"Dmodules\";\n\
         spanAlike = (A, B) -> gens A % gb ideal B_* == 0 and gens B % gb A == 0;\n\
         moved = J -> ideal apply(J_*, f -> sum(listForm f, t -> t#1 * resultRing_(t#0)));\n\
         weight = t -> sum(first exponents t, w, times);\n\
         forms = J -> ideal apply(J_*, f -> sum select(terms f, t -> weight t == max(weight \\ terms f)));\n";
    assert_in_macaulay2(prelude, &cases);
}

#[test]
fn singular_agrees_with_gbweight_and_initialidealw() {
    let mut cases: Vec<Case> = Vec::new();
    for system in SYSTEMS {
        for weights in OPPOSITE {
            let text = format!(
                "{}def first = basering;\n{}ideal G = fetch(first, G); kill first;\n\
                 ideal I = {system}; w = {weights}; u = w[1..2]; v = w[3..4];\n",
                script("singular", system, weights, &[]).replace("resultRing", "basisRing"),
                script("singular", system, weights, &["--initial"])
            );
            let claims = [
                "spanAlike(G, I)",
                "spanAlike(initialIdealW(I, u, v), inI)",
                "spanAlike(inForm(GBWeight(I, u, v), w), inI)",
                "spanAlike(inForm(G, w), inI)",
            ];
            cases.push((text, claims.map(String::from).into()));
        }
    }
    let prelude = "LIB \"dmodapp.lib\"; option(noredefine); intvec u, v, w;\n\
         proc spanAlike(ideal A, ideal B) { return(size(NF(A, slimgb(B))) + size(NF(B, slimgb(A))) == 0); }\n";
    assert_in_singular(prelude, &cases);
}
