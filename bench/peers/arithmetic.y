%define api.pure full
%define api.prefix {arithmetic_}
%param { const Token **next }
%parse-param { int64_t *result }
%code requires {
#include "peer.h"
}
%union { int64_t number; }
%code { PULL(number) }
%token <number> NUM 300
%type <number> sum product atom
%%
start: sum { *result = $1; };
sum: sum '+' product { $$ = (uint64_t)$1 + $3; }
   | sum '-' product { $$ = (uint64_t)$1 - $3; }
   | product;
product: product '*' atom { $$ = (uint64_t)$1 * $3; }
       | product '/' atom { $$ = $3 == 0 || ($3 == -1 && $1 == INT64_MIN) ? $1 : $1 / $3; }
       | atom;
atom: NUM | '(' sum ')' { $$ = $2; };
%%
int64_t bison_arithmetic(const Token *tokens) {
    int64_t result;
    yyparse(&tokens, &result);
    return result;
}
