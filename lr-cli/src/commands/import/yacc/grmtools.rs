//! grmtools' types and actions, which are Rust already but for their `$` names.

use crate::failure::{Failure, Outcome};
use crate::import::naming::FreshNames;
use crate::import::yacc::{Grmtools, Production, Spelling, Yacc};
use crate::read::source::Source;
use lr_codegen::syntax::{self, Sites};
use lr_core::diagnostic::Diagnostics;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeSet;

/// What stands in for grmtools' own types, so that the result needs none of its crates.
const STAND_INS: &str = include_str!("stand_ins.rs.txt");
const OWN_CRATES: [&str; 3] = ["lrpar", "lrlex", "cfgrammar"];

/// A field of the parser.
struct Field<'a> {
    name: &'a str,
    of_type: String,
}

/// An action's code without its `$` names.
struct Translated {
    code: String,
    /// The symbols that it uses, from 1.
    used: BTreeSet<usize>,
    /// Whether each `$` has a meaning.
    is_known: bool,
}

/// What a production has beside its symbols.
pub struct Action {
    /// What stands before each, as far as there is anything.
    pub bindings: Vec<String>,
    /// What stands after them all.
    pub end: String,
}

impl Action {
    pub fn unbound(end: &str) -> Self {
        Self { bindings: Vec::new(), end: end.to_owned() }
    }
}

/// What stands around the rules.
pub struct Surroundings {
    /// The parser's struct.
    pub declaration: String,
    /// The start of its `impl`.
    pub header: String,
    /// What follows the block.
    pub program: String,
}

pub struct Actions<'a> {
    grmtools: &'a Grmtools,
    rules: BTreeSet<&'a Spelling>,
    /// From `%parse-param`.
    parameter: Option<Field<'a>>,
    generics: syn::Generics,
    uses_lexer: bool,
    needs_stand_ins: bool,
}

impl<'a> Actions<'a> {
    /// Fails if some piece is not Rust, or names a symbol that is not there.
    pub fn new(yacc: &'a Yacc, grmtools: &'a Grmtools, source: &Source) -> Outcome<Self> {
        let unusable =
            |what: &str| Failure::Unusable(format!("{}: {what} is not Rust", source.name));
        let parameter = grmtools
            .parameter
            .as_deref()
            .map(|it| it.split_once(':').ok_or_else(|| unusable("`%parse-param`")));
        let parameter = parameter
            .transpose()?
            .map(|(name, own)| Field { name: name.trim(), of_type: with_lifetimes(own.trim()) });
        if parameter.as_ref().is_some_and(|it| type_fault(&it.of_type).is_some()) {
            return Err(unusable("the type of `%parse-param`"));
        }
        let list = format!("<{}>", grmtools.generics.as_deref().unwrap_or_default());
        let generics = syn::parse_str(&list).map_err(|_| unusable("`%parse-generics`"))?;
        let rules = yacc.productions.iter().map(|production| &production.rule.spelling).collect();
        let mut actions = Self {
            grmtools,
            rules,
            parameter,
            generics,
            uses_lexer: false,
            needs_stand_ins: false,
        };
        let mut all = grmtools.program.clone() + &grmtools.parameter.clone().unwrap_or_default();
        all.parse::<TokenStream>()
            .map_err(|_| unusable("`%parse-param`, or the code after the rules,"))?;
        for production in &yacc.productions {
            let Some(own) = actions.type_of(&production.rule.spelling) else { continue };
            let (code, at) = (actions.action(production).end, production.place.start);
            if let Some(fault) = type_fault(&own) {
                let reason = format!("this rule's type is not one that lr can use: {fault}");
                return Err(source.malformed(production.rule.place.start, &reason));
            } else if code.parse::<TokenStream>().is_err() {
                return Err(source.malformed(at, "this production's action is not Rust"));
            } else if production
                .action
                .as_ref()
                .is_some_and(|it| !actions.translate(it, production).is_known)
            {
                return Err(
                    source.malformed(at, "this production's action has a `$` that names nothing")
                );
            }
            all += &format!("{own} {code}");
        }
        actions.uses_lexer = all.contains("self.lexer");
        actions.needs_stand_ins = actions.uses_lexer
            || ["Span", "Lexeme", "NonStreamingLexer"].iter().any(|it| all.contains(it));
        if all.contains("'input")
            || actions.uses_lexer
            || actions.parameter.as_ref().is_some_and(|it| it.of_type.contains("'input"))
        {
            actions.generics.params.insert(0, syn::parse_quote!('input));
        }
        Ok(actions)
    }

    pub fn type_of(&self, rule: &Spelling) -> Option<String> {
        self.grmtools
            .types
            .get(rule)
            .or(self.grmtools.action_type.as_ref())
            .map(|it| without_own_crates(it))
    }

    pub fn action(&self, production: &Production) -> Action {
        let Some(action) = &production.action else {
            let is_unit = self.type_of(&production.rule.spelling).is_some_and(|own| own == "()");
            return Action::unbound(if is_unit { " => {}" } else { " => todo!()," });
        };
        let Translated { mut code, used, .. } = self.translate(action, production);
        if let Some(Field { name, .. }) =
            self.parameter.as_ref().filter(|it| code.contains(it.name))
        {
            code.insert_str(1, &format!(" let {name} = Clone::clone(&self.{name});"));
        }
        let binding = |at| if used.contains(&at) { format!("arg{at}:") } else { String::new() };
        let bindings = (1..=production.symbols.len()).map(binding).collect();
        Action { bindings, end: format!(" => {code}") }
    }

    fn translate(&self, mut action: &str, production: &Production) -> Translated {
        let (mut code, mut used, mut is_known) = (String::new(), BTreeSet::new(), true);
        while let Some((before, rest)) = action.split_once('$') {
            let digits = &rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())];
            let at = digits.parse::<usize>().unwrap_or(0);
            let named = [("$", "$"), ("lexer", "&self.lexer"), ("span", "Span::from(span!())")];
            let (old, new) = match production.symbols.get(at.wrapping_sub(1)) {
                Some(name) if self.rules.contains(&name.spelling) => (digits, format!("arg{at}")),
                Some(_) => (digits, format!("DefaultLexeme::at(span!(arg{at}))")),
                None => {
                    let found = named.into_iter().find(|name| rest.starts_with(name.0));
                    is_known &= found.is_some();
                    found.map_or(("", String::new()), |(old, new)| (old, new.to_owned()))
                }
            };
            used.insert(at);
            // As an argument it is a reference, and before a method it need not be.
            let is_receiver = old == "lexer" && rest[old.len()..].trim_start().starts_with('.');
            let new = if is_receiver { "self.lexer".to_owned() } else { new };
            (code, action) = (code + before + &new, &rest[old.len()..]);
        }
        Translated { code: without_own_crates(&(code + action)), used, is_known }
    }

