//! Resolving the names in a term, and replacing its template parameters.
//!
//! Equal terms get one id. That is what makes `x+` one rule wherever it is written.

use super::Lowering;
use super::names::Meaning;
use super::term::{Term, TermId, TermInfo};
use crate::syntax::{self, DefinitionId, Marker, Name, TermKind};
use crate::tokens::weigh;
use lr_core::diagnostic::{Diagnostic, Site, counted};
use lr_core::grammar::TerminalId;

/// A template that passes itself ever larger arguments meets the first limit; one that does so in
/// several ways meets the second.
const MAX_TERM_SIZE: usize = 200;
const MAX_INSTANTIATED: usize = 250_000;

/// What the signature of an action weighs, in tokens.
const ACTION_WEIGHT: usize = 20;

/// The built-in templates: whether each may be empty, and whether a separator may trail.
const LISTS: [(&str, bool, bool); 4] = [
    ("sep", true, false),
    ("sep1", false, false),
    ("sep_trailing", true, true),
    ("sep1_trailing", false, true),
];

/// The template parameters in force.
#[derive(Clone, Copy)]
pub struct Scope<'s> {
    pub parameters: &'s [Name],
    pub arguments: &'s [TermId],
    /// Where the template is used; none in an ordinary rule.
    pub used_at: Option<Site>,
}

/// How to spell the arguments that a template only compares.
#[derive(Clone, Copy, PartialEq)]
enum Flags {
    Shown,
    Blank,
}

