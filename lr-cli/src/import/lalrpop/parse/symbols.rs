//! Symbols, and the types, which can hold one.

use super::cursor::{Cursor, Read};
use crate::import::lalrpop::ast::{Binding, Edge, Kind, Repeat, Symbol, Terminal, Type, TypePart};
use crate::import::lalrpop::scan::Class;

impl Cursor<'_> {
    pub fn symbols(&mut self) -> Read<Vec<Symbol>> {
        let mut all = Vec::new();
        while self.peek(0).is_some_and(|next| match next.class {
            Class::Sign => matches!(next.text, "<" | "(" | "@L" | "@R" | "!"),
            _ => next.text != "if",
        }) {
            let starts_line = !all.is_empty() && self.starts_line();
            all.push(Symbol { starts_line, ..self.symbol()? });
            self.within_width(all.len())?;
        }
        Ok(all)
    }

    fn symbol(&mut self) -> Read<Symbol> {
        if !self.eat("<") {
            return self.repeated();
        }
        let mut binding = Binding::Chosen;
        if self.sees_pattern() {
            binding = Binding::Named(self.binding_pattern()?);
            self.expect(":")?;
        }
        let symbol = self.repeated()?;
        self.expect(">")?;
        Ok(Symbol { binding, ..symbol })
    }

    /// A tuple pattern has a comma after its first name, where a group cannot.
    fn sees_pattern(&self) -> bool {
        let open = (0..).take_while(|&ahead| self.sees_at(ahead, "(")).count();
        self.sees_at(open, "mut") || self.sees_at(open + 1, if open == 0 { ":" } else { "," })
    }

    fn binding_pattern(&mut self) -> Read<String> {
        if self.eat("(") {
            return Ok(format!("({})", self.list(")", Self::binding_pattern)?.join(", ")));
        }
        let mutability = if self.eat("mut") { "mut " } else { "" };
        Ok(format!("{mutability}{}", self.word("a name to bind")?))
    }

    fn repeated(&mut self) -> Read<Symbol> {
        let start = self.start();
        let mut symbol = Symbol::new(self.primary()?, &self.since(start));
        let all = [Repeat::Optional, Repeat::Any, Repeat::Some];
        while let Some(repeat) = all.into_iter().find(|it| self.eat(&it.sign().to_string())) {
            symbol = Symbol::new(Kind::Repeat(symbol.into(), repeat), &self.since(start));
            self.within_limit(height(&symbol))?;
        }
        Ok(symbol)
    }

    fn primary(&mut self) -> Read<Kind> {
        Ok(if self.eat("(") {
            let symbols = self.nested(Self::symbols)?;
            self.expect(")")?;
            Kind::Group(symbols)
        } else if self.eat("@L") {
            Kind::Marker(Edge::Start)
        } else if self.eat("@R") {
            Kind::Marker(Edge::End)
        } else if self.eat("!") {
            Kind::Error
        } else if self.peek(0).is_some_and(|next| next.is_string()) {
            Kind::Terminal(self.terminal()?)
        } else {
            let name = self.name("a symbol")?;
            let arguments = self.eat_joined("<").then(|| self.list(">", Self::symbol));
            Kind::Rule(name, arguments.transpose()?.unwrap_or_default())
        })
    }

    pub fn name(&mut self, what: &str) -> Read<String> {
        if self.peek(0).is_some_and(|it| it.text.contains(char::is_control)) {
            return Err(self.expected(what));
        }
        match self.take(Class::Escaped) {
            Some(name) => Ok(name.trim_matches('`').to_owned()),
            None => Ok(self.word(what)?.to_owned()),
        }
    }

    pub fn terminal(&mut self) -> Read<Terminal> {
        if let Some(raw) = self.take(Class::RawString) {
            let quoted = raw.trim_matches(|sign| sign != '"');
            Ok(Terminal::Regex(quoted[1..quoted.len() - 1].to_owned()))
        } else if self.sees_class(Class::String) {
            self.string().map(Terminal::Literal)
        } else {
            Ok(Terminal::Bare(self.word("a terminal")?.to_owned()))
        }
    }

    pub fn written_type(&mut self) -> Read<Type> {
        let start = self.start();
        Ok(Type { parts: self.type_parts()?, place: self.since(start) })
    }

    fn type_parts(&mut self) -> Read<Vec<TypePart>> {
        let text = |text: &str| vec![TypePart::Text(text.to_owned())];
        Ok(if self.eat("(") {
            // To LALRPOP, `(T,)` is `T` as well.
            match self.list(")", Self::type_parts)? {
                mut only if only.len() == 1 => only.remove(0),
                all => between("(", all, ")"),
            }
        } else if self.eat("[") {
            between("[", self.list("]", Self::type_parts)?, "]")
        } else if self.eat("#") {
            let symbol = self.nested(Self::symbol)?;
            self.expect("#")?;
            vec![TypePart::Of(symbol)]
        } else if self.eat("&") {
            let lifetime = self.take(Class::Lifetime).map(|it| format!("{it} "));
            let mutability = if self.eat("mut") { "mut " } else { "" };
            let sign = format!("&{}{mutability}", lifetime.unwrap_or_default());
            [text(&sign), self.nested(Self::type_parts)?].concat()
        } else if self.eat("dyn") {
            [text("dyn "), self.bound()?].concat()
        } else {
            let path = self.path("a type")?;
            match self.type_arguments()? {
                none if none.is_empty() && !path.contains(':') => vec![TypePart::Word(path)],
                arguments => [text(&path), arguments].concat(),
            }
        })
    }

    /// A lifetime or a trait.
    pub fn bound(&mut self) -> Read<Vec<TypePart>> {
        if let Some(lifetime) = self.take(Class::Lifetime) {
            return Ok(vec![TypePart::Text(lifetime.to_owned())]);
        }
        let mut parts = vec![TypePart::Text(self.binder()? + &self.path("a trait")?)];
        if !self.eat("(") {
            return Ok([parts, self.type_arguments()?].concat());
        }
        parts.extend(between("(", self.list(")", Self::type_parts)?, ")"));
        if self.eat("->") {
            parts.push(TypePart::Text(" -> ".to_owned()));
            parts.extend(self.nested(Self::type_parts)?);
        }
        Ok(parts)
    }

    /// `for<'a> `, or nothing.
    pub fn binder(&mut self) -> Read<String> {
        if !self.eat("for") {
            return Ok(String::new());
        }
        self.expect("<")?;
        Ok(format!("for<{}> ", self.list(">", Self::generic)?.join(", ")))
    }

    pub fn generic(&mut self) -> Read<String> {
        let lifetime = self.take(Class::Lifetime);
        Ok(lifetime.map_or_else(|| self.word("a lifetime or a name"), Ok)?.to_owned())
    }

    fn type_arguments(&mut self) -> Read<Vec<TypePart>> {
        if !self.eat("<") {
            return Ok(Vec::new());
        }
        let all = self.list(">", |it| {
            if it.sees_class(Class::Lifetime) {
                return it.bound();
            } else if !it.sees_at(1, "=") {
                return it.type_parts();
            }
            let name = TypePart::Text(format!("{} = ", it.word("an associated type")?));
            it.expect("=")?;
            Ok([vec![name], it.type_parts()?].concat())
        })?;
        Ok(between("<", all, ">"))
    }

    pub fn path(&mut self, what: &str) -> Read<String> {
        let mut path = if self.eat("::") { "::" } else { "" }.to_owned() + self.word(what)?;
        while self.eat("::") {
            path = path + "::" + self.word("a name")?;
        }
        Ok(path)
    }
}

fn height(symbol: &Symbol) -> usize {
    symbol.parts().iter().map(|part| 1 + height(part)).max().unwrap_or(0)
}

fn between(opener: &str, all: Vec<Vec<TypePart>>, closer: &str) -> Vec<TypePart> {
    let text = |text: &str| TypePart::Text(text.to_owned());
    [vec![text(opener)], all.join(&text(", ")), vec![text(closer)]].concat()
}
