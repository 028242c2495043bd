//! What a terminal looks like in the input, as far as its name tells.

use super::{Grammar, TerminalId};

/// Each sign, and the words that terminals for it are often called by.
const WORDS: [(&str, &str); 40] = [
    ("+", "plus add"),
    ("-", "minus sub dash neg hyphen"),
    ("*", "star times mul mult asterisk multiply"),
    ("/", "slash div divide"),
    ("%", "percent mod rem modulo"),
    ("**", "pow power starstar doublestar exp"),
    ("^", "caret hat"),
    ("&", "amp ampersand bitand"),
    ("|", "bar pipe bitor"),
    ("&&", "andand ampamp land logicaland andalso"),
    ("||", "oror barbar pipepipe lor logicalor orelse"),
    ("!", "bang exclamation"),
    ("~", "tilde"),
    ("==", "eqeq equalequal equalsequals doubleequal"),
    ("=", "eq equal equals"),
    (":=", "assign"),
    ("!=", "ne neq noteq notequal bangequal"),
    ("<", "lt less lessthan langle"),
    (">", "gt greater greaterthan rangle"),
    ("<=", "le leq lte lessequal lesseq"),
    (">=", "ge geq gte greaterequal greatereq"),
    ("<<", "shl lshift shiftleft"),
    (">>", "shr rshift shiftright"),
    ("++", "inc increment plusplus"),
    ("--", "dec decrement minusminus"),
    ("?", "question qmark"),
    (":", "colon"),
    ("::", "cons coloncolon"),
    (";", "semi semicolon"),
    (",", "comma"),
    (".", "dot period"),
    ("..", "dotdot"),
    ("->", "arrow rarrow"),
    ("=>", "fatarrow doublearrow"),
    ("(", "lparen lpar openparen leftparen open"),
    (")", "rparen rpar closeparen rightparen close"),
    ("[", "lbracket lbrack lsquare openbracket leftbracket"),
    ("]", "rbracket rbrack rsquare closebracket rightbracket"),
    ("{", "lbrace lcurly openbrace leftbrace"),
    ("}", "rbrace rcurly closebrace rightbrace"),
];

/// The sign that `terminal` stands for, or else its word in lower case.
pub fn sign(grammar: &Grammar, terminal: TerminalId) -> String {
    if let Some(empty) = grammar.empty_role(terminal) {
        return ["\\n", "⇥", "⇤"][empty as usize].to_owned();
    }
    let terminal = &grammar.terminals[terminal];
    if let Some(text) = terminal.name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        return text.to_lowercase();
    }
    let label = terminal.label.as_deref().map(|label| label.trim_matches(['`', '\'', '"']));
    if let Some(label) = label.filter(|label| !label.is_empty() && !is_word(label)) {
        return label.to_owned();
    }
    let name = terminal.name.to_lowercase();
    let is_affix = |part: &&str| ["t", "tk", "tok", "token", "k", "kw", "op", "p"].contains(part);
    let word: String = name.split('_').filter(|part| !is_affix(part)).collect();
    let known = WORDS.iter().find(|known| known.1.split(' ').any(|known| known == word));
    known.map_or(if word.is_empty() { name } else { word }, |known| known.0.to_owned())
}

/// Whether `sign` has a letter or a digit.
pub fn is_word(sign: &str) -> bool {
    sign.contains(char::is_alphanumeric)
}
