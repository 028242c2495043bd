//! The rules as the user wrote them, less their Rust. Advice is worded in these.

use super::{Prefer, RuleLevelId};
use crate::diagnostic::{Site, turns_direction};
use crate::id::{Id, IdVec, define_id};
use std::fmt;
use std::sync::Arc;

define_id! {
    /// A `rule` item.
    DefinitionId
}
define_id! {
    /// A production as written. Of two, the earlier has the lower id.
    WrittenId
}

/// All that was written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Written {
    /// The rules and templates.
    pub rules: IdVec<DefinitionId, WrittenRule>,
    /// Their productions.
    pub productions: IdVec<WrittenId, WrittenProduction>,
}

impl Written {
    /// The production whose symbols are at `site`.
    pub fn production_at(&self, site: Site) -> Option<WrittenId> {
        let productions = self.productions.values().as_slice();
        productions.binary_search_by_key(&site, |production| production.site).ok().map(Id::new)
    }
}

/// A rule or a template.
#[derive(Clone, Debug, PartialEq)]
pub struct WrittenRule {
    /// The name.
    pub name: Name,
    /// A template's parameters.
    pub parameters: Vec<String>,
    /// Whether it has a visibility.
    pub is_entry: bool,
    /// Whether it is `#[inline]`.
    pub is_inline: bool,
    /// Its levels, loosest first.
    pub levels: Vec<RuleLevelId>,
    /// In written order.
    pub productions: Vec<WrittenId>,
}

/// A production, without its bindings and its action.
#[derive(Clone, Debug, PartialEq)]
pub struct WrittenProduction {
    /// Its rule.
    pub rule: DefinitionId,
    /// The level that it stands in.
    pub level: Option<RuleLevelId>,
    /// From `#[when(…)]`.
    pub conditions: Vec<Condition>,
    /// From `#[prec(…)]`.
    pub prec: Option<Name>,
    /// From `#[prefer(…)]`.
    pub prefer: Option<(Prefer, Site)>,
    /// From `#[mistake(…)]`.
    pub mistake: Option<String>,
    /// The symbols.
    pub terms: Vec<Term>,
    /// The symbols' place.
    pub site: Site,
}

/// The name of a symbol, a parameter or a precedence marker.
#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    /// An identifier without `r#`, or a string literal in its plainest spelling, with quotes.
    pub text: String,
    /// Its token.
    pub site: Site,
}

impl Name {
    /// The text of the name that is written as a string literal of `value`.
    pub fn quoted(value: &str) -> String {
        let escape = |c: char| match c {
            '"' | '\\' => format!("\\{c}"),
            _ if c.is_control() || turns_direction(c) => c.escape_debug().to_string(),
            _ => c.to_string(),
        };
        format!("\"{}\"", value.chars().map(escape).collect::<String>())
    }

    /// The reverse of [`Self::quoted`], if it is written as a string literal.
    pub fn unquoted(&self) -> Option<String> {
        let mut rest = self.text.strip_prefix('"')?.strip_suffix('"')?.chars();
        let mut value = String::new();
        while let Some(next) = rest.next() {
            value.push(match (next, if next == '\\' { rest.next()? } else { next }) {
                ('\\', 'n') => '\n',
                ('\\', 'r') => '\r',
                ('\\', 't') => '\t',
                ('\\', '0') => '\0',
                ('\\', 'u') => {
                    let digits: String = rest.by_ref().skip(1).take_while(|&c| c != '}').collect();
                    char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?
                }
                (_, plain) => plain,
            });
        }
        Some(value)
    }

    /// Whether it is written as a string literal.
    pub fn is_quoted(&self) -> bool {
        self.text.starts_with('"')
    }
}

/// What stands in `#[when(…)]`. It is displayed as the whole attribute.
#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    /// The flag is on.
    Flag(Name),
    /// `PARAMETER == "text"`, or `!=`.
    Comparison {
        /// The left side.
        parameter: Name,
        /// Whether the sign is `==`.
        is_equal: bool,
        /// The right side.
        text: Name,
    },
    /// `!a`.
    Not(Box<Self>),
    /// `a && b`.
    All(Vec<Self>),
    /// `a || b`.
    Any(Vec<Self>),
}

impl Condition {
    /// The conditions that it is made of.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Flag(_) | Self::Comparison { .. } => &[],
            Self::Not(inner) => std::slice::from_ref(inner),
            Self::All(parts) | Self::Any(parts) => parts,
        }
    }

    /// The flags and the comparisons in it.
    pub fn atoms(&self) -> Vec<&Self> {
        match self.parts() {
            [] => vec![self],
            parts => parts.iter().flat_map(Self::atoms).collect(),
        }
    }

    fn spell(&self) -> String {
        let operand = |part: &Self| match (self, part) {
            (_, Self::Flag(_) | Self::Not(_))
            | (Self::All(_), Self::Comparison { .. })
            | (Self::Any(_), _) => part.spell(),
            _ => format!("({})", part.spell()),
        };
        let joined = |sign| Vec::from_iter(self.parts().iter().map(operand)).join(sign);
        match self {
            Self::Flag(flag) => flag.text.clone(),
            Self::Comparison { parameter, is_equal, text } => {
                let sign = if *is_equal { "==" } else { "!=" };
                format!("{} {sign} {}", parameter.text, text.text)
            }
            Self::Not(inner) => format!("!{}", operand(inner)),
            Self::All(_) => joined(" && "),
            Self::Any(_) => joined(" || "),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#[when({})]", self.spell())
    }
}

