//! `convert`: renaming, refusals and LaTeX. Round trips are tested in `src/format`.

use serde_json::{Value, json};

use crate::support::Folder;

fn holding(ring: Value, objects: Value) -> Folder {
    Folder::with("a.json", json!({ "rings": [ring], "objects": objects }).to_string())
}

#[test]
fn a_reserved_or_forbidden_name_is_renamed_without_collisions() {
    let text = "ring r=0,(pi,pi0,x(1),x(2)(3),a_b),dp; poly sum=pi*pi0^2+x(1)*x(2)(3)+a_b;";
    let folder = Folder::with("a.sing", text);
    let run = folder.run(&["convert", "a.sing", "b.m2"]).succeeds();
    for notice in ["pi is renamed to pi1", "x(1) is renamed to x_1", "sum is renamed to sum0"] {
        assert!(run.stderr.contains(notice), "{run:#?}");
    }
    let object = &folder.json(&["convert", "b.m2"])["objects"][0];
    assert_eq!(object["value"], "pi1*pi0^2+x_1*x_(2,3)+ab");
}

#[test]
fn singular_gets_no_name_that_it_would_read_as_a_monomial() {
    let folder = Folder::with("a.m2", "R = QQ[x,y]\nxy = x+y\nx2 = x");
    let script = folder.run(&["convert", "a.m2", "--to", "singular"]).succeeds().stdout;
    assert!(script.contains("poly xy_ = x+y;") && script.contains("poly x2_ = x;"), "{script}");
}

#[test]
fn code_in_a_name_never_reaches_a_script() {
    let code = "\"); print(\"run\"); exit;\n\\input{file} $ -- //";
    let ring = json!({ "name": code, "variables": ["x", code] });
    let folder = holding(ring, json!([{ "name": code, "kind": "polynomial", "value": "x" }]));
    for format in ["macaulay2", "singular", "latex", "text"] {
        let run = folder.run(&["convert", "a.json", "--to", format]).succeeds();
        assert!(!run.stdout.contains('"') && !run.stdout.contains("\\input"), "{run:#?}");
        assert!(!run.stdout.contains("print(") && run.stderr.contains("renamed"), "{run:#?}");
    }
}

#[test]
fn what_the_target_cannot_express_is_refused_and_the_old_file_stays_whole() {
    let empty = json!([{ "name": "M", "kind": "matrix", "rank": 2, "value": [] }]);
    let high = json!([{ "kind": "polynomial", "value": "x^32768" }]);
    let cases = [
        (
            json!({ "variables": ["d", "x"], "pairs": [["x", "d"]] }),
            json!([]),
            "b.m2",
            "derivative d",
        ),
        (json!({ "variables": ["x", "y"], "order": "-1,1" }), json!([]), "b.sing", "x < 1"),
        (json!({ "variables": [] }), json!([]), "b.sing", "no variables"),
        (json!({ "variables": ["x", "y", "z", "w"] }), high, "b.sing", "exponent 32768"),
        (json!({ "variables": ["x"] }), empty, "b.sing", "M, a matrix"),
    ];
    for (ring, objects, target, cause) in cases {
        let folder = holding(ring, objects);
        folder.write(target, "old");
        folder.run(&["convert", "a.json", target]).fails(2, &["cannot express", cause]);
        assert_eq!(folder.read(target), b"old");
    }
}

#[test]
fn an_object_that_cannot_be_evaluated_is_never_dropped() {
    let folder = Folder::with("a.sing", "ring r=0,(x),dp;\nideal I=x;\nideal J=mystery(I);");
    folder.run(&["convert", "a.sing", "b.m2"]).fails(2, &["a.sing:3:", "--name"]);
    folder.run(&["convert", "a.sing", "--name", "K"]).fails(2, &["K"]);
    assert_eq!(folder.json(&["convert", "a.sing", "--name", "I"])["objects"][0]["name"], "I");
}

#[test]
fn latex_has_fractions_subscripts_and_partials() {
    let ring = json!({ "variables": ["x1", "alpha", "D"], "pairs": [["x1", "D"]] });
    let folder = holding(ring, json!([{ "kind": "polynomial", "value": "x1^12*D-3/2*alpha" }]));
    folder.run(&["convert", "a.json", "a.tex"]).succeeds();
    let latex = String::from_utf8(folder.read("a.tex")).unwrap();
    assert!(latex.contains(r"$x_{1}^{12} \partial_{x_{1}}-\frac{3}{2} {\alpha}$"), "{latex}");
    folder.run(&["convert", "a.tex", "b.json"]).fails(2, &["LaTeX"]);
}

#[test]
fn bad_json_is_refused_with_its_place() {
    let ring = json!({ "variables": ["x"] });
    let cases = [
        (json!({ "kind": "ideal", "value": ["y"] }), "unknown"),
        (json!({ "kind": "matrix", "value": [["x"], ["x", "1"]] }), "2 entries"),
        (json!({ "kind": "submodule", "rank": 1u64 << 40, "value": [] }), "too large"),
        (json!({ "kind": "ideal", "ring": 1, "value": [] }), "no ring 1"),
        (json!({ "kind": "sheaf" }), "sheaf"),
    ];
    for (object, cause) in cases {
        let run = holding(ring.clone(), json!([object])).run(&["convert", "a.json"]);
        run.fails(2, &["a.json: objects[0]", cause]);
    }
    Folder::with("a.json", "{\n\"rings\": [,").run(&["convert", "a.json"]).fails(2, &["line 2"]);
    Folder::with("a.json", r#"{"version": 2}"#).run(&["convert", "a.json"]).fails(2, &["newer"]);
}
