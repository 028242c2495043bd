//! Code around an action that changes nothing, but makes rustc's error for a slip say what to write.

use super::Emitter;
use crate::body::{is_try, rewrite_own};
use crate::lower::{Action, Check};
use crate::tokens::unlinted;
use proc_macro2::{Span, TokenStream};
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
}