impl Lowering<'_> {
    /// The term of a rule; for a template, with unknown arguments.
    pub(super) fn own_term(&mut self, id: DefinitionId) -> TermId {
        let definition = &self.block.definitions[id];
        let unknown = self.intern(Term::Unknown, self.block.site);
        self.intern(
            Term::Instance(id, vec![unknown; definition.parameters.len()]),
            definition.name.site,
        )
    }

    /// The term of a production's element.
    pub(super) fn element(&mut self, element: &syntax::Element, scope: Scope<'_>) -> TermId {
        let term = self.term(&element.term, scope);
        if element.binding.is_some() { self.bound(term) } else { term }
    }

    /// `error` and `error?` have a value only where they are bound.
    fn bound(&mut self, term: TermId) -> TermId {
        let bound = match self.terms[term] {
            Term::Terminal(TerminalId::ERROR) => Term::BoundError,
            Term::Optional(inner) => Term::Optional(self.bound(inner)),
            _ => return term,
        };
        self.intern(bound, self.infos[term].site)
    }

    fn term(&mut self, term: &syntax::Term, scope: Scope<'_>) -> TermId {
        let resolved = self.resolved(term, scope);
        let mut inner = resolved;
        while let Term::OrEmpty(list) | Term::Trailing(list, _) = self.terms[inner] {
            inner = list;
        }
        if let Term::List(..) = self.terms[inner] {
            self.list_site(inner, term.site);
        }
        resolved
    }

    /// Where messages about `list` stand, which is `site` if it has no place yet. `stmt<"a">+` and
    /// `stmt<"b">+` share a place, so that a conflict which both have is one error.
    pub(super) fn list_site(&mut self, list: TermId, site: Site) -> Site {
        let spelling = self.spell_with(list, Flags::Blank);
        *self.list_sites.entry(spelling).or_insert(site)
    }

    fn resolved(&mut self, term: &syntax::Term, scope: Scope<'_>) -> TermId {
        let site = scope.used_at.unwrap_or(term.site);
        self.instantiated += usize::from(scope.used_at.is_some());
        let lowered = match &term.kind {
            _ if self.refused.contains(&term.site) => Term::Unknown,
            TermKind::Named(name, arguments) => {
                let argument = |(index, argument)| self.argument(name, index, argument, scope);
                let arguments = arguments.iter().enumerate().map(argument).collect();
                return self.named(name, arguments, scope, site).unwrap_or_else(|error| {
                    self.diagnostics.push_damage(error);
                    self.intern(Term::Unknown, site)
                });
            }
            TermKind::Group(alternatives) => {
                let lowered: Vec<Vec<_>> = alternatives
                    .iter()
                    .map(|terms| terms.iter().map(|term| self.part(term, scope)).collect())
                    .collect();
                match lowered.as_slice() {
                    [only] if only.len() == 1 => return only[0],
                    _ => self.check_alternatives(&lowered, alternatives),
                }
                Term::Group(lowered)
            }
            TermKind::Optional(inner) => Term::Optional(self.term(inner, scope)),
            TermKind::OneOrMore(item) => Term::List(self.term(item, scope), None),
            TermKind::ZeroOrMore(item) => {
                let list = Term::List(self.term(item, scope), None);
                Term::OrEmpty(self.intern(list, site))
            }
        };
        self.intern(lowered, site)
    }

    /// A term in a group, with its `#[message]`.
    fn part(&mut self, term: &syntax::Term, scope: Scope<'_>) -> TermId {
        let plain = self.term(term, scope);
        let Some(text) = term.message.clone() else { return plain };
        self.intern(Term::Worded(text, plain), scope.used_at.unwrap_or(term.site))
    }

    fn argument(
        &mut self,
        template: &Name,
        index: usize,
        argument: &syntax::Term,
        scope: Scope<'_>,
    ) -> TermId {
        let is_flag = matches!(self.names.meaning(&template.text), Some(Meaning::Definition(id))
            if self.parameters.is_flag(self.block, id, index));
        let is_undeclared = |name: &Name| {
            self.names.meaning(&name.text).is_none()
                && scope.parameters.iter().all(|parameter| parameter.text != name.text)
        };
        match &argument.kind {
            TermKind::Named(name, own) if is_flag && own.is_empty() && is_undeclared(name) => {
                if !name.is_quoted() {
                    let help = format!("a text for `#[when]` has quotes: `\"{}\"`", name.text);
                    self.diagnostics.push_damage(self.unknown_symbol(name, scope).help(help));
                }
                self.intern(Term::Flag(name.text.clone()), argument.site)
            }
            _ => self.term(argument, scope),
        }
    }

    fn named(
        &mut self,
        name: &Name,
        arguments: Vec<TermId>,
        scope: Scope<'_>,
        site: Site,
    ) -> Result<TermId, Diagnostic> {
        let text = name.text.as_str();
        let given = arguments.len();
        let takes = |wanted: usize| {
            let message = match wanted {
                _ if wanted == given => return Ok(()),
                0 => format!("`{text}` is not a template, so it takes no arguments"),
                _ => {
                    format!("`{text}` takes {}, but is given {given}", counted(wanted, "argument"))
                }
            };
            Err(Diagnostic::error(name.site, message))
        };
        if let Some(index) = scope.parameters.iter().position(|parameter| parameter.text == text) {
            return takes(0).map(|()| scope.arguments[index]);
        }
        if let Some(marker) = Marker::named(text) {
            return Ok(self.intern(Term::Marker(marker), site));
        }
        let term = match (self.names.meaning(text), LISTS.iter().find(|list| list.0 == text)) {
            (Some(Meaning::Terminal(terminal)), _) if given == 0 => Term::Terminal(terminal),
            (Some(Meaning::Definition(id)), list)
                if list.is_none() || self.block.definitions[id].parameters.len() == given =>
            {
                let definition = &self.block.definitions[id];
                if definition.incomplete && definition.parameters.len() != given {
                    return Ok(self.intern(Term::Unknown, site));
                }
                takes(definition.parameters.len())?;
                Term::Instance(id, arguments)
            }
            // A symbol called `sep` does not hide the built-in template.
            (_, Some(&(_, may_be_empty, may_trail))) => {
                takes(2)?;
                let mut term = Term::List(arguments[0], Some(arguments[1]));
                if may_trail {
                    term = Term::Trailing(self.intern(term, site), arguments[1]);
                }
                if may_be_empty { Term::OrEmpty(self.intern(term, site)) } else { term }
            }
            (Some(_), None) => return takes(0).map(|()| self.intern(Term::Unknown, site)),
            (None, None) => return Err(self.unknown_symbol(name, scope)),
        };
        Ok(self.intern(term, site))
    }

    fn unknown_symbol(&self, Name { text, site }: &Name, scope: Scope<'_>) -> Diagnostic {
        if self.names.skipped.contains(text.as_str()) {
            let message = format!("`{text}` is skipped, so the parser never sees it");
            return Diagnostic::error(*site, message)
                .help("take it out here, or take `skip` off it");
        }
        let parameters = scope.parameters.iter().map(|parameter| parameter.text.as_str());
        let known = parameters
            .chain(LISTS.iter().map(|list| list.0))
            .chain(self.names.symbols().map(|name| -> &str { name }));
        let error = Diagnostic::error(*site, format!("unknown symbol `{text}`"));
        let error = self.names.suggest(error, text, known);
        if text.starts_with('"') {
            error.help(format!("declare it in `tokens`: `{text} = PATTERN`"))
        } else {
            error
        }
    }

    pub(super) fn intern(&mut self, term: Term, site: Site) -> TermId {
        let children: Vec<TermId> = match &term {
            Term::Terminal(_)
            | Term::BoundError
            | Term::Marker(_)
            | Term::Flag(_)
            | Term::Unknown => Vec::new(),
            Term::Instance(_, arguments) => arguments.clone(),
            Term::Group(alternatives) => alternatives.concat(),
            Term::Optional(inner) | Term::OrEmpty(inner) | Term::List(inner, None) => vec![*inner],
            Term::Worded(_, inner) => vec![*inner],
            Term::List(a, Some(b)) | Term::Trailing(a, b) => vec![*a, *b],
        };
        // Symbols side by side cost no depth and no growth, so only what is compound counts.
        let size = usize::from(!children.is_empty())
            + children.iter().map(|&child| self.infos[child].size).sum::<usize>();
        if size > MAX_TERM_SIZE {
            self.report_endless(site, &format!("its arguments pass {MAX_TERM_SIZE} parts"));
            return self.intern(Term::Unknown, site);
        }
        let id = self.terms.intern(term);
        if id == self.infos.next_id() {
            let value =
                if children.is_empty() { self.value_of(id) } else { self.compound_value(id, site) };
            self.infos.push(TermInfo { value, site, size });
        }
        id
    }

    /// Whether there is room for one more instance of `template`, which is used at `site`.
    pub(super) fn may_instantiate(&mut self, template: DefinitionId, site: Site) -> bool {
        if self.instantiated > MAX_INSTANTIATED {
            self.report_endless(site, &format!("the instances pass {MAX_INSTANTIATED} tokens"));
        }
        if self.diagnostics.is_past_limit() {
            return false;
        }
        for production in &self.block.definitions[template].productions {
            let action = production.action.as_ref();
            self.instantiated += 1 + action.map_or(0, |body| ACTION_WEIGHT + weigh(body, |_| 1));
        }
        true
    }

    fn report_endless(&mut self, site: Site, limit: &str) {
        let message = format!("this template's expansion does not end, or is too large: {limit}");
        let help = "a template that uses itself must pass on its parameters as they are";
        let otherwise = "otherwise, make inner parts into rules, and long actions into functions";
        self.diagnostics.push_limit(Diagnostic::error(site, message).help(help).help(otherwise));
    }

    /// `term` as the user would write it.
    pub(super) fn spell(&self, term: TermId) -> String {
        self.spell_with(term, Flags::Shown)
    }

    fn spell_with(&self, term: TermId, flags: Flags) -> String {
        let spell = |term| self.spell_with(term, flags);
        let all = |terms: &[TermId], between: &str| {
            terms.iter().map(|&term| spell(term)).collect::<Vec<_>>().join(between)
        };
        match &self.terms[term] {
            Term::Terminal(terminal) => self.grammar.terminals[*terminal].name.clone(),
            Term::BoundError => "error".to_owned(),
            Term::Marker(marker) => marker.name().to_owned(),
            Term::Flag(text) => text.clone(),
            Term::Unknown => "_".to_owned(),
            Term::Instance(id, arguments) => match &self.block.definitions[*id].name.text {
                name if arguments.is_empty() => name.clone(),
                name => {
                    let arguments = arguments.iter().enumerate().map(|(index, &argument)| {
                        let is_blank = flags == Flags::Blank
                            && self.parameters.is_flag(self.block, *id, index);
                        if is_blank { String::new() } else { spell(argument) }
                    });
                    format!("{name}<{}>", Vec::from_iter(arguments).join(", "))
                }
            },
            Term::Group(alternatives) => {
                let alternatives: Vec<_> =
                    alternatives.iter().map(|terms| all(terms, " ")).collect();
                format!("({})", alternatives.join(" | "))
            }
            // Two lists that differ only in this can conflict, and must be told apart then.
            Term::Worded(text, inner) => format!("#[message({text:?})] {}", spell(*inner)),
            Term::Optional(inner) => format!("{}?", spell(*inner)),
            Term::List(item, None) => format!("{}+", spell(*item)),
            Term::List(item, Some(separator)) => {
                format!("sep1<{}>", all(&[*item, *separator], ", "))
            }
            Term::Trailing(list, _) => spell(*list).replacen("sep1", "sep1_trailing", 1),
            Term::OrEmpty(list) => match self.terms[*list] {
                Term::List(item, None) => format!("{}*", spell(item)),
                _ => spell(*list).replacen("sep1", "sep", 1),
            },
        }
    }
}
