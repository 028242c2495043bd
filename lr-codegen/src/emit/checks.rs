//! Code around an action that changes nothing, but makes rustc's error for a slip say what to write.

use super::Emitter;
use crate::body::{is_try, rewrite_own, users_macro};
use crate::lower::{Action, Check};
use crate::tokens::{mentions, unlinted};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

impl Emitter<'_> {
    /// The expression of `action`, and the items that must come before it.
    pub(super) fn checked_body(&self, action: &Action) -> (TokenStream, TokenStream) {
        let (private, value) = (&self.private, &self.types[action.value_type]);
        let Some(Check::Try(at)) = action.check else { return (action.body.clone(), quote!()) };
        let checked = quote_spanned!(at=> CHECKED);
        let body = rewrite_own(&action.body, &mut |before, rest| {
            let sign = &rest[0];
            // The call ends with a token of the user's, so that a panic after it keeps its place.
            let call = || {
                let arguments =
                    quote_spanned!(sign.span()=> (#private::Returns::<#value>::#checked));
                quote_spanned!(unlinted(sign.span())=> .__tried #arguments #sign)
            };
            is_try(before, rest).then(|| (1, call()))
        });
        (body, quote!(use #private::Tried as _;))
    }

    /// A statement that requires `__value` to be `()`.
    pub(super) fn no_value(&self, at: Span) -> TokenStream {
        let (private, call) = (&self.private, quote_spanned!(unlinted(at)=> __given.check()));
        quote!(if false { let __given = #private::Given(&__value); #call; })
    }

    /// The first call in `action` of a macro that may call `span!`. The items of [`with_span_macro`]
    /// could clash with what the action imports, and hide a binding called `span`.
    pub(super) fn span_caller(&self, action: &Action) -> Option<Span> {
        let call = action.signs.may_call_macro.then(|| users_macro(&action.body))??;
        let may_clash = mentions(&action.body, "use")
            || action.bindings.iter().any(|binding| mentions(&binding.pattern, "span"));
        (!may_clash && (self.macros_call_span)(call)).then_some(call)
    }
}

/// `block`, with a `span!` in scope: the user's if they have one, and otherwise an error at `call`.
/// The enum lets the import succeed where there is no macro, and then the outer `__span` shows.
pub fn with_span_macro(call: Span, block: &TokenStream) -> TokenStream {
    let message =
        "`span!` works only in the action itself: pass `span!()` to this macro as an argument";
    let error = quote_spanned!(call=> __core::compile_error! { #message });
    // An import must not see a variable of that name.
    let unseen = Ident::new("span", Span::mixed_site());
    quote!({
        use ::core as __core;
        macro_rules! __no_span { ($($__any:tt)*) => { #error } }
        use __no_span as __span;
        {
            enum span {}
            use #unseen as __span;
            {
                use __span as span;
                #block
            }
        }
    })
}
