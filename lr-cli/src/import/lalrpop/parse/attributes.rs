//! `#[…]`. Each place takes those that it knows by name, and any other is an error.

use super::cursor::{Cursor, Read};
use crate::read::fault::{Fault, Place};

pub struct Attribute {
    name: String,
    value: Option<String>,
    arguments: Option<Vec<Attribute>>,
    pub place: Place,
}

pub struct Attributes(Vec<Attribute>);

impl Attributes {
    pub fn read(cursor: &mut Cursor<'_>) -> Read<Self> {
        let mut all = Vec::new();
        while cursor.eat("#") {
            cursor.expect("[")?;
            all.push(Attribute::read(cursor)?);
            cursor.expect("]")?;
        }
        Ok(Self(all))
    }

    pub fn take(&mut self, name: &str) -> Option<Attribute> {
        Some(self.0.remove(self.0.iter().position(|it| it.name == name)?))
    }

    /// The predicate of each `#[cfg]`. Nothing else may be left.
    pub fn into_cfgs(self) -> Read<Vec<String>> {
        let predicate = |it: Attribute| match (it.name.as_str(), it.arguments.as_deref()) {
            ("cfg", Some([predicate])) => Ok(predicate.spelt()),
            ("cfg", _) => Err(Fault::new(&it.place, "`cfg` takes one predicate")),
            _ => Err(it.stray()),
        };
        self.0.into_iter().map(predicate).collect()
    }

    pub fn finish(self) -> Read {
        self.0.first().map_or(Ok(()), |it| Err(it.stray()))
    }
}

impl Attribute {
    fn read(cursor: &mut Cursor<'_>) -> Read<Self> {
        let start = cursor.start();
        let name = cursor.word("the name of an attribute")?.to_owned();
        let value = cursor.eat("=").then(|| cursor.string()).transpose()?;
        let arguments = cursor.eat("(").then(|| cursor.list(")", Self::read)).transpose()?;
        Ok(Self { name, value, arguments, place: cursor.since(start) })
    }

    /// The value in `#[name(key = "value")]`.
    pub fn value_of(&self, key: &str) -> Option<&str> {
        self.arguments.as_ref()?.first().filter(|it| it.name == key)?.value.as_deref()
    }

    fn spelt(&self) -> String {
        let value = self.value.as_ref().map(|value| format!(" = {value:?}"));
        let arguments = self
            .arguments
            .as_ref()
            .map(|all| format!("({})", Vec::from_iter(all.iter().map(Self::spelt)).join(", ")));
        format!("{}{}{}", self.name, value.unwrap_or_default(), arguments.unwrap_or_default())
    }

    fn stray(&self) -> Fault {
        Fault::new(
            &self.place,
            format!("`#[{}]` has no meaning here, or is given twice", self.name),
        )
    }
}
