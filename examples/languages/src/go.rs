//! Go 1.24, after its specification.
//!
//! Only the declarations say whether `a.b[c]` or `*p` is a type or a value. So, as in `go/ast`, a type is
//! an `Expr` in the tree, and a conversion is a `Call`. As in Go's own parsers, a type can stand wherever a
//! value can, and any expression can be assigned to. A later pass must check those, and the places of `~`,
//! `...` and `.(type)`.
//!
//! That pass must also turn `type T[P *struct{}] U` into a generic type. It is read as an array whose length is
//! a product. `go/parser` reads it so too, and then rewrites its tree because `struct{}` is no value.

/// The syntax tree of a source file, whatever errors it has.
pub fn syntax(text: &str) -> view::Syntax<'_> {
    Go.syntax_source_file(text)
}

/// The parser.
pub struct Go;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Go {
        #[line_ends(r"\n")]
        lexer &'s str {
            skip r"[ \t\r\n]+",
            skip COMMENT = r"//([^\n]*[^\r\n])?|/\*([^*]|\*+[^*/])*\*+/",
            #[after(NAME, NUMBER, RUNE, STRING, "break", "continue", "fallthrough", "return",
                    "++", "--", ")", "]", "}")]
            END = @line_end,

            NAME = r"[\p{L}_][\p{L}\p{Nd}_]*",

            let DIGITS = "[0-9](_?[0-9])*",
            let HEX = "[0-9a-fA-F]",
            let HEX_DIGITS = "(?&HEX)(_?(?&HEX))*",
            let INTEGER = "0|[1-9](_?[0-9])*|0[bB](_?[01])+|0[oO]?(_?[0-7])+|0[xX]_?(?&HEX_DIGITS)",
            let EXPONENT = "[eE][+-]?(?&DIGITS)",
            let FLOAT = r"((?&DIGITS)\.(?&DIGITS)?|\.(?&DIGITS))(?&EXPONENT)?|(?&DIGITS)(?&EXPONENT)",
            let HEX_FLOAT = r"0[xX](_?(?&HEX_DIGITS)(\.(?&HEX_DIGITS)?)?|\.(?&HEX_DIGITS))[pP][+-]?(?&DIGITS)",
            #[not_before("[0-9_]")]
            NUMBER = "((?&INTEGER)|(?&FLOAT)|(?&HEX_FLOAT))i?|(?&DIGITS)i",

            let ESCAPE = r"\\([abfnrtv\\]|[0-3][0-7]{2}|x(?&HEX){2}|u(?&HEX){4}|U(?&HEX){8})",
            RUNE = r"'([^'\\\n]|\\'|(?&ESCAPE))'",
            STRING = r#""([^"\\\n]|\\"|(?&ESCAPE))*"|`[^`]*`"#,
        }

        pub rule source_file {
            "package" #[highlight("namespace")] package:NAME (end imports:import_declaration)* (
                end #[message("after the imports, only `const`, `var`, `type` and `func` can begin a declaration")]
                declarations:top_level_declaration
            )* end
        }
        #[inline]
        rule end { ";", END }

        // Declarations

        rule import_declaration { "import" (specs:import_spec | "(" specs:sep_trailing<import_spec, end> ")") }
        rule import_spec { alias:(NAME | ".")? #[message("expected an import path in quotes")] path:STRING }

        #[view(Declaration)]
        rule top_level_declaration {
            declaration,
            #[node(Function)] "func" #[highlight("function")] name:NAME type_parameters:type_parameters? signature:signature body:block?,
            #[node(Method)] "func" receiver:parameters #[highlight("function")] name:NAME signature:signature body:block?,
            #[node(StrayBlock)] stray_brace statements:statement_list "}",
            #[mistake("imports must come before the other declarations")]
            #[node(LateImport)] import:import_declaration,
            #[mistake("expected `const`, `var`, `type` or `func`: a statement must be inside a function")]
            #[node(StrayStatement)] statement:stray_statement,
        }
        #[inline]
        rule stray_brace { #[mistake("a function's `{` must be on the line of its signature")] "{" }
        // Just the usual statements, since an error in any expression would be reported as in a function.
        #[view(Statement)]
        rule stray_statement {
            #[node(ShortVar)] targets:sep1<bare_name, ","> ":=" values:expression_list,
            #[node(Assign)] targets:sep1<bare_name, ","> operator:"=" values:expression_list,
            #[node(ExpressionStatement)] value:qualified_call,
        }
        #[view(Expr)]
        rule bare_name { name }
        #[view(Expr)]
        rule qualified_call { #[node(Call)] function:bare_selector arguments:arguments }
        #[view(Expr)]
        rule bare_selector { #[node(Selector)] operand:name "." name:NAME }
        #[view(Declaration)]
        rule declaration {
            #[node(Const)] "const" (specs:const_spec | "(" specs:sep_trailing<const_spec, end> ")"),
            #[node(Var)] "var" (specs:var_spec | "(" specs:sep_trailing<var_spec, end> ")"),
            #[node(Type)] "type" (specs:type_spec | "(" specs:sep_trailing<type_spec, end> ")"),
        }
        rule const_spec { names:sep1<NAME, ","> ty:ty? ("=" values:expression_list)? }
        rule var_spec { names:sep1<NAME, ","> (ty:ty | ty:ty? "=" values:expression_list) }
        rule type_spec { #[highlight("type")] name:NAME type_parameters:type_parameters<+maybe_length>? alias:"="? ty:ty }

        // After `type T`, `[P *C]` and `[P (C)]` are the length of an array, as the specification says. A comma or
        // an `=` makes them parameters, but comes too late: the first stays in the tree as an `expression`.
        flag maybe_length;
        rule type_parameters {
            "[" parameters:type_parameter ("," parameters:type_parameter<-maybe_length>)* ","? "]",
            #[when(maybe_length)] #[prefer(shift)]
            "[" expression:expression ("," parameters:sep_trailing<type_parameter<-maybe_length>, ",">)? "]",
        }
        rule type_parameter {
            #[when(!maybe_length)] names:name constraint:type_element,
            #[when(maybe_length)] names:name @not("*", "(") constraint:type_element,
            names:name ("," names:name)+ constraint:type_element,
        }

        // Types

        // A type reaches as far as it can, so `func() *T` is no product. That is what `#[prefer(shift)]` says here.

        #[view(Expr)]
        #[label("a type")]
        rule ty { #[prefer(shift)] name, compound_type }
        #[view(Expr)]
        rule compound_type {
            #[prefer(shift)] qualified_name,
            instance,
            literal_type,
            other_type,
            receive_type,
            #[node(Star)] "*" operand:ty,
            #[node(Parenthesised)] "(" value:ty ")",
        }
        rule name { NAME }
        #[view(Expr)]
        #[inline]
        rule type_name { name, qualified_name }
        #[view(Expr)]
        rule qualified_name { #[node(Selector)] operand:name "." name:NAME }
        // Type arguments are read as expressions, since only what follows the `]` tells `List[T]` from `list [N]T`.
        #[view(Expr)]
        rule instance { #[node(Index)] operand:type_name "[" indices:expression_list<-in_header> ","? "]" }

        // The types that a composite literal can spell out.
        #[view(Expr)]
        rule literal_type {
            #[node(ArrayType)] "[" (length:expression<-in_header> | "...") "]" element:ty,
            #[node(SliceType)] "[" "]" element:ty,
            #[node(MapType)] "map" "[" key:ty "]" value:ty,
            #[node(StructType)] "struct" "{" fields:sep_trailing<field, end> "}",
        }
        #[view(Expr)]
        rule other_type {
            #[node(FunctionType)] #[prefer(shift)] "func" signature:signature,
            #[node(InterfaceType)] "interface" "{" elements:sep_trailing<interface_element, end> "}",
            channel_type,
        }
        // An arrow belongs to the leftmost `chan` that can take it.
        #[view(Expr)]
        rule channel_type { "chan" (send:"<-" | @not("<-")) element:ty }
        #[view(Expr)]
        rule receive_type { #[node(ChannelType)] receive:"<-" "chan" element:ty }

        rule field { (names:name ("," names:name)* ty:ty | ty:embedded_field) tag:STRING? }
        #[view(Expr)]
        rule embedded_field { named_type, #[node(Star)] "*" operand:named_type }
        #[view(Expr)]
        rule named_type { type_name, instance }

        rule interface_element { #[node(MethodElement)] name:NAME signature:signature, type_element }
        #[view(Expr)]
        rule type_element { type_term, #[node(Binary)] left:type_element operator:"|" right:type_term }
        #[view(Expr)]
        rule type_term { ty, #[node(Unary)] operator:"~" operand:ty }

        rule signature { #[prefer(shift)] parameters:parameters (results:parameters | @not("(") result:ty)? }
        // All parameters have names, or none has. Until that shows, `a, b` is a list of names in both productions.
        rule parameters {
            "(" named:sep_trailing<parameter_group, ","> ")",
            "(" types:(name ",")+ ")",
            "(" types:(name ",")* (types:name | types:(compound_type | variadic) ("," types:parameter_type)* ","?) ")",
        }
        rule parameter_group { names:(name ",")* names:name ty:parameter_type }
        #[view(Expr)]
        #[label("a type")]
        rule parameter_type { ty, variadic }
        #[view(Expr)]
        rule variadic { "..." element:ty }

        // Expressions

        // In the header of `if`, `for` or `switch`, the brace after a name begins the block, not a composite literal.
        flag in_header;

        #[inline]
        rule expression_list { expression ("," expression)* }

        #[view(Expr)]
        #[label("an expression")]
        rule expression {
            left { #[node(Binary)] left:expression operator:"||" right:expression }
            left { #[node(Binary)] left:expression operator:"&&" right:expression }
            left { #[node(Binary)] left:expression operator:relational_operator right:expression }
            left { #[node(Binary)] left:expression operator:additive_operator right:expression }
            left { #[node(Binary)] left:expression operator:multiplicative_operator right:expression }
            level {
                #[node(Unary)] operator:("+" | "-" | "!" | "^" | "&" | "~") operand:expression,
                #[node(Unary)] operator:"<-" @not("chan") operand:expression,
                #[node(Star)] "*" operand:expression,
            }
            // `<-chan T` is a type, but `<-chan T(c)` receives from `chan T(c)`.
            receive_type,
            #[node(Unary)] operator:"<-" operand:channel_conversion,
            primary,
        }
        #[inline]
        rule relational_operator { "==", "!=", "<", "<=", ">", ">=" }
        #[inline]
        rule additive_operator { "+", "-", "|", "^" }
        #[inline]
        rule multiplicative_operator { "*", "/", "%", "<<", ">>", "&", "&^" }
        #[view(Expr)]
        rule channel_conversion { #[node(Call)] function:channel_type arguments:arguments }

        #[view(Expr)]
        rule primary {
            #[node(Literal)] value:(NUMBER | RUNE | STRING),
            #[node(CompositeLiteral)] ty:literal_type value:literal_value,
            #[node(CompositeLiteral)] #[when(!in_header)] ty:path value:literal_value,
            #[node(FunctionLiteral)] "func" signature:signature body:block<-in_header>,
            #[node(Parenthesised)] "(" value:expression<-in_header> ")",
            #[node(Slice)] operand:primary "[" low:subscript? ":" (high:subscript (":" max:subscript)?)? "]",
            #[node(TypeAssertion)] #[prefer(shift)] operand:primary "." "(" (ty:ty | "type") ")",
            path,
            call,
            #[prefer(shift)] literal_type,
            other_type,
        }
        // These may turn out to name a type.
        #[view(Expr)]
        rule path {
            // In `type T[P []E]` and `type T[P, Q C]`, `P` begins no expression.
            #[prefer(shift)] name,
            #[node(Selector)] operand:primary "." #[highlight("property")] name:NAME,
            #[node(Index)] operand:primary "[" indices:sep1_trailing<subscript, ","> "]",
        }
        #[inline]
        rule subscript { expression<-in_header> }
        #[view(Expr)]
        rule call { function:primary arguments:arguments }
        rule arguments { "(" (values:expression_list<-in_header> spread:"..."? ","?)? ")" }

        rule literal_value { "{" elements:sep_trailing<keyed_element<-in_header>, ","> "}" }
        #[view(Element)]
        rule keyed_element { element, key:element ":" value:element }
        #[view(Element)]
        rule element { expression, literal_value }

        // Statements

        rule block { "{" statements:statement_list "}" }
        // A statement can be empty. The last semicolon can be left out before a `}`, but not before the next clause.
        #[inline]
        rule statement_list { sep1<(statement @not("case", "default"))?, end> }

        #[view(Statement)]
        #[label("a statement")]
        rule statement {
            declaration,
            simple_statement,
            block,
            if_statement,
            #[node(Labelled)] label:NAME ":" statement:statement?,
            #[node(Go)] "go" call:statement_call,
            #[node(Defer)] "defer" call:statement_call,
            #[node(Return)] "return" values:expression_list?,
            #[node(Break)] "break" label:NAME?,
            #[node(Continue)] "continue" label:NAME?,
            #[node(Goto)] "goto" label:NAME,
            #[node(Fallthrough)] "fallthrough",
            #[node(Switch)] "switch" (init:header_statement? end)? tag:header_expression? "{" cases:case_clause* "}",
            #[node(TypeSwitch)] "switch" (init:header_statement? end)? guard:type_switch_guard<+in_header>
                "{" cases:case_clause* "}",
            #[node(Select)] "select" "{" cases:communication_clause* "}",
            #[node(For)] "for" condition:header_expression? body:block,
            #[node(For)] loop_word condition:header_expression body:block,
            #[node(For)] "for" init:header_statement? end condition:header_expression? end post:header_statement?
                body:block,
            #[node(Range)] "for" (targets:expression_list<+in_header> operator:("=" | ":="))?
                "range" value:header_expression body:block,
        }
        #[view(Expr)]
        rule statement_call {
            #[node(Call)] function:primary #[message("`go` and `defer` need a function call")] arguments:arguments
        }
        #[inline]
        rule loop_word { #[mistake("Go has no `while`: write `for`")] "while" }
        #[inline]
        rule header_statement { simple_statement<+in_header> }
        #[inline]
        rule header_expression { expression<+in_header> }

        #[view(Statement)]
        rule simple_statement {
            #[node(ExpressionStatement)] value:expression,
            send,
            #[node(IncDec)] target:expression operator:("++" | "--"),
            #[node(Assign)] targets:expression_list operator:assignment_operator values:expression_list,
            #[node(ShortVar)] targets:expression_list ":=" values:expression_list,
        }
        rule send { channel:expression "<-" value:expression }
        #[inline]
        #[label("an assignment")]
        rule assignment_operator { "=", "+=", "-=", "|=", "^=", "*=", "/=", "%=", "<<=", ">>=", "&=", "&^=" }

        #[view(Statement)]
        rule if_statement {
            #[node(If)] "if" (
                condition:header_expression
                | init:header_statement?
                    #[message("an `if` needs a condition; a statement before that ends with `;`")] end
                    #[message("expected a condition; the `{` of an `if` cannot begin a line")]
                    condition:header_expression
            ) #[message("expected `{` after the condition")] body:block ("else" otherwise:else_branch)?
        }
        #[view(Statement)]
        rule else_branch { if_statement, block }
        // It is inline so that the `{` decides between it and a type assertion.
        #[inline]
        rule type_switch_guard { (variable:expression ":=")? operand:primary "." "(" "type" ")" }
        rule case_clause { ("case" values:expression_list | "default") ":" statements:statement_list }
        rule communication_clause { ("case" communication:communication | "default") ":" statements:statement_list }
        rule communication {
            send,
            #[node(Receive)] (targets:expression_list operator:("=" | ":="))? value:expression,
        }
    }
}
