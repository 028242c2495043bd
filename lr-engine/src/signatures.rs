//! What lets generated code say what Rust has no syntax for.

/// `Type` is `T` by a detour, which has three uses:
///
/// - A signature that has it implies the outlives bounds of `Self`.
/// - If `Self` is in error, so is `Type`, and rustc raises no more errors about it.
/// - An `impl` can give a private type to a public one's associated type.
pub trait Implying<T: ?Sized> {
    type Type: ?Sized;
}

impl<B, T: ?Sized> Implying<T> for B {
    type Type = T;
}

/// Makes a parameter another name for `Self`.
pub trait Same<T: ?Sized> {}

impl<T: ?Sized> Same<T> for T {}

/// Names the error of a grammar inside its module of views, where the user's types may have no path.
pub trait HasError {
    type Error;
}

/// For a branch that is never taken, and makes the compiler think that the next line is reached.
pub fn any<T>() -> T {
    crate::tables::unreachable()
}
