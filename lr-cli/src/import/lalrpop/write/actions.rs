//! A production's bindings and its action.

use super::Writer;
use super::fields;
use super::layout::{indent, reindented};
use crate::import::lalrpop::ast::{Kind, Production, Repeat, Rule, Symbol, Terminal, selected};
use crate::import::lalrpop::bindings::{Bound, Reading, name_for, uses};
use crate::import::lalrpop::expansion::Origin;
use crate::import::lalrpop::markers::Placement;
use crate::import::lalrpop::scan::{self, Token, replaced};

/// The bindings and the action of a production in lr.
pub struct Body {
    /// One for each symbol, as are the `readings`.
    pub patterns: Vec<Option<String>>,
    pub readings: Vec<Reading>,
    statements: Vec<String>,
    expression: Option<String>,
}

impl Writer<'_> {
    pub(super) fn body(&self, rule: &Rule, production: &Production, origin: Origin) -> Body {
        let symbols = &production.symbols;
        let code = match &production.action {
            Some(action) => Some(action.code.text.as_str()),
            None => self.implied(rule, symbols, origin),
        };
        let passes_up = code.is_none() && self.values.rule_has_value(rule) && !self.is_unit(rule);
        let reserved = Vec::from_iter(self.fields.iter().map(|field| field.name.as_str()));
        let mut bound =
            Bound::new(symbols, code.unwrap_or(if passes_up { "<>" } else { "" }), &reserved);
        let readings = bound.readings(symbols);
        let mut statements = Vec::new();
        if code.is_none() {
            let patterns = vec![None; symbols.len()];
            return Body { patterns, readings, statements, expression: None };
        }
        bound.code = fields::qualify(self.fields, &bound.code, &mut statements);
        bound.code = self.adapted(rule, production, &bound.code);
        for (at, symbol) in symbols.iter().enumerate() {
            if readings[at] == Reading::Not {
                bound.leave_unread(at);
            } else if let Some(literal @ Terminal::Literal(text)) = symbol.terminal()
                && !self.values.terminal_has_value(literal)
            {
                statements.extend(spell_out(&mut bound, at, text));
            }
        }
        for at in (0..symbols.len()).filter(|&at| readings[at] != Reading::Not) {
            let placement = self.markers.placements.get(&(origin, at));
            statements.extend(placement.and_then(|how| place(&mut bound, symbols, at, how)));
        }
        Body { patterns: bound.patterns, readings, statements, expression: Some(bound.code) }
    }

    fn is_unit(&self, rule: &Rule) -> bool {
        self.types.of_rule(rule).is_none_or(|of_type| of_type.is_unit())
    }

    /// For a production with no action: the one to write out, if lr would otherwise pass up another
    /// value than LALRPOP does.
    fn implied(&self, rule: &Rule, symbols: &[Symbol], origin: Origin) -> Option<&'static str> {
        let has_value = |at: usize, is_read: bool| match &symbols[at].kind {
            Kind::Error => is_read,
            Kind::Group(all) if all.is_empty() => false,
            _ => self.values.may_have_value(rule, &symbols[at]),
        };
        let others_have_one = |own: Option<usize>| {
            (0..symbols.len()).any(|at| Some(at) != own && has_value(at, false))
        };
        match selected(symbols)[..] {
            _ if !self.values.rule_has_value(rule) => None,
            _ if self.is_unit(rule) => others_have_one(None).then_some("()"),
            [at] => {
                let is_placed = self.markers.placements.contains_key(&(origin, at));
                (is_placed || !has_value(at, true) || others_have_one(Some(at))).then_some("<>")
            }
            _ => Some("(<>)"),
        }
    }

    /// `code` so that `span!`, `return` and `?` mean in lr what they meant in LALRPOP.
    fn adapted(&self, rule: &Rule, production: &Production, code: &str) -> String {
        let tokens = scan::code(code);
        let is_call =
            |&at: &usize| tokens[at].text == "span" && scan::text_at(&tokens, at + 1) == "!";
        let calls = uses(&tokens, "span").into_iter().filter(is_call);
        let code = replaced(code, calls.map(|at| (tokens[at].place.clone(), "r#span".to_owned())));
        if production.action.as_ref().is_some_and(|action| action.is_fallible) {
            let is_bare = |inside: &&str| !inside.contains(['\n', ';']) && !inside.contains("//");
            let result = inside_block(&code).filter(is_bare).map_or(&*code, str::trim);
            return format!("return {result}");
        } else if self.can_fail && tokens.iter().any(|token| matches!(token.text, "return" | "?")) {
            let own =
                self.types.of_rule(rule).filter(|of_type| of_type.parameters().next().is_none());
            let arrow = own
                .map(|of_type| format!("-> {} ", of_type.spelt(str::to_owned)))
                .unwrap_or_default();
            let block = if inside_block(&code).is_some() { code } else { format!("{{ {code} }}") };
            return format!("(|| {arrow}{block})()");
        }
        code
    }
}

