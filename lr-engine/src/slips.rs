//! Checks that put lr's words into rustc's errors, for the slips that only types can show.

use core::marker::PhantomData;
use core::ops::ControlFlow;
use core::task::Poll;

/// The value of an action whose rule has no type.
pub struct Given<'v, T>(pub &'v T);

impl<T> Given<'_, T> {
    pub fn check(self)
    where
        Self: Nothing<T>,
    {
    }
}

/// Its one impl also makes `T` be `()` where it is left to inference.
#[diagnostic::on_unimplemented(
    message = "an action gives a value, but its rule has no type: write `-> {T}` after the rule's name",
    label = "a value of type `{T}` is given",
    note = "to drop the value instead, write the action as `{{ …; }}`"
)]
pub trait Nothing<T> {}

#[diagnostic::do_not_recommend]
impl Nothing<()> for Given<'_, ()> {}

/// The type of an action that uses `?`, in a grammar with no `type Error`.
pub struct Returns<R>(PhantomData<R>);

impl<R> Returns<R>
where
    Self: Tries<R>,
{
    /// Where this is not found its type is in error, and rustc says no more about the `?`.
    pub const CHECKED: () = ();
}

#[diagnostic::on_unimplemented(
    message = "`?` in an action needs an error type: add `type Error = …;` to the grammar",
    label = "this action gives `{R}`, and has no way to fail"
)]
pub trait Tries<R> {}

// The types that `core` lets `?` return.
impl<R, T> Tries<R> for Returns<Option<T>> {}
impl<R, T, E> Tries<R> for Returns<Result<T, E>> {}
impl<R, B, C> Tries<R> for Returns<ControlFlow<B, C>> {}
impl<R, T> Tries<R> for Returns<Poll<T>> {}

/// Passes the operand of a `?` on, with a type that depends on that of the check.
pub trait Tried: Sized {
    /// It is `T`, unless `Self` is a type that is in error.
    type Passed<T>;

    fn __pass<T>(operand: T) -> Self::Passed<T>;

    #[inline(always)]
    fn __tried<C: Tried>(self, _check: C) -> C::Passed<Self> {
        C::__pass(self)
    }
}

impl<C> Tried for C {
    type Passed<T> = T;

    #[inline(always)]
    fn __pass<T>(operand: T) -> T {
        operand
    }
}
