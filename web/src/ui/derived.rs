//! Memos and effects.

use std::any::Any;
use std::cell::Cell;
use std::marker::PhantomData;
use std::sync::Arc;

use leptos::prelude::{Effect, Memo, Read, Track, untrack};

type Shared = Arc<dyn Any + Send + Sync>;

type Compute = Box<dyn Fn() -> Shared + Send + Sync>;
type Equals = fn(&dyn Any, &dyn Any) -> bool;

struct Value {
    any: Shared,
    equals: Equals,
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        (self.equals)(&*self.any, &*other.any)
    }
}

thread_local! {
    static IN_MEMO: Cell<bool> = const { Cell::new(false) };
}

/// Leptos does not wake an effect for a memo that was updated while the effect checked another memo that reads it.
/// That would leave old values on the page. So effects follow a gate, which no memo reads.
#[derive(Clone, Copy)]
struct Gated {
    memo: Memo<Value>,
    gate: Memo<Value>,
}

impl Gated {
    fn new(compute: Compute, equals: Equals) -> Self {
        let make = |compute: Compute, equals: Equals| {
            Memo::new(move |_| {
                let outer = IN_MEMO.replace(true);
                let any = compute();
                IN_MEMO.set(outer);
                Value { any, equals }
            })
        };
        let memo = make(compute, equals);
        Self { memo, gate: make(Box::new(move || memo.read().any.clone()), |_, _| false) }
    }

    fn read(self, tracked: bool) -> Shared {
        let read = || if IN_MEMO.get() { self.memo } else { self.gate }.read().any.clone();
        if tracked { read() } else { untrack(read) }
    }
}

/// A value that is worked out from signals, and wakes its readers only when it comes out differently.
pub struct Derived<T>(Gated, PhantomData<fn() -> T>);

impl<T> Clone for Derived<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Derived<T> {}

impl<T: PartialEq + Send + Sync + 'static> Derived<T> {
    pub fn new(compute: impl Fn() -> T + Send + Sync + 'static) -> Self {
        Self(Gated::new(Box::new(move || Arc::new(compute())), Self::equals), PhantomData)
    }

    fn equals(a: &dyn Any, b: &dyn Any) -> bool {
        a.downcast_ref::<T>() == b.downcast_ref()
    }

    fn value(self, tracked: bool) -> Arc<T> {
        self.0.read(tracked).downcast().unwrap_or_else(|_| unreachable!("only `new` puts a value in"))
    }

    pub fn read(self) -> Arc<T> {
        self.value(true)
    }

    pub fn read_untracked(self) -> Arc<T> {
        self.value(false)
    }

    pub fn track(self) {
        drop(self.0.read(true));
    }
}

impl<T: Clone + PartialEq + Send + Sync + 'static> Derived<T> {
    pub fn get(self) -> T {
        T::clone(&self.read())
    }

    pub fn get_untracked(self) -> T {
        T::clone(&self.read_untracked())
    }
}

/// Runs `act` soon, and again whenever a signal that it reads changes.
pub fn effect(act: impl FnMut() + 'static) {
    fn boxed(act: Box<dyn FnMut()>) {
        Effect::new(act);
    }
    boxed(Box::new(act));
}

/// Runs `act` after each change of `signal`, but not at first.
pub fn on_change(signal: impl Track + 'static, act: impl Fn() + 'static) {
    let mut has_run = false;
    effect(move || {
        signal.track();
        if std::mem::replace(&mut has_run, true) {
            untrack(&act);
        }
    });
}
