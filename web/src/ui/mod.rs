//! Leptos, with one type for all views and one for all memos.
//!
//! `view!` and `Memo<T>` compile their own copy of the rendering code for each shape of view and each type, which
//! comes to a fifth of the site's download. These types are compiled once.

mod derived;
mod html;
mod listener;
mod tag;

pub use derived::{Derived, effect, on_change};
pub use html::{Html, dynamic, nothing, when};
pub use leptos::prelude::*;
pub use listener::Listener;
pub use tag::{Tag, flag, tag};
