//! From the symbols of one production, as they are written, to terms.

use super::flags::{FlagSet, Settings};
use super::names::Meaning;
use super::restrictions::restriction;
use super::scope::Scope;
use super::speller::{Flags, Speller};
use super::term::{GroupUse, Resolved, Term, TermId, TermInfo};
use crate::syntax::{self, DefinitionId, LISTS, Marker, Name, Production, TermKind};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site, counted};
use lr_core::grammar::TerminalId;
use lr_core::ordered::OrderedSet;
use rustc_hash::FxHashMap;

/// A template that passes itself ever larger arguments meets this limit.
const MAX_TERM_SIZE: usize = 200;

pub struct Resolver<'a, 'r> {
    pub resolved: Resolved<'a>,
    pub diagnostics: &'r mut Diagnostics,
    /// How many symbols have been resolved in the instances of templates.
    pub in_instances: usize,
    reported: &'r OrderedSet<Site>,
    /// Where each list is first written. The key leaves out the arguments that are only compared, so
    /// that a conflict which `stmt<"a">+` and `stmt<"b">+` both have is one error.
    list_sites: FxHashMap<String, Site>,
}

impl<'a, 'r> Resolver<'a, 'r> {
    /// The symbols at the sites in `reported` have an error already.
    pub fn new(
        resolved: Resolved<'a>,
        reported: &'r OrderedSet<Site>,
        diagnostics: &'r mut Diagnostics,
    ) -> Self {
        Self { resolved, diagnostics, in_instances: 0, reported, list_sites: FxHashMap::default() }
    }

    /// One term for each element of `production`.
    pub fn elements(&mut self, production: &Production, scope: Scope<'_>) -> Vec<TermId> {
        let mut terms = Vec::new();
        for element in &production.elements {
            let term = self.term(&element.term, scope);
            terms.push(if element.binding.is_some() { self.bound(term) } else { term });
        }
        terms
    }

    /// `error` and `error?` have a value only where they are bound.
    fn bound(&mut self, term: TermId) -> TermId {
        let bound = match self.resolved.terms[term] {
            Term::Terminal(TerminalId::ERROR) => Term::BoundError,
            Term::Optional(inner) => Term::Optional(self.bound(inner)),
            _ => return term,
        };
        self.intern(bound, self.resolved.infos[term].site)
    }

    fn term(&mut self, written: &syntax::Term, scope: Scope<'_>) -> TermId {
        let site = scope.used_at.unwrap_or(written.site);
        let mut term = self.bare_term(written, scope, site);
        if !written.settings.is_empty() {
            term = self.flagged(term, written, scope, site);
        }
        let Some(name) = &written.binding else { return term };
        let inner = self.bound(term);
        let name = name.text.as_str().into();
        self.intern(Term::Bound { name, is_kept: !scope.passes_up, inner }, site)
    }

    /// `term` with the flags that `written` sets.
    fn flagged(
        &mut self,
        term: TermId,
        written: &syntax::Term,
        scope: Scope<'_>,
        site: Site,
    ) -> TermId {
        let settings = Settings::new(self.resolved.block, &written.settings);
        let flagged = match self.resolved.terms[term] {
            Term::Terminal(_) | Term::Text(_) => {
                if let Some(name) = written.name().filter(|name| scope.argument(name).is_none()) {
                    let message = format!("`{}` is a terminal, so it has no flags", name.text);
                    let error = Diagnostic::error(written.settings[0].flag.site, message);
                    self.diagnostics.push(error.help("set the flag on a rule"));
                }
                return term;
            }
            Term::Unknown => return term,
            // Joining them lets a template pass `X<+flag>` to itself without growing.
            Term::Flagged(inner, own) => Term::Flagged(inner, settings.then(own)),
            _ => Term::Flagged(term, settings),
        };
        self.intern(flagged, site)
    }

