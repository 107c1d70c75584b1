//! Bases and initial ideals for weights agree with those of Macaulay2 and Singular.

use serde_json::json;

use crate::output::{Case, assert_all_hold, ours};
use crate::systems::{MACAULAY2, SINGULAR};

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
    let mut add = |typed: &str, given: &str, weights: &str| {
        let text = format!(
            "{}w = {{{weights}}}; I = {given}; basisForWeights = rows G;\n{}",
            script("macaulay2", typed, weights, &[]),
            script("macaulay2", typed, weights, &["--initial"])
        );
        let claims = [
            "same(basisForWeights, I)",
            "same(moved inw(I, w), rows inI)",
            "same(moved forms gbw(I, w), rows inI)",
            "same(moved forms basisForWeights, rows inI)",
        ];
        cases.push((text, claims.map(String::from).into()));
    };
    for system in SYSTEMS {
        for weights in OPPOSITE.into_iter().chain(["0,0,1,1", "-1,-1,1,2", "-1,1,3,0"]) {
            add(system, &format!("matrix{{{{{system}}}}}"), weights);
        }
    }
    add(
        "[dx+x, y], [x*y, dy+1], [0, x*dx-x]",
        "matrix{{dx+x, x*y, 0}, {y, dy+1, x*dx-x}}",
        "-1,-1,1,1",
    );

    let mut script = String::from(
        "needsPackage \"Dmodules\";\n\
         rows = J -> if class J === Matrix then J else gens J;\n\
         flat = m -> matrix(ring m, entries m);\n\
         same = (a, b) -> entries(flat a % gb flat b) == entries(0*a) and entries(flat b % gb flat a) == entries(0*b);\n\
         moved = m -> matrix(resultRing, applyTable(entries m, e -> sum(listForm e, t -> t#1 * resultRing_(t#0))));\n\
         weight = t -> sum(first exponents t, w, times);\n\
         forms = m -> transpose matrix(ring m, apply(entries transpose m, c -> (\n\
           top := max apply(flatten apply(c, terms), weight);\n\
           apply(c, e -> sum select(terms e, t -> weight t == top)))));\n",
    );
    for (ours, claims) in &cases {
        script += ours;
        script.extend(
            claims.iter().map(|claim| format!("print(\"verdict \" | toString({claim}));\n")),
        );
    }
    if let Some(printed) = MACAULAY2.run(&script) {
        assert_all_hold(&cases, &printed);
    }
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
                "same(G, I)",
                "same(initialIdealW(I, u, v), inI)",
                "same(inForm(GBWeight(I, u, v), w), inI)",
                "same(inForm(G, w), inI)",
            ];
            cases.push((text, claims.map(String::from).into()));
        }
    }
    let mut script = String::from(
        "LIB \"dmodapp.lib\"; option(noredefine); intvec u, v, w;\n\
         proc same(ideal A, ideal B) { return(size(NF(A, slimgb(B))) + size(NF(B, slimgb(A))) == 0); }\n",
    );
    for (ours, claims) in &cases {
        script += ours;
        script
            .extend(claims.iter().map(|claim| format!("print(\"verdict \" + string({claim}));\n")));
    }
    if let Some(printed) = SINGULAR.run(&script) {
        assert!(!printed.contains(" ? "), "{printed}");
        assert_all_hold(&cases, &printed);
    }
}
