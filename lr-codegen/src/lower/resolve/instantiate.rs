//! Resolving the productions of each rule, and of each instance of a template that is used.

use super::conditions::{Facts, find_dependencies};
use super::entries::entry_points;
use super::flags::{FlagSet, Settings};
use super::names::{Meaning, Names};
use super::parameters::Parameters;
use super::restrictions::restriction;
use super::speller::{Flags, Speller};
use super::term::{GroupUse, Resolved, ResolvedProduction, Term, TermId, TermInfo};
use crate::syntax::{
    self, Block, Definition, DefinitionId, LISTS, Marker, Name, Production, TermKind, TypeSlot,
};
use crate::tokens::weigh;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site, counted};
use lr_core::grammar::TerminalId;
use lr_core::ordered::OrderedSet;
use rustc_hash::FxHashMap;

use std::collections::VecDeque;

/// A template that passes itself ever larger arguments meets the first limit. One that does so in
/// several ways meets the second.
const MAX_TERM_SIZE: usize = 200;
const MAX_INSTANTIATED: usize = 250_000;

/// About how many tokens the signature of an action's method has.
const ACTION_WEIGHT: usize = 20;

/// Resolves even the rules that are never used, so that their errors are found and their actions
/// are checked. The terms at the sites in `reported` have an error already.
pub fn instantiate<'a>(
    block: &'a Block,
    names: &'a Names<'a>,
    reported: &OrderedSet<Site>,
    diagnostics: &mut Diagnostics,
) -> Resolved<'a> {
    let resolved = Resolved {
        block,
        names,
        parameters: Parameters::new(block, names, diagnostics),
        terms: Default::default(),
        infos: Default::default(),
        rules: Default::default(),
        productions: Default::default(),
        groups: Vec::new(),
        entries: entry_points(block, names, diagnostics),
    };
    let mut resolver = Resolver {
        resolved,
        reported,
        diagnostics,
        required: OrderedSet::default(),
        queue: VecDeque::new(),
        list_sites: FxHashMap::default(),
        instantiated: 0,
    };
    let unknown = resolver.intern(Term::Unknown, block.site);
    for (id, definition) in block.definitions.iter() {
        let arguments = vec![unknown; definition.parameters.len()];
        let rule = resolver.intern(Term::Instance(id, arguments.clone()), definition.name.site);
        resolver.resolved.rules.push(rule);
        if arguments.is_empty() {
            resolver.require(rule);
        }
    }
    // This finds the errors of a template that do not depend on its arguments.
    for definition in block.definitions.values().filter(|rule| !rule.parameters.is_empty()) {
        let arguments = &vec![unknown; definition.parameters.len()];
        for production in &definition.productions {
            resolver.elements(production, Scope::new(definition, production, arguments, None));
        }
    }
    while let Some(rule) = resolver.queue.pop_front() {
        resolver.define(rule);
    }
    find_dependencies(&mut resolver.resolved);
    resolver.resolved
}

/// The template parameters in force in a production.
#[derive(Clone, Copy)]
struct Scope<'s> {
    parameters: &'s [Name],
    arguments: &'s [TermId],
    /// Where the template is used; none in an ordinary rule.
    used_at: Option<Site>,
    /// Whether the production has no action and passes a value up. Its bindings are then only for the
    /// syntax tree, and must not change that value.
    passes_up: bool,
}

impl<'s> Scope<'s> {
    fn new(
        definition: &'s Definition,
        production: &Production,
        arguments: &'s [TermId],
        used_at: Option<Site>,
    ) -> Self {
        let passes_up =
            production.action.is_none() && !matches!(definition.value_type, TypeSlot::Absent);
        Self { parameters: &definition.parameters, arguments, used_at, passes_up }
    }

    fn argument(self, parameter: &Name) -> Option<TermId> {
        Some(self.arguments[self.parameters.iter().position(|own| own.text == parameter.text)?])
    }
}

struct Resolver<'a, 'r> {
    resolved: Resolved<'a>,
    reported: &'r OrderedSet<Site>,
    diagnostics: &'r mut Diagnostics,
    /// The terms that stand in some production.
    required: OrderedSet<TermId>,
    /// The instances among those that have no productions yet.
    queue: VecDeque<TermId>,
    /// Where each list is first written. The key leaves out the arguments that are only compared, so
    /// that a conflict which `stmt<"a">+` and `stmt<"b">+` both have is one error.
    list_sites: FxHashMap<String, Site>,
    /// About how many symbols and tokens of actions the instances of templates have.
    instantiated: usize,
}