    /// `written` without its binding and its flags.
    fn bare_term(&mut self, written: &syntax::Term, scope: Scope<'_>, site: Site) -> TermId {
        self.in_instances += usize::from(scope.used_at.is_some());
        let term = match &written.kind {
            _ if self.reported.contains(&written.site) => Term::Unknown,
            TermKind::Named(name, arguments) => {
                self.named(name, arguments, scope, written.site).unwrap_or_else(|error| {
                    self.diagnostics.push_damage(error);
                    Term::Unknown
                })
            }
            TermKind::Group(alternatives) => return self.group(alternatives, scope, site),
            TermKind::Optional(inner) => Term::Optional(self.term(inner, scope)),
            TermKind::OneOrMore(item) | TermKind::ZeroOrMore(item) => {
                let list = Term::List(self.term(item, scope), None);
                let list = self.list(list, scope, written.site);
                if matches!(written.kind, TermKind::OneOrMore(_)) {
                    return list;
                }
                Term::OrEmpty(list)
            }
        };
        self.intern(term, site)
    }

    fn list(&mut self, list: Term, scope: Scope<'_>, written_at: Site) -> TermId {
        let list = self.intern(list, scope.used_at.unwrap_or(written_at));
        let speller = Speller { hides_texts: true, ..self.resolved.speller(Flags::Hidden) };
        let spelling = speller.spell(list);
        self.resolved.infos[list].list_site =
            *self.list_sites.entry(spelling).or_insert(written_at);
        list
    }

    fn group(&mut self, written: &[Vec<syntax::Term>], scope: Scope<'_>, site: Site) -> TermId {
        if written.len() > 1
            && !scope.passes_up
            && written.iter().flatten().any(|part| first_binding(part).is_some())
        {
            let cases = written.chunks(1).map(|case| self.group(case, scope, site)).collect();
            return self.intern(Term::Cases(cases), site);
        }
        let mut alternatives = Vec::new();
        for sequence in written {
            let mut terms = Vec::new();
            for part in sequence {
                let mut term = self.term(part, scope);
                if part.annotations != syntax::Annotations::default() {
                    let site = scope.used_at.unwrap_or(part.site);
                    term = self.intern(Term::Annotated(part.annotations.clone(), term), site);
                }
                terms.push(term);
            }
            alternatives.push(terms);
        }
        if let [only] = &*alternatives
            && let [term] = **only
        {
            return term;
        }
        let group = self.intern(Term::Group(alternatives), site);
        if written.len() > 1 {
            let sites = written.iter().map(|sequence| sequence[0].site).collect();
            self.resolved.groups.push(GroupUse { group, sites });
        }
        group
    }

    /// An argument needs no declaration if `is_text` says that its template only compares it.
    fn argument(&mut self, written: &syntax::Term, is_text: bool, scope: Scope<'_>) -> TermId {
        let is_undeclared = |name: &Name| {
            self.resolved.names.meaning(&name.text).is_none() && scope.argument(name).is_none()
        };
        match &written.kind {
            TermKind::Named(name, own) if is_text && own.is_empty() && is_undeclared(name) => {
                if !name.is_quoted() {
                    let help = format!("a text for `#[when]` has quotes: `\"{}\"`", name.text);
                    self.diagnostics
                        .push_damage(scope.unknown_symbol(name, self.resolved.names).help(help));
                }
                self.intern(Term::Text(name.text.clone()), written.site)
            }
            _ => self.term(written, scope),
        }
    }

