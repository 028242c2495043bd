//! `#[view(Name)]`: several rules that share one enum.

use crate::syntax::bracketed;
use view::Expr;

struct Layers;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Layers {
        lexer &'s str { skip " +", NAME = "[a-z]", NUMBER = "[0-9]" }
        flag in_async;

        pub rule file { "async" body:expr<+in_async> ";" rest:list<sum>? ";" last:list<atom>? }
        #[view(Expr)] pub rule expr { conditional, sum }
        #[view(Expr)] rule conditional { test:sum "?" then:expr ":" otherwise:expr }
        #[view(Expr)] rule sum { chain<product, "+"> }
        #[view(Expr)] rule product { chain<unary, "*"> }
        #[view(Expr)] rule chain<Operand, Sign> {
            #[node(Binary)] left:chain<Operand, Sign> sign:Sign right:Operand,
            Operand,
        }
        #[view(Expr)] rule unary {
            #[when(in_async)] #[node(Await)] "await" operand:unary,
            #[node(Binary)] left:atom sign:"^" right:unary,
            atom,
        }
        #[view(Expr)] rule atom { name, parenthesised, literal }
        #[view(Expr)] rule name { text:NAME }
        #[view(Expr)] #[inline] rule parenthesised { "(" inner:expr ")" }
        rule literal { digits:NUMBER }
        rule list<X> { items:X+ }
    }
}

/// The `match` has no wildcard, so it also checks that the enum has no other variant.
fn shown(expr: Option<Expr<'_>>) -> String {
    let Some(expr) = expr else { return "_".to_owned() };
    match expr {
        Expr::Conditional(own) => {
            format!("({} ? {} : {})", shown(own.test()), shown(own.then()), shown(own.otherwise()))
        }
        Expr::Binary(own) => {
            format!("({} {} {})", shown(own.left()), own.sign().unwrap().text(), shown(own.right()))
        }
        Expr::Await(own) => format!("(await {})", shown(own.operand())),
        Expr::Parenthesised(own) => shown(own.inner()),
        Expr::Name(own) => own.text().map_or("_", |token| token.text()).to_owned(),
        Expr::Literal(own) => own.digits().map_or("_", |token| token.text()).to_owned(),
    }
}

#[test]
fn layers_of_rules_are_one_flat_enum() {
    let syntax = Layers.syntax_expr("a + b * (c + 1) ^ 2 ? d : e");
    assert_eq!(shown(Some(syntax.root())), "((a + (b * ((c + 1) ^ 2))) ? d : e)");
    assert_eq!(bracketed(Layers.syntax_expr("a * 1").node()), "Binary[Name[a] * Literal[1]]");
}

#[test]
fn flags_and_templates_see_the_same_enum() {
    let syntax = Layers.syntax_file("async await a * b; c + d e; 1");
    let file = syntax.root();
    assert_eq!(shown(file.body()), "((await a) * b)");
    let lists: [view::List<'_>; 2] = [file.rest().unwrap(), file.last().unwrap()];
    let items = lists.iter().flat_map(|list| list.items()).map(|item| shown(Some(item)));
    assert_eq!(Vec::from_iter(items), ["(c + d)", "e", "1"]);
}

#[test]
fn a_broken_text_has_the_same_views() {
    let syntax = Layers.syntax_expr("(a + ) * b");
    assert_eq!(syntax.errors().len(), 1);
    assert_eq!(shown(Some(syntax.root())), "((a + _) * b)");
}

#[test]
fn a_node_can_have_the_struct_of_a_rule() {
    struct Calls;
    lr_rt::grammar! {
        #[lr(syntax = calls)]
        impl<'s> Calls {
            lexer &'s str { NAME = "[a-z]" }
            pub rule file { first:call rest:stmt* }
            rule call { callee:NAME "(" ")" }
            rule stmt { call, #[node(Call)] "!" callee:NAME argument:NAME, #[node(Empty)] ";" }
        }
    }
    let shown = |call: calls::Call<'_>| {
        String::from_iter(call.callee().into_iter().chain(call.argument()).map(|name| name.text()))
    };
    let syntax = Calls.syntax_file("f()g();!hx");
    assert_eq!(shown(syntax.root().first().unwrap()), "f");
    let rest = syntax.root().rest().map(|stmt| match stmt {
        calls::Stmt::Call(call) => shown(call),
        calls::Stmt::Empty(_) => ";".to_owned(),
    });
    assert_eq!(Vec::from_iter(rest), ["g", ";", "hx"]);
}