/// `+flag` or `-flag`, among a symbol's arguments.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    /// The flag.
    pub flag: Name,
    /// Whether the sign is `+`.
    pub is_on: bool,
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", if self.is_on { '+' } else { '-' }, self.flag.text)
    }
}

/// A symbol, with any sugar.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    /// Its form.
    pub kind: TermKind,
    /// The attributes before it.
    pub annotations: Annotations,
    /// The flags that it sets, if it is a name.
    pub settings: Vec<Setting>,
    /// The name that it is bound to, if it stands in a group or a list. [`Written`] has none.
    pub binding: Option<Name>,
    /// In [`Written`], the restrictions beside it.
    pub beside: Beside,
    /// Its tokens.
    pub site: Site,
}

/// The restrictions beside a term, as they are written. Advice counts and moves terms, so [`Written`]
/// keeps a restriction with its neighbour, where it cannot be mistaken for a symbol.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Beside {
    /// Those before the term.
    pub before: Vec<String>,
    /// Those after it, if it is the last of its sequence.
    pub after: Vec<String>,
}

/// The forms of a [`Term`].
#[derive(Clone, Debug, PartialEq)]
pub enum TermKind {
    /// `name`, `"name"` or `name<a, b>`; also `@start`, `@not(a, b)` and their kin.
    Named(Name, Vec<Term>),
    /// `(a b | c)`; `()` is one empty alternative.
    Group(Vec<Vec<Term>>),
    /// `x?`.
    Optional(Box<Term>),
    /// `x*`.
    ZeroOrMore(Box<Term>),
    /// `x+`.
    OneOrMore(Box<Term>),
}

impl Term {
    /// The name of `@same_line`.
    pub const SAME_LINE: &str = "@same_line";
    /// The name of `@adjacent`.
    pub const ADJACENT: &str = "@adjacent";
    /// The name of `@not(…)`, whose terminals are its arguments.
    pub const NOT: &str = "@not";
    /// The names of the restrictions.
    pub const RESTRICTIONS: [&str; 3] = [Self::SAME_LINE, Self::ADJACENT, Self::NOT];

    /// A term with nothing around it.
    pub fn new(kind: TermKind, site: Site) -> Self {
        Self {
            kind,
            annotations: Annotations::default(),
            settings: Vec::new(),
            binding: None,
            beside: Beside::default(),
            site,
        }
    }

    /// The terms that it is made of.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            TermKind::Named(_, arguments) => arguments.iter().collect(),
            TermKind::Group(alternatives) => alternatives.iter().flatten().collect(),
            TermKind::Optional(inner)
            | TermKind::ZeroOrMore(inner)
            | TermKind::OneOrMore(inner) => vec![inner],
        }
    }

    /// It and all the terms in it, in written order.
    pub fn walk(&self) -> Vec<&Self> {
        let mut all = vec![self];
        all.extend(self.parts().into_iter().flat_map(Self::walk));
        all
    }

    /// Adds all the names in it to `names`.
    pub fn add_names<'t>(&'t self, names: &mut Vec<&'t Name>) {
        names.extend(self.name());
        for part in self.parts() {
            part.add_names(names);
        }
    }

    /// Its name, if it has no sugar but arguments.
    pub fn name(&self) -> Option<&Name> {
        if let TermKind::Named(name, _) = &self.kind { Some(name) } else { None }
    }

    /// Whether it is `@same_line`, `@adjacent` or `@not(…)`.
    pub fn is_restriction(&self) -> bool {
        self.name().is_some_and(|name| Self::RESTRICTIONS.contains(&name.text.as_str()))
    }

    /// `terms` with `between` between them.
    pub fn joined(terms: &[Self], between: &str) -> String {
        Vec::from_iter(terms.iter().map(Self::to_string)).join(between)
    }
}

/// `name<a, b>`, or just `name` if there are no `arguments`.
pub fn with_arguments(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.beside.before.iter().try_for_each(|restriction| write!(out, "{restriction} "))?;
        self.binding.iter().try_for_each(|name| write!(out, "{}:", name.text))?;
        match &self.kind {
            TermKind::Named(name, terminals) if name.text == Self::NOT => {
                write!(out, "{}({})", name.text, Self::joined(terminals, ", "))
            }
            TermKind::Named(name, arguments) => {
                let mut all = Vec::from_iter(arguments.iter().map(Self::to_string));
                all.extend(self.settings.iter().map(Setting::to_string));
                out.write_str(&with_arguments(&name.text, &all))
            }
            TermKind::Group(alternatives) => {
                let alternatives = alternatives.iter().map(|terms| Self::joined(terms, " "));
                write!(out, "({})", Vec::from_iter(alternatives).join(" | "))
            }
            TermKind::Optional(inner) => write!(out, "{inner}?"),
            TermKind::ZeroOrMore(inner) => write!(out, "{inner}*"),
            TermKind::OneOrMore(inner) => write!(out, "{inner}+"),
        }?;
        self.beside.after.iter().try_for_each(|restriction| write!(out, " {restriction}"))
    }
}

/// The attributes before a symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Annotations {
    /// From `#[message(…)]`.
    pub message: Option<Arc<str>>,
    /// From `#[highlight(…)]`.
    pub highlight: Option<Arc<str>>,
}

/// As they are written, each with a blank after it.
impl fmt::Display for Annotations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, text) in [("message", &self.message), ("highlight", &self.highlight)] {
            if let Some(text) = text {
                write!(f, "#[{name}({text:?})] ")?;
            }
        }
        Ok(())
    }
}