    fn named(
        &mut self,
        name: &Name,
        written: &[syntax::Term],
        scope: Scope<'_>,
        written_at: Site,
    ) -> Result<Term, Diagnostic> {
        let text = name.text.as_str();
        let meaning = self.resolved.names.meaning(text);
        let mut arguments = Vec::new();
        for (index, argument) in written.iter().enumerate() {
            let is_text = matches!(meaning, Some(Meaning::Definition(id))
                if self.resolved.parameters.is_text(id, index));
            arguments.push(self.argument(argument, is_text, scope));
        }
        let takes = |wanted| check_arity(name, wanted, written.len());
        if let Some(argument) = scope.argument(name) {
            return takes(0).map(|()| self.resolved.terms[argument].clone());
        } else if let Some(marker) = Marker::named(text) {
            return Ok(Term::Marker(marker));
        } else if syntax::Term::RESTRICTIONS.contains(&text) {
            return restriction(&self.resolved, name, written, &arguments);
        }
        let definitions = &self.resolved.block.definitions;
        let fits = |id: DefinitionId| definitions[id].parameters.len() == written.len();
        match meaning {
            Some(Meaning::Terminal(terminal)) if written.is_empty() => Ok(Term::Terminal(terminal)),
            Some(Meaning::Definition(id)) if fits(id) => {
                let help = format!("bind the whole, as in `x:{text}<…>`");
                refuse_bindings(written, "an argument's value goes to its template", &help)?;
                Ok(Term::Instance(id, arguments))
            }
            // A symbol called `sep` does not hide the built-in template.
            _ if LISTS.contains(&text) => {
                takes(2)?;
                let help = "write the list out, as in `first:x (signs:s rest:x)*`";
                refuse_bindings(&written[1..], "a list drops its separators", help)?;
                let mut list =
                    self.list(Term::List(arguments[0], Some(arguments[1])), scope, written_at);
                if text.ends_with("_trailing") {
                    let site = scope.used_at.unwrap_or(written_at);
                    list = self.intern(Term::Trailing(list, arguments[1]), site);
                }
                if text.starts_with("sep1") {
                    return Ok(self.resolved.terms[list].clone());
                }
                Ok(Term::OrEmpty(list))
            }
            Some(Meaning::Definition(id)) if definitions[id].incomplete => Ok(Term::Unknown),
            Some(Meaning::Definition(id)) => {
                takes(definitions[id].parameters.len()).map(|()| Term::Unknown)
            }
            Some(Meaning::Terminal(_)) => takes(0).map(|()| Term::Unknown),
            None => Err(scope.unknown_symbol(name, self.resolved.names)),
        }
    }

    pub fn intern(&mut self, term: Term, site: Site) -> TermId {
        // Symbols side by side do not make a template grow, so only compound terms count.
        let parts = term.parts();
        let mut size = usize::from(!parts.is_empty());
        for part in parts {
            size += self.resolved.infos[part].size;
        }
        if size > MAX_TERM_SIZE {
            self.report_endless(site, &format!("its arguments pass {MAX_TERM_SIZE} parts"));
            return self.intern(Term::Unknown, site);
        }
        let id = self.resolved.terms.intern(term);
        if id == self.resolved.infos.next_id() {
            self.resolved.infos.push(TermInfo {
                site,
                list_site: site,
                size,
                depends_on: FlagSet::NONE,
                productions: None,
            });
        }
        id
    }

    pub fn report_endless(&mut self, site: Site, limit: &str) {
        let message = format!("this template's expansion does not end, or is too large: {limit}");
        let help = "a template that uses itself must pass on its parameters as they are";
        let otherwise = "otherwise, make inner parts into rules, and long actions into functions";
        self.diagnostics.push_limit(Diagnostic::error(site, message).help(help).help(otherwise));
    }
}

fn first_binding(term: &syntax::Term) -> Option<&Name> {
    term.walk().into_iter().find_map(|part| part.binding.as_ref())
}

fn refuse_bindings(terms: &[syntax::Term], reason: &str, help: &str) -> Result<(), Diagnostic> {
    let Some(Name { text, site }) = terms.iter().find_map(first_binding) else { return Ok(()) };
    Err(Diagnostic::error(*site, format!("`{text}` cannot be bound here: {reason}")).help(help))
}

fn check_arity(Name { text, site }: &Name, wanted: usize, given: usize) -> Result<(), Diagnostic> {
    let message = match wanted {
        _ if wanted == given => return Ok(()),
        0 => format!("`{text}` is not a template, so it takes no arguments"),
        _ => format!("`{text}` takes {}, but is given {given}", counted(wanted, "argument")),
    };
    Err(Diagnostic::error(*site, message))
}
