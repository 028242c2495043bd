//! What lets generated code say what Rust has no syntax for.

/// With an error for its array's length, `Type` is one that rustc raises no more errors about.
pub trait Erroneous {
    type Type;
}

impl<const N: usize> Erroneous for [(); N] {
    type Type = ();
}

/// `Type` is `T`, and a signature that has it implies the outlives bounds of `Self`.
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

/// Lets an `impl` give a private type to a public one's associated type.
pub trait Is {
    type This;
}

impl<T> Is for T {
    type This = T;
}

/// For a branch that is never taken, and makes the compiler think that the next line is reached.
pub fn any<T>() -> T {
    crate::tables::unreachable()
}