impl Resolver<'_, '_> {
    /// Queues the instances that a production with `term` needs.
    fn require(&mut self, term: TermId) {
        match &self.resolved.terms[term] {
            _ if !self.required.insert(term) => {}
            Term::Instance(..) => self.queue.push_back(term),
            other => other.parts().into_iter().for_each(|part| self.require(part)),
        }
    }

    /// Gives the instance `rule` its productions.
    fn define(&mut self, rule: TermId) {
        let Term::Instance(id, arguments) = &self.resolved.terms[rule].clone() else { return };
        let definition = &self.resolved.block.definitions[*id];
        let used_at = (!arguments.is_empty()).then_some(self.resolved.infos[rule].site);
        if used_at.is_some_and(|site| !self.may_instantiate(*id, site)) {
            return;
        }
        let mut productions = Vec::new();
        for written in &definition.productions {
            if (Facts { resolved: &self.resolved, instance: rule, flags: None }).keep(written) {
                let scope = Scope::new(definition, written, arguments, used_at);
                let terms = self.elements(written, scope);
                terms.iter().for_each(|&term| self.require(term));
                let production = ResolvedProduction { rule, definition: *id, written, terms };
                productions.push(self.resolved.productions.push(production));
            }
        }
        self.resolved.infos[rule].productions = Some(productions);
    }

    fn elements(&mut self, production: &Production, scope: Scope<'_>) -> Vec<TermId> {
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
        self.instantiated += usize::from(scope.used_at.is_some());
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
                if let Some(text) = part.message.clone() {
                    let site = scope.used_at.unwrap_or(part.site);
                    term = self.intern(Term::WithMessage(text, term), site);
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
                    self.diagnostics.push_damage(self.unknown_symbol(name, scope).help(help));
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
                let may_be_empty = !text.starts_with("sep1");
                Ok(if may_be_empty {
                    Term::OrEmpty(list)
                } else {
                    self.resolved.terms[list].clone()
                })
            }
            Some(Meaning::Definition(id)) if definitions[id].incomplete => Ok(Term::Unknown),
            Some(Meaning::Definition(id)) => {
                takes(definitions[id].parameters.len()).map(|()| Term::Unknown)
            }
            Some(Meaning::Terminal(_)) => takes(0).map(|()| Term::Unknown),
            None => Err(self.unknown_symbol(name, scope)),
        }
    }

    fn unknown_symbol(&self, Name { text, site }: &Name, scope: Scope<'_>) -> Diagnostic {
        let names = self.resolved.names;
        if names.skipped.contains(text.as_str()) {
            let message = format!("`{text}` is skipped, so the parser never sees it");
            return Diagnostic::error(*site, message)
                .help("take it out here, or take `skip` off it");
        } else if names.fragments.contains(text.as_str()) {
            let message = format!("`{text}` is a fragment, which only an expression can use");
            return Diagnostic::error(*site, message)
                .help("take `let` off it, or declare a terminal for it");
        }
        let mut known = names.symbols();
        known.extend(LISTS);
        known.extend(scope.parameters.iter().map(|parameter| parameter.text.as_str()));
        let error = Diagnostic::error(*site, format!("unknown symbol `{text}`"));
        let error = names.suggest(error, text, known);
        if text.starts_with('"') {
            error.help(format!("declare it in `tokens`: `{text} = PATTERN`"))
        } else {
            error
        }
    }

    fn intern(&mut self, term: Term, site: Site) -> TermId {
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

    /// Whether there is room for one more instance of `template`, which is used at `site`.
    fn may_instantiate(&mut self, template: DefinitionId, site: Site) -> bool {
        if self.instantiated > MAX_INSTANTIATED {
            self.report_endless(site, &format!("the instances pass {MAX_INSTANTIATED} tokens"));
        }
        if self.diagnostics.is_past_limit() {
            return false;
        }
        for production in &self.resolved.block.definitions[template].productions {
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
