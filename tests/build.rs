//! Writes random grammars out as `grammar!` blocks, each in several forms that must agree.

#[path = "src/analysed.rs"]
#[allow(dead_code)]
mod analysed;

use analysed::Analysed;
use lr_test_support::{Actions, Spec};

const GRAMMARS: usize = 60;
const FORMS: [&str; 3] =
    ["backend = direct", "backend = tables", "backend = tables, algorithm = canonical"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_sound = |spec: &Spec, form: &str| {
        let analysed = Analysed::of(spec, &format!("resolve = yacc, {form}"));
        analysed.errors.is_empty() && analysed.figures()[0] >= 10
    };
    let specs = (0..).map(|seed| (seed, Spec::random_with_precedence(seed)));
    let (mut blocks, mut list) = (String::new(), String::new());
    for (seed, spec) in
        specs.filter(|(_, spec)| FORMS.iter().all(|form| is_sound(spec, form))).take(GRAMMARS)
    {
        let actions = if seed % 3 == 0 { Actions::Spans } else { Actions::Digests };
        list += &format!("({seed}, [");
        for (index, form) in FORMS.iter().enumerate() {
            let user = format!("Seed{seed}Form{index}");
            let block = spec.block(&user, &format!("resolve = yacc, {form}"), actions);
            blocks += &format!("struct {user}(Vec<usize>);\nlr_rt::grammar! {{\n{block}}}\n");
            list += &format!("form!({user}), ");
        }
        list += "]),\n";
    }
    let path =
        std::path::Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("random_grammars.rs");
    std::fs::write(path, format!("{blocks}const GRAMMARS: &[(u64, [Form; 3])] = &[\n{list}];\n"))
        .unwrap();
}
