//! Finding the end of the code in a yacc file, and the comments in it.
//!
//! The code is C or a language like it, and is never parsed. Only its comments and literals must be
//! told apart, since a brace in one does not count.

use crate::read::fault::Place;

struct Code;

lr_rt::grammar! {
    #[lr(prefix, backend = tables)]
    impl<'t> Code {
        lexer &'t str {
            // A backslash carries the comment on to the next line.
            LINE_COMMENT = r"//([^\n]*\\[ \t]*\n)*[^\n]*",
            BLOCK_COMMENT = r"/\*" then comment,
            LITERAL = r#"(u8)?("([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*')"#,
            RAW_STRING = r#"R"[^\s()\\"]{0,16}\("# then raw_string,
            // The quote in `1'000` opens no literal.
            #[rank(1)] NUMBER = "[0-9][0-9A-Fa-f']*",
            OTHER = r"(?s).|<<|[a-z ]+",
        }

        /// The length of what follows a `{`, with the brace that closes it.
        pub(crate) rule block -> usize { balanced* "}" end:@end => end }
        /// The length of what follows a `%{`, with the `%}`.
        pub(crate) rule prologue -> usize { (plain | opener | closer)* "%}" end:@end => end }
        pub(crate) rule comments -> Vec<Place> {
            all:comment_or_not* => all.into_iter().flatten().collect()
        }

        rule balanced { plain, opener balanced* closer }
        rule opener { "{", "<%" }
        rule closer { "}", "%>" }
        rule plain { comment, other }
        rule comment { LINE_COMMENT, BLOCK_COMMENT }
        rule other { LITERAL, RAW_STRING, NUMBER, OTHER }
        rule comment_or_not -> Option<Place> {
            comment => Some(span!()),
            (other | opener | closer | "%}") => None,
        }
    }
}

// Each of these finishes a token for `then`: it gives the length of the token's part of `rest`.

pub fn block(_opener: &str, rest: &str) -> Option<usize> {
    Code.prefix_block(rest).value
}

pub fn prologue(_opener: &str, rest: &str) -> Option<usize> {
    Code.prefix_prologue(rest).value
}

pub fn comment(_opener: &str, rest: &str) -> Option<usize> {
    Some(rest.find("*/")? + "*/".len())
}

/// C++'s `R"tag( … )tag"`.
fn raw_string(opener: &str, rest: &str) -> Option<usize> {
    let closer = format!("){}\"", &opener[2..opener.len() - 1]);
    Some(rest.find(&closer)? + closer.len())
}

/// A `<type>`, or an action as grmtools reads it. Every bracket counts, even in a string, except
/// the `>` of `->`.
pub fn brackets(opener: &str, rest: &str) -> Option<usize> {
    let pair = if opener == "<" { ['<', '>'] } else { ['{', '}'] };
    let mut depth = 1;
    let (closer, _) = rest.match_indices(pair).find(|&(offset, bracket)| {
        let is_arrow = rest[..=offset].ends_with("->");
        depth += if bracket == opener { 1 } else { -i32::from(!is_arrow) };
        depth == 0
    })?;
    Some(closer + 1)
}

/// A rule's type in grmtools' dialect, which ends before a `:` that is not part of a `::`.
pub fn rule_type(_opener: &str, rest: &str) -> Option<usize> {
    let mut offset = rest.find(':')?;
    while rest[offset..].starts_with("::") {
        offset += 2 + rest[offset + 2..].find(':')?;
    }
    Some(offset)
}

/// The places of the comments in `code`, in order.
pub fn comments(code: &str) -> Vec<Place> {
    Code.parse_comments(code).unwrap_or_default()
}
