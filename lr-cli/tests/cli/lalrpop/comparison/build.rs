//! Builds each grammar with LALRPOP. What `import` makes of it is in `src` already.

fn main() {
    let mut lalrpop = lalrpop::Configuration::new();
    lalrpop.set_in_dir("grammars").set_out_dir(std::env::var("OUT_DIR").unwrap());
    lalrpop.process().unwrap();
}
