//! The names of generated items, fields and variables.

use super::Emitter;
use crate::lower::TypeId;
use lr_core::id::Id;
use proc_macro2::Ident;
use quote::format_ident;

impl Emitter<'_> {
    /// A private method on the user's type.
    pub(super) fn method_name(&self, purpose: std::fmt::Arguments<'_>) -> Ident {
        format_ident!("__{}_{}", self.stem, purpose.to_string())
    }

    /// A type beside the block.
    pub(super) fn type_name(&self, purpose: &str) -> Ident {
        format_ident!("__{purpose}_{}", self.stem)
    }
}

pub fn stack(value_type: TypeId) -> Ident {
    format_ident!("stack_{}", value_type.index())
}

/// Where tails set values aside.
pub fn aside_stack(value_type: TypeId) -> Ident {
    format_ident!("aside_{}", value_type.index())
}

/// In the enum of terminals' values: a variant, and its type parameter.
pub fn variant(value_type: TypeId) -> Ident {
    format_ident!("Type{}", value_type.index())
}

pub fn symbol_variable(position: usize) -> Ident {
    format_ident!("__symbol_{position}")
}
