//! Any part of the page, for Leptos to render.

use leptos::either::EitherOf4;
use leptos::prelude::{Mountable, Render, untrack};
use web_sys::{Element, Node};

use super::{Derived, Tag};

type Content = EitherOf4<String, Tag, Vec<Html>, Box<dyn FnMut() -> Html + Send>>;

/// A text, an element, a list of parts, or a part that follows signals.
pub struct Html(Box<Content>);

pub fn nothing() -> Html {
    Vec::new().into()
}

/// A part that is rendered anew when a signal that it reads changes.
pub fn dynamic(render: impl FnMut() -> Html + Send + 'static) -> Html {
    Html(Box::new(Content::D(Box::new(render))))
}

/// A part that is rendered once each time that `condition` becomes true.
pub fn when(condition: impl Fn() -> bool + Send + Sync + 'static, render: impl Fn() -> Html + Send + 'static) -> Html {
    fn boxed(holds: Derived<bool>, render: Box<dyn Fn() -> Html + Send>) -> Html {
        dynamic(move || if holds.get() { untrack(&render) } else { nothing() })
    }
    let condition: Box<dyn Fn() -> bool + Send + Sync> = Box::new(condition);
    boxed(Derived::new(condition), Box::new(render))
}

impl From<String> for Html {
    fn from(text: String) -> Self {
        Self(Box::new(Content::A(text)))
    }
}

impl From<&str> for Html {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Tag> for Html {
    fn from(tag: Tag) -> Self {
        Self(Box::new(Content::B(tag)))
    }
}

impl From<Vec<Self>> for Html {
    fn from(parts: Vec<Self>) -> Self {
        Self(Box::new(Content::C(parts)))
    }
}

impl<T: Into<Self>> From<Option<T>> for Html {
    fn from(part: Option<T>) -> Self {
        part.map_or_else(nothing, Into::into)
    }
}

pub struct Rendered(Box<<Content as Render>::State>);

impl Render for Html {
    type State = Rendered;

    fn build(self) -> Rendered {
        Rendered(Box::new(self.0.build()))
    }

    fn rebuild(self, rendered: &mut Rendered) {
        self.0.rebuild(&mut rendered.0);
    }
}

impl Mountable for Rendered {
    fn unmount(&mut self) {
        self.0.unmount();
    }

    fn mount(&mut self, parent: &Element, marker: Option<&Node>) {
        self.0.mount(parent, marker);
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        self.0.insert_before_this(child)
    }

    fn elements(&self) -> Vec<Element> {
        self.0.elements()
    }
}
