/* What Bison's parsers share: tokens in an array, ended by kind 0, as `bison.rs` lays them out. */
#include <stdint.h>
#include <stdlib.h>

typedef struct { int32_t kind; int64_t value; } Token;

#define PULL(field) \
    static int yylex(YYSTYPE *value, const Token **next) { \
        value->field = (*next)->value; \
        return (*next)++->kind; \
    } \
    static void yyerror(const Token **next, void *result, const char *message) { \
        (void)next, (void)result, (void)message; \
        abort(); \
    }
