//! The grammar of a LALRPOP file. Its tokens come from `scan`.

use super::attributes::Attribute;
use super::{Reader, symbol, within_width};
use crate::import::lalrpop::ast::{
    Action, Binding, Code, Condition, Conversion, Edge, Header, Kind, Parameter, Production,
    Repeat, Rule, Symbol, Terminal, Type, TypePart, Use,
};
use crate::import::lalrpop::scan::Class;
use crate::read::fault::Fault;

lr_rt::grammar! {
    // A level of nesting takes only a few entries of the stack, so 1,000 allow `MAX_DEPTH` levels.
    #[lr(max_depth = 1000, backend = tables)]
    impl<'t> Reader<'t> {
        type Error = Fault;

        tokens (Class, &'t str) {
            "grammar" = (_, "grammar"), "use" = (_, "use"), "extern" = (_, "extern"),
            "match" = (_, "match"), "else" = (_, "else"), "enum" = (_, "enum"),
            "type" = (_, "type"), "pub" = (_, "pub"), "in" = (_, "in"), "if" = (_, "if"),
            "mut" = (_, "mut"), "dyn" = (_, "dyn"), "for" = (_, "for"), "where" = (_, "where"),
            #[label("`<`")] ARGUMENTS = (Class::ArgumentsOpener, _),
            "(" = (_, "("), ")" = (_, ")"), "[" = (_, "["), "]" = (_, "]"), "{" = (_, "{"),
            "}" = (_, "}"), "<" = (_, "<"), ">" = (_, ">"), "," = (_, ","), ";" = (_, ";"),
            ":" = (_, ":"), "::" = (_, "::"), "=" = (_, "="), "=>" = (_, "=>"), "=>?" = (_, "=>?"),
            "->" = (_, "->"), ".." = (_, ".."), "#" = (_, "#"), "!" = (_, "!"), "&" = (_, "&"),
            "?" = (_, "?"), "*" = (_, "*"), "+" = (_, "+"), "@L" = (_, "@L"), "@R" = (_, "@R"),
            "_" = (_, "_"),
            #[label("`==`, `!=`, `~~` or `!~`")]
            COMPARISON(sign: &'t str) = (_, sign @ ("==" | "!=" | "~~" | "!~")),
            #[label("a name")]
            WORD(text: &'t str) = (Class::Word, text) if !text.as_bytes()[0].is_ascii_digit(),
            #[label("a name")]
            ESCAPED(text: &'t str) = (Class::Escaped, text) if !text.contains(char::is_control),
            #[label("a string")] STRING(text: &'t str) = (Class::String, text),
            #[label("a regular expression")] RAW_STRING(text: &'t str) = (Class::RawString, text),
            LIFETIME(text: &'t str) = (Class::Lifetime, text),
            CHARACTER(text: &'t str) = (Class::Character, text),
            OTHER = _,
        }

        pub(super) rule file { lint* import* header item* }

        rule lint {
            "#" "!" "[" code:code "]" => {
                self.grammar.preface.extend(self.comments.before(span!().end));
                self.grammar.lints.push(code);
            }
        }

        rule import {
            "use" tree:code ";" => {
                self.grammar.uses.push(Use { notes: self.comments.notes(span!()), tree })
            }
        }

        rule header {
            mut header:header_head parameters:parameters? bounds:("where" list<predicate>)? ";" => {
                let mut notes = self.comments.notes(span!().end..span!().end);
                notes.before.splice(0..0, header.notes.before);
                header.parameters = parameters.unwrap_or_default();
                header.bounds = bounds.unwrap_or_default();
                self.grammar.header = Header { notes, ..header };
            }
        }

        rule header_head -> Header {
            attributes:attribute* word:"grammar" generics:generics? => {
                let mut header = Header { place: span!(word), ..Header::default() };
                header.generics = generics.unwrap_or_default();
                header.notes.before = self.comments.leading(&span!());
                attributes.iter().try_for_each(|own| own.apply_to_header(&mut header))?;
                header
            }
        }

        rule parameters -> Vec<Parameter> { "(" list<parameter> ")" }
        rule parameter -> Parameter {
            name:word ":" of_type:written_type => {
                Parameter { notes: self.comments.notes(span!()), name, of_type }
            }
        }

        rule item {
            import,
            extern_word "{" extern_item* end:"}" => self.add_token_comments(span!(end)),
            match_word sep1<tier, else_word> => {
                self.grammar.tokens.closing = self.comments.before(span!().end)
            }
            rule:nonterminal => self.add_rule(rule)?,
        }

        // `extern` and `match`

        rule extern_word { "extern" => self.add_token_comments(span!()) }
        rule extern_item {
            word:"type" name:word "=" of_type:written_type ";" => {
                self.set_type(&name, of_type, span!(word))?
            }
            enum_head "{" conversions:sep_trailing<conversion, ","> "}" => {
                self.grammar.tokens.conversions = conversions;
                self.grammar.tokens.closing = self.comments.before(span!().end);
            }
        }
        rule enum_head {
            word:"enum" of_type:written_type => {
                self.begin_tokens(span!(word))?;
                self.grammar.tokens.of_type = Some(of_type);
            }
        }

        rule conversion -> Conversion {
            attributes:attribute* terminal:terminal "=>" pattern:pattern => {
                let cfgs = attributes.iter().map(Attribute::cfg).collect::<Result<_, _>>()?;
                let notes = self.comments.notes(span!());
                let values = std::mem::take(&mut self.values);
                let pattern = pattern.split(VALUE).map(str::to_owned).collect();
                Conversion { notes, cfgs, terminal, pattern, values, place: span!(terminal) }
            }
        }

        #[label("a pattern")]
        rule pattern -> String {
            open of_type:written_type ">" => {
                self.values.push(of_type);
                VALUE.to_string()
            }
            text:(CHARACTER | STRING | RAW_STRING) => text.to_owned(),
            ".." => "..".to_owned(),
            path,
            path:path? "(" all:list<pattern> ")" => {
                format!("{}({})", path.unwrap_or_default(), all.join(", "))
            }
            path:path "{" all:list<field_pattern> "}" => format!("{path} {{ {} }}", all.join(", ")),
        }
        rule field_pattern -> String {
            pattern,
            field:word ":" pattern:pattern => format!("{field}: {pattern}"),
        }

        rule match_word {
            "match" => {
                self.add_token_comments(span!());
                self.begin_tokens(span!())?;
            }
        }
        rule else_word { "else" => self.tier.0 += 1 }
        rule tier { "{" sep_trailing<entry, ","> "}" }
        rule entry {
            "_" => self.grammar.tokens.catch_all = Some(self.tier),
            pattern:quoted => self.add_entry(Some(pattern.clone()), pattern, span!(), span!().end),
            pattern:quoted "=>" terminal:terminal => {
                self.add_entry(Some(terminal), pattern, span!(pattern), span!().end)
            }
            pattern:quoted "=>" "{" "}" => {
                self.add_entry(None, pattern, span!(pattern), span!().end)
            }
        }

        // Nonterminals

        #[label("a nonterminal")]
        rule nonterminal -> Rule {
            rule:rule_head production:production ";" => {
                Rule { productions: vec![production], ..rule }
            }
            mut rule:rule_head "{" productions:sep_trailing<production, ","> "}" ";"? => {
                let closing = self.comments.before(span!().end);
                rule.notes.after = self.comments.trailing(span!().end);
                Rule { productions, closing, ..rule }
            }
        }

        rule rule_head -> Rule {
            attributes:attribute* visibility:visibility? name:name parameters:(open list<word> ">")?
            declared:(":" written_type)?
            #[message("expected `=` after the nonterminal's name and type")] "=" => {
                let mut rule = Rule { visibility, name, declared, ..Rule::default() };
                rule.place = span!(name);
                rule.parameters = parameters.unwrap_or_default();
                rule.notes.before = self.comments.leading(&span!());
                attributes.iter().try_for_each(|own| own.apply_to_rule(&mut rule))?;
                rule
            }
        }

        rule visibility -> String {
            "pub" => "pub".to_owned(),
            "pub" "(" path:path ")" => format!("pub({path})"),
            "pub" "(" "in" path:path ")" => format!("pub(in {path})"),
        }

        #[label("a symbol or `=>`")]
        rule production -> Production {
            attributes:attribute* mut production:body => {
                production.notes = self.comments.notes(span!());
                attributes.iter().try_for_each(|own| own.apply_to_production(&mut production))?;
                production
            }
        }

        rule body -> Production {
            symbols:symbols condition:("if" condition)? => {
                Production { condition, ..Production::new(symbols, &span!()) }
            }
            symbols:symbols? condition:("if" condition)? end:@end mut action:action => {
                let start = span!().start;
                let place = start..end.max(start);
                let production = Production::new(symbols.unwrap_or_default(), &place);
                action.starts_line |= end > start && self.comments.starts_line(span!(action).start);
                with_action(Production { condition, ..production }, action)?
            }
        }

        rule condition -> Condition {
            parameter:name sign:COMPARISON text:string => {
                let is_regex = sign.ends_with('~');
                let is_negated = sign.starts_with('!');
                Condition { parameter, is_regex, is_negated, text, place: span!() }
            }
        }

        rule action -> Action {
            arrow:("=>" | "=>?") code:code => {
                let starts_line = self.comments.starts_line(code.place.start);
                Action { code, is_fallible: self.text[span!(arrow)].ends_with('?'), starts_line }
            }
        }

        // Symbols

        rule symbols -> Vec<Symbol> {
            mut all:symbol+ => {
                all[0].starts_line = false;
                within_width(all, span!())?
            }
        }

        #[label("a symbol")]
        rule symbol -> Symbol {
            symbol:bound_symbol => {
                Symbol { starts_line: self.comments.starts_line(span!().start), ..symbol }
            }
        }

        rule bound_symbol -> Symbol {
            repeated,
            "<" symbol:repeated ">" => Symbol { binding: Binding::Chosen, ..symbol },
            "<" pattern:binding ":" symbol:repeated ">" => {
                Symbol { binding: Binding::Named(pattern), ..symbol }
            }
        }

        // A tuple has a comma after its first name, where a group cannot.
        #[label("a symbol")]
        rule binding -> String {
            word,
            "mut" name:word => format!("mut {name}"),
            "(" first:binding "," others:list<binding> ")" => {
                format!("({})", [vec![first], others].concat().join(", "))
            }
        }

        #[label("a symbol")]
        rule repeated -> Symbol { kind:kind => symbol(kind, span!())? }

        #[label("a symbol")]
        rule kind -> Kind {
            inner:repeated "?" => Kind::Repeat(inner.into(), Repeat::Optional),
            inner:repeated "*" => Kind::Repeat(inner.into(), Repeat::Any),
            inner:repeated "+" => Kind::Repeat(inner.into(), Repeat::Some),
            "(" all:symbols? ")" => Kind::Group(all.unwrap_or_default()),
            "@L" => Kind::Marker(Edge::Start),
            "@R" => Kind::Marker(Edge::End),
            "!" => Kind::Error,
            terminal:quoted => Kind::Terminal(terminal),
            name:name arguments:(ARGUMENTS list<bound_symbol> ">")? => {
                Kind::Rule(name, arguments.unwrap_or_default())
            }
        }

        rule terminal -> Terminal { quoted, name:word => Terminal::Bare(name) }
        rule quoted -> Terminal {
            text:string => Terminal::Literal(text),
            raw:RAW_STRING => {
                let quoted = raw.trim_matches(|sign| sign != '"');
                Terminal::Regex(quoted[1..quoted.len() - 1].to_owned())
            }
        }

        // Types. They are spelt anew, so that equal types have equal texts.

        rule written_type -> Type { parts:type_parts => Type { parts, place: span!() } }

        #[label("a type")]
        rule type_parts -> Vec<TypePart> {
            // To LALRPOP, `(T,)` is `T` as well.
            "(" mut all:list<type_parts> ")" => {
                if all.len() == 1 { all.remove(0) } else { between("(", all, ")") }
            }
            "[" all:list<type_parts> "]" => between("[", all, "]"),
            "#" symbol:bound_symbol "#" => vec![TypePart::Of(symbol)],
            "&" lifetime:LIFETIME? mutable:"mut"? referent:type_parts => {
                let lifetime = lifetime.map(|name| format!("{name} ")).unwrap_or_default();
                let mutable = if mutable.is_some() { "mut " } else { "" };
                between(&format!("&{lifetime}{mutable}"), vec![referent], "")
            }
            "dyn" bound:bound => between("dyn ", vec![bound], ""),
            path:path => vec![TypePart::Word(path)],
            path:path all:type_arguments => between(&format!("{path}<"), all, ">"),
        }

        rule type_arguments -> Vec<Vec<TypePart>> {
            open list<type_argument> #[message("expected `,` or `>` after the type")] ">"
        }
        rule type_argument -> Vec<TypePart> {
            type_parts,
            lifetime:LIFETIME => vec![TypePart::Text(lifetime.to_owned())],
            name:word "=" value:type_parts => between(&format!("{name} = "), vec![value], ""),
        }

        #[label("a lifetime or a trait")]
        rule bound -> Vec<TypePart> {
            lifetime:LIFETIME => vec![TypePart::Text(lifetime.to_owned())],
            name:trait_name => vec![TypePart::Text(name)],
            name:trait_name all:type_arguments => between(&format!("{name}<"), all, ">"),
            name:trait_name "(" all:list<type_parts> ")" output:("->" type_parts)? => {
                let output = output.map(|output| between(" -> ", vec![output], ""));
                [between(&format!("{name}("), all, ")"), output.unwrap_or_default()].concat()
            }
        }
        rule trait_name -> String { binder:binder? path:path => binder.unwrap_or_default() + &path }
        rule binder -> String {
            "for" generics:generics => format!("for<{}> ", generics.join(", "))
        }

        // One clause after `where`.
        rule predicate -> String {
            subject:subject ":" bounds:sep_trailing<bound, "+"> => {
                let parts = bounds.join(&TypePart::Text(" + ".to_owned()));
                format!("{subject}: {}", Type { parts, place: span!() })
            }
        }
        rule subject -> String {
            lifetime:LIFETIME => lifetime.to_owned(),
            binder:binder? of_type:written_type => {
                format!("{}{of_type}", binder.unwrap_or_default())
            }
        }

        rule generics -> Vec<String> { open list<generic> ">" }
        rule generic -> String { word, lifetime:LIFETIME => lifetime.to_owned() }

        // Rust, up to a `,`, a `;` or a closing bracket that is not its own.

        rule code -> Code { tree+ => self.code(span!())?, () => self.code(span!())? }

        #[label("more code")]
        rule tree {
            "(" inner* ")", "[" inner* "]", "{" inner* "}",
            WORD, ESCAPED, STRING, RAW_STRING, LIFETIME, CHARACTER, COMPARISON, ARGUMENTS, OTHER,
            "grammar", "use", "extern", "match", "else", "enum", "type", "pub", "in", "if", "mut",
            "dyn", "for", "where", "_", "<", ">", ":", "::", "=", "=>", "=>?", "->", "..", "#", "!",
            "&", "?", "*", "+", "@L", "@R",
        }
        #[label("more code")]
        rule inner { tree, ",", ";" }

        // What all the above share

        rule attribute -> Attribute { "#" "[" meta "]" }
        rule meta -> Attribute {
            name:word value:("=" string)? arguments:("(" list<meta> ")")? => {
                Attribute { name, value, arguments, place: span!() }
            }
        }

        rule list<X> -> Vec<X> { all:sep_trailing<X, ","> => within_width(all, span!())? }
        rule open { "<", ARGUMENTS }
        rule name -> String { word, name:ESCAPED => name.trim_matches('`').to_owned() }
        rule path -> String {
            word,
            "::" first:word => format!("::{first}"),
            path:path "::" last:word => format!("{path}::{last}"),
        }
        #[label("a name")]
        rule word -> String { word:WORD => word.to_owned(), "_" => "_".to_owned() }
        rule string -> String {
            text:STRING => {
                let literal = syn::parse_str::<syn::LitStr>(text);
                literal.map_err(|_| Fault::new(&span!(), "this string has a wrong escape"))?.value()
            }
        }
    }
}

/// Stands for a `<Type>` in the text of a pattern. No file has a zero byte.
const VALUE: char = '\0';

/// `=>@L` and `=>@R` are no actions, but another way to write those symbols.
fn with_action(mut production: Production, action: Action) -> Result<Production, Fault> {
    let Code { text, place } = &action.code;
    let edge = match text.as_str() {
        "@L" => Edge::Start,
        "@R" => Edge::End,
        _ => return Ok(Production { action: Some(action), ..production }),
    };
    if !production.symbols.is_empty() {
        return Err(Fault::new(
            place,
            format!("`=>{text}` is only for a production with no symbols"),
        ));
    }
    production.symbols.push(Symbol::new(Kind::Marker(edge), place));
    Ok(production)
}

/// The types in `all`, with commas between them.
fn between(opener: &str, all: Vec<Vec<TypePart>>, closer: &str) -> Vec<TypePart> {
    let text = |text: &str| TypePart::Text(text.to_owned());
    [vec![text(opener)], all.join(&text(", ")), vec![text(closer)]].concat()
}
