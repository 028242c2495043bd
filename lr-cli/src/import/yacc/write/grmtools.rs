//! grmtools' types and actions, which are Rust already but for their `$` names.

use crate::failure::{Failure, Outcome};
use crate::import::naming::FreshNames;
use crate::import::yacc::{Name, Production, Rust, Spelling, Yacc};
use crate::read::source::Source;
use lr_codegen::syntax::{self, Sites};
use lr_core::diagnostic::Diagnostics;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeSet;

/// What stands in for grmtools' own types, so that the result needs none of its crates.
const STAND_INS: &str = include_str!("stand_ins.rs.txt");
const OWN_CRATES: [&str; 3] = ["lrpar", "lrlex", "cfgrammar"];

/// An action without its `$` names.
#[derive(Default)]
pub struct Action {
    pub code: String,
    /// The symbols that it uses, from 1.
    pub used: BTreeSet<usize>,
    has_unknown_name: bool,
}

pub fn type_of(Yacc { rust, .. }: &Yacc, rule: &Name) -> Option<String> {
    Some(without_own_crates(rust.types.get(&rule.spelling).or(rust.action_type.as_ref())?))
}

/// There is none if the production's rule has no type.
pub fn action(yacc: &Yacc, production: &Production, rules: &BTreeSet<&Spelling>) -> Option<Action> {
    let is_unit = type_of(yacc, &production.rule)? == "()";
    let mut action = Action::default();
    let Some(mut rest) = production.action.as_deref() else {
        return Some(Action { code: if is_unit { "{}" } else { "todo!()," }.to_owned(), ..action });
    };
    while let Some((before, name)) = rest.split_once('$') {
        rest = name.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let number = name[..name.len() - rest.len()].parse::<usize>().unwrap_or(0);
        let mut eat = |word| name.strip_prefix(word).map(|after| rest = after).is_some();
        action.used.insert(number);
        action.code += before;
        match production.symbols.get(number.wrapping_sub(1)) {
            Some(symbol) if rules.contains(&symbol.spelling) => {
                action.code += &format!("arg{number}")
            }
            Some(_) => action.code += &format!("DefaultLexeme::at(span!(arg{number}))"),
            None if eat("$") => action.code += "$",
            None if eat("span") => action.code += "Span::from(span!())",
            // As an argument it is a reference, and before a method it need not be.
            None if eat("lexer") => {
                action.code +=
                    if rest.trim_start().starts_with('.') { "self.lexer" } else { "&self.lexer" }
            }
            None => action.has_unknown_name = true,
        }
    }
    action.code = without_own_crates(&(action.code + rest));
    if let Some((name, _)) = parameter(&yacc.rust).filter(|(name, _)| action.code.contains(name)) {
        action.code.insert_str(1, &format!(" let {name} = Clone::clone(&self.{name});"));
    }
    Some(action)
}

/// The name and the type in `%parse-param`. References in the type live as long as the input.
fn parameter(rust: &Rust) -> Option<(&str, String)> {
    let (name, of_type) = rust.parameter.as_ref()?.split_once(':')?;
    let named = of_type.trim().replace('&', "&'input ").replace("'_", "'input");
    Some((name.trim(), named.replace("&'input '", "&'").replace("&'input  '", "& '")))
}

/// What stands around the rules.
pub struct Frame {
    /// The name of the token enum.
    pub token: String,
    /// The parser's struct.
    pub declaration: String,
    /// The start of its `impl`.
    pub header: String,
    /// What follows the block.
    pub program: String,
}

