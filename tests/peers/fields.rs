//! Hypergeometric systems with symbolic parameters, and number fields, against both systems.

use std::process::Command;

use crate::systems::{MACAULAY2, SINGULAR};

const GAUSS: &str =
    "x*(1-x)*dx^2+(c-(a+b+1)*x)*dx-a*b, (x*dx+a)*(x*(1-x)*dx^2+(c-(a+b+1)*x)*dx-a*b)";
const F1: &str =
    "dx*(x*dx+y*dy+c-1)-(x*dx+y*dy+a)*(x*dx+b), dy*(x*dx+y*dy+c-1)-(x*dx+y*dy+a)*(y*dy+e)";
const F2: &str = "dx*(x*dx+c-1)-(x*dx+y*dy+a)*(x*dx+b), dy*(y*dy+g-1)-(x*dx+y*dy+a)*(y*dy+e)";
const F3: &str = "dx*(x*dx+y*dy+c-1)-(x*dx+a)*(x*dx+b), dy*(x*dx+y*dy+c-1)-(y*dy+g)*(y*dy+e)";
const F4: &str =
    "dx*(x*dx+c-1)-(x*dx+y*dy+a)*(x*dx+y*dy+b), dy*(y*dy+e-1)-(x*dx+y*dy+a)*(x*dx+y*dy+b)";
const GKZ: &str =
    "dy^2-dx*dz, dz^2-dy*dw, dy*dz-dx*dw, x*dx+y*dy+z*dz+w*dw-a, y*dy+2*z*dz+3*w*dw-b";
const GKZ_AT_A_ROOT: &str = "dy^2-dx*dz, x*dx+y*dy+z*dz-a, y*dy+2*z*dz-a^2+1/3";

const PARAMETERS: &str = "--field=QQ(a,b,c,e,g)";

/// Each system with its field and its holonomic rank.
const SYSTEMS: [(&str, &str, usize); 7] = [
    (GAUSS, PARAMETERS, 2),
    (F1, PARAMETERS, 3),
    (F2, PARAMETERS, 4),
    (F3, PARAMETERS, 4),
    (F4, PARAMETERS, 4),
    (GKZ, "--field=QQ(a,b)", 3),
    (GKZ_AT_A_ROOT, "--field=QQ[a]/(a^3-a-1)", 2),
];

fn ours(arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_weylgb"));
    let output = command.args(arguments).arg("--no-cache").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn assert_prints(printed: Option<String>, word: &str, count: usize) {
    if let Some(printed) = printed {
        assert_eq!(printed.split_whitespace().collect::<Vec<_>>(), vec![word; count], "{printed}");
    }
}

#[test]
fn macaulay2_finds_the_same_bases() {
    let cases = SYSTEMS.map(|(ideal, field, _)| {
        ours(&["groebner", ideal, field, "--to=macaulay2"])
            + &format!(
                "H = apply(first entries gens gb ideal({ideal}), h -> (1/leadCoefficient h)*h);\n\
                 print(#H == numgens G and all(G_*, k -> any(H, h -> h == k)));\n"
            )
    });
    assert_prints(MACAULAY2.run(&cases.concat()), "true", SYSTEMS.len());
}

const SINGULAR_START: &str =
    "option(redSB); option(redTail); option(noredefine); int i; int found;\n";

#[test]
fn singular_finds_the_same_bases() {
    let cases = SYSTEMS.map(|(ideal, field, _)| {
        ours(&["groebner", ideal, field, "--to=singular"])
            + &format!(
                "ideal H = sort(simplify(std(ideal({ideal})), 3))[1];\n\
                 print(ncols(G) == ncols(H) and matrix(G) == matrix(H));\n"
            )
    });
    let script = format!("LIB \"general.lib\"; {SINGULAR_START}{}", cases.concat());
    assert_prints(SINGULAR.run(&script), "1", SYSTEMS.len());
}

/// A multiple of each of our elements by a polynomial lies in the ideal, and the rank is the known
/// one. So they are a basis over K(x).
#[test]
fn singular_finds_the_rational_bases_in_the_ideals() {
    let cases = SYSTEMS.map(|(ideal, field, rank)| {
        ours(&["groebner", "--rational", ideal, field, "--to=singular"])
            + &format!(
                "ideal H = std(ideal({ideal})); found = 0;\n\
                 for (i = 1; i <= ncols(G); i++) {{ found = found + hasTorsion(G[i], H); }}\n\
                 print(found == ncols(G) and moduleRank == {rank});\n"
            )
    });
    // The order compares the derivatives first, so an element without them comes first.
    let torsion = "proc hasTorsion(poly k, ideal H) {\n\
                   if (reduce(k, H) == 0) { return(1); }\n\
                   ideal A = std(ideal(modulo(ideal(k), H))); int n = nvars(basering);\n\
                   intvec first = leadexp(A[1]); intvec ds = first[n div 2 + 1..n];\n\
                   return(A[1] != 0 and ds == 0:(n div 2)); }\n";
    let script = format!("{SINGULAR_START}{torsion}{}", cases.concat());
    assert_prints(SINGULAR.run(&script), "1", SYSTEMS.len());
}
