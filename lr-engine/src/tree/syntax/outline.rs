//! A syntax tree as text, with a line for each node and each token.

use super::handles::{Element, Node, Token};
use super::walk::Event;
use crate::input::text::Slice;
use crate::tree::indent::Indent;
use core::fmt::{Debug, Formatter, Result};

impl<X: Slice + ?Sized> Debug for Node<'_, X> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut depth = 0;
        for event in self.walk() {
            match event {
                Event::Enter(node) => {
                    writeln!(f, "{}{} {:?}", Indent(depth), node.kind(), node.span())?;
                    depth += 1;
                }
                Event::Token(token) => writeln!(f, "{}{token:?}", Indent(depth))?,
                Event::Leave(_) => depth -= 1,
            }
        }
        Ok(())
    }
}

impl<X: Slice + ?Sized> Debug for Token<'_, X> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        for character in self.kind().name().chars() {
            match character.is_control() {
                true => write!(f, "{}", character.escape_debug())?,
                false => write!(f, "{character}")?,
            }
        }
        write!(f, " {:?} ", self.span())?;
        match str::from_utf8(self.text().bytes()) {
            _ if self.is_missing() => f.write_str("missing"),
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "\"{}\"", self.text().bytes().escape_ascii()),
        }
    }
}

impl<X: Slice + ?Sized> Debug for Element<'_, X> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Token(token) => token.fmt(f),
        }
    }
}

impl<X: Slice + ?Sized> Debug for Event<'_, X> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Enter(node) => write!(f, "Enter({} {:?})", node.kind(), node.span()),
            Self::Token(token) => write!(f, "Token({token:?})"),
            Self::Leave(node) => write!(f, "Leave({} {:?})", node.kind(), node.span()),
        }
    }
}