impl Frame {
    /// Fails if some piece of the file is not Rust, or names a symbol that is not there.
    pub fn new(
        yacc @ Yacc { rust, .. }: &Yacc,
        source: &Source,
        rules: &BTreeSet<&Spelling>,
    ) -> Outcome<Self> {
        let unusable = |what| Failure::Unusable(format!("{}: {what} is not Rust", source.name));
        let parameter = parameter(rust);
        if rust.parameter.is_some()
            && parameter.as_ref().is_none_or(|(_, of_type)| type_fault(of_type).is_some())
        {
            return Err(unusable("the type of `%parse-param`"));
        }
        let generics = format!("<{}>", rust.generics.as_deref().unwrap_or_default());
        let mut generics: syn::Generics =
            syn::parse_str(&generics).map_err(|_| unusable("`%parse-generics`"))?;
        let mut code = rust.program.clone() + rust.parameter.as_deref().unwrap_or_default();
        code.parse::<TokenStream>()
            .map_err(|_| unusable("`%parse-param`, or the code after the rules,"))?;
        code += &checked_rules(yacc, source, rules)?;

        let lexer = code.contains("self.lexer").then(|| ("lexer", "Lexer<'input>".to_owned()));
        let fields = lexer.into_iter().chain(parameter);
        let fields = String::from_iter(
            fields.map(|(name, of_type)| format!("    pub {name}: {of_type},\n")),
        );
        if code.contains("'input") || fields.contains("'input") {
            generics.params.insert(0, syn::parse_quote!('input));
        }
        // The struct may have only the parameters that its fields use.
        let words =
            Vec::from_iter(fields.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)));
        let is_used = |parameter: &syn::GenericParam| {
            let text = quote!(#parameter).to_string();
            words.contains(&text.split(' ').next().unwrap_or_default())
        };
        let mut own = generics.clone();
        own.params = own.params.into_iter().filter(is_used).collect();
        let (declared, passed, _) = own.split_for_impl();
        let [all, declared, passed] =
            [quote!(#generics), quote!(#declared), quote!(#passed)].map(tidy);
        let body = if fields.is_empty() { ";".to_owned() } else { format!(" {{\n{fields}}}") };
        let mut program = without_own_imports(&rust.program);
        let stand_ins = ["self.lexer", "Span", "Lexeme", "NonStreamingLexer"];
        if stand_ins.iter().any(|name| code.contains(name)) {
            program += &format!("\n{STAND_INS}");
        }
        let name = free_name(rust, "Parser");
        Ok(Self {
            token: free_name(rust, "Token"),
            declaration: format!("pub struct {name}{declared}{body}"),
            header: format!("impl{all} {name}{passed}"),
            program,
        })
    }
}

/// All the types and actions of the rules, as one text.
fn checked_rules(yacc: &Yacc, source: &Source, rules: &BTreeSet<&Spelling>) -> Outcome<String> {
    let mut all = String::new();
    for production @ Production { rule, place, .. } in &yacc.productions {
        let Some((of_type, action)) = type_of(yacc, rule).zip(action(yacc, production, rules))
        else {
            continue;
        };
        let (place, reason) = if let Some(fault) = type_fault(&of_type) {
            (&rule.place, format!("this rule's type is not one that lr can use: {fault}"))
        } else if action.code.parse::<TokenStream>().is_err() {
            (place, "this production's action is not Rust".to_owned())
        } else if action.has_unknown_name {
            (place, "this production's action has a `$` that names nothing".to_owned())
        } else {
            all += &format!("{of_type} {}", action.code);
            continue;
        };
        return Err(source.malformed(place.start, &reason));
    }
    Ok(all)
}

/// `wanted`, or another name if the file's code has that one.
fn free_name(Rust { types, action_type, program, .. }: &Rust, wanted: &str) -> String {
    let code = types.values().chain(action_type).chain([program]);
    let words = code.flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let words = Vec::from_iter(words);
    let prefix = if words.contains(&wanted) { "Grammar" } else { "" };
    FreshNames::avoiding(&words).take(&format!("{prefix}{wanted}"), "")
}

/// Generic parameters, spaced as people write them.
fn tidy(tokens: TokenStream) -> String {
    tokens.to_string().replace("< ", "<").replace(" >", ">").replace(" ,", ",").replace(" :", ":")
}

/// `program` with its imports from grmtools turned into comments.
fn without_own_imports(program: &str) -> String {
    let mut text = String::new();
    let mut is_import = false;
    for line in program.trim().lines() {
        let path = line.trim_start().strip_prefix("use ").unwrap_or_default();
        let root = path.trim_start_matches("::").split_once("::");
        is_import |= root.is_some_and(|(root, _)| OWN_CRATES.contains(&root));
        text += "\n";
        text += &if is_import { format!("// {line}") } else { without_own_crates(line) };
        is_import &= !line.contains(';');
    }
    if text.is_empty() { text } else { text + "\n" }
}

/// Why `check` would refuse `text` as a rule's type.
fn type_fault(text: &str) -> Option<String> {
    let Ok(own) = text.parse::<TokenStream>() else { return Some("it is not Rust".to_owned()) };
    let block = quote!(impl P { tokens u8 { A = 0 } pub rule s -> #own { A } });
    let mut diagnostics = Diagnostics::default();
    syntax::read(block, &mut |_| false, &mut Sites::default(), &mut diagnostics);
    diagnostics.into_vec(|_| true).into_iter().next().map(|error| error.message)
}

/// `code` with each path into grmtools cut down to the stand-in's name.
fn without_own_crates(code: &str) -> String {
    let paths = OWN_CRATES.iter().flat_map(|own| ["::", ""].map(|root| format!("{root}{own}::")));
    paths.fold(code.to_owned(), |code, path| code.replace(&path, ""))
}
