%define api.pure full
%define api.prefix {json_}
%param { const Token **next }
%parse-param { Value *result }
%code requires {
#include "peer.h"
/* An object's items are its keys and values in turn. */
typedef struct Value { int32_t kind; uint32_t length; union { int64_t number; struct Value *items; }; } Value;
}
%union { int64_t number; Value value; }
%code { PULL(number) }
%code {
static Value leaf(int kind, int64_t number) { return (Value){ .kind = kind, .number = number }; }

static Value appended(Value list, Value item) {
    if (list.length == 0) list.items = malloc(4 * sizeof item);
    else if (list.length >= 4 && (list.length & (list.length - 1)) == 0)
        list.items = realloc(list.items, 2 * list.length * sizeof item);
    list.items[list.length++] = item;
    return list;
}
}
%token <number> NUM 300 STRING 301 BOOL 302
%type <value> value items members
%%
start: value { *result = $1; };
value: 'n' { $$ = leaf(1, 0); }
     | BOOL { $$ = leaf(2, $1); }
     | NUM { $$ = leaf(3, $1); }
     | STRING { $$ = leaf(4, $1); }
     | '[' ']' { $$ = leaf(5, 0); }
     | '[' items ']' { $$ = $2; }
     | '{' '}' { $$ = leaf(6, 0); }
     | '{' members '}' { $$ = $2; };
items: value { $$ = appended(leaf(5, 0), $1); }
     | items ',' value { $$ = appended($1, $3); };
members: STRING ':' value { $$ = appended(appended(leaf(6, 0), leaf(4, $1)), $3); }
       | members ',' STRING ':' value { $$ = appended(appended($1, leaf(4, $3)), $5); };
%%
static uint64_t digest_and_free(Value value) {
    if (value.kind < 5) return value.kind + 8 * value.number;
    uint64_t digest = value.kind;
    for (uint32_t i = 0; i < value.length; i++) digest = digest * 31 + digest_and_free(value.items[i]);
    free(value.items);
    return digest;
}

static Value last;

void bison_json(const Token *tokens) { yyparse(&tokens, &last); }

uint64_t bison_json_digest(void) { return digest_and_free(last); }
