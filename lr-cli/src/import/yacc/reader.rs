//! The actions of the grammar in `syntax.rs`, which fill a [`Yacc`].

use super::{Count, Level, Name, Production, Spelling, Yacc, code};
use crate::read::fault::{Fault, Place};
use crate::read::source::Source;
use lr_core::grammar::Associativity;
use lr_core::options::Algorithm;

/// These directives change Bison's generated code, but not the language.
const HARMLESS: &str = "code debug defines destructor error-verbose file-prefix fixed-output-files header \
    initial-action language lex-param locations name-prefix no-lines nondeterministic-parser nterm output param \
    parse-param printer pure-parser require skeleton token-table type union verbose yacc";

/// What follows a directive.
pub enum Argument {
    Name(Name),
    Number(usize),
    Tag,
    Other(Place),
}

pub struct Reader<'t> {
    pub source: &'t Source,
    pub yacc: Yacc,
    /// The production that is being read.
    pub production: Production,
    /// The place of its last action, which is in mid-rule if a symbol or an action follows.
    pub last_action: Option<Place>,
    /// The place of each of its `%empty`s.
    pub empties: Vec<Place>,
    pub mid_rules: usize,
}

impl Reader<'_> {
    pub fn warn(&mut self, place: &Place, message: &str) {
        self.yacc.warnings.push(Fault::new(place, message));
    }

    pub fn refuse(&mut self, place: &Place, message: &str) {
        self.yacc.errors.push(Fault::new(place, message));
    }

    /// Fails if the literal at `place` is not text, or if `value` finds a wrong escape in it.
    pub fn literal(
        &self,
        place: Place,
        value: fn(&str) -> Option<Spelling>,
    ) -> Result<Name, Fault> {
        self.source.undecodable(place.clone()).next().map_or(Ok(()), Err)?;
        let spelling = value(&self.source.text[place.clone()]);
        let spelling = spelling.ok_or(Fault::new(&place, "this literal has a wrong escape"))?;
        Ok(Name { spelling, place })
    }

    /// The code at `place`, which `import` copies. Old files have bytes in their code that are not
    /// text, and those matter only to `import`.
    fn copy(&mut self, place: Place) -> String {
        let text = &self.source.text[place.clone()];
        let mut comments = None;
        for fault in self.source.undecodable(place.clone()) {
            let comments = comments.get_or_insert_with(|| code::comments(text));
            let offset = fault.place.start - place.start;
            let comment = comments.get(comments.partition_point(|comment| comment.end <= offset));
            let first = match comment.is_some_and(|comment| comment.contains(&offset)) {
                true => &mut self.yacc.undecodable_comment,
                false => &mut self.yacc.undecodable_code,
            };
            first.get_or_insert(fault);
        }
        text.to_owned()
    }

    pub fn declare(&mut self, directive: &str, place: Place, arguments: Vec<Argument>) {
        let is_grmtools = self.yacc.is_grmtools;
        match directive[1..].replace('_', "-").as_str() {
            "token" | "term" => _ = self.tokens(arguments, !is_grmtools),
            "left" => self.level(Associativity::Left, arguments),
            "right" => self.level(Associativity::Right, arguments),
            "nonassoc" | "binary" => self.level(Associativity::Nonassoc, arguments),
            "precedence" => self.level(Associativity::Unspecified, arguments),
            "start" => {
                for argument in arguments {
                    match argument {
                        Argument::Name(name) => self.yacc.starts.push(name),
                        _ => self.refuse(&place, "`%start` takes only the names of rules"),
                    }
                }
            }
            "glr-parser" => self.yacc.is_glr = true,
            "no-default-prec" => self.yacc.no_default_prec = Some(place),
            "default-prec" => self.yacc.no_default_prec = None,
            "define" => self.define(&place, &arguments),
            "grmtools" | "expect-unused" | "avoid-insert" if is_grmtools => {}
            known if HARMLESS.split(' ').any(|harmless| harmless == known) => {}
            _ => {
                let message =
                    format!("`{directive}` is not supported, and may change the language");
                self.refuse(&place, &message);
            }
        }
    }

    fn define(&mut self, place: &Place, arguments: &[Argument]) {
        let [variable, value] = [0, 1].map(|index| match arguments.get(index) {
            Some(Argument::Name(name)) => name.spelling.text(),
            Some(Argument::Other(code)) => {
                self.source.text[code.clone()].trim_matches(['{', '}', ' '])
            }
            _ => "",
        });
        match (variable, value) {
            ("lr.type", "lalr") => self.yacc.algorithm = Some(Algorithm::Lalr),
            ("lr.type", "ielr") => self.yacc.algorithm = Some(Algorithm::Ielr),
            ("lr.type", "canonical-lr") => self.yacc.algorithm = Some(Algorithm::Canonical),
            ("lr.type", "lr(0)") => self.yacc.algorithm = Some(Algorithm::Lr0),
            ("lr.type", _) => self.refuse(place, &format!("`{value}` is not a known `lr.type`")),
            _ if variable.replace('_', "-").starts_with("lr.keep-unreachable-state") => {
                self.yacc.keeps_unreachable = value != "false";
            }
            _ => {}
        }
    }

    fn level(&mut self, associativity: Associativity, arguments: Vec<Argument>) {
        let names = self.tokens(arguments, false);
        self.yacc.levels.extend((!names.is_empty()).then_some(Level { associativity, names }));
    }

    /// Declares tokens. Each may have a number after it, and if `with_aliases` a string.
    fn tokens(&mut self, arguments: Vec<Argument>, with_aliases: bool) -> Vec<Name> {
        let mut names = Vec::<Name>::new();
        let mut wants_alias = false;
        for argument in arguments {
            match (argument, names.last()) {
                (Argument::Name(alias), Some(token)) if wants_alias && alias.spelling.is_text() => {
                    self.yacc.aliases.entry(alias.spelling).or_insert(token.spelling.clone());
                    wants_alias = false;
                }
                (Argument::Name(name), _) => {
                    wants_alias = with_aliases && !name.spelling.is_text();
                    names.push(name);
                }
                (Argument::Number(0), Some(token)) => self.yacc.end = Some(token.spelling.clone()),
                (Argument::Number(_) | Argument::Tag, _) => {}
                (Argument::Other(place), _) => {
                    self.refuse(&place, "expected a token, its number or its alias");
                }
            }
        }
        self.yacc.terminals.extend(names.iter().cloned());
        names
    }

    pub fn expect(&mut self, count: Count) {
        match count.is_reduce_reduce {
            true => self.yacc.expected_reduce_reduce = Some(count),
            false => self.yacc.expected_shift_reduce = Some(count),
        }
    }

    /// One of grmtools' directives that have Rust on the rest of their line.
    pub fn rust_line(&mut self, place: Place) {
        let line = self.copy(place);
        let (directive, rust) = line.split_once(char::is_whitespace).unwrap_or((&line, ""));
        let setting = match directive {
            "%actiontype" => &mut self.yacc.rust.action_type,
            _ if directive.ends_with("param") => &mut self.yacc.rust.parameter,
            _ => &mut self.yacc.rust.generics,
        };
        *setting = Some(rust.trim().to_owned());
    }

    /// `%epp`. Its literal can escape only the quotes.
    pub fn label(&mut self, token: &Name, literal: Place) {
        let label = self.copy(literal.start + 1..literal.end - 1);
        let label = label.replace("\\\"", "\"").replace("\\'", "'");
        self.yacc.labels.insert(token.spelling.text().to_owned(), label);
    }

    /// The code after the rules, with its `%%`. Only grmtools' is Rust.
    pub fn program(&mut self, place: Place) {
        if self.yacc.is_grmtools {
            self.yacc.rust.program = self.copy(place.start + "%%".len()..place.end);
        }
    }

    pub fn begin_rule(&mut self, rule: Name, of_type: Option<Place>, colon: Place) {
        if let Some(place) = of_type {
            let of_type = self.copy(place.start + "->".len()..place.end);
            self.yacc.rust.types.insert(rule.spelling.clone(), of_type.trim().to_owned());
        }
        self.production = Production { rule, place: colon, ..Production::default() };
    }

    pub fn begin_alternative(&mut self, bar: Place) {
        self.begin_rule(self.production.rule.clone(), None, bar);
    }

    pub fn symbol(&mut self, name: Name) {
        self.add_mid_rule();
        self.production.symbols.push(name);
    }

    pub fn action(&mut self, place: Place) {
        self.add_mid_rule();
        self.last_action = Some(place);
    }

    /// Makes the last action a rule that derives the empty string. No name in a file has an `@`.
    fn add_mid_rule(&mut self) {
        let Some(place) = self.last_action.take() else { return };
        self.mid_rules += 1;
        let rule = Name::word(&format!("mid@{}", self.mid_rules), place.clone());
        self.production.symbols.push(rule.clone());
        let action = Some(self.copy(place.clone()));
        self.yacc.productions.push(Production { rule, action, place, ..Production::default() });
    }

    pub fn prec(&mut self, name: Name, directive: &Place) -> Result<(), Fault> {
        match self.production.prec.replace(name) {
            Some(_) => Err(Fault::new(directive, "a production can have only one `%prec`")),
            None => Ok(()),
        }
    }

    pub fn rank(&mut self, rank: usize, directive: &Place) -> Result<(), Fault> {
        if self.production.rank.replace(rank).is_some() || rank == 0 {
            return Err(Fault::new(directive, "a production has only one `%dprec`, of at least 1"));
        }
        Ok(())
    }

    pub fn end_production(&mut self) {
        let mut production = self.production.clone();
        production.action = self.last_action.take().map(|place| self.copy(place));
        match (&*std::mem::take(&mut self.empties), &*production.symbols) {
            ([empty, ..], [_, ..]) => {
                self.refuse(empty, "`%empty` stands in a production that has symbols");
            }
            ([_, second, ..], _) => self.refuse(second, "a production can have only one `%empty`"),
            ([empty], _) => production.place = empty.clone(),
            ([], _) => {}
        }
        if let (Some(first), Some(last)) = (production.symbols.first(), production.symbols.last()) {
            production.place = first.place.start..last.place.end;
        }
        self.yacc.productions.push(production);
    }
}
