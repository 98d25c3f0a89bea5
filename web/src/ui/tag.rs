//! An element. Text only ever goes into text nodes and attribute values, never into markup.

use std::borrow::Cow;

use leptos::prelude::{Mountable, Render, RenderEffect, document};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Node};

use super::Html;
use super::html::Rendered;
use super::listener::{Handler, Listener, handler};

const SVG: &str = "http://www.w3.org/2000/svg";

type Attribute = (&'static str, Cow<'static, str>);
type Update = Box<dyn Fn(&Element)>;

#[derive(Default)]
pub struct Tag {
    name: &'static str,
    attributes: Vec<Attribute>,
    /// What each sets. It runs again when a signal that it reads changes.
    updates: Vec<(&'static str, Update)>,
    handlers: Vec<(&'static str, Handler)>,
    children: Vec<Html>,
}

pub fn tag(name: &'static str) -> Tag {
    Tag { name, ..Tag::default() }
}

/// The value of an ARIA state.
pub fn flag(on: bool) -> &'static str {
    if on { "true" } else { "false" }
}

impl Tag {
    pub fn attr(mut self, name: &'static str, value: impl Into<Cow<'static, str>>) -> Self {
        self.attributes.push((name, value.into()));
        self
    }

    /// Several attributes that never change.
    pub fn attrs(self, attributes: &[(&'static str, &'static str)]) -> Self {
        attributes.iter().fold(self, |tag, &(name, value)| tag.attr(name, value))
    }

    pub fn number(self, name: &'static str, value: usize) -> Self {
        self.attr(name, value.to_string())
    }

    pub fn class(self, class: impl Into<Cow<'static, str>>) -> Self {
        self.attr("class", class)
    }

    pub fn label(self, label: &'static str) -> Self {
        self.attr("aria-label", label)
    }

    /// An attribute that follows signals, and is absent while it is `None`.
    pub fn bind(self, name: &'static str, value: impl Fn() -> Option<String> + 'static) -> Self {
        self.update(name, Box::new(move |element| set_attribute(element, name, value().as_deref())))
    }

    /// A class that is there while `holds`.
    pub fn class_while(self, class: &'static str, holds: impl Fn() -> bool + 'static) -> Self {
        self.update(class, Box::new(move |element| drop(element.class_list().toggle_with_force(class, holds()))))
    }

    /// A property that follows signals. Styles are set so too, since the content security policy forbids their attribute.
    pub fn property<T: Into<JsValue>>(self, name: &'static str, value: impl Fn() -> T + 'static) -> Self {
        self.update(name, Box::new(move |element| set_property(element, name, &value().into())))
    }

    fn update(mut self, name: &'static str, update: Update) -> Self {
        self.updates.push((name, update));
        self
    }

    pub fn on<E: JsCast>(mut self, event: &'static str, handle: impl Fn(E) + 'static) -> Self {
        self.handlers.push((event, handler(handle)));
        self
    }

    pub fn child(mut self, child: impl Into<Html>) -> Self {
        self.children.push(child.into());
        self
    }

    /// Adds the last children.
    pub fn with(mut self, mut children: Vec<Html>) -> Html {
        self.children.append(&mut children);
        self.into()
    }

    /// Adds the last child.
    pub fn around(self, child: impl Into<Html>) -> Html {
        self.child(child).into()
    }
}

fn set_attribute(element: &Element, name: &str, value: Option<&str>) {
    let _ = value.map_or_else(|| element.remove_attribute(name), |value| element.set_attribute(name, value));
}

fn set_property(element: &Element, name: &str, value: &JsValue) {
    let _ = js_sys::Reflect::set(element, &name.into(), value);
}

pub struct RenderedTag {
    element: Element,
    name: &'static str,
    attributes: Vec<Attribute>,
    effects: Vec<(&'static str, RenderEffect<()>)>,
    listeners: Vec<Listener>,
    children: Vec<Rendered>,
}

impl RenderedTag {
    /// Changes only what differs, so that the focus, a click under way and a text selection survive.
    fn become_like(&mut self, tag: Tag) {
        let element = &self.element;
        for (index, new) in tag.attributes.iter().enumerate() {
            if self.attributes.get(index) != Some(new) {
                set_attribute(element, new.0, Some(&new.1));
            }
        }
        self.attributes = tag.attributes;
        self.listeners.clear();
        for (event, handler) in tag.handlers {
            self.listeners.push(Listener::new(element, event, handler));
        }
        let count = tag.children.len();
        for (index, child) in tag.children.into_iter().enumerate() {
            if let Some(rendered) = self.children.get_mut(index) {
                child.rebuild(rendered);
            } else {
                self.children.push(child.build());
                self.children[index].mount(element, None);
            }
        }
        self.children.drain(count..).for_each(|mut child| child.unmount());
        self.effects.clear();
        for (name, update) in tag.updates {
            let element = element.clone();
            self.effects.push((name, RenderEffect::new(move |_| update(&element))));
        }
    }
}

impl Render for Tag {
    type State = RenderedTag;

    fn build(self) -> RenderedTag {
        let element = match self.name {
            "svg" | "path" => document().create_element_ns(Some(SVG), self.name),
            name => document().create_element(name),
        };
        let mut rendered = RenderedTag {
            element: element.unwrap_or_else(|error| wasm_bindgen::throw_val(error)),
            name: self.name,
            attributes: Vec::new(),
            effects: Vec::new(),
            listeners: Vec::new(),
            children: Vec::new(),
        };
        rendered.become_like(self);
        rendered
    }

    fn rebuild(self, rendered: &mut RenderedTag) {
        // Only an element of the same shape is reused, so that no attribute or property is left over.
        let name = |attribute: &Attribute| attribute.0;
        if self.name == rendered.name
            && self.updates.iter().map(|update| update.0).eq(rendered.effects.iter().map(|effect| effect.0))
            && self.attributes.iter().map(name).eq(rendered.attributes.iter().map(name))
        {
            return rendered.become_like(self);
        }
        let mut new = self.build();
        rendered.insert_before_this(&mut new);
        std::mem::replace(rendered, new).unmount();
    }
}

impl Mountable for RenderedTag {
    fn unmount(&mut self) {
        self.element.unmount();
    }

    fn mount(&mut self, parent: &Element, marker: Option<&Node>) {
        self.element.mount(parent, marker);
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        self.element.insert_before_this(child)
    }

    fn elements(&self) -> Vec<Element> {
        vec![self.element.clone()]
    }
}
