//! What real files seldom have, so that no entrant gains by checking less.

use super::Parse;

#[rustfmt::skip]
const INVALID: &[&str] = &[
    "a", "(a)", "f() = 1", "(a) = 1", "a, f() = 1", "a == 1", "a.end = 1", "a:b = 1", "end",
    "return 1 a = 1", "return;;", "localx 1", "local a <const>= 1", "for a, b = 1, 2 do end",
    "function f(a,) end", "function f(..., a) end", "f(a,)", "a = {,}", "a = {b = }", "a = b ...5",
    "a = 3x = 1", "a = 1..2", "a = 0x", "a = 1e", "a = b.5", "a = 1 +", "a = b andc", "a = é",
    "a = 'b", "a = 'b\n'", "a = '\\q'", "a = '\\x1'", "a = '\\u{}'",
    "a = [[b", "a = [=[b]]", "a = [=b", "--[[", "--[==[ ]=] ]===]",
];

#[rustfmt::skip]
const VALID: &[&str] = &[
    "", "--", "--[=", "\u{feff}#!/usr/bin/lua\nreturn", "return 1, 2 ; -- c",
    "::a:: goto a ; f() ::b:: break", "(f)() ; (a).b, c[1] = f{}'s'[[t]]:m(...)\n(g)",
    "local a <const>, b <close> = nil, true local c local function nilly(a, ...) end",
    "for i = 1, 2, 3 do end for k, v in f, t do repeat until false end while a do do end end",
    "if a then elseif b then return else end function a.b:c(...) return function() end end",
    "a = {b, c = 1; [d] = 2, e == f, g.h, [[i]], not j, k 'l' + 1,}",
    "a = b or c and d < e | f ~ g & h << i .. j .. k + l * -m ^ -n ^ o // p % q / #r - ~s >> t",
    "a = b <= c >= d ~= e == f > g, h..5, 3 .. .5, 1., 1e-3, 0xe+1, 0X.8P+1 --[[ c ]] --[= d",
    "a = '\\a\\\\\\'\"\\z \n \\\r\n\\x41\\255\\0\\u{7FFFFFFF}é', [==[]]]=]]===]]==] --[=[\n]]]=] b()",
];

pub fn check(name: &str, parse: Parse, reference: Parse) {
    for text in INVALID {
        assert!(parse(text).is_none(), "{name} accepts {text:?}");
    }
    for text in VALID {
        assert!(parse(text).is_some(), "{name} refuses {text:?}");
        assert_eq!(parse(text), reference(text), "{name} on {text:?}");
    }
}
