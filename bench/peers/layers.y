%define api.pure full
%define api.prefix {layers_}
%param { const Token **next }
%parse-param { int64_t *result }
%code requires {
#include "peer.h"
#define APPLY(layer, l, r) ((uint64_t)(l) * 3 + (r) + (layer))
}
%union { int64_t number; }
%code { PULL(number) }
%token <number> NUM 300
%type <number> e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 e10 e11 e12
%%
start: e0 { *result = $1; };
e0: e0 'a' e1 { $$ = APPLY(0, $1, $3); } | e1;
e1: e1 'b' e2 { $$ = APPLY(1, $1, $3); } | e2;
e2: e2 'c' e3 { $$ = APPLY(2, $1, $3); } | e3;
e3: e3 'd' e4 { $$ = APPLY(3, $1, $3); } | e4;
e4: e4 'e' e5 { $$ = APPLY(4, $1, $3); } | e5;
e5: e5 'f' e6 { $$ = APPLY(5, $1, $3); } | e6;
e6: e6 'g' e7 { $$ = APPLY(6, $1, $3); } | e7;
e7: e7 'h' e8 { $$ = APPLY(7, $1, $3); } | e8;
e8: e8 'i' e9 { $$ = APPLY(8, $1, $3); } | e9;
e9: e9 'j' e10 { $$ = APPLY(9, $1, $3); } | e10;
e10: e10 'k' e11 { $$ = APPLY(10, $1, $3); } | e11;
e11: e11 'l' e12 { $$ = APPLY(11, $1, $3); } | e12;
e12: NUM | '(' e0 ')' { $$ = $2; };
%%
int64_t bison_layers(const Token *tokens) {
    int64_t result;
    yyparse(&tokens, &result);
    return result;
}