    /// `wanted`, or another name if the file's code has that one.
    pub fn free_name(&self, wanted: &str) -> String {
        let Grmtools { types, action_type, program, .. } = self.grmtools;
        let code = types.values().chain(action_type).chain([program]);
        let words = code.flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let words = Vec::from_iter(words);
        let name =
            if words.contains(&wanted) { format!("Grammar{wanted}") } else { wanted.to_owned() };
        FreshNames::avoiding(&words).take(&name, "")
    }

    /// For a parser of this `name`.
    pub fn surroundings(&self, name: &str) -> Surroundings {
        let lexer =
            self.uses_lexer.then(|| Field { name: "lexer", of_type: "Lexer<'input>".to_owned() });
        let fields = Vec::from_iter(lexer.iter().chain(&self.parameter));
        let types: String = fields.iter().map(|field| format!("{} ", field.of_type)).collect();
        let words =
            Vec::from_iter(types.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)));
        let mut own = self.generics.clone();
        own.params = own
            .params
            .into_iter()
            .filter(|it| {
                words.contains(&quote!(#it).to_string().split(' ').next().unwrap_or_default())
            })
            .collect();
        let (all, (declared, passed, _)) = (&self.generics, own.split_for_impl());
        let tidy = |tokens: TokenStream| {
            tokens
                .to_string()
                .replace("< ", "<")
                .replace(" >", ">")
                .replace(" ,", ",")
                .replace(" :", ":")
        };
        let [all, declared, passed] = [quote!(#all), quote!(#declared), quote!(#passed)].map(tidy);
        let body: String =
            fields.iter().map(|it| format!("    pub {}: {},\n", it.name, it.of_type)).collect();
        let body = if body.is_empty() { ";".to_owned() } else { format!(" {{\n{body}}}") };
        let stand_ins = if self.needs_stand_ins { format!("\n{STAND_INS}") } else { String::new() };
        Surroundings {
            declaration: format!("pub struct {name}{declared}{body}"),
            header: format!("impl{all} {name}{passed}"),
            program: self.program() + &stand_ins,
        }
    }

    /// The file's own code, less its imports from grmtools.
    fn program(&self) -> String {
        let (mut text, mut is_import) = (String::new(), false);
        for line in self.grmtools.program.trim().lines() {
            let path = line.trim_start().strip_prefix("use ").map(|it| it.trim_start_matches("::"));
            is_import |= path.is_some_and(|path| {
                OWN_CRATES.iter().any(|own| path.starts_with(&format!("{own}::")))
            });
            text += &if is_import {
                format!("\n// {line}")
            } else {
                format!("\n{}", without_own_crates(line))
            };
            is_import &= !line.contains(';');
        }
        if text.is_empty() { text } else { text + "\n" }
    }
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

/// A type for a field, whose references all live as long as the input.
fn with_lifetimes(own: &str) -> String {
    let named = |piece: &str| {
        if piece.trim_start().starts_with('\'') {
            format!("&{piece}")
        } else {
            format!("&'input {piece}")
        }
    };
    let mut pieces = own.split('&');
    (pieces.next().unwrap_or_default().to_owned() + &pieces.map(named).collect::<String>())
        .replace("'_", "'input")
}
