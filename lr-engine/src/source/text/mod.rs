//! Text as a source, through the grammar's own lexer.
//!
//! Generated code scans the usual tokens. Wherever that is unsure, the tables decide: on an error,
//! a step back, a rare character, a contextual terminal, a user's function, and near the end.

mod faults;
mod lexer;
mod memo;
mod reader;
mod rereading;
mod slice;
mod stream;
mod trivia;
mod words;

pub use lexer::{Lexer, Piece};
pub use reader::Reader;
pub use rereading::Rereading;
pub use slice::Slice;
pub use trivia::Trivia;
pub use words::{Keywords, blanks, is_among, run};

use super::{Input, Recoverable, Terminals};
use crate::error::LexError;
use crate::tables::{Finish, Recipe};
use stream::Stream;

/// A text, its lexer, and what calls the functions after `then`.
pub struct Text<'s, X: ?Sized, L>(pub &'s X, pub L, pub Finish<X>);

impl<'s, X: Slice + ?Sized, L: Lexer, T: Terminals<Token = &'s X, Location = usize>> Input<T>
    for Text<'s, X, L>
{
    type Error = LexError;
    type Source = Stream<'s, X, L>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(self) -> Self::Source {
        Stream::new(self.0, self.1, self.2)
    }

    #[inline(always)]
    fn recipe(&self) -> Option<Recipe> {
        Some(Recipe { lexicon: self.1.lexicon(), functions: X::functions(self.2) })
    }
}

impl<'s, X: Slice + ?Sized, L: Lexer, T: Terminals<Token = &'s X, Location = usize>> Recoverable<T>
    for Text<'s, X, L>
{
    type Reserve = Rereading<'s, X, L>;
}

impl<'s, X: Slice + ?Sized, L: Lexer> Text<'s, X, L> {
    pub(crate) fn trivia(self) -> Trivia<'s, X> {
        Trivia::new::<L>(Stream::new(self.0, self.1, self.2).reader)
    }

    /// For a look at the text with no parser.
    pub(crate) fn reread(self) -> Rereading<'s, X, L> {
        Rereading::of(Stream::new(self.0, self.1, self.2))
    }
}
