//! `#[…]`. Each place takes those that it knows by name, and any other is an error.

use crate::import::lalrpop::ast::{Header, Production, Rule};
use crate::read::fault::{Fault, Place};
use lr_core::grammar::Associativity;

pub struct Attribute {
    pub name: String,
    pub value: Option<String>,
    pub arguments: Option<Vec<Attribute>>,
    pub place: Place,
}

impl Attribute {
    /// The value in `#[name(key = "value")]`.
    fn value_of(&self, key: &str) -> Option<&str> {
        self.arguments.as_ref()?.first().filter(|first| first.name == key)?.value.as_deref()
    }

    fn spelt(&self) -> String {
        let mut text = self.name.clone();
        text.extend(self.value.as_ref().map(|value| format!(" = {value:?}")));
        if let Some(arguments) = &self.arguments {
            text += &format!("({})", Vec::from_iter(arguments.iter().map(Self::spelt)).join(", "));
        }
        text
    }

    fn stray(&self) -> Fault {
        Fault::new(
            &self.place,
            format!("`#[{}]` has no meaning here, or is given twice", self.name),
        )
    }

    /// Its predicate. Fails if it is not a `#[cfg]`.
    pub fn cfg(&self) -> Result<String, Fault> {
        match (self.name.as_str(), self.arguments.as_deref()) {
            ("cfg", Some([predicate])) => Ok(predicate.spelt()),
            ("cfg", _) => Err(Fault::new(&self.place, "`cfg` takes one predicate")),
            _ => Err(self.stray()),
        }
    }

    pub fn apply_to_header(&self, header: &mut Header) -> Result<(), Fault> {
        match self.name.as_str() {
            "table_driven" => header.is_table_driven = true,
            "recursive_ascent" => header.is_recursive_ascent = true,
            // What these choose, lr chooses by itself, for the same language.
            "LALR" | "test_all" => {}
            _ => return Err(self.stray()),
        }
        Ok(())
    }

    pub fn apply_to_rule(&self, rule: &mut Rule) -> Result<(), Fault> {
        match self.name.as_str() {
            "inline" if !rule.is_inline => rule.is_inline = true,
            _ => rule.cfgs.push(self.cfg()?),
        }
        Ok(())
    }

    pub fn apply_to_production(&self, production: &mut Production) -> Result<(), Fault> {
        let wrong = |usage| Fault::new(&self.place, format!("`{}` takes {usage}", self.name));
        match self.name.as_str() {
            "precedence" if production.level.is_none() => {
                let level = self.value_of("level").and_then(|level| level.parse().ok());
                production.level = Some(level.ok_or_else(|| wrong(r#"`level = "NUMBER"`"#))?);
            }
            "assoc" if production.side.is_none() => {
                production.side = Some(match self.value_of("side") {
                    Some("left") => Associativity::Left,
                    Some("right") => Associativity::Right,
                    Some("none") => Associativity::Nonassoc,
                    Some("all") => Associativity::Unspecified,
                    _ => return Err(wrong(r#"`side = "left"`, `"right"`, `"none"` or `"all"`"#)),
                });
            }
            _ => production.cfgs.push(self.cfg()?),
        }
        Ok(())
    }
}