/// Puts the `text` of the literal `at` in the code, or gives a statement that binds it.
fn spell_out(bound: &mut Bound, at: usize, text: &str) -> Option<String> {
    let pattern = bound.patterns[at].take()?;
    let tokens = scan::code(&bound.code);
    let uses = uses(&tokens, &pattern);
    if !bound.is_invented || uses.iter().any(|&at| tokens[at].is_string()) {
        return Some(format!("let {pattern} = {text:?};"));
    }
    let changes = uses.iter().map(|&at| (tokens[at].place.clone(), format!("{text:?}")));
    bound.code = replaced(&bound.code, changes);
    None
}

/// A statement that gives the marker `at` the position that it has in LALRPOP.
fn place(bound: &mut Bound, symbols: &[Symbol], at: usize, how: &Placement) -> Option<String> {
    let pattern = bound.patterns[at].clone()?;
    let mut name = |at: usize| {
        let own = bound.patterns[at]
            .get_or_insert_with(|| bound.fresh.take(&name_for(&symbols[at]), "_"));
        scan::free_words(own).find(|word| *word != "mut").unwrap_or_default().to_owned()
    };
    let position = match how {
        Placement::Marker(_) => return None,
        Placement::EdgeOf(symbol, edge) => {
            let position = format!("span!({}).{}", name(*symbol), edge.name());
            bound.patterns[at] = None;
            position
        }
        Placement::Depends { tested, cases, edge } => {
            let tests = Vec::from_iter(tested.iter().map(|&at| match symbols[at].kind {
                Kind::Repeat(_, Repeat::Optional) => format!("{}.is_some()", name(at)),
                _ => format!("!{}.is_empty()", name(at)),
            }));
            let cases = Vec::from_iter(cases.iter().map(|case| format!("{case:?}")));
            let own = name(at);
            bound.patterns[at] = Some(own.clone());
            let test = format!("matches!([{}], {})", tests.join(", "), cases.join(" | "));
            // A marker spans the gap that it lies in, and `@L` is at the end of that.
            let then = edge.opposite().name();
            let otherwise = edge.name();
            format!("if {test} {{ span!({own}).{then} }} else {{ span!({own}).{otherwise} }}")
        }
    };
    Some(format!("let {pattern} = {position};"))
}

/// What is between the braces, if `code` is one block.
fn inside_block(code: &str) -> Option<&str> {
    let tokens = scan::code(code);
    let is_block = tokens.first()?.text == "{" && outermost(&tokens).nth(1).is_none();
    code.get(tokens[0].place.end..tokens.last()?.place.start).filter(|_| is_block)
}

/// The indices of the tokens after which no bracket is open.
fn outermost<'t>(tokens: &'t [Token<'_>]) -> impl Iterator<Item = usize> + 't {
    let mut depth = 0;
    (0..tokens.len()).filter(move |&at| {
        depth += tokens[at].nesting();
        depth == 0
    })
}

/// Whether `code` is statements, as a function's body may be and an action may not.
fn has_statements(code: &str) -> bool {
    let tokens = scan::code(code);
    let goes_on = |at| !matches!(scan::text_at(&tokens, at + 1), "" | "else" | "." | "?" | "=");
    outermost(&tokens).any(|at| tokens[at].text == "}" && goes_on(at))
}

impl Body {
    /// The action, for a line at `depth` that has `room` left.
    pub fn action(&self, depth: usize, room: usize) -> Option<String> {
        let code = self.expression.as_deref()?;
        if self.statements.is_empty() && !has_statements(code) {
            return Some(reindented(code, depth));
        }
        let inside = inside_block(code).filter(|inside| !inside.trim_start().starts_with("#!"));
        let statements = self.statements.join(" ");
        let rest = inside.unwrap_or(code).trim();
        let line = format!("{{ {} }}", format!("{statements} {rest}").trim());
        if line.len() <= room && !code.contains('\n') {
            return Some(line);
        }
        let margin = indent(depth + 1);
        let statements = String::from_iter(
            self.statements.iter().map(|statement| format!("\n{margin}{statement}")),
        );
        let after_brace = |block: &str| block[1..].trim_start_matches([' ', '\t']).to_owned();
        if inside.is_some() && code.starts_with('{') && after_brace(code).starts_with('\n') {
            return Some(format!("{{{statements}{}", after_brace(&reindented(code, depth))));
        }
        let rest = reindented(rest, depth + 1);
        Some(format!("{{{statements}\n{margin}{rest}\n{}}}", indent(depth)))
    }
}
