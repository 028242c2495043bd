//! Real grammars through the macro, against the C parsers that Bison makes of them.

use lr_test_support::scratch::{Scratch, run};
use lr_test_support::{Actions, Production, Spec, Symbol, corpus};

/// Each program reads one input a line, and prints its errors, its reductions and how it ended.
/// Ours is unoptimised, and must do with a small stack.
const RUST_MAIN: &str = r#"
struct User(Vec<usize>);
fn main() {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(run).unwrap().join().unwrap();
}
fn run() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let tokens = || line.split_whitespace().map(|token| token.parse::<u16>().unwrap());
        let (mut user, mut recovering) = (User(Vec::new()), User(Vec::new()));
        let first = user.parse_start(tokens()).err().map(|error| error.span().start);
        let recovered = recovering.recover_start(tokens());
        assert_eq!(first, recovered.errors.first().map(|error| error.span().start));
        assert!(first.is_some() || user.0 == recovering.0);
        recovered.errors.iter().for_each(|error| print!("error at {}, ", error.span().start));
        recovering.0.iter().for_each(|number| print!("{number} "));
        println!("{}", if recovered.value.is_some() { "accepted" } else { "given up" });
    }
}
"#;

const C_PROLOGUE: &str = r#"
%define lr.type ielr
%{
#include <stdio.h>
#include <stdlib.h>
static char line[1 << 20], *next;
static int reductions[1 << 20], count, pulled;
static int yylex(void) {
    char *start = next;
    long token = strtol(start, &next, 10);
    pulled++;
    return next == start ? 0 : 258 + token;
}
static void yyerror(const char *message) { printf("error at %d, ", pulled - 1); }
%}
"#;

const C_MAIN: &str = r#"%%
int main(void) {
    while ((next = fgets(line, sizeof line, stdin))) {
        count = pulled = 0;
        int failed = yyparse();
        for (int i = 0; i < count; i++) printf("%d ", reductions[i]);
        puts(failed ? "given up" : "accepted");
}
}
"#;

fn bison_parser(scratch: &Scratch, spec: &Spec) -> std::process::Command {
    let grammar = spec.yacc(|number| format!("reductions[count++] = {number};"));
    scratch.write("parser.y", &format!("{C_PROLOGUE}{grammar}{C_MAIN}"));
    run(scratch.command("bison").args(["-Wnone", "parser.y", "-o", "parser.c"]), "");
    run(scratch.command("cc").args(["parser.c", "-o", "parser"]), "");
    scratch.command(scratch.root.join("parser"))
}

/// `spec` with one more terminal, which closes each sentence. The last production is that of the whole.
fn closed(mut spec: Spec) -> Spec {
    let closer = Symbol::Terminal(spec.alphabet().end);
    spec.terminals.push("LAST_TOKEN".into());
    // The rule in between keeps a state that can shift `error` from lying under the closer.
    for (name, closer) in [("whole_body", None), ("whole_sentence", Some(closer))] {
        let symbols = [Symbol::Rule(spec.start)].into_iter().chain(closer).collect();
        spec.start = spec.rules.len();
        spec.rules.push(name.into());
        spec.productions.push(Production { rule: spec.start, symbols, prec: None });
    }
    spec
}

/// Holds the `part` of each line of our program's output against that of Bison's.
fn compare(name: &str, spec: &Spec, part: impl Fn(&str) -> String) {
    let scratch = Scratch::new(&format!("corpus-{name}"));
    let block = spec.block("User", "resolve = yacc, repair = false", Actions::Numbers);
    scratch.write("src/main.rs", &format!("lr_rt::grammar! {{ {block} }} {RUST_MAIN}"));
    let line =
        |input: &Vec<_>| input.iter().map(|token| format!("{token} ")).collect::<String>() + "\n";
    let inputs: String = spec.inputs(1, 2400, 300).iter().map(line).collect();
    let ours = run(&mut scratch.cargo("run"), &inputs);
    let theirs = run(&mut bison_parser(&scratch, spec), &inputs);
    assert_eq!(ours.lines().count(), inputs.lines().count(), "{name}");
    for ((ours, theirs), input) in ours.lines().zip(theirs.lines()).zip(inputs.lines()) {
        assert_eq!(part(ours), part(theirs), "{name}: {input}");
    }
    let broken = || ours.lines().filter(|line| line.starts_with("error"));
    let (errors, recovered) =
        (broken().count(), broken().filter(|line| line.ends_with("accepted")).count());
    let sentences = ours.lines().count() - errors;
    println!("{name}: {sentences} sentences and {errors} errors agree; {recovered} recover");
    assert!(sentences > 100 && errors > 100, "{name}");
}

#[test]
#[ignore = "needs LR_GRAMMARS, Bison and a C compiler"]
fn derivations_and_first_errors_are_bison_s() {
    for corpus::Row { name, .. } in corpus::rows() {
        compare(&name, &corpus::grammar(&name), |line| line.split(',').take(1).collect());
    }
}

/// Before a wrong token, Bison runs an action that only the end of input can follow, and lr does not.
/// Where a terminal closes each sentence, that is just the action of the whole.
#[test]
#[ignore = "needs LR_GRAMMARS, Bison and a C compiler"]
fn later_errors_and_recovery_are_bison_s() {
    for corpus::Row { name, .. } in corpus::rows() {
        let spec = closed(corpus::grammar(&name));
        let whole = format!(" {} ", spec.productions.len());
        compare(&format!("closed-{name}"), &spec, |line| line.replace(&whole, " "));
    }
}
